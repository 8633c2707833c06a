import type { SyntaxNode } from "../../parse";
import type { Ident, TokenStream } from "../../tokens";
import type { Attribute } from "./attribute";
import type { Generics } from "./generics";

/** How the fields of a struct or variant are written: in braces, in parentheses, or not at all. */
export const FieldStyle = Object.freeze({ Named: "Named", Tuple: "Tuple", Unit: "Unit" });
/** The name of a way to write fields. */
export type FieldStyle = keyof typeof FieldStyle;

interface Annotated extends SyntaxNode {
  /** The outer attributes, doc comments among them. */
  readonly attributes: readonly Attribute[];
  /** Such as `pub(crate)`. Empty if there is none. */
  readonly visibility: TokenStream;
}

interface Conditional extends Annotated {
  /**
   * Its `#[cfg(…)]` attributes, also those in a `cfg_attr`, to splice before each use of it. Empty if there are none.
   */
  readonly cfg: TokenStream;
}

/** A field of a struct, union or variant. */
export interface Field extends Conditional {
  /** The field's name. A field of a tuple has none. */
  readonly name: Ident | undefined;
  readonly type: TokenStream;
}

/** The fields of a struct, union or variant. */
export interface Fields {
  readonly style: FieldStyle;
  readonly fields: readonly Field[];
}

/** A variant of an enum. */
export interface Variant extends Conditional, Fields {
  readonly name: Ident;
  /** The expression after `=`. */
  readonly discriminant: TokenStream | undefined;
}

interface AnyItem extends Annotated {
  readonly generics: Generics;
}

/** A struct or a union. */
export interface StructItem extends AnyItem, Fields {
  readonly keyword: "struct" | "union";
  readonly name: Ident;
  readonly variants?: undefined;
}

/** An enum. */
export interface EnumItem extends AnyItem {
  readonly keyword: "enum";
  readonly name: Ident;
  readonly fields?: undefined;
  readonly variants: readonly Variant[];
}

/** Any other item. `extern crate` and `extern {…}` have the keyword `extern`, and a macro call has none. */
export interface OtherItem extends AnyItem {
  readonly keyword:
    | "const"
    | "extern"
    | "fn"
    | "impl"
    | "macro"
    | "macro_rules"
    | "mod"
    | "static"
    | "trait"
    | "type"
    | "use"
    | undefined;
  /** Absent for `impl`, `use` and `extern {…}`. For a macro call, the last segment of its path. */
  readonly name: Ident | undefined;
  readonly fields?: undefined;
  readonly variants?: undefined;
}

/** A Rust item, told apart by `keyword`. It prints in `quote` as it was written. */
export type Item = StructItem | EnumItem | OtherItem;
