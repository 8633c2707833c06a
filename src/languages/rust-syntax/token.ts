import {
  boolean,
  braces,
  brackets,
  expressionTokens,
  identifier,
  literal,
  literalOf,
  type LiteralWithKind,
  parentheses,
  type TokenParser,
  typeTokens,
} from "../../parse";
import type { Group, Ident, Literal, TokenStream } from "../../tokens";
import { type Attribute, attribute } from "./attribute";
import { item } from "./item";
import { type Lifetime, lifetime } from "./lifetime";
import type { Item } from "./nodes";
import { type Path, path } from "./path";

/** Parsers for each kind of token, and for larger pieces of syntax. All of them can be peeked. */
export const token: {
  /** Any word, keywords too. */
  readonly ident: TokenParser<Ident>;
  readonly lifetime: TokenParser<Lifetime>;
  /** Any literal. A minus sign is no part of one, and `true` is a word. */
  readonly literal: TokenParser<Literal>;
  readonly str: TokenParser<LiteralWithKind<"Str">>;
  readonly char: TokenParser<LiteralWithKind<"Char">>;
  readonly byte: TokenParser<LiteralWithKind<"Byte">>;
  readonly byteStr: TokenParser<LiteralWithKind<"ByteStr">>;
  readonly cStr: TokenParser<LiteralWithKind<"CStr">>;
  readonly int: TokenParser<LiteralWithKind<"Int">>;
  readonly float: TokenParser<LiteralWithKind<"Float">>;
  /** The word `true` or `false`. */
  readonly bool: TokenParser<Ident & { readonly name: "true" | "false" }>;
  readonly parentheses: TokenParser<Group>;
  readonly brackets: TokenParser<Group>;
  readonly braces: TokenParser<Group>;
  readonly path: TokenParser<Path>;
  /** One outer or inner attribute, or doc comment. */
  readonly attribute: TokenParser<Attribute>;
  /** One Rust item, with its outer attributes. */
  readonly item: TokenParser<Item>;
  /** The tokens of one type, in the language that the input was lexed as. */
  readonly type: TokenParser<TokenStream>;
  /** The tokens of one expression, in the language that the input was lexed as. */
  readonly expr: TokenParser<TokenStream>;
} = Object.freeze({
  ident: identifier,
  lifetime,
  literal,
  str: literalOf("Str", "string literal"),
  char: literalOf("Char", "character literal"),
  byte: literalOf("Byte", "byte literal"),
  byteStr: literalOf("ByteStr", "byte string literal"),
  cStr: literalOf("CStr", "C string literal"),
  int: literalOf("Int", "integer literal"),
  float: literalOf("Float", "floating-point literal"),
  bool: boolean,
  parentheses,
  brackets,
  braces,
  path,
  attribute,
  item,
  type: typeTokens,
  expr: expressionTokens,
});
