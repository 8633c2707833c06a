import { type Dialect, dialectOf } from "../../tokens";
import { checkConsistency } from "./contradictions";
import { lexiconOf } from "./lexicon";
import type { DialectSpec, RuleSpec } from "./spec";
import { checkShape } from "./spec-shape";

/** A dialect that `defineDialect` made. */
export interface DefinedDialect extends Dialect {
  /**
   * The object that it was made from. Spread it into another to make a variant. If a rule has no `first`, this is a copy
   * in which it has `[""]`, which means the same.
   */
  readonly spec: Omit<DialectSpec, "rules"> & { readonly rules?: readonly StartedRule[] | undefined };
}

type StartedRule = RuleSpec & { readonly first: string | readonly string[] };

function withStarts(spec: DialectSpec): DefinedDialect["spec"] {
  if (!spec.rules?.some(({ first }) => first === undefined)) return spec as DefinedDialect["spec"];
  return { ...spec, rules: spec.rules.map((rule) => ({ ...rule, first: rule.first ?? [""] })) };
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
  return Object.assign(dialectOf(lexiconOf(spec)), { spec: withStarts(spec) });
}
