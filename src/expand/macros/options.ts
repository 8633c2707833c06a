import type { Item } from "../../languages/rust-syntax";
import type { Declaration } from "../../languages/typescript-syntax";
import type { Span } from "../../source";
import type { Dialect, Ident, Replacement, TokenStream, ToTokens } from "../../tokens";

/** What a macro is told about its invocation. */
export interface MacroContext {
  /** The invocation: all of `name!(…)`, the attribute, or the name in `#[derive(…)]` or after `@derive`. */
  readonly span: Span;
  /** The language of the file. Output in the other one is respelled. */
  readonly dialect: "rust" | "typescript";
  /** What stands between the angle brackets of `` name<…>`…` `` or `name!<…>(…)`, if there are any. */
  readonly typeArguments: TokenStream | undefined;
  /**
   * Makes a name that starts like `hint`, and that neither the file nor another expansion has. The names are the same
   * on every run.
   */
  readonly fresh: (hint?: string) => Ident;
  /** Declares a file that the output depends on, so that a build is done again when it changes. */
  readonly addDependency: (path: string) => void;
}

/** What a macro that was made by `macro` is told about its invocation. */
export interface ImportedMacroContext extends MacroContext {
  /** Whether the invocation ends in arguments or in a template. */
  readonly form: "call" | "template";
  /** The members after the macro's name: `["div"]` for `` styled.div`…` ``. */
  readonly path: readonly string[];
  /**
   * A name for an export of a module, which is imported once at the top of the file. `name` may be `"default"` or `"*"`,
   * and `specifier` is read as if it stood in that file. If the export is a macro, its invocations are expanded.
   */
  readonly import: (name: string, specifier: string) => Ident;
  /** A name that means what it would if the user had typed it in place of the invocation. */
  readonly callSite: (name: string) => Ident;
}

/** The tokens that a macro gives, now or later. */
export type MacroOutput = Replacement | ToTokens | PromiseLike<Replacement | ToTokens>;

/** Replaces `name!(…)`, `name![…]`, `name!{…}` or, in TypeScript, `` name`…` ``. */
export type Macro = (input: TokenStream, context: MacroContext) => MacroOutput;

/** A macro whose template, or one string, is in another language than the file. */
export interface TemplateMacro {
  /** Lexes the template's value. With `"text"`, the input is its `TemplateText` and `Substitution` tokens. */
  readonly dialect: Pick<Dialect, "lexInside"> | "text";
  /** Takes the text as it is written, as `String.raw` does, so that a backslash is the other language's own. */
  readonly raw?: boolean | undefined;
  /** Gives the tokens that replace the invocation. */
  readonly expand: Macro;
}

/** Replaces an invocation of a macro that is imported. */
export type ImportedMacro = (input: TokenStream, context: ImportedMacroContext) => MacroOutput;

/** What `macro` takes. */
export type MacroDefinition = ImportedMacro | (Omit<TemplateMacro, "expand"> & { readonly expand: ImportedMacro });

/** Replaces an item. `args` is the inside of the attribute's group, and `item` lacks that attribute. */
export type AttributeMacro = (args: TokenStream, item: TokenStream, context: MacroContext) => MacroOutput;

/** Gives what is added after a struct, enum or union. */
export type DeriveFunction = (item: Item, context: MacroContext) => MacroOutput;

/** A derive, with the names of its helper attributes. Those are removed afterwards, unless another derive owns them too. */
export type DeriveMacro =
  DeriveFunction | { readonly attributes?: readonly string[] | undefined; readonly expand: DeriveFunction };

/** A derive for TypeScript, which `@derive` in a doc comment invokes. */
export interface DeclarationDerive {
  /** Gives the statements that are added after an interface, type alias, class or enum. */
  readonly declaration: (declaration: Declaration, context: MacroContext) => MacroOutput;
}

/** Macros by name. A name may be a path, such as `my::route`. This is what a macro module exports. */
export interface Macros {
  /** The macros that are invoked as `name!(…)` or as a tagged template. */
  readonly macros?: Readonly<Record<string, Macro | TemplateMacro>> | undefined;
  /** Attribute macros, which only Rust has. */
  readonly attributes?: Readonly<Record<string, AttributeMacro>> | undefined;
  /** A derive that has both `expand` and `declaration` serves both languages. */
  readonly derives?: Readonly<Record<string, DeriveMacro | DeclarationDerive>> | undefined;
  /**
   * How many tokens of output one invocation may lead to before it counts as endless. It may also lead to a fifth as
   * many further invocations. The default is 5,000,000, which is also the least.
   */
  readonly maxWork?: number | undefined;
}

/** Options for `expand`. */
export interface ExpandOptions extends Macros {
  /**
   * The modules whose macros a TypeScript file may import: their exports by specifier, or a function that gives those.
   * It gives `undefined` for any other module, and for `expand` it may give a promise.
   */
  readonly imports?: Readonly<Record<string, unknown>> | ((specifier: string) => unknown) | undefined;
  /** The file name, in messages and in the map. A JavaScript or TypeScript ending picks that dialect. */
  readonly name?: string | undefined;
  /** The language of the text, whatever its name. */
  readonly dialect?: "rust" | "typescript" | undefined;
  /** As for `lex`. */
  readonly jsx?: boolean | undefined;
  /** As for `lex`. */
  readonly maxDepth?: number | undefined;
  /** As for `lex`. */
  readonly maxLength?: number | undefined;
}

/** What a plugin or the command can tell the expander besides. */
export interface HostOptions extends ExpandOptions {
  /** As for `lex`. */
  readonly start?: number | undefined;
  /** As for `lex`. */
  readonly end?: number | undefined;
  /** Whether a text may import a macro. If it does not, and invokes no registered one, it is not lexed. */
  readonly mayImport?: ((text: string) => boolean) | undefined;
  /** Whether the file is a module of macros itself, and so may export another's. */
  readonly isMacroModule?: boolean | undefined;
  /** The derives of other plugins in the same build, which are left for those to run. */
  readonly otherDerives?: ReadonlySet<string> | undefined;
  /** Is filled with the names under which the file imports macros. */
  readonly importedNames?: Set<string> | undefined;
}
