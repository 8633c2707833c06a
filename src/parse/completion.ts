import { Entry, type Lexicon, STAND_IN } from "../lexer";
import { lexedStream, tapeOf, type TokenStream, type TokenTree, withoutStackTraces } from "../tokens";
import { triedAt } from "./caret";
import { dialectIn, type ParseOptions, parseTolerant } from "./parse";
import { type Parser, toParser } from "./parse-stream";

/** A text that was lexed up to some offset, with the caret there as its last token. */
interface Beginning {
  readonly stream: TokenStream;
  readonly caret: TokenTree;
  /** The tokens before the caret, in the group that holds it. */
  readonly before: readonly TokenTree[];
}

/** Gives `undefined` where no token can start, as inside a string or a comment. */
function lexUpTo(lexicon: Lexicon, text: string, offset: number, options: ParseOptions): Beginning | undefined {
  const standIns = new Set([offset - (options.start ?? 0)]);
  // The caret must not count against the limit.
  const maxLength = options.maxLength === undefined ? undefined : options.maxLength + STAND_IN.length;
  const range = { ...options, end: undefined, maxLength };
  const tape = tapeOf(lexicon, text.slice(0, offset) + STAND_IN, range, { diagnostics: [], standIns });
  const stream = lexedStream(tape, Entry.Root);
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
  const tried = triedAt(beginning.caret, () => withoutStackTraces(() => parseTolerant(beginning.stream, parser)));
  return tried.map((description) => /^`([^`]+)`$/.exec(description)?.[1] ?? description);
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
  const [first, last] = [options.start ?? 0, options.end ?? text.length];
  if (!Number.isInteger(offset) || offset < first || offset > Math.min(last, text.length)) {
    throw new RangeError(`\`offset\` must be a whole number from ${first} to ${last}, but is ${String(offset)}`);
  }
  const run = toParser(parser);
  const { lexicon } = dialectIn(options);
  const expectedFrom = (start: number): string[] => expectedAfter(lexUpTo(lexicon, text, start, options), run);

  const beginning = lexUpTo(lexicon, text, offset, options);
  if (!beginning) return [];
  const typedFrom = wordStart(beginning);
  if (typedFrom !== undefined) return expectedFrom(typedFrom);
  const expected = expectedAfter(beginning, run);
  if (expected.length > 0) return expected;
  // The caret may follow an unfinished operator, such as the `!` of `!=`, at which the parser stopped before reaching
  // it.
  for (const start of operatorStarts(beginning)) {
    const completed = expectedFrom(start).filter((candidate) => candidate.startsWith(text.slice(start, offset)));
    if (completed.length > 0) return completed;
  }
  return [];
}
