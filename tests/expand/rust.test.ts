import { Group, lex, quote, TokenError, type TokenStream } from "tokentree";
import { expand, type ExpandOptions } from "tokentree/expand";
import { lex as lexTypeScript } from "tokentree/typescript";
import { failureOf, lines } from "./support";

const OPTIONS: ExpandOptions = {
  name: "lib.rs",
  macros: {
    id: (input) => input,
    two: () => quote`1 + 1`,
    "my::three": async () => quote`3`,
    hidden: () => new Group("None", quote`1 + 1`),
    block: () => lex("if a {\n    b\n}"),
  },
  attributes: {
    keep: (_, item) => item,
    tag: (args, item) => quote`const A: &str = ${String(args)}; ${item}`,
  },
  derives: {
    Plain: (item) => quote`impl Plain for ${item.name} {}`,
    Named: { attributes: ["named"], expand: (item) => quote`const N: usize = ${item.attributes.length};` },
  },
};
const expanded = async (text: string) => (await expand(text, OPTIONS)).code;

test.each([
  '// two!()\nlet s = "two!()"; /* two!() */\n/// two!()\nx',
  "macro_rules! m { () => { two!() } }",
  "macro m() { two!() }",
  "other::two!(); three!(); two != (1); two(); x.two!(); toString!(); __proto__!()",
  "\ufeff#!/bin/x\r\n#![keep]\n#[other::keep] #[derive(Debug)] struct  S ;",
])("%j stays as it is", async (text) => {
  expect(await expanded(text)).toBe(text);
});

test.each([
  ["f(two!(), two![], two!{})", "f(1 + 1, 1 + 1, 1 + 1)"],
  ['impl A { fn f() { println!("{}", [two!()]); } }', 'impl A { fn f() { println!("{}", [1 + 1]); } }'],
  ["x = id!(id!(two!()) * my::three!());", "x = (1 + 1) * 3;"],
  ["return ::my::three!()", "return 3"],
  ["x = two!() * 3 - two!() + hidden!().abs();", "x = (1 + 1) * 3 - (1 + 1) + (1 + 1).abs();"],
  ["x = -id!(a.b(c)[0]?) == id!(-1) as id!(Vec<&'a u8>);", "x = -a.b(c)[0]? == (-1) as Vec<&'a u8>;"],
  ["x += two!(); f(|| two!(), S { a: two!() })", "x += 1 + 1; f(|| (1 + 1), S { a: 1 + 1 })"],
  ["fn f() -> id!(&'a T) { 0..two!() }", "fn f() -> &'a T { 0..(1 + 1) }"],
  ["x = if a { 1 } else { 2 } * two!();", "x = if a { 1 } else { 2 } * (1 + 1);"],
  ["x = id!(s.f)() + (1 as id!(usize) < 2);", "x = (s.f)() + (1 as (usize) < 2);"],
  ["let id!(A(x) | B(x)) = y; if let true = id!(a || b) {}", "let (A(x) | B(x)) = y; if let true = (a || b) {}"],
  ["x = a-id!(-)id!(b);", "x = a-(-)b;"],
  ['x = &id!(&y); let id!(a)=id!(r"s");', 'x = &(&y); let a=r"s";'],
  ["f(id!(a // note\n));", "f(a // note\n);"],
])("the operands of %j keep their precedence", async (text, expected) => {
  expect(await expanded(text)).toBe(expected);
});

test.each([
  ["id!(struct A {});", "struct A {}"],
  ["id!(struct A;); id!(); id!(const B: u8 = 1);", "struct A;  const B: u8 = 1;"],
  ["mod m { #[cfg(x)] id!(other! {}); }", "mod m { #[cfg(x)] other! {} }"],
  ["fn f() { id!(pub(crate) unsafe fn g() {}); }", "fn f() { pub(crate) unsafe fn g() {} }"],
  ["fn f() { id!(let a = S {}); id!(unsafe { g() }); }", "fn f() { let a = S {}; unsafe { g() }; }"],
  ["fn f() { id! { g() } h() }", "fn f() { g(); h() }"],
])("%j has just the semicolons that it needs", async (text, expected) => {
  expect(await expanded(text)).toBe(expected);
});

test.each([
  ["#[cfg(x)] /** doc */ #[a = two!()] id!(); f();", " f();"],
  ["#[cfg(x)] #[a] id!(f(); if a {} else {} g());", "#[cfg(x)] #[a] f(); #[cfg(x)] if a {} else {} #[cfg(x)] g();"],
  ["#[cfg(x)]\n#[derive(Plain)]\nstruct S;", "#[cfg(x)]\nstruct S;\n\n#[cfg(x)]\nimpl Plain for S {}"],
  ["#[cfg(x)] #[tag] struct S;", '#[cfg(x)]\nconst A: &str = ""; #[cfg(x)] struct S;'],
])("the attributes of %j govern all of its expansion, and nothing else", async (text, expected) => {
  expect(await expanded(text)).toBe(expected);
});

test("an expansion is indented to its place, with the file's line endings", async () => {
  expect(await expanded("fn f() {\r\n\tblock!()\r\n}\n")).toBe("fn f() {\r\n\tif a {\r\n\t    b\r\n\t}\r\n}\n");
});

test("bytes are read in their encoding, and a UTF-8 mark stays", async () => {
  expect((await expand(Buffer.from("\ufefftwo!()"), OPTIONS)).code).toBe("\ufeff1 + 1");
  expect((await expand(Buffer.from("\ufefftwo!()", "utf16le"), OPTIONS)).code).toBe("1 + 1");
});

describe("an attribute macro", () => {
  test.each([
    ["#[tag(a, b)] fn f() {} fn g() {}", 'const A: &str = "a, b"; fn f() {} fn g() {}'],
    ["#[tag {a}] #[tag] struct S;", 'const A: &str = "a"; const A: &str = ""; struct S;'],
    [
      "impl S {\n  /// Doc.\n  #[keep]\n  #[inline] // why\n  fn f() {\n    two!()\n  }\n}",
      "impl S {\n  /// Doc.\n  #[inline] // why\n  fn f() {\n    1 + 1\n  }\n}",
    ],
  ])("replaces its item in %j", async (text, expected) => {
    expect(await expanded(text)).toBe(expected);
  });

  test("has empty arguments with a place, when none are written", async () => {
    const attributes = { needs: (args: TokenStream) => Promise.reject(new TokenError("no", args)) };
    expect((await failureOf("\n#[needs] fn f() {}", { attributes })).message).toBe("<input>:2:8: no");
  });
});

describe("a derive", () => {
  test("leaves the other names, and takes its helper attributes away", async () => {
    const text = lines(
      "mod m {",
      "    #[derive(Debug, Named, Clone, Plain)]",
      "    #[named(x)] // stays",
      "    enum E {",
      "        #[named]",
      "        A(#[named(y)] #[other] [u8; two!()]),",
      "    }",
      "}",
    );
    expect(await expanded(text)).toBe(
      lines(
        "mod m {",
        "    #[derive(Debug, Clone)]",
        "    // stays",
        "    enum E {",
        "        A(#[other] [u8; 1 + 1]),",
        "    }",
        "",
        "    const N: usize = 2;",
        "",
        "    impl Plain for E {}",
        "}",
      ),
    );
  });

  test("leaves no empty list", async () => {
    expect(await expanded("#[derive(Plain,)]\n#[keep] struct S;")).toBe("struct S;\n\nimpl Plain for S {}");
  });
});

test("output in the other dialect is respelled", async () => {
  expect((await expand("m!()", { macros: { m: () => lexTypeScript("f('a')") } })).code).toBe('f("a")');
});

test("macros run in the order of the text, and are told where", async () => {
  const seen: string[] = [];
  const m = async (input: TokenStream, { span, dialect }: { span: { text: string }; dialect: string }) => {
    seen.push(`${dialect} ${span.text}`);
    return input;
  };
  await expand("m!(m![1]); { m! { 2 } }", { macros: { m } });
  expect(seen).toEqual(["rust m!(m![1])", "rust m![1]", "rust m! { 2 }"]);
});
