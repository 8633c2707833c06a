// `#[cfg_attr(c, a, b)]` stands for `#[a] #[b]` where `c` holds. Only the compiler knows whether it does, so whoever
// looks for an attribute must look inside these too, and carry the condition along.
import { type Group, isGroup, isPunct, Layout, quote, rewrite, Stretch, TokenStream } from "../../tokens";

/** What one pair of brackets holds, or one of the attributes that a `cfg_attr` in them adds. */
export interface AppliedAttribute {
  /** The attribute without its `#[…]`, such as `serde(skip)`. */
  readonly meta: TokenStream;
  /** The predicates of the `cfg_attr`s around it, the outermost first. */
  readonly conditions: readonly TokenStream[];
}

/** Gives the `meta` to keep an attribute, other tokens to replace it, or `undefined` to remove it. */
export type AttributeEdit = (attribute: AppliedAttribute) => TokenStream | undefined;

/** How deeply `cfg_attr`s may nest: far more than the lexer allows by default, far less than fills the stack. */
const MAX_NESTING = 600;

/** The name of an attribute whose path is one word, or else `""`. */
function simpleName({ tokens: [first, next] }: TokenStream): string {
  return first?.type === "Ident" && !isPunct(next, ":") ? first.name : "";
}

/** What the parentheses of `name(…)` hold, if the attribute is just that. */
export function argumentsOf(meta: TokenStream, name: string): TokenStream | undefined {
  const list = meta.tokens[1];
  return meta.length === 2 && isGroup(list, "Parenthesis") && simpleName(meta) === name ? list.stream : undefined;
}

/**
 * `name(…)` with each of its arguments edited, and with the layout of those that stay. If arguments are removed and
 * only `fewest` are left, the result is `undefined`.
 */
export function editArguments(
  meta: TokenStream,
  fewest: number,
  edit: (argument: TokenStream, position: number) => TokenStream | undefined,
): TokenStream | undefined {
  const group = meta.tokens[1] as Group;
  const { tokens, lexicon } = group.stream;
  const changes = new Map<number, Stretch>();
  const nothing = Layout.natural(lexicon, []);
  let [from, kept, keptEnd] = [0, 0, 0];
  for (const [position, argument] of group.stream.split(",").entries()) {
    const [edited, end] = [edit(argument, position), from + argument.length];
    if (!edited) changes.set(from, new Stretch(nothing, Math.min(end + 1, tokens.length) - from));
    else if (edited !== argument) changes.set(from, new Stretch(edited.layout, argument.length));
    if (edited) [kept, keptEnd] = [kept + 1, end];
    from = end + 1;
  }
  if (changes.size === 0) return meta;
  if (kept <= fewest) return undefined;
  // A list that had no comma at its end gains none.
  if (!isPunct(tokens.at(-1), ",")) changes.set(keptEnd, new Stretch(nothing, 1));
  const list = rewrite(group.stream, { lexicon, isDeep: false, replace: (_, index) => changes.get(index) });
  return meta.flatMap((token, index) => (index === 1 ? group.withStream(list) : token));
}

/** What an attribute's brackets hold once each attribute that they apply is edited, if anything is left. */
export function editApplied(
  meta: TokenStream,
  edit: AttributeEdit,
  conditions: readonly TokenStream[] = [],
): TokenStream | undefined {
  if (conditions.length > MAX_NESTING || !argumentsOf(meta, "cfg_attr")) return edit({ meta, conditions });
  let inner = conditions;
  return editArguments(meta, 1, (argument, position) => {
    if (position > 0) return editApplied(argument, edit, inner);
    inner = [...conditions, argument];
    return argument;
  });
}

/** The attributes that a pair of brackets applies, in order. */
export function appliedBy(brackets: Group): AppliedAttribute[] {
  const applied: AppliedAttribute[] = [];
  editApplied(brackets.stream, (attribute) => (applied.push(attribute), attribute.meta));
  return applied;
}

/** `#[…]` with only the attributes of these names, under their conditions. It may have no tokens. */
export function onlyNamed(attribute: TokenStream, names: ReadonlySet<string>): TokenStream {
  const brackets = attribute.tokens.at(-1) as Group;
  const kept = editApplied(brackets.stream, ({ meta }) => (names.has(simpleName(meta)) ? meta : undefined));
  if (kept === brackets.stream) return attribute;
  return kept ? quote`#${brackets.withStream(kept)}` : new TokenStream();
}

/** The attribute that decides whether what follows it exists. */
export const CFG: ReadonlySet<string> = new Set(["cfg"]);

/** The attributes that the compiler itself reads on a type, a variant, a field or a generic parameter. */
export const BUILT_IN_ATTRIBUTES: ReadonlySet<string> = new Set(
  "allow cfg cfg_attr deny deprecated derive doc expect forbid may_dangle must_use non_exhaustive repr warn".split(" "),
);
