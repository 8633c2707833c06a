import { fstatSync, writeSync } from "node:fs";
import { Socket } from "node:net";
import { setTimeout } from "node:timers/promises";
import { isatty } from "node:tty";
import { printable } from "../source";
import { fileError } from "./failure";

/** The numbers of the files that every process has open. */
export const enum Descriptor {
  Input = 0,
  Output = 1,
  Error = 2,
}

const CHUNK = 1 << 16;

/** Whoever reads the output, such as `head`, stopped before its end. */
export class ClosedPipe extends Error {}

function writeToSocket(socket: Socket, bytes: Uint8Array): Promise<void> {
  // Node gives a write error to the callback and also emits it, which would crash the process if no one listened.
  if (socket.listenerCount("error") === 0) socket.on("error", () => {});
  return new Promise((resolve, reject) => socket.write(bytes, (error) => (error ? reject(error) : resolve())));
}

/** Writes all of `content` to an open file, pipe or terminal, from where it stands, or fails. */
export async function writeToDescriptor(descriptor: Descriptor, content: string | Uint8Array): Promise<void> {
  const bytes = typeof content === "string" ? Buffer.from(content) : content;
  const socket = (): Socket | undefined => {
    const stream =
      descriptor === Descriptor.Output ? process.stdout : descriptor === Descriptor.Error && process.stderr;
    return stream instanceof Socket ? stream : undefined;
  };
  // Node's streams are slow to load, and the one for a file does not notice when only a part fits on the disk. So they
  // serve only for the console of Windows, which takes no UTF-8, and for a pipe that is full and will not wait.
  if (process.platform === "win32" && socket()) return writeToSocket(socket()!, bytes);
  for (let written = 0; written < bytes.length;) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
      if (socket()) return writeToSocket(socket()!, bytes.subarray(written));
      await setTimeout(1);
    }
  }
}

const terminals: boolean[] = [];

/** Whether a descriptor that the command was given is a terminal. A file or a pipe is told without loading `node:tty`. */
export function isTerminal(descriptor: number): boolean {
  return (terminals[descriptor] ??= fstatSync(descriptor).isCharacterDevice() && isatty(descriptor));
}

/** Writes to standard output, no faster than it is read. It resolves only if every byte was taken. */
export async function print(texts: Iterable<string>): Promise<void> {
  const flush = (text: string): Promise<void> =>
    writeToDescriptor(Descriptor.Output, text).catch((error: NodeJS.ErrnoException) => {
      throw error.code === "EPIPE" ? new ClosedPipe() : fileError("write", "the output", error);
    });
  let pending = "";
  for (const text of texts) {
    pending += text;
    if (pending.length < CHUNK) continue;
    await flush(pending);
    pending = "";
  }
  if (pending !== "") await flush(pending);
}

/** Writes to standard error. If that fails there is nowhere left to say so, and the command goes on. */
export async function tell(text: string): Promise<void> {
  await writeToDescriptor(Descriptor.Error, text).catch(() => {});
}

/** A value as JSON on one line. JSON itself leaves some control characters as they are. */
export function jsonLine(value: unknown): string {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(value).replace(/[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu, escape);
}

/**
 * Escapes control characters if the output is a terminal, which would obey them. A file or a pipe gets the text as it
 * is.
 */
export function textForOutput(text: string, descriptor: number = Descriptor.Output): string {
  return isTerminal(descriptor) ? text.replace(/^\ufeff/, "").replace(/(?:(?!\r\n)[^\t\n])+/g, printable) : text;
}
