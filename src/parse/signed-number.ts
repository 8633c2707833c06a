import { printable, shortened, type Span } from "../source";
import { type Literal, type LiteralOf, TokenError } from "../tokens";
import { isCaret, missAtCaret } from "./caret";
import type { Level } from "./level";
import type { ParseStream } from "./parse-stream";
import { tokenParser } from "./token-parser";

/** A number together with its sign. */
export interface SignedNumber {
  readonly value: number;
  /** From the sign to the last digit. */
  readonly span: Span;
}

function signLength(level: Level, index: number): number {
  return level.startsWith(index, "-") || level.startsWith(index, "+") ? 1 : 0;
}

/** A literal of a distinct form, such as SQL's `$1`, is no number. */
function startsNumber(level: Level, index: number): boolean {
  const token = level.tokens[index + signLength(level, index)];
  if (isCaret(token)) return missAtCaret("number");
  if (token?.type !== "Literal" || token.namedForm?.isDistinct) return false;
  return token.kind === "Int" || token.kind === "Float";
}

/** Whether a float literal that is not zero has been rounded to zero. */
export function underflows(digits: string, rounded: number): boolean {
  return rounded === 0 && /^[0.]*[1-9]/.test(digits);
}

/** The number that a literal stands for, if nothing of it is lost. */
function magnitudeOf(literal: Literal, span: Span): number {
  const { kind, suffix, value } = literal as LiteralOf<"Int" | "Float">;
  if (suffix !== "" && !literal.lexicon.typeSuffixes.includes(suffix)) {
    const message = `expected a number without the suffix \`${printable(shortened(suffix))}\``;
    throw new TokenError(message, span, { code: "invalid-suffix" });
  }
  const magnitude = Number(value);
  if (underflows(literal.digits!, magnitude))
    throw new TokenError("this number is too close to zero", span, { code: "out-of-range" });
  if (Math.abs(magnitude) <= (kind === "Int" ? Number.MAX_SAFE_INTEGER : Number.MAX_VALUE)) return magnitude;
  const message = kind === "Int" ? "this integer is too large to be held exactly" : "this number is too large";
  throw new TokenError(message, span, { code: "out-of-range" });
}

function readNumber(input: ParseStream): SignedNumber {
  const { level, index: start } = input;
  input.index += signLength(level, start);
  const literal = input.next() as Literal;
  const span = level.spanOf(start, input.index);
  const magnitude = magnitudeOf(literal, span);
  // Integers have no negative zero.
  const isNegative = level.startsWith(start, "-") && (magnitude !== 0 || literal.kind === "Float");
  return { value: isNegative ? -magnitude : magnitude, span };
}

/** Reads an integer or a float, with any sign before it. */
export const number = tokenParser("number", startsNumber, readNumber);
