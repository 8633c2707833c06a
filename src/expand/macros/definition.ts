import type { MacroDefinition } from "./options";

/** The key of a macro's definition. It is a registered symbol, so that every copy of this package knows it. */
const DEFINITION = /* @__PURE__ */ Symbol.for("tokentree.macro");

/** The members by which loaders and printers find out what a value is. A macro must not seem to have them. */
const PROBES: ReadonlySet<string> = new Set(["then", "default", "__esModule", "toJSON"]);

/** What the definition of a macro must be. */
export const DEFINITION_FORMS =
  'a function, or `{ dialect, expand }` with "text" or a dialect itself, such as `sql` from tokentree/dialects';

/** Whether a value is a macro function, or an object with a dialect and such a function. */
export function isDefinition(value: MacroDefinition): boolean {
  if (typeof value === "function") return definitionOf(value) === undefined;
  const hasDialect = value?.dialect === "text" || typeof value?.dialect?.lexInside === "function";
  return hasDialect && typeof value.expand === "function";
}

/** What a value was made of, if `macro` made it. */
export function definitionOf(value: unknown): MacroDefinition | undefined {
  return typeof value === "function" ? (value as { [DEFINITION]?: MacroDefinition })[DEFINITION] : undefined;
}

/**
 * Makes a macro that a module can export, and that is known by its import rather than by its name. To the type checker
 * it is a `Type`. Calling it at run time throws, since every invocation should have been expanded by then.
 *
 * @example
 * ```ts
 * import { expandSync, macro } from "tokentree/expand";
 * import { quote } from "tokentree/typescript";
 *
 * const twice = macro<(n: number) => number>((input) => quote`[${input}, ${input}]`);
 *
 * const text = 'import { twice as both } from "acme/macro"; use(both(1));';
 * console.log(expandSync(text, { imports: { "acme/macro": { twice } } }).code.trim()); // use([1, 1]);
 * ```
 */
export function macro<Type = (...args: unknown[]) => unknown>(definition: MacroDefinition): Type {
  if (!isDefinition(definition)) throw new TypeError(`\`macro\` takes ${DEFINITION_FORMS}`);
  function unexpanded(): never {
    throw new Error(
      "this macro was called at run time, because its file was not expanded: add tokentree's plugin, Jest " +
        "transformer or loader to the build, with `imports: true` or a list that names the macro's module",
    );
  }
  // Any member is the macro again, so that `styled.div` gives the same advice.
  const made: unknown = new Proxy(Object.defineProperty(unexpanded, DEFINITION, { value: definition }), {
    get: (target, key) =>
      typeof key === "symbol" || key in target || PROBES.has(key) ? (Reflect.get(target, key) as unknown) : made,
  });
  return made as Type;
}
