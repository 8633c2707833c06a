import { existsSync, readFileSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import ignore, { type Ignore } from "ignore";
import { decodeBytes } from "../lexer";
import { fileError } from "./failure";
import type { FolderFilter } from "./folder-walk";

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

function filterBy(rules: IgnoreRules | undefined): FolderFilter {
  return {
    inside: (folder) => filterBy(withRules(rules, resolve(folder), ".gitignore")),
    admits(entry, path) {
      const isFolder = entry.isDirectory();
      return (isFolder ? entry.name !== ".git" : entry.isFile()) && !isIgnored(rules, path, isFolder);
    },
  };
}

/** Admits the folders and regular files under `top` that Git does not ignore. */
export function gitIgnoreFilter(top: string): FolderFilter {
  return filterBy(inheritedRules(resolve(top)));
}
