import type { Group } from "./group";
import type { Ident } from "./ident";
import type { Literal } from "./literal";
import type { Punct } from "./punct";
import type { TokenStream } from "./stream";

/** One token, or a delimited group of them. `type` tells which. */
export type TokenTree = Group | Ident | Punct | Literal;

/** Anything that can stand in a hole of `quote` by turning itself into tokens. */
export interface ToTokens {
  toTokens(): TokenStream | TokenTree;
}
