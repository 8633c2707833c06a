import { quote } from "tokentree";
import { d, decode, decoder } from "tokentree/decode";
import { parse, token } from "tokentree/parse";
import { z } from "zod";
import { errorOf } from "../support/errors";
import { faults, places } from "./support";

const options = { separators: [";", "\n"] };
const Pair = d.struct({ a: d.u8, b: d.u8 });

test.each(["a = 1\nb = 2", "a = 1; b = 2;", "\r\na = 1,\r\n\r\nb = 2\r\n", "a = 1 // one\nb =\n  2", "{ a(1)\nb(2) }"])(
  "%j has two entries for every kind of schema",
  (text) => {
    for (const schema of [Pair, d.any, z.object({ a: z.number(), b: z.number() })]) {
      expect(decode(text, schema, options)).toEqual({ a: 1, b: 2 });
    }
    expect(decode(text, d.entries(d.string, d.u8), options).join()).toBe("a,1,b,2");
  },
);

test("lists, tuples and pairs are parted in the same way", () => {
  expect(decode("[1\n-2; 3]", d.array(d.i8), options)).toEqual([1, -2, 3]);
  expect(decode("1\n2", d.any, options)).toEqual([1, 2]);
  expect(decode("(1\nx)", d.tuple(d.u8, d.string), options)).toEqual([1, "x"]);
  expect(decode("[(a\n1)\n(b; 2)]", Pair, options)).toEqual({ a: 1, b: 2 });
  expect(faults("(1\n2\n3; 4)", d.tuple(d.u8), options)).toEqual([["2", "expected 1 item, found 4"]]);
});

test("a value does not take what starts the next line", () => {
  expect(decode("[A\n(1, 2)\nB\n{ c = 1 }\nx\n::y]", d.any, options)).toEqual(["A", [1, 2], "B", { c: 1 }, "x", "::y"]);
  const Item = d.union(d.enum(["A"]), d.tuple(d.u8));
  expect(decode("[A\n(1)]", d.array(Item), options)).toEqual(["A", [1]]);
  expect(decode("x\ny", d.struct({ x: d.flag, y: d.flag }), options)).toEqual({ x: true, y: true });
});

test("raw values end at a separator, but not at a comma of their own", () => {
  for (const item of [d.tokens, d.parsed(token.expr)]) {
    const values = decode("[|x, y| x\n-1\nf::<A, B>(); |a, b| a; (z)]", d.array(item), options);
    expect(values.map(String)).toEqual(["|x, y| x", "-1", "f::<A, B>()", "|a, b| a", "(z)"]);
  }
  expect(places("[a\nb]", d.array(d.parsed(() => 0)), options)).toEqual(["a", "b"]);
});

test("a fault costs one line", () => {
  expect(places("a = x y z\nb = 300", Pair, options)).toEqual(["x y z", "300"]);
  expect(places("c = 1 2\na = 1;;\nb = 2", Pair, options)).toEqual(["c", ";"]);
  expect(faults("a = 1 b = 2", Pair, options)).toEqual([["b", "expected one of `,`, `;`, a line break, found `b`"]]);
  expect(faults("a =\nb = 2", d.struct({ a: d.tokens, b: d.u8 }), options)).toEqual([
    ["a", "expected a value for `a`"],
  ]);
});

test("only the separators that are listed count", () => {
  expect(places("a = 1\nb = 2", Pair, { separators: [";"] })).toEqual(["b"]);
  expect(places("a = 1; b = 2", Pair, { separators: ["\n"] })).toEqual([";"]);
  expect(decode("a=1&b=2", Pair, { separators: ["&"] })).toEqual({ a: 1, b: 2 });
  for (const separators of [["="], ["and"], ";"]) {
    expect(() => decode("", Pair, { separators: separators as string[] })).toThrow(TypeError);
  }
});

test("built tokens and a decoder have lines too", () => {
  const built = quote`
    a = ${1}
    b = ${2}
  `;
  expect(decode(built, Pair, options)).toEqual({ a: 1, b: 2 });
  const read = decoder(Pair, options);
  expect(parse("set\na = 1\nb = 2", (input) => input.parse("set") && read(input))).toEqual({ a: 1, b: 2 });
});

describe("text that is laid out as YAML", () => {
  const Loose = z.object({ a: z.any().optional(), b: z.any().optional() });

  test.each(["a:\n  x\n  y", "a\n  b: 1", "a:\n  b: 1", "\ufeffa:\r\n  - 80\r\n  - 81\r\nb: 1", "{\n  a\n    b\n}"])(
    "%j is refused once, and not flattened",
    (text) => {
      for (const schema of [Loose, d.any, d.map(d.string, d.any), d.struct({ a: d.any, b: d.option(d.u8) })]) {
        expect(faults(text, schema, options)).toEqual([["a", expect.stringContaining("indentation does not nest")]]);
      }
    },
  );

  test.each(["b: 1; a\n  c: 1", "b: 1, a:\n  x\n  y", "{ b: 1, a\n    c: 1 }", "{\n  b: 1, a:\n    1\n    c: 2\n}"])(
    "%j is refused too, though its key starts in the middle of a line",
    (text) => {
      expect(faults(text, d.any, options)).toEqual([["a", expect.stringContaining("indentation does not nest")]]);
    },
  );

  test("a block in built tokens is not flattened", () => {
    const built = quote`
      a
        b: 1
    `;
    expect(() => decode(built, d.any, options)).toThrow("indentation does not nest");
  });

  test("an ignored field takes its block with it", () => {
    const Port = d.struct({ port: d.u8 }, { unknown: "ignore" });
    expect(decode("port: 1\nother:\n  port: 2", Port, options)).toEqual({ port: 1 });
  });

  test("entries may line up after a brace, and a value may stand below its key", () => {
    expect(decode("{ a\n  b = 1 }", Loose, options)).toEqual({ a: true, b: 1 });
    expect(decode("{ a =\n    x\n  b = 1 }", Loose, options)).toEqual({ a: "x", b: 1 });
    expect(decode("a =\n  x\nb =\n{ c }", Loose, options)).toEqual({ a: "x", b: { c: true } });
  });

  test("a key without a value does not take the flag below it", () => {
    for (const text of ["a:\nb", "{ a:\n  b }"]) {
      expect(faults(text, Loose, options)).toEqual([["a", "expected a value for `a`"]]);
    }
  });

  test("a bullet is no sign", () => {
    for (const schema of [d.any, d.array(d.i8), d.array(d.f64)]) {
      expect(places("[\n- 80\n-81\n]", schema, options)).toEqual(["- 80"]);
      expect(places("[-\n2]", schema, options)).toEqual(["-"]);
      expect(decode(quote`[${-1}, -${2}]`, schema, options)).toEqual([-1, -2]);
      expect(decode("[- 1]", schema)).toEqual([-1]);
    }
  });
});

test("a misspelt option is ignored, but named if decoding fails", () => {
  const helpWith = (given: object) => errorOf(() => decode("a = 1; b = 2", Pair, given)).diagnostics[0]!.help;
  expect(helpWith({ seperators: [";"] })).toBe(
    "decoding has no option `seperators`; did the program mean `separators`?",
  );
  expect(helpWith({ verbose: true })).toBeUndefined();
  expect(decode("a = 1, b = 2", Pair, { separator: ";" } as object)).toEqual({ a: 1, b: 2 });
});

test.each([
  ["a =\nb(1)", "expected a value for `a`"],
  ["a = 1,000", "the comma ends a number, so `000` would be a key"],
  ["[server]\na = 1", "expected a field name"],
  ["a = 1\nb { c = 2 }", "found `{ c = 2 }`"],
])("%j loses nothing without a fault", (text, message) => {
  for (const schema of [d.any, z.object({ a: z.unknown() })])
    expect(errorOf(() => decode(text, schema, options)).diagnostics[0]!.message).toContain(message);
});

test("what only looks like such a slip is read", () => {
  expect(decode("a =\n  Some(1)\nb = [1,000]", d.any, options)).toEqual({ a: 1, b: [1, 0] });
  expect(decode("a = 1,\n  b", d.any, options)).toEqual({ a: 1, b: true });
  expect(decode("1 = 2,3", d.any, options)).toEqual({ 1: 2, 3: true });
});
