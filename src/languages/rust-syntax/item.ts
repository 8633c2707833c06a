import { RowReader } from "../../grammar";
import { type Level, type ParseStream, syntax, type TokenParser, tokenParser } from "../../parse";
import type { Ident } from "../../tokens";
import { findKeyword, type ItemOutline, RUST, skipAttributesAndVisibility, skipItemBody } from "../rust";
import { attribute, innerAttributes, outerAttributes } from "./attribute";
import { fields, variants, visibility } from "./fields";
import { Generics, noParams, paramList } from "./generics";
import { itemNode } from "./item-parts";
import type { Item, RustFile } from "./nodes";

/** Reads an item. The grammar finds its end and where its parts are, and the parts that `Item` has are then parsed. */
function readItem(input: ParseStream): Item {
  return readItemWith(new RowReader(input.level.rowIn(RUST)), input);
}

/** The items of a file share a reader, because its notes are kept by index, and so cost more the later an item stands. */
function readItemWith(reader: RowReader, input: ParseStream): Item {
  const { level, index: start } = input;
  const attributes = outerAttributes(input);
  const scope = visibility(input);
  reader.index = input.index;
  const keyword = findKeyword(reader);
  if (keyword === null) throw level.errorAt(reader.index, "expected item");
  const qualifiers = [input.index, reader.index] as const;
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
  const hasFields = keyword === "struct" || keyword === "union";
  const members = hasFields ? fields(input) : keyword === "enum" ? { variants: variants(input) } : undefined;
  input.index = reader.index;
  const head = { attributes, visibility: scope, keyword, name, generics: new Generics(params, predicates) };
  const node = itemNode(input.since(start), head, { level, outline, qualifiers });
  return (members ? Object.assign(node, members) : node) as Item;
}

/** Reads inner attributes, and then items up to the end. */
export function readFile(input: ParseStream): RustFile {
  const start = input.index;
  const attributes = innerAttributes(input);
  const items = [];
  const reader = new RowReader(input.level.rowIn(RUST));
  while (!input.isEmpty) items.push(readItemWith(reader, input));
  return syntax(input.since(start), { attributes, items });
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

function startsFile(level: Level, index: number): boolean {
  return index >= level.tokens.length || attribute.matches(level, index) || startsItem(level, index);
}

/** Reads a file. Like `item`, it reports a fault at what is wrong, and not at the start. */
export const file: TokenParser<RustFile> = Object.assign(readFile, tokenParser("item", startsFile, readFile));
