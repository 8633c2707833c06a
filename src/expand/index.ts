export { HOST_DIALECTS } from "./macros/dialect";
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
} from "./macros/options";
export { Registry } from "./macros/registry";
export type { SourceMap } from "./placing/source-map";
