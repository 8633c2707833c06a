/**
 * Lexing and quoting JavaScript, TypeScript and JSX.
 *
 * @module tokentree/typescript
 */

export {
  comment,
  docComment,
  ident,
  lex,
  lexTolerant,
  quote,
  quoteSpanned,
  safeIdent,
  tsx,
  typescript,
  type TypeScriptLexOptions as LexOptions,
  value,
} from "../languages/typescript";
