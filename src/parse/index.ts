export { expressionTokens, takeBy, typeOrExpression, typeTokens } from "./fragments";
export { Level } from "./level";
export { Lookahead } from "./lookahead";
export { parse, parseGroup, type Parser, ParseStream } from "./parse-stream";
export { descend, isMismatch, tooDeep } from "./recursion";
export {
  boolean,
  braces,
  brackets,
  identifier,
  literal,
  literalOf,
  type LiteralWithKind,
  parentheses,
} from "./single-tokens";
export { closest } from "./suggestion";
export { syntax, SyntaxNode } from "./syntax-node";
export { type Keyword, keyword, type Parsed, punct, type Punctuation } from "./terminals";
export { type Peekable, type TokenParser, tokenParser } from "./token-parser";
