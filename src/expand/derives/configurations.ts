// rustc decides `cfg` and `cfg_attr` before it runs a derive. They cannot be decided here, so where a derive could not
// write one output that suits both answers, it is run for each answer.
import { appliedBy, argumentsOf, type Field, type GenericParam, type Item } from "../../languages/rust-syntax";
import { type Group, isPunct, Layout, rewrite, Stretch, type TokenStream } from "../../tokens";
import { Runaway } from "../running/budget";
import { editAttributes, nameOf } from "../syntax/attributes";
import { not, questionOf, settled } from "../syntax/predicates";

/** An item as a derive sees it where some predicates hold. */
interface Configuration {
  readonly predicates: readonly TokenStream[];
  readonly item: TokenStream;
}

/**
 * A `cfg` on a field or a generic parameter. That part is left out where `conditions`, which come from any `cfg_attr`
 * around the `cfg`, hold and `predicate` does not.
 */
interface Gate {
  readonly part: Field | GenericParam;
  readonly conditions: readonly TokenStream[];
  readonly predicate: TokenStream;
}

const MAX_QUESTIONS = 8;

/**
 * The `cfg`s that a derive cannot repeat before each use. Rust allows none on a generic argument, and one on a field of
 * a tuple changes the numbers of the fields after it.
 */
function gatesOf(item: Item): Gate[] {
  const tuples = (item.variants ?? (item.fields ? [item] : [])).filter(({ style }) => style === "Tuple");
  const parts = [...item.generics.params, ...tuples.flatMap(({ fields }) => fields.slice(0, -1))];
  return parts.flatMap((part) =>
    part.attributes
      .flatMap((attribute) => appliedBy(attribute.toTokens().tokens[1] as Group))
      .flatMap(({ meta, conditions }) => {
        const predicate = argumentsOf(meta, "cfg");
        return predicate ? [{ part, conditions, predicate }] : [];
      }),
  );
}

/** An item without some of its parts, which are in the order of the text, and without their commas. */
function withoutParts(item: TokenStream, parts: readonly (Field | GenericParam)[]): TokenStream {
  const { lexicon } = item;
  let done = 0;
  return rewrite(item, {
    lexicon,
    isDeep: true,
    replace(token, index, siblings) {
      const tokens = parts[done]?.toTokens().tokens;
      if (!tokens) return token;
      if (!tokens.every((own, offset) => own === siblings[index + offset])) return undefined;
      done++;
      const commas = isPunct(siblings[index + tokens.length], ",") ? 1 : 0;
      return new Stretch(Layout.natural(lexicon, []), tokens.length + commas);
    },
  });
}

/**
 * Each form that an item can take for a derive with these helper attributes. The derive runs only where the predicates
 * in `given` hold, so those are taken as true.
 */
export function* configurationsOf(
  item: Item,
  helpers: readonly string[],
  given: readonly TokenStream[],
): Generator<Configuration, void> {
  const tokens = item.toTokens();
  const gates = gatesOf(item);
  const asked = gates.flatMap(({ conditions, predicate }) => [...conditions, predicate]);
  if (helpers.length > 0) {
    editAttributes(tokens, "all", ({ meta, conditions }) => {
      if (helpers.includes(nameOf(meta))) asked.push(...conditions);
      return meta;
    });
  }
  if (asked.length === 0) {
    yield { predicates: [], item: tokens };
    return;
  }

  const answers = new Map(given.map(questionOf).map(({ key, isNegated }) => [key, !isNegated]));
  const questions = asked.map(questionOf).filter(({ key }) => !answers.has(key));
  const open = [...new Map(questions.map((question) => [question.key, question])).values()];
  if (open.length > MAX_QUESTIONS) {
    const message = `what a derive sees of this item depends on more than ${MAX_QUESTIONS} different conditions`;
    throw new Runaway(message, "the derive is run for each combination of them, so use fewer");
  }
  const holds = (predicate: TokenStream): boolean => {
    const { key, isNegated } = questionOf(predicate);
    return answers.get(key) !== isNegated;
  };
  for (let denied = 0; denied < 2 ** open.length; denied++) {
    open.forEach(({ key }, bit) => answers.set(key, (denied & (1 << bit)) === 0));
    const closed = gates.filter(({ conditions, predicate }) => conditions.every(holds) && !holds(predicate));
    const present = withoutParts(tokens, [...new Set(closed.map(({ part }) => part))]);
    yield {
      predicates: open.map(({ key, predicate }) => (answers.get(key) ? predicate : not(predicate))),
      item: settled(present, "all", ({ meta, conditions }) =>
        helpers.includes(nameOf(meta)) ? conditions.every(holds) : undefined,
      ),
    };
  }
}
