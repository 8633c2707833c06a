import { Char, characterAt, type Fault, Form, hexValue } from "../../lexer";
import { printable } from "../../source";

/** An escape that was read: a code point, a byte (from `\x`), or nothing (a line continuation). */
export interface Escape {
  readonly end: number;
  readonly value: number | undefined;
  readonly isByte: boolean;
}

const SIMPLE = new Map(Object.entries({ n: 10, r: 13, t: 9, "0": 0, "\\": 92, "'": 39, '"': 34 }));
const CONTINUATION_END = /[^ \t\n\r]/g;

/** Whether the literal's contents are bytes, and so must be ASCII. */
export function holdsBytes(form: Form): boolean {
  return form === Form.Byte || form === Form.ByteStr;
}

function readHexEscape(text: string, start: number, form: Form): Escape | Fault {
  const [high, low] = [hexValue(text.charCodeAt(start + 2)), hexValue(text.charCodeAt(start + 3))];
  if (high < 0 || low < 0) {
    const end = start + (high < 0 ? 2 : 3);
    return { code: "invalid-hex-escape", message: "`\\x` must be followed by two hexadecimal digits", start, end };
  }
  const [value, end] = [high * 16 + low, start + 4];
  if (value > 0x7f && (form === Form.Str || form === Form.Char)) {
    const help = `for that character write \`\\u{${value.toString(16)}}\``;
    return { code: "hex-escape-out-of-range", message: "`\\x` goes only up to `\\x7f` here", start, end, help };
  }
  return { end, value, isByte: true };
}

function readUnicodeEscape(text: string, start: number, form: Form): Escape | Fault {
  const invalid = (message: string, end: number, help?: string): Fault => {
    return { code: "invalid-unicode-escape", message, start, end, help };
  };
  if (text.charCodeAt(start + 2) !== Char.OpenBrace) {
    const digits = /^[\da-f]{1,4}/i.exec(text.slice(start + 2, start + 6))?.[0] ?? "";
    const help = `write \`\\u{${digits || "…"}}\``;
    return invalid("a unicode escape needs braces", start + 2 + digits.length, help);
  }
  let [value, digits, end] = [0, 0, start + 3];
  for (; ; end++) {
    const digit = hexValue(text.charCodeAt(end));
    if (digit >= 0) [value, digits] = [value * 16 + digit, digits + 1];
    else if (text.charCodeAt(end) !== Char.Underscore) break;
  }
  if (text.charCodeAt(end) !== Char.CloseBrace) {
    return invalid("a unicode escape holds hexadecimal digits and ends with `}`", end);
  }
  end++;
  if (text.charCodeAt(start + 3) === Char.Underscore) return invalid("a unicode escape cannot start with `_`", end);
  if (digits === 0) return invalid("empty unicode escape", end);
  if (digits > 6) return invalid("a unicode escape has at most six digits", end);
  if (holdsBytes(form)) {
    const help = "write each byte as `\\xNN`";
    return { code: "unicode-escape-in-bytes", message: "bytes cannot hold a unicode escape", start, end, help };
  }
  if (value > 0x10ffff || (value >= 0xd800 && value <= 0xdfff)) {
    const message = value > 0x10ffff ? "a unicode escape goes only up to 10FFFF" : "a surrogate is not a character";
    return { code: "unicode-escape-out-of-range", message, start, end };
  }
  return { end, value, isByte: false };
}

/** Reads the escape whose backslash is at `start`, by the rules for a literal of this form. */
export function readEscape(text: string, start: number, form: Form): Escape | Fault {
  const letter = characterAt(text, start + 1);
  const value = SIMPLE.get(letter);
  if (value !== undefined) return { end: start + 2, value, isByte: false };
  if (letter === "x") return readHexEscape(text, start, form);
  if (letter === "u") return readUnicodeEscape(text, start, form);
  if ((letter === "\n" || text.startsWith("\r\n", start + 1)) && form !== Form.Char && form !== Form.Byte) {
    CONTINUATION_END.lastIndex = start + 1;
    return { end: CONTINUATION_END.exec(text)?.index ?? text.length, value: undefined, isByte: false };
  }
  return {
    code: "unknown-escape",
    message: `unknown escape \`\\${printable(letter)}\``,
    start,
    end: start + 1 + letter.length,
    help: 'for a backslash write `\\\\`, or use a raw string: `r"…"`',
  };
}
