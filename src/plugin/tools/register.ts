import { createRequire, Module } from "node:module";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { isDeepStrictEqual } from "node:util";
import { isMainThread, parentPort } from "node:worker_threads";
import { type BuildOptions, requireModulePath } from "../core/options";
import { ProjectMacros } from "../core/project-macros";
import type { ExpandedCode } from "../core/scripts";
import { wholeFile } from "../files/module-ids";
import { composeMaps } from "../reporting/compose-maps";
import { dataUrlOf, splitInlineMap, withMapComment } from "../reporting/map-links";
import { compiledTooEarly, isAsWritten, mapForNode, sourceToExpand } from "./node-files";

/** The method that runs a CommonJS module. Each loader wraps it, so that the first one registered sees the code first. */
interface Compilable {
  _compile: (this: Compilable, code: string, path: string, ...rest: unknown[]) => unknown;
}

const requireHere = createRequire(__filename);

/** The maps of the expanded CommonJS files, by their paths. */
const maps = new Map<string, object>();
const informed = new WeakSet<object>();

/** ts-node and Babel write stack traces with source-map-support, which would take their own map for the whole way. */
function informTraceWriters(): void {
  for (const [file, module] of Object.entries(requireHere.cache)) {
    if (!module?.loaded || !file.endsWith("source-map-support.js") || informed.has(module)) continue;
    informed.add(module);
    const retrieveSourceMap = (url: string): object | null =>
      maps.has(url) ? { url, map: { ...maps.get(url), sources: [url] } } : null;
    const options = { retrieveSourceMap, handleUncaughtExceptions: false, redirectConflictingLibrary: false };
    (module.exports as { install?(options: object): void }).install?.(options);
  }
}

/** The code that is about to run, with a map that leads through any compiler and the expansion to the file. */
function mappedToSource(compiled: string, expanded: ExpandedCode, path: string): string {
  // A map that the file had when it was written says nothing about its expansion.
  const { code, map: laterMap } = compiled === expanded.code ? { code: compiled, map: "" } : splitInlineMap(compiled);
  const map = mapForNode(laterMap ? composeMaps(laterMap, expanded.map) : expanded.map, path);
  maps.set(path, map);
  informTraceWriters();
  return withMapComment(code, dataUrlOf(map));
}

function hookRequire(macros: ProjectMacros): void {
  const expansions = new WeakMap<Compilable, ExpandedCode | undefined>();
  const expand = (source: string, path: string): ExpandedCode | undefined =>
    macros.expandSync(source, wholeFile(path), { resolve: (specifier) => resolveAsRequire(specifier, path) });

  // Node reads every kind of script with this, and so does ts-node.
  const read = requireHere.extensions[".js"];
  requireHere.extensions[".js"] = (module, path): unknown => {
    const compilable = module as unknown as Compilable;
    const compile = compilable._compile;
    compilable._compile = function (code, ...rest): unknown {
      const source = sourceToExpand(macros, path);
      if (source !== undefined && isAsWritten(code, source)) expansions.set(this, expand(source, path));
      return compile.call(this, expansions.get(this)?.code ?? code, ...rest);
    };
    return read(module, path);
  };

  // All code ends up here, even that of a loader which has passed us by.
  const prototype = Module.prototype as unknown as Compilable;
  const run = prototype._compile;
  prototype._compile = function (code, path, ...rest): unknown {
    const source = expansions.has(this) ? undefined : sourceToExpand(macros, path);
    const missed = source === undefined ? undefined : expand(source, path);
    if (missed) throw compiledTooEarly(path, source!, missed);
    const expanded = expansions.get(this);
    return run.call(this, expanded ? mappedToSource(code, expanded, path) : code, path, ...rest);
  };
}

function resolveAsRequire(specifier: string, importer: string): string | undefined {
  try {
    return createRequire(importer).resolve(specifier);
  } catch {
    return undefined;
  }
}

let registered: BuildOptions | undefined;

/**
 * Has Node expand the macros of each file that it loads from now on. Call it in a file that is given to `node --import`
 * or `node -r`, before ts-node or tsx is registered.
 */
export function register(options: BuildOptions): void {
  requireModulePath("tokentree/register", options);
  // A file that is given to `-r` also runs in the thread of the hooks, which alone has no port to its parent.
  if (isDeepStrictEqual(registered, options) || (!isMainThread && !parentPort)) return;
  if (registered) throw new Error("tokentree is already registered, with other options");
  const root = process.cwd();
  hookRequire(new ProjectMacros(options).setRoot(root));
  registered = options;
  const hooks = join(dirname(requireHere.resolve("tokentree")), "plugin/tools/node-hooks.js");
  Module.register(pathToFileURL(hooks), { data: { options, root } });
  process.setSourceMapsEnabled(true);
}
