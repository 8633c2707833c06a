import type { SyntaxNode } from "../../parse";
import type { Group, Ident, TokenStream } from "../../tokens";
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
  /** Its `#[cfg(…)]` attributes, also those in a `cfg_attr`, to splice before each use of it. It may be empty. */
  readonly cfg: TokenStream;
}

/** A field of a struct, union or variant. */
export interface Field extends Conditional {
  /** The field's name. A field of a tuple has none. */
  readonly name: Ident | undefined;
  readonly type: TokenStream;
}

/** A field in braces. */
export interface NamedField extends Field {
  readonly name: Ident;
}

/** The fields of a struct, union or variant. Once `style` is known to be `"Named"`, each has a name. */
export type Fields =
  | { readonly style: "Named"; readonly fields: readonly NamedField[] }
  | { readonly style: "Tuple" | "Unit"; readonly fields: readonly Field[] };

/** A variant whose fields have this style. */
export interface VariantOf<Style extends FieldStyle> extends Conditional {
  readonly style: Style;
  readonly fields: readonly (Style extends "Named" ? NamedField : Field)[];
  readonly name: Ident;
  /** The expression after `=`. */
  readonly discriminant: TokenStream | undefined;
}

/** A variant of an enum. */
export type Variant = VariantOf<"Named"> | VariantOf<"Tuple" | "Unit">;

/** What every item has. */
export interface AnyItem<Keyword, Name = Ident> extends Annotated {
  readonly keyword: Keyword;
  /** Absent for `impl`, `use` and `extern {…}`. For a macro call, the last segment of its path. */
  readonly name: Name;
  readonly generics: Generics;
}

/** A struct or a union. */
export interface StructItem extends AnyItem<"struct" | "union"> {
  readonly style: FieldStyle;
  readonly fields: readonly Field[];
  readonly variants?: undefined;
  readonly items?: undefined;
}

/** An enum. */
export interface EnumItem extends AnyItem<"enum"> {
  readonly fields?: undefined;
  readonly variants: readonly Variant[];
  readonly items?: undefined;
}

/** An item that is no struct, union or enum. A module or a macro has no more parts than these. */
export interface FieldlessItem<Keyword, Name = Ident> extends AnyItem<Keyword, Name> {
  readonly fields?: undefined;
  readonly variants?: undefined;
  /** The items in its braces, if it is of a kind that has some. */
  readonly items?: readonly Item[] | undefined;
}

/** A parameter of a function. For a bare `...`, the pattern is empty and the type is the dots. */
export interface Parameter extends SyntaxNode {
  readonly attributes: readonly Attribute[];
  readonly pattern: TokenStream;
  readonly type: TokenStream;
}

/** A function or a method. */
export interface FunctionItem extends FieldlessItem<"fn"> {
  /** All from the qualifiers up to the body or the `;`. */
  readonly signature: TokenStream;
  /** Such as `const unsafe extern "C"`. Empty if there are none. */
  readonly qualifiers: TokenStream;
  /** Such as `&mut self` or `self: Rc<Self>`. */
  readonly receiver: TokenStream | undefined;
  /** The parameters other than the receiver. */
  readonly parameters: readonly Parameter[];
  /** The type after `->`. */
  readonly output: TokenStream | undefined;
  /** The block, with its braces. */
  readonly body: Group | undefined;
}

/** An `impl` block. */
export interface ImplItem extends FieldlessItem<"impl", Ident | undefined> {
  /** Such as `unsafe`. Empty if there are none. */
  readonly qualifiers: TokenStream;
  /** What stands before `for`, with the `!` of a negative impl. */
  readonly trait: TokenStream | undefined;
  readonly selfType: TokenStream;
  readonly items: readonly Item[];
}

/** A trait. */
export interface TraitItem extends FieldlessItem<"trait"> {
  /** Such as `unsafe`. Empty if there are none. */
  readonly qualifiers: TokenStream;
  /** What follows the colon, such as `Clone + 'static`. Empty if there is nothing. */
  readonly supertraits: TokenStream;
  readonly items: readonly Item[];
}

/** A `const`, a `static` or a type alias. */
export interface ValueItem<Keyword, Type = TokenStream> extends FieldlessItem<Keyword> {
  /** The declared type, or the type that an alias stands for. */
  readonly type: Type;
  /** What follows the `=`. */
  readonly value: TokenStream | undefined;
}

/** One name that a `use` binds, or one glob. Its tokens are its own part of the innermost braces. */
export interface Import extends SyntaxNode {
  /** The words of the whole path, without `r#`, and without a last `self` or `*`. */
  readonly path: readonly string[];
  /** The name that it binds, or `"*"`. */
  readonly name: string;
  /** Whether the path begins with `::`. */
  readonly absolute: boolean;
}

/** A `use` declaration. */
export interface UseItem extends FieldlessItem<"use", Ident | undefined> {
  readonly imports: readonly Import[];
}

/** Any other item. `extern crate` and `extern {…}` have the keyword `extern`, and a macro call has none. */
export type OtherItem =
  | FunctionItem
  | ImplItem
  | TraitItem
  | UseItem
  | ValueItem<"const" | "static">
  | ValueItem<"type", TokenStream | undefined>
  | FieldlessItem<"mod">
  | FieldlessItem<"extern" | "macro" | "macro_rules" | undefined, Ident | undefined>;

/** A Rust item, told apart by `keyword`. It prints in `quote` as it was written. */
export type Item = StructItem | EnumItem | OtherItem;

/** A Rust file. */
export interface RustFile extends SyntaxNode {
  /** The inner attributes at its top, `//!` comments among them. */
  readonly attributes: readonly Attribute[];
  readonly items: readonly Item[];
}

/** One name in a path, such as `Vec<u8>`. */
export interface PathSegment extends SyntaxNode {
  readonly name: Ident;
  /** All that is in its angle brackets: types, lifetimes, constants, and constraints such as `Item = u8`. */
  readonly arguments: readonly TokenStream[];
}

/** What each kind of type has. */
export type TypeParts =
  | { readonly kind: "Path"; readonly segments: readonly PathSegment[] }
  | { readonly kind: "Reference"; readonly mutable: boolean; readonly element: TokenStream }
  | { readonly kind: "Pointer"; readonly mutable: boolean; readonly element: TokenStream }
  | { readonly kind: "Slice"; readonly element: TokenStream }
  | { readonly kind: "Array"; readonly element: TokenStream; readonly length: TokenStream }
  | { readonly kind: "Tuple"; readonly elements: readonly TokenStream[] }
  | { readonly kind: "Other" };

/** One level of a Rust type, told apart by `kind`. It prints in `quote` as it was written. */
export type RustType = SyntaxNode & TypeParts;
