import { Group, lex, operand, quote, TokenError } from "tokentree";
import { css, graphql, sql } from "tokentree/dialects";
import { pattern } from "tokentree/match";
import { parse, token } from "tokentree/parse";
import { typescript } from "tokentree/typescript";
import { typeErrors } from "../support/compilers";
import { found, rewritten, textsOf } from "./support";

test.each([
  ["Option<$t:ty>", "Option<Vec<u8>>", { t: "Vec<u8>" }],
  ["Map<$k:ty, $v:ty>", "Map<A, B,>", { k: "A", v: "B" }],
  ["$a:expr + $b:expr", "1 + 2 + 3", { a: "1 + 2", b: "3" }],
  ["$a:expr * $b:expr", "1 + 2 * 3", undefined],
  ["$a:ident = $b:tt", "a == b", undefined],
  ["$a:ident $(: $t:ty)?", "a", { a: "a", t: undefined }],
  ["$($($a:ident)+);*", "a b; c", { a: [["a", "b"], ["c"]] }],
  ["$($x:expr,)*", "a, b", { x: ["a", "b"] }],
  ["f($x:expr)", "f(/* c */ a,)", { x: "a" }],
  ["($x:expr)", "(a,)", undefined],
  ["($x:expr,)", "(a)", undefined],
  ["($a:expr, $b:expr)", "(a, b,)", { a: "a", b: "b" }],
  ["$a:expr == $a", "x.y == x .y", { a: "x.y" }],
  ["$a:expr == $a", "x.y == x.z", undefined],
  ["f($a:any, $_:any) $a", "f(x, y, z) x, y", { a: "x, y" }],
  ["$p:path::$n:ident", "a::b::c", { p: "a::b", n: "c" }],
  ["if $c:expr $b:block;", "if a == b { c };", { c: "a == b", b: "{ c }" }],
  ["$a:any => $b:any", "x y => z => w", { a: "x y", b: "z => w" }],
  ["$v:vis struct $n:ident { $f:ident: u8 }", "/// d\npub struct S { /// e\n a: u8 }", { v: "pub", n: "S", f: "a" }],
  ['$$ $x:ident "$y:ident" $z 16', '$a "$y:ident" $z 0x10', { x: "a" }],
  ["$a: expr, $b : ty, $c:expr_2021", "1 + 2, u8, 3", { a: "1 + 2", b: "u8", c: "3" }],
  ["$a:ident, $a: ty", "x, x: ty", { a: "x" }],
  ["$($p:pat_param)|+", "A | B(C | D)", { p: ["A", "B(C | D)"] }],
  ["$__proto__:ident", "a", JSON.parse('{ "__proto__": "a" }')],
])("%j against %j", (text, input, captures) => {
  expect(textsOf(pattern(text as string).match(input as string))).toEqual(captures);
});

test("`None` groups are seen through, and an operand is read as it prints", () => {
  const product = pattern("$a:expr * $b:expr");
  expect(textsOf(product.match(quote`${operand(lex("x + y"))} * z`))).toEqual({ a: "(x + y)", b: "z" });
  expect(textsOf(product.match(quote`${new Group("None", lex("x *"))} z`))).toEqual({ a: "x", b: "z" });
});

test("a captured expression has its own tokens, and is spliced as an operand", () => {
  const { x } = pattern("f($x:expr)").match("f(a + b)")!;
  expect([x.equals(lex("a + b")), x.span.text, String(quote`${x} * 2 + g(${x})`)]).toEqual([
    true,
    "a + b",
    "(a + b) * 2 + g(a + b)",
  ]);
});

describe("as a parser", () => {
  const list = pattern("$name:ident: $($values:str),+");

  test("it takes its tokens from the front", () => {
    expect(textsOf(parse('a: "x", "y",', list))).toEqual({ name: "a", values: ['"x"', '"y"'] });
    const entries = parse('a: "x"; b: "y", "z"', (input) => input.terminated(list, ";"));
    expect(entries.map(({ values }) => values.length)).toEqual([1, 2]);
    expect(parse('a: "x", 5', (input) => [input.parse(list), input.parse(","), input.parse(token.int)].length)).toBe(3);
  });

  test.each([
    ["$name:ident: $($values:str),+", 'a: "x", 5', "expected string literal", "5"],
    ["$name:ident = $e:expr", "a = 1 + ;", "expected expression", ";"],
    ["f($a:ident $(, $b:ident)?)", "f(a b)", "expected `,` or `)`", "b"],
    ["$(pub)? $(const)? fn", "struct", "expected one of: `pub`, `const`, `fn`", "struct"],
  ])("%j says what %j lacks", (text, input, message, underlined) => {
    expect(() => parse(input, pattern(text))).toThrow(
      expect.objectContaining({
        diagnostics: [expect.objectContaining({ message, span: expect.objectContaining({ text: underlined }) })],
      }),
    );
  });
});

test.each([
  [
    "$x:expr.unwrap()",
    "1 + a.b().unwrap(); c.unwrap().unwrap()",
    ["a.b().unwrap()", "c.unwrap().unwrap()", "c.unwrap()"],
  ],
  ["f($x:expr)", "fn f(x: u8) { o.f(1); a::f(2); f(f(3)) }", ["f(f(3))", "f(3)"]],
  ["$a:expr + $b:expr", "fn f<T: A + B>() { a + b * c + d; x += 1 }", ["a + b * c + d", "a + b * c"]],
  ["&$x:expr", "x = a && &&b;", ["&&b", "&b"]],
  ["$x:expr.f()", "m!(a => b.f()); macro_rules! n { ($c:expr) => { $c.f() } }", ["b.f()", "$c.f()"]],
  ["Option<$t:ty>", "type A = Option<Option<u8>>;", ["Option<Option<u8>>", "Option<u8>"]],
  ["let $p:pat = $x:expr.f();", "let a = 1 + b.f(); let c = d.f();", ["let c = d.f();"]],
  ["= $x:literal", "a == 1; b += 2; c = 3", ["= 3"]],
  ["$i:item", "/// d\npub fn f() { struct S; }", ["pub fn f() { struct S; }", "struct S;"]],
  ["$t:ty", "type A = &B<u8>;", ["&B<u8>", "B<u8>", "u8"]],
  [
    "if $c:expr $b:block",
    "if let A = b {} if let A = b && c {} if match d {} {} if unsafe { e } {}",
    ["if match d {} {}", "if unsafe { e } {}"],
  ],
  ["&$t:ty", "fn f(a: &&u8) { a & b; }", ["&&u8", "&u8"]],
  ["&str", "fn f(a: &str) { g(&str, a & str) }", ["&str", "&str"]],
  ["f($x:expr);", "fn g() { f(1); let a = f(2); #[cfg(b)] f(3); 1 + f(4); }", ["f(1);", "f(3);"]],
  ["$s:str", '/// a\nconst A: &str = "b";', ['"b"']],
  ["#[doc = $s:str]", "/// a\nfn f() {}", ["/// a"]],
])("%j finds in %j", (text, input, matches) => {
  expect(found(text, input)).toEqual(matches);
});

test.each([
  [typescript, "log($($a:expr),*)", "log(1, `${log()}`); o.log(2)", ["log(1, `${log()}`)", "log()"]],
  [typescript, "$($s:str).hide($el)", "$('a').hide($el); $('b').hide(el)", ["$('a').hide($el)"]],
  [typescript, "const $p:pat: $t:ty", "const { a }: A | B = c", ["const { a }: A | B"]],
  [typescript, "$t:ty[]", "let a: A | B[], b: keyof C[], c = [] as [D][]", ["B[]", "C[]", "[D][]"]],
  [typescript, "$t:ty | null", "let a: A | B | null, b: () => C | null, c: D | null[]", ["A | B | null", "C | null"]],
  [typescript, "$t:ty & C", "let a: A | B & C, b: A & B | B & C", ["B & C", "B & C"]],
  [typescript, "Array<$t:ty>", "let a: Array<B> = c.Array<D>", ["Array<B>"]],
  [typescript, "$e:expr;", "a\nb; if (c) { d } else {}", ["a", "b;", "d"]],
  [
    sql,
    "select $c:any from $t:ident",
    "SELECT a, b FROM t; select $1 from u",
    ["SELECT a, b FROM t", "select $1 from u"],
  ],
  [css, "color: $v:any;", "a { color: #fff; background-color: red; }", ["color: #fff;"]],
  [graphql, "user(id: $$$v:ident)", "query { user(id: $id) { a } }", ["user(id: $id)"]],
])("a search in another dialect, number %#", (dialect, text, input, matches) => {
  expect(found(text, input, dialect)).toEqual(matches);
  expect(pattern(text).findAll(dialect.lex(input))).toHaveLength(matches.length);
});

test("JSX is searched", () => {
  const file = typescript.lex("x = <a>\n  <b c={f(1)}>t {u}</b>\n</a>", { name: "a.tsx" });
  const spans = ["<b c={$v:expr}>$children:any</b>", "f($x:expr)"].map(
    (text) => pattern(text).findAll(file)[0]?.span.text,
  );
  expect(spans).toEqual(["<b c={f(1)}>t {u}</b>", "f(1)"]);
  expect(pattern("$(c={$_:expr})+").findAll(file)[0]?.span.text).toBe("c={f(1)}");
});

test("a statement that cannot be read does not change what the groups of the others are", () => {
  expect(found("f($x:expr)", "odd odd; enum E { f(A) } fn g() { f(1) }")).toEqual(["f(1)"]);
  expect(found("f($x:expr)", "odd odd; interface I { f(a) } export const b = [f(1)]", typescript)).toEqual(["f(1)"]);
  const branches = "if (a) b; else { f(1) } do c; while (f(2));";
  expect(found("f($x:expr)", branches, typescript)).toEqual(["f(1)", "f(2)"]);
});

test("`inside` and `outside` go by the matches around a match", () => {
  const source = "fn a() { x.f().f(); } #[test] fn b() { if c { y.f(); } }";
  expect(found("$_:expr.f()", source, undefined, { inside: pattern("#[test] $_:item") })).toEqual(["y.f()"]);
  expect(found("$_:expr.f()", source, undefined, { outside: "$_:expr.f()" })).toEqual(["x.f().f()", "y.f()"]);
});

test.each([
  ["$x:exp", "unknown fragment `exp`", "exp", "did you mean `expr`?"],
  ["$x:expr $x:ident", "`$x` is bound twice", "$x:ident", "write just `$x`"],
  ["$($x:any)*", "this repetition can match nothing, and so would never end", "$($x:any)", "give it a separator"],
  ["$($x:ident)", "expected `*`, `+` or `?` after this repetition", "$($x:ident)", "`$( … )*`"],
  ["$($a:ident),?", "a repetition with `?` takes no separator", ",", "`$(, … )?`"],
  ["$_ a", "`$_` needs a fragment", "$_", "`$_:tt`"],
  ["$($a:ident)* $a", "`$a` is used outside the repetition that binds it", "$a", "inside"],
  ["$a:ident f($b:expr", "unclosed delimiter `(`", "(", ""],
  ["$($a:ident)*→$a", "`$a` is still repeating here", "$a", "`$($a)*`"],
  ["$a:ident→$($a)*", "nothing in this repetition repeats at this depth", "$($a)", "take away"],
  ["$name:ident→$nam", "the pattern binds no `$nam`", "$nam", "`$name`"],
  ["$a:ident→$a:ident", "a template takes no fragments", "$a:ident", "just `$a`"],
  ["$($a:ident)* ; $($b:ident)*→$($a $b)*", "`$a` repeats 2 times here, but `$b` 1 times", "x y ; z", "of its own"],
])("%j is malformed", (written, message, underlined, help) => {
  const [text, template = ""] = written.split("→");
  let error: unknown;
  try {
    rewritten(text!, template, "x y ; z");
  } catch (thrown) {
    error = thrown;
  }
  const [fault] = (error as TokenError).diagnostics;
  expect([fault!.message, fault!.span.text, fault!.help ?? ""]).toEqual([
    message,
    underlined,
    expect.stringContaining(help),
  ]);
});

test("a fragment that the dialect lacks is named", () => {
  expect(() => pattern("$x:lifetime", { dialect: typescript })).toThrow("TypeScript has no fragment `lifetime`");
});

describe("a name that is used again", () => {
  test.each([
    ["$($a:any $b:any $a ,)+", "a + b", [{ a: [""], b: ["a + b"] }]],
    ["$($a:any $a)+", "a + b", []],
    ["$($a:any $a)+", "x x y y", [{ a: ["x", "y"] }]],
    ["f($($a:any $a ,)*)", "f(x x, y y)", [{ a: ["x", "y"] }]],
    ["f($($a:any $a),*)", "f(, x x)", [{ a: ["", "x"] }]],
    ["f($([$($a:any $a)+])*)", "f([x x] [y y z z])", [{ a: [["x"], ["y", "z"]] }]],
  ])("does not keep %j turning on the spot in %j", (text, input, expected) => {
    expect(
      pattern(text)
        .findAll(input)
        .map(({ captures }) => textsOf(captures)),
    ).toEqual(expected);
  });

  test("gives one match where it can be bound in several ways", () => {
    expect(found("f($a:any $b:any $a)", "f(x 1 x)")).toEqual(["f(x 1 x)"]);
  });
});

describe("no pattern takes exponential or quadratic time", () => {
  const words = "a ".repeat(20_000);
  const sum = `x = ${"a + ".repeat(20_000)}a`;

  test.each([
    ["$($($_:ident)+)+ b", `${words} 1 b`, 0],
    ["$_:any a $_:any a $_:any a $_:any 1 b", `b ${words}`, 0],
    ["$($_:tt $(a)?)* 1", words, 0],
    ["$a:expr + $b:expr", sum, 20_000],
    ["$a:expr + 1", sum, 0],
    ["+ $e:expr;", sum, 0],
    ["$t:ty;", sum, 0],
    ["g()", `${"(g()) + ".repeat(20_000)}1;`, 20_000],
  ])("%j", (text, input, count) => {
    expect(pattern(text).findAll(input)).toHaveLength(count);
  });

  test("a long union", () => {
    expect(found("$t:ty | null", `let a: ${"A | ".repeat(20_000)}null`, typescript)).toHaveLength(1);
  });

  test("too many ways to compare names end in a fault", () => {
    expect(() => pattern("$a:any $b:any $c:any $d:any 1 $a $b $c $d").match(words)).toThrow(TokenError);
  });
});

test("the compiler infers the captures from the text", () => {
  const program = `
    import type { Group, Ident, Literal, LiteralOf, TokenStream, TokenTree } from "tokentree";
    import { type Captures, pattern } from "tokentree/match";
    import { parse } from "tokentree/parse";
    type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
    const is = <Text extends string, Wanted>(same: Same<Captures<Text>, Readonly<Wanted>>) => same;
    is<"$a:ident $b:literal $c:tt $d:block $_:expr", { a: Ident; b: Literal; c: TokenTree; d: Group }>(true);
    is<"$a: ident, $b : pat_param, $c: u8", { a: Ident; b: TokenStream }>(true);
    is<"$x:expr.f($($y:str),*) == $x", { x: TokenStream; y: LiteralOf<"Str">[] }>(true);
    is<"$($k:ident $(= ($($v:ty)::+))?) and *", { k: Ident[]; v: (TokenStream[] | undefined)[] }>(true);
    is<'$$a:ident $el ")$b:ident" $($c:ident).hide()', { c: Ident }>(true);
    is<"${"some_long_name(1, 2) + ".repeat(30)}$z:any", { z: TokenStream }>(true);
    const { name, values } = parse("", pattern("$name:ident: $($values:str),+"));
    const texts: string[] = [name.name, ...values.map(({ value }) => value)];
    // @ts-expect-error There is no such capture.
    pattern("$a:ident").match("")?.b;
    pattern(texts.join()).match("")?.["any"];`;
  expect(typeErrors({ "captures.ts": program })).toEqual([]);
});
