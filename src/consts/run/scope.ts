import { type Ident, TokenError, type TokenTree } from "../../tokens";
import { code } from "../values/messages";
import type { Count } from "../values/types";
import { UNKNOWN, type Value } from "../values/value";

/** What a name stands for. */
export interface NamedValue {
  readonly name: Ident;
  /** The value. For `const N: usize = _;` it is a `Count`, which a later array fills in. */
  readonly value: Value | Count;
  /** Whether the output has a `usize` constant of this name, so that a length may go on using it. */
  readonly isLength: boolean;
}

/** Each search for a suggestion reads every name, so one for each of many faults would take quadratic time. */
const MAX_SEARCHES = 100;

function unknownBinding(name: Ident): NamedValue {
  return { name, value: UNKNOWN, isLength: false };
}

/** The variables and constants of one run. */
export class Scope {
  readonly #bindings = new Map<string, NamedValue>();
  /** Names that an unreadable statement may have been meant to define. Their uses are not reported as faults. */
  readonly #doubted = new Set<string>();
  #searchesLeft = MAX_SEARCHES;

  /** The names to suggest for a misspelt one. */
  get names(): Iterable<string> {
    return this.#searchesLeft-- > 0 ? this.#bindings.keys() : [];
  }

  find(name: Ident): NamedValue | undefined {
    return this.#bindings.get(name.name) ?? (this.isDoubted(name) ? unknownBinding(name) : undefined);
  }

  isDoubted(name: Ident): boolean {
    return this.#doubted.has(name.name);
  }

  /** Notes that a faulty statement may have been meant to give these names their values. */
  doubt(tokens: Iterable<TokenTree>, mayDefine: boolean): void {
    for (const token of tokens) {
      if (token.type !== "Ident") continue;
      const binding = this.#bindings.get(token.name);
      if (binding && !valueOf(binding)) this.define(unknownBinding(binding.name));
      if (!binding && mayDefine) this.#doubted.add(token.name);
    }
  }

  /** Refuses a name that is taken. */
  requireFree(name: Ident): void {
    const earlier = this.#bindings.get(name.name);
    if (!earlier) return;
    // A later use could mean either definition, so the name's value becomes unknown.
    this.define(unknownBinding(earlier.name));
    const labels = [{ span: earlier.name.span, message: "first defined here" }];
    throw new TokenError(`${code(name.name)} is already defined`, name, { code: "redefinition", labels });
  }

  define(binding: NamedValue): void {
    this.#bindings.set(binding.name.name, binding);
  }
}

/** The value of a binding, or `undefined` while it waits for an array. */
export function valueOf({ value }: NamedValue): Value | undefined {
  if ("kind" in value) return value;
  return value.value === undefined ? undefined : { kind: "integer", value: value.value };
}
