import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { defaultExportOf, importWithJiti, locateFrom, thrownAt } from "../plugin";
import { UsageError } from "./usage";

const requireHere = createRequire(resolve("index.js"));

function resolveForRequire(specifier: string): string | undefined {
  try {
    return requireHere.resolve(specifier);
  } catch {
    return undefined;
  }
}

/**
 * Node resolves an `import` only from the importing module's place. So this asks a child process, whose `--eval` script
 * counts as being in the current folder.
 */
function resolveForImport(specifier: string): string | undefined {
  const script = "process.stdout.write(import.meta.resolve(process.argv[1]))";
  const args = ["--input-type=module", "--eval", script, "--", specifier];
  const url = spawnSync(process.execPath, args, { encoding: "utf8" }).stdout?.match(/file:\/\/\/\S*$/)?.[0];
  return url && resolveForRequire(fileURLToPath(url));
}

/** The file of a module that is named by a path from the current folder, or as a package installed there. */
export function locateModule(specifier: string): string | undefined {
  return (
    (existsSync(specifier) ? resolveForRequire(resolve(specifier)) : undefined) ??
    resolveForRequire(specifier) ??
    resolveForImport(specifier) ??
    // As in the plugin, a path may lack its ending.
    locateFrom(process.cwd(), specifier)
  );
}

async function load(path: string, compiled: Set<string>): Promise<unknown> {
  // ts-node hooks into `require`, and `import()` would pass it by.
  if (/\.c?ts$/.test(path) && ".ts" in requireHere.extensions) return requireHere(path) as unknown;
  // Whoever has given Node a loader of their own expects it to be used.
  const hasLoader = /--(?:import|(?:experimental-)?loader)\b/.test(
    [process.env.NODE_OPTIONS, ...process.execArgv].join(),
  );
  const needsCompiler = /\.[cm]?ts$/.test(path);
  if (needsCompiler && !hasLoader) return importWithJiti(path, compiled);
  return import(pathToFileURL(path).href).catch((error: NodeJS.ErrnoException | undefined) => {
    if (needsCompiler && error?.code === "ERR_UNKNOWN_FILE_EXTENSION") return importWithJiti(path, compiled);
    throw error as Error;
  });
}

/**
 * Loads a module, and calls `read` with its default export, or else with all its exports. `title` names the module in
 * messages. The paths of the TypeScript files that ran are added to `compiled`, since Node does not list them.
 */
export async function loadModule<T>(
  path: string,
  title: string,
  read: (exported: unknown) => T,
  compiled = new Set<string>(),
): Promise<T> {
  try {
    return read(defaultExportOf(await load(path, compiled)));
  } catch (error) {
    const { message: reason = String(error) } = (error ?? {}) as Partial<Error>;
    // Node tells the line of an ES module's syntax error only when it crashes on it.
    const hint = error instanceof SyntaxError && !thrownAt(error) ? "; `node --check` shows the line" : "";
    throw new UsageError(`cannot load ${title}: ${reason.trim()}${hint}`, { cause: error });
  }
}
