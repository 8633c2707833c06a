import type { StandardSchemaV1 } from "@standard-schema/spec";
import { type } from "arktype";
import { Group, lex, TokenStream } from "tokentree";
import { d, decode } from "tokentree/decode";
import * as v from "valibot";
import { z } from "zod";
import { errorOf } from "../support/errors";
import { faults, places } from "./support";

const LIBRARIES = {
  Zod: {
    whole: z.object({
      name: z.string().transform((name) => name.toUpperCase()),
      retries: z.number().default(3),
      db: z.object({ host: z.string(), ports: z.array(z.number().max(9)) }),
    }),
    upper: z.string().transform((name) => name.toUpperCase()),
    small: z.number().max(9),
    optional: z.number().optional(),
    shapes: z.object({ tags: z.array(z.string()), with: z.object({ a: z.boolean().optional() }) }),
  },
  Valibot: {
    whole: v.object({
      name: v.pipe(v.string(), v.toUpperCase()),
      retries: v.optional(v.number(), 3),
      db: v.object({ host: v.string(), ports: v.array(v.pipe(v.number(), v.maxValue(9))) }),
    }),
    upper: v.pipe(v.string(), v.toUpperCase()),
    small: v.pipe(v.number(), v.maxValue(9)),
    optional: v.optional(v.number()),
    shapes: v.object({ tags: v.array(v.string()), with: v.object({ a: v.optional(v.boolean()) }) }),
  },
  ArkType: {
    whole: type({ name: "string.upper", retries: "number = 3", db: { host: "string", ports: "(number <= 9)[]" } }),
    upper: type("string.upper"),
    small: type("number <= 9"),
    optional: type("number | undefined"),
    shapes: type({ tags: "string[]", with: { "a?": "boolean" } }),
  },
};

describe.each(Object.entries(LIBRARIES))("%s", (_, { whole, upper, small, optional, shapes }) => {
  test("as the whole schema, with defaults and transforms", () => {
    const value = { name: "A", retries: 3, db: { host: "h", ports: [1, 2] } };
    expect(decode(`name = a, db = { host = "h", ports = [1, 2] }`, whole)).toEqual(value);
    expect(decode(`db(host(h), ports(1, 2)), name("a")`, whole)).toEqual(value);
  });

  test("each issue lands on its value, or on the group that lacks it", () => {
    const found = faults("db = { ports = [1, 10, x] }, name = 5", whole);
    expect(found.map(([place]) => place)).toEqual(["{ ports = [1, 10, x] }", "10", "x", "5"]);
    expect(found[0]![1]).toMatch(/^missing field `host`: ./);
    expect(places("", whole, { span: lex("here").span })).toEqual(["here", "here"]);
  });

  test("as one field, item or key", () => {
    const Args = d.struct({ a: upper, b: d.array(small), c: optional, e: d.map(upper, small) });
    expect(decode("a = x, b(1), e(k = 2)", Args)).toEqual({ a: "X", b: [1], e: new Map([["K", 2]]) });
    expect(places("a = 1, b = [10], c = x, e(k = 11)", Args)).toEqual(["1", "10", "x", "11"]);
    expect(faults("{ b(), e() }", Args)).toEqual([["{ b(), e() }", "missing field `a`"]]);
  });

  test("as a union's member, and flattened", () => {
    expect(decode("[1, 10]", d.array(d.union(small, d.u64)))).toEqual([1, 10n]);
    const Args = d.struct({ id: d.u8, rest: shapes }, { flatten: ["rest"] });
    expect(decode("tags(x), id = 1, with(a)", Args)).toEqual({ id: 1, rest: { tags: ["x"], with: { a: true } } });
    expect(places("tags = [1], id = x, with = { a = @ }", Args)).toEqual(["1", "x", "@"]);
  });

  test("faults of syntax come together with the issues, and cause none", () => {
    expect(places("name = @, db = { ports = [10, 1 + 1] }", whole)).toEqual([
      "@",
      "{ ports = [10, 1 + 1] }",
      "10",
      "+",
    ]);
    expect(places("name = a db = {}", whole)).toEqual(["db", "{}", "{}"]);
  });

  test("a list does not pass for an object of optional fields", () => {
    expect(places("tags = [x], with = [5]", shapes)).toEqual(["[5]"]);
    expect(places("tags = [1], with = (5, 6)", shapes)).toEqual(["1", "(5, 6)"]);
  });

  test("a call's parentheses take the shape that the schema wants", () => {
    expect(decode("tags(x), with(a)", shapes)).toEqual({ tags: ["x"], with: { a: true } });
    expect(decode("tags(x, y), with(a, b)", shapes)).toMatchObject({ tags: ["x", "y"], with: { a: true } });
    expect(decode("tags(), with()", shapes)).toEqual({ tags: [], with: {} });
    expect(places("tags(1), with(5)", shapes)).toEqual(["1", "5"]);
    expect(places("tags(x), with(5)", shapes)).toEqual(["5"]);
  });
});

test("a lone word is a flag or a string, as the schema wants", () => {
  expect(decode("verbose", z.object({ verbose: z.boolean() }))).toEqual({ verbose: true });
  expect(decode("verbose", z.enum(["verbose"]))).toBe("verbose");
});

test("a field's own default applies when it is absent, and a bare key is `true`", () => {
  const Args = d.struct({ a: z.number().default(1), b: v.optional(v.number(), 2), c: z.boolean() });
  expect(decode("c", Args)).toEqual({ a: 1, b: 2, c: true });
});

test("the library's message is kept, and unknown keys are pointed at", () => {
  expect(faults("a = 1", z.object({ a: z.string({ error: "words only" }) }))).toEqual([["1", "words only"]]);
  expect(places("a = 1, b = 2", z.strictObject({ a: z.number() }))).toEqual(["b"]);
  expect(places("a = 1, b = 2", v.strictObject({ a: v.number() }))).toEqual(["b"]);
});

test("when no shape is taken, the issue is with the one of the right type", () => {
  const lists = [
    z.array(z.number()).min(2, "too few"),
    v.pipe(v.array(v.number()), v.minLength(2, "too few")),
    type("number[] >= 2"),
  ];
  for (const ids of lists) {
    expect(faults("ids(1)", d.struct({ ids }))).toEqual([["(1)", expect.stringMatching(/too few|at least 2/)]]);
  }
});

test("an asynchronous schema is a TypeError", () => {
  const schemas = [
    z.string().refine(() => Promise.resolve(true)),
    { "~standard": { version: 1, validate: () => Promise.reject(new Error("never seen")) } } as const,
    v.pipeAsync(
      v.string(),
      v.checkAsync(() => Promise.resolve(true)),
    ),
  ];
  for (const schema of schemas) {
    expect(() => decode("x", schema)).toThrow(TypeError);
    expect(() => decode("a = x", d.struct({ a: schema }))).toThrow(/asynchronous/);
  }
});

test("a failure without issues is still a fault", () => {
  const schema: StandardSchemaV1 = { "~standard": { version: 1, vendor: "test", validate: () => ({ issues: [] }) } };
  expect(faults("1", schema)).toEqual([["1", "invalid value"]]);
});

test("input that overflows the library's stack is a TokenError", () => {
  const wrap = (schema: z.ZodType): z.ZodType => z.lazy(() => z.union([z.number(), schema]));
  const Nest: z.ZodType = wrap(wrap(wrap(z.array(z.lazy(() => Nest)))));
  let stream = lex("1");
  for (let level = 0; level < 1000; level++) stream = new TokenStream([new Group("Bracket", stream)]);
  expect(errorOf(() => decode(stream, Nest)).diagnostics[0]!.code).toBe("recursion-limit");
});

test("a list passes wherever a schema has room for one", () => {
  const schemas = [
    v.unknown(),
    v.union([v.object({ a: v.number() }), v.unknown()]),
    v.union([v.array(v.number()), v.object({ a: v.optional(v.number()) })]),
    v.pipe(
      v.array(v.number()),
      v.transform((list) => structuredClone(list)),
    ),
    type("object"),
    type({ "a?": "number" }).or("number[]"),
    type({ a: "number" }).or("unknown[]"),
  ];
  for (const schema of schemas) expect(Array.from(decode("[5]", schema) as number[])).toEqual([5]);
});

test("a list does not pass for an object in a union, or for one with defaults", () => {
  const schemas = [v.union([v.string(), v.object({ a: v.optional(v.number()) })]), type({ a: "number = 1" })];
  for (const x of schemas) {
    expect(faults("x = [5]", d.struct({ x }))).toEqual([["[5]", "expected an object, found a list"]]);
  }
});

describe("what is no object does not pass for one", () => {
  const optional = v.object({ x: v.optional(v.any()) });
  const arkOptional = type({ "x?": "unknown" });
  const Tree: v.GenericSchema = v.object({ a: v.optional(v.lazy(() => Tree)) });

  test.each<StandardSchemaV1>([
    v.object({ a: optional }),
    v.object({ a: v.object({}) }),
    v.object({ a: v.looseObject({}) }),
    v.object({ a: v.record(v.string(), v.number()) }),
    v.object({ a: v.nullish(v.partial(v.object({ x: v.number() }))) }),
    v.object({ a: v.pipe(v.unknown(), optional, v.transform(String)) }),
    v.object({ a: v.intersect([optional, optional]) }),
    v.object({ a: v.union([optional, v.array(v.number())]) }),
    v.record(v.string(), optional),
    Tree,
    type({ a: arkOptional }),
    type({ a: arkOptional.pipe(String).or("string"), "b?": "bigint" }),
    type({ a: "Record<string, number>" }),
    type({ "[string]": arkOptional }),
  ])("a list, %#", (schema) => {
    expect(faults("a = [1, 2]", schema)).toEqual([["[1, 2]", "expected an object, found a list"]]);
    expect(places("a = []", schema)).toEqual(["[]"]);
  });

  test.each<StandardSchemaV1>([optional, arkOptional, z.object({ x: z.any().optional() })])("a map or bytes, %#", (a) =>
    expect(places('a = [{ [1] = 2 }, b"x"]', d.struct({ a: d.array(a) }))).toEqual(["{ [1] = 2 }", 'b"x"']),
  );

  test("the member of a union that the other fields choose decides", () => {
    const schemas = [
      v.variant("kind", [
        v.object({ kind: v.literal("list"), a: v.array(v.number()) }),
        v.object({ kind: v.literal("flags"), a: optional }),
      ]),
      type({ kind: "'list'", a: "number[]" }).or({ kind: "'flags'", a: arkOptional }),
    ];
    for (const schema of schemas) {
      expect(decode("kind = list, a = [1]", schema)).toEqual({ kind: "list", a: [1] });
      expect(places("kind = flags, a = [1]", schema)).toEqual(["[1]"]);
    }
    const bySize = v.union([
      v.object({ n: v.pipe(v.number(), v.minValue(9)), a: optional }),
      v.object({ n: v.number(), a: v.array(v.number()) }),
    ]);
    expect(decode("n = 1, a = [1]", bySize)).toEqual({ n: 1, a: [1] });
  });

  test("a transform runs once, and sees the list as it is", () => {
    const seen: unknown[] = [];
    const note = (list: unknown) => (seen.push(list, "x" in (list as object)), { x: 1 });
    for (const a of [v.pipe(v.unknown(), v.transform(note), optional), type("number[]").pipe(note, arkOptional)]) {
      expect(decode("a = [1, 2]", d.struct({ a }))).toEqual({ a: { x: 1 } });
      expect(decode("a(1, 2)", d.struct({ a }))).toEqual({ a: { x: 1 } });
    }
    expect(seen).toEqual(Array.from({ length: 4 }, () => [[1, 2], false]).flat());
  });
});

test.each<StandardSchemaV1>([
  z.record(z.string().min(2), z.number()),
  z.record(z.enum(["ab"]), z.number()),
  v.record(v.pipe(v.string(), v.minLength(2)), v.number()),
  type({ ab: "number", "+": "reject" }),
])("a bad key is pointed at, %#", (schema) => {
  expect(places("ab = 1, c = 2", schema)).toEqual(["c"]);
  expect(places("ab = 1, c = @", schema)).toEqual(["c", "@"]);
});

test("Zod's reason for refusing a key is the help, and a map's bad value is pointed at", () => {
  const Record = z.record(z.string().min(2, "too short"), z.number());
  expect(errorOf(() => decode("c = 2", Record)).diagnostics[0]!.help).toBe("too short");
  expect(places("{ [1] = x }", z.map(z.array(z.number()), z.number()))).toEqual(["x"]);
});
