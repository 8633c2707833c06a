import { spellFloat } from "../../languages/rust";
import { closest } from "../../parse";
import { shortened, type Span } from "../../source";
import { type Ident, TokenError } from "../../tokens";
import { referent, type ValueType } from "./types";
import type { Value } from "./value";

/** Text from the input as a message shows it. */
export function code(text: string): string {
  return `\`${shortened(text)}\``;
}

/** `1 element`, `2 elements`. */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;
}

/** Help that names the candidate which `name` most likely stands for, if there is one. */
export function didYouMean(name: Ident, candidates: Iterable<string>): string | undefined {
  const nearest = closest(name.name, candidates);
  return nearest && `did you mean ${code(nearest)}?`;
}

/** The error for Rust that the constants language leaves out. `what` is a plural. */
export function unsupported(what: string, at: Span | { readonly span: Span }, help?: string): TokenError {
  const message = `${what} are not supported in the constants language`;
  return new TokenError(message, at, { code: "unsupported-syntax", help });
}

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
