import { existsSync, realpathSync, statSync } from "node:fs";
import { isAbsolute, resolve, sep } from "node:path";

/** Globs from the project's root, or regular expressions for the whole path. Both see `/` between folders. */
export type FilePatterns = string | RegExp | readonly (string | RegExp)[];

type Picomatch = (globs: string | string[], options: { dot: boolean }) => (path: string) => boolean;

/** A path as Vite and globs spell it on every system. */
export const withSlashes = (path: string): string => path.replaceAll(sep, "/");

/** Whether a file belongs to an installed package. */
export function isInstalled(path: string): boolean {
  return /[\\/]node_modules[\\/]/.test(path);
}

/** What stands at a path. Tools watch each kind in another way. */
export function kindOf(path: string): "file" | "folder" | "missing" {
  try {
    return statSync(path).isDirectory() ? "folder" : "file";
  } catch {
    return "missing";
  }
}

/** The checked patterns of an option. */
export function patternsOf(option: string, given: FilePatterns | undefined): (string | RegExp)[] {
  const patterns = [given ?? []].flat();
  // `instanceof` would miss a regular expression from a test runner's sandbox.
  const isPattern = (pattern: string | RegExp): boolean => typeof pattern === "string" || !!pattern?.exec;
  if (patterns.every(isPattern)) return patterns;
  throw new TypeError(`the option \`${option}\` must be a glob, a regular expression, or a list of those`);
}

function testFor(pattern: string | RegExp, root: string): (path: string) => boolean {
  // Unlike `test`, `search` does not remember where a global expression last matched.
  if (typeof pattern !== "string") return (path) => path.search(pattern) >= 0;
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- Only those who give a glob pay for picomatch.
  const picomatch = require("picomatch") as Picomatch;
  if (pattern.startsWith("**") || isAbsolute(pattern)) return picomatch(withSlashes(pattern), { dot: true });
  const [, dots, rest] = /^((?:\.\.?\/)*)(.*)/s.exec(pattern)!;
  const folder = resolve(root, dots!);
  // Tools name a file by its real path, even if their root is reached through a link.
  const folders = existsSync(folder) ? [folder, realpathSync(folder)] : [folder];
  const escaped = (path: string): string =>
    withSlashes(path)
      .replace(/\/$/, "")
      .replace(/[^\w/]/g, "\\$&");
  const globs = folders.map((path) => `${escaped(path)}/${rest}`);
  return picomatch(globs, { dot: true });
}

/** Tells which files are expanded. An installed one is taken only by a pattern in `include` that says `node_modules`. */
export function fileFilter(
  include: readonly (string | RegExp)[],
  exclude: readonly (string | RegExp)[],
  root: string,
): (path: string) => boolean {
  const anyOf = (patterns: readonly (string | RegExp)[]): ((path: string) => boolean) => {
    const tests = patterns.map((pattern) => testFor(pattern, root));
    return (path) => tests.some((test) => test(withSlashes(path)));
  };
  const [isIncluded, isExcluded] = [anyOf(include), anyOf(exclude)];
  const isAskedFor = anyOf(include.filter((pattern) => String(pattern).includes("node_modules")));
  return (path) =>
    (isInstalled(path) ? isAskedFor(path) : include.length === 0 || isIncluded(path)) && !isExcluded(path);
}
