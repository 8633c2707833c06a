import { existsSync, realpathSync, statSync } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { type Dialect, dialectForFile } from "../tokens";
import { fileError } from "./failure";
import { filesIn, type FolderFilter } from "./folder-walk";
import { UsageError } from "./usage";

/** A file to expand, and the file that its expansion goes to. */
interface FilePair {
  readonly source: string;
  readonly output: string;
  /** Who may read, write and run the source. */
  readonly mode: number;
}

function reading<T>(path: string, read: (path: string) => T): T {
  try {
    return read(path);
  } catch (error) {
    throw fileError("read", path, error);
  }
}

/** The files of these dialects in a folder, and the links to such files. Hidden ones and packages are left out. */
function sourcesIn(folder: string, dialects: readonly Dialect[], skipped: string | undefined): string[] {
  const admits: FolderFilter["admits"] = (entry, path) => {
    if (entry.name.startsWith(".") || entry.name === "node_modules") return false;
    return entry.isDirectory() ? realpathSync(path) !== skipped : dialectForFile(dialects, entry.name) !== undefined;
  };
  return [...filesIn(folder, { admits })].filter((file): file is string => {
    if (typeof file !== "string") throw file;
    return reading(file, (path) => statSync(path).isFile());
  });
}

/** Whether a path is a folder or lies in it, going by their names alone. */
export function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}

/** The deepest folder that holds all of some folders, or is one of them. */
export function commonFolder(folders: readonly string[]): string {
  return folders.reduce((common, folder) => {
    while (!isWithin(common, folder)) {
      if (dirname(common) === common) throw new UsageError(`${folder} and ${common} have no folder in common`);
      common = dirname(common);
    }
    return common;
  });
}

/** The files that `paths` name or hold. In `outDir`, each has its path from the deepest folder that holds all `paths`. */
export function filePairs(paths: readonly string[], outDir: string, dialects: readonly Dialect[]): FilePair[] {
  const folders = new Set(paths.filter((path) => reading(path, (name) => statSync(name).isDirectory())));
  const root = commonFolder(paths.map((path) => resolve(folders.has(path) ? path : dirname(path))));
  const skipped = existsSync(outDir) ? realpathSync(outDir) : undefined;
  const sources = paths.flatMap((path) => (folders.has(path) ? sourcesIn(path, dialects, skipped) : [path]));
  if (sources.length === 0) throw new UsageError(`there is no file to expand in ${paths.join(", ")}`);
  const byOutput = new Map(sources.map((source) => [join(outDir, relative(root, source)), source]));
  return Array.from(byOutput, ([output, source]) => ({
    source,
    output,
    mode: reading(source, (path) => statSync(path).mode & 0o777),
  }));
}
