import type { Attribute } from "../../languages/rust-syntax";
import type { Span } from "../../source";
import type { Ident, TokenStream } from "../../tokens";
import type { Value } from "../values/value";

/** `f(…)`, at the end of a path or after a dot. */
export interface Call {
  readonly name: Ident;
  readonly args: readonly Expression[];
  readonly parentheses: Span;
  /** From the start of the path, or the method's name, to the closing parenthesis. */
  readonly span: Span;
}

/**
 * A chain of method calls is stored as a list, and a run of signs as a count, so the tree is only as deep as the
 * input's groups.
 */
export type Expression = { readonly span: Span } & (
  | { readonly kind: "literal"; readonly value: Value }
  | { readonly kind: "array"; readonly elements: readonly Expression[] }
  | { readonly kind: "repeat"; readonly element: Expression; readonly count: Expression }
  | { readonly kind: "name"; readonly modules: readonly Ident[]; readonly name: Ident }
  | { readonly kind: "call"; readonly modules: readonly Ident[]; readonly call: Call }
  | { readonly kind: "chain"; readonly receiver: Expression; readonly calls: readonly Call[] }
  | { readonly kind: "prefixed"; readonly minuses: number; readonly isBorrowed: boolean; readonly operand: Expression }
);

/** `let x = e;`. Without a name it is `let _ = e;` or `e;`. */
export interface LetStatement {
  readonly kind: "let";
  readonly name: Ident | undefined;
  readonly type: TokenStream | undefined;
  readonly value: Expression;
}

/** A `const` declaration, which becomes part of the output. */
export interface ConstStatement {
  readonly kind: "const";
  /** The text of its JSDoc, which in TypeScript text is a comment and no attribute. */
  readonly jsDoc: string | undefined;
  readonly attributes: readonly Attribute[];
  readonly visibility: TokenStream;
  readonly name: Ident;
  readonly type: TokenStream;
  /** A bare span is the `_` of `const N: usize = _;`. */
  readonly value: Expression | Span;
  readonly span: Span;
}

/** A statement that could not be read. */
export interface FaultyStatement {
  readonly kind: "faulty";
  /** Its tokens up to any `=`, which hold the names that it may have been meant to define. */
  readonly head: TokenStream;
}

/** One statement of a program. */
export type Statement = LetStatement | ConstStatement | FaultyStatement;
