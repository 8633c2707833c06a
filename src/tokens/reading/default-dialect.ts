import type { LexOptions } from "../../lexer";
import type { Span } from "../../source";
import { commentIn, docCommentIn } from "../lex";
import { DEFAULT_LEXICON } from "../model/default-lexicon";
import type { Ident } from "../model/ident";
import { type NameStyle, safeIdentIn } from "../model/safe-ident";
import type { TokenStream } from "../model/stream";
import { type Dialect, dialectOf, type QuoteTag, type TolerantResult } from "./dialect";

/** Rust as a value. It is the dialect of `lex`, `quote` and the token constructors. */
export const rust: Dialect = dialectOf(DEFAULT_LEXICON);

/**
 * Reads Rust text as token trees. The first lexical fault is thrown as a `TokenError`.
 *
 * @example
 * ```ts
 * import { lex } from "tokentree";
 *
 * console.log(lex("f(1, 2) + x").tokens.map(({ type }) => type).join(" ")); // Ident Group Punct Ident
 * ```
 */
export function lex(input: string | Uint8Array, options?: LexOptions): TokenStream {
  return rust.lex(input, options);
}

/**
 * Reads Rust text that may be unfinished, and reports its faults. Only a limit or a wrong encoding is thrown.
 *
 * @example
 * ```ts
 * import { lexTolerant } from "tokentree";
 *
 * console.log(lexTolerant("f(0x").diagnostics.map(({ code }) => code).join(" ")); // unclosed-delimiter missing-digits
 * ```
 */
export function lexTolerant(input: string | Uint8Array, options?: LexOptions): TolerantResult {
  return rust.lexTolerant(input, options);
}

/**
 * Turns a template of Rust into tokens. A string in a hole becomes a string literal, never code.
 *
 * @example
 * ```ts
 * import { ident, quote } from "tokentree";
 *
 * console.log(String(quote`let ${ident("greeting")} = ${"hello"};`)); // let greeting = "hello";
 * ```
 */
export const quote: QuoteTag = rust.quote;

/** `quote`, with `span` for the template's own tokens. Spliced tokens keep theirs. */
export function quoteSpanned(span: Span): QuoteTag {
  return rust.quoteSpanned(span);
}

/**
 * The Rust identifier for a name. A keyword is made raw (`r#match`) where Rust allows that.
 *
 * @example
 * ```ts
 * import { ident } from "tokentree";
 *
 * console.log(String(ident("type"))); // r#type
 * ```
 */
export function ident(name: string, span?: Span): Ident {
  return rust.ident(name, span);
}

/**
 * A name that Rust can declare, made from any text. Different texts may give the same name.
 *
 * @example
 * ```ts
 * import { safeIdent } from "tokentree";
 *
 * console.log(`${safeIdent("0 unlimited", "pascal")} ${safeIdent("Self")}`); // _0Unlimited Self_
 * ```
 */
export function safeIdent(text: string, style?: NameStyle): Ident {
  return safeIdentIn(DEFAULT_LEXICON, text, style);
}

/** One ordinary comment that is safe for any text. It is layout: the stream has no tokens. */
export function comment(text: string): TokenStream {
  return commentIn(DEFAULT_LEXICON, text);
}

/** A Rust doc comment that is safe for any text: `///` before each line. */
export function docComment(text: string): TokenStream {
  return docCommentIn(DEFAULT_LEXICON, text);
}
