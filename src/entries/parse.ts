/**
 * Parsers over tokens, with operators, recovery and completion.
 *
 * @module tokentree/parse
 */

export {
  type Attribute,
  attributeArguments as argumentsOf,
  docsOf,
  type EnumItem,
  type Field,
  FieldStyle,
  type GenericParam,
  GenericParamKind,
  type GenericParamOf,
  type Generics,
  type Item,
  type Lifetime,
  type Meta,
  MetaKind,
  type MetaList,
  type MetaNameValue,
  type MetaOther,
  type MetaPath,
  type NestedMeta,
  type OtherItem,
  parseMeta,
  parseNestedMeta,
  type Path,
  readType,
  type RustFile,
  type RustType,
  type StructItem,
  type Variant,
} from "../languages/rust-syntax";
export { type Declaration, type Member, token, type TypeParameter } from "../languages/typescript-syntax";
export {
  expectedAt,
  type Keyword,
  keyword,
  type Lookahead,
  type OperatorLevel,
  operators,
  parse,
  type Parsed,
  type ParseOptions,
  type Parser,
  type ParseStream,
  parseTolerant,
  type Peekable,
  punct,
  type Punctuation,
  type SignedNumber,
  type TokenParser,
  type TolerantParse,
} from "../parse";
