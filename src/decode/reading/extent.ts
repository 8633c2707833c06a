import { typeOrExpression } from "../../parse/grammar/fragments";
import { ParseStream } from "../../parse/parse-stream";
import { Form } from "../syntax";
import type { Cursor } from "./cursor";

// Finds where keys and values end without a schema: for raw tokens, and to carry on after a fault.

/** Words that may follow the `>` of generic arguments. Any other operand shows that it was a comparison. */
const AFTER_ANGLES = new Set(["as", "extends", "fn", "for", "where"]);

/** @internal Which of `:`, `=` and `=>` stands at `index`, if any. */
export function separatorAt(cursor: Cursor, index: number): Form {
  const token = cursor.at(index);
  if (token?.type !== "Punct" || (token.kind !== "=" && token.kind !== ":")) return Form.None;
  const operator = token.spacing === "Alone" ? token.kind : cursor.level.operatorAt(index);
  return operator === "=" ? Form.Equals : operator === ":" ? Form.Colon : operator === "=>" ? Form.Arrow : Form.None;
}

/** The index past one token, operator or list of generic arguments. */
function step(cursor: Cursor, index: number): number {
  const close = cursor.isPunct(index, "<") ? cursor.level.closingAngle(index) : undefined;
  if (close !== undefined && close < cursor.limit) {
    const [before, after] = [cursor.tokens[index - 1]?.type, cursor.at(close + 1)?.type];
    const isOperand = after === "Literal" || (after === "Ident" && !AFTER_ANGLES.has(cursor.wordAt(close + 1)));
    if (before !== "Literal" && before !== "Group" && !isOperand) return close + 1;
  }
  return Math.min(index + cursor.level.widthAt(index), cursor.limit);
}

/** @internal The index of the first `:`, `=`, `=>` or comma from `start` on, or the end. */
export function keyEnd(cursor: Cursor, start: number): number {
  let index = start;
  while (!cursor.separatesAt(index) && separatorAt(cursor, index) === Form.None) index = step(cursor, index);
  return index;
}

/**
 * The end of the value at `start`: the next comma that is no part of a type or an expression. Tokens that are
 * neither also end where `stopsAt` says.
 * @internal
 */
export function valueEnd(cursor: Cursor, start: number, stopsAt?: (index: number) => boolean): number {
  if (cursor.limit < cursor.tokens.length) return cursor.limit;
  if (cursor.separatesAt(start)) return start;
  let index = start;
  let mayHoldComma = false;
  do {
    mayHoldComma ||= cursor.isPunct(index, "<") || cursor.isPunct(index, "|");
    index = step(cursor, index);
  } while (!cursor.separatesAt(index) && !stopsAt?.(index));
  return (mayHoldComma || !cursor.separatesAt(index) ? grammaticalEnd(cursor, start) : undefined) ?? index;
}

function grammaticalEnd(cursor: Cursor, start: number): number | undefined {
  const input = new ParseStream(cursor.level, start);
  return typeOrExpression(input) === undefined ? undefined : input.index;
}

/** @internal Whether an entry seems to begin at `index`, in the middle of what should be one value. */
export function startsEntry(cursor: Cursor, index: number): boolean {
  if (cursor.tokens[index - 1]?.type === "Punct" && !cursor.isPunct(index - 1, ">")) return false;
  return cursor.at(index)?.type !== "Punct" && separatorAt(cursor, index + 1) !== Form.None;
}

/** @internal Steps over a faulty value. It stops short where a comma seems to be missing, to hide no later entry. */
export function skipValue(cursor: Cursor): void {
  cursor.index = valueEnd(cursor, cursor.index, (index) => cursor.isPunct(index, ";") || startsEntry(cursor, index));
}

/** @internal Whether the tokens before `index` are a value with its own delimiters, and not the first of several parts. */
export function standsAlone(cursor: Cursor, index: number): boolean {
  if (cursor.separatesAt(index)) return cursor.endsAt(index);
  return separatorAt(cursor, index) === Form.None && !cursor.isGroup(index, "Parenthesis");
}

/** @internal The end of the path at `start`, such as `Shape::Line`, or `start` if there is none. */
export function pathEnd(cursor: Cursor, start: number): number {
  const joiner = (index: number): number => {
    if (cursor.isPunct(index, ":")) return cursor.level.startsWith(index, "::") ? 2 : 0;
    return cursor.isPunct(index, ".") && cursor.isTypeScript ? 1 : 0;
  };
  const first = cursor.isPunct(start, ":") ? start + joiner(start) : start;
  if (cursor.at(first)?.type !== "Ident") return start;
  let end = first + 1;
  for (let width = joiner(end); width > 0 && cursor.at(end + width)?.type === "Ident"; width = joiner(end)) {
    end += width + 1;
  }
  return end;
}

/** @internal The index of the last segment but one of the path from `start` to `end`, if it has two. */
export function qualifierOf(cursor: Cursor, start: number, end: number): number | undefined {
  for (let index = end - 2; index >= start; index--) if (cursor.tokens[index]!.type === "Ident") return index;
  return undefined;
}
