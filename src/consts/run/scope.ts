import { type Ident, TokenError } from "../../tokens";
import { code } from "../values/messages";
import type { Count } from "../values/types";
import type { Value } from "../values/value";

/** What a name stands for. */
export interface Binding {
  readonly name: Ident;
  /** A `Count` for `const N: usize = _;`, which a later array settles. */
  readonly value: Value | Count;
  /** Whether the output has a `usize` constant of this name, so that a length may go on using it. */
  readonly isLength: boolean;
}

/** The variables and constants of one run. */
export class Scope {
  readonly #bindings = new Map<string, Binding>();

  get names(): Iterable<string> {
    return this.#bindings.keys();
  }

  find(name: Ident): Binding | undefined {
    return this.#bindings.get(name.name);
  }

  /** Refuses a name that is taken. */
  requireFree(name: Ident): void {
    const earlier = this.find(name);
    if (!earlier) return;
    const labels = [{ span: earlier.name.span, message: "first defined here" }];
    throw new TokenError(`${code(name.name)} is already defined`, name, { code: "redefinition", labels });
  }

  define(binding: Binding): void {
    this.#bindings.set(binding.name.name, binding);
  }
}

/** The value of a binding, or `undefined` while it waits for an array. */
export function valueOf({ value }: Binding): Value | undefined {
  if ("kind" in value) return value;
  return value.value === undefined ? undefined : { kind: "integer", value: value.value };
}
