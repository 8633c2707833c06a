import { basename, resolve, sep } from "node:path";
import { type HostOptions, ImportSelection, type Registry } from "../expand";
import { LoadedModules, locateImport, registryIn } from "../plugin";
import { TokenError } from "../tokens";
import { UsageError } from "./usage";
import { loadModule, locateModule } from "./user-module";

/** The file of the macro module, in a list that is empty if none was named. */
export function locateMacros(specifier: string | undefined): string[] {
  if (specifier === undefined) return [];
  const path = locateModule(specifier);
  if (path === undefined) throw new UsageError(`cannot find the macro module ${specifier}`);
  return [path];
}

/** The macros that the module at `path` exports as its default. `specifier` is its name in messages. */
export function loadMacros(path: string, specifier: string, compiled: Set<string>): Promise<Registry> {
  return loadModule(path, `the macro module ${specifier}`, registryIn, compiled);
}

/** An `--imports` without a specifier is given as `""`. */
const selectionOf = (given: readonly string[]): ImportSelection =>
  new ImportSelection(given.filter(Boolean), given.includes(""));

/** Whether a file is a module of macros itself, and has failed only because it takes another's macros as values. */
export function passesMacrosOn(given: readonly string[], name: string, error: unknown): boolean {
  const isMisuse = error instanceof TokenError && error.diagnostics.every(({ code }) => code === "misused-macro");
  const path = resolve(name).replaceAll(sep, "/");
  const paths = [path, path.replace(/\.\w+$/, ""), path.replace(/\/index\.\w+$/, "")];
  const specifiers = paths.flatMap((each) => [each, `./${basename(each)}`]);
  return isMisuse && specifiers.some((specifier) => selectionOf(given).selects(specifier));
}

/** For each file, the options with which it gets the macros that `--imports` names. Each module runs only once. */
export function importOptionsFor(given: readonly string[], compiled: Set<string>): (name: string) => HostOptions {
  if (given.length === 0) return () => ({});
  const selection = selectionOf(given);
  const modules = new LoadedModules();
  // A macro may change the folder.
  const folder = process.cwd();
  return (name) => ({
    mayImport: (text) => selection.mayBeImportedIn(text),
    imports: (specifier) =>
      selection.selects(specifier)
        ? modules.exportsOf(locateImport(specifier, resolve(folder, name)), compiled, true)
        : undefined,
  });
}
