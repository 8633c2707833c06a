import { type Macros, Registry } from "../expand";

/** The default export of a module, or else all its exports. */
export function defaultExportOf(module: unknown): unknown {
  let exported = module as { default?: unknown } | undefined;
  // A module that was compiled to CommonJS has its default export one level further down.
  for (let level = 0; level < 2; level++) exported = exported?.default ?? exported;
  return exported;
}

/** The macros in what a macro module exports. They are checked now, so that a message can name the module. */
export function macrosIn(exported: unknown): Macros {
  const { macros, attributes, derives, maxWork } = (exported ?? {}) as Macros;
  if (!macros && !attributes && !derives) {
    throw new TypeError("its default export must be an object with `macros`, `attributes` or `derives`");
  }
  const checked = { macros, attributes, derives, maxWork };
  new Registry(checked);
  return checked;
}
