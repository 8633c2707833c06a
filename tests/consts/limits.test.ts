import { Group, lex, quote, type TokenStream } from "tokentree";
import { ConstEnv, type ConstResult, fn } from "tokentree/consts";
import { errorOf } from "../support/errors";
import { env, rust } from "./env";

const codeOf = (program: string | TokenStream, where = env): string =>
  errorOf(() => where.process(program)).diagnostics[0]!.code;

/** `let a1 = step(a0); let a2 = step(a1); …` */
function steps(count: number, first: string, step: (previous: string) => string): string {
  const rest = Array.from({ length: count }, (_, index) => `let a${index + 1} = ${step(`a${index}`)};`);
  return `let a0 = ${first}; ${rest.join(" ")}`;
}

function nested(delimiter: Group["delimiter"], inside: string, before = quote``): TokenStream {
  let stream = lex(inside);
  for (let depth = 0; depth < 20_000; depth++) stream = quote`${before} ${new Group(delimiter, stream)}`;
  return stream;
}

test("long chains and runs of signs need no stack", () => {
  expect(env.evaluate(`const X: &str = string::new("a")${".upper()".repeat(30_000)}.get();`).X).toBe("A");
  expect(env.evaluate(`const X: i8 = ${"-".repeat(30_001)}1;`).X).toBe(-1);
});

test("calls nest as deep as the lexer allows", () => {
  expect(env.evaluate(`const X: u8 = ${"id(".repeat(512)}1${")".repeat(512)};`).X).toBe(1);
});

test("built streams that nest deeper give a result or an error", () => {
  expect(env.evaluate(quote`const X: u8 = ${nested("None", "1")};`).X).toBe(1);
  expect(codeOf(quote`let x = ${nested("Bracket", "1")};`)).toBe("recursion-limit");
  expect(codeOf(quote`let x = ${nested("Parenthesis", "1", quote`id`)};`)).toBe("recursion-limit");
  expect(codeOf(quote`const X: ${nested("Bracket", "u8", quote`&`)} = [];`)).toMatch(/too-deep|recursion-limit/);
  expect(codeOf(`const X: ${"&".repeat(20_000)}u8 = 1;`)).toBe("too-deep");
});

test("arrays nest 128 deep, however they are built", () => {
  const type = `${"&[".repeat(128)}u8${"]".repeat(128)}`;
  expect(rust(`${steps(128, "1", (a) => `[${a}]`)} const X: ${type} = a128;`).match(/&\[/g)).toHaveLength(256);
  expect(codeOf(steps(129, "1", (a) => `[${a}]`))).toBe("too-deep");
  const cycle: ConstResult[] = [];
  cycle.push(cycle);
  expect(codeOf("f();", new ConstEnv({ f: fn([], () => cycle) }))).toBe("too-deep");
});

test.each([
  ["arrays that double", steps(60, "1", (a) => `[${a}, ${a}]`)],
  ["empty arrays that double", steps(60, "[]", (a) => `[${a}, ${a}]`)],
  ["strings that double", steps(60, '"a"', (a) => `string::concat(${a}, ${a})`)],
  ["a huge repeat", "let a = [0; 4_000_000_000_000];"],
  ["repeats of repeats", "let a = [[[0; 1000]; 1000]; 1000];"],
  ["repeated tokens", "let a = [shift(); 2_000_000];"],
  [
    "many large constants",
    `${steps(23, '"a"', (a) => `string::concat(${a}, ${a})`)} const A: T = a23; const B: T = a23; const C: T = a23;`,
  ],
  ["many large arrays", "[[0; 4000]; 4000];".repeat(100)],
])("%s are refused", (_, program) => {
  expect(codeOf(program)).toBe("too-large");
});

test("a callback's sparse array is refused before it is copied", () => {
  expect(codeOf("f();", new ConstEnv({ f: fn([], () => new Array<number>(2 ** 32 - 1)) }))).toBe("too-large");
});

test("more arguments than a JavaScript call can take are an error at the call", () => {
  expect(codeOf(`sum(${"0,".repeat(200_000)});`)).toBe("call-failed");
});
