import { braces, identifier, parentheses, type ParseStream, syntax } from "../../parse";
import { skipExpression, skipFieldQualifier, skipType } from "../rust";
import { attributesNamed, outerAttributes } from "./attribute";
import { CFG } from "./cfg-attr";
import type { Field, Fields, Variant } from "./nodes";
import { visibility } from "./visibility";
import { takeRust } from "./take";

/** Reads `{ a: A }` or `(A)`, or nothing if neither is next. */
export function fields(input: ParseStream): Fields {
  if (input.peek(braces)) return { style: "Named", fields: input.braced((list) => fieldList(list, true)) };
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
  const head = memberHead(input);
  if (named) takeRust(input, skipFieldQualifier);
  const name = named ? identifier(input) : undefined;
  if (named) input.parse(":");
  const type = takeRust(input, skipType);
  if (named && input.optional("=")) takeRust(input, skipExpression);
  return syntax(input.since(start), { ...head, name, type });
}

/** Reads the braces of an enum. */
export function variants(input: ParseStream): Variant[] {
  return input.braced((list) => list.terminated(variant, ","));
}

function variant(input: ParseStream): Variant {
  const start = input.index;
  const parts = {
    ...memberHead(input),
    name: identifier(input),
    ...fields(input),
    discriminant: input.optional("=") && takeRust(input, skipExpression),
  };
  return syntax(input.since(start), parts);
}
