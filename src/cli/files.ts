import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { createReadStream } from "node:fs";
import { chmod, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { getSystemErrorMap } from "node:util";
import { DEFAULT_MAX_LENGTH } from "../lexer";
import { UsageError } from "./usage";

/** No text within the lexer's limit takes more, so an endless input need not be read to its end. */
const MAX_BYTES = 3 * DEFAULT_MAX_LENGTH + 3;
const CHUNK = 1 << 16;

function failure(action: string, path: string, error: unknown): UsageError {
  const { errno, message } = error as NodeJS.ErrnoException;
  return new UsageError(`cannot ${action} ${path}: ${getSystemErrorMap().get(errno ?? 0)?.[1] ?? message}`);
}

/** A file's name in messages. */
export function nameOf(file: string): string {
  return file === "-" ? "<stdin>" : file;
}

/** The bytes of a file, or of standard input for `-`. */
export async function readInput(file: string): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let length = 0;
  try {
    for await (const chunk of (file === "-" ? process.stdin : createReadStream(file)) as AsyncIterable<Buffer>) {
      chunks.push(chunk);
      length += chunk.length;
      if (length > MAX_BYTES) break;
    }
  } catch (error) {
    throw failure("read", nameOf(file), error);
  }
  return Buffer.concat(chunks);
}

/** Writes to standard output, no faster than it is read. */
export async function print(texts: Iterable<string>): Promise<void> {
  let pending = "";
  for (const text of texts) {
    pending += text;
    if (pending.length < CHUNK) continue;
    if (!process.stdout.write(pending)) await once(process.stdout, "drain");
    pending = "";
  }
  process.stdout.write(pending);
}

/** Writes a file beside its target, and gives the step that puts it in place. */
async function stage(path: string, text: string, drafts: string[]): Promise<() => Promise<void>> {
  const old = await stat(path).catch(() => undefined);
  if (old?.isDirectory()) throw new Error("it is a directory");
  // A device or a pipe cannot be replaced, and a link is followed.
  if (old && !old.isFile()) return () => writeFile(path, text);
  const target = old ? await realpath(path) : path;
  const draft = join(dirname(target), `.${basename(target).slice(0, 60)}.${randomUUID()}`);
  drafts.push(draft);
  await writeFile(draft, text, { flag: "wx" });
  if (old) await chmod(draft, old.mode);
  return () => rename(draft, target);
}

/** Replaces each file whole. None is touched unless all could be written. */
export async function replaceFiles(files: readonly (readonly [path: string, text: string])[]): Promise<void> {
  const drafts: string[] = [];
  const attempt = <T>(path: string, step: Promise<T>): Promise<T> =>
    step.catch((error: unknown) => Promise.reject(failure("write", path, error)));
  try {
    const steps = [];
    for (const [path, text] of files) steps.push({ path, commit: await attempt(path, stage(path, text, drafts)) });
    for (const { path, commit } of steps) await attempt(path, commit());
  } finally {
    await Promise.allSettled(drafts.map((draft) => rm(draft, { force: true })));
  }
}
