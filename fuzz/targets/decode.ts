import { ok } from "node:assert";
import fc from "fast-check";
import { lexTolerant, TokenError } from "tokentree";
import { d, decode, decoder, type Schema, type SchemaLike, syntax } from "tokentree/decode";
import { parse, token } from "tokentree/parse";
import * as typescript from "tokentree/typescript";
import { z } from "zod";
import { mutated, soup } from "../support/text";
import { rustStream, typescriptStream } from "../support/trees";

const PIECES = [
  ..."a b A B E::A Some None null true __proto__ 1 -1 256 1.5 1u8 1n 'c' , , , ; : :: = => < > | - . #".split(" "),
  ...`"a" "1" b"a" \`a\` ( ) [ ] { } () [] {} (a) [1] {a=1} (a,1) [(a,1)] Map<K,V>`.split(" "),
  " ",
  "/// doc\n",
];

const SAMPLES = [
  `a = 1, b = { a = [1, 2], b = B(1) }`,
  `S { a: Some((1, "a")), b: E::B { a: 1 } }`,
  `a(1, 2), b(a, b(B(a = 1))),`,
  `{ "a": [([1], 1)], "b": { "1": null } }`,
  `[1] => a, [2] => Map<K, V>`,
  `[(a, 1), (b, [A, B(1, 2)])]`,
];

const Tree: Schema<unknown> = d.lazy(() => d.union(d.u8, d.array(Tree), d.struct({ a: Tree, b: d.option(Tree) })));

const LEAVES: SchemaLike[] = [
  ...[d.string, d.char, d.bool, d.bytes, d.unit, d.flag, d.u8, d.i64, d.f32, d.any, d.tokens, d.enum(["A", "B"]), Tree],
  ...[d.parsed(token.type), d.parsed(token.expr), d.parsed((input) => input.rest()), d.parsed(decoder(d.any))],
  ...[z.number(), z.array(z.string()), z.strictObject({ a: z.number(), b: z.object({ a: z.boolean() }).optional() })],
];

const COMBINATORS: ((a: SchemaLike, b: SchemaLike) => SchemaLike)[] = [
  d.option,
  d.array,
  d.spanned,
  d.tuple,
  d.map,
  d.entries,
  d.union,
  (a) => d.tuple(a),
  (a, b) => d.struct({ a, b }),
  (a) => d.struct({ a }, { unknown: "ignore", name: "S" }),
  (a, b) => d.struct({ a, rest: d.map(d.string, b) }, { flatten: ["rest"] }),
  (a) => d.struct({ a, rest: z.object({ b: z.array(z.any()) }) }, { flatten: ["rest"] }),
  (a, b) => d.variants({ A: a, B: b }, { name: "E" }),
];

function schemas(depth: number): fc.Arbitrary<SchemaLike> {
  const leaves = fc.constantFrom(...LEAVES);
  if (depth === 0) return leaves;
  const inner = schemas(depth - 1);
  const combined = fc.tuple(fc.constantFrom(...COMBINATORS), inner, inner).map(([combine, a, b]) => combine(a, b));
  return fc.oneof(leaves, { arbitrary: combined, weight: 3 });
}

const syntaxes = fc.oneof(
  fc.constantFrom(...Object.values(syntax)),
  fc
    .dictionary(fc.constantFrom(...Object.keys(syntax.rusty)), fc.boolean())
    .map((flags) => ({ ...syntax.rusty, ...flags })),
);

const lexed = fc
  .tuple(fc.oneof(soup(PIECES), mutated(SAMPLES, PIECES)), fc.constantFrom(lexTolerant, typescript.lexTolerant))
  .map(([text, lex]) => lex(text).stream);

export default fc.property(
  fc.oneof({ arbitrary: lexed, weight: 8 }, rustStream, typescriptStream),
  schemas(3),
  syntaxes,
  (stream, schema, flags) => {
    const options = { syntax: flags };
    for (const run of [() => decode(stream, schema, options), () => parse(stream, decoder(schema, options))]) {
      try {
        run();
      } catch (error) {
        if (!(error instanceof TokenError)) throw error;
        ok(error.render().startsWith("error: "));
      }
    }
  },
);
