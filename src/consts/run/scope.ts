import { type Ident, TokenError, type TokenTree } from "../../tokens";
import type { Module } from "../registry/namespace";
import { code, didYouMean } from "../values/messages";
import type { Callable } from "../values/object-type";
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

/** A path as messages show it. */
export function pathText(segments: readonly Ident[]): string {
  return segments.map(({ name }) => name).join("::");
}

function unknown(what: string, name: Ident, parents: readonly Ident[], candidates: Iterable<string>): TokenError {
  const place = parents.length === 0 ? "" : ` in ${code(pathText(parents))}`;
  const options = { code: `unknown-${what}`, help: didYouMean(name, candidates) };
  return new TokenError(`unknown ${what} ${code(name.name)}${place}`, name, options);
}

function misused(name: Ident, is: string, isNot: string, help?: string): TokenError {
  return new TokenError(`${code(name.name)} is a ${is}, not a ${isNot}`, name, { code: `not-a-${isNot}`, help });
}

function findModule(root: Module, segments: readonly Ident[]): Module {
  return segments.reduce((module, segment, index) => {
    const member = module.get(segment.name);
    if (member instanceof Map) return member;
    if (member) throw misused(segment, "function", "namespace");
    throw unknown("namespace", segment, segments.slice(0, index), module.keys());
  }, root);
}

/** The function at a path. */
export function findFunction(root: Module, scope: Scope, modules: readonly Ident[], name: Ident): Callable {
  const module = findModule(root, modules);
  const member = module.get(name.name);
  if (member instanceof Map) throw misused(name, "namespace", "function");
  if (member) return member;
  if (modules.length === 0 && scope.find(name)) throw misused(name, "value", "function");
  throw unknown("function", name, modules, module.keys());
}

/**
 * The value of a variable or constant. A path of several segments cannot name one, so it gets an error that says what
 * it names.
 */
export function findValue(root: Module, scope: Scope, modules: readonly Ident[], name: Ident): Value {
  const binding = modules.length === 0 ? scope.find(name) : undefined;
  if (binding) {
    const value = valueOf(binding);
    if (value) return value;
    const help = `it gets its value from the first array declared as ${code(`[T; ${name.name}]`)}`;
    throw new TokenError(`${code(name.name)} is not known yet`, name, { code: "unknown-length", help });
  }
  const module = findModule(root, modules);
  const member = module.get(name.name);
  if (member instanceof Map) throw misused(name, "namespace", "value");
  if (member) throw misused(name, "function", "value", `to call it, write ${code(`${name.name}(…)`)}`);
  throw unknown("name", name, modules, modules.length === 0 ? scope.names : module.keys());
}
