// An output folder that lies among the sources may hold sources too, and nothing in a file says whether the command or
// a person wrote it. So the command keeps the names of its outputs in a file beside such a folder.
import { accessSync, constants, existsSync, readFileSync, realpathSync } from "node:fs";
import { basename, dirname, join, relative, sep } from "node:path";
import { destinationOf, identityOf } from "./destination";
import { fileError } from "./failure";
import { isOutOfDate, type OutputFile } from "./outputs";
import { isWithin } from "./source-files";
import { UsageError } from "./usage";
import type { Writing } from "./write-files";

function recordFor(folder: string): string {
  const name = `.${basename(folder)}.tokentree`;
  try {
    accessSync(dirname(folder), constants.W_OK);
    return join(dirname(folder), name);
  } catch {
    // A build may have its sources read-only, and be able to write only in the output folder.
    return join(folder, name);
  }
}

function namesIn(record: string): Set<string> {
  try {
    return new Set(JSON.parse(readFileSync(record, "utf8").trim()) as string[]);
  } catch (error) {
    throw fileError("read", record, error);
  }
}

/**
 * Stops the command if one of `outputs` would replace a file among the sources that it did not write, and gives what to
 * write to the record. `hasExpansions` says whether the folder is seen to hold the work of an earlier run.
 */
export function recordOutputs(
  paths: readonly string[],
  outDir: string,
  outputs: readonly OutputFile[],
  hasExpansions: () => boolean,
): Writing[] {
  const folder = realpathSync.native(outDir);
  if (!paths.some((path) => isWithin(realpathSync.native(path), dirname(folder)))) return [];
  const record = relative(".", recordFor(folder));
  const nameOf = ([path]: OutputFile): string => relative(outDir, path).replaceAll(sep, "/");
  const known = existsSync(record) ? namesIn(record) : new Set(hasExpansions() ? outputs.map(nameOf) : []);
  const foreign = outputs.find((output) => !known.has(nameOf(output)) && identityOf(output[0]) && isOutOfDate(output));
  if (foreign) {
    throw new UsageError(
      `cannot write ${foreign[0]}: it lies among the sources, and ${record} does not list it as an earlier output; ` +
        "delete it if it is one, or choose another --out-dir",
    );
  }
  const names = new Set([...outputs.map(nameOf), ...[...known].filter((name) => existsSync(join(folder, name)))]);
  const text = `${JSON.stringify([...names].sort(), undefined, 2)}\n`;
  return isOutOfDate([record, text]) ? [[destinationOf(record), text]] : [];
}
