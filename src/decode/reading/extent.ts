import { ParseStream, typeOrExpression } from "../../parse";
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
  return operator === "="
    ? Allow.Equals
    : operator === ":"
      ? Allow.Colon
      : operator === "=>"
        ? Allow.Arrow
        : Allow.None;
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

/** The index of the first `:`, `=`, `=>` or comma from `start` on, or the end. */
export function keyEnd(reader: Reader, start: number): number {
  let index = start;
  while (!reader.separatesAt(index) && separatorAt(reader, index) === Allow.None) index = step(reader, index);
  return index;
}

/**
 * The end of the value at `start`, which is the next comma outside a type or an expression. If the tokens are neither
 * of those, the value also ends where `stopsAt` says.
 */
export function valueEnd(reader: Reader, start: number, stopsAt?: (index: number) => boolean): number {
  if (reader.limit < reader.tokens.length) return reader.limit;
  if (reader.separatesAt(start)) return start;
  let index = start;
  let mayHoldComma = false;
  do {
    mayHoldComma ||= reader.isPunct(index, "<") || reader.isPunct(index, "|");
    index = step(reader, index);
  } while (!reader.separatesAt(index) && !stopsAt?.(index));
  return (mayHoldComma || !reader.separatesAt(index) ? grammaticalEnd(reader, start) : undefined) ?? index;
}

function grammaticalEnd(reader: Reader, start: number): number | undefined {
  const input = new ParseStream(reader.level, start);
  return typeOrExpression(input) === undefined ? undefined : input.index;
}

/** Whether an entry seems to begin at `index`, in the middle of what should be one value. */
export function startsEntry(reader: Reader, index: number): boolean {
  if (reader.tokens[index - 1]?.type === "Punct" && !reader.isPunct(index - 1, ">")) return false;
  return reader.at(index)?.type !== "Punct" && separatorAt(reader, index + 1) !== Allow.None;
}

/**
 * Steps over a faulty value. It stops early where a comma seems to be missing, so that the next entry is still read.
 */
export function skipValue(reader: Reader): void {
  reader.index = valueEnd(reader, reader.index, (index) => reader.isPunct(index, ";") || startsEntry(reader, index));
}

/** Whether the tokens before `index` are a value with its own delimiters, and not the first of several parts. */
export function standsAlone(reader: Reader, index: number): boolean {
  if (reader.separatesAt(index)) return reader.endsAt(index);
  return separatorAt(reader, index) === Allow.None && !reader.isGroup(index, "Parenthesis");
}

/** The end of the path at `start`, such as `Shape::Line`, or `start` if there is none. */
export function pathEnd(reader: Reader, start: number): number {
  const joiner = (index: number): number => {
    if (reader.isPunct(index, ":")) return reader.level.startsWith(index, "::") ? 2 : 0;
    return reader.isPunct(index, ".") && reader.notation.variantSeparator === "." ? 1 : 0;
  };
  const first = reader.isPunct(start, ":") ? start + joiner(start) : start;
  if (reader.at(first)?.type !== "Ident") return start;
  let end = first + 1;
  for (let width = joiner(end); width > 0 && reader.at(end + width)?.type === "Ident"; width = joiner(end)) {
    end += width + 1;
  }
  return end;
}

/** The index of the last segment but one of the path from `start` to `end`, if it has two. */
export function qualifierOf(reader: Reader, start: number, end: number): number | undefined {
  for (let index = end - 2; index >= start; index--) if (reader.tokens[index]!.type === "Ident") return index;
  return undefined;
}
