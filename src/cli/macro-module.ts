import type { Registry } from "../expand";
import { registryIn } from "../plugin";
import { UsageError } from "./usage";
import { loadModule, locateModule } from "./user-module";

/** The file of a macro module. */
export function locateMacros(specifier: string): string {
  const path = locateModule(specifier);
  if (path === undefined) throw new UsageError(`cannot find the macro module ${specifier}`);
  return path;
}

/** The macros that the module at `path` exports as its default. `specifier` is its name in messages. */
export function loadMacros(path: string, specifier: string, compiled: Set<string>): Promise<Registry> {
  return loadModule(path, `the macro module ${specifier}`, registryIn, compiled);
}
