import { basename, resolve, sep } from "node:path";
import { type HostOptions, ImportSelection, type Registry } from "../expand";
import { LoadedModules, locateImport, registryIn } from "../plugin";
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

/** Whether a file's neighbours would import it by a specifier that is selected. */
function isSelected(file: string, selection: ImportSelection): boolean {
  const path = file.replaceAll(sep, "/");
  const paths = [path, path.replace(/\.\w+$/, ""), path.replace(/\/index\.\w+$/, "")];
  return paths.some((each) => selection.selects(`./${basename(each)}`));
}

/** For each file, the options with which it gets the macros that `--imports` names. Each module runs only once. */
export function importOptionsFor(given: readonly string[], compiled: Set<string>): (name: string) => HostOptions {
  if (given.length === 0) return () => ({});
  const selection = new ImportSelection(given.filter(Boolean), given.includes(""));
  const modules = new LoadedModules();
  // A macro may change the folder.
  const folder = process.cwd();
  return (name) => ({
    mayImport: (text) => selection.mayBeImportedIn(text),
    isMacroModule: isSelected(resolve(folder, name), selection),
    imports: (specifier) =>
      selection.selects(specifier)
        ? modules.exportsOf(locateImport(specifier, resolve(folder, name)), compiled, true)
        : undefined,
  });
}
