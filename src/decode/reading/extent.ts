import { ParseStream, typeOrExpression } from "../../parse";
import { Span } from "../../source";
import type { Reader } from "./reader";
import { Allow } from "./syntax";

// Finds where keys and values end without a schema: for raw tokens, and to carry on after a fault.

/** Words that may follow the `>` of generic arguments. Any other operand shows that it was a comparison. */
const AFTER_ANGLES = new Set(["as", "extends", "fn", "for", "where"]);

/** Which of `:`, `=` and `=>` stands at `index`, if any. */
export function separatorAt(reader: Reader, index: number): Allow {
  const token = reader.at(index);
  if (token?.type !== "Punct" || (token.kind !== "=" && token.kind !== ":")) return Allow.None;
  const operator = token.spacing === "Alone" ? token.kind : reader.level.operatorAt(index);
  if (operator === "=") return Allow.Equals;
  return operator === ":" ? Allow.Colon : operator === "=>" ? Allow.Arrow : Allow.None;
}

/** The index past one token, operator or list of generic arguments. */
function step(reader: Reader, index: number): number {
  const close = reader.isPunct(index, "<") ? reader.level.row.closingAngle(index) : undefined;
  if (close !== undefined && close < reader.limit) {
    const [before, after] = [reader.tokens[index - 1]?.type, reader.at(close + 1)?.type];
    const isOperand = after === "Literal" || (after === "Ident" && !AFTER_ANGLES.has(reader.wordAt(close + 1)));
    if (before !== "Literal" && before !== "Group" && !isOperand) return close + 1;
  }
  return Math.min(index + reader.level.widthAt(index), reader.limit);
}

/** The index of the first `:`, `=`, `=>` or separator from `start` on, or the end. */
export function keyEnd(reader: Reader, start: number): number {
  if (start >= reader.limit || reader.isMark(start) || separatorAt(reader, start) !== Allow.None) return start;
  let index = step(reader, start);
  while (!reader.separatesAt(index) && separatorAt(reader, index) === Allow.None) index = step(reader, index);
  return index;
}

/**
 * The end of the value at `start`, which is the next separator, except for a comma inside a type or an expression. If
 * the tokens are neither of those, the value also ends where `stopsAt` says.
 */
export function valueEnd(reader: Reader, start: number, stopsAt?: (index: number) => boolean): number {
  if (reader.limit < reader.tokens.length) return reader.limit;
  if (start >= reader.limit || reader.isMark(start)) return start;
  let index = start;
  let mayHoldComma = false;
  do {
    mayHoldComma ||= reader.isPunct(index, "<") || reader.isPunct(index, "|");
    index = step(reader, index);
  } while (!reader.separatesAt(index) && !stopsAt?.(index));
  const isSure = isFirmEnd(reader, index) || (!mayHoldComma && reader.separatesAt(index));
  return (isSure ? undefined : grammaticalEnd(reader, start)) ?? index;
}

/** Whether a separator other than the comma is at `index`. It ends a value even in the middle of an expression. */
function isFirmEnd(reader: Reader, index: number): boolean {
  return index < reader.limit && reader.separatesAt(index) && !reader.isPunct(index, ",");
}

function grammaticalEnd(reader: Reader, start: number): number | undefined {
  const input = new ParseStream(reader.level, start);
  if (typeOrExpression(input, (index) => reader.separatesAt(index)) === undefined) return undefined;
  let end = step(reader, start);
  while (end < input.index && !isFirmEnd(reader, end)) end = step(reader, end);
  reader.level.readInVain += Math.max(input.index - end, 0);
  return Math.min(end, input.index);
}

/** Whether an entry seems to begin at `index`, in the middle of what should be one value. */
export function startsEntry(reader: Reader, index: number): boolean {
  if (reader.tokens[index - 1]?.type === "Punct" && !reader.isPunct(index - 1, ">")) return false;
  return reader.at(index)?.type !== "Punct" && separatorAt(reader, index + 1) !== Allow.None;
}

/** Steps over a faulty value, but stops where a comma seems to be missing, so that the next entry is read. */
export function skipValue(reader: Reader): void {
  reader.index = valueEnd(reader, reader.index, (index) => reader.isPunct(index, ";") || startsEntry(reader, index));
}

/**
 * The end of the text at `start` that seems to lack its quotes, such as `10.0.0.1`, `my-app` or `30s`: words, numbers and
 * marks with no space between them, which are more than one word or plain number. If there is none, `start`.
 */
export function unquotedEnd(reader: Reader, start: number): number {
  const { tokens } = reader;
  if (reader.run.isPartial && !reader.parent && start === reader.origin) return start;
  const isPart = (index: number): boolean => {
    const token = reader.at(index);
    if (token?.type === "Literal") return token.kind === "Int" || token.kind === "Float";
    if (token?.type !== "Punct") return token?.type === "Ident";
    return !reader.isMark(index) && token.kind !== ";" && !reader.level.startsWith(index, "::");
  };
  const touches = (index: number): boolean =>
    tokens[index]!.span !== Span.none && tokens[index - 1]!.span.end === tokens[index]!.span.start;
  let end = start;
  while (isPart(end) && (end === start || touches(end))) end++;
  return end > start + 1 || (end > start && reader.literalAt(start)?.suffix) ? end : start;
}

/** Whether the tokens before `index` are a value with its own delimiters, and not the first of several parts. */
export function standsAlone(reader: Reader, index: number): boolean {
  if (reader.separatesAt(index)) return reader.endsAt(index);
  return separatorAt(reader, index) === Allow.None && !reader.isGroup(index, "Parenthesis");
}

/** The end of the path at `start`, such as `Shape::Line`, or `start` if there is none. */
export function pathEnd(reader: Reader, start: number): number {
  const joiner = (index: number): number => {
    if (index > start && reader.breaksAt(index)) return 0;
    if (reader.isPunct(index, ":")) return reader.level.startsWith(index, "::") ? 2 : 0;
    return reader.isPunct(index, ".") && reader.notation.variantSeparator === "." ? 1 : 0;
  };
  const first = reader.isPunct(start, ":") ? start + joiner(start) : start;
  if (reader.at(first)?.type !== "Ident") return start;
  let end = first + 1;
  const isSegment = (index: number): boolean => reader.at(index)?.type === "Ident" && !reader.breaksAt(index);
  for (let width = joiner(end); width > 0 && isSegment(end + width); width = joiner(end)) end += width + 1;
  return end;
}

/** The index of the last segment but one of the path from `start` to `end`, if it has two. */
export function qualifierOf(reader: Reader, start: number, end: number): number | undefined {
  for (let index = end - 2; index >= start; index--) if (reader.tokens[index]!.type === "Ident") return index;
  return undefined;
}
