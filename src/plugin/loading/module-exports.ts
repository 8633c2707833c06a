import { type Macros, Registry } from "../../expand";

/** The default export of a module, or else all its exports. */
export function defaultExportOf(module: unknown): unknown {
  let exported = module as { default?: unknown } | undefined;
  // A module that was compiled to CommonJS has its default export one level further down.
  for (let level = 0; level < 2; level++) exported = exported?.default ?? exported;
  return exported;
}

/** The checked macros in what a macro module exports. */
export function registryIn(exported: unknown): Registry {
  const given = (exported ?? {}) as Macros;
  if (given.macros || given.attributes || given.derives) return new Registry(given);
  throw new TypeError("its default export must be an object with `macros`, `attributes` or `derives`");
}
