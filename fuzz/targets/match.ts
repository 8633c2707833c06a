import assert from "node:assert/strict";
import fc from "fast-check";
import { type Dialect, rust, TokenError } from "tokentree";
import { sql } from "tokentree/dialects";
import { pattern } from "tokentree/match";
import { typescript } from "tokentree/typescript";

const words = (text: string) => fc.constantFrom(...text.split(" ").map((word) => word.replaceAll("_", " ")));

/** Text of balanced brackets, with `atoms` in them. */
function nested(atoms: fc.Arbitrary<string>, brackets: [string, string][], maxLength: number): fc.Arbitrary<string> {
  return fc.letrec<{ text: string }>((tie) => ({
    text: fc
      .array(
        fc.oneof(
          { maxDepth: 2, depthIdentifier: "brackets" },
          { weight: 4, arbitrary: atoms },
          {
            weight: 1,
            arbitrary: fc
              .tuple(fc.constantFrom(...brackets), tie("text"))
              .map(([[open, close], inside]) => open + inside + close),
          },
        ),
        { maxLength },
      )
      .map((parts) => parts.join(" ")),
  })).text;
}

const DIALECTS = new Map<string, Dialect>([rust, typescript, sql].map((dialect) => [dialect.name, dialect]));
const BRACKETS: [string, string][] = [
  ["(", ")"],
  ["f(", ",)"],
  ["[", "]"],
  ["{", "}"],
];
const CODE = "a a b f 1 + + * - . , , ; = < > & | if let :: a_+_b a.f() T<U>";
const input = nested(
  fc.oneof({ weight: 9, arbitrary: words(CODE) }, { weight: 1, arbitrary: words("/*_c_*/ \n") }),
  BRACKETS,
  8,
);
const variable = words(
  "$@:expr $@:expr $@:ty $@:pat $@:ident $@:tt $@:any $@:literal $@:block $@:stmt $@:item $@:path $v0",
);
const patternText = nested(
  fc.oneof(words(CODE), variable),
  [...BRACKETS, ["$(", "),*"], ["$(", ")+"], ["$(", ")?"]],
  4,
).map((text) => {
  let count = 0;
  return text.replaceAll("@", () => `v${count++}`);
});

export default fc.property(fc.constantFrom(...DIALECTS.keys()), patternText, input, (name, text, source) => {
  const dialect = DIALECTS.get(name)!;
  try {
    const stream = dialect.lex(source);
    const compiled = pattern(text, { dialect });
    const matches = compiled.findAll(stream);
    const starts = matches.map(({ span }) => span.start);
    assert.deepEqual(
      starts,
      starts.toSorted((a, b) => a - b),
    );
    assert.equal(new Set(matches.map(({ span }) => `${span.start} ${span.end}`)).size, matches.length);
    assert.equal(
      compiled.replace(stream, () => undefined),
      stream,
    );

    const replaced = compiled.replace(stream, "z");
    const comments = (code: string) => code.split("/* c */").length;
    assert.equal(comments(String(replaced)), comments(source), String(replaced));
    assert.equal(String(replaced).includes("z"), matches.length > 0);
    // A repetition may have no name to repeat by, a space in a template parts the Puncts of an operator, and a name
    // that is used twice is written both times as it was found first.
    if (!/\$\(|:tt|\$v0(?!:)/.test(text))
      assert.equal(String(compiled.replace(stream, text.replace(/(\$v\d+):\w+/g, "$1"))), source);
  } catch (error) {
    // These inputs are far too small to need the limit, so only a match that turns on the spot reaches it.
    if (!(error instanceof TokenError) || error.diagnostics[0]?.code === "pattern-limit") throw error;
  }
});
