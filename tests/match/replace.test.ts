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
  ["if $c:expr $b:block", "while $c $b", "{ if a {} f(); if b {} *p = 1 }", "{ while a {} f(); while b {} *p = 1 }"],
  ["if $c:expr { $e:expr }", "g($c, $e)", "{ if a { b } *p = 1 }", "{ g(a, b); *p = 1 }"],
  ["unsafe { $e:expr }", "$e", "match x { A => unsafe { a } B => 1 }", "match x { A => a, B => 1 }"],
  ["unsafe $b:block", "$b", "match x { A => unsafe { a } B => 1 }", "match x { A => { a } B => 1 }"],
  ["match $e:expr { _ => $a:expr }", "if $e { $a }", "x = match a { _ => b, };", "x = if a { b };"],
  ["g[$a:expr]", "x[$a]", "g[a,]", "x[a]"],
  ["S { $($f:ident: $v:expr),* }", "S { $($f: $v),*, ..d }", "f(S { a: 1, }, S {})", "f(S { a: 1, ..d }, S { ..d })"],
  ["f($a:any)", "g($a, 1)", "f(); f(a);", "g(1); g(a, 1);"],
  ["f($a:expr, $b:expr)", "f($b)", "x = f(a /* c */, b);", "x = /* c */ f(b);"],
  [
    "if !$c:expr { $a:any } else { $($b:tt)* }",
    "if $c { $($b)* } else { $a }",
    "if !x {\n    // one\n    A(S { a })\n} else {\n    B(S {\n        b,\n    }) // two\n}",
    "if x {\n    B(S {\n        b,\n    }) // two\n} else {\n    // one\n    A(S { a })\n}",
  ],
  ["f($_:any);", "", "{\n    #[cfg(a)]\n    f(1);\n    g();\n}", "{\n    g();\n}"],
  ["f($_:any)", "", "{ #[cfg(a)] f(1); g([#[cfg(a)] f(2), 3]); }", "{ g([3]); }"],
  ["fn a() $_:block", "", "/// d\n#[test]\npub fn a() {}\nfn b() {}", "fn b() {}"],
  ["a: $_:ty,", "", "struct S { #[cfg(a)] pub a: u8, b: u8 }", "struct S { b: u8 }"],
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
  ["id($x:expr)", "$x", "id({ a: 1 }); b", "({ a: 1 }); b"],
  ["log($x:expr);", "info($x);", "log(1)\nlog(2);\nx = log(3)", "info(1)\ninfo(2);\nx = log(3)"],
  ["const a = 1;", "", "export const a = 1;\nconst b = 2;", "const b = 2;"],
  ["Array<$t:ty>", "$t[]", "let a: Array<A | B>", "let a: (A | B)[]"],
  ["f($($x:expr),*);", "$(g($x);)*", "{\n  f(1, 2);\n}", "{\n  g(1);\n  g(2);\n}"],
  [
    "const $f:ident = () => { $b:any };",
    "function $f() { $b }",
    "const f = () => {\n  a;\n  b;\n};",
    "function f() {\n  a;\n  b;\n}",
  ],
  ["$el.on($e:str)", "$el.off($e)", "$el.on('a')", "$el.off('a')"],
])("TypeScript: %j to %j in %j", (text, template, input, expected) => {
  expect(rewritten(text, template, input, typescript)).toBe(expected);
});

test.each([
  ["", "let x = a && f();", "by nothing"],
  ["a(); b()", "let x = f();", "by statements"],
])("%j cannot stand in %j", (template, input, message) => {
  const fault = { code: "misplaced-expansion", message: expect.stringContaining(message) };
  expect(() => rewritten("f()", template, input)).toThrow(
    expect.objectContaining({ diagnostics: [expect.objectContaining(fault)] }),
  );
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
  expect(rewritten("$x:expr.f()", "$x.g()", `a${".f()".repeat(5000)}`)).toBe(`a${".g()".repeat(5000)}`);
  const nest = (name: string) => `${`${name}(`.repeat(5000)}a${")".repeat(5000)}`;
  expect(String(pattern("f($x:expr)").replace(lex(nest("f"), { maxDepth: Infinity }), "g($x)"))).toBe(nest("g"));
});

test("an empty capture that was a hole in a list keeps its comma", () => {
  expect(rewritten("[$a:any, $b:expr]", "[$a, $b, 0]", "x = [, b]", typescript)).toBe("x = [, b, 0]");
  expect(rewritten("f(x $a:any, y)", "g($a, y)", "f(x, y)")).toBe("g(y)");
  expect(rewritten("$a:any, $b:ident", "$a, $b", "f(a, b, c)")).toBe("f(a, b, c)");
});

test("an implied semicolon does not start a match, and no other missing token follows it", () => {
  expect(rewritten("; $e:expr", "; $e", "f()\ng()", typescript)).toBe("f()\ng()");
  expect(rewritten("$a:any; $e:expr", "$a; $e", "f()\ng()\nh()", typescript)).toBe("f()\ng()\nh()");
  expect(rewritten("$e:expr; $a:any;", "$e; $a;", "f()", typescript)).toBe("f()");
  expect(rewritten("$e:expr;,", "$e;,", "f()", typescript)).toBe("f()");
});

test.each([
  ["$a:expr; f($b:expr)", "$a; f($b, 1)", "g()\nf(x)", "g()\nf(x, 1)"],
  ["$a:expr; f($b:expr)", "$a; [$b]", "g()\nf(x)", "g(); [x]"],
  ["if (a) { $x:expr; }", "if (b) { $x; }", "if (a) { f() }", "if (b) { f() }"],
  ["if (a) { $x:expr; }", "if (a) { $x; }", "if (a) { f() }", "if (a) { f() }"],
])("a semicolon that %j finds implied is written by %j only beside a change", (text, template, input, expected) => {
  expect(rewritten(text, template, input, typescript)).toBe(expected);
});
