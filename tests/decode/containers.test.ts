import { d, decode, type Schema, syntax } from "tokentree/decode";
import { errorOf } from "../support/errors";
import { faults, places } from "./support";

describe("arrays and tuples", () => {
  const Pair = d.tuple(d.u8, d.string);

  test.each(["[1, 2]", "[1, 2,]", "1, 2", "1, 2,", "[1, 2],"])("%s is an array", (text) => {
    expect(decode(text, d.array(d.u8))).toEqual([1, 2]);
  });

  test.each(["(1, a)", "(1, a,)", "1, a"])("%s is a tuple", (text) => {
    expect(decode(text, Pair)).toEqual([1, "a"]);
  });

  test("lone brackets are the array's own if they can be, and else its only item's", () => {
    const Rows = d.struct({ rows: d.array(d.array(d.u8)) });
    expect(decode("rows([[1], [2]])", Rows).rows).toEqual([[1], [2]]);
    expect(decode("rows([1], [2])", Rows).rows).toEqual([[1], [2]]);
    expect(decode("rows([1, 2])", Rows).rows).toEqual([[1, 2]]);
    expect(decode("rows([])", Rows).rows).toEqual([]);
    expect(decode("rows()", Rows).rows).toEqual([]);
  });

  test("each needs its own kind of delimiters", () => {
    expect(places("a = (1), b = [1, x]", d.struct({ a: d.array(d.u8), b: Pair }))).toEqual(["(1)", "[1, x]"]);
  });

  test("a tuple has an exact length", () => {
    expect(faults("(1, 2, 3)", d.tuple(d.u8, d.u8))).toEqual([["3", "expected 2 items, found 3"]]);
    expect(faults("(1)", Pair)).toEqual([["(1)", "expected 2 items, found 1"]]);
    expect(faults("(1 a)", Pair)).toEqual([["a", "expected `,`, found `a`"]]);
  });
});

describe("structs", () => {
  const Db = d.struct({ host: d.string, port: d.u16 });

  test("fields come in any order, and keywords are keys", () => {
    const value = decode(`fn = 1, type = "row", r#in = 2`, d.struct({ type: d.string, fn: d.u8, in: d.u8 }));
    expect(Object.entries(value)).toEqual(Object.entries({ type: "row", fn: 1, in: 2 }));
  });

  test("an unknown field gets a suggestion", () => {
    const Args = d.struct({ rename: d.option(d.string), lowercase: d.flag });
    expect(errorOf(() => decode("lowrcase", Args)).diagnostics).toMatchObject([
      {
        code: "unknown-field",
        message: "unknown field `lowrcase`, expected `rename` or `lowercase`",
        help: "did you mean `lowercase`?",
      },
    ]);
  });

  test("a missing field is reported at the braces that lack it", () => {
    expect(faults("db = { port = 1 }", d.struct({ db: Db }))).toEqual([["{ port = 1 }", "missing field `host`"]]);
    expect(places("db(port = 1)", d.struct({ db: Db }))).toEqual(["(port = 1)"]);
  });

  test("a duplicate labels the first", () => {
    const { diagnostics } = errorOf(() => decode("a = 1, a = 2", d.struct({ a: d.u8 })));
    expect(diagnostics).toMatchObject([
      { message: "duplicate field `a`", span: { start: 7 }, labels: [{ span: { start: 0 } }] },
    ]);
  });

  test.each(Object.entries(syntax).filter(([, flags]) => flags.bareRoot))("%s drops no stray item", (_, flags) => {
    expect(places(`id = 3, "extra"`, d.struct({ id: d.u8 }), { syntax: flags })).toEqual([`"extra"`]);
  });

  test("`name` is checked against the last segment", () => {
    const Named = d.struct({ a: d.u8 }, { name: "Input" });
    expect(decode("crate::Input { a = 1 }", Named)).toEqual({ a: 1 });
    expect(faults("Output { a = 1 }", Named)).toEqual([["Output", "expected `Input`, found `Output`"]]);
    expect(decode("Output { a = 1 }", d.struct({ a: d.u8 }))).toEqual({ a: 1 });
  });

  test("a field that lacks its `=` is not taken for the struct's name", () => {
    expect(places("db { port = 1 }", d.struct({ db: d.option(Db) }))).toEqual(["{ port = 1 }"]);
  });

  test("`rename` takes a table or a function", () => {
    const fields = { maxDepth: d.u8, on: d.flag };
    const snakeCase = (key: string) => key.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
    const table: Record<string, string> = { maxDepth: "max_depth" };
    for (const rename of [table, snakeCase]) {
      const Args = d.struct(fields, { rename });
      expect(decode("max_depth = 1, on", Args)).toEqual({ maxDepth: 1, on: true });
      expect(places("maxDepth = 1", Args)).toEqual(["maxDepth"]);
      expect(faults("", Args)).toEqual([["", "missing field `max_depth`"]]);
    }
  });

  test("an alias is the same field", () => {
    const Args = d.struct({ color: d.string }, { aliases: { color: ["colour"] } });
    expect(decode("colour = red", Args)).toEqual({ color: "red" });
    expect(faults("color = red, colour = red", Args)).toEqual([["colour", "duplicate field `color`"]]);
  });

  test("names match whatever their Unicode normalization", () => {
    expect(decode("caf\u00e9 = 1", d.struct({ "cafe\u0301": d.u8 }))).toEqual({ "cafe\u0301": 1 });
  });

  test("unknown fields can be ignored, but cannot swallow known ones", () => {
    const Args = d.struct({ a: d.option(d.u8) }, { unknown: "ignore" });
    expect(decode("x = Map<K, V>, y(z), w, v = p < q, a = 1, u = r > s", Args)).toEqual({ a: 1 });
    expect(faults("x = 1 a = 2", Args)).toEqual([["a", "expected `,`, found `a`"]]);
    expect(places("x a = 2", Args)).toEqual(["a"]);
  });

  describe("flatten", () => {
    const Args = d.struct({ name: d.string, db: Db }, { flatten: ["db"] });

    test("a struct takes its own names", () => {
      expect(decode("host = h, name = n, port = 1", Args)).toEqual({ name: "n", db: { host: "h", port: 1 } });
      expect(faults("name = n, hots = h, port = 1, port = 2", Args)).toEqual([
        ["hots", "unknown field `hots`, expected one of `name`, `host`, `port`"],
        ["port", "duplicate field `port`"],
      ]);
      expect(faults("name = n, port = 1", Args)).toEqual([["name = n, port = 1", "missing field `host`"]]);
    });

    test("a map or `any` takes all others, through several levels", () => {
      const Inner = d.struct({ b: d.u8, rest: d.map(d.string, d.u8) }, { flatten: ["rest"] });
      expect(decode("x = 3, a = 1, b = 2", d.struct({ a: d.u8, inner: Inner }, { flatten: ["inner"] }))).toEqual({
        a: 1,
        inner: { b: 2, rest: new Map([["x", 3]]) },
      });
      const Open = d.struct({ a: d.u8, rest: d.any }, { flatten: ["rest"] });
      expect(decode("a = 1, rest = [2], on", Open)).toEqual({ a: 1, rest: { rest: [2], on: true } });
    });
  });

  test("no name reaches a prototype", () => {
    expect(places("__proto__ = { x = 1 }, constructor = 1, toString", d.struct({}))).toHaveLength(3);
    const Args = d.struct({ ["__proto__"]: d.struct({ x: d.u8 }), toString: d.option(d.u8) });
    for (const value of [decode("__proto__ = { x = 1 }", Args), decode("__proto__ = { x = 1 }", d.any)]) {
      expect(Object.getPrototypeOf(value)).toBe(Object.prototype);
      expect(Object.getOwnPropertyDescriptor(value, "__proto__")?.value).toEqual({ x: 1 });
    }
    expect(places("constructor", d.variants({ A: d.unit }))).toEqual(["constructor"]);
  });
});

describe("optional fields", () => {
  const Args = d.struct({ a: d.option(d.u8), b: d.withDefault(d.u8, 7), on: d.flag });

  test.each([
    ["", { a: undefined, b: 7, on: false }],
    ["a = None, b = None, on = false", { a: undefined, b: 7, on: false }],
    ["a = null, b(None), on(true)", { a: undefined, b: 7, on: true }],
    ["a = Some(1), b = Some(2,), on", { a: 1, b: 2, on: true }],
    ["a = 1, b = 2, on = true", { a: 1, b: 2, on: true }],
  ])("`%s`", (text, value) => {
    expect(decode(text, Args)).toStrictEqual(value);
  });

  test("a bare key is no value for an option", () => {
    expect(faults("a", Args, { syntax: syntax.assignments })).toEqual([["a", "expected `=` after `a`"]]);
  });

  test("a quoted or raw `None` is a string", () => {
    expect(decode(`["None", r#None, None]`, d.array(d.option(d.string)))).toEqual(["None", "None", undefined]);
  });

  test("results do not share a default", () => {
    const schema = d.withDefault(d.struct({ tags: d.array(d.string) }), { tags: [] });
    decode("", schema).tags.push("x");
    expect(decode("", schema)).toEqual({ tags: [] });
  });
});

describe("maps", () => {
  test("keys may be of any schema", () => {
    expect(decode("-1 => a, 2 => b", d.map(d.i8, d.string))).toEqual(
      new Map([
        [-1, "a"],
        [2, "b"],
      ]),
    );
    expect([...decode("{ x = 1 }: a", d.map(d.struct({ x: d.u8 }), d.string))]).toEqual([[{ x: 1 }, "a"]]);
    expect([...decode("E::B(1) = a", d.map(d.variants({ B: d.u8 }), d.string))]).toEqual([
      [{ variant: "B", value: 1 }, "a"],
    ]);
    expect(decode("Map<K, V>=1, a::b: 2", d.entries(d.tokens, d.u8)).map(String)).toEqual(["Map<K, V>,1", "a::b,2"]);
  });

  test("equal keys are duplicates however they are spelled", () => {
    expect(faults(`a = 1, "a" = 2`, d.map(d.string, d.u8))).toEqual([[`"a"`, "duplicate key `a`"]]);
    expect(places("[1] = 1, [1, 1] = 2, [0x1,] = 3", d.map(d.array(d.u8), d.u8))).toEqual(["[0x1,]"]);
    expect(places("a = 1, a = 2", d.map(d.spanned(d.string), d.u8))).toEqual(["a"]);
    expect(places("a::b = 1, a::c = 2, a :: b = 3", d.map(d.tokens, d.u8))).toEqual(["a :: b"]);
    expect(decode(`["a,b"] = 1, [a, b] = 2`, d.map(d.array(d.string), d.u8)).size).toBe(2);
  });

  test("entries keep order and duplicates", () => {
    expect(decode("b = 1, a = 2, b = 3", d.entries(d.string, d.u8)).join(" ")).toBe("b,1 a,2 b,3");
  });

  test("a pair has two items", () => {
    expect(places("[(1, 2, 3), (4), (), 5, (6 7)]", d.map(d.u8, d.u8))).toEqual(["3", ")", ")", "5", "7"]);
  });

  test("faulty keys are not duplicates of each other", () => {
    expect(places("x = 1, y = 2", d.map(d.u8, d.u8))).toEqual(["x", "y"]);
  });
});

describe("enums", () => {
  const Kind = d.enum(["Coal", "Fission", "Hydroelectric"], { name: "Kind" });
  const Shape = d.variants({ A: d.unit, B: d.u8, C: d.tuple(d.u8, d.u8), D: d.struct({ x: d.u8 }) }, { name: "E" });

  test.each(["Coal", "Kind::Coal", "::plant::Kind::Coal", `"Coal"`])("%s names a variant", (text) => {
    expect(decode(text, Kind)).toBe("Coal");
  });

  test.each([
    ["A", "A", null],
    ["E::A()", "A", null],
    ["B(1)", "B", 1],
    ["E::C(1, 2)", "C", [1, 2]],
    ["C((1, 2))", "C", [1, 2]],
    ["D { x = 1 }", "D", { x: 1 }],
    [`"D"(x = 1)`, "D", { x: 1 }],
  ])("%s has its payload", (text, variant, value) => {
    expect(decode(text, Shape)).toEqual({ variant, value });
  });

  test("faults", () => {
    expect(faults("[Fusion(1), Sort::Coal, Coal(1), 1]", d.array(Kind))).toEqual([
      ["Fusion", "unknown variant `Fusion`, expected one of `Coal`, `Fission`, `Hydroelectric`"],
      ["Sort", "expected `Kind`, found `Sort`"],
      ["(1)", "variant `Coal` takes no value"],
      ["1", "expected one of `Coal`, `Fission`, `Hydroelectric`, found `1`"],
    ]);
    expect(places("[A(1), B, B(1, 2), C(1), D {}]", d.array(Shape))).toEqual(["1", "B", "2", "(1)", "{}"]);
  });
});

test.each<[string, () => unknown]>([
  ["is not a field", () => d.struct({ a: d.u8 }, { rename: { b: "c" } as never })],
  ["two fields", () => d.struct({ a: d.u8, b: d.u8 }, { aliases: { a: ["b"] } })],
  ["cannot be flattened", () => d.struct({ a: d.u8 }, { flatten: ["a"] })],
  ["only one flattened", () => d.struct({ a: d.any, b: d.any }, { flatten: ["a", "b"] })],
  ["expected a schema", () => d.array(undefined as never)],
  ["d.variants", () => d.enum({ A: d.unit } as never)],
  ["a string or a TokenStream", () => decode(1 as never, d.u8)],
  ["must be true or false", () => decode("1", d.u8, { syntax: { bareRoot: true } as never })],
  ["is not a flag", () => decode("1", d.u8, { syntax: { ...syntax.rusty, bareroot: true } as never })],
])("misuse is a TypeError: %s", (message, action) => {
  expect(action).toThrow(TypeError);
  expect(action).toThrow(message);
});

test("an enum's own `None` is not taken for its default", () => {
  const Codec = d.enum(["None", "Gzip"]);
  expect(decode("None", d.withDefault(Codec, "Gzip"))).toBe("None");
  const Level = d.lazy(() => d.union(d.u8, d.spanned(Codec)));
  expect(decode("None", d.withDefault(Level, 1))).toMatchObject({ value: "None" });
  expect(decode("None", d.withDefault(d.enum(["Gzip"]), "Gzip"))).toBe("Gzip");
  expect(decode("[None, Some(None)]", d.array(d.option(Codec)))).toEqual([undefined, "None"]);
});

test("a schema with several wrappers at each level reads the deepest input that the lexer allows", () => {
  const Chain: Schema<unknown> = d.lazy(() => d.struct({ a: d.option(d.spanned(d.union(d.u8, Chain))) }));
  expect(decode(`${"{ a = ".repeat(512)}1${"}".repeat(512)}`, Chain)).toHaveProperty("a.value.a.value");
  expect(decode(`${"a(".repeat(512)}1${")".repeat(512)}`, Chain)).toHaveProperty("a.value.a.value");
});
