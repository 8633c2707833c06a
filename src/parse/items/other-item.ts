import type { Ident, TokenStream } from "../../core";
import { scan } from "../grammar/fragments";
import { skipExpression } from "../grammar/rust-expression";
import { skipBounds, skipType } from "../grammar/rust-type";
import { Scanner } from "../grammar/scanner";
import type { ParseStream } from "../parse-stream";
import { path } from "../path";
import { braces, identifier, literal, parentheses } from "../single-tokens";
import { Generics, noParams, type ParamList, paramList, wherePredicates } from "./generics";
import type { OtherItem } from "./nodes";

interface Parts {
  readonly name?: Ident;
  readonly params?: ParamList;
  readonly predicates?: readonly TokenStream[];
}

/**
 * Reads from after the keyword to the end of the item. Its outline is checked, so that a missing `;` is an error and
 * does not swallow the next item, but nothing inside its groups is.
 * @internal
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
    if (input.optional("->")) scan(input, skipType);
    const predicates = wherePredicates(input);
    blockOrSemicolon(input);
    return { ...head, predicates };
  },
  impl: (input) => {
    const params = startsParams(new Scanner(input.level, input.index)) ? paramList(input) : noParams(input);
    scan(input, skipImplHeader);
    const predicates = wherePredicates(input);
    braces(input);
    return { params, predicates };
  },
  trait: (input) => {
    const head = { name: identifier(input), params: paramList(input) };
    if (input.optional(":") ?? input.optional("=")) scan(input, skipBounds);
    const predicates = wherePredicates(input);
    blockOrSemicolon(input);
    return { ...head, predicates };
  },
  type: (input) => {
    const head = { name: identifier(input), params: paramList(input) };
    if (input.optional(":")) scan(input, skipBounds);
    const before = wherePredicates(input);
    if (input.optional("=")) scan(input, skipType);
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
    scan(input, skipUseTree);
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
  scan(input, skipType);
  if (input.optional("=")) scan(input, skipExpression);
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
  scan(input, (scanner) => scanner.eatGroup() || scanner.fail("parentheses, square brackets or curly braces"));
  input.parse(";");
}

function blockOrSemicolon(input: ParseStream): void {
  const next = input.lookahead();
  if (!next.peek(braces) && !next.peek(";")) throw next.error();
  input.next();
}

/** Tells `impl<T> A<T>` from `impl <T as Trait>::Type`. */
function startsParams(scanner: Scanner): boolean {
  if (!scanner.eatPunct("<")) return false;
  if (!scanner.isIdent()) return scanner.isLifetime() || scanner.isPunct(">") || scanner.isPunct("#");
  if (scanner.isPunct("::", 1)) return false;
  return scanner.word() === "const" || [">", ",", ":", "="].some((text) => scanner.isPunct(text, 1));
}

function skipImplHeader(scanner: Scanner): boolean {
  scanner.eatWord("const");
  // `impl !Send for T`, but not `impl ! {}`.
  if (scanner.isPunct("!") && !scanner.isGroup("Brace", 1)) scanner.skip();
  return skipType(scanner) && (!scanner.eatWord("for") || skipType(scanner));
}

function skipUseTree(scanner: Scanner): boolean {
  scanner.eatPunct("::");
  do {
    if (scanner.eatPunct("*") || scanner.eatGroup("Brace")) return true;
    if (!scanner.isIdent()) return scanner.fail("one of: identifier, `*`, curly braces");
    scanner.skip();
  } while (scanner.eatPunct("::"));
  return !scanner.eatWord("as") || (scanner.isIdent() ? scanner.skip() : scanner.fail("identifier"));
}
