import { unicodeEscape } from "../../source";
import { nestedEnd } from "./comments";
import { replaceEach, SECOND_CHARACTERS } from "./patterns";
import type { StringSpec } from "./spec";

/** Two strings are one if only white space with a line break, and `--` comments, stand between them. */
const CONTINUATION =
  "'[ \\t\\f\\v]*(?:--[^\\n\\r]*)?[\\n\\r][ \\t\\n\\r\\f\\v]*(?:--[^\\n\\r]*[\\n\\r][ \\t\\n\\r\\f\\v]*)*'";
const INNER_QUOTES = `''|${CONTINUATION}`;

/** An escape for one of the bytes from `low` to `high`, which are above 127, in hexadecimal or in octal. */
function highByte(low: number, high: number): string {
  const bytes = Array.from({ length: high - low + 1 }, (_, index) => low + index);
  const hex = (byte: number): string =>
    byte.toString(16).replace(/[a-f]/g, (digit) => `[${digit}${digit.toUpperCase()}]`);
  // Of three octal digits, only the low eight bits count.
  return `\\\\(?:${bytes.map((byte) => `x${hex(byte)}|${byte.toString(8)}|${(byte + 256).toString(8)}`).join("|")})`;
}

/** An escape of `E'…'`. It cannot give a NUL, half of a surrogate pair, or bytes that are not UTF-8. */
function validEscape(): RegExp {
  const hex = "[\\da-fA-F]";
  // The bytes of one character may stand in different parts of a continued string.
  const next = (low: number, high: number): string => `(?:${CONTINUATION})*${highByte(low, high)}`;
  const tail = next(0x80, 0xbf);
  const unit = "\\\\(?:u|U0000)";
  const alternatives = [
    "\\\\[^0-7xuU]",
    `\\\\x(?!${hex})`,
    `\\\\x(?:(?!00)[0-7]${hex}|[1-9a-fA-F](?!${hex}))`,
    "\\\\(?:(?![04]00)[0145][0-7]{2}|(?!00?(?![0-7]))[0-7]{1,2}(?![0-7]))",
    `${unit}[dD][89abAB]${hex}{2}${unit}[dD][c-fC-F]${hex}{2}`,
    `${unit}(?!0000|[dD][89a-fA-F])${hex}{4}`,
    `\\\\U00(?:0[1-9a-fA-F]|10)${hex}{4}`,
    highByte(0xc2, 0xdf) + tail,
    `(?!${highByte(0xe0, 0xe0)}${next(0x80, 0x9f)}|${highByte(0xed, 0xed)}${next(0xa0, 0xbf)})${highByte(0xe0, 0xef)}(?:${tail}){2}`,
    `(?!${highByte(0xf0, 0xf0)}${next(0x80, 0x8f)}|${highByte(0xf4, 0xf4)}${next(0x90, 0xbf)})${highByte(0xf0, 0xf4)}(?:${tail}){3}`,
  ];
  return new RegExp(alternatives.join("|"));
}

const SHORT_ESCAPES: Readonly<Record<string, string>> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" };
const BYTE_ESCAPE = /* @__PURE__ */ new RegExp(`${CONTINUATION}|\\\\(?:x([\\da-fA-F]{1,2})|([0-7]{1,3}))`, "g");
const QUOTES = /* @__PURE__ */ new RegExp(INNER_QUOTES, "g");

const unquote = (body: string): string => replaceEach(body, QUOTES, ([quotes]) => (quotes === "''" ? "'" : ""));

/** A byte as a URL has it, or nothing for the break between two parts of a string. */
function percentByte([, hex, octal]: RegExpExecArray): string {
  if (!hex && !octal) return "";
  return `%${((hex ? parseInt(hex, 16) : parseInt(octal!, 8)) & 255).toString(16).padStart(2, "0")}`;
}

/** What a valid escape of `E'…'`, or two quotes in it, stand for. */
function escapeValue([written]: RegExpExecArray): string {
  if (written[0] === "'") return written === "''" ? "'" : "";
  if (/^\\(?:x.|[0-7])/.test(written)) return decodeURIComponent(replaceEach(written, BYTE_ESCAPE, percentByte));
  if (written.length === 2) return SHORT_ESCAPES[written[1]!] ?? written[1]!;
  const codes = written.split(/\\u/i).slice(1);
  return String.fromCodePoint(...codes.map((digits) => parseInt(digits, 16)));
}

/** A text from its first token on. */
function afterLayout(text: string): string {
  const layout = /\s+|--[^\n\r]*|(?=\/\*)/y;
  for (let at = 0; ;) {
    layout.lastIndex = at;
    if (!layout.test(text)) return text.slice(at);
    at = layout.lastIndex > at ? layout.lastIndex : nestedEnd(text, at, "/*", "*/");
    if (at < 0) return "";
  }
}

/** The strings that a `UESCAPE` clause may have: plain, with escapes, or between dollar signs. */
const MARK_STRING = /* @__PURE__ */ new RegExp(
  `^(?:'((?:[^']|${INNER_QUOTES}){1,64})'|[eE]'((?:[^'\\\\]|\\\\[^]|${INNER_QUOTES}){1,64})'|(\\$[\\w\\x80-\\uffff]*\\$)(.)\\3)`,
);

/** The character that starts the escapes of a `U&` text: `\`, unless a `UESCAPE` clause after it names another. */
function escapeMark(following: string, unescape: (body: string) => string): string {
  const clause = afterLayout(following);
  if (!/^uescape(?![\w$])/i.test(clause)) return "\\";
  const [, plain, escaped, , quoted = ""] = MARK_STRING.exec(afterLayout(clause.slice("uescape".length))) ?? [];
  return (plain ? unquote(plain) : escaped ? unescape(escaped) : quoted) || "\\";
}

/** Replaces `\0041`, `\+000041` and `\\`, where `character` takes the place of `\`. */
function unescapeUnicode(text: string, character: string): string {
  const mark = unicodeEscape(character);
  const escape = new RegExp(`${mark}(?:(${mark})|([\\da-fA-F]{4})|\\+((?:0[\\da-fA-F]|10)[\\da-fA-F]{4}))`, "gu");
  const meant = ([, itself, short, long]: RegExpExecArray): string =>
    itself ?? String.fromCodePoint(parseInt(short ?? long!, 16));
  return replaceEach(text, escape, meant);
}

/** PostgreSQL's strings and quoted names, but for those between dollar signs. */
export function sqlStrings(): StringSpec[] {
  const backslash = validEscape();
  const escapes = new RegExp(`${backslash.source}|${INNER_QUOTES}`, "g");
  const unescape = (body: string): string => replaceEach(body, escapes, escapeValue);
  const unicode = (text: string, following: string): string => unescapeUnicode(text, escapeMark(following, unescape));
  const [innerQuotes, doubledQuotes] = [new RegExp(INNER_QUOTES), /""/];
  SECOND_CHARACTERS.set(innerQuotes, "'- \t\n\r\f\v").set(doubledQuotes, '"');
  const string = { close: "'", multiline: true, backslash: false, protect: innerQuotes, escapes: unquote } as const;
  const name = { close: '"', kind: "Ident", multiline: true, backslash: false, protect: doubledQuotes } as const;
  const unquoteName = (body: string): string => replaceEach(body, /""/g, () => '"');
  const bits = { ...string, protect: new RegExp(CONTINUATION), distinct: true };
  const prefixed: StringSpec[] = [
    { ...string, open: "E'", form: "escape", backslash, escapes: unescape },
    { ...string, open: "U&'", form: "unicode", escapes: (body, following) => unicode(unquote(body), following) },
    { ...name, open: 'U&"', escapes: (body, following) => unicode(unquoteName(body), following) },
    { ...bits, open: "B'", form: "bits" },
    { ...bits, open: "X'", form: "hex" },
  ];
  return [
    { ...string, open: "'", spell: (value) => value.replaceAll("'", "''") },
    { ...name, open: '"', escapes: unquoteName },
    ...prefixed.flatMap((form) => [form, { ...form, open: form.open.toLowerCase() }]),
  ];
}
