import { readFileSync } from "node:fs";
import { relative, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { decode } from "@jridgewell/sourcemap-codec";
import type { SourceMap } from "../../expand";
import { Source } from "../../source";
import { inputText } from "../../tokens";
import { identityOf } from "../destination";
import { isWithin } from "../source-files";
import { Origins } from "./origins";

/** A file that names a source map. It has `origins` if the map can be used, and a `warning` if something is amiss. */
export interface MappedFile {
  readonly origins?: Origins;
  readonly warning?: string;
}

const MAP_LINK = /^\/\/# sourceMappingURL=(\S+)\s*$/;
const INLINE_MAP = /^data:application\/json[^,]*;base64,/;

/** The bytes of a regular file. Reading a pipe or a device might never end. */
function bytesOf(path: string): Buffer | undefined {
  try {
    return identityOf(path) === undefined ? undefined : readFileSync(path);
  } catch {
    return undefined;
  }
}

function hasText(path: string, text: string): boolean {
  try {
    return inputText(bytesOf(path) ?? "", {}) === text.replace(/^\ufeff/, "");
  } catch {
    return false;
  }
}

function originsOf(code: Source, source: Source, mappings: string): Origins {
  const starts: number[] = [];
  const targets: number[] = [];
  for (const [line, segments] of decode(mappings).entries()) {
    for (const [column, , sourceLine, sourceColumn] of segments) {
      if (sourceLine === undefined) continue;
      starts.push(code.lines.offsetOf(line + 1) + column);
      targets.push(source.lines.offsetOf(sourceLine + 1) + sourceColumn!);
    }
  }
  // A map does not say which text it was made for. But after nearly any edit, some of its places start no token.
  const startsToken = ({ text }: Source, offset: number): boolean =>
    /\S/.test(text[offset] ?? "") && !/^\w\w$/.test(text.slice(offset - 1, offset + 1));
  const fits = starts.every((start, index) => startsToken(code, start) && targets[index]! < source.text.length);
  if (!fits || starts.length === 0) throw new Error("it was made for another text");
  return new Origins(code, source, starts, targets);
}

function readMap(code: Source, path: string, link: string): MappedFile {
  const isInline = INLINE_MAP.test(link);
  // The command writes the path of the source from the folder of a map's file, but for an inline map as it was given.
  const base = isInline ? pathToFileURL(resolve("index")) : new URL(link, pathToFileURL(path));
  const json = isInline ? Buffer.from(link.replace(INLINE_MAP, ""), "base64") : bytesOf(fileURLToPath(base));
  if (!json) throw new Error("it is missing");
  const { sources, sourcesContent, mappings } = JSON.parse(json.toString().trim()) as Partial<SourceMap>;
  const text = sourcesContent?.[0];
  if (sources?.length !== 1 || typeof text !== "string" || typeof mappings !== "string") {
    throw new Error("it is not one of tokentree's");
  }
  const sourcePath = fileURLToPath(new URL(sources[0]!, base));
  const name = isWithin(".", sourcePath) ? relative(".", sourcePath) : sourcePath;
  const origins = originsOf(code, new Source(name, text), mappings);
  return hasText(sourcePath, text) ? { origins } : { origins, warning: `${name} has changed since it was expanded` };
}

/** The file at `path`, which the compiler calls `name`, if its last line leads to a source map. */
export function readMappedFile(path: string, name: string): MappedFile | undefined {
  const text = bytesOf(path)?.toString() ?? "";
  const link = MAP_LINK.exec(text.slice(text.lastIndexOf("//# sourceMappingURL=")))?.[1];
  if (link === undefined) return undefined;
  try {
    return readMap(new Source(name, text), path, link);
  } catch (error) {
    return { warning: `cannot use the source map of ${name}: ${(error as Error).message}` };
  }
}
