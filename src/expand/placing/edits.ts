import { Atom, type Lexicon } from "../../lexer";
import { newlineOf, type Source } from "../../source";
import {
  holdsDirective,
  keepsDirectiveLine,
  LayoutBuilder,
  onOneLine,
  printPlaced,
  type TokenObserver,
  type TokenTree,
} from "../../tokens";
import type { Expansion } from "./fitting";

/** A range of the file, and the text that takes its place. */
export interface FileEdit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
  /** Tells `observer` where each token stands in `text`. */
  locateTokens(observer: TokenObserver): void;
}

const LOOKAHEAD = 200;
const IN_TOKEN = /[\w$"'#\u0080-\uffff]/;

/** Whether two characters, one of them from an expansion, could be read as parts of one token. */
function mayFuse(lexicon: Lexicon, left: string | undefined, right: string | undefined): boolean {
  if (left === undefined || right === undefined || left === "\ufeff") return false;
  if (left === "." && /\d/.test(right)) {
    return lexicon.wouldFuse({
      leftAtom: Atom.Punctuation,
      left,
      rightAtom: Atom.Number,
      right,
      following: "",
      wereNeighbours: false,
    });
  }
  return (
    (IN_TOKEN.test(left) && IN_TOKEN.test(right)) || (left + right !== ">>" && lexicon.operators.canBond(left, right))
  );
}

/** Whether a literal would take in the start of the text after it, as in `/a/in` or `1.a`. Its last character cannot tell. */
function mayExtend(last: TokenTree | undefined, next: string): boolean {
  if (last?.type !== "Literal" || next === "") return false;
  if (IN_TOKEN.test(next[0]!)) return true;
  const right = next.startsWith("..") ? ".." : next[0]!;
  const junction = { left: last.text, right, following: next.slice(right.length), wereNeighbours: false };
  const isNumber = last.kind === "Int" || last.kind === "Float";
  return isNumber && last.lexicon.wouldFuse({ ...junction, leftAtom: Atom.Number, rightAtom: Atom.Punctuation });
}

/** Prints once, and gives the text and a function that tells an observer again what it would have seen. */
function recorded(print: (observer: TokenObserver) => string): [string, (observer: TokenObserver) => void] {
  const [tokens, offsets, areClosers]: [TokenTree[], number[], boolean[]] = [[], [], []];
  const text = print((token, offset, isCloser) => {
    tokens.push(token);
    offsets.push(offset);
    areClosers.push(isCloser);
  });
  return [text, (observer) => tokens.forEach((token, at) => observer(token, offsets[at]!, areClosers[at]!))];
}

/**
 * Turns expansions into text: indented to their lines, with the file's line endings. Locating an edit's tokens prints
 * it again, unless `keepsPlaces` spends memory to spare that.
 */
export function editsFor(
  expansions: readonly Expansion[],
  source: Source,
  lexicon: Lexicon,
  keepsPlaces: boolean,
): FileEdit[] {
  const { text, lines } = source;
  const newline = newlineOf(text);
  let previous: FileEdit | undefined;
  return expansions.map(({ site, from, to, output, movedComments = "" }) => {
    const { start } = site.stream.tokens[from]!.span;
    const end = site.stream.tokens[to - 1]!.span.end + movedComments.length;
    const indent = lines.indentationAt(start);
    const builder = new LayoutBuilder(lexicon, indent);
    builder.splice(output.layout, indent);
    const layout = builder.finish();
    // A comment at the edge of an expansion is put on one line, because a line break after `return` or before `++`
    // would change the meaning of the code.
    const startsLine = start === lines.startOf(lines.lineAt(start)) + indent.length;
    const next = text.slice(end, end + LOOKAHEAD);
    const endsLine = /^[ \t]*(?:[;\r\n]|$)/.test(next);
    for (const [index, isAtEdge] of [
      [0, startsLine],
      [layout.gaps.length - 1, endsLine],
    ] as const) {
      const gap = layout.gaps[index];
      if (!lexicon.lineBreaksMatter || isAtEdge || !gap) continue;
      const previous = site.stream.tokens[from - 1];
      const needsLine =
        index === 0 && (previous ? keepsDirectiveLine(previous, gap, lexicon) : holdsDirective(gap, lexicon));
      if (!needsLine) layout.gaps[index] = onOneLine(lexicon, gap);
    }

    const print = (observer?: TokenObserver): string => printPlaced(layout, { indent, newline, observer });
    const [printed, locate] = keepsPlaces ? recorded(print) : [print(), print];
    const left = previous?.end === start && previous.text !== "" ? previous.text.at(-1) : text[start - 1];
    const before = mayFuse(lexicon, left, printed[0] ?? text[end]) ? " " : "";
    const fusesAfter = mayFuse(lexicon, printed.at(-1), text[end]) || mayExtend(output.tokens.at(-1), next);
    const after = fusesAfter ? " " : "";
    return (previous = {
      start,
      end,
      text: before + printed + after,
      locateTokens: (observer) =>
        void locate((token, offset, isCloser) => observer(token, before.length + offset, isCloser)),
    });
  });
}

/** The text with its edits made. */
export function edited(text: string, edits: readonly FileEdit[]): string {
  const parts = edits.map((edit, index) => text.slice(edits[index - 1]?.end ?? 0, edit.start) + edit.text);
  return parts.join("") + text.slice(edits.at(-1)?.end ?? 0);
}
