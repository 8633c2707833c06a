import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { lex, quote } from "tokentree";
import { type Field, type Item, parse, type ParseStream, token } from "tokentree/parse";
import { runRust, testWithRustc } from "../support/compilers";
import { fault, invisible } from "./support";

const item = (text: string) => parse(text, token.item);
const outline = ({ attributes, visibility, name, type }: Field) => [
  attributes.length,
  `${visibility}`,
  name?.name,
  `${type}`,
];

function file(input: ParseStream): Item[] {
  while (input.peek("#") && input.peek("!", 1)) input.parse(token.attribute);
  const items = [];
  while (!input.isEmpty) items.push(input.parse(token.item));
  return items;
}

test("a struct with named fields", () => {
  const text = "/// Doc\n#[derive(A)]\npub(crate) struct S { #[a] #[b] pub r#type: Map<K, V>, f: fn(A) -> B, }";
  const parsed = item(text);
  expect(parsed.attributes.map(({ path }) => String(path))).toEqual(["doc", "derive"]);
  expect(parsed).toMatchObject({ keyword: "struct", style: "Named", name: { name: "S" } });
  expect([String(parsed.visibility), parsed.span.text, String(quote`${parsed}`)]).toEqual(["pub(crate)", text, text]);
  expect(parsed.fields?.map(outline)).toEqual([
    [2, "pub", "type", "Map<K, V>"],
    [0, "", "f", "fn(A) -> B"],
  ]);
  expect(parsed.fields?.[1]?.span.text).toBe("f: fn(A) -> B");
});

test("a tuple struct, where parentheses after `pub` may be the type", () => {
  const parsed = item("struct S<T>(pub (crate::A, B), pub(in a::b) T, pub(self) (), pub (T)) where T: A;");
  expect(parsed).toMatchObject({ style: "Tuple" });
  expect(parsed.fields?.map(outline)).toEqual([
    [0, "pub", undefined, "(crate::A, B)"],
    [0, "pub(in a::b)", undefined, "T"],
    [0, "pub(self)", undefined, "()"],
    [0, "pub", undefined, "(T)"],
  ]);
  expect(String(parsed.generics.whereClause)).toBe("where T: A");
});

test("a unit struct and a union", () => {
  expect(item("struct S where;")).toMatchObject({ style: "Unit", fields: [] });
  expect(item("union U { a: u8 }")).toMatchObject({
    keyword: "union",
    style: "Named",
    fields: [{ name: { name: "a" } }],
  });
});

test("an enum", () => {
  const { variants } = item("enum E { #[a] A = 1 << 2, B(u8, Map<K, V>) = f::<X, Y>(), C { c: u8 }, D = 8 >> 1, }");
  expect(
    variants?.map((v) => [v.attributes.length, v.name.name, v.style, v.fields.length, v.discriminant?.toString()]),
  ).toEqual([
    [1, "A", "Unit", 0, "1 << 2"],
    [0, "B", "Tuple", 2, "f::<X, Y>()"],
    [0, "C", "Named", 1, undefined],
    [0, "D", "Unit", 0, "8 >> 1"],
  ]);
});

describe("generics", () => {
  const SOURCE = `struct S<'a, 'b: 'a, #[cfg(all())] T: ?Sized + AsRef<[u8]>= Vec<u8>, F: Fn(u8) -> u8 = fn(u8) -> u8, const N: i8 = -1,>
    where for<'c> &'c T: Sized, 'b: 'a, { a: &'a &'b T, f: F }`;

  test("have their parameters and predicates", () => {
    const { params, predicates } = item(SOURCE).generics;
    expect(params.map((param) => [param.kind, `${param.name}`, `${param.bounds}`, param.default?.toString()])).toEqual([
      ["Lifetime", "'a", "", undefined],
      ["Lifetime", "'b", "'a", undefined],
      ["Type", "T", "?Sized + AsRef<[u8]>", "Vec<u8>"],
      ["Type", "F", "Fn(u8) -> u8", "fn(u8) -> u8"],
      ["Const", "N", "i8", "-1"],
    ]);
    expect(predicates.map(String)).toEqual(["for<'c> &'c T: Sized", "'b: 'a"]);
  });

  test("have the forms that an impl needs", () => {
    const { generics } = item(SOURCE);
    expect(String(generics.implGenerics)).toBe(
      "<'a, 'b: 'a, #[cfg(all())] T: ?Sized + AsRef<[u8]>, F: Fn(u8) -> u8, const N: i8>",
    );
    expect(String(generics.typeGenerics)).toBe("<'a, 'b, T, F, N>");
    expect(String(generics.whereClauseWith([quote`F: Copy`]))).toBe("where for<'c> &'c T: Sized, 'b: 'a, F: Copy");
    expect(String(quote`${item("struct S<T = u8>(T);").generics}`)).toBe("<T = u8>");
  });

  test.each(["struct S;", "struct S<>;"])("are nothing in `%s`", (text) => {
    const { implGenerics, typeGenerics, whereClause } = item(text).generics;
    expect([implGenerics, typeGenerics, whereClause].map(String)).toEqual(["", "", ""]);
  });

  testWithRustc("make an impl that compiles", () => {
    const parsed = item(SOURCE);
    const { implGenerics, typeGenerics, whereClause } = parsed.generics;
    const program = quote`
      ${parsed}
      impl ${implGenerics} ${parsed.name} ${typeGenerics} ${whereClause} { const VALUE: i8 = N; }
      fn main() { print!("{}", <S>::VALUE); }
    `;
    expect(runRust(String(program))).toBe("-1");
  });
});

test.each([
  ["fn", "f", `pub const async unsafe extern "C" fn f<T>(t: T) -> A<{ 1 }> where T: B<{ 2 }> { }`],
  ["fn", "f", "fn f() -> ! { }"],
  ["fn", "f", "default fn f() -> ty! { } { }"],
  ["fn", "f", "fn f(&self);"],
  ["const", "A", "const A: S = S { a: 1 };"],
  ["const", "_", "const _: () = { };"],
  ["const", "default", "const default: u8 = 1;"],
  ["static", "A", "static mut A: bool = 1 < 2;"],
  ["static", "A", "safe static A: u8;"],
  ["type", "A", "type A<T>: B where T: C = D<T> where T: E;"],
  ["trait", "A", "unsafe auto trait A<T = u8>: B + 'static where Self: C { }"],
  ["trait", "A", "trait A = B + C;"],
  ["impl", undefined, "unsafe impl<T: ~const A> const B<{ 1 }> for T { }"],
  ["impl", undefined, "impl !Send for ! { }"],
  ["impl", undefined, "impl <A as B>::C { }"],
  ["impl", undefined, "impl dyn A + Send { }"],
  ["mod", "a", "mod a;"],
  ["mod", "a", "#[cfg(test)] mod a { }"],
  ["use", undefined, "pub use ::a::{b, c};"],
  ["use", undefined, "use a::b as _;"],
  ["extern", "a", "extern crate a as b;"],
  ["extern", undefined, `unsafe extern "C" { }`],
  ["macro_rules", "a", "macro_rules! a { }"],
  ["macro_rules", "a", "macro_rules! a ( );"],
  ["macro", "a", "pub macro a($b:expr) { }"],
  [undefined, "b", "a::b! { }"],
  [undefined, "union", "union![];"],
])("finds keyword %s, name %s and the end of `%s`", (keyword, name, text) => {
  const items = parse(`${text} ${text}`, file);
  expect(items.map((found) => [found.keyword, found.name?.name, String(found)])).toEqual([
    [keyword, name, text],
    [keyword, name, text],
  ]);
});

test("can be peeked", () => {
  const texts = ["#[a] pub unsafe fn f() {}", "a!();", "#[a] let b;", "union = 1", "unsafe { }", ""];
  const peeks = texts.map((text) => parse(text, (input) => [input.peek(token.item), input.rest()])[0]);
  expect(peeks).toEqual([true, true, false, false, false, false]);
});

test.each([
  ["#[a] pub let b;", "expected item", "let"],
  ["#[a]", "unexpected end of input, expected item", ""],
  ["#![a] struct S;", "an inner attribute is not allowed here", "#![a]"],
  ["struct { }", "expected identifier", "{ }"],
  ["struct S = 1;", "expected curly braces or `;`", "="],
  ["struct S(u8) { }", "expected `;`", "{ }"],
  ["struct S { a u8 }", "expected `:`", "u8"],
  ["struct S { a: u8 b: u8 }", "expected `,`", "b"],
  ["struct S { a: }", "unexpected `}`, expected type", "}"],
  ["struct S<T U>;", "expected `,` or `>`", "U"],
  ["struct S<1>;", "expected one of: lifetime, `const`, identifier", "1"],
  ["struct S<T> where T { }", "expected `:`", "{ }"],
  ["union U(u8);", "expected curly braces", "(u8)"],
  ["enum E { A B }", "expected `,`", "B"],
  ["const A: u8 = 1 struct B;", "expected `;`", "struct"],
  ["use a::b fn f() {}", "expected `;`", "fn"],
  ["fn f() fn g() {}", "expected curly braces or `;`", "fn"],
])("refuses `%s`", (text, message, underlined) => {
  expect(fault(text, token.item)).toEqual([message, underlined]);
});

// The whole of `compiler` and `library` takes too long for a test; the benchmark reads any folder.
const CORE = join(process.env["RUST_SRC"] ?? "", "library/core/src");
(process.env["RUST_SRC"] && existsSync(CORE) ? test : test.skip)("reads Rust's core library, given RUST_SRC", () => {
  const names = readdirSync(CORE, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".rs"));
  const items = names.flatMap((name) => parse(lex(readFileSync(join(CORE, name)), { name }), file));
  expect(items.find(({ name, keyword }) => keyword === "enum" && name.name === "Option")?.variants).toHaveLength(2);
});

test("`None` groups are seen through in a visibility and in generic parameters", () => {
  const text = quote`pub(${invisible("crate")}) struct A<${invisible("T: Ord = u8")}, U = ${invisible("Vec<u8>")}>;`;
  const { visibility, generics } = parse(text, token.item);
  expect([visibility, generics.implGenerics].map(String)).toEqual(["pub(crate)", "<T: Ord, U>"]);
});

test.each(["struct A;", "mod a;", "impl A {}"])("the absent generics of `%s` have a place", (text) => {
  expect(parse(text, token.item).generics.span.source.text).toBe(text);
});
