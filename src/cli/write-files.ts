import { randomUUID } from "node:crypto";
import { appendFile, constants, copyFile, open, rename, rm, stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import type { Destination } from "./destination";
import { fileError } from "./failure";
import { writeToDescriptor } from "./standard-streams";

/** What to write, and where. Text is written in UTF-8. */
export type Writing = readonly [destination: Destination, content: string | Uint8Array];

/** Writes a new file that has the owner and the mode of `model`, if that exists, and waits until it is on the disk. */
async function writeDraft(draft: string, content: string | Uint8Array, model: string): Promise<void> {
  const old = await stat(model).catch(() => undefined);
  // The new text of a private file is never open to others, not even for a moment.
  const file = await open(draft, "wx", old ? 0o600 : 0o666);
  try {
    await file.writeFile(content);
    if (old) {
      // Only the superuser may give a file away, but others may still keep its group.
      await file.chown(old.uid, old.gid).catch(() => file.chown(-1, old.gid).catch(() => {}));
      await file.chmod(old.mode);
    }
    await file.sync();
  } finally {
    await file.close();
  }
}

/**
 * Replaces each regular file whole, keeping its mode. None is replaced unless all could be written. A device, a pipe or
 * an open file is appended to.
 */
export async function writeFiles(writings: readonly Writing[]): Promise<void> {
  const drafts: { name: string; draft: string; path: string }[] = [];
  const attempt = (name: string, step: Promise<void>): Promise<void> =>
    step.catch((error: unknown) => Promise.reject(fileError("write", name, error)));
  try {
    for (const [destination, content] of writings) {
      if (destination.kind !== "file") continue;
      const { name, path } = destination;
      const draft = join(dirname(path), `.tokentree-${randomUUID()}`);
      drafts.push({ name, draft, path });
      await attempt(name, writeDraft(draft, content, path));
    }
    for (const [destination, content] of writings) {
      const { name, kind } = destination;
      if (kind === "stream") await attempt(name, appendFile(destination.path, content));
      if (kind === "open") await attempt(name, writeToDescriptor(destination.descriptor, content));
    }
    for (const { name, draft, path } of drafts) await attempt(name, rename(draft, path));
  } finally {
    await Promise.allSettled(drafts.map(({ draft }) => rm(draft, { force: true })));
  }
}

/** Copies a file to `PATH.orig`, or if that is taken to `PATH.orig.2` and so on, and gives the name of the copy. */
export async function keepCopy(path: string): Promise<string> {
  for (let count = 1; ; count++) {
    const copy = `${path}.orig${count > 1 ? `.${count}` : ""}`;
    try {
      await copyFile(path, copy, constants.COPYFILE_EXCL);
      return copy;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw fileError("keep the source in", copy, error);
    }
  }
}
