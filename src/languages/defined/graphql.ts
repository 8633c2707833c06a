import { DIGITS } from "../../lexer";
import { type DefinedDialect, defineDialect } from "./define";
import { unescapeStandard } from "./escapes";
import { type FullSpec, LIKENESS } from "./spec";

/** JSON's escapes and `\u{…}`, for anything but half of a surrogate pair. */
const ESCAPE =
  /\\(?:["\\/bfnrt]|u(?:[dD][89abAB][\da-fA-F]{2}\\u[dD][c-fC-F][\da-fA-F]{2}|(?![dD][89a-fA-F])[\da-fA-F]{4}|\{(?=[\da-fA-F]{1,8}\})(?!0*[dD][89a-fA-F][\da-fA-F]{2}\})0*(?:10|[\da-fA-F])?[\da-fA-F]{1,4}\}))/;

/** The lines without their common indentation, and without the blank ones at both ends. */
function blockStringValue(body: string): string {
  const lines = body.replaceAll('\\"""', '"""').split(/\r\n?|\n/);
  const indents = lines.map((line) => line.search(/[^ \t]/));
  const common = indents.reduce(
    (least, indent, index) => (index > 0 && indent >= 0 ? Math.min(least, indent) : least),
    Infinity,
  );
  const hasText = (indent: number): boolean => indent >= 0;
  return lines
    .map((line, index) => (index === 0 ? line : line.slice(common)))
    .slice(Math.max(indents.findIndex(hasText), 0), indents.findLastIndex(hasText) + 1)
    .join("\n");
}

function graphqlSpec(): FullSpec {
  return {
    name: "graphql",
    extensions: [".graphql", ".graphqls", ".gql"],
    comments: ["#"],
    strings: [
      { open: '"', escapes: unescapeStandard, backslash: ESCAPE },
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
