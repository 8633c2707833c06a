import { RowReader } from "../../grammar";
import { type Level, type ParseStream, syntax, type TokenParser, tokenParser } from "../../parse";
import type { Ident } from "../../tokens";
import { findKeyword, type ItemOutline, RUST, skipAttributesAndVisibility, skipItemBody } from "../rust";
import { outerAttributes } from "./attribute";
import { fields, variants } from "./fields";
import { Generics, noParams, paramList } from "./generics";
import type { Item } from "./nodes";
import { visibility } from "./visibility";

/** Reads an item. The grammar finds its end and where its parts are, and the parts that `Item` has are then parsed. */
function readItem(input: ParseStream): Item {
  const { level, index: start } = input;
  const head = { attributes: outerAttributes(input), visibility: visibility(input) };
  const reader = new RowReader(level.rowIn(RUST), input.index);
  const keyword = findKeyword(reader);
  if (keyword === null) throw level.errorAt(reader.index, "expected item");
  const outline: ItemOutline = { predicates: [] };
  const isComplete = reader.skip(keyword ? 1 : 0) && skipItemBody(reader, keyword, outline);

  // The parameters are parsed before the grammar's fault is thrown, because a fault among them is earlier and more
  // exact.
  input.index = outline.parameters ?? reader.index;
  const params = outline.parameters === undefined ? noParams(input) : paramList(input);
  if (!isComplete) throw level.errorAt(reader.index, `expected ${reader.expected}`);
  const predicates = outline.predicates.map(([from, to]) => level.slice(from, to));
  const name = level.tokens[outline.name ?? -1] as Ident | undefined;

  input.index = outline.body ?? reader.index;
  const body = outline.body === undefined ? {} : keyword === "enum" ? { variants: variants(input) } : fields(input);
  input.index = reader.index;
  return syntax(input.since(start), {
    ...head,
    keyword,
    name,
    generics: new Generics(params, predicates),
    ...body,
  }) as Item;
}

function startsItem(level: Level, index: number): boolean {
  const reader = new RowReader(level.rowIn(RUST), index);
  const isInnerAttribute = reader.peek() === "#" && reader.peek(1) === "!";
  return !isInnerAttribute && skipAttributesAndVisibility(reader) && findKeyword(reader) !== null;
}

/**
 * Reads one item. It borrows only the members of a `tokenParser`, because calling one would report a fault at the
 * attributes, and not at what is wrong after them.
 */
export const item: TokenParser<Item> = Object.assign(readItem, tokenParser("item", startsItem, readItem));
