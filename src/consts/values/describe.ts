import { spellFloat } from "../../languages/rust";
import { shortened } from "../../source";
import { code, counted } from "./messages";
import { referent, type ValueType } from "./types";
import type { Value } from "./value";

/** What follows "expected" in a message. */
export function expectation(type: ValueType): string {
  const target = referent(type);
  switch (target.kind) {
    case "array":
      return "an array";
    case "string":
      return "a string";
    case "object":
      return `a ${code(target.type().name)} object`;
    case "any":
      return "a value";
    default:
      return target.name;
  }
}

/** What follows "found" in a message. */
export function finding(value: Value): string {
  switch (value.kind) {
    case "integer":
      return code(`${value.value}${value.suffix ?? ""}`);
    case "float":
      return code(`${Number.isFinite(value.value) ? spellFloat(value.value) : value.value}${value.suffix ?? ""}`);
    case "bool":
      return code(String(value.value));
    case "char":
      return code(`'${value.value}'`);
    case "string":
      return `\`${JSON.stringify(shortened(value.value, 40))}\``;
    case "array":
      return `an array of ${counted(value.items.length, "element")}`;
    case "tokens":
      return `the tokens ${code(String(value.tokens))}`;
    case "object":
      return `a ${code(value.instance.type.name)} object`;
    case "nothing":
    case "unknown":
      return "nothing";
  }
}
