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

/** What every bundler's plugin does with a module. */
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
      // A file without macros depends on the module too, which may come to define a name that it uses.
      macros.moduleFiles.forEach((path) => watch(path));
      declared.forEach((path) => watch(resolve(path)));
    }
  };
}
