import { RowReader } from "../../grammar";
import { type Level, type ParseStream, syntax, type TokenParser, tokenParser } from "../../parse";
import type { Ident } from "../../tokens";
import { findKeyword, type ItemOutline, RUST, skipAttributesAndVisibility, skipItemBody } from "../rust";
import { outerAttributes } from "./attribute";
import { fields, variants } from "./fields";
import { Generics, noParams, paramList } from "./generics";
import type { Item } from "./nodes";
import { visibility } from "./visibility";

/** The grammar finds the item's end and where its parts are. This makes the nodes of those that `Item` has. */
function readItem(input: ParseStream): Item {
  const { level, index: start } = input;
  const head = { attributes: outerAttributes(input), visibility: visibility(input) };
  const reader = new RowReader(level.rowIn(RUST), input.index);
  const keyword = findKeyword(reader);
  if (keyword === null) throw level.errorAt(reader.index, "expected item");
  const outline: ItemOutline = { predicates: [] };
  const isComplete = reader.skip(keyword ? 1 : 0) && skipItemBody(reader, keyword, outline);

  // A fault among the parameters comes first in the text, and says more than that their `>` is missing.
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
 * Only the members of a `tokenParser`: its own error would point at the attributes, not at what is wrong after them.
 */
export const item: TokenParser<Item> = Object.assign(readItem, tokenParser("item", startsItem, readItem));
