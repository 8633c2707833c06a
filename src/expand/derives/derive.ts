import { argumentsOf, editArguments, type Item, token } from "../../languages/rust-syntax";
import { parse } from "../../parse";
import { Span } from "../../source";
import { TokenError, type TokenStream } from "../../tokens";
import type { Pausable } from "../macros/pausable";
import type { Derive, Registry } from "../macros/registry";
import type { ExpansionStep, RawOutput } from "../running/step";
import type { ItemSite } from "../sites/sites";
import { editAttributes, nameOf, ownAttributes } from "../syntax/attributes";
import { allOf, anyOf } from "../syntax/predicates";
import { configurationsOf } from "./configurations";
import { eachWithoutHelpers, withoutHelpers } from "./helpers";

/** A registered name in a `#[derive(…)]`. */
interface DeriveUse {
  readonly path: TokenStream;
  readonly derive: Derive;
  readonly conditions: readonly TokenStream[];
}

/**
 * Takes from an item the derives that are to run now, which are those before any attribute macro. Later derives stay on
 * the item, because they must see that macro's result.
 */
function takeDerives(item: TokenStream, registry: Registry): { uses: DeriveUse[]; rest: TokenStream } {
  const uses: DeriveUse[] = [];
  let hasMetMacro = false;
  const rest = editAttributes(item, "own", ({ meta, conditions }) => {
    hasMetMacro ||= registry.kindOf(meta) === "attribute";
    if (hasMetMacro || !argumentsOf(meta, "derive")) return meta;
    return editArguments(meta, 0, (path) => {
      const derive = registry.derives.get(nameOf(path));
      if (derive) uses.push({ path, derive, conditions });
      return derive ? undefined : path;
    });
  });
  return { uses, rest };
}

/** What one derive adds. A fault that only some configurations have is left for the compiler to report in those. */
function* outputsOf({ path, derive, conditions }: DeriveUse, item: Item, step: ExpansionStep): Pausable<RawOutput[]> {
  const span = path.span === Span.none ? step.span : path.span;
  const outcomes: { result: TokenStream | TokenError; cases: TokenStream[] }[] = [];
  for (const configuration of configurationsOf(item, derive.attributes, conditions)) {
    if (configuration.predicates.length > 0) step.readAgain(configuration.item);
    // Each run gets its own copy of the item, so that it cannot change what the next one sees.
    const own = parse(configuration.item, token.item);
    const result = yield* step.run(nameOf(path), span, (context) => derive.expand(own, context));
    const isSame = (other: TokenStream | TokenError): boolean =>
      !(result instanceof TokenError || other instanceof TokenError) && result.equals(other);
    const known = outcomes.find((outcome) => isSame(outcome.result));
    if (known) known.cases.push(allOf(configuration.predicates));
    else outcomes.push({ result, cases: [allOf(configuration.predicates)] });
  }
  if (outcomes.every(({ result }) => result instanceof TokenError)) {
    step.report(outcomes[0]!.result as TokenError, span);
    return [];
  }
  return outcomes.map(({ result, cases }) => ({
    tokens: result instanceof TokenError ? result.toCompileError() : result,
    predicates: outcomes.length === 1 ? conditions : [...conditions, anyOf(cases)],
  }));
}

/** The item as it stays in the file, and after it what its derives add. */
export function* runDerives({ item }: ItemSite, step: ExpansionStep): Pausable<RawOutput[]> {
  const { uses, rest } = takeDerives(item.toTokens(), step.registry);
  const helpers = new Set(uses.flatMap(({ derive }) => derive.attributes));
  // A macro that is still to run may read the helpers, or add a derive that owns them.
  const parts: RawOutput[] = ownAttributes(rest).some(({ meta }) => step.registry.kindOf(meta))
    ? [{ tokens: rest, finish: (expanded) => eachWithoutHelpers(expanded, helpers) }]
    : [{ tokens: withoutHelpers(rest, helpers) }];
  step.keep(parts[0]!.tokens);
  for (const use of uses) parts.push(...(yield* outputsOf(use, item, step)));
  return parts;
}
