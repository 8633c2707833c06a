import type { Diagnostic } from "./errors/diagnostic";
import type { Dialect, Scanner } from "./lexer/dialect";
import { type LexOptions, scan } from "./lexer/scan";
import { Entry } from "./lexer/tape";
import { RUST } from "./rust/dialect";
import { STREAMS, type TokenStream } from "./tokens/stream";

/** What `lexTolerant` gives. */
export interface TolerantResult {
  /** The tokens that could be read. It prints back as the whole input. */
  readonly stream: TokenStream;
  /** Every fault, in the order of the text. */
  readonly diagnostics: readonly Diagnostic[];
}

/** @internal */
export function lexIn(
  dialect: Dialect,
  input: string | Uint8Array,
  options?: LexOptions,
  scanner?: Scanner,
): TokenStream {
  return STREAMS.lexed(scan(dialect, input, options, undefined, scanner), Entry.Root);
}

/** @internal */
export function lexTolerantIn(
  dialect: Dialect,
  input: string | Uint8Array,
  options?: LexOptions,
  scanner?: Scanner,
): TolerantResult {
  const diagnostics: Diagnostic[] = [];
  const stream = STREAMS.lexed(scan(dialect, input, options, diagnostics, scanner), Entry.Root);
  return { stream, diagnostics: diagnostics.sort((a, b) => a.span.start - b.span.start) };
}

/** Reads Rust text as token trees. The first lexical fault is thrown as a `TokenError`. */
export function lex(input: string | Uint8Array, options?: LexOptions): TokenStream {
  return lexIn(RUST, input, options);
}

/** Reads Rust text that may be unfinished, and reports its faults. Only a limit or a wrong encoding is thrown. */
export function lexTolerant(input: string | Uint8Array, options?: LexOptions): TolerantResult {
  return lexTolerantIn(RUST, input, options);
}
