import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { type Destination, destinationOf } from "./destination";
import { ENDING_SIGNALS, fileError } from "./failure";
import { writeToDescriptor } from "./standard-streams";

/** What to write, and where. Text is written in UTF-8. Without a `mode`, a file keeps the one that it has. */
export type Writing = readonly [destination: Destination, content: string | Uint8Array, mode?: number];

/** The files that are written beside those which they are to replace. */
const drafts = new Set<string>();

function discard(draft: string): void {
  try {
    if (drafts.delete(draft)) fs.unlinkSync(draft);
  } catch {
    // It went with its folder, or cannot be removed. Either way, the cause of the failure is the thing to report.
  }
}

function endBy(signal: NodeJS.Signals): void {
  drafts.forEach(discard);
  process.kill(process.pid, signal);
}

/** Gives a draft the owner of the file that it replaces. Only the superuser may, but others may still keep the group. */
function copyOwner(descriptor: number, { uid, gid }: fs.Stats): void {
  for (const owner of [uid, -1]) {
    try {
      return fs.fchownSync(descriptor, owner, gid);
    } catch {
      // The next attempt asks for less.
    }
  }
}

/** Writes a draft with the owner and the mode of `path`, if that exists, and waits until it is on the disk. */
function writeDraft(path: string, content: string | Uint8Array, givenMode?: number): string {
  // Node handles a signal between two steps, when `drafts` is true to the disk. The handlers stay, since removing one
  // would drop a signal that is waiting for it.
  for (const signal of ENDING_SIGNALS) if (!process.listeners(signal).includes(endBy)) process.once(signal, endBy);
  const old = fs.statSync(path, { throwIfNoEntry: false });
  const mode = givenMode ?? old?.mode;
  const draft = join(dirname(path), `.tokentree-${process.pid}-${Math.random().toString(36).slice(2)}`);
  // The new text of a private file is never open to others, not even for a moment.
  const descriptor = fs.openSync(draft, "wx", mode === undefined ? 0o666 : 0o600);
  drafts.add(draft);
  try {
    fs.writeFileSync(descriptor, content);
    if (old) copyOwner(descriptor, old);
    if (mode !== undefined) fs.fchmodSync(descriptor, mode);
    fs.fsyncSync(descriptor);
    return draft;
  } catch (error) {
    discard(draft);
    throw error;
  } finally {
    fs.closeSync(descriptor);
  }
}

function putInPlace(draft: string, path: string): void {
  fs.renameSync(draft, path);
  drafts.delete(draft);
}

/**
 * Replaces each regular file whole. None is replaced unless all could be written. A device, a pipe or an open file is
 * appended to.
 */
export async function writeFiles(writings: readonly Writing[]): Promise<void> {
  const written: { name: string; draft: string; path: string }[] = [];
  let name = "";
  try {
    for (const [destination, content, mode] of writings) {
      if (destination.kind !== "file") continue;
      name = destination.name;
      written.push({ ...destination, draft: writeDraft(destination.path, content, mode) });
      await setImmediate();
    }
    for (const [destination, content] of writings) {
      name = destination.name;
      if (destination.kind === "stream") await fs.promises.appendFile(destination.path, content);
      if (destination.kind === "open") await writeToDescriptor(destination.descriptor, content);
    }
    for (const file of written) {
      name = file.name;
      putInPlace(file.draft, file.path);
    }
  } catch (error) {
    throw fileError("write", name, error);
  } finally {
    for (const { draft } of written) discard(draft);
  }
}

/** The status of a regular file that still holds the bytes which were read from it. Any other file is an error. */
export function unchangedFile(path: string, original: Uint8Array): fs.Stats {
  const before = fs.statSync(path, { throwIfNoEntry: false });
  if (!before) throw new Error("it has been moved or removed since it was read");
  const isSame = before.isFile() && before.size === original.length && fs.readFileSync(path).equals(original);
  // Comparing a long file takes long enough for an editor to save it.
  const after = fs.statSync(path);
  if (isSame && after.ino === before.ino && after.size === before.size && after.ctimeMs === before.ctimeMs)
    return after;
  throw new Error("it has changed since it was read");
}

/**
 * Replaces a user's file, from which `original` was read. It is left alone if that would lose anything: a later edit,
 * its protection, its owner or its other names. Only the main thread hears signals, so no other may call this.
 */
export async function rewriteFile(name: string, original: Uint8Array, content: string | Uint8Array): Promise<void> {
  let draft = "";
  try {
    if (!fs.existsSync(name)) unchangedFile(name, original);
    const destination = destinationOf(name);
    if (destination.kind !== "file") throw new Error("it is not a regular file");
    draft = writeDraft(destination.path, content);
    const drafted = fs.statSync(draft);
    // Writing the draft is the slow step, so the file is looked at after it, just before it is replaced.
    const { mode, nlink, uid } = unchangedFile(destination.path, original);
    if (uid !== drafted.uid) throw new Error("it belongs to another user");
    if ((mode & fs.constants.S_IWUSR) === 0) throw new Error("it is read-only");
    if (nlink > 1) throw new Error("it has other hard links, which would keep the old text");
    putInPlace(draft, destination.path);
  } catch (error) {
    discard(draft);
    throw fileError("write", name, error);
  } finally {
    await setImmediate();
  }
}

/** Copies a file to `PATH.orig`, or if that is taken to `PATH.orig.2` and so on, and gives the name of the copy. */
export async function keepCopy(path: string): Promise<string> {
  for (let count = 1; ; count++) {
    const copy = `${path}.orig${count > 1 ? `.${count}` : ""}`;
    try {
      await fs.promises.copyFile(path, copy, fs.constants.COPYFILE_EXCL);
      return copy;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw fileError("keep the source in", copy, error);
    }
  }
}
