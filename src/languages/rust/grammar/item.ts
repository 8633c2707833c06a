import { FOREIGN, listOf, type RowReader, type Rule, Sort, optional } from "../../../grammar";
import { skipAttributes, skipAttributesAndVisibility } from "./attribute";
import { skipExpression } from "./expression";
import { endsWhereClause, genericParameters, skipPredicate } from "./generics";
import { eatLifetime, skipPath, startsPath } from "./path";
import { skipAlternative } from "./pattern";
import { block, items } from "./statement";
import { skipBounds, skipType } from "./type";

const KEYWORDS = [
  "const",
  "enum",
  "extern",
  "fn",
  "impl",
  "macro",
  "mod",
  "static",
  "struct",
  "trait",
  "type",
  "use",
] as const;
const IS_KEYWORD: ReadonlySet<string> = new Set(KEYWORDS);
const QUALIFIERS = new Set(["async", "auto", "const", "default", "extern", "gen", "safe", "unsafe"]);
const QUALIFIED = new Set([...QUALIFIERS, "fn", "impl", "mod", "static", "trait", "type"]);

/** The word that tells which kind an item is. */
export type ItemKeyword = (typeof KEYWORDS)[number] | "macro_rules" | "union";

/** Where the parts of an item start in its row. */
export interface ItemOutline {
  name?: number;
  /** The `<` of its generic parameters, or where that would be. */
  parameters?: number;
  /** Each part of its where-clauses, with its end. */
  readonly predicates: [from: number, to: number][];
  /** The group with the fields of a struct or union, or with the variants of an enum. */
  body?: number;
}

/**
 * Steps over qualifiers such as `unsafe`, and gives the keyword that it stops at: `undefined` at a macro call, and
 * `null` where no item begins.
 */
export function findKeyword(reader: RowReader): ItemKeyword | undefined | null {
  while (QUALIFIERS.has(reader.peek())) {
    const width = reader.peek() === "extern" && reader.isLiteral(1) ? 2 : 1;
    // In `const default: u8` the second word is the name.
    if (!QUALIFIED.has(reader.peek(width)) || reader.peek(width + 1) === ":") break;
    reader.skip(width);
  }
  const word = reader.peek();
  if (IS_KEYWORD.has(word)) return word as ItemKeyword;
  // These two are keywords only where a name follows.
  if (word === "union" && reader.isWord(1) && reader.peek(1) !== "as") return word;
  if (word === "macro_rules" && reader.isPunct("!", 1) && reader.isWord(2)) return word;
  return isMacroCall(reader) ? undefined : null;
}

function isMacroCall(reader: RowReader): boolean {
  let ahead = reader.peek() === "::" ? 2 : 0;
  while (reader.isWord(ahead) && reader.peek(ahead + 1) === "::") ahead += 3;
  return reader.peek(ahead + 1) === "!" && reader.isWord(ahead) && reader.isGroup(ahead + 2) && startsPath(reader);
}

/** Steps over an item, with its attributes. */
export function skipItem(reader: RowReader): boolean {
  const keyword = skipAttributesAndVisibility(reader) && findKeyword(reader);
  return keyword === null ? reader.fail("item") : reader.skip(keyword ? 1 : 0) && skipItemBody(reader, keyword);
}

/**
 * Steps from after an item's keyword, or from the start of a macro call, to the item's end. All of its outline is
 * checked, so that a missing `;` is a fault and does not swallow the next item.
 */
export function skipItemBody(
  reader: RowReader,
  keyword: ItemKeyword | undefined,
  outline: ItemOutline = { predicates: [] },
): boolean {
  const name = (): boolean => {
    outline.name = reader.index;
    return reader.name();
  };
  const parameters = (): boolean => {
    outline.parameters = reader.index;
    return !reader.isPunct("<") || reader.angles(genericParameters);
  };
  const where = (): boolean => skipWhereClause(reader, outline);
  const after = (text: string, rule: Rule): boolean => !reader.eat(text) || rule(reader);
  const bodyOrEnd = (inside: Rule): boolean =>
    reader.eat(";") || reader.braces(inside) || reader.fail("curly braces or `;`");
  const body = (): true => {
    outline.body = reader.index;
    return true;
  };

  switch (keyword) {
    case "const":
    case "static":
      if (keyword === "static") reader.eat("mut");
      if (!(name() && parameters() && reader.need(":") && skipType(reader))) return false;
      return (!reader.eatPunct("=") || skipExpression(reader)) && where() && reader.need(";");
    case "fn":
      if (!(name() && parameters() && reader.parentheses(functionParameters))) return false;
      return after("->", skipType) && where() && bodyOrEnd(block);
    case "struct":
      if (!(name() && parameters())) return false;
      // A tuple struct's where-clause follows its fields; any other comes before them.
      if (body() && reader.eatGroup("(", tupleFields)) return where() && reader.need(";");
      return where() && body() && bodyOrEnd(namedFields);
    case "enum":
    case "union":
      return name() && parameters() && where() && body() && reader.braces(keyword === "enum" ? variants : namedFields);
    case "impl":
      return (!startsParameters(reader) || parameters()) && skipImplHeader(reader) && where() && reader.braces(items);
    case "trait":
      return name() && parameters() && after(":", skipBounds) && after("=", skipBounds) && where() && bodyOrEnd(items);
    case "type":
      if (!(name() && parameters() && after(":", skipBounds) && where())) return false;
      return (!reader.eatPunct("=") || skipType(reader)) && where() && reader.need(";");
    case "mod":
      return name() && bodyOrEnd(items);
    case "use":
      return skipUseTree(reader) && reader.need(";");
    case "extern":
      if (reader.eat("crate")) return name() && (!reader.eat("as") || reader.name()) && reader.need(";");
      return reader.skip(reader.isLiteral() ? 1 : 0) && reader.braces(items);
    case "macro":
      return name() && optional(reader.eatGroup("(", FOREIGN)) && reader.braces(FOREIGN);
    case "macro_rules":
      return reader.skip() && name() && skipMacroBody(reader);
    case undefined:
      if (!skipPath(reader, "value")) return false;
      outline.name = reader.index - 1;
      return reader.skip() && skipMacroBody(reader);
  }
}

function skipWhereClause(reader: RowReader, { predicates }: ItemOutline): boolean {
  if (!reader.eat("where")) return true;
  while (!endsWhereClause(reader)) {
    const from = reader.index;
    if (!skipPredicate(reader)) return false;
    predicates.push([from, reader.index]);
    if (!reader.eat(",")) break;
  }
  return true;
}

function skipMacroBody(reader: RowReader): boolean {
  if (!reader.isGroup()) return reader.fail("parentheses, square brackets or curly braces");
  return reader.eatGroup("{", FOREIGN) || (reader.eatGroup(reader.peek(), FOREIGN) && reader.need(";"));
}

/** Tells `impl<T> A<T>` from `impl <T as Trait>::Type`. */
function startsParameters(reader: RowReader): boolean {
  if (!reader.isPunct("<")) return false;
  if (!reader.isWord(1)) return ["'", ">", "#"].some((text) => reader.isPunct(text, 1));
  if (reader.peek(2) === "::") return false;
  return reader.peek(1) === "const" || [">", ",", ":", "="].some((text) => reader.isPunct(text, 2));
}

function skipImplHeader(reader: RowReader): boolean {
  reader.eat("const");
  // `impl !Send for T`, but not `impl ! {}`.
  if (reader.isPunct("!") && reader.peek(1) !== "{") reader.skip();
  return skipType(reader) && (!reader.eat("for") || skipType(reader));
}

function skipUseTree(reader: RowReader): boolean {
  reader.eat("::");
  do {
    if (reader.eatPunct("*") || reader.eatGroup("{", useTrees)) return true;
    if (!reader.isWord()) return reader.fail("one of: identifier, `*`, curly braces");
    reader.skip();
  } while (reader.eat("::"));
  return !reader.eat("as") || reader.name();
}

const useTrees = listOf(skipUseTree);

/** Reads the inside of the parentheses of a function's declaration. */
export const functionParameters = listOf(
  (reader) => {
    if (reader.eat("...") || eatReceiver(reader)) return true;
    if (reader.has(Sort.Hole) && reader.peek(1) !== ":") return reader.fail("`:`");
    return skipAlternative(reader) && reader.need(":") && (reader.eat("...") || skipType(reader));
  },
  { before: skipAttributes },
);

/** Steps over `self`, `&'a mut self` and the like, unless a type follows. */
function eatReceiver(reader: RowReader): boolean {
  const checkpoint = reader.checkpoint();
  if (reader.eat("&")) eatLifetime(reader);
  reader.eat("mut");
  return (reader.eat("self") && !reader.isPunct(":")) || reader.rewind(checkpoint);
}

/** Steps over the `unsafe` of a field, if it is next. */
export function skipFieldQualifier(reader: RowReader): true {
  return reader.skip(reader.peek() === "unsafe" && reader.isWord(1) ? 1 : 0);
}

/** Reads the inside of the braces of a struct. */
export const namedFields = listOf(
  (reader) =>
    skipFieldQualifier(reader) &&
    reader.name() &&
    reader.need(":") &&
    skipType(reader) &&
    (!reader.eatPunct("=") || skipExpression(reader)),
  { before: skipAttributesAndVisibility },
);

const tupleFields = listOf(skipType, { before: skipAttributesAndVisibility });

/** Reads the inside of the braces of an enum. */
export const variants = listOf(
  (reader) => {
    if (!reader.name()) return false;
    if (!reader.eatGroup("{", namedFields)) reader.eatGroup("(", tupleFields);
    return !reader.eat("=") || skipExpression(reader);
  },
  { before: skipAttributesAndVisibility },
);
