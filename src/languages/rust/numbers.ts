import { Bit, Char, charTable, DIGITS, type Fault, Form, isDigit, skipWhile } from "../../lexer";
import type { ScanState } from "./scan-state";

const DECIMAL = charTable([`${DIGITS}_`, 1]);
const HEXADECIMAL = charTable([`${DIGITS}abcdefABCDEF_`, 1]);

/** A suffix that makes a float of any decimal number. */
export const FLOAT_SUFFIX = /^f(16|32|64|128)$/;

const RADIXES = new Map([
  [Char.LowerB, { name: "binary", digits: DECIMAL, wrongDigit: /[2-9]/ }],
  [Char.LowerO, { name: "octal", digits: DECIMAL, wrongDigit: /[89]/ }],
  [Char.LowerX, { name: "hexadecimal", digits: HEXADECIMAL, wrongDigit: undefined }],
]);

/** The end of an exponent at `position`. An `e` that no digit follows starts a suffix instead, as in `1em`. */
function skipExponent(bytes: Uint8Array, position: number): number {
  if ((bytes[position]! | Bit.Lower) !== Char.LowerE) return position;
  let at = position + (bytes[position + 1] === Char.Plus || bytes[position + 1] === Char.Minus ? 2 : 1);
  while (bytes[at] === Char.Underscore) at++;
  return isDigit(bytes[at]!) ? skipWhile(bytes, at, DECIMAL) : position;
}

/** The end of the fraction and exponent after an integer part. In `1..2` and `1.max(2)` the dot starts neither. */
function skipFloatPart(state: ScanState, position: number): number {
  const { bytes } = state;
  if (bytes[position] !== Char.Dot) return skipExponent(bytes, position);
  if (isDigit(bytes[position + 1]!)) return skipExponent(bytes, skipWhile(bytes, position + 1, DECIMAL));
  return bytes[position + 1] === Char.Dot || state.startsWord(position + 1) ? position : position + 1;
}

/** Scans a number, and gives its end. */
export function scanNumber(state: ScanState, start: number): number {
  const { bytes, text } = state;
  const radix =
    bytes[start] === Char.Zero && bytes[start + 1]! > Char.Nine ? RADIXES.get(bytes[start + 1]!) : undefined;
  if (!radix) {
    const integerEnd = skipWhile(bytes, start + 1, DECIMAL);
    const end = skipFloatPart(state, integerEnd);
    const isFloat =
      end > integerEnd || (bytes[end] === Char.LowerF && FLOAT_SUFFIX.test(text.slice(end, state.wordEnd(end))));
    return state.finishLiteral(isFloat ? Form.Float : Form.Int, start, end, true);
  }

  const integerEnd = skipWhile(bytes, start + 2, radix.digits);
  const end = skipFloatPart(state, integerEnd);
  const digits = text.slice(start + 2, integerEnd);
  const wrongAt = radix.wrongDigit ? digits.search(radix.wrongDigit) : -1;
  let fault: Fault | undefined;
  if (!/[^_]/.test(digits)) {
    fault = { code: "missing-digits", message: `this ${radix.name} number has no digits`, start, end: integerEnd };
  } else if (end > integerEnd) {
    fault = { code: "non-decimal-float", message: `a float cannot be ${radix.name}`, start, end };
  } else if (wrongAt >= 0) {
    const message = `\`${digits[wrongAt]}\` is no ${radix.name} digit`;
    fault = { code: "invalid-digit", message, start: start + 2 + wrongAt, end: start + 3 + wrongAt };
  }
  if (fault) state.recorder.report(fault);
  return state.finishLiteral(Form.Int, start, end, !fault);
}
