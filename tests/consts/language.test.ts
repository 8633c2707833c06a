import { Group, ident, lex, Literal, quote, TokenError, type TokenStream } from "tokentree";
import { ConstEnv, type ConstResult, fn, param } from "tokentree/consts";
import * as ts from "tokentree/typescript";
import { errorOf } from "../support/errors";
import { env, rust } from "./env";

const giving = (result: ConstResult): ConstEnv => new ConstEnv({ f: fn([], () => result) });

test("only the constants come out", () => {
  expect(rust(`let a = string::new("A "); pub const B: &str = a.concat("b");`)).toBe(`pub const B: &str = "A b";`);
  expect(rust("let a = 1; range(a);; let _ = nothing(); let _ = 2; // note")).toBe("");
});

test("later statements use constants", () => {
  const program = `const A: &str = "a"; let b = string::concat(A, "b"); const C: &str = string::concat(b, A);`;
  expect(env.evaluate(program)).toStrictEqual({ A: "a", C: "aba" });
});

test("a run leaves no names for the next", () => {
  env.evaluate("const A: u8 = 1;");
  expect(env.evaluate("const A: u8 = 2;")).toEqual({ A: 2 });
});

test.each([
  ["u8", "0xff", 255],
  ["u8", "b'a'", 97],
  ["i8", "-128i8", -128],
  ["i8", "- -5", 5],
  ["i32", "-0", 0],
  ["i32", "-sum(1, 2, 3,)", -6],
  ["i32", "(-(4))", -4],
  ["u64", "1_000", 1000n],
  ["i128", "-170141183460469231731687303715884105728", -(2n ** 127n)],
  ["usize", "9007199254740991", Number.MAX_SAFE_INTEGER],
  ["f64", "-1.5e3", -1500],
  ["f64", "-0.0", -0],
  ["f32", "0.1f32", Math.fround(0.1)],
  ["bool", "false", false],
  ["char", "'\\u{1F600}'", "😀"],
  ["char", "id('c')", "c"],
  ["&'static str", 'r#"a"b"#', 'a"b'],
  ["&[u8]", 'b"ab"', [97, 98]],
  ["&[&str]", '&["a", "b"]', ["a", "b"]],
  [
    "[[u64; 2]; 2]",
    "[[7; 2]; 2]",
    [
      [7n, 7n],
      [7n, 7n],
    ],
  ],
  ["[u8; 0]", "[]", []],
  ["Custom", "[1, 'c', [true]]", [1, "c", [true]]],
])("`%s = %s`", (type, expression, value) => {
  expect(env.evaluate(`const X: ${type} = ${expression};`).X).toEqual(value);
});

test("a `let` may have a type", () => {
  expect(env.evaluate("let x: f32 = 0.1; const X: f64 = x;").X).toBe(Math.fround(0.1));
});

describe("objects", () => {
  test("an alias is the same object", () => {
    const program = `
      let mut a = string::new("x"); let b = a; let c = id(a);
      const BEFORE: &str = a.get();
      b.push("y"); c.push("z");
      const AFTER: &str = a.get();`;
    expect(env.evaluate(program)).toEqual({ BEFORE: "x", AFTER: "xyz" });
  });

  test("methods chain, and objects are arguments, alone or in arrays", () => {
    const program = `
      let a = string::new("a");
      const X: &str = a.append(string::new("b")).append(a).upper().concat("!");
      const Y: &str = string::join([a, a.upper()]);`;
    expect(env.evaluate(program)).toEqual({ X: "ABAB!", Y: "ababABAB" });
  });
});

describe("lengths", () => {
  test.each([
    ["const A: [[u8; _]; _] = [[1], [2]];", "const A: [[u8; 1]; 2] = [[1], [2]];"],
    ["const A: &[u8; _] = range(2);", "const A: &[u8; 2] = &[0, 1];"],
    ["let n = 2; const A: [u8; n] = range(n);", "const A: [u8; 2] = [0, 1];"],
    ["const N: u8 = 1; const A: [u8; N] = [0];", "const N: u8 = 1;\nconst A: [u8; 1] = [0];"],
    ["const A: [u8; self::N * 2] = range(2);", "const A: [u8; self::N * 2] = [0, 1];"],
    [
      "const N: usize = _; const A: [u8; N] = range(2); const B: [u8; N] = [N; N];",
      "const N: usize = 2;\nconst A: [u8; N] = [0, 1];\nconst B: [u8; N] = [2, 2];",
    ],
    [
      "const W: usize = _; const H: usize = _; const A: [[u8; W]; H] = [range(2)];",
      "const W: usize = 2;\nconst H: usize = 1;\nconst A: [[u8; W]; H] = [[0, 1]];",
    ],
  ])("%s", (program, output) => expect(rust(program)).toBe(output));
});

describe("what a callback returns", () => {
  test.each<[string, ConstResult, string]>([
    ["u128", 2n ** 128n - 1n, "340282366920938463463374607431768211455"],
    ["[i64; 1]", BigInt64Array.of(-(2n ** 63n)), "[-9223372036854775808]"],
    ["[&[u8]; 2]", [Buffer.from("a"), []], "[&[97], &[]]"],
    ["Reals", Float64Array.of(1, 2), "[1.0, 2.0]"],
    ["u8", quote`1 << /* bits */ 4`, "1 << /* bits */ 4"],
    ["u8", Literal.int(1, "u8"), "1u8"],
    ["&[u8]", { toTokens: () => quote`include_bytes!("a")` }, 'include_bytes!("a")'],
    ["[Option<u8>; 3]", [quote`Some(_x)`, ident("None"), quote`Some(${2})`], "[Some(_x), None, Some(2)]"],
    ["&str", '"; evil(); //', '"\\"; evil(); //"'],
  ])("as `%s`", (type, result, text) => {
    expect(String(giving(result).process(`const X: ${type} = f();`))).toBe(`const X: ${type} = ${text};`);
  });

  test("tokens keep their spans, and computed values get that of their expression", () => {
    const tokens = [
      ...giving([lex("far", { name: "other.rs" }), 1])
        .process("const X: T = f();")
        .walk(),
    ];
    expect(tokens.find((token) => String(token) === "far")!.span.source.name).toBe("other.rs");
    expect(tokens.find((token) => String(token) === "1")!.span.text).toBe("f()");
  });

  test("`evaluate` gives tokens as a stream", () => {
    expect((env.evaluate("const X: u8 = shift();").X as TokenStream).equals(lex("1 << 4"))).toBe(true);
  });

  test("arrays are copied on the way in and out", () => {
    const [list, bytes] = [[1], Buffer.of(1)];
    const sharing = new ConstEnv({
      both: fn([], () => [list, bytes]),
      spoil: fn([param.any], (rows) => void (list[0] = bytes[0] = (rows as number[][])[0]![0] = 9)),
    });
    expect(sharing.evaluate("let a = both(); spoil(a); const A: [[u8; 1]; 2] = a;").A).toEqual([[1], [1]]);
  });

  test.each([{}, Promise.resolve(1), [() => 1], new DataView(new ArrayBuffer(1))])("%p is misuse", (result) => {
    expect(() => giving(result as never).evaluate("f();")).toThrow(/^`f` returned .*, which is no value/);
  });
});

describe("what a callback throws", () => {
  const failing = (thrown: unknown): TokenError => {
    const f = fn([param.u8], () => {
      throw thrown;
    });
    return errorOf(() => new ConstEnv({ m: { f } }).evaluate("let x = [m::f(1)];"));
  };

  test.each([
    [new Error("no luck"), "`m::f` failed: no luck"],
    ["no luck", "`m::f` failed: no luck"],
    [Object.create(null), "`m::f` failed"],
  ])("is a diagnostic at the call: %p", (thrown, message) => {
    const error = failing(thrown);
    expect([error.diagnostics[0]!.message, error.span.text]).toEqual([message, "m::f(1)"]);
    expect(error.cause).toBe(thrown);
  });

  test("keeps the place and help of a TokenError", () => {
    const { span } = lex("there");
    const [fault] = failing(new TokenError("bad", span, { help: "mend it" })).diagnostics;
    expect(fault).toMatchObject({ message: "`m::f` failed: bad", help: "mend it", labels: [{ span }] });
  });
});

test("a program with a syntax error calls nothing", () => {
  const callback = jest.fn(() => 1);
  errorOf(() => new ConstEnv({ f: fn([], callback) }).evaluate("f(); let = 1;"));
  expect(callback).not.toHaveBeenCalled();
});

describe("streams", () => {
  test("`None` groups are seen through", () => {
    const hidden = (text: string): Group => new Group("None", lex(text));
    const program = quote`const ${hidden("X")}: [${hidden("i8")}; ${hidden("_")}] = ${hidden("[-1]")};`;
    expect(String(env.process(program))).toBe("const X: [i8; 1] = [-1];");
  });

  test("a stream that was lexed as TypeScript goes to either target", () => {
    const program = ts.lex(`
      let a = string::new('a');
      /** The text. */
      pub const type: &str = a.concat(\`b\`);
      pub(crate) const C: [char; _] = ['c'];
      const D: u64 = 1n;`);
    expect(String(env.process(program))).toBe(
      `/// The text.\npub const r#type: &str = "ab";\n\npub(crate) const C: [char; 1] = ['c'];\nconst D: u64 = 1;`,
    );
    expect(String(env.process(program, { target: "typescript" }))).toBe(
      `/** The text. */\nexport const type: string = "ab";\n\nexport const C: readonly string[] = ["c"];\nconst D: bigint = 1n;`,
    );
  });

  test.each(["number[]", "[number, number]", "Array<number>"])("the TypeScript type `%s` is kept", (type) => {
    const output = env.process(ts.lex(`const X: ${type} = range(2);`), { target: "typescript" });
    expect(String(output)).toBe(`const X: ${type} = [0, 1];`);
  });

  test.each([
    ["let a = `x${1}`;", "substitutions are not supported"],
    ["let a = /x/g;", "regular expressions are not supported"],
  ])("%s is refused", (text, message) => {
    expect(errorOf(() => env.process(ts.lex(text))).message).toContain(message);
  });
});

test.each([
  ["7.038531e-26", 7.038530691851209e-26],
  ["1.000000059604644775390625", 1],
  ["1.000000059604644775390626", 1 + 2 ** -23],
  ["-1.000_000_059_604_644_775_390_626E0", -1 - 2 ** -23],
  ["3.4028235677973366e38", 2 ** 128 - 2 ** 104],
])("the f32 %s is rounded once, from its digits", (literal, value) => {
  expect(env.evaluate(`const X: f32 = ${literal};`).X).toBe(value);
});

test("a number that a callback computed is rounded to its float type", () => {
  expect(env.evaluate("const X: [f32; _] = id([16777217, 1e-60]);").X).toEqual([16777216, 0]);
});
