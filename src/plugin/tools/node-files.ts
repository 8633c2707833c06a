// What the hooks for CommonJS and for ES modules share.
import { readFileSync } from "node:fs";
import { extname } from "node:path";
import { pathToFileURL } from "node:url";
import type { ProjectMacros } from "../core/project-macros";
import type { ExpandedCode } from "../core/scripts";
import { kindOf } from "../files/file-filter";
import { SCRIPT } from "../files/module-ids";
import { loadingMacros } from "../loading/loaded-modules";
import { type BuildFault, unusedExpansion } from "../reporting/faults";

/** The text of a file that Node is about to run, if it is to be expanded. */
export function sourceToExpand(macros: ProjectMacros, path: string): string | undefined {
  // A command's file often has no ending.
  const isScript = SCRIPT.test(path) || extname(path) === "";
  if (!isScript || loadingMacros.getStore() || !macros.takes(path) || kindOf(path) !== "file") return undefined;
  return readFileSync(path, "utf8");
}

/** Whether a hook was handed a file as it was written. Some loaders drop its byte-order mark. */
export function isAsWritten(code: string, source: string): boolean {
  return code.replace(/^\ufeff/, "") === source.replace(/^\ufeff/, "");
}

/** The fault for a file that reached us compiled. A compiler turns `m!()` into `m()`, which we cannot tell from a call. */
export function compiledTooEarly(path: string, source: string, expanded: ExpandedCode): BuildFault {
  const help = "register tokentree before ts-node, tsx or any other loader; tsx lets it see only ES modules";
  return unusedExpansion(path, source, expanded.code, "another loader has compiled the file first", help);
}

/** A map as Node reads it, which takes `sources` for URLs. */
export function mapForNode(map: object, path: string): object {
  return { ...map, sources: [pathToFileURL(path).href] };
}
