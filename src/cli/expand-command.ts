import { basename, dirname, relative, sep } from "node:path";
import { expand } from "../expand";
import { printable } from "../source";
import { nameOf, print, readInput, replaceFiles } from "./files";
import { loadMacros } from "./macro-module";
import type { Request } from "./usage";

function withMapComment(code: string, url: string): string {
  const newline = code.includes("\r\n") ? "\r\n" : "\n";
  return `${code}${code.endsWith("\n") ? "" : newline}//# sourceMappingURL=${url}${newline}`;
}

/** A file gets the bytes as they are, but on a terminal the input's control characters must stay text. */
function forStandardOutput(code: string): string {
  return process.stdout.isTTY ? code.replace(/^\ufeff/, "").replace(/(?:(?!\r\n)[^\t\n])+/g, printable) : code;
}

/** `tokentree expand`. */
export async function expandFile({ input, macros, output, sourceMap }: Request & { command: "expand" }): Promise<void> {
  const { file, dialect, jsx } = input;
  const result = await expand(await readInput(file), {
    ...(await loadMacros(macros)),
    name: nameOf(file),
    dialect,
    jsx,
  });
  if (output === undefined) {
    const url = (): string =>
      `data:application/json;base64,${Buffer.from(JSON.stringify(result.map)).toString("base64")}`;
    return print([forStandardOutput(sourceMap ? withMapComment(result.code, url()) : result.code)]);
  }
  if (!sourceMap) return replaceFiles([[output, result.code]]);
  const source = file === "-" ? nameOf(file) : relative(dirname(output), file).replaceAll(sep, "/");
  const map = { ...result.map, file: basename(output), sources: [source] };
  return replaceFiles([
    [`${output}.map`, `${JSON.stringify(map)}\n`],
    [output, withMapComment(result.code, encodeURIComponent(`${basename(output)}.map`))],
  ]);
}
