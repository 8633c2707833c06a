import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { thrownAt } from "./thrown-at";
import { UsageError } from "./usage";

const TYPESCRIPT_HELP =
  "to load TypeScript, install `ts-node` and `typescript@6`, and set NODE_OPTIONS='-r ts-node/register'";

const requireHere = createRequire(resolve("index.js"));

function resolveForRequire(specifier: string): string | undefined {
  try {
    return requireHere.resolve(specifier);
  } catch {
    return undefined;
  }
}

/** Node resolves an `import` only from the place of the importing module, which for `--eval` is the current folder. */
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
    resolveForImport(specifier)
  );
}

async function load(path: string): Promise<unknown> {
  // ts-node hooks into `require`, and `import()` would pass it by.
  if (/\.c?ts$/.test(path) && ".ts" in requireHere.extensions) return requireHere(path) as unknown;
  return (await import(pathToFileURL(path).href)) as unknown;
}

/** What `read` makes of the default export of a module, or else of all its exports. `title` names it in messages. */
export async function loadModule<T>(path: string, title: string, read: (exported: unknown) => T): Promise<T> {
  try {
    let exported = (await load(path)) as { default?: unknown } | undefined;
    // A module that was compiled to CommonJS has its default export one level further down.
    for (let level = 0; level < 2; level++) exported = exported?.default ?? exported;
    return read(exported);
  } catch (error) {
    const { code, message = String(error) } = (error ?? {}) as Partial<NodeJS.ErrnoException>;
    const reason = code === "ERR_UNKNOWN_FILE_EXTENSION" && /\.[cm]?ts$/.test(path) ? TYPESCRIPT_HELP : message;
    // Node tells the line of an ES module's syntax error only when it crashes on it.
    const hint = error instanceof SyntaxError && !thrownAt(error) ? "; `node --check` shows the line" : "";
    throw new UsageError(`cannot load ${title}: ${reason.trim()}${hint}`, { cause: error });
  }
}
