import { RowReader } from "../../lexer";
import {
  braces,
  identifier,
  type Level,
  parentheses,
  type ParseStream,
  syntax,
  type SyntaxNode,
  type TokenParser,
  tokenParser,
} from "../../parse";
import { isOuterAttribute, outerAttributes } from "./attribute";
import { fields, variants } from "./fields";
import { Generics, paramList, wherePredicates } from "./generics";
import { findKeyword } from "./keyword";
import type { EnumItem, Item, StructItem } from "./nodes";
import { otherItem } from "./other-item";
import { skipVisibility, visibility } from "./visibility";

type Body<T extends Item> = Omit<T, keyof SyntaxNode | "attributes" | "visibility">;

function readItem(input: ParseStream): Item {
  const start = input.index;
  const head = { attributes: outerAttributes(input), visibility: visibility(input) };
  const reader = new RowReader(input.level, input.index);
  const keyword = findKeyword(reader);
  input.index = reader.index;
  if (keyword === null) throw input.error("expected item");
  if (keyword !== undefined) input.next();
  const body =
    keyword === "struct" || keyword === "union"
      ? structBody(input, keyword)
      : keyword === "enum"
        ? enumBody(input)
        : otherItem(input, keyword);
  return syntax(input.since(start), { ...head, ...body });
}

function structBody(input: ParseStream, keyword: "struct" | "union"): Body<StructItem> {
  const name = identifier(input);
  const params = paramList(input);
  // A tuple struct's where-clause follows its fields; any other comes before them.
  const tuple = keyword === "struct" && input.peek(parentheses) ? fields(input) : undefined;
  const generics = new Generics(params, wherePredicates(input));
  const next = input.lookahead();
  if (tuple === undefined && next.peek(braces)) return { keyword, name, generics, ...fields(input) };
  if (keyword === "union" || !next.peek(";")) throw next.error();
  input.next();
  return { keyword, name, generics, ...(tuple ?? { style: "Unit", fields: [] }) };
}

function enumBody(input: ParseStream): Body<EnumItem> {
  const name = identifier(input);
  const generics = new Generics(paramList(input), wherePredicates(input));
  return { keyword: "enum", name, generics, variants: variants(input) };
}

function startsItem(level: Level, index: number): boolean {
  const reader = new RowReader(level, index);
  while (isOuterAttribute(level, reader.index)) reader.skip(2);
  skipVisibility(reader);
  return findKeyword(reader) !== null;
}

/**
 * Only the members of a `tokenParser`: its own error would point at the attributes, not at what is wrong after them.
 */
export const item: TokenParser<Item> = Object.assign(readItem, tokenParser("item", startsItem, readItem));
