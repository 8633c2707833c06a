// rustc is the judge here. Each program is compiled with real procedural macros, and again after our macros of the
// same names have expanded it. Under each set of `--cfg` flags, both must print the same.
import { execFileSync } from "node:child_process";
import { join as joinPath } from "node:path";
import { lex, quote, type TokenStream } from "tokentree";
import { expand, type Macros } from "tokentree/expand";
import type { Item } from "tokentree/parse";
import { inScratchFolder, testWithRustc } from "../support/compilers";

const REAL_MACROS = `
extern crate proc_macro;
use proc_macro::{TokenStream, TokenTree};

fn words(tokens: TokenStream) -> Vec<String> {
    tokens.into_iter().flat_map(|token| match token {
        TokenTree::Group(group) => words(group.stream()),
        TokenTree::Ident(word) => vec![word.to_string()],
        _ => vec![],
    }).collect()
}

/// Defines the constant SEEN as the words of the item that start with \`x_\`.
#[proc_macro_derive(Seen, attributes(tag, serde, default))]
pub fn seen(item: TokenStream) -> TokenStream {
    let marked: Vec<_> = words(item).into_iter().filter(|word| word.starts_with("x_")).collect();
    format!("const SEEN: &str = {:?};", marked.join(" ")).parse().unwrap()
}

/// Stands for serde's derive, and is a real macro in both programs.
#[proc_macro_derive(Serialize, attributes(serde))]
pub fn serialize(item: TokenStream) -> TokenStream {
    format!("const SKIPS: usize = {};", words(item).iter().filter(|word| *word == "skip").count()).parse().unwrap()
}

#[proc_macro_attribute]
pub fn swap(_: TokenStream, item: TokenStream) -> TokenStream {
    item.to_string().replace("x_old", "x_new").parse().unwrap()
}

#[proc_macro_attribute]
pub fn serializable(_: TokenStream, item: TokenStream) -> TokenStream {
    format!("#[derive(Serialize)] {item}").parse().unwrap()
}`;

const marked = (tokens: TokenStream) => [...tokens.walk()].map(String).filter((word) => word.startsWith("x_"));
const OURS: Macros = {
  derives: {
    Seen: {
      attributes: ["tag", "serde", "default"],
      expand: (item: Item) => quote`const SEEN: &str = ${marked(item.toTokens()).join(" ")};`,
    },
  },
  attributes: {
    swap: (_, item) => lex(String(item).replaceAll("x_old", "x_new")),
    serializable: (_, item) => quote`#[derive(Serialize)] ${item}`,
  },
};

/** Each stands in a module of its own, where it may hide the outer `SEEN` and `SKIPS`. */
const CASES = [
  "#[derive(Seen, Serialize)] struct S { #[serde(skip)] x_secret: u8 }",
  "#[derive(real::Serialize)] #[derive(Seen)] #[serde(x_a)] struct S(#[serde(skip)] #[tag] u8);",
  "#[derive(Seen, Clone)] struct S { #[serde(skip)] x_secret: u8 }",
  "#[derive(Seen, Default)] enum E { #[default] #[tag(x_a)] A }",
  "#[derive(Seen)] #[cfg_attr(a, derive(Serialize))] struct S { #[serde(skip)] x_secret: u8 }",
  "#[derive(Seen)] #[cfg_attr(a, derive(Serialize))] struct S(#[cfg_attr(b, serde(skip, x_a))] u8);",
  "#[derive(Seen)] #[serializable] struct S { #[serde(skip)] #[tag] x_secret: u8 }",
  "#[derive(Seen)] struct S<#[tag(x_a)] T>(T);",
  "#[derive(Seen)] struct S([u8; { #[derive(Serialize)] struct I(#[serde(skip)] u8); SKIPS }]); const _: fn(S) -> [u8; 1] = |s| s.0;",
  "#[cfg_attr(a, derive(Seen))] struct S { x_a: u8 }",
  "#[cfg_attr(a, derive(Clone, Seen), cfg_attr(b, tag(x_a), repr(C)),)] struct S { x_b: u8 }",
  "#[cfg_attr(a, cfg_attr(not(b), derive(Seen)))] struct S { x_a: u8 }",
  "#[derive(Seen)] struct S { #[cfg_attr(a, tag(x_a))] #[cfg_attr(not(a), tag(x_b))] f: u8, #[cfg_attr(b, tag(x_c))] g: u8 }",
  "#[cfg_attr(a, cfg(b))] #[derive(Seen)] struct S { x_a: u8 }",
  "#[derive(Seen)] #[cfg_attr(a, derive(Clone), cfg(b))] struct S { x_a: u8 }",
  "#[derive(Seen)] struct S<#[cfg(a)] x_T, #[cfg(b)] x_U>(#[cfg(a)] x_T, #[cfg(b)] x_U, u8);",
  "#[derive(Seen)] #[swap] struct S { x_old: u8 }",
  "#[swap] #[derive(Seen)] struct S { x_old: u8 }",
  "#[derive(Serialize)] #[swap] #[derive(Seen)] struct S { x_old: u8 }",
  "#[cfg_attr(a, swap)] #[cfg_attr(b, derive(Seen))] struct S { x_old: u8 }",
  "#[cfg_attr(a, swap, derive(Seen))] struct S { x_old: u8 }",
  "macro_rules! flags { ($($t:tt)*) => {} } flags! { #[derive(Seen)] struct Bits: u8 {} #[swap] x_old }",
  "macro_rules! same { ($($t:tt)*) => { $($t)* } } same! { #[derive(Seen)] struct S { #[tag] x_a: u8 } }",
  "const SEEN: &str = stringify!(#[derive(Seen)] struct S;);",
];

const PROGRAM = `
#![allow(warnings)]
#[macro_use] extern crate real;
const SEEN: &str = "nothing";
const SKIPS: usize = 99;
${CASES.map(
  (text, index) =>
    `mod m${index} { use super::*; ${text}\n pub fn show() { println!("${index}: {} {}", SEEN, SKIPS); } }`,
).join("\n")}
fn main() { ${CASES.map((_, index) => `m${index}::show();`).join(" ")} }`;

testWithRustc(
  "derives and attributes do what real ones do, in every configuration",
  async () => {
    const { code } = await expand(PROGRAM, OURS);
    inScratchFolder((cwd) => {
      const rustc = (input: string, ...flags: string[]) =>
        execFileSync("rustc", ["--edition=2021", "-L.", ...flags, "-"], { cwd, input, stdio: "pipe" });
      const outputOf = (program: string, flags: string[]) => {
        rustc(program, "-o", "main", ...flags);
        return execFileSync(joinPath(cwd, "main"), { encoding: "utf8" });
      };
      rustc(REAL_MACROS, "--crate-type=proc-macro", "--crate-name=real");
      // What is left of ours after expanding would otherwise be run by the real macros.
      const withoutOurs = code.replace("#[macro_use] extern", "#[macro_use(Serialize)] extern");
      for (const flags of [[], ["--cfg=a"], ["--cfg=b"], ["--cfg=a", "--cfg=b"]]) {
        expect(outputOf(withoutOurs, flags)).toBe(outputOf(PROGRAM, flags));
      }
    });
  },
  120_000,
);
