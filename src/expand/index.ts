export { HOST_DIALECTS } from "./dialect";
export { expand, type ExpandResult, expandSync, expandSyncWith, expandWith } from "./expand";
export type {
  AttributeMacro,
  DeclarationDerive,
  DeriveFunction,
  DeriveMacro,
  ExpandOptions,
  Macro,
  MacroContext,
  MacroOutput,
  Macros,
  TemplateMacro,
} from "./options";
export { Registry } from "./registry";
export type { SourceMap } from "./source-map";
