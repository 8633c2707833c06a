import { dirname, join, resolve } from "node:path";
import type * as GetTsconfig from "get-tsconfig";

/** What the `tsconfig.json` that governs a file says. */
export interface Tsconfig {
  /** The files that were read, not counting those that they extend. */
  readonly files: readonly string[];
  readonly options: GetTsconfig.TsConfigJson.CompilerOptions;
  /** The paths that `paths` and `baseUrl` give for a specifier. */
  readonly pathsFor: (specifier: string) => string[];
  /** Why the file cannot be read. That matters only to a module that needs something of it. */
  readonly fault?: string;
}

/** The settings for the file at a path: those of the nearest `tsconfig.json`, or of a project that it refers to. */
export function tsconfigOf(path: string): Tsconfig {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- Only those who load a module pay for it.
  const library = require("get-tsconfig") as typeof GetTsconfig;
  const nearest = library.findTsconfig(dirname(path));
  const files: string[] = [];
  const read = (file: string): GetTsconfig.TsConfigResult => {
    files.push(file);
    return { path: file, config: library.parseTsconfig(file) };
  };
  if (nearest === undefined) return { files, options: {}, pathsFor: () => [] };
  try {
    const top = read(nearest);
    const referred = (top.config.references ?? []).flatMap((reference) => {
      const target = resolve(dirname(nearest), reference.path);
      try {
        return read(target.endsWith(".json") ? target : join(target, "tsconfig.json"));
      } catch {
        return [];
      }
    });
    const owner = [top, ...referred].find((project) => library.createFilesMatcher(project)(path));
    // Macros often lie outside the folders that any project includes, yet use the same `paths`.
    const matchers = [...new Set([owner ?? top, top, ...referred])].map(library.createPathsMatcher);
    const pathsFor = (specifier: string): string[] => matchers.flatMap((matcher) => matcher?.(specifier) ?? []);
    return { files, options: (owner ?? top).config.compilerOptions ?? {}, pathsFor };
  } catch (error) {
    return { files, options: {}, pathsFor: () => [], fault: `${nearest} cannot be read: ${(error as Error).message}` };
  }
}
