import { resolve } from "node:path";
import type { ExpandResult } from "../expand";
import { buildFaultOf } from "./faults";
import { scriptNameOf } from "./module-ids";
import type { ProjectMacros } from "./project-macros";

/** Expands one of a bundler's modules, and tells `watch` of each file that the outcome depends on. */
export type ExpandModule = (
  code: string,
  id: string,
  watch: (path: string) => void,
) => Promise<ExpandResult | undefined>;

/** Makes the function with which every bundler's plugin expands a module. */
export function expanderOf(macros: ProjectMacros): ExpandModule {
  return async (code, id, watch) => {
    const name = scriptNameOf(id);
    if (name === undefined) return undefined;
    const declared = new Set<string>();
    try {
      return await macros.expand(code, name, declared);
    } catch (error) {
      throw buildFaultOf(error);
    } finally {
      // Even a file without invocations depends on the macro module, since an edit there may register a name that the
      // file uses.
      macros.moduleFiles.forEach((path) => watch(path));
      declared.forEach((path) => watch(resolve(path)));
    }
  };
}
