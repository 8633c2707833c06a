import { defineDialect } from "tokentree/dialects";

const BYTE_ESCAPE = /\\(?:[abfnrtv\\?"'`]|[xX][\da-fA-F]{2}|[0-3][0-7]{2})/;
/** Any code point but a surrogate. */
const UNICODE_ESCAPE = /\\(?:u|U0000)(?![dD][89a-fA-F])[\da-fA-F]{4}|\\U00(?:0[1-9a-fA-F]|10)[\da-fA-F]{4}/;
const ESCAPE = new RegExp(`${BYTE_ESCAPE.source}|${UNICODE_ESCAPE.source}`);
const ESCAPES = new RegExp(ESCAPE, "g");
const CONTROLS: Record<string, string> = { a: "\x07", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" };

function character(escape: string): string {
  if (escape.length === 2) return CONTROLS[escape[1]!] ?? escape[1]!;
  const isOctal = /\d/.test(escape[1]!);
  return String.fromCodePoint(isOctal ? parseInt(escape.slice(1), 8) : parseInt(escape.slice(2), 16));
}

const text = (body: string): string => (body.includes("\\") ? body.replace(ESCAPES, character) : body);

/** One character for each byte. Text stands for its UTF-8, and an escape for a single byte. */
const bytes = (body: string): string =>
  text(Array.from(new TextEncoder().encode(body), (byte) => String.fromCharCode(byte)).join(""));

/** The tokens of the Common Expression Language. */
export const cel = defineDialect({
  name: "cel",
  comments: ["//"],
  strings: ['"', "'", '"""', "'''"].flatMap((quote) => {
    const shape = { close: quote, multiline: quote.length > 1 };
    return [
      { ...shape, open: quote, escapes: text, backslash: ESCAPE },
      ...["r", "R"].map((prefix) => ({ ...shape, open: prefix + quote, escapes: "none" as const })),
      ...["b", "B"].map((prefix) => ({
        ...shape,
        open: prefix + quote,
        escapes: bytes,
        backslash: BYTE_ESCAPE,
        form: "bytes",
      })),
    ];
  }),
  words: { letters: false },
  keywords:
    "true false null in as break const continue else for function if import let loop package namespace return var void while".split(
      " ",
    ),
  numbers: { radixes: [16], leadingDot: true, suffixes: ["u", "U"] },
  operators: ["==", "!=", "<=", ">=", "&&", "||"],
});
