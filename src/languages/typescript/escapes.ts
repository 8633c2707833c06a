import { Char, characterAt, type Fault, hexValue, isDigit } from "../../lexer";

/** An escape that was read. */
export interface EscapeRead {
  readonly end: number;
  readonly value: string;
}

const CONTINUED_LINE = Object.fromEntries(["\n", "\r", "\u2028", "\u2029"].map((lineBreak) => [lineBreak, ""]));
const SIMPLE = new Map(Object.entries({ b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v", ...CONTINUED_LINE }));
const LEGACY_OCTAL = /^(?:[0-3][0-7]{0,2}|[4-7][0-7]?)/;

/** The end of up to `most` hexadecimal digits from `start` on. */
function hexEnd(text: string, start: number, most: number): number {
  let end = start;
  while (end - start < most && hexValue(text.charCodeAt(end)) >= 0) end++;
  return end;
}

function readFixedEscape(
  text: string,
  start: number,
  count: number,
  code: string,
  message: string,
): EscapeRead | Fault {
  const end = hexEnd(text, start + 2, count);
  if (end < start + 2 + count) return { code, message, start, end };
  return { end, value: String.fromCharCode(parseInt(text.slice(start + 2, end), 16)) };
}

/** Reads the `\uXXXX` or `\u{X}` whose backslash is at `start`. */
export function readUnicodeEscape(text: string, start: number): EscapeRead | Fault {
  const code = "invalid-unicode-escape";
  if (text.charCodeAt(start + 2) !== Char.OpenBrace) {
    return readFixedEscape(text, start, 4, code, "`\\u` must be followed by four hexadecimal digits, or by `{`");
  }
  const close = hexEnd(text, start + 3, Infinity);
  if (close === start + 3 || text.charCodeAt(close) !== Char.CloseBrace) {
    return { code, message: "a unicode escape holds hexadecimal digits and ends with `}`", start, end: close };
  }
  const [value, end] = [parseInt(text.slice(start + 3, close), 16), close + 1];
  if (value <= 0x10ffff) return { end, value: String.fromCodePoint(value) };
  return { code: "unicode-escape-out-of-range", message: "a unicode escape goes only up to 10FFFF", start, end };
}

/** Reads the escape whose backslash is at `start`. Templates, unlike strings, have no legacy octal escapes. */
export function readEscape(text: string, start: number, isTemplate: boolean): EscapeRead | Fault {
  const letter = characterAt(text, start + 1);
  if (letter === "u") return readUnicodeEscape(text, start);
  if (letter === "x") {
    return readFixedEscape(text, start, 2, "invalid-hex-escape", "`\\x` must be followed by two hexadecimal digits");
  }
  if (!isDigit(letter.charCodeAt(0))) {
    const length = text.startsWith("\r\n", start + 1) ? 2 : letter.length;
    return { end: start + 1 + length, value: SIMPLE.get(letter) ?? letter };
  }
  const octal = LEGACY_OCTAL.exec(text.slice(start + 1, start + 4))?.[0];
  const end = start + 1 + (octal ?? letter).length;
  if (isTemplate && (octal !== "0" || isDigit(text.charCodeAt(end)))) {
    const message = "a template literal cannot hold an octal or decimal escape";
    return { code: "octal-escape-in-template", message, start, end, help: "write the character as `\\xNN`" };
  }
  return { end, value: octal === undefined ? letter : String.fromCharCode(parseInt(octal, 8)) };
}
