import type { Tape } from "../lexer/tape";
import type { Layout } from "../layout/layout";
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

/** @internal Lets the modules that `TokenStream` is made of create streams without importing it. */
export interface Streams {
  /** The inside of a lexed group, or with `Entry.Root` the whole text. */
  lexed(tape: Tape, entry: number): TokenStream;
  laidOut(layout: Layout): TokenStream;
}
