import { RowReader } from "../../lexer";
import { braces, identifier, literal, parentheses, type ParseStream, takeBy } from "../../parse";
import type { Ident, TokenStream } from "../../tokens";
import { skipBounds, skipExpression, skipType } from "../rust";
import { Generics, noParams, type ParamList, paramList, wherePredicates } from "./generics";
import type { OtherItem } from "./nodes";
import { path } from "./path";

interface Parts {
  readonly name?: Ident;
  readonly params?: ParamList;
  readonly predicates?: readonly TokenStream[];
}

/**
 * Reads from after the keyword to the end of the item. Its outline is checked, so that a missing `;` is an error and
 * does not swallow the next item, but nothing inside its groups is.
 */
export function otherItem(
  input: ParseStream,
  keyword: OtherItem["keyword"],
): Pick<OtherItem, "keyword" | "name" | "generics"> {
  const read = keyword === undefined ? macroCall : READERS[keyword];
  const { name, params = noParams(input), predicates = [] } = read(input);
  return { keyword, name, generics: new Generics(params, predicates) };
}

const READERS: Record<NonNullable<OtherItem["keyword"]>, (input: ParseStream) => Parts> = {
  const: constant,
  static: (input) => {
    input.optional("mut");
    return constant(input);
  },
  fn: (input) => {
    const head = { name: identifier(input), params: paramList(input) };
    parentheses(input);
    if (input.optional("->")) takeBy(input, skipType);
    const predicates = wherePredicates(input);
    blockOrSemicolon(input);
    return { ...head, predicates };
  },
  impl: (input) => {
    const params = startsParams(new RowReader(input.level, input.index)) ? paramList(input) : noParams(input);
    takeBy(input, skipImplHeader);
    const predicates = wherePredicates(input);
    braces(input);
    return { params, predicates };
  },
  trait: (input) => {
    const head = { name: identifier(input), params: paramList(input) };
    if (input.optional(":") ?? input.optional("=")) takeBy(input, skipBounds);
    const predicates = wherePredicates(input);
    blockOrSemicolon(input);
    return { ...head, predicates };
  },
  type: (input) => {
    const head = { name: identifier(input), params: paramList(input) };
    if (input.optional(":")) takeBy(input, skipBounds);
    const before = wherePredicates(input);
    if (input.optional("=")) takeBy(input, skipType);
    const predicates = before.concat(wherePredicates(input));
    input.parse(";");
    return { ...head, predicates };
  },
  mod: (input) => {
    const name = identifier(input);
    blockOrSemicolon(input);
    return { name };
  },
  use: (input) => {
    takeBy(input, skipUseTree);
    input.parse(";");
    return {};
  },
  extern: (input) => {
    if (!input.optional("crate")) {
      input.optional(literal);
      braces(input);
      return {};
    }
    const name = identifier(input);
    if (input.optional("as")) identifier(input);
    input.parse(";");
    return { name };
  },
  macro: (input) => {
    const name = identifier(input);
    input.optional(parentheses);
    braces(input);
    return { name };
  },
  macro_rules: (input) => {
    input.next();
    const name = identifier(input);
    macroBody(input);
    return { name };
  },
};

function constant(input: ParseStream): Parts {
  const head = { name: identifier(input), params: paramList(input) };
  input.parse(":");
  takeBy(input, skipType);
  if (input.optional("=")) takeBy(input, skipExpression);
  const predicates = wherePredicates(input);
  input.parse(";");
  return { ...head, predicates };
}

function macroCall(input: ParseStream): Parts {
  const name = path(input).segments.at(-1);
  input.next();
  macroBody(input);
  return { name };
}

function macroBody(input: ParseStream): void {
  if (input.optional(braces)) return;
  takeBy(input, (reader) => reader.eatGroup() || reader.fail("parentheses, square brackets or curly braces"));
  input.parse(";");
}

function blockOrSemicolon(input: ParseStream): void {
  const next = input.lookahead();
  if (!next.peek(braces) && !next.peek(";")) throw next.error();
  input.next();
}

/** Tells `impl<T> A<T>` from `impl <T as Trait>::Type`. */
function startsParams(reader: RowReader): boolean {
  if (!reader.eatPunct("<")) return false;
  if (!reader.isIdent()) return reader.isLifetime() || reader.isPunct(">") || reader.isPunct("#");
  if (reader.isPunct("::", 1)) return false;
  return reader.word() === "const" || [">", ",", ":", "="].some((text) => reader.isPunct(text, 1));
}

function skipImplHeader(reader: RowReader): boolean {
  reader.eatWord("const");
  // `impl !Send for T`, but not `impl ! {}`.
  if (reader.isPunct("!") && !reader.isGroup("Brace", 1)) reader.skip();
  return skipType(reader) && (!reader.eatWord("for") || skipType(reader));
}

function skipUseTree(reader: RowReader): boolean {
  reader.eatPunct("::");
  do {
    if (reader.eatPunct("*") || reader.eatGroup("Brace")) return true;
    if (!reader.isIdent()) return reader.fail("one of: identifier, `*`, curly braces");
    reader.skip();
  } while (reader.eatPunct("::"));
  return !reader.eatWord("as") || (reader.isIdent() ? reader.skip() : reader.fail("identifier"));
}
