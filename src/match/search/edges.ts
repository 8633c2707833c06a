// A run of tokens can look like a pattern, and still be only a piece of something else: the tail of a path, the start
// of a longer type, a name that is being declared, or a number without its sign.
import { FOREIGN, NOT_CODE, Role, type Row, Sort } from "../../grammar";
import type { InputLevel } from "../input/input-level";
import type { Instruction, Program } from "../program/program";
import type { Extent } from "./bindings";
import { isInsideOperator } from "./compare";

const PATH_SEPARATORS: ReadonlySet<string | undefined> = new Set(["::", ".", "?."]);

function followsPathSeparator({ level: { row } }: InputLevel, index: number): boolean {
  // The longest operator is looked for first, since `..` ends in a `.` too.
  const length = [3, 2, 1].find(
    (back) => (row.sorts[index - back]! & Sort.Mask) === Sort.Punct && row.texts[index - back]!.length === back,
  );
  return length !== undefined && PATH_SEPARATORS.has(row.texts[index - length]);
}

/** Whether the word at an index is the name of a lifetime or a label, as in `'static`. */
function followsSigil({ level }: InputLevel, index: number): boolean {
  return index > 0 && level.stream.lexicon.sigil !== undefined && level.isLifetime(index - 1);
}

const AFTER_TYPE: ReadonlySet<string | undefined> = new Set([undefined, ",", ";", "=", "{", ">", ">>"]);

/** Whether a range is a `Name<…>` that follows no word and that nothing continues. Asking the grammar costs far more. */
function isPlainlyWhole(row: Row, from: number, to: number): boolean {
  const followsWord = (row.sorts[from - 1]! & Sort.Mask) === Sort.Word;
  return !followsWord && AFTER_TYPE.has(row.texts[to]) && row.closingAngle(from + 1) === to - 1;
}

/** Whether an index is between two of a Punct that a defined dialect lists in its `splits`. */
function isSplitAt({ level: { stream, tokens } }: InputLevel, index: number): boolean {
  return !stream.lexicon.grammar && stream.lexicon.operators.splits(tokens.slice(index - 1, index + 1).join(""));
}

/** Whether an index is within a name such as `aria-label`, which is several tokens. */
function isInMarkupName(input: InputLevel, index: number): boolean {
  const { texts } = input.level.row;
  const isJoined = [texts[index - 1], texts[index]].some((text) => text === "-" || text === ":");
  return isJoined && input.markup.places[index] === "in-name";
}

/** Whether the grammar has surely read other code than a pattern at an index, such as a guard or what a macro takes. */
function isNoPattern(input: InputLevel, index: number): boolean {
  const { isWhole, notes } = input.reading;
  if (notes.insides[index] === NOT_CODE) return true;
  if (!isWhole || !input.isReadAsExpected) return false;
  const isInside = input.partAt(index)[0] < index && input.statementStartFrom(index) !== index;
  return isInside && input.nodes.endsAt(Role.Pattern, index).length === 0;
}

/** Whether a run may start at an index. */
export function mayStartRun(
  { outline, sequence, startsStatement }: Program,
  input: InputLevel,
  index: number,
): boolean {
  if (input.surveyed?.isInValue(index) || isInMarkupName(input, index)) return false;
  if (isInsideOperator(input, index) && !isSplitAt(input, index)) return false;
  if (outline.startsPath && followsPathSeparator(input, index)) return false;
  if (sequence.parts.length > 1 && sequence.parts[0]!.kind === "token" && followsSigil(input, index)) return false;
  if (outline.startsPattern && isNoPattern(input, index)) return false;
  return !startsStatement || input.startsStatement(index);
}

/** Whether a run starts with the body of a statement such as `if`, and goes on to the statements after that one. */
function leavesBody({ input, from, to }: Extent): boolean {
  const { row, stream } = input.level;
  const before = row.texts[from - 1];
  if (!stream.lexicon.grammar?.hasBareBodies || before === undefined || before === ";" || to === from + 1) return false;
  const [start, end] = input.partAt(from);
  return end < to && input.statementStartFrom(from) === from && input.statementStartFrom(start) < from;
}

/**
 * Gives false if a run ends inside a value or leaves a body, or if the pattern is a type and the run is known to be no whole one. It
 * need not be a node: a bound such as `Into<T>` is none, nor is code that the grammar could not read.
 */
export function isWholeRun({ outline }: Program, { input, from, to }: Extent): boolean {
  if (!outline.isType)
    return !input.surveyed?.isInValue(to) && !isInMarkupName(input, to) && !leavesBody({ input, from, to });
  if (isPlainlyWhole(input.level.row, from, to)) return true;
  if (input.nodes.endsAt(Role.Type, from).length > 0) return input.nodes.has(Role.Type, from, to);
  if (PATH_SEPARATORS.has(input.level.row.texts[to])) return false;
  // The brackets in `enum Option<T>` hold parameters, and so have another rule than the pattern's.
  const found = outline.arguments && input.anglesClosedAt(to - 1);
  return found === undefined || found === FOREIGN || found === outline.arguments;
}

/** Whether the word at an index is an operator before its operand, as in `await [a]`, which only looks like `list[a]`. */
export function isOperatorWord(input: InputLevel, index: number): boolean {
  const { row, stream } = input.level;
  if (!stream.lexicon.isKeyword(row.texts[index]!)) return false;
  const startsExpression = (at: number): boolean => input.nodes.endsAt(Role.Expression, at).length > 0;
  const hasOperand = startsExpression(index + 1) || row.texts[index + 1] === "*";
  return hasOperand && !input.nodes.has(Role.Expression, index, index + 1) && !followsPathSeparator(input, index);
}

/** Whether an instruction takes a token that cannot be the start of a statement of its own, as far as the pattern says. */
function needsSameStatement(instruction: Instruction): boolean {
  if (instruction.op === "operator") return instruction.text !== ";";
  if ("fragment" in instruction) return !["item", "stmt", "tt"].includes(instruction.fragment);
  return ["element", "enter", "open", "same", "token"].includes(instruction.op);
}

/** Gives false if an instruction would go on after a word at which a line break has ended a statement, as after `return`. */
export function mayFollowWord(instruction: Instruction, input: InputLevel, index: number): boolean {
  if ((input.level.row.sorts[index]! & Sort.StartsLine) === 0 || !needsSameStatement(instruction)) return true;
  return !input.impliesSemicolonAt(index) || input.statementStartFrom(index) !== index;
}
