export {
  type AttributeMacro,
  type DeriveFunction,
  type DeriveMacro,
  expand,
  type ExpandOptions,
  type ExpandResult,
  type Macro,
  type MacroContext,
  type MacroOutput,
  type Macros,
  type SourceMap,
} from "../expand";
