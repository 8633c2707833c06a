export { HOST_DIALECTS } from "./macros/dialect";
export { expand, type ExpandResult, expandSync, expandSyncWith, expandWith } from "./expand";
export type {
  AttributeMacro,
  DeclarationDerive,
  DeriveFunction,
  DeriveMacro,
  ExpandOptions,
  HostOptions,
  ImportedMacro,
  ImportedMacroContext,
  Macro,
  MacroContext,
  MacroDefinition,
  MacroOutput,
  Macros,
  TemplateMacro,
} from "./macros/options";
export { macro } from "./macros/definition";
export { ImportSelection } from "./imports/selection";
export { Registry } from "./macros/registry";
export type { SourceMap } from "./placing/source-map";
