import type { LexOptions as CoreLexOptions, TokenStream, TolerantResult } from "../core";
import { lexIn, lexTolerantIn } from "../core/lex";
import type { Scanner } from "../core/lexer/dialect";
import { TYPESCRIPT } from "./dialect";
import { createScanner } from "./scanner";

/** Options for `lex` and `lexTolerant`. */
export interface LexOptions extends CoreLexOptions {
  /** Whether a `<` before an operand opens a JSX tag. By default it does if `name` ends in `.jsx` or `.tsx`. */
  readonly jsx?: boolean | undefined;
}

const JSX_SCANNER = createScanner(true);

function scannerFor(options: LexOptions | undefined): Scanner {
  return (options?.jsx ?? /\.[jt]sx$/i.test(options?.name ?? "")) ? JSX_SCANNER : TYPESCRIPT.scan;
}

/** Reads JavaScript or TypeScript text as token trees. The first lexical fault is thrown as a `TokenError`. */
export function lex(input: string | Uint8Array, options?: LexOptions): TokenStream {
  return lexIn(TYPESCRIPT, input, options, scannerFor(options));
}

/** Reads text that may be unfinished, and reports its faults. Only a limit or a wrong encoding is thrown. */
export function lexTolerant(input: string | Uint8Array, options?: LexOptions): TolerantResult {
  return lexTolerantIn(TYPESCRIPT, input, options, scannerFor(options));
}
