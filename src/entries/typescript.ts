/**
 * Lexing and quoting JavaScript, TypeScript and JSX.
 *
 * @module tokentree/typescript
 */

export {
  docComment,
  ident,
  lex,
  lexTolerant,
  quote,
  quoteSpanned,
  typescript,
  type TypeScriptLexOptions as LexOptions,
  value,
} from "../languages/typescript";
