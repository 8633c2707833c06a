import { type Dirent, existsSync, readFileSync, realpathSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import type ignore from "ignore";
import { decodeBytes, encodingOf } from "../lexer";
import { fileError } from "./failure";
import type { FolderFilter, WalkNotes } from "./folder-walk";
import { listedByGit } from "./git-listing";

/** The rules of one ignore file, as they hold in one folder. */
interface IgnoreRules {
  readonly patterns: ignore.Ignore;
  /** The path from the file's folder to this one, with a `/` after each name. */
  readonly prefix: string;
}

/** Git compares bytes, whatever their encoding, so rules and names are both held with one character for each byte. */
const asBytes = (text: string): string => Buffer.from(text).toString("latin1");

function noPatterns(): ignore.Ignore {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- Most searches ask Git, and need not load it.
  return (require("ignore") as typeof ignore)({ ignorecase: false, allowRelativePaths: true });
}

function rulesIn(path: string): IgnoreRules[] {
  if (!existsSync(path)) return [];
  try {
    const bytes = readFileSync(path);
    const text = encodingOf(bytes) === "utf-8" ? bytes.toString("latin1") : asBytes(decodeBytes(bytes, path));
    return [{ patterns: noPatterns().add(text.replace(/^\xef\xbb\xbf/, "")), prefix: "" }];
  } catch (error) {
    // Searching on without this file's rules could rewrite files that the user has excluded.
    throw fileError("read", path, error);
  }
}

/**
 * The `ignore` package ignores all that is in an ignored folder. But the walk gets into one only if the user named it
 * or a nearer file let it in, so a last rule lets in the folders of that depth.
 */
function entering(rules: readonly IgnoreRules[], folder: string): IgnoreRules[] {
  return rules.map(({ patterns, prefix: outer }) => {
    const prefix = `${outer}${asBytes(basename(folder))}/`;
    if (!patterns.ignores(prefix)) return { patterns, prefix };
    return { patterns: noPatterns().add([patterns, `!/${prefix.replace(/[^/]+/g, "*")}`]), prefix };
  });
}

/** As in Git, the nearest file that has a rule for a path decides. */
function isIgnored(rules: readonly IgnoreRules[], entry: Dirent): boolean {
  for (const { patterns, prefix } of rules) {
    const { ignored, unignored } = patterns.test(prefix + asBytes(entry.name) + (entry.isDirectory() ? "/" : ""));
    if (ignored || unignored) return ignored;
  }
  return false;
}

function filterBy(rules: readonly IgnoreRules[], note: WalkNotes): FolderFilter {
  return {
    inside(folder, entries) {
      if (entries.some(({ name }) => name === ".git")) return filterAt(folder, note);
      const hasRules = entries.some(({ name }) => name === ".gitignore");
      return filterBy([...(hasRules ? rulesIn(join(folder, ".gitignore")) : []), ...entering(rules, folder)], note);
    },
    admits: (entry) => entry.name !== ".git" && (entry.isDirectory() || entry.isFile()) && !isIgnored(rules, entry),
  };
}

/** The filter for the entries of a folder, given the repository that it is in, if any. */
function filterAt(folder: string, note: WalkNotes): FolderFilter {
  const top = realpathSync.native(folder);
  const above = [top];
  for (const each of above) if (!existsSync(join(each, ".git")) && dirname(each) !== each) above.push(dirname(each));
  const root = above.pop()!;
  if (!existsSync(join(root, ".git"))) return filterBy(rulesIn(join(top, ".gitignore")), note);
  const listed = listedByGit(root, top, note);
  if (listed) return listed;
  const rules = above.reduceRight(
    (outer, each) => [...rulesIn(join(each, ".gitignore")), ...entering(outer, each)],
    [...rulesIn(join(root, ".gitignore")), ...rulesIn(join(root, ".git", "info", "exclude"))],
  );
  return filterBy(rules, note);
}

/**
 * Admits the regular files under `top` that Git lists. Where Git cannot be asked, and in an ignored folder that the user
 * has named, it goes by the ignore files alone.
 */
export function gitIgnoreFilter(top: string, note: WalkNotes): FolderFilter {
  return { admits: () => false, inside: () => filterAt(top, note) };
}
