import { chmodSync, mkdirSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { HOST_DIALECTS } from "../expand";
import { printCargoDirectives } from "./cargo-directives";
import { type Destination, destinationOf } from "./destination";
import { fileError } from "./failure";
import { locateMacros } from "./macro-module";
import { recordOutputs } from "./output-record";
import { checkOutputs, isOutOfDate, outputFiles, refuseToOverwrite, refuseToShare } from "./outputs";
import { readInput } from "./read-input";
import { type Job, runMacros } from "./run-macros";
import { filePairs } from "./source-files";
import type { Request } from "./usage";
import { writeFiles } from "./write-files";

function makeFolder(path: string): void {
  try {
    mkdirSync(path, { recursive: true });
  } catch (error) {
    throw fileError("make the folder", path, error);
  }
}

/** Gives an output the mode of its source, which may have changed though the text has not. */
function followMode(destination: Destination, mode: number): void {
  try {
    if (destination.kind === "file" && (statSync(destination.path).mode & 0o777) !== mode)
      chmodSync(destination.path, mode);
  } catch {
    // The text is right, and only a file's owner may change its mode.
  }
}

/** `tokentree expand PATH… --out-dir DIR`. Nothing is written unless every file expands. */
export async function expandMany(request: Request & { command: "expand-many" }): Promise<void> {
  const { paths, outDir, macros, imports, sourceMap, check, cargo } = request;
  const { dialect, jsx } = request.input;
  const pairs = filePairs(
    paths,
    outDir,
    HOST_DIALECTS.filter(({ name }) => name === (dialect ?? name)),
  );
  const modules = locateMacros(macros);
  const inputs: (Job["inputs"][number] & { bytes: Buffer })[] = [];
  for (const { source } of pairs)
    inputs.push({ bytes: await readInput(source), options: { name: source, dialect, jsx } });
  const job = {
    module: modules[0],
    specifier: macros,
    imports,
    inputs,
    wantsMap: sourceMap,
    wantsLoadedFiles: cargo || !check,
  };
  const { files, loadedFiles } = await runMacros(job);

  const bySource = pairs.map(({ source, output }, index) => outputFiles(files[index]!, output, source));
  const outputs = bySource.flat();
  if (cargo) {
    // The folders are named too, so that a new file in one is noticed.
    const read = [...paths, ...pairs.map(({ source }) => source), ...(check ? outputs.map(([name]) => name) : [])];
    await printCargoDirectives([...read, ...modules], { files, loadedFiles });
  }
  if (check) return checkOutputs(outputs);
  for (const folder of new Set(outputs.map(([name]) => dirname(name)))) makeFolder(folder);
  // A map holds the source's text, so it is as private as the source, but it is no program.
  const all = pairs.flatMap(({ output, mode }, index) =>
    bySource[index]!.map(([name, text]) => [destinationOf(name), text, name === output ? mode : mode & 0o666] as const),
  );
  refuseToShare(all);
  // A file that is right already keeps its time, so that the tools which watch it have nothing to do.
  const writings = all.filter(([{ name }, text]) => isOutOfDate([name, text]));
  const destinations = writings.map(([destination]) => destination);
  refuseToOverwrite(
    destinations,
    pairs.map(({ source }) => source),
    "one of the inputs",
  );
  refuseToOverwrite(destinations, modules, "the macro module");
  refuseToOverwrite(destinations, loadedFiles, "a module that the macros import");
  const hasExpansions = (): boolean =>
    bySource.some(
      (own, index) => !isOutOfDate(own.at(-1)!) && !inputs[index]!.bytes.equals(Buffer.from(files[index]!.code)),
    );
  await writeFiles([...recordOutputs(paths, outDir, outputs, hasExpansions), ...writings]);
  for (const [destination, , mode] of all) followMode(destination, mode);
}
