import { type Group, type Ident, lex, quote, type TokenStream } from "tokentree";
import { type Item, parse, token } from "tokentree/parse";
import { fault, faultOf, invisible } from "./support";

function read<Keyword extends Item["keyword"]>(keyword: Keyword, input: string | TokenStream) {
  const item = parse(input, token.item);
  expect(item.keyword).toBe(keyword);
  return item as Item & { keyword: Keyword };
}

const texts = (...parts: (Group | TokenStream | undefined)[]) => parts.map((part) => part?.toString());
const inputsOf = ({ parameters }: Item & { keyword: "fn" }) =>
  parameters.map(({ pattern, type }) => texts(pattern, type));

describe("a function", () => {
  test("has each part at its span, and prints it as it was written", () => {
    const signature = `const unsafe extern "C" fn f<T>(&'a mut self, #[a] (x, _): (T, /* y */ u8),) -> &T where T: A`;
    const item = read("fn", `#[inline] pub ${signature} { x }`);
    const parts = [item.signature, item.qualifiers, item.receiver!, ...item.parameters, item.output!, item.body!];
    const written = [
      signature,
      'const unsafe extern "C"',
      "&'a mut self",
      "#[a] (x, _): (T, /* y */ u8)",
      "&T",
      "{ x }",
    ];
    expect(parts.map(({ span }) => span.text)).toEqual(written);
    expect(parts.map((part) => String(quote`${part}`))).toEqual(written);
    expect(item.parameters[0]!.attributes.map(String)).toEqual(["#[a]"]);
  });

  test("may lack most of them", () => {
    const { signature, qualifiers, receiver, parameters, output, body } = read("fn", "fn f();");
    expect([...texts(signature, qualifiers), receiver, output, body]).toEqual([
      "fn f()",
      "",
      undefined,
      undefined,
      undefined,
    ]);
    expect(parameters).toEqual([]);
  });

  test.each(["self", "mut self", "&self", "&mut self", "&'a self", "self: Rc<Self>", "mut self: Pin<&mut Self>"])(
    "has the receiver `%s`",
    (receiver) => {
      const item = read("fn", `fn f(#[a] ${receiver}, a: u8) {}`);
      expect([String(item.receiver), inputsOf(item)]).toEqual([receiver, [["a", "u8"]]]);
    },
  );

  test.each([
    ["a", "Map<K, V>"],
    ["mut a", "impl Fn(u8, u8) -> u8 + Send"],
    ["&a", "&&u8"],
    ["self::A(a)", "self::A"],
    ["A { b: c, .. }", "<T as B>::A"],
    ["r#self_", "[u8; 1 << 2]"],
    ["rest", "..."],
  ])("has the parameter `%s: %s`", (pattern, type) => {
    const item = read("fn", `fn f(${pattern}:${type}, z: u8);`);
    expect([item.receiver, ...inputsOf(item)]).toEqual([undefined, [pattern, type], ["z", "u8"]]);
  });

  test("may end in bare dots", () => {
    expect(inputsOf(read("fn", "fn f(a: u8, ...);"))[1]).toEqual(["", "..."]);
  });

  test("is read through groups without delimiters", () => {
    const type = invisible("dyn A + B");
    const item = read("fn", quote`fn f(${invisible("&self")}, a: ${type}) -> ${type} ${invisible("{ 1 }")}`);
    expect(texts(item.receiver, item.parameters[0]!.type, item.output, item.body)).toEqual([
      "&self",
      "dyn A + B",
      "dyn A + B",
      "{ 1 }",
    ]);
  });

  test.each([
    ["a", "unexpected `)`, expected `:`", ")"],
    ["a: , b: u8", "expected type", ","],
    ["a: u8 b: u8", "expected `,`", "b"],
    [", a: u8", "expected pattern", ","],
    ["a: Vec<u8", "expected a `>` to close this `<`", "<"],
    ["&self", "`self` must be the first parameter", "&self"],
  ])("with `%s` among its parameters keeps its other parts", (parameters, message, place) => {
    const item = read("fn", `fn f(self, ${parameters}) -> u8 { 1 }`);
    for (let asked = 0; asked < 2; asked++) expect(faultOf(() => item.parameters)).toEqual([message, place]);
    expect(texts(item.receiver, item.output, item.body)).toEqual(["self", "u8", "{ 1 }"]);
  });

  test("has a fault for a receiver or a body that cannot be read", () => {
    const item = read("fn", "fn f(self: 1) $body");
    expect([faultOf(() => item.receiver), faultOf(() => item.body)]).toEqual([
      ["expected type", "1"],
      ["expected curly braces", "$"],
    ]);
  });
});

test.each([
  ["impl A {}", undefined, "A"],
  ["unsafe impl<T> a::B<T> for &[T] where T: C {}", "a::B<T>", "&[T]"],
  ["impl !Send for A {}", "!Send", "A"],
  ["impl const A for for<'a> fn(&'a u8) {}", "A", "for<'a> fn(&'a u8)"],
  ["impl <T as A>::B {}", undefined, "<T as A>::B"],
  ["impl <'a + A>::B {}", undefined, "<'a + A>::B"],
  ["impl<T: A += u8> B<T> {}", undefined, "B<T>"],
  ["impl dyn A + Send {}", undefined, "dyn A + Send"],
])("`%s` has its trait and its type", (text, ...parts) => {
  const { trait, selfType } = read("impl", text);
  expect(texts(trait, selfType)).toEqual(parts);
});

test.each([
  ["trait A<T: B>: C<T> + 'static where T: D { type E; fn f(); }", "C<T> + 'static", ["E", "f"]],
  ["trait A {}", "", []],
  ["trait A = B;", "", []],
])("`%s` has its supertraits and its items", (text, bounds, names) => {
  const { supertraits, items } = read("trait", text);
  expect([String(supertraits), items.map(({ name }) => name?.name)]).toEqual([bounds, names]);
});

test.each([
  ["trait", "#[a] pub unsafe trait A {}", "unsafe"],
  ["trait", "pub trait A {}", ""],
  ["impl", "default unsafe impl<T> A for T {}", "default unsafe"],
  ["impl", "impl A {}", ""],
] as const)("a %s has its qualifiers in `%s`", (keyword, text, qualifiers) => {
  expect(String(read(keyword, text).qualifiers)).toBe(qualifiers);
});

test.each([
  ["const", "const A: [u8; 2] = [1, 2];", "[u8; 2]", "[1, 2]"],
  ["const", "const A: Vec<u8>= f::<a, b>();", "Vec<u8>", "f::<a, b>()"],
  ["static", "static mut A: u8;", "u8", undefined],
  ["type", "type A<T>: B = Vec<T> where T: C;", "Vec<T>", "Vec<T>"],
  ["type", "type A: B;", undefined, undefined],
] as const)("a %s has its type and its value in `%s`", (keyword, text, ...parts) => {
  const { type, value } = read(keyword, text);
  expect(texts(type, value)).toEqual(parts);
});

describe("a `use`", () => {
  test.each([
    ["a", ["a a"]],
    ["a::r#type as _", ["a::type _"]],
    ["a::{self, b::{self as c, *}, {d}, e::{},}", ["a a", "a::b c", "a::b *", "a::d d"]],
    ["{self::a, super::*}", ["self::a a", "super *"]],
    ["::{a, b::*}", ["::a a", "::b *"]],
    ["$crate::a as $b", ["$crate::a $b"]],
  ])("of `%s` is flattened", (tree, expected) => {
    const { imports } = read("use", `pub use ${tree};`);
    expect(imports.map(({ absolute, path, name }) => `${absolute ? "::" : ""}${path.join("::")} ${name}`)).toEqual(
      expected,
    );
  });

  test("has a span for each import, and a fault at its place", () => {
    expect(read("use", "use a::{b as c, d::*};").imports.map(({ span }) => span.text)).toEqual(["b as c", "d::*"]);
    const faulty = read("use", "use a::{b::{c d}};");
    expect(faultOf(() => faulty.imports)).toEqual(["expected `,`", "d"]);
    expect(faultOf(() => read("use", "use a::{::b};").imports)).toEqual(["`::` can only start a whole path", "::"]);
  });
});

describe("items in items", () => {
  test("a file has inner attributes and items, macro calls among them", () => {
    const text =
      '#!/bin/run\n//! A.\n#![no_std]\n/// B.\nmod a { #![b] m!(); n! {} } mod c; extern "C" { fn d(); } extern crate e;';
    const { attributes, items } = parse(text, token.file);
    expect(attributes.map(({ path }) => String(path))).toEqual(["doc", "no_std"]);
    expect(items.map((item) => item.items?.map(({ name }) => name?.name))).toEqual([
      ["m", "n"],
      undefined,
      ["d"],
      undefined,
    ]);
    expect(parse("// Nothing.", token.file).items).toEqual([]);
    expect(
      ["", "#![a]", "fn f() {}", "1"].map((start) =>
        parse(start, (input) => [input.peek(token.file), input.rest()][0]),
      ),
    ).toEqual([true, true, true, false]);
  });

  test("a byte-order mark, CRLF and UTF-16 change nothing", () => {
    const bytes = Buffer.from("\ufeffimpl A {\r\n  fn f(a: u8) {}\r\n}\r\n", "utf16le");
    expect(parse(bytes, token.file).items[0]!.items!.map(String)).toEqual(["fn f(a: u8) {}"]);
  });

  test("a fault in them waits until they are asked for", () => {
    const item = read("impl", "impl A for B { fn f() {} 1 }");
    expect(faultOf(() => item.items)).toEqual(["expected item", "1"]);
    expect(texts(item.trait, item.selfType)).toEqual(["A", "B"]);
    expect(fault("fn f() {} #![a]", token.file)).toEqual(["an inner attribute is not allowed here", "#![a]"]);
    expect(fault("fn f() {} #[a]", token.file)).toEqual(["unexpected end of input, expected item", ""]);
  });

  test("modules and imports nest without limit", () => {
    const depth = 20_000;
    const nested = (open: string, inside: string) => open.repeat(depth) + inside + "}".repeat(depth);
    let [item] = parse(nested("mod a {", `use ${nested("{", "b")};`), token.file, { maxDepth: Infinity }).items;
    while (item?.keyword === "mod") [item] = item.items!;
    expect(item?.keyword === "use" && item.imports.map(({ path }) => path)).toEqual([["b"]]);
  });
});

test("the parts are read once, and are no enumerable fields", () => {
  const { items } = parse("fn f(a: u8) {} impl A {} trait A {} mod a {} use a; const A: u8 = 1;", token.file);
  for (const item of items)
    expect(Object.keys(item)).toEqual(["attributes", "visibility", "keyword", "name", "generics"]);
  const [fn, impl] = [read("fn", "fn f(a: u8) {}"), read("impl", "impl A {}")];
  expect(fn.parameters).toBe(fn.parameters);
  expect(impl.items).toBe(impl.items);
});

test("`keyword` and `style` narrow", () => {
  const names: Ident[] = [];
  for (const item of parse("fn f() {} struct S { a: u8 } enum E { V { b: u8 }, W(u8) }", token.file).items) {
    if (item.keyword === "fn") names.push(item.name);
    for (const variant of item.variants ?? []) {
      if (variant.style === "Named") names.push(variant.fields[0]!.name);
      // @ts-expect-error A field of a tuple has no name.
      else expect<Ident>(variant.fields[0]!.name).toBeUndefined();
    }
    // @ts-expect-error Only a function has parameters.
    if (item.keyword === "struct") expect(item.parameters).toBeUndefined();
  }
  expect(names.join()).toBe("f,b");
});

test("an edited body keeps the rest of its function", () => {
  const { visibility, signature, body } = read("fn", lex("pub fn f<T>(a: T) -> T where T: Copy { a }"));
  expect(String(quote`${visibility} ${signature} { log(); ${body} }`)).toBe(
    "pub fn f<T>(a: T) -> T where T: Copy { log(); { a } }",
  );
});
