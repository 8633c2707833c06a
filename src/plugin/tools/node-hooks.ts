// The hooks for ES modules. Node runs them in a thread of their own, which loads the macros for itself.
import type { LoadHook } from "node:module";
import { fileURLToPath } from "node:url";
import type { BuildOptions } from "../core/options";
import { ProjectMacros } from "../core/project-macros";
import { wholeFile } from "../files/module-ids";
import { dataUrlOf, withMapComment } from "../reporting/map-links";
import { compiledTooEarly, isAsWritten, mapForNode, sourceToExpand } from "./node-files";

let macros: ProjectMacros;

/** Takes what `register` was given. */
export function initialize({ options, root }: { options: BuildOptions; root: string }): void {
  macros = new ProjectMacros(options).setRoot(root);
}

/** Expands an ES module. */
export const load: LoadHook = async (url, context, nextLoad) => {
  const loaded = await nextLoad(url, context);
  // CommonJS comes without a source, and goes on to the hooks of `require`.
  if (!url.startsWith("file:") || !loaded.source || !/^(?:module|commonjs)/.test(loaded.format ?? "")) return loaded;
  const path = fileURLToPath(url);
  const source = sourceToExpand(macros, path);
  const expanded = source === undefined ? undefined : await macros.expand(source, wholeFile(path));
  if (!expanded) return loaded;
  const code = typeof loaded.source === "string" ? loaded.source : new TextDecoder().decode(loaded.source);
  if (!isAsWritten(code, source!)) throw compiledTooEarly(path, source!, expanded);
  return { ...loaded, source: withMapComment(expanded.code, dataUrlOf(mapForNode(expanded.map, path))) };
};
