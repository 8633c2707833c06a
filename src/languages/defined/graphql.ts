import { DIGITS } from "../../lexer";
import { type DefinedDialect, defineDialect } from "./define";
import { standardValue } from "./escapes";
import { replaceEach } from "./patterns";
import { type FullSpec, LIKENESS } from "./spec";

/** JSON's escapes and `\u{…}`, for anything but half of a surrogate pair. */
const ESCAPE =
  /\\(?:["\\/bfnrt]|u(?:[dD][89abAB][\da-fA-F]{2}\\u[dD][c-fC-F][\da-fA-F]{2}|(?![dD][89a-fA-F])[\da-fA-F]{4}|\{(?=[\da-fA-F]{1,8}\})(?!0*[dD][89a-fA-F][\da-fA-F]{2}\})0*(?:10|[\da-fA-F])?[\da-fA-F]{1,4}\}))/;

/** The lines without their common indentation, and without the blank ones at both ends. */
function blockStringValue(body: string): string {
  const text = replaceEach(body, /\\"""|\r\n?/g, ([written]) => (written[0] === "\r" ? "\n" : '"""'));
  const first = text.search(/[^ \t\n]/);
  if (first < 0) return "";
  let common = Infinity;
  for (const [start] of text.matchAll(/\n[ \t]*(?=[^ \t\n])/g)) common = Math.min(common, start.length - 1);
  let last = text.length - 1;
  while (" \t\n".includes(text[last]!)) last--;
  const [start, end] = [text.lastIndexOf("\n", first), text.indexOf("\n", last)];
  // The lines are taken with the break before the first, so that it loses its indentation too.
  const lines = text.slice(Math.max(start, 0), end < 0 ? undefined : end);
  const dedented = replaceEach(lines, /\n[ \t]+/g, ([indent]) => `\n${indent.slice(1 + common)}`);
  return start < 0 ? dedented : dedented.slice(1);
}

function graphqlSpec(): FullSpec {
  const escapes = new RegExp(ESCAPE, "g");
  return {
    name: "graphql",
    extensions: [".graphql", ".graphqls", ".gql"],
    comments: ["#"],
    strings: [
      { open: '"', escapes: (body) => replaceEach(body, escapes, standardValue), backslash: ESCAPE },
      { open: '"""', form: "block", multiline: true, escapes: blockStringValue, backslash: /\\(?:""")?/ },
    ],
    words: { letters: false },
    operators: ["..."],
    punctuation: "!$&.:=@|,-",
    spaces: "\t\ufeff",
    forbidden: /\p{Cs}/u,
    [LIKENESS]: { ignoresCommas: true, hasSignedNumbers: true },
    rules: [
      { form: "invalid-digit", first: "0", pattern: /0\d+/, fault: "a number cannot start with a needless `0`" },
      {
        form: "missing-digits",
        first: DIGITS,
        pattern: /\d+(?:\.\d+)?(?:[eE][+-]?\d+)?\.(?!\d)/,
        fault: "a number cannot end in a dot",
      },
      { form: "missing-digits", first: "-", pattern: /-(?!\d)/, fault: "a minus sign must touch a number" },
      {
        form: "unexpected-character",
        first: ".",
        pattern: /\.\.?(?!\.)/,
        fault: "dots stand only in threes, as `...`",
      },
    ],
  };
}

/**
 * GraphQL. A block string has the form `block`, and commas are Puncts.
 *
 * @example
 * ```ts
 * import { graphql } from "tokentree/dialects";
 *
 * console.log(String(graphql.quote`{ user(name: ${"Ada"}) { id } }`)); // { user(name: "Ada") { id } }
 * ```
 */
export const graphql: DefinedDialect = /* @__PURE__ */ defineDialect(/* @__PURE__ */ graphqlSpec());
