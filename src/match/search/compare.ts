import { Sort } from "../../grammar";
import type { Lexicon } from "../../lexer";
import type { TokenTree } from "../../tokens";
import type { InputLevel } from "../input/input-level";
import type { Extent } from "./bindings";

/** Whether two words or two literals are the same. */
export function isSameToken(wanted: TokenTree, found: TokenTree, { ignoresCase }: Lexicon): boolean {
  if (wanted.type !== "Ident") return wanted.type === found.type && wanted.equals(found);
  if (found.type !== "Ident" || wanted.raw !== found.raw) return false;
  return (
    wanted.name === found.name || (ignoresCase && !wanted.raw && wanted.name.toLowerCase() === found.name.toLowerCase())
  );
}

/** Whether the tokens from an index on are the same as those that were captured. */
export function repeatsAt(input: InputLevel, index: number, captured: Extent): boolean {
  const { tokens, stream } = input.level;
  const length = captured.to - captured.from;
  if (index + length > tokens.length) return false;
  let isSame = true;
  for (let offset = 0; offset < length && isSame; offset++) {
    const [wanted, found] = [captured.input.level.tokens[captured.from + offset]!, tokens[index + offset]!];
    isSame = isSameToken(wanted, found, stream.lexicon);
  }
  return isSame;
}

/** Whether the token at an index continues an operator, as the `=` of `+=` does. */
export function isInsideOperator({ level: { row } }: InputLevel, index: number): boolean {
  for (let back = 1; back <= 3 && (row.sorts[index - back]! & Sort.Mask) === Sort.Punct; back++) {
    if (row.texts[index - back]!.length > back) return true;
  }
  return false;
}

/** Whether an index is in the middle of an operator. It is not after the `>` of `Vec<u8>= a`, which is a bracket. */
export function cutsOperator(input: InputLevel, index: number): boolean {
  const before = input.level.tokens[index - 1]!;
  if (before.type !== "Punct" || before.spacing === "Alone" || !isInsideOperator(input, index)) return false;
  return before.kind !== ">" || input.anglesClosedAt(index - 1) === undefined;
}

/** Whether the comma at the end of a level is its only one, and so would make a tuple of its parentheses. */
export function hasOneComma({ level: { row } }: InputLevel): boolean {
  for (let index = 0; index < row.length - 1; index++) {
    if (row.texts[index] === ",") return false;
    if (row.texts[index]![0] === "<") index = row.closingAngle(index) ?? index;
  }
  return true;
}
