import { lex, quote, TokenError } from "tokentree";
import { type DeriveFunction, expand, type Macros } from "tokentree/expand";
import { type Field, parse, token } from "tokentree/parse";
import { runRust, testWithRustc } from "../support/compilers";
import { failureOf, lines } from "./support";

const nothing = () => [];
const tags: DeriveFunction = (item) => {
  const found = item.fields!.flatMap(({ attributes }) => attributes.filter(({ path }) => path.is("tag")));
  if (found.length > 1) throw new TokenError("two tags", found[1]!.span);
  return quote`const TAG: &str = ${found.map(({ tokens }) => String(tokens)).join()};`;
};
const OPTIONS: Macros = {
  macros: { two: () => quote`2`, id: (input) => input },
  attributes: { keep: (_, item) => item },
  derives: {
    Schema: { attributes: ["serde", "repr", "tag"], expand: nothing },
    Tags: { attributes: ["tag"], expand: tags },
    Unit: () => quote`struct U;`,
  },
};
const expanded = async (text: string) => (await expand(text, OPTIONS)).code;

test.each([
  ["#[derive(Schema, Serialize)] struct S(#[serde(skip)] u8);", "#[derive(Serialize)] struct S(#[serde(skip)] u8);"],
  ["#[derive(Schema, Debug)] #[repr(C)] struct S(#[serde(skip)] u8);", "#[derive(Debug)] #[repr(C)] struct S(u8);"],
  [
    "#[derive(Schema)] #[cfg_attr(a, derive(serde::Serialize))] struct S(#[serde(skip)] u8);",
    "#[cfg_attr(a, derive(serde::Serialize))] struct S(#[cfg_attr(a, serde(skip))] u8);",
  ],
  [
    "#[derive(Schema)] #[cfg_attr(a, derive(Serialize), serde(x))] struct S;",
    "#[cfg_attr(a, derive(Serialize), serde(x))] struct S;",
  ],
  ["#[derive(Schema)] #[cfg_attr(a, tag, must_use, tag(b))] struct S;", "#[cfg_attr(a, must_use)] struct S;"],
  ["#[derive(Schema)] struct S(other!(#[tag] u8));", "struct S(other!(#[tag] u8));"],
  ["#[derive(Schema)] #[keep] struct S(#[tag] u8);", "struct S(u8);"],
])("the helpers of %j stay only where they are still needed", async (text, expected) => {
  expect(await expanded(text)).toBe(expected);
});

describe("in a cfg_attr", () => {
  test.each([
    ["#[cfg_attr(a, derive(Unit, Eq))]\nstruct S;", "#[cfg_attr(a, derive(Eq))]\nstruct S;\n\n#[cfg(a)]\nstruct U;"],
    ["#[cfg(a)]\n#[cfg_attr(a, derive(Unit))]\nstruct S;", "#[cfg(a)]\nstruct S;\n\n#[cfg(a)]\nstruct U;"],
    ["#[cfg_attr(a, keep)]\nfn f() {}", "#[cfg(a)]\nfn f() {}\n\n#[cfg(not(a))]\nfn f() {}"],
    [
      "#[cfg_attr(a, cfg(b), inline)] id!(fn f() {} fn g() {});",
      "#[cfg_attr(a, cfg(b), inline)] fn f() {} #[cfg_attr(a, cfg(b))] fn g() {}",
    ],
    [
      "#[derive(Tags)]\nstruct S(#[cfg_attr(a, tag(x))] u8);",
      lines(
        "struct S(u8);",
        "",
        "#[cfg(a)]",
        'const TAG: &str = "(x)";',
        "",
        "#[cfg(not(a))]",
        'const TAG: &str = "";',
      ),
    ],
    ["#[derive(Tags)] #[cfg_attr(a, tag)] struct S(u8);", 'struct S(u8);\n\nconst TAG: &str = "";'],
  ])("%j takes effect under the condition", async (text, expected) => {
    expect(await expanded(text)).toBe(expected);
  });

  test("a fault of some configurations is left to the compiler, and one of all is reported", async () => {
    const code = await expanded("#[derive(Tags)] struct S(#[cfg_attr(unix, tag(a))] #[cfg_attr(windows, tag(b))] u8);");
    expect(code).toMatch(/#\[cfg\(all\(unix, windows\)\)\]\n\S*compile_error!.*two tags/);
    const always = "#[derive(Tags)] struct S(#[tag] #[tag] #[cfg_attr(a, tag)] u8);";
    expect((await failureOf(always, OPTIONS)).diagnostics.map(({ message }) => message)).toEqual(["two tags"]);
  });

  test("eight different conditions are allowed", async () => {
    const item = (length: number) =>
      `#[derive(Schema)] struct S(${Array.from({ length }, (_, index) => `#[cfg_attr(c${index}, tag)] u8`).join()});`;
    expect(await expanded(item(8))).not.toContain("tag");
    expect((await failureOf(item(9), OPTIONS)).message).toContain("more than 8 different conditions");
  });
});

test.each([
  "flags! { #[derive(Unit)] struct Bits: u8 {} }",
  "a::b!([{ #[keep] x => 1, #[keep = 1] fn f() {} #[derive(Unit)] struct S { #(#fields),* } }]);",
  "#[other(#[derive(Unit)] x)] fn f() {}",
  "stringify!(two!()); quote::quote! { #[derive(Unit)] struct S; [two!()] }",
])("%j is another macro's business", async (text) => {
  expect(await expanded(text)).toBe(text);
});

test("a foreign macro's odd tokens hide nothing else, and a negation is no macro", async () => {
  expect(await expanded("other! { #[keep] a = two!(); id!(#[keep] b); #[keep] fn f() {} }")).toBe(
    "other! { #[keep] a = 2; (#[keep] b); fn f() {} }",
  );
  expect((await failureOf("fn f() { if !{ #[keep] a } {} }", OPTIONS)).diagnostics[0]!.code).toBe(
    "misplaced-attribute",
  );
});

test("an attribute macro may stand before a closure", async () => {
  expect(await expanded("fn f() { g(#[keep] move |a, b| a + two!(), 1) }")).toBe("fn f() { g(move |a, b| a + 2, 1) }");
});

test("no derive sees what another did to its item", async () => {
  const derives: Macros["derives"] = {
    Reverse: (item) => ((item.fields as Field[]).reverse(), []),
    First: (item) => quote`struct ${item.fields![0]!.name};`,
  };
  expect((await expand("#[derive(Reverse, First)] struct S { a: A, b: B }", { derives })).code).toContain("struct a;");
});

test("the generics of an impl have only the compiler's own attributes", () => {
  const text = "struct S<#[tag(x)] 'a, #[cfg(a)] #[tag] T: Eq = u8, #[cfg_attr(b, tag, allow(c))] const N: u8>;";
  expect(String(parse(text, token.item).generics.implGenerics)).toBe(
    "<'a, #[cfg(a)] T: Eq, #[cfg_attr(b, allow(c))] const N: u8>",
  );
});

test("`cfg` gives the conditions of a field or a variant", () => {
  const text = "enum E { /** Doc. */ #[cfg(a)] #[tag] #[cfg_attr(b, tag, cfg(c))] A { #[cfg(d)] x: u8, y: u8 } }";
  const [variant] = parse(text, token.item).variants!;
  expect([variant!, ...variant!.fields].map(({ cfg }) => String(cfg))).toEqual([
    "#[cfg(a)] #[cfg_attr(b, cfg(c))]",
    "#[cfg(d)]",
    "",
  ]);
});

testWithRustc("derived code compiles whichever fields, variants and parameters exist", async () => {
  const Show: DeriveFunction = ({ name, generics, fields, variants }) => {
    const shown = fields?.map((field, index) => quote`${field.cfg} print!("{:?} ", self.${field.name ?? index});`);
    const arms = variants?.map(
      (variant) => quote`${variant.cfg} Self::${variant.name} => print!(${variant.name.name}),`,
    );
    const body = shown ?? quote`match self { ${arms} }`;
    return quote`impl ${generics.implGenerics} ${name}${generics.typeGenerics} { fn show(&self) { ${body} } }`;
  };
  const program = lex(`
    #[derive(Show)] struct A<#[tag(x)] T: std::fmt::Debug, #[cfg(any())] U> { #[cfg(any())] gone: U, kept: T }
    #[derive(Show)] struct B(#[cfg(any())] u8, #[cfg(all())] u16, #[cfg(any())] u32);
    #[derive(Show)] enum C { #[cfg_attr(all(), cfg(any()))] Gone, Kept }
    fn main() { A { kept: 1 }.show(); B(2).show(); C::Kept.show(); }`);
  const { code } = await expand(String(program), { derives: { Show: { attributes: ["tag"], expand: Show } } });
  expect(runRust(code)).toBe("1 2 Kept");
});
