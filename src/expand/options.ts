import type { Item } from "../languages/rust-syntax";
import type { Span } from "../source";
import type { Replacement, TokenStream, ToTokens } from "../tokens";

/** What a macro is told about its invocation. */
export interface MacroContext {
  /** The invocation: all of `name!(…)`, the attribute, or the name in `#[derive(…)]`. */
  readonly span: Span;
  /** The language of the file. Output in the other one is respelled. */
  readonly dialect: "rust" | "typescript";
}

/** The tokens that a macro gives, now or later. */
export type MacroOutput = Replacement | ToTokens | PromiseLike<Replacement | ToTokens>;

/** Replaces `name!(…)`, `name![…]`, `name!{…}` or, in TypeScript, `` name`…` ``. */
export type Macro = (input: TokenStream, context: MacroContext) => MacroOutput;

/** Replaces an item. `args` is the inside of the attribute's group, and `item` lacks that attribute. */
export type AttributeMacro = (args: TokenStream, item: TokenStream, context: MacroContext) => MacroOutput;

/** Gives what is added after a struct, enum or union. */
export type DeriveFunction = (item: Item, context: MacroContext) => MacroOutput;

/** A derive, with the names of its helper attributes. Those are removed afterwards, unless another derive owns them too. */
export type DeriveMacro =
  DeriveFunction | { readonly attributes?: readonly string[] | undefined; readonly expand: DeriveFunction };

/** Macros by name. A name may be a path, such as `my::route`. This is what a macro module exports. */
export interface Macros {
  readonly macros?: Readonly<Record<string, Macro>> | undefined;
  /** Rust only. */
  readonly attributes?: Readonly<Record<string, AttributeMacro>> | undefined;
  /** Rust only. */
  readonly derives?: Readonly<Record<string, DeriveMacro>> | undefined;
}

/** Options for `expand`. */
export interface ExpandOptions extends Macros {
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
