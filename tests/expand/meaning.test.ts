import fc from "fast-check";
import { lex } from "tokentree";
import { expand } from "tokentree/expand";
import * as typescript from "tokentree/typescript";
import { choosePlaces, splicesInto } from "../../scripts/conformance/splice";
import { MEMBER_JUDGE } from "../../scripts/conformance/splice-members";
import { packageFiles } from "../dialects/real-files";
import { runRust, testWithRustc } from "../support/compilers";
import { failureOf, lines } from "./support";

const optionsFor = (name: string, code: string) => ({
  name,
  macros: { m: () => (name.endsWith(".rs") ? lex(code) : typescript.lex(code, { name })) },
});
const expanded = async (name: string, text: string, code: string) => (await expand(text, optionsFor(name, code))).code;

/** Each row is a file, what `m` gives, and the result, with `⏎` for a line break. */
const table = (text: string) =>
  text
    .trim()
    .split("\n")
    .map((row) => row.split(/[⇐→]/).map((cell) => cell.trim().replaceAll("⏎", "\n")) as [string, string, string]);

test.each(
  table(`
    3 + m!()                         ⇐ (1) << (4) >> (1)          → 3 + ((1) << (4) >> (1))
    1 + m!() - m!()                  ⇐ 2 * 3                      → 1 + 2 * 3 - 2 * 3
    m!() - m!()                      ⇐ a - b                      → a - b - (a - b)
    fn f() -> i32 { m!() }           ⇐ match 1 { _ => 5 } - 1     → fn f() -> i32 { (match 1 { _ => 5 } - 1) }
    fn f() { m!() }                  ⇐ match a {}⏎*b              → fn f() { match a {}⏎*b }
    fn f() { m!() }                  ⇐ if a { return } -1         → fn f() { if a { return } -1 }
    i32::abs(m!{} - 9)               ⇐ 4                          → i32::abs(4 - 9)
    fn f() { m!{} - 9 }              ⇐ g()                        → fn f() { g(); - 9 }
    m!{} f();                        ⇐ x = if c { 5 } else { 2 }  → x = if c { 5 } else { 2 }; f();
    m!{} f();                        ⇐ if c { g() }               → if c { g() } f();
    fn f() { m!() }                  ⇐ let a = 1                  → fn f() { let a = 1; }
    fn f(m!(): T) {}                 ⇐ Ok(_) | Err(_)             → fn f((Ok(_) | Err(_)): T) {}
    let [_, r @ m!()] = a;           ⇐ ..                         → let [_, r @ ..] = a;
    if let m!() = a {}               ⇐ A | B                      → if let A | B = a {}
    if m!() && b {}                  ⇐ let A = a                  → if let A = a && b {}
    if m!() {}                       ⇐ S { a }.b                  → if (S { a }.b) {}
    let A = m!() else { return };    ⇐ a && b                     → let A = (a && b) else { return };
    type A = &m!();                  ⇐ dyn B + Send               → type A = &(dyn B + Send);
    type A = Box<m!()>;              ⇐ dyn B + Send               → type A = Box<dyn B + Send>;
    fn f<T: m!() + C>() {}           ⇐ A + B                      → fn f<T: A + B + C>() {}
    fn f<m!()>() where m!() {}       ⇐ T: A, U: B                 → fn f<T: A, U: B>() where T: A, U: B {}
    f(m!(), c)                       ⇐ a, b                       → f(a, b, c)
    f(m!(), c)                       ⇐ a, b,                      → f(a, b, c)
    f(m!(), c)                       ⇐                            → f( c)
    enum E { m!(), C }               ⇐ A = 1, B                   → enum E { A = 1, B, C }
    match a { m!(), _ => 2 }         ⇐ 0 => 0, 1 => 1             → match a { 0 => 0, 1 => 1, _ => 2 }
    pub m!(); fn g() {}              ⇐                            → fn g() {}
    twice!(m!())                     ⇐ 1 + 1                      → twice!((1 + 1))
    twice!(m!())                     ⇐ a.b()                      → twice!(a.b())
    vec![m!()]                       ⇐ 1, 2                       → vec![1, 2]
    #[cfg(m!())] fn f() {}           ⇐ feature = "a"              → #[cfg(feature = "a")] fn f() {}
    #[cfg(a)] m!();                  ⇐ x += 1; f();               → #[cfg(a)] { x += 1; } #[cfg(a)] f();
    #[cfg(a)] m!();                  ⇐ if b {} ::c!();            → #[cfg(a)] if b {} #[cfg(a)] ::c!();
    x = [#[cfg(a)] m!(), d];         ⇐ b, c + 1                   → x = [#[cfg(a)] b, #[cfg(a)] (c + 1), d];
    struct S { #[cfg(a)] m!() }      ⇐ b: B, c: C                 → struct S { #[cfg(a)] b: B, #[cfg(a)] c: C }
  `),
)("Rust: %j with %j", async (text, code, expected) => {
  expect((await expanded("a.rs", text, code)).trim()).toBe(expected);
});

test.each(
  table(`
    3 + m!()                         ⇐ (1) << (4) >> (1)          → 3 + ((1) << (4) >> (1))
    const el = get()!⏎m!()           ⇐ el.id = 1                  → const el = get()!⏎el.id = 1
    const el = get()!⏎m!()           ⇐ (el).id = 1                → const el = get()!⏎;(el).id = 1
    const f = Array.of⏎m!()          ⇐ [1].at(0)                  → const f = Array.of⏎;[1].at(0)
    a⏎m!()                           ⇐ /b/.test(c)                → a⏎;/b/.test(c)
    let a: Array<T>⏎m!()             ⇐ function f() {}            → let a: Array<T>⏎function f() {}
    m!();⏎(b)()                      ⇐ module.exports = { a: 1 }  → module.exports = { a: 1 };⏎(b)()
    a⏎m!();⏎m!();⏎(b)()              ⇐                            → a⏎⏎;⏎(b)()
    m!();                            ⇐ { a } = b                  → ({ a } = b);
    m!();                            ⇐ { a: 1, b: 2 }             → ({ a: 1, b: 2 });
    m!();                            ⇐ function f() {}(1)         → (function f() {}(1));
    if (a) m!(); else b();           ⇐ { f(); }                   → if (a) { f(); } else b();
    if (a) m!();                     ⇐ return b                   → if (a) return b;
    if (a) m!();                     ⇐ const b = 1                → if (a) { const b = 1 }
    do m!(); while (a);              ⇐ f(); g();                  → do { f(); g(); } while (a);
    for (let i = m!(); ; );          ⇐ a in b                     → for (let i = (a in b); ; );
    export default⏎m!()              ⇐ [1]                        → export default⏎[1]
    export default m!()              ⇐ function f() {}            → export default function f() {}
    export default m!().name         ⇐ function f() {}            → export default (function f() {}).name
    export m!(); const a = 1;        ⇐                            → const a = 1;
    const m!() = o                   ⇐ { a }                      → const { a } = o
    f = (m!()) => 1; g = m!() => 1   ⇐ a, b                       → f = (a, b) => 1; g = (a, b) => 1
    f = () => m!()                   ⇐ { g(); }                   → f = () => { g(); }
    class A { static m!() }          ⇐ f() {}                     → class A { static f() {} }
    class A { a = 1⏎m!() }           ⇐ [b]() {}                   → class A { a = 1⏎;[b]() {} }
    class A extends m!() {}          ⇐ a ?? b                     → class A extends (a ?? b) {}
    interface A { m!(); c: C }       ⇐ a: A; b: B;                → interface A { a: A; b: B; c: C }
    class A { m!()⏎b() {} }          ⇐ static                     → class A { static;⏎b() {} }
    interface A { m!()⏎<T>(): T }    ⇐ a: A                       → interface A { a: A⏎<T>(): T }
    interface A { m!()⏎(): B }       ⇐ a                          → interface A { a;⏎(): B }
    interface A { m!(); c: C }       ⇐ a: A,                      → interface A { a: A, c: C }
    interface A { a⏎m!(), c: C }     ⇐ (): B                      → interface A { a⏎;(): B, c: C }
    x = new m!()                     ⇐ import("a")                → x = new (import("a"))
    x = new m!().A()                 ⇐ import.meta                → x = new (import.meta).A()
    x = a < m!()                     ⇐ #b in c                    → x = a < (#b in c)
    x = m!().a; m!()(b)              ⇐ super                      → x = super.a; super(b)
    x = { m!(), c }                  ⇐ a: 1, ...b                 → x = { a: 1, ...b, c }
    x = [m!(), a]                    ⇐                            → x = [ a]
    type A = m!()[]                  ⇐ readonly [B]               → type A = (readonly [B])[]
    type A = m!() | C                ⇐ B[] & D                    → type A = B[] & D | C
    f(a < b, c, m!())                ⇐ d > (e)                    → f(a < b, c, (d > (e)))
    x = m!().c; y = m!()?.c          ⇐ a?.b                       → x = (a?.b).c; y = a?.b?.c
    x = m!() ?? c                    ⇐ a || b                     → x = (a || b) ?? c
    x = <a b={m!()}>{m!() * 2}</a>   ⇐ c + d                      → x = <a b={c + d}>{(c + d) * 2}</a>
  `),
)("TypeScript: %j with %j", async (text, code, expected) => {
  expect((await expanded("a.tsx", text, code)).trim()).toBe(expected);
});

describe("in real code, the TypeScript parser reads spliced code as it does alone", () => {
  const files = ["types.ts", "ZodError.ts"].flatMap((name) => packageFiles("zod/src/v3", name));
  const places = choosePlaces(
    MEMBER_JUDGE,
    files.map((text) => ({ path: "a.ts", text })),
    100,
  );

  test.each(Object.keys(MEMBER_JUDGE.codes))("%s", async (role) => {
    const fitting = places.filter((place) => place.role === role);
    const sample = fc.sample(fc.nat(fitting.length - 1), { seed: 1, numRuns: 20 });
    const splices = [];
    for (const at of new Set(sample))
      for await (const splice of splicesInto(MEMBER_JUDGE, fitting[at]!)) splices.push(splice);
    expect(splices.filter(({ fault }) => fault !== undefined)).toEqual([]);
    expect(new Set(splices.map(({ route }) => route))).toEqual(new Set(["macro", "operand"]));
  });
});

test.each([
  ["a.ts", "x = a - m!() - b", "", "nothing, but an expression is needed here"],
  ["a.ts", "x = c ? a : m!();", "f(); g()", "statements, but an expression is needed here"],
  ["a.ts", "x = m!()", "const a = 1", "statements, but an expression is needed here"],
  ["a.ts", "let a: m!()", "b + c", "an expression, but a type is needed here"],
  ["a.ts", "const m!() = o", "a.b", "an expression, but a pattern is needed here"],
  ["a.ts", "class m!() {}", "a + b", "an expression, but that cannot stand here"],
  ["a.rs", "x = m!();", "a, b", "a list, but an expression is needed here"],
  ["a.rs", "x = m!();", "let a = 1", "statements, but an expression is needed here"],
  ["a.rs", "x = m!() + 1;", "a *", "incomplete or other code, but an expression is needed here"],
  ["a.rs", "f(m!())", "a; b", "statements, but an expression is needed here"],
])("%s: %j refuses %j", async (name, text, code, message) => {
  const { diagnostics } = await failureOf(text, optionsFor(name, code));
  expect(diagnostics.map(({ code, span, message }) => [code, span.text, message])).toEqual([
    ["misplaced-expansion", "m!()", `\`m\` expands to ${message}`],
  ]);
});

test("a statement that the grammar cannot read hides no other, and expressions in it get parentheses", async () => {
  expect(await expanded("a.rs", "select m!() from t; x = m!();", "a + b")).toBe("select (a + b) from t; x = a + b;");
});

test.each([
  ["statements", "x += m!() * 2;\n", "x += (a + b) * 2;\n", "fn f() {", "}"],
  ["elements", "2 * m!(), m!(), ", "2 * (a + b), a + b, ", "f(", ")"],
  ["operands", " * m!()", " * (a + b)", "x = 1", ";"],
])("10,000 invocations in the %s of one level each keep their meaning", async (_, call, result, before, after) => {
  const text = before + call.repeat(10_000) + after;
  expect((await expanded("a.rs", text, "a + b")) === before + result.repeat(10_000) + after).toBe(true);
});

test("a chain of 10,000 `else if` needs no stack", async () => {
  const chain = "if (a) f(); else ".repeat(10_000);
  expect((await expanded("a.ts", `${chain}m!();`, "g(); h();")).slice(chain.length)).toBe("{ g(); h(); }");
});

testWithRustc("code under a false `#[cfg]` does not run, and under a true one it compiles", async () => {
  const text = lines(
    "fn main() {",
    "    let mut x = 0;",
    '    #[cfg(any())] id!(if true {} ::std::print!("x"); x += 10);',
    "    #[cfg(all())] id!(x += 1; x *= 3;);",
    '    print!("{}", 3 + id!((1) << (4) >> (1)) + x);',
    "}",
  );
  expect(runRust((await expand(text, { macros: { id: (input) => input } })).code)).toBe("14");
});
