import { closeSync, createReadStream, openSync, readFileSync, readSync } from "node:fs";
import { DEFAULT_MAX_LENGTH } from "../lexer";
import { fileError } from "./failure";

/** No text within the lexer's limit takes more bytes than this, so an endless input need not be read to its end. */
const MAX_BYTES = 3 * DEFAULT_MAX_LENGTH + 3;

/** A file's name in messages. */
export function nameOf(file: string): string {
  return file === "-" ? "<stdin>" : file;
}

/** The bytes of a file, or of standard input for `-`. */
export async function readInput(file: string): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let length = 0;
  try {
    for await (const chunk of (file === "-" ? process.stdin : createReadStream(file)) as AsyncIterable<Buffer>) {
      chunks.push(chunk);
      length += chunk.length;
      if (length > MAX_BYTES) break;
    }
  } catch (error) {
    throw fileError("read", nameOf(file), error);
  }
  return Buffer.concat(chunks);
}

const borrowed = Buffer.allocUnsafeSlow(1 << 20);

/**
 * The bytes of a regular file, which are valid until the next call. For the many small files of a folder, one buffer and
 * no stream is several times faster than `readInput`.
 */
export function borrowBytes(file: string): Buffer {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file, "r");
    for (let length = 0; length < borrowed.length;) {
      const count = readSync(descriptor, borrowed, length, borrowed.length - length, null);
      if (count === 0) return borrowed.subarray(0, length);
      length += count;
    }
    return readFileSync(file);
  } catch (error) {
    throw fileError("read", file, error);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
