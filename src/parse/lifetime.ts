import type { Ident } from "../core";
import { type Syntax, syntax } from "./syntax";
import { tokenParser } from "./token-parser";

/** A lifetime or label, such as `'a`. */
export interface Lifetime extends Syntax {
  /** The name, without the apostrophe. */
  readonly name: string;
}

/** @internal */
export const lifetime = tokenParser<Lifetime>(
  "lifetime",
  (level, index) => level.isLifetime(index),
  (input) => {
    const { name } = input.level.tokens[input.index + 1] as Ident;
    return syntax(input.take(2), { name });
  },
);
