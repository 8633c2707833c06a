import { type Macros, Registry } from "../expand";
import { UsageError } from "./usage";
import { loadModule, locateModule } from "./user-module";

/** The file of a macro module. */
export function locateMacros(specifier: string): string {
  const path = locateModule(specifier);
  if (path === undefined) throw new UsageError(`cannot find the macro module ${specifier}`);
  return path;
}

/** The macros that the module at `path` exports as its default. `specifier` is its name in messages. */
export function loadMacros(path: string, specifier: string): Promise<Macros> {
  return loadModule(path, `the macro module ${specifier}`, (exported) => {
    const { macros, attributes, derives } = (exported ?? {}) as Macros;
    if (!macros && !attributes && !derives) {
      throw new TypeError("its default export must be an object with `macros`, `attributes` or `derives`");
    }
    // Checked now, so that the message can name the module.
    new Registry({ macros, attributes, derives });
    return { macros, attributes, derives };
  });
}
