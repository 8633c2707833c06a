// A match may be an operand, a statement or an element of a list. That decides how its replacement is fitted in, and
// which tokens around it are deleted with it.
import { read, Role, RowReader } from "../../grammar";
import { type Layout, type OperandKind, rowOf, TokenError } from "../../tokens";
import type { Extent } from "../search/bindings";

const NODE_ROLES = [Role.Expression, Role.Type, Role.Pattern];

const isNode = ({ input, from, to }: Extent): boolean => NODE_ROLES.some((role) => input.nodes.has(role, from, to));

function misplaced({ input, from, to }: Extent, message: string, help: string): TokenError {
  return new TokenError(message, input.level.spanOf(from, to), { code: "misplaced-expansion", help });
}

/** If a match is a whole statement, apart from attributes, modifiers and `;`, gives the start of that statement. */
function statementStartOf({ input, from, to }: Extent): number | undefined {
  const { nodes, level } = input;
  const [first] = input.partAt(from);
  const isStatementFrom = (start: number): boolean =>
    nodes.has(Role.Statement, start, to) || (level.row.texts[to] === ";" && nodes.has(Role.Statement, start, to + 1));
  const start = input.statementStartFrom(first);
  if (from <= start && start < to && isStatementFrom(start)) return first;
  return isStatementFrom(from) ? from : undefined;
}

/**
 * If a match is a whole element of a list, apart from attributes, visibility and `,`, gives the start of that element.
 */
function elementStartOf({ input, from, to }: Extent): number | undefined {
  const { row, stream } = input.level;
  const { hasAttributes, others } = stream.lexicon.grammar!;
  const [first, end] = input.partAt(from);
  if (to !== end && (to !== end - 1 || row.texts[to] !== ",")) return undefined;
  const reader = new RowReader(row, first, from);
  while (hasAttributes && reader.peek() === "#" && reader.peek(1) === "[") reader.skip(2);
  others.vis?.(reader);
  return reader.atEnd ? first : undefined;
}

/** Whether the braces at the end of a match may be what ends a statement or a match arm, as those of `if a {}` do. */
function mayEndItself({ input, from, to }: Extent): boolean {
  const { row, stream } = input.level;
  const isLongest = input.nodes.endsAt(Role.Expression, from).at(-1) === to;
  return isLongest && row.texts[to - 1] === "{" && !stream.lexicon.grammar!.impliesSemicolons;
}

/** How the grammar must fit a replacement into its place, if the match is a node there. */
export function kindOf(match: Extent, replacement: Layout): OperandKind | undefined {
  const { input, from, to } = match;
  if (!input.level.stream.lexicon.grammar) return undefined;
  if (!isNode(match)) return input.nodes.has(Role.Statement, from, to) ? "statement" : undefined;
  if (mayEndItself(match)) return "statement";
  // A captured `{ a: 1 }` is known to be an expression, though it could pass for a block.
  const [only] = replacement.tokens;
  return replacement.length === 1 && only!.type === "Group" && only.operandKind === "one" ? "one" : "code";
}

/**
 * Whether the replacement needs a comma after it. It does if the match ends an arm of Rust's `match` with braces, and
 * the replacement would run on into the next arm.
 */
export function needsComma(match: Extent, replacement: Layout): boolean {
  const { input, from, to } = match;
  if (!input.level.stream.lexicon.grammar || to === input.length || !mayEndItself(match)) return false;
  const [first, end] = input.partAt(from);
  if (end !== to || statementStartOf(match) !== undefined) return false;
  const { row } = input.level;
  const withNext = row.slice(first, from).append(rowOf(replacement)).append(row, to, input.partAt(to)[1]);
  const { unread, parts } = read(withNext, input.rule!);
  return unread.length > 0 || parts.length < 2;
}

/**
 * The range to delete when a match is replaced by nothing. A statement or an element takes its attributes and modifiers
 * along, since they would otherwise apply to the next one. Throws for an operand that the code around it needs.
 */
export function deletionOf<Match extends Extent>(match: Match): Match {
  const { input, from, to } = match;
  if (!input.level.stream.lexicon.grammar) return match;
  const { texts } = input.level.row;
  const start = statementStartOf(match) ?? elementStartOf(match);
  if (start !== undefined) {
    const takesSeparator = start < from && [";", ","].includes(texts[to]!) && texts[to - 1] !== texts[to];
    return { ...match, from: start, to: takesSeparator ? to + 1 : to };
  }
  const divides = (index: number): boolean => texts[index] === undefined || texts[index] === ",";
  if (!isNode(match) || (divides(from - 1) && divides(to))) return match;
  throw misplaced(
    match,
    "this cannot be replaced by nothing, as the code around it needs it",
    "to delete only whole statements, end the pattern with `;`",
  );
}

/** Throws if a replacement is several statements, and the code before the match would go with the first alone. */
export function refuseStatements(match: Extent, replacement: Layout): void {
  const { input, from, to } = match;
  const { grammar } = input.level.stream.lexicon;
  if (!grammar || (from === 0 && to === input.length)) return;
  const start = statementStartOf(match);
  if (start === undefined) {
    if (!isNode(match) || !rowOf(replacement).texts.includes(";")) return;
    throw misplaced(
      match,
      "this cannot be replaced by statements, as it is only a part of one",
      grammar.impliesSemicolons ? "end the pattern with `;`" : "put the statements in braces",
    );
  }
  const { row } = input.level;
  const isCondition = (text: string, offset: number): boolean =>
    text === "[" && row.contentsAt(start + offset).texts[0] === "cfg";
  if (!grammar.hasAttributes || !row.texts.slice(start, from).some(isCondition)) return;
  if (read(rowOf(replacement), grammar.file).parts.length < 2) return;
  throw misplaced(
    match,
    "this cannot be replaced by several statements, as its `#[cfg]` would hold for the first alone",
    "put them in braces, or match the attribute too and write it before each",
  );
}
