import { TOKEN_PARSERS } from "./token";

export type { Attribute } from "./attributes/attribute";
export {
  type Meta,
  MetaKind,
  type MetaList,
  type MetaNameValue,
  type MetaOther,
  type MetaPath,
  parseMeta,
} from "./attributes/meta";
export { type NestedMeta, parseNestedMeta } from "./attributes/nested-meta";
export { type GenericParam, GenericParamKind, type GenericParamOf, type Generics } from "./items/generics";
export {
  type EnumItem,
  type Field,
  FieldStyle,
  type Item,
  type OtherItem,
  type StructItem,
  type Variant,
} from "./items/nodes";
export type { Lifetime } from "./lifetime";
export type { Lookahead } from "./lookahead";
export { parse, type Parser, type ParseStream } from "./parse-stream";
export type { Path } from "./path";
export { type Keyword, keyword, type Parsed, punct, type Punctuation } from "./terminals";
export type { Peekable, TokenParser } from "./token-parser";

// A re-export would compile to a getter, and parsers read `token` at every step.
/** Parsers for each kind of token, and for larger pieces of syntax. All of them can be peeked. */
export const token: typeof TOKEN_PARSERS = TOKEN_PARSERS;
