import { lex, TokenError } from "tokentree";
import { d, decode, decoder, syntax } from "tokentree/decode";
import { parse, type ParseStream, token } from "tokentree/parse";
import { errorOf } from "../support/errors";
import { faults, places } from "./support";

describe("d.tokens", () => {
  test.each([
    "std::io::Error",
    "Map<K, V>",
    "Map<fn() -> A, B>",
    "mk::<K, V>()",
    "|a, b| a < b",
    "a < b",
    "x: Map<K, V>",
    "@ $ ?",
  ])("holds `%s`", (text) => {
    const value = decode(`a = ${text}, b = c > d`, d.struct({ a: d.tokens, b: d.tokens }));
    expect([String(value.a), String(value.b), value.a.span.text]).toEqual([text, "c > d", text]);
  });

  test("takes all that is in a call's parentheses", () => {
    const Args = d.struct({ derive: d.tokens });
    expect(String(decode("derive(Debug, Clone,)", Args).derive)).toBe("Debug, Clone");
    expect(decode("derive()", Args).derive.length).toBe(0);
  });

  test("needs a value after a separator", () => {
    expect(faults("a = , b", d.struct({ a: d.tokens, b: d.flag }))).toEqual([[",", "expected a value, found `,`"]]);
  });
});

describe("d.parsed", () => {
  test("reads paths, types and expressions", () => {
    const Args = d.struct({ with: d.parsed(token.path), ty: d.parsed(token.type), or: d.array(d.parsed(token.expr)) });
    const value = decode("with = a::b, ty = Map<K, V>, or = [a < b, c > d, mk::<K, V>()]", Args);
    expect(value.with.is("a::b")).toBe(true);
    expect([value.ty, ...value.or].map(String)).toEqual(["Map<K, V>", "a < b", "c > d", "mk::<K, V>()"]);
  });

  test("a parser that reads to the end leaves later fields alone", () => {
    const Args = d.struct({ a: d.parsed((input) => String(input.rest())), b: d.flag });
    expect(decode("a = x y, b", Args)).toEqual({ a: "x y", b: true });
  });

  test("a parser that needs a comma may have it", () => {
    const range = (input: ParseStream) => [input.parse(token.int), input.parse(","), input.parse(token.int)].join("");
    expect(decode("a = 1, 2, b", d.struct({ a: d.parsed(range), b: d.flag }))).toEqual({ a: "1,2", b: true });
  });

  test("its errors join the others, and tokens left over are a fault", () => {
    const refuse = () => {
      throw new TokenError("no");
    };
    const Args = d.struct({ a: d.parsed(token.ident), b: d.parsed(token.ident), c: d.parsed(refuse), e: d.u8 });
    expect(faults("a = 1, b = x y, c = p q, e = z", Args)).toEqual([
      ["1", "expected identifier"],
      ["y", "expected `,`, found `y`"],
      ["p q", "no"],
      ["z", "expected u8, found `z`"],
    ]);
  });

  test("any other exception passes through", () => {
    expect(() =>
      decode(
        "1",
        d.union(
          d.parsed(() => BigInt(0.5)),
          d.u8,
        ),
      ),
    ).toThrow("cannot be converted");
  });
});

test("d.spanned gives the value's tokens, the bare key, or the struct that lacks it", () => {
  const flag = d.spanned(d.flag);
  const Args = d.struct({ a: d.spanned(d.i8), b: d.spanned(d.array(d.u8)), c: flag, e: flag });
  const text = "{ a = -1, b(1, 2,), c }";
  expect(Object.values(decode(text, Args)).map(({ value, span }) => [value, span.text])).toEqual([
    [-1, "-1"],
    [[1, 2], "1, 2"],
    [true, "c"],
    [false, text],
  ]);
});

describe("d.any", () => {
  test.each<[string, unknown]>([
    ["", {}],
    ["word", "word"],
    ["a, b", { a: true, b: true }],
    ["1, b", [1, "b"]],
    [`a = 1, "b c": 2.5, e => -3, f, g(4)`, { a: 1, "b c": 2.5, e: -3, f: true, g: 4 }],
    ["[null, None, (), Some(1), true, r#true]", [null, null, null, 1, true, "true"]],
    ["[9007199254740991, 9007199254740992, -9007199254740992, 1u64]", [2 ** 53 - 1, 2n ** 53n, -(2n ** 53n), 1]],
    [`['c', b'c', b"c"]`, ["c", 99, Uint8Array.of(99)]],
    ["[V { a = 1 }, V(1), V(a, b), V(a = 1)]", [{ V: { a: 1 } }, { V: 1 }, { V: ["a", "b"] }, { V: { a: 1 } }]],
    ["[E::V, E::V(1), std::io::Error, u8::MAX]", ["V", { V: 1 }, "std::io::Error", "u8::MAX"]],
    ["a = (1, x), b = (c = 1)", { a: [1, "x"], b: { c: 1 } }],
    ["{ 1 => a }", { 1: "a" }],
    ["{ [1] => a }", new Map([[[1], "a"]])],
  ])("reads `%s`", (text, value) => {
    expect(decode(text, d.any)).toStrictEqual(value);
  });

  test("drops and rounds nothing", () => {
    expect(places(`a = 1, a = 2, b = 10px, c = 300u8, e = 1e999, f = "x"y, g = 1 + 2, h = @`, d.any)).toEqual([
      "a",
      "10px",
      "300u8",
      "1e999",
      `"x"y`,
      "+",
      "@",
    ]);
  });

  test("keeps to the entry forms of the syntax", () => {
    expect(faults("{ a = 1 }", d.any, { syntax: syntax.jsony })).toEqual([["=", "expected `:`, found `=`"]]);
  });
});

describe("decoder", () => {
  const Args = d.struct({ a: d.u8 });

  test("reads an attribute's arguments", () => {
    expect(parse("#[x(a = 1,)]", token.attribute).parseArgs(decoder(Args))).toEqual({ a: 1 });
  });

  test("leaves what follows a delimited value", () => {
    const parser = (input: ParseStream) => [
      input.parse(decoder(Args)),
      input.parse(decoder(d.array(d.u8))),
      String(input.parse(";")),
      input.terminated(decoder(d.u8), ","),
    ];
    expect(parse("{ a = 1 } [2]; 3, 4,", parser)).toEqual([{ a: 1 }, [2], ";", [3, 4]]);
  });

  test("throws every fault, and forgets them between runs", () => {
    const parser = decoder(d.array(d.u8));
    expect(errorOf(() => parse("x, y", parser)).diagnostics).toHaveLength(2);
    expect(parse("1", parser)).toEqual([1]);
  });

  test("takes options", () => {
    expect(errorOf(() => parse("a: 1", decoder(Args, { syntax: syntax.assignments }))).span.text).toBe(":");
    expect(errorOf(() => parse("", decoder(Args, { span: lex("here").span }))).span.text).toBe("here");
  });
});

test("a parser that reads on in vain is not given the rest of a long list for each item", () => {
  let steps = 0;
  const words = d.parsed((input) => {
    input.terminated((item) => (steps++, item.parse(token.ident)), ",");
    input.parse(";");
  });
  expect(faults("a,".repeat(5000), d.array(words))).toHaveLength(5000);
  expect(steps).toBeLessThan(1_000_000);
});

test("values that are no expression do not change how later ones are read", () => {
  const items = decode(`${"a b | c, ".repeat(2000)} |x, y| x`, d.array(d.tokens));
  expect(String(items.at(-1))).toBe("|x, y| x");
});

test("a decoder of an option can stand in a list", () => {
  const list = (input: ParseStream) => input.terminated(decoder(d.option(d.string)), ",");
  expect(parse("None, Some(a), b, None", list)).toEqual([undefined, "a", "b", undefined]);
  expect(decode("None, a", d.option(d.array(d.string)))).toEqual(["None", "a"]);
});
