import type { RowReader, Rule } from "../../../grammar";

/** Where the parts of one piece of syntax stand in its row. A part that was left out has no entry. */
export type PartRanges<Part extends string> = Partial<Record<Part, readonly [from: number, to: number]>>;

/** Where the parts of a member stand. An annotation begins with its `:`, and an initializer with its `=`. */
export type MemberOutline = PartRanges<"modifiers" | "key" | "optional" | "parameters" | "annotation" | "initializer">;

/** Where the parts of a declaration stand. `bases` begins with `extends`. `body` is the braces, or an alias's type. */
export type DeclarationOutline = PartRanges<"typeParameters" | "bases" | "body">;

/** Where the parts of a type parameter stand. A constraint begins with its `extends`, and a default with its `=`. */
export type TypeParameterOutline = PartRanges<"name" | "constraint" | "default">;

/** Runs a rule, and notes what it stepped over as a part of the outline, if one is wanted. */
export function part<Part extends string>(
  reader: RowReader,
  outline: PartRanges<Part> | undefined,
  name: NoInfer<Part>,
  rule: Rule,
): boolean {
  const from = reader.index;
  if (!rule(reader)) return false;
  if (outline && reader.index > from) outline[name] = [from, reader.index];
  return true;
}
