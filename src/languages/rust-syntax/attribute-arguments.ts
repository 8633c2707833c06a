import { parse, parseGroup, type ParseStream, tooDeep } from "../../parse";
import { type Group, join, quote, type TokenStream } from "../../tokens";
import type { Attribute } from "./attribute";
import { appliedBy, argumentsOf } from "./cfg-attr";
import { type Meta, type MetaOther, nestedList, nextGroup } from "./meta";
import { path } from "./path";

/** One argument of an attribute. */
interface AttributeArgument {
  readonly meta: Meta | MetaOther;
  /** The predicate of the `cfg_attr` that it is in, or `all(…)` of several. */
  readonly condition: TokenStream | undefined;
}

/**
 * Each argument of every attribute that has this path, including those inside a `cfg_attr`.
 *
 * @example
 * ```ts
 * import { argumentsOf, parse, token } from "tokentree/parse";
 *
 * const { attributes } = parse("#[cfg_attr(unix, serde(skip))] struct A;", token.item);
 * for (const { meta, condition } of argumentsOf(attributes, "serde")) console.log(`${meta} ${condition}`); // skip unix
 * ```
 */
export function attributeArguments(attributes: readonly Attribute[], name: string): AttributeArgument[] {
  if (typeof name !== "string") throw new TypeError("`argumentsOf` needs the attribute's path as a string");
  return attributes
    .filter(({ path }) => path.is(name) || path.is("cfg_attr"))
    .flatMap((attribute) => appliedBy(attribute.toTokens().tokens.at(-1) as Group))
    .flatMap(({ meta: applied, conditions }) => {
      // `appliedBy` leaves a `cfg_attr` whole only where too many are nested.
      if (argumentsOf(applied, "cfg_attr")) throw tooDeep(applied.span);
      const condition = conditions.length > 1 ? quote`all(${join(conditions, ", ")})` : conditions[0];
      return parse(applied, (input) => argumentsIfNamed(input, name)).map((meta) => ({ meta, condition }));
    });
}

function argumentsIfNamed(input: ParseStream, name: string): (Meta | MetaOther)[] {
  if (!input.attempt(path)?.is(name)) input.rest();
  if (input.isEmpty) return [];
  const group = nextGroup(input);
  if (group === undefined) throw input.error(`expected parentheses: \`#[${name}(...)]\``);
  input.next();
  return parseGroup(group, nestedList);
}
