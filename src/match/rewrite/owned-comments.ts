// A comment just before a capture, or after it on its last line, is about that capture and moves with it.
import { markupIn } from "../../grammar";
import type { Lexicon, Tape } from "../../lexer";
import { hasLineBreak, newlineOf, shiftBetween, shifted } from "../../source";
import {
  endOnFirstLine,
  holdsDirective,
  isGroup,
  isPunct,
  keepsDirectiveLine,
  Layout,
  onOneLine,
  rowOf,
  type TokenTree,
} from "../../tokens";
import type { Extent } from "../search/bindings";
import { endsElement, hasComment } from "./common-ends";
import type { CapturedCode, MatchParts } from "./match-parts";
import { type EditableLevel, keyOfToken, mapLevels, type TokenKey } from "./own-levels";

/** The comments on one side of a capture. */
interface SideComments {
  /** The comments with the space between them and the capture. */
  readonly text: string;
  /** The indentation that their lines are relative to. */
  readonly indent: string;
  /** Whether they stood on lines of their own above the capture, or after the separator that follows it. */
  readonly standsApart: boolean;
  /** Set if other tokens of the capture's element stood between. */
  readonly isFar?: boolean;
}

/** How many characters at the start of a gap are comments that begin on the line of the token before, with their space. */
function lengthOnFirstLine(gap: string, lexicon: Lexicon): number {
  return gap.slice(0, endOnFirstLine(lexicon, gap)).trimEnd().length;
}

const isSeparator = (token: TokenTree | undefined): boolean => isPunct(token, ",;");

/** Takes the comments that belong to captures out of a match, and adds them to its replacement. */
export class OwnedComments {
  /** The comments before the captures, by their first tokens, and those after them, by their last tokens. */
  private readonly leading = new Map<TokenKey, SideComments>();
  private readonly trailing = new Map<TokenKey, SideComments>();
  private ends: readonly [firsts: Set<TokenKey>, lasts: Set<TokenKey>] | undefined;

  constructor(
    private readonly parts: MatchParts,
    private readonly tape: Tape,
    /** Whether a capture also owns the comments above the element that it is the first capture of, and those that end its block. */
    private readonly reachesFar: boolean,
  ) {}

  /** The match without the comments that its captures own. */
  takeFrom(old: Layout): Layout {
    return mapLevels(old, this.parts.shared, (level) => {
      if (!level.gaps.some(hasComment)) return;
      const [firsts, lasts] = (this.ends ??= [this.keysAt(0), this.keysAt(-1)]);
      /** Where the element starts, until it has had a capture. */
      let start: number | undefined = 0;
      level.tokens.forEach((token, index) => {
        const key = keyOfToken(token, this.tape);
        if (firsts.has(key)) {
          this.takeLeading(level, index, key);
          if (this.reachesFar && start !== undefined && !this.leading.has(key))
            this.takeLeading(level, start, key, true);
          start = undefined;
        }
        if (endsElement(token)) start = index + 1;
        if (lasts.has(key)) this.takeTrailing(level, index + 1, key);
      });
    });
  }

  /**
   * Takes a comment such as a JSDoc cast from before the match, if it is about a capture that no longer comes first.
   * Gives how many characters of that gap it has taken.
   */
  takeAnnotation({ input, from, to }: Extent, fresh: Layout): number {
    const { stream, row } = input.level;
    const { grammar, comments } = stream.lexicon;
    const gap = stream.layout.gaps[from] ?? "";
    const range = hasComment(gap) ? comments.find(gap).at(-1) : undefined;
    const target = range && grammar?.annotationTarget(gap.slice(...range));
    const capture = target && this.parts.captures.find(({ extent }) => extent.input === input && extent.from === from);
    if (!capture || capture.stream.length === 0) return 0;
    // A call that is all of the match is what the comment is about, and an assignment has its own kind of `@type`.
    const isAboutCapture = target === "call" ? row.texts[to - 1] !== "(" : row.texts[from] === "(";
    const key = this.keyAt(capture, 0);
    let isUsed = false;
    mapLevels(fresh, this.parts.shared, ({ tokens }) => {
      isUsed ||= tokens.some((token) => keyOfToken(token, this.tape) === key);
    });
    if (!isAboutCapture || !isUsed || keyOfToken(fresh.tokens[0]!, this.tape) === key) return 0;
    this.leading.set(key, { text: `${gap.slice(...range)} `, indent: fresh.indent, standsApart: false });
    return gap.length - range[0];
  }

  /**
   * The replacement with the comments beside the first use of each capture. Those that have no room are left out.
   * `endsLine` says that nothing follows the replacement on its line.
   */
  addTo(fresh: Layout, endsLine: boolean): Layout {
    const [leading, trailing] = [new Map(this.leading), new Map(this.trailing)];
    if (leading.size + trailing.size === 0) return fresh;
    return mapLevels(fresh, this.parts.shared, (level) => {
      const { places } = markupIn(fresh.lexicon.grammar, rowOf(level.layout));
      level.tokens.forEach((token, index) => {
        const key = keyOfToken(token, this.tape);
        // Between tags, a comment would be text.
        if (places[index] === "child" || places[index] === "value") return;
        const above = leading.get(key);
        const place = above && this.placeOf(above, level, index);
        if (place !== undefined) addLeading(level, place, above!);
        const end = level.group ? "closer" : endsLine && endsElement(level.tokens.at(-1)) ? "line-break" : "code";
        if (trailing.has(key)) addTrailing(level, index + 1, trailing.get(key)!, end);
        leading.delete(key);
        trailing.delete(key);
      });
    });
  }

  /** Where the comments from before a capture go. Those that stood on lines above it are about all of its element. */
  private placeOf({ standsApart, isFar }: SideComments, level: EditableLevel, index: number): number | undefined {
    if (!isFar) return standsApart ? elementStart(level, index, this.tape) : index;
    // These were above a statement or a member, and would be out of place anywhere else.
    const { tokens, group } = level;
    if (group && group.delimiter !== "Brace") return undefined;
    for (; index > 0 && !endsElement(tokens[index - 1]); index--)
      if (this.ends![1].has(keyOfToken(tokens[index - 1]!, this.tape))) return undefined;
    return index;
  }

  private keyAt({ piece }: CapturedCode, end: 0 | -1): TokenKey {
    return keyOfToken(piece instanceof Layout ? piece.tokens.at(end)! : piece, this.tape);
  }

  private keysAt(end: 0 | -1): Set<TokenKey> {
    const filled = this.parts.captures.filter(({ stream }) => stream.length > 0);
    return new Set(filled.map((capture) => this.keyAt(capture, end)));
  }

  private takeLeading({ gaps, layout }: EditableLevel, index: number, key: TokenKey, isFar = false): void {
    const gap = gaps[index] ?? "";
    // Comments that end the line before are about that line.
    const firstLine = lengthOnFirstLine(gap, layout.lexicon);
    const isAboutLine = hasLineBreak(gap.slice(firstLine)) && !holdsDirective(gap.slice(0, firstLine), layout.lexicon);
    const skipped = isAboutLine ? firstLine : 0;
    const start = gap.length - gap.slice(skipped).trimStart().length;
    if (start === gap.length) return;
    const standsApart = hasLineBreak(gap.slice(gap.trimEnd().length));
    if (isFar && !standsApart) return;
    this.leading.set(key, { text: gap.slice(start), indent: layout.indentAt(index), standsApart, isFar });
    gaps[index] = gap.slice(0, start);
  }

  private takeTrailing({ tokens, gaps, layout }: EditableLevel, index: number, key: TokenKey): void {
    const standsApart = !hasComment(gaps[index]) && isSeparator(tokens[index]);
    const at = standsApart ? index + 1 : index;
    const gap = gaps[at] ?? "";
    const endsBlock = this.reachesFar && index === tokens.length && endsElement(tokens[index - 1]);
    const length = endsBlock ? gap.trimEnd().length : lengthOnFirstLine(gap, layout.lexicon);
    if (length === 0 || (standsApart && !hasLineBreak(gap.slice(length)))) return;
    if (holdsDirective(gap.slice(0, length), layout.lexicon)) return;
    this.trailing.set(key, { text: gap.slice(0, length), indent: layout.indentAt(index - 1), standsApart });
    gaps[at] = gap.slice(length);
  }
}

/** Where the element starts that has the token at an index, if only the template has put tokens such as `pub` before that. */
function elementStart({ tokens, gaps, group }: EditableLevel, at: number, tape: Tape): number {
  const isOwn = (token: TokenTree): boolean => keyOfToken(token, tape) === token && !isGroup(token, "None");
  let index = at;
  while (index > 0 && !endsElement(tokens[index - 1]) && isOwn(tokens[index - 1]!) && !hasLineBreak(gaps[index]))
    index--;
  return (index === 0 ? group !== undefined : endsElement(tokens[index - 1])) ? index : at;
}

function addLeading({ tokens, gaps, layout }: EditableLevel, index: number, comments: SideComments): void {
  const [gap, indent] = [gaps[index] ?? (index === 0 ? "" : " "), layout.indentAt(index)];
  const text = shifted(comments.text, shiftBetween(comments.indent, indent));
  const startsLine = hasLineBreak(gap.slice(gap.trimEnd().length));
  const needsLine = keepsDirectiveLine(tokens[index - 1], text, layout.lexicon);
  const mayBreak = index === 0 || !layout.lexicon.lineBreaksMatter || endsElement(tokens[index - 1]) || needsLine;
  if (startsLine || !hasLineBreak(text)) gaps[index] = gap + text;
  else if (!mayBreak) gaps[index] = gap + onOneLine(layout.lexicon, text);
  else gaps[index] = (comments.standsApart && index > 0 ? gap.trimEnd() + newlineOf(text) + indent : gap) + text;
}

/** What follows the last token of a level. */
type LevelEnd = "closer" | "line-break" | "code";

function addTrailing(level: EditableLevel, index: number, comments: SideComments, end: LevelEnd): void {
  const { tokens, gaps, layout } = level;
  const { lexicon } = layout;
  // A comment that followed the separator still does if the capture is put in angle brackets.
  while (comments.standsApart && isPunct(tokens[index], ">")) index++;
  const text = shifted(comments.text, shiftBetween(comments.indent, layout.indentAt(index - 1)));
  const endsLine = lexicon.comments.endsInLineComment(text);
  const skipsSeparator =
    isSeparator(tokens[index]) && (comments.standsApart || (endsLine && !hasLineBreak(gaps[index])));
  const at = skipsSeparator ? index + 1 : index;
  const gap = gaps[at] ?? "";
  const isLast = at === tokens.length;
  const hasRoom = /^[ \t]*[\r\n]/.test(gap) || (isLast && end === "line-break");
  if (hasRoom || (!endsLine && !hasLineBreak(text))) gaps[at] = text + gap;
  else if (endsLine && (isLast ? end === "closer" : skipsSeparator))
    gaps[at] = text + newlineOf(tokens[index - 1]!.span.source.text) + layout.indentAt(index - 1) + gap.trimStart();
  // Before the change it would be put on one line too, and would seem to be about other code.
  else if (lexicon.lineBreaksMatter && lexicon.grammar) gaps[index] = onOneLine(lexicon, text) + (gaps[index] ?? "");
}
