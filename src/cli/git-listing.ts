import type * as ChildProcess from "node:child_process";
import { basename, dirname, relative, sep } from "node:path";
import { printable } from "../source";
import type { FolderFilter, WalkNotes } from "./folder-walk";

/** Git sets these for a hook. They would make it answer for the hook's repository, whichever one is asked about. */
const REPOSITORY_VARIABLE = /^GIT_(?:DIR|WORK_TREE|INDEX_FILE|COMMON_DIR|\w+_PATHSPECS)$/;
/** The warning for a folder, or a folder's rules, that Git could not read. The group is the folder. */
const UNREADABLE = /^warning: [a-z ]+ '(.*\/)?(?:\.gitignore)?': Permission denied$/gm;

function runGit(root: string, args: readonly string[]): ChildProcess.SpawnSyncReturns<string> {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- A search outside a repository need not load it.
  const { spawnSync } = require("node:child_process") as typeof ChildProcess;
  const inherited = Object.entries(process.env).filter(([name]) => !REPOSITORY_VARIABLE.test(name));
  const env = { ...Object.fromEntries(inherited), GIT_CEILING_DIRECTORIES: dirname(root), LC_ALL: "C" };
  // A repository can name a program as its monitor, and a search must not run what it finds.
  return spawnSync("git", ["-C", root, "-c", "core.fsmonitor=", ...args], {
    env,
    encoding: "utf8",
    maxBuffer: Infinity,
  });
}

/** On macOS and Windows, Git may know a file by another case or another composition of accents than its folder does. */
function keyOf(path: string): string {
  return process.platform === "darwin" || process.platform === "win32" ? path.normalize().toLowerCase() : path;
}

/** The files among these paths, and the folders that lead to them, each with a `/` at its end. */
function withFolders(paths: readonly string[]): Set<string> {
  const keys = new Set<string>();
  for (const path of paths) {
    let key = keyOf(path);
    while (key !== "" && !keys.has(key)) {
      keys.add(key);
      key = key.slice(0, key.lastIndexOf("/", key.length - 2) + 1);
    }
  }
  return keys;
}

/**
 * Admits the regular files under `top` that Git lists for the repository at `root`. Both are real paths. It gives
 * `undefined` if Git is missing or refuses the repository, or if it ignores `top` itself.
 */
export function listedByGit(root: string, top: string, note: WalkNotes): FolderFilter | undefined {
  const place = relative(root, top).replaceAll(sep, "/");
  if (place !== "" && runGit(root, ["check-ignore", "-q", "--no-index", `./${place}`]).status === 0) return undefined;
  const listing = runGit(root, ["--literal-pathspecs", "ls-files", "-zco", "--exclude-standard", `./${place}`]);
  if (listing.error || listing.stderr.startsWith("fatal: not a git repository")) return undefined;
  if (listing.status !== 0) {
    const [reason] = listing.stderr.split("\n", 1);
    const what = `Git cannot list the files of ${root}, so only its ignore files are followed`;
    return void note({ warning: `warning: ${printable(`${what}: ${reason}`)}\n` });
  }
  const unreadable = Array.from(listing.stderr.matchAll(UNREADABLE), ([, folder = ""]) => folder);
  const paths = listing.stdout.split("\0");
  const listed = withFolders([...paths, ...unreadable]);
  // Git lists a submodule as if it were a file, and any other repository as a folder.
  const repositories = new Set(paths.filter((path) => path.endsWith("/")).map(keyOf));

  const filterIn = (folder: string): FolderFilter => {
    if (unreadable.includes(folder)) throw new Error("permission is denied for its .gitignore");
    return {
      inside: (inner) => filterIn(`${folder}${basename(inner)}/`),
      admits(entry, path) {
        const key = keyOf(folder + entry.name);
        if (!entry.isDirectory()) return entry.isFile() && listed.has(key);
        if (listed.has(`${key}/`) && !repositories.has(`${key}/`)) return true;
        if (listed.has(`${key}/`) || listed.has(key)) note({ repository: path });
        return false;
      },
    };
  };
  return filterIn(place && `${place}/`);
}
