import type { AttributeOutline, ElementOutline } from "../../grammar";
import type { TokenRange } from "../../splice";
import {
  asCapturedOperand,
  asChildrenCapture,
  isMarkupText,
  laidOutStream,
  type Layout,
  LayoutBuilder,
  type Literal,
  literalIn,
  type TokenStream,
  type TokenTree,
} from "../../tokens";
import type { InputLevel } from "../input/input-level";
import type { Program, Repetition } from "../program/program";
import type { Captured } from "../text/captures";
import { isSingleToken, roleOf } from "../text/fragments";
import type { Variable } from "../text/pattern-text";

/** The tokens `from` up to `to` of a level. */
export interface Extent {
  readonly input: InputLevel;
  readonly from: number;
  readonly to: number;
}

/** What a name has captured. */
export interface CapturedExtent extends Extent {
  /** Set if the tokens are a run of children, or all that the braces of a child or of an attribute's value hold. */
  readonly form?: "children" | "in-braces" | undefined;
  /** For attributes that need not be neighbours: where each stands. */
  readonly ranges?: readonly TokenRange[] | undefined;
}

/** One thing that happened on the way to a match. Each points at the one before, so that a fork copies nothing. */
export type MatchEvent = { readonly previous: MatchEvent | undefined } & (
  | ({ readonly kind: "capture"; readonly variable: Variable } & CapturedExtent)
  /**
   * An element that the pattern has. `named` has the attributes that the pattern spells out, and tells for each whether
   * a variable for attributes comes before it there.
   */
  | ({
      readonly kind: "element";
      readonly outline: ElementOutline;
      readonly named: ReadonlyMap<AttributeOutline, boolean>;
    } & Extent)
  | { readonly kind: "begin" | "again" | "end"; readonly repetition: Repetition }
  /**
   * Tokens of the input that the pattern lacks, such as a trailing comma. An empty extent means the reverse: the
   * pattern has a trailing comma that the input lacks.
   */
  | ({ readonly kind: "skip" } & Extent)
  /** A `;` of the pattern that the input only implies. */
  | ({ readonly kind: "implied" } & Extent)
);

/** What a name is bound to: tokens, or one binding for each turn of a repetition. */
export type Bound = CapturedExtent | readonly Bound[];

/** The events in the order in which they happened. */
export function eventsUpTo(last: MatchEvent | undefined): MatchEvent[] {
  const events: MatchEvent[] = [];
  for (let event = last; event; event = event.previous) events.push(event);
  return events.reverse();
}

/** What each name is bound to after these events. */
export function bindingsOf({ variables }: Program, events: readonly MatchEvent[]): Map<Variable, Bound> {
  /** For the whole pattern and then each open repetition: the bindings of each turn so far. */
  const open: Map<Variable, Bound>[][] = [[new Map<Variable, Bound>()]];
  for (const event of events) {
    if (event.kind === "capture") open.at(-1)!.at(-1)!.set(event.variable, event);
    else if (event.kind === "begin") open.push([]);
    else if (event.kind === "again") open.at(-1)!.push(new Map());
    if (event.kind !== "end") continue;
    const turns = open.pop()!;
    for (const variable of variables.values()) {
      if (variable.repetitions[open.length - 1] !== event.repetition) continue;
      const bound = turns.map((turn) => turn.get(variable)!);
      open.at(-1)!.at(-1)!.set(variable, bound);
    }
  }
  return open[0]![0]!;
}

/** The attributes of a capture, each after the gap that it had. `layoutOf` gives the tokens of one. */
export function joinedAttributes(
  { input, ranges }: CapturedExtent,
  layoutOf: (range: TokenRange) => Layout,
): TokenStream {
  const { layout } = input.level.stream;
  const builder = new LayoutBuilder(layout.lexicon, layout.indentAt(ranges![0]!.from));
  ranges!.forEach((range, at) => {
    if (at > 0) builder.gap(layout.gaps[range.from] || " ");
    builder.piece(layoutOf(range));
  });
  return laidOutStream(builder.finish());
}

/** Whether a capture is a run of children. An `any` that is one text is that text, and so a string in code. */
export function isChildren({ input, from, to, form }: CapturedExtent, { fragment }: Variable): boolean {
  return form === "children" && !(fragment === "any" && to === from + 1 && isMarkupText(input.level.tokens[from]));
}

function tokensOf(extent: CapturedExtent, variable: Variable): TokenTree | TokenStream {
  const { input, from, to, ranges } = extent;
  const { level } = input;
  if (isSingleToken(variable.fragment)) return level.tokens[from]!;
  if (ranges?.some((range, at) => at > 0 && range.from > ranges[at - 1]!.to))
    return joinedAttributes(extent, (range) => level.stream.layout.slice(range.from, range.to));
  const stream = level.slice(from, to);
  if (isChildren(extent, variable)) return asChildrenCapture(stream);
  return roleOf(variable.fragment) === undefined ? stream : asCapturedOperand(stream);
}

/** One literal for a string and its prefix, such as SQL's `N'a'`. */
function prefixedString({ input: { level }, from, to }: Extent): TokenTree {
  const { lexicon, formCode, text } = level.tokens[from + 1] as Literal;
  return literalIn(lexicon, formCode, String(level.tokens[from]) + text, level.spanOf(from, to));
}

/** What users get for one name. */
export function capturedAs(variable: Variable, bound: Bound, valueOf = tokensOf, depth = 0): Captured {
  if ("input" in bound) {
    const isPrefixed = bound.to - bound.from > 1 && isSingleToken(variable.fragment);
    return isPrefixed ? prefixedString(bound) : valueOf(bound, variable);
  }
  const turns = bound.map((turn) => capturedAs(variable, turn, valueOf, depth + 1));
  return variable.repetitions[depth]!.count === "?" ? turns[0] : turns;
}

/** The `captures` object of a match. `valueOf` gives the tokens of one capture. */
export function capturesOf(
  program: Program,
  bindings: ReadonlyMap<Variable, Bound>,
  valueOf = tokensOf,
): Record<string, Captured> {
  const captured = (variable: Variable): Captured => capturedAs(variable, bindings.get(variable)!, valueOf);
  // Unlike assignment, this makes an own property even of the name `__proto__`.
  return Object.fromEntries(Array.from(program.variables.values(), (each) => [each.name, captured(each)]));
}
