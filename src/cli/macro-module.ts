import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { type Macros, Registry } from "../expand";
import { thrownAt } from "./thrown-at";
import { UsageError } from "./usage";

const TYPESCRIPT_HELP =
  "to load TypeScript, install `ts-node` and `typescript@6`, and set NODE_OPTIONS='-r ts-node/register'";

const requireHere = createRequire(resolve("index.js"));

/** A path from the current folder, or else the name of a package that is installed there. */
function locate(specifier: string): string {
  try {
    return requireHere.resolve(existsSync(specifier) ? resolve(specifier) : specifier);
  } catch {
    throw new UsageError(`cannot find the macro module ${specifier}`);
  }
}

async function load(path: string): Promise<unknown> {
  // ts-node hooks into `require`, and `import()` would pass it by.
  if (/\.c?ts$/.test(path) && ".ts" in requireHere.extensions) return requireHere(path) as unknown;
  return (await import(pathToFileURL(path).href)) as unknown;
}

/** The macros that a module exports as its default. */
export async function loadMacros(specifier: string): Promise<Macros> {
  const path = locate(specifier);
  try {
    let exported = (await load(path)) as Macros & { default?: unknown };
    // A module that was compiled to CommonJS has its default export one level further down.
    for (let level = 0; level < 2; level++) exported = exported?.default ?? exported;
    const { macros, attributes, derives } = exported ?? {};
    if (!macros && !attributes && !derives) {
      throw new TypeError("its default export must be an object with `macros`, `attributes` or `derives`");
    }
    // Checked now, so that the message can name the module.
    new Registry({ macros, attributes, derives });
    return { macros, attributes, derives };
  } catch (error) {
    const { code, message = String(error) } = (error ?? {}) as Partial<NodeJS.ErrnoException>;
    const reason = code === "ERR_UNKNOWN_FILE_EXTENSION" && /\.[cm]?ts$/.test(path) ? TYPESCRIPT_HELP : message;
    // Node tells the line of an ES module's syntax error only when it crashes on it.
    const hint = error instanceof SyntaxError && !thrownAt(error) ? "; `node --check` shows the line" : "";
    throw new UsageError(`cannot load the macro module ${specifier}: ${reason.trim()}${hint}`, { cause: error });
  }
}
