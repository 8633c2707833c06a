import type { Span } from "../source";
import type { Delimiter, LitKind, PunctKind } from "./kinds";
import type { Rule } from "./row-reader";

/** What a grammar can see of a token. */
export type TokenShape =
  | { readonly type: "Ident"; readonly name: string; readonly raw: boolean; readonly span: Span }
  | { readonly type: "Punct"; readonly kind: PunctKind; readonly span: Span }
  | { readonly type: "Literal"; readonly kind: LitKind; readonly span: Span }
  | { readonly type: "Group"; readonly delimiter: Delimiter; readonly span: Span };

/** The tokens of one level, as a grammar reads them. */
export interface TokenRow {
  readonly tokens: readonly TokenShape[];
  /** The tokens inside the group at an index. */
  contentsAt(index: number): readonly TokenShape[];
  startsWith(index: number, text: string): boolean;
  operatorAt(index: number): string;
  isLifetime(index: number): boolean;
  widthAt(index: number): number;
  closingAngle(index: number): number | undefined;
}

/** One kind of syntax: whether it starts at a place, and how to step over it. */
export interface Fragment {
  readonly starts: Rule;
  readonly skip: Rule;
}

/** Where a language's types and expressions end. */
export interface Grammar {
  readonly type: Fragment;
  readonly expression: Fragment;
}
