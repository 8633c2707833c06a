import { ConstEnv, fn, param } from "tokentree/consts";
import { errorOf } from "../support/errors";
import { env } from "./env";

/** Checks the one fault of a program, in which `«…»` marks where it must point. */
function expectFault(marked: string, message: string, code: string, where = env): void {
  const { diagnostics } = errorOf(() => where.process(marked.replace(/[«»]/g, "")));
  const span = { start: marked.indexOf("«"), end: marked.indexOf("»") - 1 };
  expect(diagnostics).toMatchObject([{ message, code, span }]);
}

const FAULTS: Record<string, [program: string, message: string][]> = {
  "unknown-name": [
    ["const X: u8 = «y»;", "unknown name `y`"],
    ["let a = «a»;", "unknown name `a`"],
    ["let a = «__proto__»;", "unknown name `__proto__`"],
    ["let a = string::«EMPTY»;", "unknown name `EMPTY` in `string`"],
    ["const X: [u8; «N»] = [];", "unknown name `N`"],
  ],
  "unknown-namespace": [["«strng»::new();", "unknown namespace `strng`"]],
  "unknown-function": [
    ["string::«constructor»();", "unknown function `constructor` in `string`"],
    ['«eval»("1");', "unknown function `eval`"],
  ],
  "unknown-method": [
    ['string::new("").upper().«toString»();', "unknown method `toString` on a `Text` object"],
    ['"a".«toString»();', 'unknown method `toString` on `"a"`'],
    ['string::new("").push("").«get»();', "unknown method `get` on nothing"],
  ],
  "inexact-number": [
    ["const X: f32 = «16777217»;", "f32 cannot hold `16777217` exactly"],
    ["const X: f64 = «-9007199254740993»;", "f64 cannot hold `-9007199254740993` exactly"],
  ],
  "not-a-function": [
    ["«string»();", "`string` is a namespace, not a function"],
    ["let a = 1; «a»();", "`a` is a value, not a function"],
  ],
  "not-a-value": [
    ["let a = string::«new»;", "`new` is a function, not a value"],
    ["let a = «string»;", "`string` is a namespace, not a value"],
  ],
  "not-a-namespace": [["«range»::call();", "`range` is a function, not a namespace"]],
  redefinition: [
    ["let a = 1; let «a» = 2;", "`a` is already defined"],
    ["let A = 1; const «r#A»: u8 = 2;", "`A` is already defined"],
  ],
  "wrong-arity": [
    ['string::concat«("a")»;', "`string::concat` takes 2 arguments, but was given 1"],
    ["range(1, «2, 3»);", "`range` takes 1 argument, but was given 3"],
    ["sum«()»;", "`sum` takes at least 1 argument, but was given 0"],
    ['string::new("").get(«1»);', "`Text.get` takes 0 arguments, but was given 1"],
  ],
  "type-mismatch": [
    ['string::concat("a", «1»);', "expected a string, found `1`"],
    ["string::new(«'a'»);", "expected a string, found `'a'`"],
    ["sum(1, 2, «true»);", "expected u8, found `true`"],
    ["range(«shift()»);", "expected u32, found the tokens `1 << 4`"],
    ["id(«nothing()»);", "expected a value, found nothing"],
    ['string::new("").append(«other()»);', "expected a `Text` object, found a `Widget` object"],
    ['string::join([«"a"»]);', 'expected a `Text` object, found `"a"` at index [0]'],
    ["const X: u8 = «1.0»;", "expected u8, found `1.0`"],
    ["const X: u8 = «1u16»;", "expected u8, found `1u16`"],
    ["const X: f32 = «1.0f64»;", "expected f32, found `1.0f64`"],
    ['const X: char = «"a"»;', 'expected char, found `"a"`'],
    ['const X: char = «id("ab")»;', 'expected char, found `"ab"`'],
    ["const X: bool = «[1]»;", "expected bool, found an array of 1 element"],
    ["const X: &[u8] = «1»;", "expected an array, found `1`"],
    ["const X: [f32; _] = [1]; const Y: [u8; _] = «id([0.5])»;", "expected u8, found `0.5` at index [0]"],
    ["let x: bool = «1»;", "expected bool, found `1`"],
    ["let x = «-true»;", "only a number can be negated, found `true`"],
  ],
  "out-of-range": [
    ["const X: [u8; _] = [1, «256»];", "`256` is out of range for u8 at index [1]"],
    ["const X: [u8; _] = «range(257)»;", "`256` is out of range for u8 at index [256]"],
    ["const X: [&[u8]; _] = [[], «range(300)»];", "`256` is out of range for u8 at index [1][256]"],
    ["let a = [«-1»]; const X: &[u64] = a;", "`-1` is out of range for u64 at index [0]"],
    ["sum(«256»);", "`256` is out of range for u8"],
    ["let x = «128i8»;", "`128i8` is out of range for i8"],
    ["let x = «-1u8»;", "`-1u8` is out of range for u8"],
    ["const X: usize = «9007199254740993»;", "`9007199254740993` is out of range for usize"],
    ["const X: f32 = «1e-60»;", "`1e-60` is out of range for f32"],
    ["const X: f64 = «1e-400»;", "`1e-400` is out of range for f64"],
    ["const X: f32 = «1e39»;", "`1e39` is out of range for f32"],
    ["const X: f64 = «1e999»;", "`1e999` is out of range for f64"],
    [`let x = «${2n ** 128n}»;`, `\`${2n ** 128n}\` is out of range for u128`],
    ["let x = [0; «-1»];", "`-1` is out of range for usize"],
  ],
  "wrong-length": [
    ["const X: [u8; 3] = «[1]»;", "expected an array of 3 elements, found one of 1"],
    ["const X: [[u8; _]; _] = [[1], «[]»];", "expected an array of 1 element, found one of 0 at index [1]"],
    [
      "const N: usize = _; const A: [u8; N] = []; const B: [u8; N] = «[1]»;",
      "expected an array of 0 elements, found one of 1",
    ],
  ],
  "unknown-length": [
    ["const N: usize = «_»;", "no array gives `N` its value"],
    ["const N: usize = _; const A: [u8; N] = range(«N»);", "`N` is not known yet"],
    ["const X: [u8; «_»] = shift();", "cannot work out this length from the value"],
    ["const X: [[u8; «_»]; 0] = [];", "cannot work out this length from the value"],
  ],
  "misplaced-placeholder": [
    ["const N: «u8» = _;", "a constant whose value is `_` is a length, so its type must be `usize`"],
    ["let n = «_»;", "`_` can be a value only in `const NAME: usize = _;`"],
  ],
  "object-constant": [
    ['const X: &str = «string::new("")»;', "a constant cannot hold a `Text` object"],
    ['const X: Custom = [1, «string::new("")»];', "a constant cannot hold a `Text` object at index [1]"],
  ],
  "no-value": [
    ["const X: u8 = «nothing()»;", "a constant needs a value, but this gives nothing"],
    ['const X: u8 = «code("")»;', "a constant needs a value, but this gives nothing"],
  ],
  "missing-type": [["const «X» = 1;", "missing type for constant `X`"]],
  "unsized-type": [
    ['const X: «str» = "";', "`str` has no fixed size"],
    ["const X: &[«[u8]»] = [];", "`[u8]` has no fixed size"],
  ],
  "invalid-suffix": [
    ["const X: u8 = «5n»;", "invalid suffix `n` on this literal"],
    ["let x = «5px»;", "invalid suffix `px` on this literal"],
    ['let x = «"a"b»;', "invalid suffix `b` on this literal"],
  ],
  "unexpected-token": [
    ["let «fn» = 1;", "expected a name, found the keyword `fn`"],
    ["let a = 1 «let» b = 2;", "expected `;`"],
    ["let a = [1 «2»];", "expected `,`"],
    ["let a = «;»", "expected an expression"],
    ["pub «let» a = 1;", "expected `const` after the visibility"],
  ],
  "unexpected-end": [["let a = 1«»", "unexpected end of input, expected `;`"]],
};

describe.each(Object.entries(FAULTS))("%s", (code, faults) => {
  test.each(faults)("%s", (program, message) => expectFault(program, message, code));
});

test.each([
  ["let a = 1 «<<» 2;", "operators such as `<<`"],
  ["let a = «!»true;", "operators such as `!`"],
  ["let a = id(1)«?»;", "operators such as `?`"],
  ["a «=» 2;", "assignments"],
  ["let a = 0«..»4;", "ranges"],
  ["let a = vec«!»[1];", "macros"],
  ["let a = 1 «as» u8;", "casts"],
  ["let a = b«[0]»;", "index expressions"],
  ["let a = b.«text»;", "fields"],
  ["let a = b.«0»;", "fields"],
  ["let a = «(1, 2)»;", "tuples"],
  ["let a = «()»;", "tuples"],
  ["let a = «{ 1 }»;", "blocks"],
  ["let a = P «{ x: 1 }»;", "struct literals and blocks"],
  ["let a = «|»x| x;", "closures"],
  ["let a = «if» b { 1 } else { 2 };", "`if` expressions"],
  ["let a = id::«<»u8>(1);", "generic arguments"],
  ["let «(a, b)» = c;", "patterns"],
  ["pub «static» A: u8 = 1;", "`static` items"],
  ["const «fn» f() {}", "`fn` items"],
  ["const «_»: u8 = 1;", "unnamed constants"],
  ["«#[cfg(a)]» let a = 1;", "attributes on anything but a `const`"],
])("%s is unsupported", (program, what) => {
  expectFault(program, `${what} are not supported in the constants language`, "unsupported-syntax");
});

test.each([
  ["let width = 1; let a = widht;", "did you mean `width`?"],
  ["strng::new();", "did you mean `string`?"],
  ["string::conact();", "did you mean `concat`?"],
  ['string::new("").psh();', "did you mean `push`?"],
  ["const LEN: usize = 0; const A: [u8; LNE] = [];", "did you mean `LEN`?"],
  ["const X: i8 = 200;", "the range of i8 is -128 to 127"],
])("%s gets help", (program, help) => {
  expect(errorOf(() => env.process(program)).diagnostics[0]!.help).toBe(help);
});

test.each([
  ["let a = 1; let a = 2;", 4, "first defined here"],
  ["let a = [256]; sum(0); const X: &[u8] = a;", 40, "the array is used here"],
  ["const X: [u8; 2] = [];", 14, "the length is declared here"],
])("%s gets a label", (program, start, message) => {
  expect(errorOf(() => env.process(program)).diagnostics[0]!.labels).toMatchObject([{ message, span: { start } }]);
});

test("a number that may have been rounded is no integer, and a lone surrogate is no Rust", () => {
  const odd = new ConstEnv({ two: fn([param.u8], (power) => 2 ** power), half: fn([], () => "\ud800") });
  expectFault("const X: u64 = «two(53)»;", "expected u64, found `9007199254740992.0`", "type-mismatch", odd);
  expectFault("const X: &str = «half()»;", "a Rust string cannot hold a lone surrogate", "no-counterpart", odd);
});
