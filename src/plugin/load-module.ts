import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, posix, resolve, sep } from "node:path";
import type * as JitiModule from "jiti";

type Jiti = ReturnType<typeof JitiModule.createJiti>;

const requireHere = createRequire(__filename);

/** Whether a file belongs to an installed package. Those are neither expanded nor watched. */
export function isInstalled(path: string): boolean {
  return /[\\/]node_modules[\\/]/.test(path);
}

/**
 * This package's entry points by name, each loaded on first use. The macro module is given these, because the expander
 * refuses tokens from any other copy of tokentree.
 */
function thisCopy(): Record<string, unknown> {
  const { name, exports } = requireHere("tokentree/package.json") as { name: string; exports: object };
  const modules = Object.create(null) as Record<string, unknown>;
  for (const path of Object.keys(exports)) {
    const specifier = posix.join(name, path);
    Object.defineProperty(modules, specifier, { get: () => requireHere(specifier) as unknown });
  }
  return modules;
}

function jitiFor(path: string): Jiti {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- Only those who load a module pay for jiti.
  const { createJiti } = require("jiti") as typeof JitiModule;
  return createJiti(path, { moduleCache: false, virtualModules: thisCopy(), tsconfigPaths: true });
}

/** Runs a module that may be TypeScript and may await at its top. The files that jiti ran are added to `files`. */
export async function importWithJiti(path: string, files: Set<string>): Promise<unknown> {
  const cache: Jiti["cache"] = {};
  try {
    const options = { filename: path, cache, async: true, forceTranspile: true };
    return await jitiFor(path).evalModule(readFileSync(path, "utf8"), options);
  } finally {
    for (const file of Object.keys(cache)) files.add(resolve(file));
  }
}

/**
 * Runs a module and the project's files that it imports, even those that ran before. Their paths are added to `files`.
 */
export function requireAfresh(path: string, files: Set<string>): unknown {
  const jiti = jitiFor(path);
  const ourFolder = dirname(requireHere.resolve("tokentree")) + sep;
  const isOfProject = (file: string): boolean => file === path || (!isInstalled(file) && !file.startsWith(ourFolder));
  // jiti leaves CommonJS and JSON to Node, whose cache would hide both that they are used and that they have changed.
  const nodeCache = requireHere.cache;
  const takeOut = (): [string, NodeJS.Module | undefined][] => {
    const entries = Object.entries(nodeCache).filter(([file]) => isOfProject(file) && !file.endsWith(".node"));
    for (const [file] of entries) delete nodeCache[file];
    return entries;
  };
  const hidden = takeOut();
  const cache: Jiti["cache"] = {};
  try {
    return jiti.evalModule(readFileSync(path, "utf8"), { filename: path, cache });
  } finally {
    const loaded = [...Object.keys(cache).map((file) => resolve(file)), ...takeOut().map(([file]) => file)];
    for (const file of loaded.filter(isOfProject)) files.add(file);
    for (const [file, module] of hidden) nodeCache[file] = module;
  }
}

/** The file of a module that is named by a path from a folder, or as a package installed there. */
export function locateFrom(folder: string, specifier: string): string | undefined {
  const jiti = jitiFor(resolve(folder, "index.js"));
  for (const candidate of [resolve(folder, specifier), specifier]) {
    try {
      return resolve(jiti.resolve(candidate));
    } catch {
      continue;
    }
  }
  return undefined;
}
