import { ConstEnv, fn, objectType, param } from "tokentree/consts";
import { errorOf } from "../support/errors";
import { env } from "./env";

/** Checks that a program has a fault at each `«…»`, and no other. */
function expectFaults(marked: string, where = env, target?: "typescript"): void {
  const text = marked.replace(/[«»]/g, "");
  const { diagnostics } = errorOf(() => where.process(text, { target }));
  const remarked = diagnostics.reduceRight(
    (all, { span: { start, end } }) => `${all.slice(0, start)}«${all.slice(start, end)}»${all.slice(end)}`,
    text,
  );
  expect(remarked).toBe(marked);
}

test.each([
  "const A: u8 = «300»; const B: u8 = «b»; const C: bool = «1»; const D: u8 = 1;",
  'const A: [u8; _] = [«300», «x», 1, «"s"», «f»(«y»)];',
  'sum(«256», «true», «z»); string::concat«("a")»; string::new("a").«nope»(«q»);',
  "const A: «str» = «a»; const N: usize = «_»; let b = 1; let «b» = «c»;",
  "const A: u8 = 1 «+» 1; const B: u8 = «300»; let «=» 1; const C: u8 = «d»;",
  "const A: u8 = 1\n«const» B: u8 = «300»;",
  "const A: u8 = «0x»; const B: u8 = «€»;",
])("all the faults of %j are reported", (program) => expectFaults(program));

test.each([
  "let a = «nope»; let b = [a, -a, &a, [a; a], a.get(), sum(a)]; const C: [u8; a] = b;",
  "const A: u8 = «300»; const B: u8 = sum(A); const C: bool = A;",
  "const N: usize = _; const A: [u8; N] = «nope»; const B: usize = N;",
  "const N: usize = _; const A: [u8; N] = [1 «+» 1];",
  "const A: [[u8; _]; _] = [«nope»];",
  'let a = 1; let «a» = "x"; const B: &str = a;',
  "let a = 1 «+» 1; const B: u8 = a; const C: u8 = sum(1);",
  "let «(a, b)» = c; const B: u8 = b;",
  "«fn» f() {}\nconst A: u8 = f();",
  "«use» other::T; const A: u8 = T::new();",
  'let t = string::new("a"); t.push(«1»); const C: char = t.concat("b");',
  'let t = string::new("a"); t.«psuh»("b"); const C: char = string::join([t, t]);',
  "const A: [u8; _] = «range(1000)»;",
  "const A: [[u8; 1]; _] = [[«300»]; 1000];",
  'sum(«"»a); const B: u8 = 0x;',
])("but none that follows from another in %j", (program) => expectFaults(program));

test("a wrong length hides no element's fault", () => {
  const { diagnostics } = errorOf(() => env.evaluate("const A: [u8; 1] = [1, 300];"));
  expect(diagnostics.map(({ code }) => code)).toEqual(["wrong-length", "out-of-range"]);
});

test("what the target cannot express is reported with the rest", () => {
  expectFaults("const «class»: u8 = 1; const A: u8 = «300»; «#[cfg(a)]» const B: u8 = 1;", env, "typescript");
});

test("calls go on after a fault, but never with what it spoiled, nor after a syntax error", () => {
  const calls: unknown[] = [];
  const cause = new Error("no");
  const refuse = (): never => {
    throw cause;
  };
  const Box = objectType<object>("Box").method("look", [], refuse).methodMut("fill", [], refuse).seal();
  const local = new ConstEnv({
    log: fn([param.any], (x) => void calls.push(x)),
    box: fn([], () => Box.newInstance({})),
  });
  expectFaults("let b = box(); b.«look()»; b.«look()»; b.«fill()»; b.look(); log([«x»]); log(1);", local);
  expectFaults("log(2); «1px»;", local);
  expect(calls).toEqual([1]);
  expect(errorOf(() => local.evaluate("x; box().look();")).cause).toBe(cause);
});

test("the faults do not multiply with the uses of an array", () => {
  const doublings = Array.from({ length: 20 }, (_, index) => `let a${index + 1} = [a${index}, a${index}];`);
  const type = `${"&[".repeat(21)}u8${"]".repeat(21)}`;
  const { diagnostics } = errorOf(() => env.process(`let a0 = [300]; ${doublings.join("")} const A: ${type} = a20;`));
  expect(diagnostics.length).toBeLessThanOrEqual(21);
});
