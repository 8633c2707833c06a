import { FOREIGN, listOf, NOT_CODE, type RowReader, type Rule, Sort } from "../../../grammar";
import { skipAttributes, skipAttributesAndVisibility } from "./attribute";
import { skipExpression } from "./expression";
import { endsWhereClause, genericParameters, skipPredicate } from "./generics";
import { eatRepetition, macroRules, skipBraces, skipName } from "./macros";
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
/** In the order in which they must be written. */
const QUALIFIERS = new Map(
  ["default", "const", "async", "gen", "safe", "unsafe", "auto", "extern"].map((word, rank) => [word, rank]),
);
const QUALIFIED = new Set([...QUALIFIERS.keys(), "fn", "impl", "mod", "static", "trait", "type"]);

/** The word that tells which kind an item is. */
export type ItemKeyword = (typeof KEYWORDS)[number] | "macro_rules" | "union";

/** The parts of an item that are a run of tokens, and that the outline has with their ends. */
export type ItemPart = "output" | "selfType" | "supertraits" | "trait" | "tree" | "type" | "value";

/** Where the parts of an item start in its row. */
export interface ItemOutline extends Partial<Record<ItemPart, [from: number, to: number]>> {
  name?: number;
  /** The `<` of its generic parameters, or where that would be. */
  parameters?: number;
  /** Each part of its where-clauses, with its end. */
  readonly predicates: [from: number, to: number][];
  /** The parentheses of a function. */
  inputs?: number;
  /** The group with its fields, variants, items or statements, or the `;` that stands in its place. */
  body?: number;
}

/**
 * Steps over qualifiers such as `unsafe`, and gives the keyword that it stops at: `undefined` at a macro call, and
 * `null` where no item begins.
 */
export function findKeyword(reader: RowReader): ItemKeyword | undefined | null {
  for (let earlier = -1, rank; (rank = QUALIFIERS.get(reader.peek())) !== undefined; earlier = rank) {
    const width = reader.peek() === "extern" && reader.isLiteral(1) ? 2 : 1;
    // In `const default: u8` the second word is the name.
    if (!QUALIFIED.has(reader.peek(width)) || reader.peek(width + 1) === ":") break;
    if (rank <= earlier) reader.compileErrors++;
    reader.skip(width);
  }
  const word = reader.peek();
  if (IS_KEYWORD.has(word)) return word as ItemKeyword;
  // These two are keywords only where a name follows.
  if (word === "union" && reader.isWord(1) && reader.peek(1) !== "as") return word;
  if (word === "macro_rules" && reader.isPunct("!", 1) && (reader.isWord(2) || reader.peek(2) === "$")) return word;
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
export function skipItemBody(reader: RowReader, keyword: ItemKeyword | undefined, outline?: ItemOutline): boolean {
  const item = new ItemReader(reader, outline);
  return keyword ? item[keyword]() : item.macroCall();
}

/** Has a method for each kind of item, named after its keyword, that steps over all after that keyword. */
class ItemReader implements Record<ItemKeyword, () => boolean> {
  constructor(
    private readonly reader: RowReader,
    private readonly outline: ItemOutline | undefined,
  ) {}

  const(): boolean {
    const { reader } = this;
    if (!(this.nameAndParameters() && reader.need(":") && this.part("type", skipType))) return false;
    return (!reader.eatPunct("=") || this.part("value", skipExpression)) && this.whereClause() && reader.need(";");
  }

  static(): boolean {
    this.reader.eat("mut");
    return this.const();
  }

  fn(): boolean {
    const { reader } = this;
    if (!(this.nameAndParameters() && this.note("inputs") && reader.parentheses(functionParameters))) return false;
    return (!reader.eat("->") || this.part("output", skipType)) && this.whereClause() && this.bodyOrEnd(block);
  }

  struct(): boolean {
    const { reader } = this;
    if (!this.nameAndParameters()) return false;
    // A tuple struct's where-clause follows its fields; any other comes before them.
    if (this.note("body") && reader.eatGroup("(", tupleFields)) return this.whereClause() && reader.need(";");
    return this.whereClause() && this.bodyOrEnd(namedFields);
  }

  enum(inside = variants): boolean {
    return this.nameAndParameters() && this.whereClause() && this.note("body") && this.reader.braces(inside);
  }

  union(): boolean {
    return this.enum(namedFields);
  }

  impl(): boolean {
    const { reader } = this;
    if (startsParameters(reader) && !this.parameters()) return false;
    return this.implHeader() && this.whereClause() && this.note("body") && reader.braces(items);
  }

  trait(): boolean {
    if (!this.nameAndParameters() || (this.reader.eat(":") && !this.part("supertraits", skipBounds))) return false;
    return this.after("=", skipBounds) && this.whereClause() && this.bodyOrEnd(items);
  }

  type(): boolean {
    const { reader } = this;
    if (!(this.nameAndParameters() && this.after(":", skipBounds) && this.whereClause())) return false;
    return (!reader.eatPunct("=") || this.part("value", skipType)) && this.whereClause() && reader.need(";");
  }

  mod(): boolean {
    return this.name() && this.bodyOrEnd(items);
  }

  use(): boolean {
    return this.part("tree", skipUseTree) && this.reader.need(";");
  }

  extern(): boolean {
    const { reader } = this;
    if (reader.eat("crate")) return this.name() && this.after("as", skipName) && reader.need(";");
    return reader.skip(reader.isLiteral() ? 1 : 0) && this.note("body") && reader.braces(items);
  }

  macro(): boolean {
    return this.name() && this.reader.braces(this.reader.eatGroup("(", NOT_CODE) ? FOREIGN : macroRules);
  }

  macro_rules(): boolean {
    return this.reader.skip() && this.name() && skipMacroBody(this.reader, macroRules);
  }

  macroCall(): boolean {
    const { reader, outline } = this;
    if (!skipPath(reader, "value")) return false;
    if (outline) outline.name = reader.index - 1;
    return reader.skip() && skipMacroBody(reader, FOREIGN);
  }

  private implHeader(): boolean {
    const { reader, outline } = this;
    reader.eat("const");
    const from = reader.index;
    // `impl !Send for T`, but not `impl ! {}`.
    if (reader.isPunct("!") && reader.peek(1) !== "{") reader.skip();
    const isPath = startsPath(reader) && !reader.isPunct("<") && reader.peek() !== "dyn";
    if (!skipType(reader)) return false;
    if (outline) outline[reader.peek() === "for" ? "trait" : "selfType"] = [from, reader.index];
    if (!reader.eat("for")) return true;
    // A trait is named by a path, so no other kind of type may take its place.
    if (!isPath) reader.compileErrors++;
    return this.part("selfType", skipType);
  }

  private note(part: "body" | "inputs" | "name" | "parameters"): true {
    if (this.outline) this.outline[part] = this.reader.index;
    return true;
  }

  private part(part: ItemPart, rule: Rule): boolean {
    const from = this.reader.index;
    if (!rule(this.reader)) return false;
    if (this.outline) this.outline[part] = [from, this.reader.index];
    return true;
  }

  /** Whoever wants an outline wants the name as one token, and so cannot be given a `$name`. */
  private name(): boolean {
    return this.note("name") && (this.outline ? this.reader.name() : skipName(this.reader));
  }

  private parameters(): boolean {
    return this.note("parameters") && (!this.reader.isPunct("<") || this.reader.angles(genericParameters));
  }

  private nameAndParameters(): boolean {
    return this.name() && this.parameters();
  }

  private whereClause(): boolean {
    return skipWhereClause(this.reader, this.outline);
  }

  private after(text: string, rule: Rule): boolean {
    return !this.reader.eat(text) || rule(this.reader);
  }

  private bodyOrEnd(inside: Rule): boolean {
    this.note("body");
    return this.reader.eat(";") || skipBraces(this.reader, inside) || this.reader.fail("curly braces or `;`");
  }
}

function skipWhereClause(reader: RowReader, outline: ItemOutline | undefined): boolean {
  if (!reader.eat("where")) return true;
  while (!endsWhereClause(reader)) {
    const from = reader.index;
    if (!skipPredicate(reader)) return false;
    outline?.predicates.push([from, reader.index]);
    if (!reader.eat(",")) break;
  }
  return true;
}

function skipMacroBody(reader: RowReader, inside: Rule): boolean {
  if (!reader.isGroup()) return reader.fail("parentheses, square brackets or curly braces");
  return reader.eatGroup("{", inside) || (reader.eatGroup(reader.peek(), inside) && reader.need(";"));
}

/** Tells `impl<T> A<T>` from `impl <T as Trait>::Type`. */
function startsParameters(reader: RowReader): boolean {
  if (!reader.isPunct("<")) return false;
  if (reader.peek(1) === "'") return reader.peek(3) !== "+";
  if (!reader.isWord(1)) return [">", "#"].some((text) => reader.isPunct(text, 1));
  if (reader.peek(2) === "::") return false;
  return reader.peek(1) === "const" || [">", ",", ":", "="].some((text) => reader.isPunct(text, 2));
}

/** Steps over a path in a `use`, with its `as`, its `*` or its braces. */
export function skipUseTree(reader: RowReader): boolean {
  reader.eat("::");
  do {
    if (reader.eatPunct("*") || reader.eatGroup("{", useTrees)) return true;
    if (!skipName(reader)) return reader.fail("one of: identifier, `*`, curly braces");
  } while (reader.eat("::"));
  return !reader.eat("as") || skipName(reader);
}

const useTrees = listOf(skipUseTree);

/** Reads the inside of the parentheses of a function's declaration. */
export const functionParameters = listOf(skipParameter, { before: skipAttributes, several: eatRepetition });

/** Steps over a receiver or another parameter, and notes its colon if it has one. */
export function skipParameter(reader: RowReader, outline?: { colon?: number }): boolean {
  if (reader.eat("...") || eatReceiver(reader)) return true;
  if (reader.has(Sort.Hole) && reader.peek(1) !== ":") return reader.fail("`:`");
  if (!skipAlternative(reader)) return false;
  if (outline) outline.colon = reader.index;
  return reader.need(":") && (reader.eat("...") || skipType(reader));
}

/** Whether a receiver is next, with or without a type. */
export function startsReceiver(reader: RowReader): boolean {
  let ahead = reader.peek() !== "&" ? 0 : reader.peek(1) === "'" ? 3 : 1;
  if (reader.peek(ahead) === "mut") ahead++;
  return reader.peek(ahead) === "self" && reader.peek(ahead + 1) !== "::";
}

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
    skipName(reader) &&
    reader.need(":") &&
    skipType(reader) &&
    (!reader.eatPunct("=") || skipExpression(reader)),
  { before: skipAttributesAndVisibility, several: eatRepetition },
);

const tupleFields = listOf(skipType, { before: skipAttributesAndVisibility, several: eatRepetition });

/** Reads the inside of the braces of an enum. */
export const variants = listOf(
  (reader) => {
    if (!skipName(reader)) return false;
    if (!reader.eatGroup("{", namedFields)) reader.eatGroup("(", tupleFields);
    return !reader.eat("=") || skipExpression(reader);
  },
  { before: skipAttributesAndVisibility, several: eatRepetition },
);
