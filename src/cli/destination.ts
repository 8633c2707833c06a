import { type BigIntStats, fstatSync, lstatSync, readlinkSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, sep } from "node:path";
import { fileError } from "./failure";

/** Where a path leads, once its links are followed. */
export type Destination = { readonly name: string } & (
  | { /** A regular file, which need not exist yet. */ readonly kind: "file"; readonly path: string }
  | { /** A device or a pipe, which cannot be replaced. */ readonly kind: "stream"; readonly path: string }
  | { /** What the command was given open, as in `/dev/stdout`. */ readonly kind: "open"; readonly descriptor: number }
);

/** The folders in which a system lists the files that a process has open. The first group is the process. */
const DESCRIPTOR_FOLDER = /^\/(?:dev|proc\/(\d+)(?:\/task\/\d+)?)\/fd$/;

function follow(name: string): Destination {
  // This also refuses links that lead in a circle, so the loop below ends.
  const found = statSync(name, { throwIfNoEntry: false });
  if (found?.isDirectory() || name.endsWith("/") || name.endsWith(sep)) throw new Error("it is a directory");
  if (name === "") throw new Error("the name is empty");
  for (let path = name; ;) {
    const folder = realpathSync.native(dirname(path));
    path = join(folder, basename(path));
    const listing = DESCRIPTOR_FOLDER.exec(folder);
    if (listing) {
      const isOurs = found && (listing[1] === undefined || listing[1] === basename(realpathSync.native("/proc/self")));
      return isOurs ? { name, kind: "open", descriptor: Number(basename(path)) } : { name, kind: "stream", path };
    }
    if (!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) {
      return { name, kind: !found || found.isFile() ? "file" : "stream", path };
    }
    // `join` would cancel a `..` against the name before it, which may be a link too.
    const target = readlinkSync(path);
    path = isAbsolute(target) ? target : folder + sep + target;
  }
}

/** Where writing to a path would write. A link is followed even if its target does not exist yet. */
export function destinationOf(name: string): Destination {
  try {
    return follow(name);
  } catch (error) {
    throw fileError("write", name, error);
  }
}

/** A key that is the same for every name and descriptor of one regular file. Anything else gives `undefined`. */
export function identityOf(file: string | number): string | undefined {
  let stats: BigIntStats;
  try {
    stats = typeof file === "string" ? statSync(file, { bigint: true }) : fstatSync(file, { bigint: true });
  } catch {
    return undefined;
  }
  return stats.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
}
