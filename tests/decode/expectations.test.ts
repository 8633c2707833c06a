import type { StandardSchemaV1 } from "@standard-schema/spec";
import { type } from "arktype";
import { d, decode, decoder, type SchemaLike } from "tokentree/decode";
import { defineDialect } from "tokentree/dialects";
import { parse } from "tokentree/parse";
import * as v from "valibot";
import { z } from "zod";
import * as mini from "zod/mini";
import { errorOf } from "../support/errors";
import { faults, places } from "./support";

const dialect = defineDialect({ name: "config" });

function helps(text: string, schema: SchemaLike): [string, string | undefined][] {
  return errorOf(() => decode(text, schema)).diagnostics.map(({ span, help }) => [span.text, help]);
}

describe("`None`", () => {
  test.each<SchemaLike>([
    z.enum(["None", "Lax"]).nullish(),
    mini.nullable(mini.literal("None")),
    v.nullish(v.picklist(["None", "Lax"])),
    type("'None' | 'Lax' | null"),
    d.option(d.enum(["None", "Lax"])),
    d.option(z.enum(["None", "Lax"])),
  ])("is the word that a schema lists, except for Rust's own meaning, %#", (sameSite) => {
    const Cookie = d.struct({ sameSite });
    expect(decode("sameSite = None", Cookie, { dialect })).toEqual({ sameSite: "None" });
    expect(decode("sameSite = null", Cookie, { dialect }).sameSite ?? null).toBeNull();
    expect(decode("sameSite = None", Cookie).sameSite ?? null).toBeNull();
  });

  test("is decided for each place", () => {
    const Modes = z.object({ a: z.array(z.enum(["None"])), b: z.string().nullable() });
    expect(decode("a(None), b = None", Modes)).toEqual({ a: ["None"], b: null });
    const Either = z.discriminatedUnion("kind", [
      z.object({ kind: z.literal("word"), x: z.enum(["None"]).nullable() }),
      z.object({ kind: z.literal("text"), x: z.string().nullable() }),
    ]);
    const values = decode("{ kind = word, x = None }, { kind = text, x = None }", z.array(Either), { dialect });
    expect(values.map(({ x }) => x)).toEqual(["None", null]);
  });
});

describe("text without quotes", () => {
  const schemas: SchemaLike[] = [
    z.object({ t: z.string(), n: z.number() }),
    v.object({ t: v.string(), n: v.number() }),
    type({ t: "string", n: "number" }),
    d.struct({ t: z.string(), n: d.u8 }),
    d.struct({ t: d.string, n: d.u8 }),
  ];

  test.each(["30s", "10.0.0.1", "my-app", "/usr/bin", "me@example.com"])("%s is one fault", (text) => {
    for (const schema of schemas) expect(helps(`t = ${text}, n = 1`, schema)).toEqual([[text, "put it in quotes"]]);
    expect(helps(text, z.string())).toEqual([[text, "put it in quotes"]]);
  });

  test("is not suspected where a number is wanted, or where a parser reads on", () => {
    expect(helps("t = 30s", z.object({ t: z.number() }))).toEqual([["30s", "remove the suffix `s`"]]);
    for (const schema of [d.string, z.string()]) {
      expect(parse("a+b", (input) => [input.parse(decoder(schema)), String(input.rest())])).toEqual(["a", "+b"]);
    }
  });
});

test.each<StandardSchemaV1>([
  z.strictObject({ host: z.string(), port: z.number().optional() }),
  v.strictObject({ host: v.string(), port: v.optional(v.number()) }),
  type({ host: "string", "port?": "number", "+": "reject" }),
])("a misspelt field is one fault, with a suggestion, %#", (schema) => {
  expect(helps("hots = a", schema)).toEqual([["hots", "did you mean `host`?"]]);
  expect(helps("host = a, prot = 1", schema)).toEqual([["prot", "did you mean `port`?"]]);
  expect(helps("host = a, hots = b", schema)).toEqual([["hots", undefined]]);
  expect(places("{ other = a }", schema)).toEqual(["{ other = a }", "other"]);
});

test("coercion makes no value out of nothing", () => {
  for (const a of [z.coerce.string(), z.coerce.boolean(), mini.coerce.string(), z.coerce.string().transform(String)]) {
    expect(faults("", d.struct({ a }))).toEqual([["", "missing field `a`"]]);
  }
  expect(places("a", d.struct({ a: z.coerce.number() }))).toEqual(["a"]);
  expect(places("A", d.variants({ A: z.coerce.string() }))).toEqual(["A"]);
  expect(places("", z.coerce.string())).toEqual([""]);
  const Fine = d.struct({ a: z.coerce.string().default("x"), b: z.coerce.string().optional(), c: z.coerce.boolean() });
  expect(decode("c", Fine)).toEqual({ a: "x", b: undefined, c: true });
});

describe("a key that is no name", () => {
  const Optional = z.object({ a: z.string().optional() });
  /** Hides Zod's own objects, so that only its JSON Schema is left. */
  const described = (schema: z.ZodType): StandardSchemaV1 => ({ "~standard": schema["~standard"] });
  const Named = z.object({ o: Optional.meta({ id: "a/b~c" }) });
  const Patterned = z.looseRecord(z.string().regex(/^[\u{6f}-\u{1F64F}\u{1F600}-\u{1F601}]$/u), Optional);

  test.each<StandardSchemaV1>([
    mini.object({ o: mini.object({ a: mini.optional(mini.string()) }) }),
    Named,
    described(Named),
    Patterned,
    described(Patterned),
  ])("is a fault, %#", (schema) => {
    const { diagnostics } = errorOf(() => decode("o = {[1] => 2}", schema));
    expect(diagnostics.map(({ span, labels }) => [span.text, labels[0]?.span.text])).toEqual([["{[1] => 2}", "[1]"]]);
  });
});

describe("a capitalised name with dots, in a defined dialect", () => {
  const read = (text: string, schema: SchemaLike) => decode(text, schema, { dialect });
  const Shape = z.union([z.object({ Circle: z.object({ fill: z.enum(["Red"]), file: z.string() }) }), z.null()]);

  test.each<[string, SchemaLike, unknown]>([
    ["v = README.MD", z.object({ v: z.string() }), { v: "README.MD" }],
    ["v = System.IO.File", v.object({ v: v.string() }), { v: "System.IO.File" }],
    ["v = README.MD", d.any, { v: "README.MD" }],
    ["A.Json = 1, B.Json = 2", z.record(z.string(), z.number()), { "A.Json": 1, "B.Json": 2 }],
    ["a = E.V, b = E.V", type({ a: "'V' | 'W'", b: "string" }), { a: "V", b: "E.V" }],
    ["E.V = 1", z.record(z.enum(["V"]), z.number()), { V: 1 }],
    ["E.V = 1", v.record(v.picklist(["V"]), v.number()), { V: 1 }],
    [
      "s = Shape.Circle { fill = Color.Red, file = A.B }",
      z.object({ s: Shape }),
      { s: { Circle: { fill: "Red", file: "A.B" } } },
    ],
  ])("is a variant only where the schema lists it: %s", (text, schema, expected) => {
    expect(read(text, schema)).toEqual(expected);
  });

  test("is still a duplicate as a key", () => {
    expect(errorOf(() => read("E.V = 1, E.V = 2", z.object({ V: z.number() }))).message).toContain("duplicate");
  });
});

test("a key of digits keeps its zeros in a defined dialect", () => {
  const keysIn = (options?: object) =>
    Object.keys(decode("3.10 = a, 007 = b", z.record(z.string(), z.string()), options));
  expect([keysIn({ dialect }), keysIn()]).toEqual([
    ["3.10", "007"],
    ["7", "3.1"],
  ]);
});

describe("an entry that is only a block", () => {
  const db = z.object({ host: z.string() });
  const faultsIn = (text: string, schema: SchemaLike) =>
    errorOf(() => decode(text, schema, { dialect, separators: ["\n"] })).diagnostics.map(
      ({ span, message }) => `${span.line}:${span.column} ${message.replace(/,.*/, "")}`,
    );

  test.each<SchemaLike>([
    z.object({ name: z.string(), db }),
    z.object({ name: z.string().optional(), db: db.optional() }),
    v.object({ name: v.string(), db: v.object({ host: v.string() }) }),
  ])("costs one fault, where its `=` belongs", (schema) => {
    expect(faultsIn('name = "n"\ndb { host = "h" }', schema)).toEqual(["2:4 expected one of `:`"]);
  });

  test("costs one fault if it has no name", () => {
    expect(faultsIn('name = "n"\n[db]', z.object({ name: z.string() }))).toEqual(["2:1 expected a field name"]);
  });
});
