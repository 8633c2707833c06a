import type { SyntaxNode } from "../../parse";
import type { Comment, Group, Ident, Literal, LiteralOf, TokenStream } from "../../tokens";

/** A member of a TypeScript interface, object type, class or enum. */
export interface Member extends SyntaxNode {
  /** The members of an enum are properties. `call`, `new` and `index` are signatures, and `block` is `static {…}`. */
  readonly kind: "property" | "method" | "get" | "set" | "constructor" | "call" | "new" | "index" | "block";
  /**
   * A word, a string or a number; the brackets of a computed name; or a `None` group for `#name`.
   * Signatures, constructors and blocks have none.
   */
  readonly name: Ident | Literal | Group | undefined;
  /** Such as `readonly`, `static` and `private`, in the order of the text. */
  readonly modifiers: readonly string[];
  /** Whether a `?` follows the name. */
  readonly optional: boolean;
  /** What follows the `:`. For a member with parameters, that is the type of its result. */
  readonly type: TokenStream | undefined;
  /** What follows the `=`. */
  readonly value: TokenStream | undefined;
  /** The comments before the member, except those that end an earlier line of code. */
  readonly comments: readonly Comment[];
}

/** One type parameter of a TypeScript declaration. */
export interface TypeParameter extends SyntaxNode {
  readonly name: Ident;
  /** What follows `extends`. */
  readonly constraint: TokenStream | undefined;
  /** What follows the `=`. */
  readonly default: TokenStream | undefined;
}

/** A TypeScript `interface`, `type`, `class` or `enum`. It prints in `quote` as it was written. */
export interface Declaration extends SyntaxNode {
  readonly keyword: "interface" | "type" | "class" | "enum";
  readonly name: Ident;
  /** Whether it has `export` or `export default`. */
  readonly exported: boolean;
  readonly typeParameters: readonly TypeParameter[];
  /** The types that an interface extends, or the base of a class. Their members are not among `members`. */
  readonly extends: readonly TokenStream[];
  /** An alias has members only if all of its type is one `{…}` that is no mapped type. */
  readonly members: readonly Member[];
  /** The type that an alias stands for. */
  readonly type: TokenStream | undefined;
}

/** An attribute of a JSX element, or a spread among its attributes. */
export interface JsxAttribute extends SyntaxNode {
  /** Such as `aria-label`. A spread has none. */
  readonly name: string | undefined;
  /** The string, the element, or the expression in the braces without any `...`. A name alone has none. */
  readonly value: TokenStream | undefined;
}

/** A JSX element or fragment. It prints in `quote` as it was written. */
export interface JsxElement extends SyntaxNode {
  /** Such as `div`, `a.B` or `my-tag`. That of a fragment is `""`. */
  readonly name: string;
  readonly attributes: readonly JsxAttribute[];
  /** Elements, text, and groups in braces. The text that only breaks a line is among them. */
  readonly children: readonly (JsxElement | LiteralOf<"JsxText"> | Group)[];
}
