import { isBytes, type LexOptions } from "../lexer";
import type { Diagnostic } from "../source";
import { checkDialect, type Dialect, type Group, refuseSecondCopy, rust, TokenError, TokenStream } from "../tokens";
import { mergedFaults } from "./lexical-faults";
import { Level } from "./level";
import { type Parser, ParseStream, parseToEnd, toParser } from "./parse-stream";
import { faultsOf, throwingNoted } from "./recovery";
import type { Parsed } from "./terminals";

/** How to lex an input that is text. A stream is parsed as it is. */
export interface ParseOptions extends LexOptions {
  /** The default is Rust. */
  readonly dialect?: Dialect | undefined;
}

/** What `parseTolerant` gives. */
export interface TolerantParse<T> {
  /** The parser's result, or `undefined` if it met a fault that it did not recover from. */
  readonly value: T | undefined;
  /** Every fault of lexing and of parsing, in the order of the text, except that none comes before its cause. */
  readonly diagnostics: readonly Diagnostic[];
}

/** The dialect that options name, or the default. */
export function dialectIn(options: ParseOptions | undefined): Dialect {
  return options?.dialect === undefined ? rust : checkDialect(options.dialect);
}

/** Whether the input is text, or the bytes of a file, and so must be lexed. */
export function isText(input: unknown): input is string | Uint8Array {
  return typeof input === "string" || isBytes(input);
}

/** Refuses anything but a stream, for callers without a type checker. */
export function checkStream(input: TokenStream): TokenStream {
  if (input instanceof TokenStream) return input;
  refuseSecondCopy(input);
  throw new TypeError("the input to parse must be a string or a TokenStream, or the bytes of a text");
}

/**
 * Runs `parser`, which must use all of the input. It throws one `TokenError` with every fault that was noted.
 *
 * @example
 * ```ts
 * import { parse, token } from "tokentree/parse";
 *
 * const names = parse("[red, green]", (input) => input.bracketed((list) => list.terminated(token.name, ",")));
 * console.log(names.map(({ name }) => name).join(" ")); // red green
 * ```
 */
export function parse<T>(input: string | Uint8Array | TokenStream, parser: Parser<T>, options?: ParseOptions): T;
export function parse<P extends Parser<unknown> | string>(
  input: string | Uint8Array | TokenStream,
  parser: P,
  options?: ParseOptions,
): Parsed<P>;
export function parse(
  input: string | Uint8Array | TokenStream,
  parser: Parser<unknown> | string,
  options?: ParseOptions,
): unknown {
  const stream = isText(input) ? dialectIn(options).lex(input, options) : checkStream(input);
  return throwingNoted(new ParseStream(new Level(stream), 0), toParser(parser), parseToEnd);
}

/** Runs `parser` on the contents of `group`, and requires that it uses them all. */
export function parseGroup<T>(group: Group, parser: Parser<T>): T {
  return throwingNoted(new ParseStream(new Level(group.stream, group), 0), parser, parseToEnd);
}

/** Parses a stream in which tolerant lexing found the faults `lexical`. */
export function parseLexed<T>(
  stream: TokenStream,
  lexical: readonly Diagnostic[],
  parser: Parser<T>,
): TolerantParse<T> {
  let input: ParseStream;
  try {
    input = new ParseStream(new Level(stream), 0);
  } catch (error) {
    // Names are decoded as the tokens are made, and a defined dialect's function may refuse one.
    if (!(error instanceof TokenError)) throw error;
    return { value: undefined, diagnostics: [...lexical, ...error.diagnostics] };
  }
  // This makes leftover tokens a noted fault rather than a thrown one, so that the parser's value is still returned.
  input.recoverCalls++;
  let value: T | undefined;
  let fatal: TokenError | undefined;
  try {
    value = parseToEnd(input, parser);
  } catch (error) {
    if (!(error instanceof TokenError)) throw error;
    fatal = error;
  }
  const faults = faultsOf(input, fatal).flatMap((error) => error.diagnostics);
  return { value, diagnostics: mergedFaults(stream, lexical, faults) };
}

/**
 * Parses text that may be unfinished, and reports its faults. Only a limit of the lexer is thrown.
 *
 * @example
 * ```ts
 * import { parseTolerant, token } from "tokentree/parse";
 *
 * const { value, diagnostics } = parseTolerant("(red", (input) => input.parenthesized(token.name));
 * console.log(value?.name, diagnostics[0]?.code); // red unclosed-delimiter
 * ```
 */
export function parseTolerant<T>(
  input: string | Uint8Array | TokenStream,
  parser: Parser<T>,
  options?: ParseOptions,
): TolerantParse<T>;
export function parseTolerant<P extends Parser<unknown> | string>(
  input: string | Uint8Array | TokenStream,
  parser: P,
  options?: ParseOptions,
): TolerantParse<Parsed<P>>;
export function parseTolerant(
  input: string | Uint8Array | TokenStream,
  parser: Parser<unknown> | string,
  options?: ParseOptions,
): TolerantParse<unknown> {
  if (!isText(input)) return parseLexed(checkStream(input), [], toParser(parser));
  const { stream, diagnostics } = dialectIn(options).lexTolerant(input, options);
  return parseLexed(stream, diagnostics, toParser(parser));
}
