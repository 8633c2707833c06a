import { Form, type LiteralMeaning, type StringBody, stringBody, TextBuilder } from "../../lexer";
import { readEscape } from "./escapes";

// The scanner has checked every literal that gets here. Tolerant lexing lets a bad escape through, which stays as written.

const INTEGER = /^(?:0x[\da-fA-F_]+|0[bo][\d_]+|[\d_]+)/;
const FLOAT = /^[\d_]+(?:\.[\d_]*)?(?:[eE][+-]?_*\d[\d_]*)?/;

/** Calls back with each stretch of plain text and each escape, in order. rustc reads CRLF as LF. */
function readContents(
  body: string,
  form: Form,
  isRaw: boolean,
  onText: (text: string) => void,
  onEscape: (value: number, isByte: boolean) => void,
): void {
  for (let at = 0; at < body.length;) {
    const backslash = isRaw ? -1 : body.indexOf("\\", at);
    if (backslash !== at) onText(body.slice(at, backslash < 0 ? undefined : backslash).replaceAll("\r\n", "\n"));
    if (backslash < 0) return;
    const escape = readEscape(body, backslash, form);
    if ("code" in escape) onText(body.slice(backslash, escape.end));
    else if (escape.value !== undefined) onEscape(escape.value, escape.isByte);
    at = escape.end;
  }
}

function decodeText(body: string, form: Form, isRaw: boolean): string {
  if (!body.includes("\\") && !body.includes("\r")) return body;
  const text = new TextBuilder();
  const add = (piece: string): void => text.add(piece);
  readContents(body, form, isRaw, add, (value) => add(String.fromCodePoint(value)));
  return text.toString();
}

function decodeBytes(body: string, form: Form, isRaw: boolean): Uint8Array {
  const bytes = new Uint8Array(body.length * (form === Form.CStr ? 3 : 1));
  let length = 0;
  const addText = (text: string): void => {
    if (form === Form.CStr) length += new TextEncoder().encodeInto(text, bytes.subarray(length)).written;
    else for (let at = 0; at < text.length; at++) bytes[length++] = text.charCodeAt(at);
  };
  readContents(body, form, isRaw, addText, (value, isByte) => {
    if (isByte || value < 0x80) bytes[length++] = value;
    else addText(String.fromCodePoint(value));
  });
  return bytes.slice(0, length);
}

function decodeNumber(form: Form, text: string): LiteralMeaning {
  // Most integers are short and plain, and a bigint is made much faster from a number than from text.
  const small = form === Form.Int && text.length < 10 ? Number(text) : NaN;
  if (small >= 0 && !/[XBO]/.test(text)) return { value: BigInt(small), suffix: "" };
  const body = (form === Form.Int ? INTEGER : FLOAT).exec(text)![0];
  const suffix = text.slice(body.length);
  const digits = body.includes("_") ? body.replaceAll("_", "") : body;
  return form === Form.Int ? { value: BigInt(digits), suffix } : { value: Number(digits), suffix, digits };
}

/** Where the quotes of a literal stand, and for a raw one how many `#` are outside each. */
function quotesOf(form: Form, text: string): { open: number; close: number; hashes: number | undefined } {
  const quote = form === Form.Char || form === Form.Byte ? "'" : '"';
  const open = text.indexOf(quote);
  const rawAt = open === 0 ? -1 : text.lastIndexOf("r", open);
  return { open, close: text.lastIndexOf(quote), hashes: rawAt < 0 ? undefined : open - rawAt - 1 };
}

/** The value and suffix of a Rust literal. */
export function decode(form: Form, text: string): LiteralMeaning {
  if (form === Form.Int || form === Form.Float) return decodeNumber(form, text);
  const { open, close, hashes } = quotesOf(form, text);
  const read = form === Form.Str || form === Form.Char ? decodeText : decodeBytes;
  const value = read(text.slice(open + 1, close), form, hashes !== undefined);
  return { value: form === Form.Byte ? (value[0] as number) : value, suffix: text.slice(close + 1 + (hashes ?? 0)) };
}

/** Where the value of a Rust string is written. */
export function bodyOf(form: Form, text: string): StringBody {
  const { open, close, hashes } = quotesOf(form, text);
  return stringBody(text, open + 1, close, hashes === undefined ? /\\|\r\n/g : /\r\n/g, (body, { 0: mark, index }) => {
    if (mark !== "\\") return { end: index + mark.length, value: "\n" };
    const escape = readEscape(body, index, form);
    if ("code" in escape) return undefined;
    return { end: escape.end, value: escape.value === undefined ? "" : String.fromCodePoint(escape.value) };
  });
}
