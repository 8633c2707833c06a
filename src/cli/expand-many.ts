import { mkdirSync } from "node:fs";
import { dirname } from "node:path";
import { HOST_DIALECTS } from "../expand";
import { destinationOf } from "./destination";
import { fileError } from "./failure";
import { locateMacros } from "./macro-module";
import { checkOutputs, isOutOfDate, outputFiles, refuseToOverwrite } from "./outputs";
import { readInput } from "./read-input";
import { runMacros } from "./run-macros";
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

/** `tokentree expand PATH… --out-dir DIR`. Nothing is written unless every file expands. */
export async function expandMany(request: Request & { command: "expand-many" }): Promise<void> {
  const { paths, outDir, macros, sourceMap, check } = request;
  const { dialect, jsx } = request.input;
  const pairs = filePairs(
    paths,
    outDir,
    HOST_DIALECTS.filter(({ name }) => name === (dialect ?? name)),
  );
  const module = locateMacros(macros);
  const inputs = [];
  for (const { source } of pairs)
    inputs.push({ bytes: await readInput(source), options: { name: source, dialect, jsx } });
  const job = { module, specifier: macros, inputs, wantsMap: sourceMap, wantsLoadedFiles: !check };
  const { files, loadedFiles } = await runMacros(job);

  const outputs = pairs.flatMap(({ source, output }, index) => outputFiles(files[index]!, output, source));
  if (check) return checkOutputs(outputs);
  // A file that is right already keeps its time, so that the tools which watch it have nothing to do.
  const changed = outputs.filter(isOutOfDate);
  for (const folder of new Set(changed.map(([name]) => dirname(name)))) makeFolder(folder);
  const writings = changed.map(([name, text]) => [destinationOf(name), text] as const);
  const destinations = writings.map(([destination]) => destination);
  refuseToOverwrite(
    destinations,
    pairs.map(({ source }) => source),
    "one of the inputs",
  );
  refuseToOverwrite(destinations, [module], "the macro module");
  refuseToOverwrite(destinations, loadedFiles, "a module that the macros import");
  await writeFiles(writings);
}
