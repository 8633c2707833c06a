import { defineDialect, type StringSpec } from "tokentree/dialects";

const SHORT: Record<string, string> = { 0: "\0", b: "\b", n: "\n", r: "\r", t: "\t", Z: "\x1a", "%": "\\%", _: "\\_" };

/** A quote is escaped by a backslash or by doubling it. */
const string = (quote: string): StringSpec => ({
  open: quote,
  multiline: true,
  protect: new RegExp(quote + quote),
  escapes: (body) =>
    body.replace(new RegExp(`\\\\([^])|${quote}${quote}`, "g"), (_, next = quote) => SHORT[next] ?? next),
  spell: (value) => value.replaceAll("\\", "\\\\").replaceAll(quote, quote + quote),
});

/** MySQL and MariaDB, in their default mode. */
export default defineDialect({
  name: "mysql",
  extensions: [".sql"],
  comments: ["#", { open: "/*", close: "*/" }],
  strings: [
    string("'"),
    string('"'),
    { open: "`", kind: "Ident", escapes: "doubled", multiline: true },
    ...["x'", "X'", "b'", "B'"].map((open): StringSpec => ({
      open,
      form: /x/i.test(open) ? "hex" : "bits",
      escapes: "none",
      distinct: true,
    })),
    // The server runs what these hold, so they are no comments.
    ...["/*!", "/*M!"].map((open): StringSpec => ({
      open,
      close: "*/",
      form: "versioned",
      escapes: "none",
      multiline: true,
      distinct: true,
    })),
  ],
  words: { start: "_$", rest: "_$", letters: /[^\0-\x7f]/ },
  ignoreCase: true,
  keywords: "select from where group order by key table index and or not null in is as on".split(" "),
  numbers: { radixes: [2, 16], leadingDot: true, trailingDot: true },
  operators: ["<=>", "<=", ">=", "<>", "!=", "<<", ">>", "&&", "||", ":=", "->", "->>", "@@"],
  rules: [
    // `1--1` is a subtraction: the dashes of a comment need a space after them.
    { form: "comment", first: "-", kind: "Comment", pattern: /--(?![^\0- ])[^\n\r]*/ },
    {
      form: "name",
      first: "0123456789",
      kind: "Ident",
      pattern: /(?!(?:0x[\da-fA-F]+|0b[01]+|\d+(?:[eE][+-]?\d+)?)(?![\w$]))[\w$]+/,
    },
  ],
});
