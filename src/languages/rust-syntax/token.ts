import {
  boolean,
  braces,
  brackets,
  expressionTokens,
  identifier,
  literal,
  literalOf,
  type LiteralWithKind,
  name,
  number,
  parentheses,
  type SignedNumber,
  type TokenParser,
  typeTokens,
  where,
} from "../../parse";
import type { Group, Ident, Literal, TokenStream } from "../../tokens";
import { type Attribute, attribute } from "./attribute";
import { type Lifetime, lifetime } from "./generics";
import { file, item } from "./item";
import type { Item, RustFile } from "./nodes";
import { type Path, path } from "./path";

/**
 * Parsers for each kind of token, and for larger pieces of syntax. All of them can be peeked.
 *
 * @example
 * ```ts
 * import { parse, token } from "tokentree/parse";
 *
 * console.log(parse("0xff", token.int).value); // 255n
 * ```
 */
export const token: {
  /** Any word, keywords too. */
  readonly ident: TokenParser<Ident>;
  /** A word that is no keyword of the input's dialect, or is raw or quoted. */
  readonly name: TokenParser<Ident>;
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
  /** An integer or a float with any sign before it. One that a `number` cannot hold, or with a unit, is a fault. */
  readonly number: TokenParser<SignedNumber>;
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
  /** All the rest of the input as a Rust file: its inner attributes, and its items. */
  readonly file: TokenParser<RustFile>;
  /** The tokens of one type, in the language that the input was lexed as. */
  readonly type: TokenParser<TokenStream>;
  /** The tokens of one expression, in the language that the input was lexed as. */
  readonly expr: TokenParser<TokenStream>;
  /** Makes a parser for one token that passes `test`. `description` follows "expected" in messages. */
  readonly where: typeof where;
} = Object.freeze({
  ident: identifier,
  name,
  lifetime,
  literal,
  str: literalOf("Str", "string literal"),
  char: literalOf("Char", "character literal"),
  byte: literalOf("Byte", "byte literal"),
  byteStr: literalOf("ByteStr", "byte string literal"),
  cStr: literalOf("CStr", "C string literal"),
  int: literalOf("Int", "integer literal"),
  float: literalOf("Float", "floating-point literal"),
  number,
  bool: boolean,
  parentheses,
  brackets,
  braces,
  path,
  attribute,
  item,
  file,
  type: typeTokens,
  expr: expressionTokens,
  where,
});
