// Every dialect lexes `$` in a way of its own: as punctuation, as a letter, or as the start of a string. So the `$name`
// and `$(` of a pattern are found in its text, and a plain word stands in for each while the text is lexed.
import { type Lexicon, type PunctKind, Tag } from "../../lexer";
import { isMarkupTextAt } from "../../quote";
import { type Diagnostic, type Source, Span, withSpansMoved } from "../../source";
import { dialectOf, TokenError, type TokenStream } from "../../tokens";
import type { OwnFragment } from "./fragments";

/** A `$name`, `$name:fragment`, `${concat(…)}`, `$(` or `$$`, or a count that is no Punct of the dialect. */
export interface DollarMark {
  readonly span: Span;
  readonly kind: "variable" | "repetition" | "dollar" | "count";
  readonly name: string;
  readonly fragment: string | undefined;
  /** For a `${concat(…)}`, its arguments as they are written. It counts as a variable without a name. */
  readonly pieces?: readonly string[] | undefined;
  readonly own?: OwnFragment;
}

/** A text that was lexed with stand-ins for its marks. */
export interface MarkedText {
  readonly stream: TokenStream;
  /** The marks, by the positions of their stand-ins. Each has a space after it, and one before it if `isPadded`. */
  readonly marks: ReadonlyMap<number, DollarMark & { readonly isPadded: boolean }>;
  /** Maps a span in the lexed text back to the text as it was written. */
  readonly spanOf: (span: Span) => Span;
}

const MARK = /\$(?:(\$)|(?=\()|([\p{ID_Start}_]\p{ID_Continue}*)(?::([\p{ID_Start}_]\p{ID_Continue}*))?)/gu;
const CONCAT = /\$\{\s*concat\s*\(([^(){}]*)\)\s*\}/gu;
/** A sign after a `)` and at most one separator. */
const COUNT = /[*+?](?<=\)\s*(?:\p{ID_Start}\p{ID_Continue}*|[^\s\p{ID_Continue}]{0,4})\s*.)/gu;
const ENDS_IN_WORD = /\p{ID_Continue}$/u;

/** The word that stands in for a mark. */
export const STAND_IN = "Z";

/** In CSS's `url(…)` a bare word would become a part of one literal, so there the stand-in has quotes. */
function standInAfter(text: string, { likeness }: Lexicon): string {
  const call = likeness?.bareCall;
  const isArgument = call !== undefined && text.trimEnd().toLowerCase().endsWith(`${call}(`);
  return isArgument ? `"${STAND_IN}"` : STAND_IN;
}

/** Finds each `${concat(…)}` in a text that no `$` protects. Some may turn out to stand in strings or comments. */
export function concatsIn(source: Source): DollarMark[] {
  const all = [...source.text.matchAll(CONCAT)].filter(
    ({ index }) => /\$*$/.exec(source.text.slice(0, index))![0].length % 2 === 0,
  );
  return all.map(({ 0: written, 1: list, index }) => {
    const pieces = Array.from(list!.replace(/,\s*$/, "").split(","), (piece) => piece.trim());
    const span = new Span(source, index, index + written.length);
    return { span, kind: "variable", name: "", fragment: undefined, pieces };
  });
}

/** Finds all that looks like a mark in a text. Some of it may turn out to stand in strings or comments. */
export function marksIn(source: Source): DollarMark[] {
  const { text } = source;
  const marks: DollarMark[] = [];
  for (const { 0: written, 1: dollar, 2: variable, 3: fragment, index } of text.matchAll(MARK)) {
    const isInWord = ENDS_IN_WORD.test(text.slice(Math.max(index - 2, 0), index)) && marks.at(-1)?.span.end !== index;
    if (isInWord && variable !== undefined && fragment === undefined) continue;
    const kind = dollar ? "dollar" : variable === undefined ? "repetition" : "variable";
    marks.push({ span: new Span(source, index, index + written.length), kind, name: variable ?? "", fragment });
  }
  return marks;
}

/** Finds what may be the count of a repetition, but is no Punct of the dialect, as `*` is none in GraphQL. */
export function countsIn(source: Source, lexicon: Lexicon): DollarMark[] {
  if (!source.text.includes("$(")) return [];
  return [...source.text.matchAll(COUNT)].flatMap(({ 0: name, index }) => {
    const span = new Span(source, index, index + 1);
    return lexicon.hasPunct(name as PunctKind) ? [] : { span, kind: "count", name, fragment: undefined };
  });
}

/**
 * Lexes a text with stand-ins for these marks. A `$$` becomes a `$` only if `isFinal`. The pass before that serves to
 * find out which marks stand in strings or comments.
 */
export function lexMarked(
  lexicon: Lexicon,
  source: Source,
  marks: readonly DollarMark[],
  isFinal: boolean,
): MarkedText {
  const placed = new Map<number, DollarMark & { readonly isPadded: boolean }>();
  /** By position in the lexed text: the position in the written one. */
  const positions: number[] = [];
  let [text, from] = ["", 0];
  const copyUpTo = (to: number): void => {
    text += source.text.slice(from, to);
    while (from < to) positions.push(from++);
  };
  for (const mark of marks) {
    copyUpTo(mark.span.start);
    const isPadded = text.at(-1) !== lexicon.sigil;
    const isDollar = mark.kind === "dollar" && isFinal;
    if (!isDollar) placed.set(text.length + (isPadded ? 1 : 0), { ...mark, isPadded });
    text += isDollar ? "$" : `${isPadded ? " " : ""}${standInAfter(text, lexicon)} `;
    while (positions.length < text.length - (isDollar ? 0 : 1)) positions.push(from);
    from = mark.span.end;
    if (!isDollar) positions.push(from);
  }
  copyUpTo(source.text.length);
  positions.push(from);
  const spanOf = ({ start, end }: Span): Span => new Span(source, positions[start]!, positions[end]!);
  return { stream: lexAnyway(lexicon, text, source.name, spanOf), marks: placed, spanOf };
}

/** No file name tells whether a pattern has JSX, so it is lexed both ways, with JSX first if it has a `</` or `/>`. */
function lexAnyway(lexicon: Lexicon, text: string, name: string, spanOf: MarkedText["spanOf"]): TokenStream {
  const attempt = (jsx: boolean): TokenStream | readonly Diagnostic[] => {
    try {
      return dialectOf(lexicon).lex(text, { name, maxDepth: MAX_DEPTH, ...{ jsx } });
    } catch (error) {
      if (error instanceof TokenError) return error.diagnostics;
      throw error;
    }
  };
  const hasTag = /<\/|\/>/.test(text);
  const first = attempt(hasTag);
  // Without JSX, the text between two closing tags could pass for a regular expression.
  const isSettled = "dialect" in first || (first[0]!.code === "unclosed-jsx" && text.includes("</"));
  const result = isSettled ? first : attempt(!hasTag);
  if ("dialect" in result) return result;
  throw TokenError.from((first as readonly Diagnostic[]).map((fault) => withSpansMoved(fault, spanOf)));
}

/** The depth is limited because the code that reads patterns and templates is recursive. */
export const MAX_DEPTH = 100;

/** The marks that stand among the tokens, and not inside a string or a comment. */
export function marksAmongTokens({ stream: { tape }, marks }: MarkedText): Set<number> {
  const starts = new Set<number>();
  for (let entry = tape.first; entry < tape.limit; entry = tape.after(entry)) {
    if (tape.tag(entry) !== Tag.Ident && tape.tag(entry) !== Tag.Literal) continue;
    const end = isMarkupTextAt(tape, entry) ? tape.end(entry) : tape.start(entry) + 1;
    for (let at = tape.start(entry); at < end; at++) if (marks.has(at)) starts.add(marks.get(at)!.span.start);
  }
  return starts;
}
