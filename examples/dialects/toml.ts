import { defineDialect } from "tokentree/dialects";

const ESCAPE =
  /\\(?:["\\btnfre]|x[\da-fA-F]{2}|(?:u|U0000)(?![dD][89a-fA-F])[\da-fA-F]{4}|U00(?:0[1-9a-fA-F]|10)[\da-fA-F]{4})/;
const SHORT: Record<string, string> = { b: "\b", t: "\t", n: "\n", f: "\f", r: "\r", e: "\x1b" };
const TIME = String.raw`\d\d:\d\d(?::\d\d(?:\.\d+)?)?`;
const NUMBER = String.raw`0x(?:_?[\da-fA-F])+|0o(?:_?[0-7])+|0b(?:_?[01])+|\d(?:_?\d)*(?:[eE][+-]?\d(?:_?\d)*)?`;

const lines = (body: string): string => body.replaceAll("\r\n", "\n").replace(/^\n/, "");
const unescape = (body: string): string =>
  lines(body).replace(/\\(?:[ \t\n]+|(x..|u.{4}|U.{8})|(.))/g, (_, hex?: string, other = "") =>
    hex ? String.fromCodePoint(parseInt(hex.slice(1), 16)) : (SHORT[other] ?? other),
  );

/** TOML 1.1. A key that looks like a number or a date is lexed as one, so read keys by their text. */
export default defineDialect({
  name: "toml",
  extensions: [".toml"],
  comments: ["#"],
  strings: [
    { open: '"', escapes: unescape, backslash: ESCAPE },
    { open: "'", escapes: "none" },
    // Of four or five quotes at the end, the last three close the string.
    {
      open: '"""',
      multiline: true,
      protect: /"(?=""")/,
      escapes: unescape,
      backslash: new RegExp(`${ESCAPE.source}|\\\\[ \\t]*\\r?\\n`),
    },
    { open: "'''", multiline: true, protect: /'(?=''')/, escapes: lines, backslash: false },
  ],
  words: { rest: "_-", letters: false },
  numbers: { radixes: [2, 8, 16], separator: "_" },
  punctuation: "=.,+-",
  lineBreaksMatter: true,
  rules: [
    {
      form: "date",
      first: "0123456789",
      distinct: true,
      pattern: new RegExp(`(?:\\d{4}-\\d\\d-\\d\\d(?:[T ]${TIME}(?:Z|[+-]\\d\\d:\\d\\d)?)?|${TIME})(?![\\w-])`, "i"),
    },
    { form: "key", first: "0123456789", kind: "Ident", pattern: new RegExp(`(?!(?:${NUMBER})(?![\\w-]))[\\w-]+`) },
  ],
});
