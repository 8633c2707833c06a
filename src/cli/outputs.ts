import { readFileSync } from "node:fs";
import { basename, dirname, relative } from "node:path";
import { urlOfPath, withMapComment } from "../plugin";
import { printable } from "../source";
import { type Destination, identityOf } from "./destination";
import { Failure, fileError, Status } from "./failure";
import type { ExpandedFile } from "./run-macros";
import { UsageError } from "./usage";
import type { Writing } from "./write-files";

/** An output file's name, and the text that it should have. */
export type OutputFile = readonly [name: string, text: string];

/** The `identityOf` the file at a destination, if there is such a file. */
export function identityAt(destination: Destination): string | undefined {
  return identityOf(destination.kind === "open" ? destination.descriptor : destination.path);
}

/** Stops the command if a destination is one of `files`, under any name. `what` says what those are. */
export function refuseToOverwrite(destinations: readonly Destination[], files: readonly string[], what: string): void {
  const identities = new Set(files.map(identityOf).filter((identity) => identity !== undefined));
  const clash = destinations.find((destination) => identities.has(identityAt(destination)!));
  if (clash) throw new UsageError(`cannot write ${clash.name}: it is ${what}`);
}

/** The files that hold an expansion: its map, if it has one, and then its code. */
export function outputFiles({ code, map }: ExpandedFile, output: string, sourcePath: string | undefined): OutputFile[] {
  if (!map) return [[output, code]];
  const sources = sourcePath ? [urlOfPath(relative(dirname(output), sourcePath))] : map.sources;
  return [
    [`${output}.map`, `${JSON.stringify({ ...map, file: basename(output), sources })}\n`],
    [output, withMapComment(code, urlOfPath(`${basename(output)}.map`))],
  ];
}

/** Whether a file is missing, or has another text than it should. */
export function isOutOfDate([name, text]: OutputFile): boolean {
  // Reading a pipe or a device might never end.
  if (identityOf(name) === undefined) return true;
  try {
    return !readFileSync(name).equals(Buffer.from(text));
  } catch (error) {
    throw fileError("read", name, error);
  }
}

/** `--check`: fails with the names of the files that are out of date. */
export function checkOutputs(files: readonly OutputFile[]): void {
  const lines = files.filter(isOutOfDate).map(([name]) => {
    return `error: ${printable(name)} is ${identityOf(name) === undefined ? "missing" : "out of date"}\n`;
  });
  if (lines.length > 0) throw new Failure(Status.FaultyInput, lines.join(""));
}

/** Stops the command if two writings with different texts go to one file, where the later would replace the earlier. */
export function refuseToShare(writings: readonly Writing[]): void {
  const byPath = new Map<string, Writing>();
  for (const writing of writings) {
    const [destination, text] = writing;
    if (destination.kind !== "file") continue;
    const other = byPath.get(destination.path);
    if (other && other[1] !== text)
      throw new UsageError(`cannot write ${destination.name}: it is the same file as ${other[0].name}`);
    byPath.set(destination.path, writing);
  }
}
