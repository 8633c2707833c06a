import { syntax, type SyntaxNode, tokenParser } from "../../parse";
import type { Ident } from "../../tokens";

/** A lifetime or label, such as `'a`. */
export interface Lifetime extends SyntaxNode {
  /** The name, without the apostrophe. */
  readonly name: string;
}

/** Reads a lifetime or a label. */
export const lifetime = tokenParser<Lifetime>(
  "lifetime",
  (level, index) => level.isLifetime(index),
  (input) => {
    const { name } = input.level.tokens[input.index + 1] as Ident;
    return syntax(input.take(2), { name });
  },
);
