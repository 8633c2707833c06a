import type { Span } from "../../source";
import {
  commentIn,
  type Dialect,
  dialectOf,
  dialectWith,
  docCommentIn,
  type Ident,
  type NameStyle,
  type QuoteTag,
  safeIdentIn,
  type TokenStream,
  type TolerantResult,
} from "../../tokens";
import { TYPESCRIPT, type TypeScriptLexOptions } from "./lexicon";
import { SPECIAL_NAMES } from "./words";

/** JavaScript and TypeScript as a value. */
export const typescript: Dialect<TypeScriptLexOptions> = dialectOf(TYPESCRIPT);

/**
 * TypeScript with JSX. Its `quote` can hold elements, and its streams mix freely with those of `typescript`.
 *
 * @example
 * ```ts
 * import { tsx } from "tokentree/typescript";
 *
 * console.log(String(tsx.quote`<a title=${"x"}>${"1 < 2"}</a>`)); // <a title="x">{"1 < 2"}</a>
 * ```
 */
export const tsx: Dialect<TypeScriptLexOptions> = dialectWith<TypeScriptLexOptions>(TYPESCRIPT, "tsx", { jsx: true });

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

/** A name that TypeScript can declare, made from any text. Different texts may give the same name. */
export function safeIdent(text: string, style?: NameStyle): Ident {
  return safeIdentIn(TYPESCRIPT, text, style, SPECIAL_NAMES);
}

/** The start of what compilers and bundlers obey in an ordinary comment. */
const DIRECTIVE = /[@#](?=ts-|jsx|__[A-Z_]+__|\s?source(?:Mapping)?URL)/gi;

/** One ordinary comment that is safe for any text. It is layout: the stream has no tokens. */
export function comment(text: string): TokenStream {
  return commentIn(TYPESCRIPT, text, DIRECTIVE);
}

/** A JSDoc comment that is safe for any text. It is layout: the stream has no tokens. */
export function docComment(text: string): TokenStream {
  return docCommentIn(TYPESCRIPT, text);
}
