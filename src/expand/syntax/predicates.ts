// This module compares and combines the predicates of `cfg` and `cfg_attr`, such as `unix` or `feature = "x"`. Only the
// compiler can decide whether one holds.
import { type AppliedAttribute, appliedBy, argumentsOf } from "../../languages/rust-syntax";
import { keyOf } from "../../splice";
import { join, quote, type TokenStream } from "../../tokens";
import { type AttributeReach, replaceAttributes } from "./attributes";

/** A predicate without the `not(…)` around it. */
interface Question {
  readonly key: string;
  readonly predicate: TokenStream;
  readonly isNegated: boolean;
}

/** What a predicate asks. `unix` and `not(unix)` ask the same. */
export function questionOf(predicate: TokenStream): Question {
  let isNegated = false;
  for (let inner; (inner = argumentsOf(predicate, "not")); isNegated = !isNegated) predicate = inner;
  return { key: keyOf(predicate), predicate, isNegated };
}

/** Whether all of `wanted` are among `known`. */
export function implies(known: readonly TokenStream[], wanted: readonly TokenStream[]): boolean {
  const keys = new Set(known.map(keyOf));
  return wanted.every((predicate) => keys.has(keyOf(predicate)));
}

/** The predicate that holds where all of these do. */
export function allOf(predicates: readonly TokenStream[]): TokenStream {
  return predicates.length === 1 ? predicates[0]! : quote`all(${join(predicates, ", ")})`;
}

/** The predicate that holds where any of these does. */
export function anyOf(predicates: readonly TokenStream[]): TokenStream {
  return predicates.length === 1 ? predicates[0]! : quote`any(${join(predicates, ", ")})`;
}

/** The predicate that holds where this one does not. */
export function not(predicate: TokenStream): TokenStream {
  return argumentsOf(predicate, "not") ?? quote`not(${predicate})`;
}

/**
 * An item with its `cfg_attr`s resolved as far as `applies` can tell. An attribute for which it gives `true` loses its
 * conditions, one for which it gives `false` is removed, and any other keeps its conditions.
 */
export function settled(
  item: TokenStream,
  reach: AttributeReach,
  applies: (attribute: AppliedAttribute) => boolean | undefined,
): TokenStream {
  return replaceAttributes(item, reach, (brackets) => {
    const applied = appliedBy(brackets);
    const answers = applied.map((attribute) => (attribute.conditions.length > 0 ? applies(attribute) : undefined));
    if (answers.every((answer) => answer === undefined)) return undefined;
    const kept = applied.flatMap(({ meta, conditions }, index) => {
      if (answers[index] === undefined) return [quote`#[cfg_attr(${allOf(conditions)}, ${meta})]`];
      return answers[index] ? [quote`#[${meta}]`] : [];
    });
    return quote`${join(kept, " ")}`;
  });
}
