import { Bit, Char, charTable, DIGITS, type Fault, Form, isDigit, type Recorder, skipWhile, Tag } from "../../lexer";
import { printable, shortened } from "../../source";
import { wordEnd } from "./words";

const DECIMAL = charTable([`${DIGITS}_`, 1]);
const ONLY_DIGITS = charTable([DIGITS, 1]);
const HEXADECIMAL = charTable([`${DIGITS}abcdefABCDEF_`, 1]);
const MAY_CONTINUE = charTable([".\\_$\x80abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ", 1]);

const RADIXES = new Map([
  [Char.LowerB, { name: "binary", wrongDigit: /[2-9a-f]/i }],
  [Char.LowerO, { name: "octal", wrongDigit: /[89a-f]/i }],
  [Char.LowerX, { name: "hexadecimal", wrongDigit: undefined }],
]);

/** An old-style octal, such as `010`. */
export const LEGACY_OCTAL = /^0[0-7]+$/;

interface NumberBody {
  readonly end: number;
  readonly form: Form;
  readonly fault: Fault | undefined;
}

function separatorFault(text: string, start: number, end: number, misplaced: RegExp): Fault | undefined {
  const written = text.slice(start, end);
  const at = written.includes("_") ? (/^0[\d_]/.test(written) ? written.indexOf("_") : written.search(misplaced)) : -1;
  if (at < 0) return undefined;
  const message = "`_` can stand only between two digits, in a number without a leading zero";
  return { code: "misplaced-separator", message, start: start + at, end: start + at + 1 };
}

function readPrefixed(text: string, bytes: Uint8Array, start: number, name: string, wrongDigit?: RegExp): NumberBody {
  const end = skipWhile(bytes, start + 2, HEXADECIMAL);
  const wrongAt = wrongDigit ? text.slice(start + 2, end).search(wrongDigit) : -1;
  let fault = separatorFault(text, start, end, /(?<=^0.|_)_|_$/);
  if (end === start + 2) fault = { code: "missing-digits", message: `this ${name} number has no digits`, start, end };
  if (wrongAt >= 0) {
    const at = start + 2 + wrongAt;
    fault = { code: "invalid-digit", message: `\`${text[at]}\` is no ${name} digit`, start: at, end: at + 1 };
  }
  return { end, form: Form.Int, fault };
}

function readDecimal(text: string, bytes: Uint8Array, start: number): NumberBody {
  const integerEnd = skipWhile(bytes, start, DECIMAL);
  let end = integerEnd;
  if (bytes[start] !== Char.Zero || !LEGACY_OCTAL.test(text.slice(start, end))) {
    if (bytes[end] === Char.Dot) end = skipWhile(bytes, end + 1, DECIMAL);
    if ((bytes[end]! | Bit.Lower) === Char.LowerE) {
      const digits = end + (bytes[end + 1] === Char.Plus || bytes[end + 1] === Char.Minus ? 2 : 1);
      if (isDigit(bytes[digits]!)) end = skipWhile(bytes, digits, DECIMAL);
    }
  }
  const fault = separatorFault(text, start, end, /(?<!\d)_|_(?!\d)/);
  return { end, form: end > integerEnd ? Form.Float : Form.Int, fault };
}

function suffixFault(text: string, start: number, { end: bodyEnd, form }: NumberBody, end: number): Fault | undefined {
  const suffix = text.slice(bodyEnd, end);
  if (suffix === "") return undefined;
  if (suffix === "n") {
    if (form === Form.Int && !/^0\d/.test(text.slice(start, bodyEnd))) return undefined;
    return { code: "invalid-bigint", message: "a bigint is a whole number without a leading zero", start, end };
  }
  if (suffix === "e" || suffix === "E") {
    return { code: "missing-digits", message: "this exponent has no digits", start: bodyEnd, end };
  }
  const help = text[bodyEnd - 1] === "." ? "to reach a property, put the number in parentheses" : undefined;
  const message = `\`${printable(shortened(suffix))}\` cannot follow a number at once`;
  return { code: "invalid-suffix", message, start: bodyEnd, end, help };
}

/** Scans a number, which may start with its dot, and gives its end. */
export function scanNumber(recorder: Recorder, bytes: Uint8Array, start: number): number {
  const digitsEnd = skipWhile(bytes, start, ONLY_DIGITS);
  if (MAY_CONTINUE[bytes[digitsEnd]!] === 0) {
    recorder.tokens.add(Tag.Literal, Form.Int, start, digitsEnd);
    return digitsEnd;
  }
  const { text } = recorder;
  const radix = bytes[start] === Char.Zero ? RADIXES.get(bytes[start + 1]! | Bit.Lower) : undefined;
  const body = radix ? readPrefixed(text, bytes, start, radix.name, radix.wrongDigit) : readDecimal(text, bytes, start);
  const end = wordEnd(text, bytes, body.end);
  const fault = body.fault ?? suffixFault(text, start, body, end);
  if (fault) {
    recorder.report(fault);
    return recorder.leaveUnread(start, end);
  }
  recorder.tokens.add(Tag.Literal, body.form, start, end);
  return end;
}
