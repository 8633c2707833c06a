export { HOST_DIALECTS, lexFile } from "./dialect";
export { expand, type ExpandResult } from "./expand";
export type {
  AttributeMacro,
  DeriveFunction,
  DeriveMacro,
  ExpandOptions,
  Macro,
  MacroContext,
  MacroOutput,
  Macros,
} from "./options";
export { Registry } from "./registry";
export type { SourceMap } from "./source-map";
