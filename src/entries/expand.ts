/**
 * Running macros over a file.
 *
 * @module tokentree/expand
 */

export {
  type AttributeMacro,
  type DeclarationDerive,
  type DeriveFunction,
  type DeriveMacro,
  expand,
  type ExpandOptions,
  type ExpandResult,
  expandSync,
  type ImportedMacro,
  type ImportedMacroContext,
  macro,
  type Macro,
  type MacroContext,
  type MacroDefinition,
  type MacroOutput,
  type Macros,
  type SourceMap,
  type TemplateMacro,
} from "../expand";
