// A match may be an operand, a statement or an element of a list. That decides how its replacement is fitted in, and
// which tokens around it are deleted with it.
import { Binding, endOfChild, Role, RowReader, type Run } from "../../grammar";
import { countBelow } from "../../source";
import type { WholePart } from "../../splice";
import type { OperandTraits } from "../../tokens";
import type { Extent } from "../search/bindings";

/** What a match is to the code around it. */
export interface MatchPlace {
  /** How the replacement is fitted as a whole. There is no kind if the match is only a run of tokens. */
  readonly kind: OperandTraits["kind"] | undefined;
  /** Set if the match is all of some statements or of an element, apart from attributes, modifiers and separator. */
  readonly part: WholePart | undefined;
  /** Set if the match is one or more children of an element. */
  readonly isChild?: true;
}

const NODE_ROLES = [Role.Expression, Role.Type, Role.Pattern];

const isNode = ({ input, from, to }: Extent): boolean => NODE_ROLES.some((role) => input.nodes.has(role, from, to));

/** Whether the grammar has read an extent as an expression. */
export function isExpression({ input, from, to }: Extent): boolean {
  return input.nodes.has(Role.Expression, from, to);
}

/** Whether an extent is a chain with a `?.` that goes on after it, as `a?.b` is in `a?.b.c`. */
export function continuesChain({ input, from, to }: Extent): boolean {
  if (!input.level.stream.lexicon.grammar || !input.nodes.is(Binding.Chain, from, to)) return false;
  const ends = input.nodes.endsAt(Role.Expression, from);
  return input.nodes.is(Binding.Chain, from, ends[countBelow(ends, to + 1)] ?? -1);
}

/** Whether a match is a name that is a field's key too, as in `{ name }`. */
export function isShorthand({ input, from, to }: Extent): boolean {
  return input.level.stream.lexicon.grammar !== undefined && input.nodes.is(Binding.Shorthand, from, to);
}

/** If a match is whole statements, apart from attributes, modifiers and the last `;`, gives where those start. */
function statementsStartOf({ input, from, to }: Extent): number | undefined {
  const { nodes, level } = input;
  const isStatementFrom = (start: number): boolean =>
    nodes.has(Role.Statement, start, to) || (level.row.texts[to] === ";" && nodes.has(Role.Statement, start, to + 1));
  const [first, firstEnd] = input.partAt(from);
  const start = input.statementStartFrom(first);
  const lastStart = input.statementStartFrom(input.partAt(to - 1)[0]);
  if (from <= start && start < firstEnd && lastStart < to && isStatementFrom(lastStart)) return first;
  return isStatementFrom(from) ? from : undefined;
}

/** If a match is a whole element of a list, apart from attributes, modifiers and `,`, gives where that starts. */
function elementStartOf({ input, from, to }: Extent): number | undefined {
  const { row, stream } = input.level;
  const [first, end] = input.partAt(from);
  if (to !== end && (to !== end - 1 || row.texts[to] !== ",")) return undefined;
  const reader = new RowReader(row, first, from);
  return stream.lexicon.grammar!.modifiers(reader) && reader.atEnd ? first : undefined;
}

/** Whether the braces at the end of a match stand in for a comma, as those of an arm of Rust's `match` may. */
export function endsArm({ input, to }: Extent): boolean {
  const isBeforeNext = to < input.length && input.level.row.texts[to - 1] === "{" && input.partAt(to)[0] === to;
  return isBeforeNext && input.statementStartFrom(0) === input.length;
}

/** The place of a match inside an element, unless it is among that element's type arguments. */
function placeInMarkup({ input, from, to }: Extent): MatchPlace | undefined {
  const { owners, places } = input.markup;
  const element = owners[from];
  if (!element || (element.nameEnd < from && from < element.attributesFrom)) return undefined;
  const endsChild = to === element.childrenEnd || (places[to] === "child" && owners[to] === element);
  if (places[from] === "child" && endsChild) return { kind: "code", part: undefined, isChild: true };
  const isValue = places[from] === "value" && to === endOfChild(input.markup, from);
  return { kind: isValue ? "code" : undefined, part: undefined };
}

/** What a match is to the code around it. */
export function placeOf(match: Extent): MatchPlace {
  const { input, from, to } = match;
  const { row, stream } = input.level;
  if (!stream.lexicon.grammar) return { kind: undefined, part: undefined };
  const inMarkup = placeInMarkup(match);
  if (inMarkup) return inMarkup;
  const partFrom = (start: number, separator: Run["separator"]): WholePart => ({
    from: start,
    run: input.reading.rule && { rule: input.reading.rule, separator },
  });
  const statements = statementsStartOf(match);
  if (statements !== undefined) {
    const isEnded = [";", "{"].includes(row.texts[to - 1]!) && row.texts[to] !== ";" && !input.impliesSemicolonAt(to);
    // A hole would seem to be called by a `(` that starts the next statement.
    return { kind: isEnded || input.seemsToContinueAt(to) ? "statement" : "code", part: partFrom(statements, ";") };
  }
  const element = elementStartOf(match);
  if (element !== undefined) {
    const isBare = row.texts[to - 1] !== "," && (row.texts[to] ?? ",") === ",";
    return { kind: isBare ? "code" : undefined, part: partFrom(element, ",") };
  }
  if (!isNode(match)) return { kind: undefined, part: undefined };
  const isBody = input.nodes.endsAt(Role.Expression, from).at(-1) === to && row.texts[from - 2] === "=>";
  return { kind: isBody && endsArm(match) ? "statement" : "code", part: undefined };
}
