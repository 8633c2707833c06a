import { type Ident, TokenError } from "../../tokens";
import type { Module } from "../registry/namespace";
import { code, didYouMean } from "../values/messages";
import type { Callable } from "../values/object-type";
import type { Value } from "../values/value";
import { type Scope, valueOf } from "./scope";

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
