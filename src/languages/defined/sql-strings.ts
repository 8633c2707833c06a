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
  const tail = highByte(0x80, 0xbf);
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
    `(?!${highByte(0xe0, 0xe0)}${highByte(0x80, 0x9f)}|${highByte(0xed, 0xed)}${highByte(0xa0, 0xbf)})${highByte(0xe0, 0xef)}(?:${tail}){2}`,
    `(?!${highByte(0xf0, 0xf0)}${highByte(0x80, 0x8f)}|${highByte(0xf4, 0xf4)}${highByte(0x90, 0xbf)})${highByte(0xf0, 0xf4)}(?:${tail}){3}`,
  ];
  return new RegExp(alternatives.join("|"));
}

const SHORT_ESCAPES: Readonly<Record<string, string>> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" };
const BYTE_ESCAPE = /\\(?:x([\da-fA-F]{1,2})|([0-7]{1,3}))/g;
const UESCAPE = /^(?:\s|--.*[\n\r]|\/\*(?:[^*]|\*(?!\/))*\*\/)*uescape\s*'([^'])'/i;

const byteOf = (_: string, hex?: string, octal?: string): string =>
  `%${((hex ? parseInt(hex, 16) : parseInt(octal!, 8)) & 255).toString(16).padStart(2, "0")}`;

/** Replaces `\0041`, `\+000041` and `\\`. A `UESCAPE` clause after the text names another character than `\`. */
function unescapeUnicode(text: string, following: string): string {
  const mark = `\\u{${(UESCAPE.exec(following.slice(0, 1000))?.[1] ?? "\\").codePointAt(0)!.toString(16)}}`;
  const escape = new RegExp(`${mark}(?:(${mark})|([\\da-fA-F]{4})|\\+((?:0[\\da-fA-F]|10)[\\da-fA-F]{4}))`, "gu");
  return text.replace(
    escape,
    (_, itself?: string, short?: string, long?: string) => itself ?? String.fromCodePoint(parseInt(short ?? long!, 16)),
  );
}

/** PostgreSQL's strings and quoted names, but for those between dollar signs. */
export function sqlStrings(): StringSpec[] {
  const innerQuotes = new RegExp(INNER_QUOTES, "g");
  const unquote = (body: string): string => body.replace(innerQuotes, (quotes) => (quotes === "''" ? "'" : ""));
  const escapes = new RegExp(
    `((?:\\\\(?:x[\\da-fA-F]{1,2}|[0-7]{1,3})){1,4}?(?!\\\\(?:x[89abAB][\\da-fA-F]|[26][0-7]{2})))|\\\\(?:u(.{4})|U(.{8})|([^]))|${INNER_QUOTES}`,
    "g",
  );
  const meant = (text: string, bytes?: string, short?: string, long?: string, other?: string): string => {
    if (bytes !== undefined) return decodeURIComponent(bytes.replace(BYTE_ESCAPE, byteOf));
    if (other !== undefined) return SHORT_ESCAPES[other] ?? other;
    return (short ?? long) ? String.fromCodePoint(parseInt(short ?? long!, 16)) : unquote(text);
  };
  const string = { close: "'", multiline: true, backslash: false, protect: innerQuotes, escapes: unquote } as const;
  const name = { close: '"', kind: "Ident", multiline: true, backslash: false, protect: /""/ } as const;
  const unquoteName = (body: string): string => body.replaceAll('""', '"');
  const bits = { ...string, protect: new RegExp(CONTINUATION), distinct: true };
  const prefixed: StringSpec[] = [
    {
      ...string,
      open: "E'",
      form: "escape",
      backslash: validEscape(),
      escapes: (body) => body.replace(escapes, meant),
    },
    {
      ...string,
      open: "U&'",
      form: "unicode",
      escapes: (body, following) => unescapeUnicode(unquote(body), following),
    },
    { ...name, open: 'U&"', escapes: (body, following) => unescapeUnicode(unquoteName(body), following) },
    { ...bits, open: "B'", form: "bits" },
    { ...bits, open: "X'", form: "hex" },
  ];
  return [
    { ...string, open: "'", spell: (value) => value.replaceAll("'", "''") },
    { ...name, open: '"', escapes: unquoteName },
    ...prefixed.flatMap((form) => [form, { ...form, open: form.open.toLowerCase() }]),
  ];
}
