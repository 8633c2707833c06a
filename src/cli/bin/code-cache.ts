// Compiling is a large part of a short run, so V8's bytecode for each of the package's files is kept beside it. V8
// refuses a cache of another version or other flags, but checks only the length of the source, and not the cache's own
// bytes. So a cache file ends with the whole source, which tells both a stale file and one that was cut short.
import { accessSync, constants, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, sep } from "node:path";
import { Script } from "node:vm";

function cacheFor(path: string, source: Buffer): Buffer | undefined {
  try {
    const bytes = readFileSync(`${path}.cache`);
    return bytes.subarray(-source.length).equals(source) ? bytes.subarray(0, -source.length) : undefined;
  } catch {
    return undefined;
  }
}

function save(path: string, script: Script, source: Buffer): void {
  const draft = `${path}.${process.pid}.cache`;
  try {
    accessSync(dirname(path), constants.W_OK);
    try {
      writeFileSync(draft, Buffer.concat([script.createCachedData(), source]), { flag: "wx", flush: true });
      renameSync(draft, `${path}.cache`);
    } finally {
      rmSync(draft, { force: true });
    }
  } catch {
    // Where nothing can be written, the command only starts a little later.
  }
}

/**
 * From now on, loads the package's shared files through their caches. Gives a function that renews the caches if one
 * was missing. A cache holds only the functions that have run, so that is best called after a typical run.
 */
export function useCodeCache(): () => void {
  const folder = join(__dirname, "../shared") + sep;
  const loaded: Parameters<typeof save>[] = [];
  let isStale = false;
  const loadPlainly = require.extensions[".js"];
  require.extensions[".js"] = (module, path): unknown => {
    // Node applies a source map, and serves an `import()`, only for a file that it has compiled itself.
    const source = path.startsWith(folder) && !process.sourceMapsEnabled ? readFileSync(path) : undefined;
    if (!source || source.includes("import(")) return loadPlainly(module, path);
    const cachedData = cacheFor(path, source);
    const code = `(function (exports, require, module, __filename, __dirname) {${source.toString("latin1")}\n})`;
    const script = new Script(code, { filename: path, ...(cachedData && { cachedData }) });
    isStale ||= script.cachedDataRejected !== false;
    loaded.push([path, script, source]);
    const run = script.runInThisContext() as (...parameters: unknown[]) => unknown;
    return run(module.exports, createRequire(path), module, path, dirname(path));
  };
  return () => {
    if (isStale) for (const file of loaded) save(...file);
  };
}
