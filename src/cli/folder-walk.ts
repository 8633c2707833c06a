import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import ignore, { type Ignore } from "ignore";
import { decodeBytes } from "../lexer";
import { fileError } from "./failure";
import type { UsageError } from "./usage";

/** The rules of one ignore file, and those that it overrides. */
interface IgnoreRules {
  /** The folder that its patterns are relative to. */
  readonly folder: string;
  readonly rules: Ignore;
  readonly outer: IgnoreRules | undefined;
}

function withRules(outer: IgnoreRules | undefined, folder: string, name: string): IgnoreRules | undefined {
  const path = join(folder, name);
  if (!existsSync(path)) return outer;
  try {
    return { folder, rules: ignore({ ignorecase: false }).add(decodeBytes(readFileSync(path), path)), outer };
  } catch (error) {
    // Searching on without this file's rules could rewrite files that the user has excluded.
    throw fileError("read", path, error);
  }
}

/** The rules that hold in a folder because of the folders above it, up to the top of its repository. */
function inheritedRules(folder: string): IgnoreRules | undefined {
  const above = [folder];
  for (const each of above) if (!existsSync(join(each, ".git")) && dirname(each) !== each) above.push(dirname(each));
  const top = above.at(-1)!;
  if (!existsSync(join(top, ".git"))) return undefined;
  const excluded = withRules(undefined, top, join(".git", "info", "exclude"));
  return above.slice(1).reduceRight((outer, each) => withRules(outer, each, ".gitignore"), excluded);
}

/** As in Git, the nearest file that has a rule for a path decides. */
function isIgnored(rules: IgnoreRules | undefined, path: string, isFolder: boolean): boolean {
  for (let each = rules; each; each = each.outer) {
    const name = relative(each.folder, path).replaceAll(sep, "/");
    // The `ignore` package also ignores all that is in an ignored folder. The walk gets into such a folder only if the
    // user named it or a nearer file let it in, and then its contents are wanted.
    if (name.includes("/") && each.rules.ignores(`${name.slice(0, name.lastIndexOf("/"))}/`)) continue;
    const { ignored, unignored } = each.rules.test(isFolder ? `${name}/` : name);
    if (ignored || unignored) return ignored;
  }
  return false;
}

/**
 * Lists the files at any depth in a folder that no `.gitignore` excludes, in the order of their names. A folder that
 * cannot be read gives an error in place of its files. Links are not followed.
 */
export function* filesIn(top: string): Generator<string | UsageError> {
  const pending: { path: string; isFolder: boolean; rules: IgnoreRules | undefined }[] = [];
  for (let next = { path: top, isFolder: true, rules: inheritedRules(resolve(top)) }; next; next = pending.pop()!) {
    if (!next.isFolder) {
      yield next.path;
      continue;
    }
    try {
      const rules = withRules(next.rules, resolve(next.path), ".gitignore");
      // This is what `join` would put before each name. Calling it for every file would cost as much as listing them.
      const prefix = join(next.path, "_").slice(0, -1);
      for (const entry of readdirSync(next.path, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? 1 : -1))) {
        const path = prefix + entry.name;
        const isFolder = entry.isDirectory();
        const isWanted = isFolder ? entry.name !== ".git" : entry.isFile();
        if (isWanted && !isIgnored(rules, path, isFolder)) pending.push({ path, isFolder, rules });
      }
    } catch (error) {
      yield fileError("read", next.path, error);
    }
  }
}
