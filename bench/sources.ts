import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** A small Rust file of the usual kind. */
export const SAMPLE = readFileSync(join(__dirname, "input/sample.rs"), "utf8");

/** The text of every `.rs` file below a folder; without one, copies of the sample at the size of an average file. */
export function readRustSources(directory: string | undefined): string[] {
  if (directory === undefined) return Array<string>(300).fill(SAMPLE.repeat(4));
  return readdirSync(directory, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && entry.name.endsWith(".rs"))
    .map((entry) => readFileSync(join(entry.parentPath, entry.name), "utf8"));
}
