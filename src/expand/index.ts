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
export type { SourceMap } from "./source-map";
