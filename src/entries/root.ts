/**
 * Lexing Rust, the token classes, `quote`, spans and errors.
 *
 * @module tokentree
 */

export { Delimiter, FloatSuffix, IntSuffix, type LexOptions, LitKind, PunctKind, Spacing } from "../lexer";
export { type Diagnostic, type Label, type Source, Span, type SpanJSON } from "../source";
export {
  type Comment,
  comment,
  type Cursor,
  type Dialect,
  docComment,
  Group,
  Ident,
  ident,
  join,
  type Joined,
  lex,
  lexTolerant,
  Literal,
  type LiteralOf,
  type NameStyle,
  operand,
  Punct,
  type Quotable,
  quote,
  quoteSpanned,
  type QuoteTag,
  type Replacement,
  replaceInside,
  rust,
  safeIdent,
  TokenError,
  type TokenErrorOptions,
  type TokenJSON,
  TokenStream,
  type TokenTree,
  type TolerantResult,
  type ToTokens,
} from "../tokens";
