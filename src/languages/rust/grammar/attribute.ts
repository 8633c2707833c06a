import type { RowReader } from "../../../grammar";
import { skipExpression } from "./expression";
import { isMetavariable, skipName } from "./macros";

/** Steps over an outer or inner attribute, if one is next. */
export function eatAttribute(reader: RowReader): boolean {
  if (reader.peek() !== "#") return false;
  const width = reader.peek(1) === "!" ? 2 : 1;
  return reader.peek(width) === "[" && reader.skip(width) && reader.eatGroup("[", skipMeta);
}

/** Steps over any number of attributes. */
export function skipAttributes(reader: RowReader): true {
  while (eatAttribute(reader));
  return true;
}

/** Steps over what stands in an attribute's brackets. */
export function skipMeta(reader: RowReader): boolean {
  reader.eat("::");
  do if (!skipName(reader)) return false;
  while (reader.eat("::"));
  if (reader.isGroup()) return reader.eatGroup(reader.peek(), undefined);
  return !reader.eatPunct("=") || skipExpression(reader);
}

/** Before one of these words, a `$name` in the body of a macro stands for a visibility. */
const DECLARES = new Set("const enum fn mod static struct trait type union use".split(" "));

/** Steps over a visibility, if one is next. */
export function skipVisibility(reader: RowReader): true {
  if (isMetavariable(reader) && DECLARES.has(reader.peek(2))) return reader.skip(2);
  if (!reader.eat("pub") || reader.peek() !== "(") return true;
  // In `struct S(pub (crate::A, B));` the parentheses are the field's type.
  const [first = "", second] = reader.row.contentsAt(reader.index).texts;
  const restricts = first === "in" || (second === undefined && ["crate", "self", "super"].includes(first));
  return reader.skip(restricts ? 1 : 0);
}

/** Steps over what may stand before a field or a variant. */
export function skipAttributesAndVisibility(reader: RowReader): true {
  return skipAttributes(reader) && skipVisibility(reader);
}
