import { existsSync, readFileSync, statSync } from "node:fs";
import { dataUrlOf, urlOfPath, withMapComment } from "../plugin";
import { printable } from "../source";
import { printCargoDirectives } from "./cargo-directives";
import { type Destination, destinationOf, identityOf } from "./destination";
import { fileError } from "./failure";
import { locateMacros } from "./macro-module";
import { checkOutputs, identityAt, outputFiles, refuseToOverwrite, refuseToShare } from "./outputs";
import { nameOf, readInput } from "./read-input";
import { type ExpandedFile, runMacros } from "./run-macros";
import { Descriptor, print, tell, textForOutput } from "./standard-streams";
import { type Request, UsageError } from "./usage";
import { keepCopy, unchangedFile, writeFiles } from "./write-files";

const STANDARD_OUTPUT: Destination = { name: "the output", kind: "open", descriptor: Descriptor.Output };

/**
 * Whether the destination is the file that was read. Text from a pipe has no file, so its bytes are compared instead.
 */
function holdsSource(destination: Destination, file: string, source: Uint8Array): boolean {
  const identity = identityAt(destination);
  if (identity === undefined) return false;
  const sourceIdentity = identityOf(file === "-" ? Descriptor.Input : file);
  if (sourceIdentity !== undefined || destination.kind !== "file") return identity === sourceIdentity;
  try {
    return statSync(destination.path).size === source.length && readFileSync(destination.path).equals(source);
  } catch (error) {
    throw fileError("read", destination.name, error);
  }
}

function isSameFile(file: string, output: string | undefined): boolean {
  const identity = identityOf(file);
  return identity !== undefined && output !== undefined && identityOf(output) === identity;
}

function hasEarlierOutput(output: string | undefined): boolean {
  return output !== undefined && (existsSync(output) || existsSync(`${output}.map`));
}

function comparedFiles({ check, output, sourceMap }: Request & { command: "expand" }): string[] {
  return check ? [output!, ...(sourceMap ? [`${output}.map`] : [])] : [];
}

/** Macros can take long, and an edit that is saved meanwhile must not be replaced by the expansion of the older text. */
function refuseIfChanged(file: string, source: Uint8Array): void {
  try {
    unchangedFile(file, source);
  } catch (error) {
    throw fileError("write", file, error);
  }
}

/** Writes the code to one destination, with its source map, if it has one, in a comment at the end. */
function writeWithInlineMap(
  target: Destination,
  { code, map }: ExpandedFile,
  sourcePath: string | undefined,
): Promise<void> {
  const inlineMap = map && { ...map, sources: sourcePath ? [urlOfPath(sourcePath)] : map.sources };
  const whole = inlineMap ? withMapComment(code, dataUrlOf(inlineMap)) : code;
  const text = target.kind === "open" ? textForOutput(whole, target.descriptor) : whole;
  return target === STANDARD_OUTPUT ? print([text]) : writeFiles([[target, text]]);
}

/** `tokentree expand`. */
export async function expandFile(request: Request & { command: "expand" }): Promise<void> {
  const { input, macros, imports, output, sourceMap, check, cargo } = request;
  const { file, dialect, jsx } = input;
  if (file !== "-" && existsSync(file) && statSync(file).isDirectory()) {
    throw new UsageError(`cannot read ${file}: it is a folder; to expand the files in it, use --out-dir DIR`);
  }
  const source = await readInput(file);
  const isInPlace = isSameFile(file, output);
  const modules = locateMacros(macros);
  const { files, loadedFiles } = await runMacros({
    module: modules[0],
    specifier: macros,
    imports,
    inputs: [{ bytes: source, options: { name: nameOf(file), dialect, jsx } }],
    wantsMap: sourceMap,
    wantsLoadedFiles: cargo || hasEarlierOutput(output),
  });
  const expanded = files[0]!;
  const { code, map } = expanded;
  let sourcePath = file === "-" ? undefined : file;
  if (cargo) await printCargoDirectives([file, ...comparedFiles(request), ...modules], { files, loadedFiles });
  if (check) return checkOutputs(outputFiles(expanded, output!, sourcePath));

  const target = output === undefined ? STANDARD_OUTPUT : destinationOf(output);
  // A pipe or a device can have no `.map` file beside it, so its source map goes into the code.
  const mapTarget = sourceMap && target.kind === "file" ? destinationOf(`${target.name}.map`) : undefined;
  const destinations = mapTarget ? [mapTarget, target] : [target];
  refuseToOverwrite(destinations, modules, "the macro module");
  refuseToOverwrite(destinations, loadedFiles, "a module that the macros import");

  if (isInPlace) refuseIfChanged(file, source);
  const overwritten = destinations.find((destination) => holdsSource(destination, file, source));
  if (overwritten?.kind === "open") {
    const cause = source.length === 0 ? "the input, which the shell's `>` has emptied" : "the input";
    throw new UsageError(`cannot write ${overwritten.name}: it is ${cause}; to expand a file in place, use -o`);
  }
  if (overwritten && (map || !Buffer.from(code).equals(source))) {
    sourcePath = await keepCopy(overwritten.name);
    await tell(`note: the source is kept in ${printable(sourcePath)}\n`);
  }

  if (mapTarget) {
    const texts = outputFiles(expanded, target.name, sourcePath);
    const writings = destinations.map((destination, index) => [destination, texts[index]![1]] as const);
    refuseToShare(writings);
    return writeFiles(writings);
  }
  return writeWithInlineMap(target, expanded, sourcePath);
}
