import { provideCompileError } from "./errors/token-error";
import { compileError } from "./quote/compile-error";

provideCompileError(compileError);

export type { Diagnostic, Label } from "./errors/diagnostic";
export { TokenError, type TokenErrorOptions } from "./errors/token-error";
export { lex, lexTolerant, type TolerantResult } from "./lex";
export { Delimiter, FloatSuffix, IntSuffix, LitKind, PunctKind, Spacing } from "./lexer/kinds";
export type { LexOptions } from "./lexer/scan";
export { docComment, quote, quoteSpanned, type QuoteTag } from "./quote/quote";
export { join, type Joined, type Quotable } from "./quote/values";
export type { Source } from "./source/source";
export { Span, type SpanJSON } from "./source/span";
export { Group } from "./tokens/group";
export { Ident, ident } from "./tokens/ident";
export type { TokenJSON } from "./tokens/json";
export { Literal, type LiteralOf } from "./tokens/literal";
export { Punct } from "./tokens/punct";
export { type Replacement, TokenStream } from "./tokens/stream";
export type { Comment } from "./tokens/token";
export type { TokenTree, ToTokens } from "./tokens/tree";
