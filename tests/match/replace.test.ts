import { lex, quote } from "tokentree";
import { sql } from "tokentree/dialects";
import { pattern } from "tokentree/match";
import { typescript } from "tokentree/typescript";
import { rewritten } from "./support";

test.each([
  ["twice($x:expr)", "$x * 2", "1 / twice(a + b) + twice(twice(c))", "1 / ((a + b) * 2) + c * 2 * 2"],
  ["twice($x:expr)", "$x * 2", "assert_eq!(twice(a), 1);", "assert_eq!(a * 2, 1);"],
  ["$a:expr + $b:expr", "$b + $a", "x = a + b + c;", "x = c + (b + a);"],
  ["dbg!($x:expr)", "$x", "if dbg!(S {}) == b {}", "if (S {}) == b {}"],
  ["Box<$t:ty>", "&$t", "type A = Box<Box<dyn B + C>>;", "type A = & &(dyn B + C);"],
  ["if $c:expr", "while $c", "if a == b {}", "while a == b {}"],
  ["f($x:expr)", "($x)", "x = f(1,);", "x = (1);"],
  ["f($($k:ident = $v:expr),*)", "S { $($k: $v),* }", "x = f(a = 1, b = 2);", "x = S { a: 1, b: 2 };"],
  ["f($a:ident $(, $b:expr)?)", "g($($b,)? $a)", "f(x); f(x, 1);", "g(x); g(1, x);"],
  ["$x:expr.unwrap()", '$x.expect("x")', "a\n    .unwrap() // c\n    .b()", 'a\n    .expect("x") // c\n    .b()'],
  ["f($($a:expr),*)", "g($($a),*)", "f(\n    a, // one\n    b,\n);", "g(\n    a, // one\n    b,\n);"],
  ["$x:expr.a().b($y:expr)", "$x.c()", "x\n    .a() // one\n    .b(y /* two */)", "x\n    // one\n    /* two */ .c()"],
  [
    "f($x:expr)",
    "match $x {\n    _ => 1,\n}",
    "{\r\n\tx = f(a);\r\n}",
    "{\r\n\tx = match a {\r\n\t    _ => 1,\r\n\t};\r\n}",
  ],
  ["f()", "g()", "\ufeff#!/bin/x\n/// d\nfn  a() { f() } // end", "\ufeff#!/bin/x\n/// d\nfn  a() { g() } // end"],
])("Rust: %j to %j in %j", (text, template, input, expected) => {
  expect(rewritten(text, template, input)).toBe(expected);
});

test.each([
  ["log($x:expr);", "", "if (a) log(1);\nb();\nlog(2); // c\nc();", "if (a) {}\nb();\n// c\nc();"],
  ["log($x:expr)", "a($x); b($x)", "if (a) log(1); else c", "if (a) { a(1); b(1) } else c"],
  ["f($x:expr)", "$x.y", "a\nf(b + c)", "a\n;(b + c).y"],
  ["f($x:expr)", "$x.y", "return f(// c\n d)", "return /* c */ d.y"],
  ["return f($x:expr)", "return $x", "return f(// c\n d)", "return /* c */ d"],
  ["f($x:expr)", "`a${$x}`", "x = `${f(1)}`", "x = `${`a${1}`}`"],
  ["$el.on($e:str)", "$el.off($e)", "$el.on('a')", "$el.off('a')"],
])("TypeScript: %j to %j in %j", (text, template, input, expected) => {
  expect(rewritten(text, template, input, typescript)).toBe(expected);
});

test("a dialect without a grammar is rewritten too", () => {
  expect(rewritten("nvl($a:any, $b:any)", "coalesce($a, $b)", "SELECT NVL(nvl(a,b) , 0) -- c", sql)).toBe(
    "SELECT coalesce(coalesce(a,b) , 0) -- c",
  );
});

test("a function gets the captures with their own matches replaced, and may leave a match alone", () => {
  const seen: string[] = [];
  const result = pattern("f($x:expr)").replace("f(1); f(f(a + b));", ({ x }, { span }) => {
    seen.push(`${span.text} ${x}`);
    return String(x) === "1" ? undefined : quote`${x}.g()`;
  });
  expect(String(result)).toBe("f(1); (a + b).g().g();");
  expect(seen).toEqual(["f(1) 1", "f(a + b) a + b", "f(f(a + b)) (a + b).g()"]);
});

test("an input without a match comes back itself, and the options choose among matches", () => {
  const input = lex("fn a() { f(1) } fn b() { f(2) }");
  expect(pattern("g()").replace(input, "h()")).toBe(input);
  expect(String(pattern("f($x:expr)").replace(input, "$x", { inside: "fn b() $_:block" }))).toBe(
    "fn a() { f(1) } fn b() { 2 }",
  );
});

test("long chains and deep nests need no stack", () => {
  expect(rewritten("$x:expr.f()", "$x.g()", `a${".f()".repeat(5000)}`).replace(/^\(+|\)(?<!\(\))/g, "")).toBe(
    `a${".g()".repeat(5000)}`,
  );
  const nest = (name: string) => `${`${name}(`.repeat(5000)}a${")".repeat(5000)}`;
  expect(String(pattern("f($x:expr)").replace(lex(nest("f"), { maxDepth: Infinity }), "g($x)"))).toBe(nest("g"));
});
