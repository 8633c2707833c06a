import type { Span } from "../../source";
import {
  type Dialect,
  dialectOf,
  docCommentIn,
  type Ident,
  type QuoteTag,
  type TokenStream,
  type TolerantResult,
} from "../../tokens";
import { TYPESCRIPT, type TypeScriptLexOptions } from "./lexicon";

/** JavaScript and TypeScript as a value. */
export const typescript: Dialect<TypeScriptLexOptions> = dialectOf(TYPESCRIPT);

/**
 * Reads JavaScript or TypeScript text as token trees. The first lexical fault is thrown as a `TokenError`.
 *
 * @example
 * ```ts
 * import { lex } from "tokentree/typescript";
 *
 * const [, , regex] = lex("digits = /[0-9]+/g").tokens;
 * if (regex?.type === "Literal") console.log(regex.kind, regex.value, regex.suffix); // Regex [0-9]+ g
 * ```
 */
export function lex(input: string | Uint8Array, options?: TypeScriptLexOptions): TokenStream {
  return typescript.lex(input, options);
}

/** Reads text that may be unfinished, and reports its faults. Only a limit or a wrong encoding is thrown. */
export function lexTolerant(input: string | Uint8Array, options?: TypeScriptLexOptions): TolerantResult {
  return typescript.lexTolerant(input, options);
}

/**
 * Turns a template of TypeScript into tokens. A string in a hole becomes a string literal, never code.
 *
 * @example
 * ```ts
 * import { ident, quote } from "tokentree/typescript";
 *
 * console.log(String(quote`export const ${ident("limit")} = ${10};`)); // export const limit = 10;
 * ```
 */
export const quote: QuoteTag = typescript.quote;

/** `quote`, with `span` for the template's own tokens. Spliced tokens keep theirs. */
export function quoteSpanned(span: Span): QuoteTag {
  return typescript.quoteSpanned(span);
}

/** The JavaScript identifier for a name. A reserved word is accepted, since it can still name a property. */
export function ident(name: string, span?: Span): Ident {
  return typescript.ident(name, span);
}

/** A JSDoc comment that is safe for any text. It is layout: the stream has no tokens. */
export function docComment(text: string): TokenStream {
  return docCommentIn(TYPESCRIPT, text);
}
