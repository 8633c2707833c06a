import { braces, identifier, parentheses, type ParseStream, syntax } from "../../parse";
import type { TokenStream } from "../../tokens";
import { RUST, skipExpression, skipFieldQualifier, skipType, skipVisibility } from "../rust";
import { attributesNamed, outerAttributes } from "./attribute";
import { CFG } from "./cfg-attr";
import type { Field, Fields, NamedField, Variant } from "./nodes";
import { takeRust } from "./take";

/** Reads `pub`, `pub(crate)` and the like, or nothing. */
export function visibility(input: ParseStream): TokenStream {
  const first = input.level.rowIn(RUST).texts[input.index];
  return first === "pub" || first === "$" ? takeRust(input, skipVisibility) : input.take(0);
}

/** Reads `{ a: A }` or `(A)`, or nothing if neither is next. */
export function fields(input: ParseStream): Fields {
  if (input.peek(braces))
    return { style: "Named", fields: input.braced((list) => fieldList(list, true) as NamedField[]) };
  if (input.peek(parentheses)) return { style: "Tuple", fields: input.parenthesized((list) => fieldList(list, false)) };
  return { style: "Unit", fields: [] };
}

function fieldList(list: ParseStream, named: boolean): Field[] {
  return list.terminated((input) => field(input, named), ",");
}

function memberHead(input: ParseStream): Pick<Field, "attributes" | "cfg" | "visibility"> {
  const attributes = outerAttributes(input);
  return { attributes, cfg: attributesNamed(attributes, CFG), visibility: visibility(input) };
}

function field(input: ParseStream, named: boolean): Field {
  const start = input.index;
  const { attributes, cfg, visibility } = memberHead(input);
  if (named && input.peek("unsafe")) takeRust(input, skipFieldQualifier);
  const name = named ? identifier(input) : undefined;
  if (named) input.parse(":");
  const type = takeRust(input, skipType);
  if (named && input.optional("=")) takeRust(input, skipExpression);
  return syntax(input.since(start), { attributes, cfg, visibility, name, type });
}

/** Reads the braces of an enum. */
export function variants(input: ParseStream): Variant[] {
  return input.braced((list) => list.terminated(variant, ","));
}

function variant(input: ParseStream): Variant {
  const start = input.index;
  const { attributes, cfg, visibility } = memberHead(input);
  const name = identifier(input);
  const { style, fields: list } = fields(input);
  const discriminant = input.optional("=") && takeRust(input, skipExpression);
  const parts = { attributes, cfg, visibility, name, style, fields: list, discriminant };
  return syntax(input.since(start), parts) as Variant;
}
