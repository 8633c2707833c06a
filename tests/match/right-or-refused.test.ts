import { type Dialect, lex, operand, rust, TokenError } from "tokentree";
import { css, sql } from "tokentree/dialects";
import { expandSync } from "tokentree/expand";
import { pattern } from "tokentree/match";
import { tsx, typescript } from "tokentree/typescript";

const REFUSED = "misplaced-expansion";

/** The text that a step gives, or the code of its fault. */
function outcomeOf(step: () => unknown) {
  try {
    return String(step());
  } catch (error) {
    if (error instanceof TokenError) return error.diagnostics[0]!.code;
    throw error;
  }
}

const applied = (text: string, edits: { span: { start: number; end: number }; text: string }[]) =>
  edits.reduceRight((rest, { span, text }) => rest.slice(0, span.start) + text + rest.slice(span.end), text);

/** Checks a rewrite both as a stream and as edits. */
const rewritesIn = (dialect: Dialect) => (text: string, template: string, input: string, expected: string) => {
  const searched = pattern(text, { dialect });
  expect(outcomeOf(() => searched.replace(input, template))).toBe(expected);
  expect(outcomeOf(() => applied(input, searched.edits(input, template)))).toBe(expected);
};

describe("a macro's output and a replacement go into a place alike", () => {
  const splicesIn = (dialect: Dialect, name: string) => (place: string, code: string, expected: string) => {
    const macros = { m: () => dialect.lex(code) };
    expect(outcomeOf(() => expandSync(place.replace("@@", "m!()"), { name, macros }).code)).toBe(expected);
    rewritesIn(dialect)("old()", code, place.replace("@@", "old()"), expected);
  };

  test.each([
    ["g(@@ * 2)", "a, b", REFUSED],
    ["fn f() { g(@@, 2); }", "a, b", "fn f() { g(a, b, 2); }"],
    ["fn f() { g(@@); }", "a; b", REFUSED],
    ["fn f() { @@; }", "a, b", REFUSED],
    ["fn f() { let x = @@; }", "let y = 1", REFUSED],
    ["#[cfg(x)] @@;", "a += 1", "#[cfg(x)] { a += 1 };"],
    ["#[cfg(x)] @@;", "a(); b()", "#[cfg(x)] a(); #[cfg(x)] b();"],
    ["f(#[cfg(x)] @@, c);", "a + 1, b", "f(#[cfg(x)] (a + 1), #[cfg(x)] b, c);"],
    ["fn f() { @@ /* c */; }", "fn g() {}", "fn f() { fn g() {} /* c */ }"],
  ])("Rust: %j with %j", splicesIn(rust, "a.rs"));

  test.each([
    ["const x = @@;", "return 1", REFUSED],
    ["@@.x;", "a?.b", "(a?.b).x;"],
    ["for (@@; ; );", "", "for (; ; );"],
    ["@@@ class A {}", "a().b", "@(a().b) class A {}"],
    ["y = @@ ? -x : x", "a as boolean", "y = (a as boolean) ? -x : x"],
    ["y = @@ ? (-x) : x", "a as boolean", "y = (a as boolean) ? (-x) : x"],
    ["y = @@ ? b : x", "a as boolean", "y = a as boolean ? b : x"],
  ])("TypeScript: %j with %j", (place, code, expected) => {
    const holed = place.replace("@@@", "@ @@");
    splicesIn(typescript, "a.ts")(holed, code, expected.replace(/^@/, "@ "));
  });
});

test("an operand that a macro gives stays one argument", () => {
  const macros = { m: () => operand(typescript.lex("0, 1")) };
  expect(expandSync("count(m!())", { name: "a.ts", macros }).code).toBe("count((0, 1))");
});

test.each(["\n", "\r", "\u2028"])("a `!` after the line break %j invokes nothing", (lineBreak) => {
  const text = `m${lineBreak}!(a)`;
  expect(expandSync(text, { name: "a.ts", macros: { m: (input) => input } }).code).toBe(text);
});

describe("TypeScript", () => {
  const check = rewritesIn(typescript);

  test.each([
    ["__proto__", "p", "x = { __proto__, a: __proto__ }", 'x = { ["__proto__"]: p, a: p }'],
    ["__proto__", "p", "({ \\u005f_proto__ } = x)", '({ ["__proto__"]: p } = x)'],
    ["$x:expr.substr($n:expr)", "$x.slice($n)", "a?.b.substr(1)", "a?.b.slice(1)"],
    ["$x:expr.substr($n:expr)", "$x.slice($n)", "a?.b.substr(1).c.substr(2)!.d", "a?.b.slice(1).c.slice(2)!.d"],
    ["$x:expr.substr($n:expr)", "$x.slice($n)", "(a?.b).substr(1)", "(a?.b).slice(1)"],
    ["$x:expr.f()", "new $x()", "a?.b.f()", "new (a?.b)()"],
    ["size($x:expr)", "$x.length", "size(a?.b)", "(a?.b).length"],
  ])("an optional chain ends where it did: %j to %j in %j", check);

  test.each([
    ["$x:expr.b", "$x?.b", "a.b = 1", REFUSED],
    ["$x:expr.b", "$x?.b", "a.b++;", REFUSED],
    ["$x:expr.b", "$x?.b", "f(); [a.b] = c;", REFUSED],
    ["$x:expr.b", "$x?.b", "({ k: a.b = 1 } = c);", REFUSED],
    ["$x:expr.b", "$x?.b", "for (a.b of c);", REFUSED],
    ["$x:expr.b", "$x?.b", "a.b.c = 1;", "(a?.b).c = 1;"],
    ["$x:expr.b = $v:expr", "$x?.b = $v", "a.b = 1", REFUSED],
    ["$a:expr[$i:expr]", "$a.at($i)", "a[0] += 1;", REFUSED],
    ["$a:expr[$i:expr]", "$a.at($i)", "a[0].b = a[1];", "a.at(0).b = a.at(1);"],
    ["x", "y as T", "x = 1;", "(y as T) = 1;"],
    ["x", "[a, b + 1]", "x = 1;", REFUSED],
    ["Array<$t:ty>", "$t[]", "interface A extends Array<T> {}", REFUSED],
    ["Array<$t:ty>", "$t[]", "class A extends Array<T> {}", REFUSED],
    ["Array<$t:ty>", "$t[]", "class A implements Array<T> {}", REFUSED],
    ["function ($p:any) { $b:any }", "$p => { $b }", "x = { on: function (e: Event) {} }", REFUSED],
    ["f($b:block)", "g($b)", "f({ a });", "g({ a });"],
    ["if (a) { $b:any }", "g($b)", "if (a) { x(); y(); }", REFUSED],
    ["f($x:expr)", "a.$x", "f(1 + 2);", REFUSED],
    ["if ($c:expr)", "while ($c)", "if (a) b(); else c();", REFUSED],
    ["while ($c:expr)", "f(); while ($c)", "if (a) while (b) {}", REFUSED],
    ["const $n:ident =", "const t = 1; const $n =", "export const a = 1;", REFUSED],
    ["id($x:expr)", "$x; 1", "f(); id(2 * id(a));", REFUSED],
  ])("what cannot stand in its place is refused: %j to %j in %j", check);

  test.each([
    ["Array<$t:ty>", "$t[]", "let a: Array<Foo<T>>", "let a: Foo<T>[]"],
    ["return $e:expr", "log(); return $e", "if (a) return 1;", "if (a) { log(); return 1 }"],
    ["void $e:expr", "$e", "a()\nvoid { a, b }", "a()\n;({ a, b })"],
    ["const $n:ident = f($m:str);", "import $n from $m;", 'export const a = f("a");', REFUSED],
    [
      "const $n:ident = f($m:str);",
      "import $n from $m;",
      'const a = f("a")\n\n// c\n;(g)()',
      'import a from "a"\n\n// c\n;(g)()',
    ],
    ["f($a:any)", "g(1, $a)", "f(); f(2)", "g(1); g(1, 2)"],
    ["a(); b();", "[c].d();", "x\na(); b();", "x\n;[c].d();"],
    ["$a:expr = $b:expr", "return $b", "a =\n  b;", "return b;"],
    ["limit", "pageSize", "f({ limit })", "f({ limit: pageSize })"],
    ["limit", "a, b", "f({ limit, c: limit })", "f({ limit: (a, b), c: (a, b) })"],
    ["limit", "s.limit", "({ limit = 1 } = x);", "({ limit: s.limit = 1 } = x);"],
    ["$x:item", "$x", "export @dec class A {}", "export @dec class A {}"],
    ["$x:item", "", "f();\nexport @dec class A {}", "f();"],
    ["$a:expr + $b:expr", "$a plus $b", "x = f(a + b * c);", "x = f(a plus (b * c));"],
  ])("the tree is kept: %j to %j in %j", check);

  test.each([
    ["debug: $v:expr", "", "x = { a: 1, debug: true, b: 2 }", "x = { a: 1, b: 2 }"],
    ["debug: $v:expr", "", "{ a: 1, debug: true, b: 2 }", "{ a: 1, b: 2 }"],
    ["debug: $v:expr", "", "x = { a: 1, debug: true }", "x = { a: 1 }"],
    ["debug: $v:expr", "", "x = {\n  a: 1,\n  debug: true,\n}", "x = {\n  a: 1,\n}"],
    ["debug: $v:expr", "", "x = {\n  a: 1, // a\n  debug: true\n}", "x = {\n  a: 1 // a\n}"],
    ["d", "", "f(d, d, a, d, b, d, d); g(d, d); [, d, d]", "f(a, b); g(); [,]"],
    ["d", "", "f({ a, d })", "f({ a })"],
    ["d", "", "f(a, // c\n d,)", "f(a, // c\n )"],
    ["d", "", "f(...d, a)", "f(a)"],
    ["d() $b:block", "", "x = { async d() {}, g() {} }", "x = { g() {} }"],
    ["d() $b:block", "", "class A {\n  *d() {}\n  g() {}\n}", "class A {\n  g() {}\n}"],
    ["d: $t:ty", "", "class A { constructor(private d: A, b) {} }", "class A { constructor(b) {} }"],
    ["d: $t:ty", "", "let d: A\nb = 1", "b = 1"],
    [
      "d: $t:ty;",
      "",
      "interface A {\n  /** D. */\n  d: A;\n  /** D. */\n  d: B;\n  b: B;\n}",
      "interface A {\n  b: B;\n}",
    ],
    ["function d() {}", "", "// c\n/** D. */\nfunction d() {}\nfunction g() {}", "// c\nfunction g() {}"],
    ["$(D)+", "", 'import { type D, B } from "a";', 'import { B } from "a";'],
    ["$(D)+", "", 'import { D as B } from "a";', REFUSED],
    ["$t:ident<X>", "", "let a: F<A, B<X>>;", "let a: F<A>;"],
    ["d", "", "x = (d);", REFUSED],
    ["d", "", "x = a[d];", REFUSED],
    ["log($_:any);", "", "a()\nlog(1);\nlog(2);\n[b].c()", "a()\n;\n[b].c()"],
    ["log($_:any);", "", "{\n  a();\n  log(1);\n  log(2);\n}", "{\n  a();\n}"],
    ["log($_:any);", "", "{\r\n  log(1 /* c */);\r\n  a();\r\n}", "{\r\n  /* c */\r\n  a();\r\n}"],
  ])("a deletion takes one separator: %j to %j in %j", check);

  test.each([
    ["f($a:expr, $b:expr)", "f($b, $a)", "f(/* w */ 1, /* h */ 2)", "f(/* h */ 2, /* w */ 1)"],
    ["f($a:expr, $b:expr)", "f($b, $a)", "f(1 /* w */, 2 /* h */)", "f(2 /* h */, 1 /* w */)"],
    ["f($a:tt, $b:any)", "f($b, $a)", "f(/* w */ 1, /* h */ 2)", "f(/* h */ 2, /* w */ 1)"],
    ["f($a:expr, $b:expr)", "f($b, $a)", "f(\n  1, // w\n  2, // h\n)", "f(\n  2, // h\n  1, // w\n)"],
    ["f($a:expr, $b:expr)", "f($b, $a)", "f(\n  // w\n  1,\n  // h\n  2\n)", "f(\n  // h\n  2,\n  // w\n  1\n)"],
    ["f($a:expr, $b:expr)", "$a === $b", "x = f(\na,\n// c\nb\n)", "x = a === /* c */ b"],
    ["f($a:expr)", "/* @__PURE__ */ f($a) /* d */", "x = f(1);", "x = /* @__PURE__ */ f(1) /* d */;"],
    ["f($a:expr)", "g(0, $a)", "f(/* @__PURE__ */ a())", "g(0, /* @__PURE__ */ a())"],
    ["$a:expr + $b:expr", "$b + $a", "x = /* @__PURE__ */ a() + b;", "x = b + /* @__PURE__ */ a();"],
    ["$a:expr.f()", "f($a)", "x = /* @__PURE__ */ a.f();", "x = /* @__PURE__ */ f(a);"],
    ["$a:expr.f()", "f($a)", "x = /** @type {A} */ (a).f().f();", "x = f(f(/** @type {A} */ (a)));"],
    ["$a:expr ||= $b:expr", "$a = $a || $b", "a[/* c */ 0] ||= 1", "a[/* c */ 0] = a[0] || 1"],
  ])("a comment goes with its code, once: %j to %j in %j", check);

  test("a name is built from words and captures, but not in a template's text", () => {
    check("$o:expr.$n:ident", "$o.${concat(get_, $n, 2)}()", "a.b", "a.get_b2()");
    check("f($n:ident)", "`${concat(a, $n)}`", "f(b)", "`${concat(a, b)}`");
  });
});

describe("Rust", () => {
  test.each([
    [
      "<$t:ty as Default>::default()",
      "$t::default()",
      "x = <Vec<u8> as Default>::default();",
      "x = <Vec<u8>>::default();",
    ],
    ["<$t:ty as Default>::default()", "$t::default()", "x = <&str as Default>::default();", "x = <&str>::default();"],
    ["<$t:ty as Default>::default()", "$t::default()", "x = <a::B as Default>::default();", "x = a::B::default();"],
    ["$a:expr..$b:expr", "$a..=$b - 1", "for i in 0..n {}", "for i in 0..=n - 1 {}"],
    ["Box<$t:ty>", "[$t]", "impl Box<A> for B {}", REFUSED],
    ["limit", "self.limit", "let a = S { limit };", "let a = S { limit: self.limit };"],
    ["Some(ref $n:ident)", "Some($n)", "if let Some(ref x) = a {}", "if let Some(x) = a {}"],
    ["$x:expr.len()", "$x as usize", "#[cfg(x)] a.len();", "#[cfg(x)] (a as usize);"],
    ["a: u8", "a: u8, b: u8", "struct S { #[cfg(x)] a: u8 }", "struct S { #[cfg(x)] a: u8, #[cfg(x)] b: u8 }"],
    ["d", "", "x = (a, d);", "x = (a,);"],
    ["d", "", "x = (d, a);", REFUSED],
    ["fn d() $b:block", "", '#[a]\npub unsafe extern "C" fn d() {}\nfn g() {}', "fn g() {}"],
    ["use $p:path;", "use $p as _;", "use a\n// c\n;", "use a as _\n// c\n;"],
    ["__proto__", "p", "x = S { __proto__ };", "x = S { __proto__: p };"],
    ["$a:ident: $a", "$a", "x = S { a: a, b: b.c };", "x = S { a, b: b.c };"],
    ["f($a:any)", "(1, $a)", "x = f();", "x = (1,);"],
    ["m!();", "a!();\nb!();", "#[cfg(a)]\r\nm!();", "#[cfg(a)]\r\na!();\r\n#[cfg(a)]\r\nb!();"],
    ["fn $n:ident()", "fn ${concat(try_, $n)}()", "fn r#type() {}", "fn try_type() {}"],
    ["f($($n:ident),*)", "f($(${concat($n, _id)}),*)", "f(a, b)", "f(a_id, b_id)"],
    ["f($n:expr)", "${concat(a, $n)}", "f(b)", "malformed-pattern"],
    [
      "while $c:expr { $b:any }",
      "loop { if !$c { break; } $b }",
      "{\n    while a {\n        // one\n        b();\n        c(); // two\n    }\n}",
      "{\n    loop {\n        if !a { break; }\n        // one\n        b();\n        c(); // two\n    }\n}",
    ],
    ["while $c:expr { $b:any }", "loop { if !$c { break; } $b }", "while a { b(); }", "loop { if !a { break; } b(); }"],
    [
      "f($a:expr, $b:expr)",
      "f($a, $b, None::<A, B>)",
      "f(\n    1,\n    2,\n);",
      "f(\n    1,\n    2,\n    None::<A, B>,\n);",
    ],
  ])("%j to %j in %j", rewritesIn(rust));

  test.each([
    ["$x:expr.unwrap()", "g($x)", "self.$v.unwrap()", "g(self.$v)"],
    ["$x:expr.unwrap()", "g($x)", "$(self.$v.unwrap();)* $e.unwrap()", "$(g(self.$v);)* g($e)"],
    ["$x:expr.unwrap()", "g($x)", "a $(.$v.unwrap())*", "a $(.$v.unwrap())*"],
    ["Box<$t:ty>", "&$t", "$(fn $n(a: Box<dyn A>) $b)*", "$(fn $n(a: &dyn A) $b)*"],
    ["$f:ident: $f,", "$f,", "S { $ty: ty, a: a, }", "S { $ty: ty, a, }"],
    ["$k:expr: $v:expr", "$k = $v", "", ""],
    ["f($e:expr)", "$crate::f($e)", "f(1)", "$crate::f(1)"],
  ])("%j to %j in the body %j of a macro", (text, template, body, expected) => {
    const definition = (inside: string) => `macro_rules! m { ($ty:ty, $e:expr) => { ${inside} }; }`;
    rewritesIn(rust)(text, template, definition(body), definition(expected));
  });

  test.each([
    ["$a:expr | $b:expr", "or($a, $b)", "matches!(x | y, 1 | 2 if c | d)", "matches!(or(x, y), 1 | 2 if or(c, d))"],
    ["a", "b", 'println!("{a}", a = a);', 'println!("{a}", a = b);'],
    ["old()", "a, b", "m!(old() * 2);", REFUSED],
    ["k = $v:expr", "k => $v", "m!(k = 1, j = 2);", "m!(k => 1, j = 2);"],
    ["old()", "0; 8", "x = vec![old()];", "x = vec![0; 8];"],
  ])("%j to %j in the arguments of %j", rewritesIn(rust));

  test("`quote` lets any type start a path", () => {
    const { t } = pattern("$t:ty").match("Vec<u8>")!;
    expect(String(rust.quote`let a = ${t}::default();`)).toBe("let a = <Vec<u8>>::default();");
  });
});

test("a CSS selector gains no space that it did not ask for", () => {
  rewritesIn(css)(".a", "c", "b.a {}", REFUSED);
});

test("a rewritten capture is still an operand", () => {
  const { x } = pattern("$x:expr").match("a + b")!;
  expect(String(rust.quote`${pattern("a").replace(x, "c")} * 2`)).toBe("(c + b) * 2");
});

test("without a grammar, a deleted element takes one comma too", () => {
  rewritesIn(css)("float: left", "", "a { float: left; b: c }", "a { b: c }");
  rewritesIn(css)(".$a:ident", ".${concat(x-, $a)}", ".a {}", ".x-a {}");
  rewritesIn(sql)("b", "", "select f(a, b, c), g(a, b)", "select f(a, c), g(a)");
});

test.each([
  ["$x:expr.then($f:expr)", "$x.next($f)", (name: string) => `a${`.${name}(f)`.repeat(135)}`, "then", "next"],
  ["$a:expr + $b:expr", "$a - $b", (name: string) => `a${` ${name} b * c`.repeat(3000)}`, "+", "-"],
  ["$a:expr = $b:expr", "$a ??= $b", (name: string) => `${`a ${name} `.repeat(3000)}b`, "=", "??="],
  ["$x:expr.f()", "$x.g()", (name: string) => `a?.b${`.${name}()`.repeat(3000)}`, "f", "g"],
])("a long chain gets no parentheses from %j to %j", (text, template, chain, from, to) => {
  rewritesIn(typescript)(text, template, chain(from), chain(to));
});

test("a long chain still gets the parentheses that it needs", () => {
  const tail = (name: string) => `.${name}()`.repeat(500);
  rewritesIn(rust)("$x:expr.f()", "$x.g()", `if (a)${tail("f")} {}`, `if (a)${tail("g")} {}`);
  const changed = pattern("$x:expr.f()").replace(`if a${tail("f")} {}`, ({ x }) =>
    x.length === 1 && String(x) === "a" ? lex("S {}.g()") : rust.quote`${x}.g()`,
  );
  expect(String(changed)).toBe(`if (S {}${tail("g")}) {}`);
});

describe("edits", () => {
  test("there is one for each outermost match that changes, with that match", () => {
    const edits = pattern("f($x:expr)").edits("a(f(f(1)), f(2)); f(3)", ({ x }) =>
      String(x) === "3" ? undefined : rust.quote`${x} + 1`,
    );
    expect(edits.map(({ span, text, match }) => [span.text, text, String(match.captures.x)])).toEqual([
      ["f(f(1))", "1 + 1 + 1", "f(1)"],
      ["f(2)", "2 + 1", "2"],
    ]);
  });

  test("each is right without its neighbour", () => {
    const text = "f(a + b)\nf(c + d)\n";
    const edits = pattern("f($x:expr)", { dialect: typescript }).edits(text, "$x.g();");
    expect(edits.map((edit) => applied(text, [edit]))).toEqual([
      "(a + b).g();\nf(c + d)\n",
      "f(a + b)\n;(c + d).g();\n",
    ]);
  });

  test("code in the place of a template's text is put in a substitution", () => {
    const [edit] = pattern("$t:literal", { dialect: typescript }).edits("`a`", "b");
    expect(edit!.text).toBe("${b}");
  });

  test("tokens that were built have no text to edit", () => {
    expect(() => pattern("f()").edits(rust.quote`${lex("a")} + ${operand(lex("f()"))}`, "g()")).toThrow(TypeError);
  });
});

test("all the faults of a rewrite come as one error, each at its match", () => {
  const step = () => pattern("f()").replace("a(f() + 1);\nb(f() + 2);", "x, y");
  expect(step).toThrow(/1:3: this cannot be replaced by a list, as an expression is needed here\n.*2:3/);
});

test("a type that only the code before it ends is found", () => {
  const types = pattern("$t:ty", { dialect: typescript }).findAll("type A = B extends infer T extends L ? U : never;");
  expect(types.map(({ span }) => span.text)).toContain("infer T extends L");
});

describe("a word that is an operator is no name in an expression", () => {
  test.each([
    ["$l:ident[$i:expr]", "$l.at($i)", "await [a]; typeof [b]; c[0];", "await [a]; typeof [b]; c.at(0);"],
    ["$a:ident - $b:expr", "sub($a, $b)", "yield -1; x = a - 1;", "yield -1; x = sub(a, 1);"],
    ["$a:ident * $b:expr", "mul($a, $b)", "yield* b; x = this * 2;", "yield* b; x = mul(this, 2);"],
    ["f($g:ident($a:any))", "$g", "f(await (a)); f(g(a));", "f(await (a)); g;"],
    ["a.$m:ident($b:expr)", "a.$m()", "a.delete(b);", "a.delete();"],
  ])("TypeScript: %s", rewritesIn(typescript));

  test.each([["$f:ident($a:expr)", "$f(&$a)", "fn x() { g(a); return (b); }", "fn x() { g(&a); return (b); }"]])(
    "Rust: %s",
    rewritesIn(rust),
  );
});

test.each([
  ["a[0]", "a.at(0)", "(a[0] as any) = 1;", REFUSED],
  ["a[0]", "a.at(0)", "(<any>a[0] satisfies T)++;", REFUSED],
  ["a[0]", "a.b", "(<any>a[0] as T) = 1;", "(<any>a.b as T) = 1;"],
  ["var $x:ident = $v:expr", "const $x = $v", "var a = 1, b;", REFUSED],
  ["var $x:ident", "const $x", "for (var a of b);", "for (const a of b);"],
])("a target behind a cast, and a constant, stay valid: %s → %s in %s", rewritesIn(typescript));

test.each([
  ["wrap($a:expr)", "$a", "v = wrap(\n  // @ts-expect-error\n  o.x\n);", "v = // @ts-expect-error\no.x;"],
  ["$c:expr ? $a:expr : $b:expr", "!$c ? $b : $a", "c ? // @ts-ignore\n o.x : 0;", "!c ? 0 :\n// @ts-ignore\no.x;"],
  ["wrap($a:expr)", "$a", "return wrap(\n  // eslint-disable-next-line no-eval\n  eval(s)\n);", REFUSED],
  ["wrap($a:expr)", "f($a)", "v = wrap(\n  // @ts-expect-error\n  o.x\n);", "v = f(\n  // @ts-expect-error\n  o.x\n);"],
  ["wrap($a:expr)", "$a", "// @ts-expect-error\nv = wrap(o.x);", "// @ts-expect-error\nv = o.x;"],
  ["wrap($a:expr)", "$a", "v = wrap(\n  // first\n  s // second\n);", "v = /* first */ s /* second */;"],
  ["$c:expr ? $a:expr : $b:expr", "!$c ? $b : $a", "v = c ? a // when c\n : b;", "v = !c ? b : a /* when c */;"],
])("a comment stays with its code, or the rewrite is refused: %s → %s in %j", rewritesIn(typescript));

describe("code that only looks like something else", () => {
  const unwraps = (input: string, expected: string) => rewritesIn(typescript)("id($x:expr)", "$x", input, expected);

  test.each([
    ['id("use strict"); a;', '("use strict"); a;'],
    ['a\nid("use client")', 'a\n;("use client")'],
    ['f(id("use strict")); id("used");', 'f("use strict"); "used";'],
  ])("a value becomes no directive: %j", unwraps);

  test("a directive stays one, and a template may write one", () => {
    rewritesIn(typescript)("$x:str", "$x", '"use strict"; a;', '"use strict"; a;');
    rewritesIn(typescript)("strict()", '"use strict"', "strict(); a;", '"use strict"; a;');
  });

  test.each([
    ["x = id(a) < id(b) > (c);", REFUSED],
    ["f(a < id(b), c > (d));", REFUSED],
    ["f(a < id(b), c > d);", "f(a < b, c > d);"],
    ["f(a < id(b + 1), c > (d));", "f(a < b + 1, c > (d));"],
  ])("comparisons become no type arguments: %j", unwraps);

  test("brackets that hold no type make a comparison", () => {
    rewritesIn(typescript)("a < $b:expr", "$b > a", "f(a < (b + 1), c > (d));", "f((b + 1) > a, c > (d));");
  });
});

describe("code without semicolons", () => {
  test.each([
    ["return $e:expr;", "return w($e);", "if (a) return\nx()\nreturn y", "if (a) return\nx()\nreturn w(y)"],
    ["break $l:ident", "continue $l", "if (x) break\ny\nbreak a", "if (x) break\ny\ncontinue a"],
    ["$(Link)+", "Nav", "const A = Link\nLink.b = 1", "const A = Nav\nNav.b = 1"],
    ["return\n$e:expr", "dead($e)", "return\nx()", "dead(x())"],
    ["return; $e:expr", "dead($e)", "return\nx()", "dead(x())"],
  ])("%j goes past the end of a statement only if it says so", rewritesIn(typescript));

  test.each([
    ["$x:expr as $t:ty", "$x", "v = x as T\n[1].map(f)", "v = x;\n[1].map(f)"],
    ["$i:ident++", "next($i)", "x = 1 + i++ // c\n[a] = b", "x = 1 + next(i); // c\n[a] = b"],
    ["() => {}", "noop", "f = () => {}\n(g)()", "f = noop;\n(g)()"],
    ["$i:ident++", "f($i); g()", "if (a) i++\n[a] = b", "if (a) { f(i); g() }\n[a] = b"],
  ])("what replaces %j does not run on into the next line", rewritesIn(typescript));
});

test.each([
  ["if (a) { x() } else if (b) { y() }", "if (!a) { if (b) { y() } } else { x() }"],
  ["if (a) { x() } else { y() }", "if (!a) { y() } else { x() }"],
])("a captured statement takes no `else` of the template's: %j", (input, expected) => {
  rewritesIn(typescript)("if ($c:expr) $a:block else $b:stmt", "if (!$c) $b else $a", input, expected);
});

describe("a run that starts or ends inside an expression", () => {
  test.each([
    [
      "return g($x:expr)",
      "return $x + 1",
      "return g(a) * 2; return g(b) + 2;",
      "return (a + 1) * 2; return b + 1 + 2;",
    ],
    [
      "const $n:ident = load($s:str)",
      "const $n = await get($s)",
      'const c = load("c").d;',
      'const c = (await get("c")).d;',
    ],
    ["const $n:ident = $f:ident", "const $n = new $f", "const a = F(1);", "const a = new F(1);"],
    ["g($x:expr) ?", "$x || z ?", "y = 2 * g(a) ? b : c;", "y = 2 * (a || z) ? b : c;"],
  ])("TypeScript: %j", rewritesIn(typescript));

  test("Rust", () => {
    rewritesIn(rust)("let $n:ident = g($x:expr)", "let $n = $x + 1", "let y = g(a) * 2;", "let y = (a + 1) * 2;");
  });
});

test("a word that is renamed wherever it stands is renamed as a key too", () => {
  rewritesIn(typescript)("$(a)+", "b", "o = { a }; let { a } = o; o.a;", "o = { b }; let { b } = o; o.b;");
});

describe("what a compiler would refuse", () => {
  test.each([
    ["$t:ty[]", "Array<$t>", "let a: readonly X[];", REFUSED],
    ["Opt<$t:ty>", "$t | null", "type C = [Opt<A>?];", "type C = [(A | null)?];"],
    ["id($x:expr)", "$x", "x = id(f<A>)>1;", "x = (f<A>)>1;"],
  ])("TypeScript: %j", rewritesIn(typescript));

  test("an element before `<`", () => {
    rewritesIn(tsx)("h($c:expr)", "<b>{$c}</b>", "x = h(1) < 2;", "x = (<b>{1}</b>) < 2;");
  });

  test.each([
    ["fn f() { if x.is_some() || y {} }", REFUSED],
    ["fn f() { if y || z && x.is_some() {} }", REFUSED],
    ["fn f() { if x.is_some() && (y || z) {} }", "fn f() { if let Some(_) = x && (y || z) {} }"],
  ])("a `let` in %j", (input, expected) => rewritesIn(rust)("$x:expr.is_some()", "let Some(_) = $x", input, expected));
});

describe("several statements", () => {
  test.each([
    ["if (q) a = 1; return a;", "if (q) a = 1; return a;"],
    ["if (q) {} else a = 1; return a;", "if (q) {} else a = 1; return a;"],
    ["if (q) {} a = 1; return a;", "if (q) {} return 1;"],
    ["switch (q) { case 1: a = 1; return a; }", "switch (q) { case 1: return 1; }"],
  ])("are found only side by side: %j", (input, expected) => {
    rewritesIn(typescript)("$x:ident = $e:expr; return $x;", "return $e;", input, expected);
  });

  test.each([
    ["a(); b();", "ab();", "fn f() { #[cfg(x)] a(); b(); }", REFUSED],
    ["use a::{$($n:ident),*};", "$(use a::$n;)*", "pub use a::{b, c};", REFUSED],
    ["Old => $b:expr,", "", "fn f() { match x { A | Old => 2, B => 3 } }", REFUSED],
    [
      "fn f() { $($s:stmt;)* }",
      "fn g() { $($s)* }",
      "fn f() { let a = 1; (b)(); c(); }",
      "fn g() { let a = 1; (b)(); c() }",
    ],
  ])("Rust: %j", rewritesIn(rust));

  test.each([
    ["const $a:ident = $x:expr;", "const t = $x; const $a = t;", "export const a = 1;", REFUSED],
    ["const $a:ident = $x:expr;", "const $a = $x; note($a);", "export const a = 1;", "export const a = 1; note(a);"],
    ["else {}", "", "if (z) if (a) b(); else {} else d()", REFUSED],
    ["old($p:any) $b:block", "", "function old() {}\ng()", REFUSED],
    [
      "function A() $b:block",
      "m(() => $b)",
      "export default function A() {}\n[1].f()",
      "export default m(() => {});\n[1].f()",
    ],
    ["$n:ident($p:any) $b:block", "$n = ($p) => $b;", "class A { async f() {} }", REFUSED],
    ["$n:ident = () => $b:block;", "$n() $b", "class A { readonly f = () => {} }", REFUSED],
    ["log($a:any);", "", "a();\n// @ts-expect-error\nlog(1);\nb();", "a();\nb();"],
    ["log($a:any);", "", "// @ts-expect-error\nlog(1); b();", "// @ts-expect-error\nb();"],
  ])("TypeScript: %j with %j in %j", rewritesIn(typescript));
});

describe("a word that is put before each member", () => {
  test("stays on the member's line, below its comment", () => {
    const members = (word: string) => `class A {\n  ${word}a: X;\n  /** b */\n  ${word}b: Y;\n  ${word}c: Z;\n}`;
    const [text, template] = ["class A { $($k:ident: $t:ty;)* }", "class A { $(private $k: $t;)* }"];
    rewritesIn(typescript)(text, template, members(""), members("private "));
  });

  test("leaves each doc comment with its own field", () => {
    const fields = (word: string) => `${word}struct S {\n    /// a\n    ${word}a: u8,\n    /// b\n    ${word}b: u8,\n}`;
    const [text, template] = ["struct S { $($f:ident: $t:ty),* }", "pub struct S { $(pub $f: $t),* }"];
    rewritesIn(rust)(text, template, fields(""), fields("pub "));
  });
});

describe("a separator that the replacement needs or cannot have", () => {
  const arms = (middle: string) => `fn f() { match x { A => 1, ${middle}_ => 3 } }`;

  test.each([
    ["None => $b:expr", "None => w($b)", arms("None => { 2 } "), arms("None => w({ 2 }), ")],
    ["None => $b:expr", "Nil => $b", arms("None => { 2 } "), arms("Nil => { 2 } ")],
    ["None => { $e:expr }", "None => $e", arms("None => { 2 } "), arms("None => 2, ")],
    ["None => $b:expr", "", arms("None => { 2 } "), arms("")],
  ])("Rust: %j with %j", rewritesIn(rust));

  test("new braces before an `else`", () => {
    rewritesIn(typescript)(
      "if ($c:expr) $s:stmt",
      "if ($c) { $s }",
      "if (a) b(); else c();",
      "if (a) { b() } else c();",
    );
  });
});

describe("a comment stays with its own code", () => {
  const STRUCT = "struct S { $($v:vis $f:ident: $t:ty),* }";
  const fields = (...lines: string[]) => `struct S {\n${lines.map((line) => `    ${line}\n`).join("")}}`;
  const two = fields("/// A", "a: u8,", "/// B", "pub b: u16,");

  test.each([
    [STRUCT, "enum K { $($f),* } struct S { $($v $f: $t),* }", two, `enum K {\n    a,\n    b\n} ${two}`],
    [STRUCT, "struct S { $(pub $f: $t),* }", two, fields("/// A", "pub a: u8,", "/// B", "pub b: u16,")],
    [STRUCT, "struct S($($t),*);", two, "// A\n// B\nstruct S (u8, u16);"],
    [
      "struct S { $a:ident: $t:ty, pub $b:ident: $u:ty }",
      "struct S { pub $b: $u, $a: $t }",
      two,
      fields("/// B", "pub b: u16,", "/// A", "a: u8,"),
    ],
    [
      STRUCT,
      "struct S { $($f: Box<$t>),* }",
      fields("a: u8, // a", "b: u8, // b"),
      fields("a: Box<u8>, // a", "b: Box<u8>, // b"),
    ],
    [
      "mod m { $(const $c:ident: u8 = 1;)* }",
      "mod m { use a; $(const $c: u8 = 1;)* }",
      "mod m {\n    //! m\n    const A: u8 = 1;\n}",
      "mod m {\n    //! m\n    use a;\n    const A: u8 = 1;\n}",
    ],
  ])("Rust: %j with %j", rewritesIn(rust));

  test.each([
    [
      "{ $a:stmt; $b:stmt; }",
      "{ $b; $a; }",
      "{\n  /** A */\n  let a;\n  let b;\n}",
      "{\n  let b;\n  /** A */\n  let a;\n}",
    ],
    [
      "f($($a:expr),*)",
      "f($(await $a),*)",
      "f(\n  a,\n  // @ts-ignore\n  b,\n)",
      "f(\n  await a,\n  // @ts-ignore\n  await b,\n)",
    ],
    ["const a = $e:expr;", "", "const a = () => {\n  // @ts-ignore\n  f();\n};\nh();", "h();"],
  ])("TypeScript: %j with %j", rewritesIn(typescript));
});

test.each([
  ["", REFUSED],
  ["const $n = $e; log($n)", REFUSED],
  ["let $n = $e", "let a = 1, b = 2;"],
])("a name that is declared after a match stays declared: %j", (template, expected) => {
  rewritesIn(typescript)("const $n:ident = $e:expr", template, "const a = 1, b = 2;", expected);
});

test("braces with statements in them find a block", () => {
  rewritesIn(typescript)(
    "{ return $e:expr; }",
    "{ return w($e); }",
    "function f() { return 1; }",
    "function f() { return w(1); }",
  );
});

test.each([
  ["{ $a:stmt $b:stmt }", "{ $b $a }", "{\n  (a)()\n  b()\n}", "{\n  b();\n  (a)()\n}"],
  [
    "{ $($s:stmt)* }",
    "{ go(); $($s)* }",
    "{\n  a()\n\n  b() // c\n  c()\n}",
    "{\n  go();\n  a()\n\n  b() // c\n  c()\n}",
  ],
])("a statement gets a `;` only before a new neighbour: %j", rewritesIn(typescript));

test("a statement that is fitted has each of its comments once", () => {
  const body = (...lines: string[]) => `{\n${lines.map((line) => `  ${line}\n`).join("")}}`;
  const [first, second] = [
    ["// above", "a(/* inside */); // after"],
    ["// second", "(b)();"],
  ];
  const expected = body("// second", "(b)()", "// above", "a(/* inside */) // after");
  rewritesIn(typescript)("{ $a:stmt; $b:stmt; }", "{ $b $a }", body(...first, ...second), expected);
});

describe("what only some places can hold", () => {
  const toImport = ["const $x:ident = require($m:str);", "import $x from $m;"] as const;
  const toExport = ["const $x:ident = $e:expr;", "export const $x = $e;"] as const;
  test.each([
    [...toImport, 'const a = require("a");', 'import a from "a";'],
    [...toImport, 'function f() { const a = require("a"); }', REFUSED],
    [...toImport, 'if (x) { const a = require("a"); }', REFUSED],
    [...toExport, "namespace N { const a = 1; }", "namespace N { export const a = 1; }"],
    [...toExport, "class A { f() { const a = 1; } }", REFUSED],
    ["const $x:ident", "export const $x", "function f() { const a = 1; }", REFUSED],
    ["require($m:str);", "import($m);", 'function f() { require("a"); }', 'function f() { import("a"); }'],
  ])("in TypeScript, %j to %j in %j", rewritesIn(typescript));

  test.each([
    ["fn $n:ident", "const fn $n", "pub unsafe fn a() {}", REFUSED],
    ["fn $n:ident", "async fn $n", 'extern "C" fn a() {}', REFUSED],
    ["fn $n:ident", "unsafe fn $n", "unsafe fn a() {}", REFUSED],
    ["fn $n:ident", "unsafe fn $n", "pub const fn a() {}", "pub const unsafe fn a() {}"],
  ])("in Rust, %j to %j in %j", rewritesIn(rust));

  test("a macro cannot export from a function", () => {
    const macros = { m: () => typescript.lex("export const a = 1;") };
    const expanded = (text: string) => outcomeOf(() => expandSync(text, { name: "a.ts", macros }).code);
    expect(expanded("function f() { m!(); }")).toBe(REFUSED);
    expect(expanded("if (a) m!();")).toBe(REFUSED);
    expect(() => expandSync("{ m!(); }", { name: "a.ts", macros })).toThrow("`export const a = 1;`, but that cannot");
    expect(expanded("declare global { m!(); }")).toBe("declare global { export const a = 1; }");
  });
});

describe("a match keeps to its statement", () => {
  test.each([
    [
      "export default $e:expr;",
      "export default f($e);",
      "export default class {}\n(a);",
      "export default class {}\n(a);",
    ],
    ["export default $e:expr;", "export default f($e);", "export default a\n(b);", "export default f(a\n(b));"],
    ["debugger;", "", "a.debugger;\ndebugger;\nb();", "a.debugger;\nb();"],
    ["break;", "continue;", "for (;;) { a?.break; break; }", "for (;;) { a?.break; continue; }"],
    ["$a:expr < $b:expr", "lt($a, $b)", "f(a < (!b), c > (d));", "f(lt(a, (!b)), c > (d));"],
  ])("%j to %j in %j", rewritesIn(typescript));
});

describe("the layout of what is left", () => {
  test.each([
    [
      "struct $n:ident { $a:ident: $t:ty, $b:ident: $u:ty }",
      "struct $n { $b: $u }",
      "struct S {\n    /// Of a\n    a: u8,\n    b: u8,\n}",
      "// Of a\nstruct S {\n    b: u8,\n}",
    ],
    [
      "struct $n:ident { a: $t:ty }",
      "struct $n { b: u16 }",
      "struct S {\n    /// Stays\n    a: u8\n}",
      "struct S {\n    /// Stays\n    b: u16\n}",
    ],
    [
      "mod $m:ident { $(fn $n:ident() $b:block)* }",
      "mod $m { $(pub fn $n() $b)* }",
      "mod m {\n    fn a() {}\n    fn b() {}\n}",
      "mod m {\n    pub fn a() {}\n    pub fn b() {}\n}",
    ],
  ])("in Rust, %j to %j in %j", rewritesIn(rust));

  test.each([["$i:ident++", "$i += 1", "i++;", "i += 1;"]])("in TypeScript, %j to %j in %j", rewritesIn(typescript));
});

describe("in code without semicolons, the next line stays a statement of its own", () => {
  const toFunction = ["const $n:ident = () => $b:block;", "function $n() $b"] as const;
  test.each([
    [...toFunction, "const f = () => {}\n(g)()", "function f() {}\n(g)()"],
    [...toFunction, "const f = () => {}\n\n// Next.\n;[a].b()", "function f() {}\n\n// Next.\n;[a].b()"],
    [toFunction[0], "const $n = g($b);", "const f = () => {}\n[a].b()", "const f = g({});\n[a].b()"],
    ["log();", "a(); b();", "if (c) log()\n;[d].e()", "if (c) { a(); b() }\n;[d].e()"],
    ["log();", "", "a()\nlog()\n;[d].e()", "a()\n;[d].e()"],
  ])("%j to %j in %j", rewritesIn(typescript));
});

test.each([
  ["if ($f:ident) $f();", "$f?.();", "if (x) if (f) f(); else g();", REFUSED],
  ["if (a) $b:block", "if (a) $b else {}", "if (x) if (a) {} else {}", REFUSED],
  ["if (a) $b:block", "if (b) $b", "if (x) if (a) {} else {}", "if (x) if (b) {} else {}"],
])("an `else` stays with its own `if`: %j to %j in %j", rewritesIn(typescript));

test.each([
  [
    "$p:pat => true,",
    "$p | 9 => true,",
    "match a { b if b == n => true, #[c] 1 => true, }",
    "match a { b if b == n => true, #[c] 1 | 9 => true, }",
  ],
])("the end of a guard is no pattern: %j to %j in %j", rewritesIn(rust));

describe("a comment whose place is gone stays near its code", () => {
  const letElse = "let $n:pat = match $e:expr { Some($v:ident) => $v, None => ";
  const matched = "let b = match g() {\n    Some(v) => v,\n    // Why.\n    None => return,\n};";
  test.each([
    [
      "unsafe { $b:any }",
      "$b",
      "unsafe {\n    a(); // A\n    b(); // B\n    // End\n}\nc();",
      "a(); // A\nb(); // B\n// End\nc();",
    ],
    [
      "m! { $(static ref $n:ident: $t:ty = $e:expr;)* }",
      "$(static $n: $t = $e;)*",
      "m! {\n    // Of A.\n    static ref A: u8 = 1;\n    // Of B.\n    static ref B: u8 = 2;\n}",
      "// Of A.\nstatic A: u8 = 1;\n// Of B.\nstatic B: u8 = 2;",
    ],
    [
      `${letElse}$r:expr };`,
      "let Some($n) = $e else { $r };",
      matched,
      "let Some(b) = g() else {\n    // Why.\n    return\n};",
    ],
    [
      `${letElse}return };`,
      "let Some($n) = $e else { return };",
      matched,
      "// Why.\nlet Some(b) = g() else {\n    return\n};",
    ],
  ])("in Rust, %j to %j", rewritesIn(rust));

  test.each([
    [
      "$p:expr.then(($v:ident) => { $b:any });",
      "const $v = await $p; $b",
      "a.then((r) => {\n  log(r); // eslint-disable-line\n});\nb();",
      "const r = await a;\nlog(r); // eslint-disable-line\nb();",
    ],
    [
      "const { $($n:ident),* } = require($s:str);",
      "import { $($n),* } from $s;",
      'const {\n  a, // Of a.\n  // Of b.\n  b,\n} = require("x");',
      'import {\n  a, // Of a.\n  // Of b.\n  b\n} from "x";',
    ],
  ])("in TypeScript, %j to %j", rewritesIn(typescript));
});

describe("a comment above a statement never lands inside one", () => {
  test.each([
    [
      "if ($c:expr) { n = $v:expr; }",
      "n = $c ? $v : n;",
      "if (a) {\n  // @ts-expect-error\n  n = b;\n}",
      "// @ts-expect-error\nn = a ? b : n;",
    ],
    [
      "function $n:ident() { return $e:expr; }",
      "const $n = () => $e;",
      "function f() {\n  // Why.\n  return a;\n}",
      "// Why.\nconst f = () => a;",
    ],
    [
      "if ($c:expr) { throw $e:expr; }",
      "assert(!$c, $e);",
      "if (a) {\n  // Why.\n  throw b;\n}",
      "// Why.\nassert(!a, b);",
    ],
  ])("%j to %j", rewritesIn(typescript));
});

describe("a run is taken as the grammar has read it", () => {
  const unbraced = ["if ($c:expr) { $s:stmt; }", "if ($c) $s;"] as const;
  test.each([
    [...unbraced, "if (a) { if (b) c(); } else d();", REFUSED],
    [...unbraced, "if (a) { c(); } else d();", "if (a) c(); else d();"],
    ["if (a) $b:block", "if (x) {} else if (a) $b", "if (a) {} else d();", "if (x) {} else if (a) {} else d();"],
    ["log();", "", "if (a) log()\n;[b].c()", "if (a) {}\n;[b].c()"],
    ["$p:pat = a()", "$p = b()", "const c = a(), { d } = a();", "const c = b(), { d } = b();"],
  ])("in TypeScript, %j to %j in %j", rewritesIn(typescript));

  const unchanged = (text: string, template: string, input: string) => rewritesIn(rust)(text, template, input, input);
  test.each([
    ["$p:pat => $e:expr,", "$p => { $e }", "macro_rules! m { ($x:ident) => { let $x = 1; } }"],
    ["let $p:pat = $e:expr else $b:block;", "let $p = $e?;", "let x = if let A(a) = b { a } else { return };"],
    ["static $n:ident", "pub static $n", "fn f(a: &'static str) {}"],
  ])("in Rust, %j to %j leaves %j", unchanged);

  test.each([
    ["unsafe { $e:expr }", "$e", "fn f() {\n unsafe {\n  a() // A\n }\n b();\n}", "fn f() {\n // A\n a();\n b();\n}"],
  ])("in Rust, %j to %j in %j", rewritesIn(rust));
});
