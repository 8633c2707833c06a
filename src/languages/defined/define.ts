import { type Dialect, dialectOf } from "../../tokens";
import { checkConsistency } from "./contradictions";
import { lexiconOf } from "./lexicon";
import type { DialectSpec } from "./spec";
import { checkShape } from "./spec-shape";

/** A dialect that `defineDialect` made. */
export interface DefinedDialect extends Dialect {
  /** The object that it was made from. Spread it into another to make a variant. */
  readonly spec: DialectSpec;
}

/**
 * Makes a dialect from a description of its tokens. A spec that contradicts itself is a `RangeError`.
 *
 * @example
 * ```ts
 * import { defineDialect } from "tokentree/dialects";
 *
 * const filter = defineDialect({ name: "filter", comments: ["#"], words: { rest: "_-" } });
 * console.log(filter.lex("due-by < 7 # days").tokens.map(String).join(" | ")); // due-by | < | 7
 * ```
 */
export function defineDialect(spec: DialectSpec): DefinedDialect {
  checkShape(spec);
  checkConsistency(spec);
  return Object.assign(dialectOf(lexiconOf(spec)), { spec });
}
