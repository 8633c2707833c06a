import { d, decode, type SchemaLike, syntax } from "tokentree/decode";
import { token } from "tokentree/parse";
import { lex, quote, value } from "tokentree/typescript";
import { z } from "zod";
import { places } from "./support";

test.each<[string, SchemaLike, unknown]>([
  ["['a', \"b\", `c\\n`, ``, $d]", d.array(d.string), ["a", "b", "c\n", "", "$d"]],
  ["'🦀'", d.char, "🦀"],
  ["false", d.bool, false],
  ["[1, 2]", d.bytes, Uint8Array.of(1, 2)],
  ["null", d.unit, null],
  ["[1n, -9007199254740993n, 0x10]", d.array(d.i64), [1n, -9007199254740993n, 16n]],
  ["[010, 1_0, 2n]", d.array(d.u8), [8, 10, 2]],
  ["[.5, 1e3, -Infinity, NaN]", d.array(d.f64), [0.5, 1000, -Infinity, NaN]],
  ["[undefined, null, 1]", d.array(d.option(d.u8)), [undefined, undefined, 1]],
  ["[undefined, 1]", d.array(d.withDefault(d.u8, 7)), [7, 1]],
  ["[1, 'a']", d.tuple(d.u8, d.string), [1, "a"]],
  ["{ on, 'a-b': 1 }", d.struct({ on: d.flag, "a-b": d.u8 }), { on: true, "a-b": 1 }],
  ["[['a', 1]]", d.map(d.string, d.u8), new Map([["a", 1]])],
  [
    "{ '1': a, 2: b }",
    d.entries(d.u8, d.string),
    [
      [1, "a"],
      [2, "b"],
    ],
  ],
  ["[Kind.A, 'A', A]", d.array(d.enum(["A"], { name: "Kind" })), ["A", "A", "A"]],
  ["Shape.Box({ w: 1 })", d.variants({ Box: d.struct({ w: d.u8 }) }), { variant: "Box", value: { w: 1 } }],
  ["['a', 1]", d.array(d.lazy(() => d.union(d.u8, d.string))), ["a", 1]],
  ["{ a: 1n, b: undefined, c: /x/g, e: `t`, f: NaN }", d.any, { a: 1n, b: undefined, c: /x/g, e: "t", f: NaN }],
  ["{ a: 'x' }", z.object({ a: z.string(), b: z.number().default(1) }), { a: "x", b: 1 }],
])("reads %s", (text, schema, expected) => {
  expect(decode(lex(text), schema)).toStrictEqual(expected);
});

test.each<[string, SchemaLike]>([
  ["`a${b}`", d.string],
  ["undefined", d.string],
  ["/a/", d.string],
  ["'ab'", d.char],
  ["256n", d.u8],
  ["1n", d.f64],
  ["`${a}`", d.any],
])("refuses %s", (text, schema) => {
  expect(places(lex(text), schema)).toEqual([text]);
});

test("fields hold TypeScript's types and expressions", () => {
  const Args = d.struct({ a: d.tokens, b: d.parsed(token.type), c: d.spanned(d.parsed(token.expr)) });
  const { a, b, c } = decode(lex("a: new Map<K, V>(), b: Record<K, V> | null, c: (x, y) => x < y"), Args);
  expect([String(a), String(b), c.span.text]).toEqual(["new Map<K, V>()", "Record<K, V> | null", "(x, y) => x < y"]);
});

test("what `value` spells decodes back", () => {
  const data = { name: "a\n", "x y": [1, -2.5, null, true], big: 2n ** 70n };
  expect(decode(quote`${value(data)}`, d.any, { syntax: syntax.jsony })).toEqual(data);
});
