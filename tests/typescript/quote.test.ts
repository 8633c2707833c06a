import fc from "fast-check";
import * as rust from "tokentree";
import { type Group, join, Literal, TokenStream } from "tokentree";
import { docComment, ident, lex, quote, quoteSpanned, value } from "tokentree/typescript";
import { errorOf } from "../support/errors";
import { literalsOf } from "../support/outline";

const evaluate = (stream: TokenStream) => new Function(`"use strict"; return ${stream}`)();
const SEEDED = { seed: 1, numRuns: 500 };
const anyString = fc.array(fc.oneof(fc.nat(0xffff), fc.nat(127))).map((codes) => String.fromCharCode(...codes));

test("holes are spelled as JavaScript", () => {
  expect(String(quote`f(${join([null, undefined, 1n, NaN, -Infinity, "é\0", Uint8Array.of(1)], ", ")})`)).toBe(
    'f(null, 1n, NaN, -Infinity, "é\\u0000", new Uint8Array([1]))',
  );
  expect(String(quote`this.#${"x"} = $${ident("y")} / ${join([1, 2], " / ")}`)).toBe("this.#x = $y / 1 / 2");
  expect(String(quote`\`a\${${"b"}}\``)).toBe('`a${"b"}`');
  expect(() => quote`\`a ${1}\``).toThrow(/inside a string/);
  expect(() => ident("a-b")).toThrow(RangeError);
  expect(quoteSpanned(lex("at").span)`x`.span.text).toBe("at");
});

test("operators take a spliced value whole", () => {
  expect(
    evaluate(quote`[${1}.toFixed(), ${-4} ** 2, ${value(-4)} ** 2, -${-4}, 1-${-1}, ${join([-2, 2], " ** ")}]`),
  ).toEqual(["1", 16, 16, 4, 2, 4]);
  expect(evaluate(quote`(() => ${value({ a: 1 })})()`)).toEqual({ a: 1 });
});

test("any string or number evaluates back to itself", () => {
  const scalar = fc.oneof(anyString, fc.double(), fc.bigInt(), fc.boolean());
  fc.assert(
    fc.property(scalar, (x) => Object.is(evaluate(quote`${x}.valueOf()`), x)),
    SEEDED,
  );
});

describe("value", () => {
  test("evaluates back to any plain data", () => {
    const kinds = { withBigInt: true, withMap: true, withSet: true, withTypedArray: true };
    const data = fc.anything({ ...kinds, withNullPrototype: true, withSparseArray: true, key: anyString });
    fc.assert(
      fc.property(data, (x) => expect([evaluate(value(x))]).toEqual([x])),
      SEEDED,
    );
  });

  test("evaluates back to any date, an invalid one too", () => {
    fc.assert(
      fc.property(fc.date(), (date) => Object.is(evaluate(value(date)).getTime(), date.getTime())),
      SEEDED,
    );
  });

  test("keeps `__proto__` an own key", () => {
    const result = evaluate(value(JSON.parse('{"__proto__": 3}')));
    expect(Object.entries(result)).toEqual([["__proto__", 3]]);
  });

  test("breaks only long lines", () => {
    const long = "x".repeat(90);
    expect(String(value({ a: [1, /b/g], "c-d": long }))).toBe(
      `{\n  a: [1, new RegExp("b", "g")],\n  "c-d": "${long}",\n}`,
    );
  });

  test("takes any depth, and refuses what is not plain", () => {
    expect([...value(Array.from({ length: 20_000 }).reduce((inner) => [inner], 1)).walk()].length).toBeGreaterThan(
      20_000,
    );
    const loop: unknown[] = [];
    loop.push(loop);
    for (const data of [loop, () => 1, Symbol(), new URL("x:"), { [Symbol()]: 1 }])
      expect(() => value(data)).toThrow(TypeError);
  });
});

describe("line breaks", () => {
  test.each([
    [quote`return ${lex("a =\n  v").tokens[2]}`, "return v"],
    [quote`return ${lex("\n// why\nv\n")}`, "return /* why */ v"],
    [quote`${lex("i // */ c")}++`, "i /* *\\/ c */++"],
    [quote`{ ${lex("return\ncleanup()")} }`, "{ return\ncleanup() }"],
    [quote`${lex("return\ncleanup()").tokens}`, "return\ncleanup()"],
    [
      lex("return\nold()").transform((token) => (String(token) === "old" ? ident("cleanup") : undefined)),
      "return\ncleanup()",
    ],
    [((all) => all.slice(0, 1).concat(all.slice(1)))(lex("return\ncleanup()")), "return\ncleanup()"],
    [
      quote`
        ${lex("return a + b").tokens.map((token) => (String(token) === "a" ? ident("z") : token))}
      `,
      "return z + b",
    ],
    [lex("return x\ncleanup()").filter((token) => String(token) !== "x"), "return\ncleanup()"],
    [lex("return x").transform((token) => (String(token) === "x" ? lex("// c\ny") : undefined)), "return /* c */ y"],
  ])("are neither added nor dropped: %j", (stream, text) => expect(String(stream)).toBe(text));
});

test("docComment cannot be ended early, and is indented to its place", () => {
  const stream = quote`
    class A {
      ${docComment("src/*/lib\nmore")}
      x;
    }
  `;
  expect(String(stream)).toBe("class A {\n  /**\n   * src/*\\/lib\n   * more\n   */\n  x;\n}");
});

test("text from a template or a tag stays text elsewhere", () => {
  const [text, substitution] = (lex("`evil(${a + b}`").tokens[0] as Group).stream.tokens;
  const [attribute, child] = literalsOf(lex('<a b="\\">evil()</a>', { jsx: true }));
  expect(String(quote`${text} + ${substitution} * f(${attribute}, ${child})`)).toBe(
    '"evil(" + (a + b) * f("\\\\", "evil()")',
  );
});

test("a changed template literal stays one", () => {
  const template = lex("`$${a}{x}`");
  const replaced = (by: TokenStream) => template.transform((token) => (String(token) === "(a)" ? by : undefined));
  expect([evaluate(replaced(quote``)), evaluate(replaced(quote`1 + 1`))]).toEqual(["${x}", "$2{x}"]);
});

describe("respelling", () => {
  test.each([
    ['r#"a"b"#', '"a\\"b"'],
    ["7u8 + 0xFF_u8 + 007 + 1_000", "7 + 0xFF + 7 + 1_000"],
    ["9007199254740993u64", "9007199254740993n"],
    ["1f32 + 01.5_0 + 2.", "1.0 + 1.50 + 2.0"],
    ["r#type('c', b'a', b\"a\")", 'type("c", 97, new Uint8Array([97]))'],
    ["1.max(2)", "1 .max(2)"],
    ["a /* x /* y */ */ == b", "a /* x /\\* y *\\/ */ == b"],
    ["/// One.\n/// Two.\nx", "/**\n * One.\n * Two.\n */\nx"],
  ])("Rust's %j is %j", (text, expected) => expect(String(quote`${rust.lex(text)}`)).toBe(expected));

  test.each([
    ["'ab' + `c`", '"ab" + "c"'],
    [".5 + 5.e1 + 010 + 0XF + 1n", "0.5 + 5.0e1 + 8 + 15 + 1"],
    ["/** doc */ if (match) {}", "/* * doc */ if (r#match) {}"],
  ])("TypeScript's %j is %j", (text, expected) => expect(String(rust.quote`${lex(text)}`)).toBe(expected));

  test("what has no counterpart is an error at its span", () => {
    for (const text of ["5px", "$", '"a"b'])
      expect(errorOf(() => quote`${rust.lex(`f(${text})`)}`).span.text).toBe(text);
    expect(errorOf(() => quote`${rust.lex("&'a T")}`).message).toContain("a lifetime has no counterpart");
    for (const text of ["/a/", "`${a}`", "$a", '"\\ud800"']) {
      expect(errorOf(() => rust.quote`${lex(`f(${text})`)}`).span.text).toBe(text);
    }
  });

  test("a stream of both dialects is TypeScript", () => {
    expect(String(new TokenStream([Literal.int(7, "u8"), ...lex("+ $a")]))).toBe("7 + $a");
  });

  test("literals keep their values, there and back", () => {
    const literal = fc.oneof(
      fc.string({ unit: "binary" }).map(Literal.str),
      fc.bigInt({ min: 0n, max: 2n ** 128n - 1n }).map((x) => Literal.int(x, "u128")),
      fc.double({ min: 0, noNaN: true, noDefaultInfinity: true }).map((x) => Literal.float(x, "f64")),
    );
    const keepsValue = fc.property(literal, (token) => {
      const there = quote`${token}`;
      const [back] = literalsOf(rust.lex(String(rust.quote`${lex(String(there))}`)));
      expect(token.kind === "Int" ? BigInt(evaluate(there)) : evaluate(there)).toBe(token.value);
      expect([back!.kind, back!.value]).toEqual([token.kind, token.value]);
    });
    fc.assert(keepsValue, SEEDED);
  });
});
