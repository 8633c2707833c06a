import { Char, characterAt, type Fault, Form, hexValue, type Recorder } from "../../lexer";
import { printable } from "../../source";

/** An escape that was read: a code point, a byte (from `\x`), or nothing (a line continuation). */
interface Escape {
  readonly end: number;
  readonly value: number | undefined;
  readonly isByte: boolean;
}

const SIMPLE = new Map(Object.entries({ n: 10, r: 13, t: 9, "0": 0, "\\": 92, "'": 39, '"': 34 }));
const CONTINUATION_END = /[^ \t\n\r]/g;

/** Whether the literal's contents are bytes, and so must be ASCII. */
function holdsBytes(form: Form): boolean {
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
  const message = `unknown escape \`\\${printable(letter)}\``;
  const help = 'for a backslash write `\\\\`, or use a raw string: `r"…"`';
  return { code: "unknown-escape", message, start, end: start + 1 + letter.length, help };
}

function nulInCString(start: number, end: number): Fault {
  return { code: "nul-in-c-string", message: "a C string cannot hold a NUL", start, end };
}

/** What is wrong with the unescaped character at `start`, if anything. */
export function characterFault(text: string, start: number, form: Form | undefined): Fault | undefined {
  const code = text.codePointAt(start)!;
  const end = start + characterAt(text, start).length;
  if (code === Char.Return && text.charCodeAt(end) !== Char.LineFeed) {
    const help = form === undefined ? "end lines with LF or CRLF" : "write `\\r`, or end lines with LF or CRLF";
    return { code: "bare-carriage-return", message: "a carriage return without a line feed", start, end, help };
  }
  if (code === Char.Nul && form === Form.CStr) return nulInCString(start, end);
  if (code >= 0xd800 && code <= 0xdfff) {
    return { code: "lone-surrogate", message: "half of a surrogate pair is not a character", start, end };
  }
  if (code >= Char.NonAscii && form !== undefined && holdsBytes(form)) {
    const help = "write each byte as `\\xNN`";
    return { code: "non-ascii-byte", message: "only ASCII can stand unescaped in bytes", start, end, help };
  }
  return undefined;
}

/**
 * Reports every fault between the quotes of a string, or without a `form` in a doc comment. Says whether the text can
 * still be a token, as it can if only escapes are wrong.
 */
export function checkContents(
  recorder: Recorder,
  from: number,
  to: number,
  form: Form | undefined,
  isRaw: boolean,
): boolean {
  const { text } = recorder;
  let isValid = true;
  for (let at = from; at < to;) {
    const code = text.charCodeAt(at);
    if (code === Char.Backslash && !isRaw) {
      const escape = readEscape(text, at, form!);
      if ("code" in escape) recorder.report(escape);
      else if (escape.value === 0 && form === Form.CStr) recorder.report(nulInCString(at, escape.end));
      at = escape.end;
    } else if (code > Char.Return && code < Char.NonAscii) {
      at++;
    } else {
      const fault = characterFault(text, at, form);
      if (fault) recorder.report(fault);
      isValid &&= !fault;
      at += characterAt(text, at).length;
    }
  }
  return isValid;
}
