import { Entry, type Lexicon, STAND_IN, Tag, type Tape } from "../lexer";
import { Span } from "../source";
import {
  type Group,
  lexedStream,
  tapeOf,
  type TokenStream,
  type TokenTree,
  tolerantTapeOf,
  withoutStackTraces,
} from "../tokens";
import { triedAt } from "./caret";
import { checkStream, dialectIn, isText, type ParseOptions, parseTolerant } from "./parse";
import { type Parser, toParser } from "./parse-stream";

/** Something that could be typed. */
export interface CompletionItem {
  /** A `token` is any of a class, such as a name or a number. */
  readonly kind: "keyword" | "punctuation" | "token";
  /** The text of a keyword or of punctuation, or the description of a token. */
  readonly label: string;
}

/** What `completeAt` gives. */
export interface Completions {
  /** The word or operator that is being typed, which an item replaces. If there is none, the span is empty. */
  readonly span: Span;
  readonly items: readonly CompletionItem[];
}

/** A text that is being typed. */
interface Draft {
  readonly lexicon: Lexicon;
  readonly text: string;
  readonly options: ParseOptions;
  /** A host's substitutions, by the place of their stand-ins in the lexed range. */
  readonly substitutions: ReadonlyMap<number, Group>;
  /** Whether a group that is open at the caret ends where the indentation says that it does. */
  readonly mendsBrackets?: true;
}

/** A text that was lexed up to some offset, with the caret there as its last token. */
interface Beginning {
  readonly stream: TokenStream;
  readonly caret: TokenTree;
  /** The tokens before the caret, in the group that holds it. */
  readonly before: readonly TokenTree[];
}

/** Gives `undefined` where no token can start, as inside a string or a comment. */
function lexUpTo(
  { lexicon, text, options, substitutions, mendsBrackets }: Draft,
  offset: number,
): Beginning | undefined {
  const standIns = new Set([...substitutions.keys(), offset - (options.start ?? 0)]);
  // The caret must not count against the limit.
  const maxLength = options.maxLength === undefined ? undefined : options.maxLength + STAND_IN.length;
  const range = { ...options, end: undefined, maxLength };
  const typed = text.slice(0, offset) + STAND_IN;
  const tape = mendsBrackets
    ? tolerantTapeOf(lexicon, typed, range, standIns).tape
    : tapeOf(lexicon, typed, range, { diagnostics: [], standIns });
  const substitutionFor = (token: TokenTree): Group | undefined =>
    token.type === "Ident" ? substitutions.get(tape.start(token.entry))?.inPlaceOf(token) : undefined;
  const lexed = lexedStream(tape, Entry.Root);
  const stream = substitutions.size > 0 ? lexed.transform(substitutionFor) : lexed;
  // The groups that are still open at the offset were closed after the caret.
  let { tokens } = stream;
  for (let last = tokens.at(-1); last?.type === "Group"; last = tokens.at(-1)) tokens = last.stream.tokens;
  const caret = tokens.at(-1);
  return caret?.type === "Ident" && caret.span.start === offset
    ? { stream, caret, before: tokens.slice(0, -1) }
    : undefined;
}

/** Where the word that touches the caret starts. */
function wordStart({ caret, before }: Beginning): number | undefined {
  const last = before.at(-1);
  return last?.type === "Ident" && !last.raw && last.span.end === caret.span.start ? last.span.start : undefined;
}

/**
 * How many Puncts before the caret may be an unfinished operator. The number is small, since each try parses the whole
 * text again.
 */
const MAX_UNFINISHED_PUNCTS = 4;

/** Where an operator that touches the caret may have started, nearest first. */
function operatorStarts({ caret, before }: Beginning): number[] {
  const starts: number[] = [];
  for (const { type, span } of before.slice(-MAX_UNFINISHED_PUNCTS).reverse()) {
    if (type !== "Punct" || span.end !== (starts.at(-1) ?? caret.span.start)) break;
    starts.push(span.start);
  }
  return starts;
}

function expectedAfter(beginning: Beginning | undefined, parser: Parser<unknown>): string[] {
  if (!beginning) return [];
  return triedAt(beginning.caret, () => withoutStackTraces(() => parseTolerant(beginning.stream, parser)));
}

/** The descriptions of what could stand at an offset, and where the text starts that they would replace. */
interface Expectation {
  readonly start: number;
  readonly expected: string[];
}

/** If nothing fits inside the groups that are open, one of them may only lack its closer on an earlier line. */
function expectedIn(draft: Draft, offset: number, parser: Parser<unknown>): Expectation {
  const beginning = lexUpTo(draft, offset);
  const found = expectedAround(beginning, draft, offset, parser);
  if (found.expected.length > 0 || (beginning && !beginning.caret.tape.lexed.unclosed)) return found;
  const mended: Draft = { ...draft, mendsBrackets: true };
  return expectedAround(lexUpTo(mended, offset), mended, offset, parser);
}

function expectedAround(
  beginning: Beginning | undefined,
  draft: Draft,
  offset: number,
  parser: Parser<unknown>,
): Expectation {
  const expectedFrom = (start: number): string[] => expectedAfter(lexUpTo(draft, start), parser);
  const typedFrom = beginning && wordStart(beginning);
  if (typedFrom !== undefined) return { start: typedFrom, expected: expectedFrom(typedFrom) };
  const expected = expectedAfter(beginning, parser);
  // The caret may follow an unfinished operator, such as the `!` of `!=`, at which the parser stopped before reaching
  // it. Or it may stand inside one, as in `<=`.
  const isInOperator = (start: number): boolean => start + draft.lexicon.operators.lengthAt(draft.text, start) > offset;
  for (const start of beginning ? operatorStarts(beginning) : []) {
    if (expected.length > 0 && !isInOperator(start)) continue;
    const typed = draft.text.slice(start, offset);
    const completed = expectedFrom(start).filter((description) => itemOf(description).label.startsWith(typed));
    if (completed.length > 0) return { start, expected: completed };
  }
  return { start: offset, expected };
}

function itemOf(description: string): CompletionItem {
  const text = /^`([^`]+)`$/.exec(description)?.[1];
  if (text === undefined) return { kind: "token", label: description };
  return { kind: /[\p{L}\d_]/u.test(text) ? "keyword" : "punctuation", label: text };
}

function checkOffset(offset: number, first: number, last: number): void {
  if (Number.isInteger(offset) && offset >= first && offset <= last) return;
  throw new RangeError(`\`offset\` must be a whole number from ${first} to ${last}, but is ${String(offset)}`);
}

/**
 * What `parser` would accept at an offset of `text`, in the order that it tries them: keywords and punctuation as
 * their text, other tokens by their description. A word that touches the offset is taken to be still being typed, so
 * the result is what could stand in its place.
 *
 * @example
 * ```ts
 * import { expectedAt, type ParseStream } from "tokentree/parse";
 *
 * const sort = (input: ParseStream) => input.parse("sort") && (input.optional("up") ?? input.parse("down"));
 * console.log(expectedAt("sort ", 5, sort).join(" ")); // up down
 * ```
 */
export function expectedAt(
  text: string,
  offset: number,
  parser: Parser<unknown> | string,
  options: ParseOptions = {},
): string[] {
  if (typeof text !== "string") throw new TypeError("`expectedAt` takes the text as a string");
  checkOffset(offset, options.start ?? 0, Math.min(options.end ?? Infinity, text.length));
  const draft = { lexicon: dialectIn(options).lexicon, text, options, substitutions: new Map<number, Group>() };
  return expectedIn(draft, offset, toParser(parser)).expected.map((description) => itemOf(description).label);
}

/** The tape that a stream was lexed onto, and the range of its text that the stream stands for. */
function lexedRange({ layout, tokens }: TokenStream): { tape: Tape; from: number; to: number } {
  if (layout.ends && layout.leading !== undefined) {
    const { tape, entry } = layout.ends;
    return { tape, from: tape.innerStart(entry), to: tape.innerEnd(entry) };
  }
  const [first, last] = [tokens[0], tokens.at(-1)];
  if (!first?.hasOwnGap || last?.tape !== first.tape || last.entry < first.entry) {
    throw new TypeError("`completeAt` needs text, or tokens that were lexed from one");
  }
  return { tape: first.tape, from: first.previousEnd, to: first.tape.end(last.entry) };
}

/** The place in a tape's text that is at an offset of the file. There is none inside an escape or a substitution. */
function positionOf(offset: number, tape: Tape, from: number, to: number): number | undefined {
  while (from < to) {
    const middle = (from + to) >>> 1;
    if (tape.span(middle, middle).start < offset) from = middle + 1;
    else to = middle;
  }
  return tape.span(from, from).start === offset ? from : undefined;
}

/**
 * What `parser` would accept at an offset, as `expectedAt` finds it, and the text that a choice replaces. For a stream
 * the offset is one of the file that its spans point into, so a DSL can be completed inside its host's template.
 *
 * @example
 * ```ts
 * import { completeAt } from "tokentree/parse";
 *
 * const { span, items } = completeAt("sort do", 7, (input) => input.parse("sort") && input.parse("down"));
 * console.log(span.text, items[0]?.kind, items[0]?.label); // do keyword down
 * ```
 */
export function completeAt(
  input: string | Uint8Array | TokenStream,
  offset: number,
  parser: Parser<unknown> | string,
  options: ParseOptions = {},
): Completions {
  const run = toParser(parser);
  const stream = isText(input) ? dialectIn(options).lexTolerant(input, options).stream : checkStream(input);
  const { tape, from, to } = lexedRange(stream);
  const { source } = tape.span(from, from);
  checkOffset(offset, 0, source.text.length);
  const position = positionOf(offset, tape, from, to);
  if (position === undefined) return { span: new Span(source, offset, offset), items: [] };

  const substitutions = new Map<number, Group>();
  const wordEnds = new Map<number, number>();
  for (const token of stream.walk()) {
    if (token.tape !== tape || token.entry < 0 || tape.tag(token.entry) !== Tag.Ident) continue;
    const start = tape.start(token.entry);
    if (token.type !== "Group") wordEnds.set(start, tape.end(token.entry));
    else if (start < position) substitutions.set(start - from, token);
  }
  const draft = { lexicon: tape.lexicon, text: tape.text, options: { ...options, start: from }, substitutions };
  const { start, expected } = expectedIn(draft, position, run);
  const operatorEnd = start + tape.lexicon.operators.lengthAt(tape.text.slice(start, to), 0);
  const end = start < position ? Math.max(wordEnds.get(start) ?? operatorEnd, position) : position;
  return { span: tape.span(start, end), items: expected.map(itemOf) };
}
