import fc from "fast-check";
import { lex } from "tokentree";
import { ConstEnv, type ConstResult, fn } from "tokentree/consts";
import * as ts from "tokentree/typescript";
import { exportsOf, runRust, testWithRustc, typeErrors } from "../support/compilers";
import { errorOf } from "../support/errors";
import { env, rust, typescript } from "./env";

const giving = (result: ConstResult): ConstEnv => new ConstEnv({ f: fn([], () => result) });

const DOCUMENTED = `
  // Not documentation.
  #[deprecated(since = "1.0", note = "use B")]
  /// First */ line.
  ///
  #[doc = "Second."] #[allow(dead_code)]
  pub(crate) const A: u8 = 1;
  /// Vanishes with its variable.
  let two = 2;
  pub(self) const B: u8 = two;
  pub const r#type: u8 = 3;
  /** Block
   * comment. */
  const D: u8 = 4;`;

describe("Rust", () => {
  test("constants keep their attributes, doc comments and visibility", () => {
    expect(rust(DOCUMENTED).split("\n")).toEqual([
      '#[deprecated(since = "1.0", note = "use B")]',
      "/// First */ line.",
      "///",
      '#[doc = "Second."]',
      "#[allow(dead_code)]",
      "pub(crate) const A: u8 = 1;",
      "",
      "pub(self) const B: u8 = 2;",
      "pub const r#type: u8 = 3;",
      "",
      "/** Block",
      "   * comment. */",
      "const D: u8 = 4;",
    ]);
  });

  test.each([
    ["f32", "1", "1.0"],
    ["f32", "0.333333333333", "0.33333334"],
    ["f64", "1000000000000000000000", "1e21"],
    ["char", `id("'")`, "'\\''"],
    ["&str", '"a\\u{202e}\\n"', '"a\\u{202e}\\n"'],
    ["&'static &str", '"a"', '&"a"'],
    ["&i8", "-1", "&-1"],
    ["&'static [&'static [u8]]", '[b"a"]', "&[&[97]]"],
    ["Bytes", "&[1]", "&[1]"],
    ["Meters", "2.0", "2.0"],
    ["&CStr", 'c"a"', 'c"a"'],
  ])("`%s = %s` is spelled `%s`", (type, written, spelled) => {
    expect(rust(`const X: ${type} = ${written};`)).toBe(`const X: ${type} = ${spelled};`);
  });

  test("long arrays fill lines of 100 columns, and long rows are wrapped in their turn", () => {
    const numbers = (from: number, to: number): string =>
      Array.from({ length: to - from }, (_, index) => `${from + index},`).join(" ");
    expect(rust('const X: &[&[u8]] = [range(30), range(2), code("row(\\n    1,\\n)")];').split("\n")).toEqual([
      "const X: &[&[u8]] = &[",
      "    &[",
      `        ${numbers(0, 25)}`,
      `        ${numbers(25, 30)}`,
      "    ],",
      "    &[0, 1],",
      "    row(",
      "        1,",
      "    ),",
      "];",
    ]);
  });

  test("no line of any table is too long, and its output is a program with the same values", () => {
    const rows = fc.array(fc.array(fc.integer(), { maxLength: 40, size: "max" }), { maxLength: 4 });
    const property = fc.property(rows, (table) => {
      const text = String(giving(table).process("pub const TABLE: &[&[i32]] = f();"));
      expect(text.split("\n").filter((line) => line.length > 100)).toEqual([]);
      expect(new ConstEnv().evaluate(lex(text))).toEqual({ TABLE: table });
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  testWithRustc("rustc reads back every bit of floats, text and wide integers", () => {
    const sample = <T>(arbitrary: fc.Arbitrary<T>): T[] => fc.sample(arbitrary, { seed: 1, numRuns: 1000 });
    // The shortest digits of the first of these give the second when they are rounded twice.
    const midpoint = new Float32Array(Uint32Array.of(0x15ae43fd, 0x15ae43fe).buffer);
    const singles = Float32Array.from([...sample(fc.float({ noNaN: true })), ...midpoint, -0, Infinity, -Infinity]);
    const doubles = Float64Array.from([...sample(fc.double({ noNaN: true })), -0, Infinity]);
    const text = sample(fc.string({ unit: "binary" })).join("");
    const values = new ConstEnv({
      singles: fn([], () => singles),
      doubles: fn([], () => doubles),
      text: fn([], () => text),
      chars: fn([], () => [...text]),
      nan: fn([], () => NaN),
      wide: fn([], () => [-(2n ** 127n), 2n ** 127n - 1n]),
    }).process(`
      const S: &[f32] = singles(); const D: &[f64] = doubles(); const N: f32 = nan();
      const T: &str = text(); const C: [char; _] = chars(); const W: [i128; _] = wide();`);
    const output = runRust(`${String(values)}
      fn main() {
        assert!(N.is_nan() && W == [i128::MIN, i128::MAX] && T.chars().eq(C));
        for x in S { println!("{}", x.to_bits()) }
        for x in D { println!("{}", x.to_bits()) }
        print!("{T}");
      }`);
    expect(output).toBe([...new Uint32Array(singles.buffer), ...new BigUint64Array(doubles.buffer), text].join("\n"));
  });
});

describe("TypeScript", () => {
  test("`pub` exports, and documentation becomes JSDoc", () => {
    expect(typescript(DOCUMENTED).split("\n")).toEqual([
      "/**",
      " * First *\\/ line.",
      " *",
      " * Second.",
      " * @deprecated use B",
      " */",
      "export const A: number = 1;",
      "",
      "const B: number = 2;",
      "export const type: number = 3;",
      "",
      "/**",
      " * Block",
      " * comment.",
      " */",
      "const D: number = 4;",
    ]);
  });

  test("the output passes tsc and holds what `evaluate` gives", () => {
    const program = `
      pub const N: usize = _; pub const A: [[u64; N]; _] = [range(40), range(40)];
      pub const B: &[f32] = [0.1, -0.0, 3]; pub const C: char = '"'; pub const D: &str = "\\u{2028}\\0\\\\";
      pub const E: bool = true; pub const F: i128 = -170141183460469231731687303715884105728;
      pub const G: Custom = [1, "a"]; pub const H: [u8; 0] = [];`;
    const text = typescript(program);
    expect(typeErrors({ "constants.ts": text })).toEqual([]);
    expect({ ...exportsOf(text) }).toEqual(env.evaluate(program));
  });

  test("tokens of either dialect are emitted, and so are numbers that have no literal", () => {
    const output = giving([ts.quote`new Date(0)`, lex('r#"a"#'), NaN, -Infinity]).process("const X: T = f();", {
      target: "typescript",
    });
    expect(String(output)).toBe('const X = [new Date(0), "a", NaN, -Infinity];');
  });

  test.each([
    ["const class: u8 = 1;", "class"],
    ["const NaN: u8 = 1;", "NaN"],
    ["#[cfg(test)] const A: u8 = 1;", "#[cfg(test)]"],
  ])("%s has no counterpart", (program, text) => {
    const error = errorOf(() => typescript(program));
    expect([error.diagnostics[0]!.code, error.span.text]).toEqual(["no-counterpart", text]);
  });
});
