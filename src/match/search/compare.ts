import { Sort } from "../../grammar";
import type { Lexicon, Likeness } from "../../lexer";
import { type Ident, type Literal, stringValueOf, type TokenTree } from "../../tokens";
import type { InputLevel } from "../input/input-level";
import type { Extent } from "./bindings";

const lowerAscii = (text: string): string => text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
const isSameInAnyCase = (a: string, b: string): boolean =>
  a.length === b.length && a.toLowerCase() === b.toLowerCase() && lowerAscii(a) === lowerAscii(b);

function isSameWord(wanted: Ident, found: Ident, lexicon: Lexicon): boolean {
  if (wanted.raw === found.raw && wanted.name === found.name) return true;
  if (!lexicon.ignoresCase || (wanted.raw && found.raw)) return false;
  if (!lexicon.likeness?.foldsNames)
    return wanted.raw === found.raw && wanted.name.toLowerCase() === found.name.toLowerCase();
  if (!isSameInAnyCase(wanted.name, found.name)) return false;
  const quoted = wanted.raw ? wanted : found.raw ? found : undefined;
  return !quoted || (quoted.name === lowerAscii(quoted.name) && !lexicon.isKeyword(quoted.name));
}

/** One spelling for all the ways to write a decimal number: its digits without zeros at the ends, and an exponent. */
function exactly(digits: string): string {
  const [, whole = "", fraction = "", exponent = "0"] = /^(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i.exec(digits) ?? [];
  const all = whole + fraction;
  const first = all.search(/[1-9]/);
  let end = all.length;
  while (all[end - 1] === "0") end--;
  return first < 0 ? "0" : `${all.slice(first, end)}e${BigInt(exponent) + BigInt(whole.length - first)}`;
}

function isSameLiteral(wanted: Literal, found: Literal, { hasCaselessUnits }: Likeness): boolean {
  const isNumber = wanted.kind === found.kind && (wanted.kind === "Int" || wanted.kind === "Float");
  const isSameQuantity =
    isNumber &&
    hasCaselessUnits &&
    wanted.value === found.value &&
    wanted.suffix !== "" &&
    isSameInAnyCase(wanted.suffix, found.suffix);
  if (!isSameQuantity && !wanted.equals(found)) return false;
  return wanted.kind !== "Float" || exactly(wanted.digits) === exactly(found.digits!);
}

/** Whether the token at an index is the same word, literal or Punct as another. */
export function isSameToken(wanted: TokenTree, input: InputLevel, index: number): boolean {
  const { level, surveyed } = input;
  const found = level.tokens[index]!;
  const { lexicon } = level.stream;
  if (wanted.type === "Ident") {
    if (found.type !== "Ident") return false;
    if (isSameWord(wanted, found, lexicon)) return true;
    return surveyed !== undefined && isSameInAnyCase(wanted.name, found.name) && surveyed.isCaseless(index);
  }
  // A string in a tag has entities where one in code has escapes.
  if (wanted.type === "Literal" && found.type === "Literal" && (wanted.isJsxString || found.isJsxString))
    return stringValueOf(wanted) === stringValueOf(found);
  if (!surveyed || wanted.type !== "Literal" || found.type !== "Literal")
    return wanted.type === found.type && wanted.equals(found);
  if (isSameLiteral(wanted, found, lexicon.likeness!)) return true;
  return isSameInAnyCase(wanted.text, found.text) && surveyed.isCaseless(index);
}

/** Whether the tokens from an index on are the same as those that were captured. */
export function repeatsAt(input: InputLevel, index: number, captured: Extent): boolean {
  if (index + captured.to - captured.from > input.length) return false;
  const pending: [Extent, InputLevel, number][] = [[captured, input, index]];
  for (const [{ input: first, from, to }, second, start] of pending) {
    for (let at = from, other = start; at < to; at++, other++) {
      const [wanted, found] = [first.level.tokens[at]!, second.level.tokens[other]!];
      if (at > from && second.surveyed?.allows(other, first.surveyed!.isSpaceAt(at)) === false) return false;
      // Plain equality would do for groups, were it not for the dialects that have a likeness of their own.
      if (second.surveyed && wanted.type === "Group" && found.type === "Group") {
        const [inFirst, inSecond] = [first.child(at), second.child(other)];
        if (wanted.delimiter !== found.delimiter || inFirst.length !== inSecond.length) return false;
        pending.push([{ input: inFirst, from: 0, to: inFirst.length }, inSecond, 0]);
      } else if (!isSameToken(wanted, second, other)) {
        return false;
      }
    }
  }
  return true;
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
