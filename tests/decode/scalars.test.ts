import { lex } from "tokentree";
import { d, decode, type SchemaLike } from "tokentree/decode";
import { errorOf } from "../support/errors";
import { faults, places } from "./support";

test.each<[string, SchemaLike, unknown]>([
  [`"a\\n\\u{e9}"`, d.string, "a\né"],
  [`r#"a"b"#`, d.string, 'a"b'],
  ["type", d.string, "type"],
  ["r#true", d.string, "true"],
  ["None", d.string, "None"],
  ["'\\u{1F980}'", d.char, "🦀"],
  ["true", d.bool, true],
  ["false,", d.bool, false],
  [`b"a\\xff"`, d.bytes, Uint8Array.of(97, 255)],
  ["[1, 0xff]", d.bytes, Uint8Array.of(1, 255)],
  ["()", d.unit, null],
  ["null", d.unit, null],
  ["0xff", d.u8, 255],
  ["0o17", d.u8, 15],
  ["0b1010_1010u8", d.u8, 170],
  ["b'a'", d.u8, 97],
  ["007", d.u8, 7],
  ["-0", d.i8, 0],
  ["-128i8", d.i8, -128],
  ["5", d.u64, 5n],
  ["9007199254740993", d.u64, 9007199254740993n],
  ["0.1", d.f32, 0.1],
  ["-2.5e3f64", d.f64, -2500],
  ["1f32", d.f32, 1],
  ["0x10", d.f64, 16],
  ["-0.0", d.f64, -0],
  ["0e999", d.f64, 0],
  ["16777216", d.f32, 16777216],
])("reads %s", (text, schema, value) => {
  expect(decode(text, schema)).toStrictEqual(value);
});

const SAFE = 2n ** 53n - 1n;

test.each([
  ["u8", 0n, 255n, Number],
  ["u16", 0n, 65535n, Number],
  ["u32", 0n, 4294967295n, Number],
  ["u64", 0n, 2n ** 64n - 1n, BigInt],
  ["u128", 0n, 2n ** 128n - 1n, BigInt],
  ["usize", 0n, SAFE, Number],
  ["i8", -128n, 127n, Number],
  ["i16", -32768n, 32767n, Number],
  ["i32", -2147483648n, 2147483647n, Number],
  ["i64", -(2n ** 63n), 2n ** 63n - 1n, BigInt],
  ["i128", -(2n ** 127n), 2n ** 127n - 1n, BigInt],
  ["isize", -SAFE, SAFE, Number],
] as const)("%s takes its whole range and no more", (name, min, max, convert) => {
  for (const value of [min, max]) {
    expect(decode(`${value}`, d[name])).toBe(convert(value));
    expect(decode(`${value}${name}`, d[name])).toBe(convert(value));
  }
  for (const text of [`${min - 1n}`, `${max + 1n}`]) {
    expect(faults(text, d[name])).toEqual([[text, `\`${text}\` is out of range for ${name}`]]);
  }
});

test.each<[string, SchemaLike, string]>([
  [`"x"`, d.u8, 'expected u8, found `"x"`'],
  ["1.0", d.u8, "expected u8, found `1.0`"],
  ["1u16", d.u8, "expected u8, found `1u16`"],
  ["10px", d.u8, "expected u8, found `10px`"],
  ["1n", d.u64, "expected u64, found `1n`"],
  ["b'a'", d.u16, "expected u16, found `b'a'`"],
  ["--1", d.i8, "expected i8, found `--1`"],
  ["1u8", d.f32, "expected f32, found `1u8`"],
  ["1f64", d.f32, "expected f32, found `1f64`"],
  ["NaN", d.f64, "expected f64, found `NaN`"],
  ["1e39", d.f32, "`1e39` is out of range for f32"],
  ["-1e999", d.f64, "`-1e999` is out of range for f64"],
  ["1e-999", d.f64, "`1e-999` is out of range for f64"],
  ["16777217", d.f32, "f32 cannot hold `16777217` exactly"],
  ["9007199254740993", d.f64, "f64 cannot hold `9007199254740993` exactly"],
  ["true", d.string, "expected string, found `true`"],
  ["null", d.string, "expected string, found `null`"],
  [`"a"sql`, d.string, 'expected string, found `"a"sql`'],
  [`b"a"`, d.string, 'expected string, found `b"a"`'],
  [`"a"`, d.char, 'expected char, found `"a"`'],
  ["r#true", d.bool, "expected bool, found `r#true`"],
  [`"a"`, d.bytes, 'expected bytes, found `"a"`'],
  ["(1)", d.unit, "expected `()`, found `(1)`"],
])("refuses %s", (text, schema, message) => {
  expect(faults(text, schema)).toEqual([[text, message]]);
});

test("a range fault says what the range is", () => {
  expect(errorOf(() => decode("256", d.u8)).diagnostics).toMatchObject([
    { code: "out-of-range", help: "the range of u8 is 0 to 255" },
  ]);
});

test("nothing may follow the value", () => {
  expect(places("1, 2", d.u8)).toEqual(["2"]);
  expect(places("1 + 2", d.u8)).toEqual(["+"]);
  expect(places("a::b", d.string)).toEqual(["::"]);
});

test("changing decoded bytes leaves the token as it was", () => {
  const stream = lex(`b"a"`);
  decode(stream, d.bytes)[0] = 0;
  expect(decode(stream, d.bytes)).toEqual(Uint8Array.of(97));
});
