export { completeAt, type CompletionItem, type Completions, expectedAt } from "./completion";
export { expressionTokens, takeBy, typeOrExpression, typeTokens } from "./fragments";
export { Level } from "./level";
export { blockEndAt, lineEndAt } from "./lines";
export { expectedOneOf, Lookahead } from "./lookahead";
export { type OperatorLevel, operators } from "./operators";
export {
  dialectIn,
  isText,
  parse,
  parseGroup,
  parseLexed,
  type ParseOptions,
  parseTolerant,
  type TolerantParse,
} from "./parse";
export { type Parser, ParseStream } from "./parse-stream";
export { throwingNoted } from "./recovery";
export { descend, isMismatch, tooDeep } from "./recursion";
export {
  boolean,
  braces,
  brackets,
  identifier,
  literal,
  literalOf,
  type LiteralWithKind,
  name,
  parentheses,
  where,
} from "./single-tokens";
export { number, type SignedNumber, underflows } from "./signed-number";
export { closest } from "./suggestion";
export { syntax, SyntaxNode } from "./syntax-node";
export { type Keyword, keyword, type Parsed, punct, type Punctuation } from "./terminals";
export { type Peekable, type TokenParser, tokenParser } from "./token-parser";
