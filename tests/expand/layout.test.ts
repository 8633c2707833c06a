import { lex, quote } from "tokentree";
import { expandSync, type Macros } from "tokentree/expand";
import { quote as typescript } from "tokentree/typescript";

const MACROS: Macros = {
  macros: { id: (input) => input },
  attributes: { keep: (_, item) => item, more: (_, item) => item.concat(lex("\nfn more() {}")), gone: () => [] },
  derives: {
    A: { attributes: ["a"], expand: () => quote`impl A {}`, declaration: () => typescript`a();` },
    Empty: () => [],
    Noted: () => quote`impl A {} // coined`,
  },
};
const expanded = (text: string, name = "a.rs") => expandSync(text, { name, ...MACROS }).code;

describe("a comment that ends an item's last line", () => {
  const RUST = [
    ["#[derive(A)] struct S; // c\nfn f() {}", "struct S; // c\n\nimpl A {}\nfn f() {}"],
    ["#[derive(A)] struct S; /* c\n d */ // e\n// f\nf!();", "struct S; /* c\n d */ // e\n\nimpl A {}\n// f\nf!();"],
    ["#[derive(A)] struct S { #[a] x: id!(u8) } /* c */", "struct S { x: u8 } /* c */\n\nimpl A {}"],
    ["#[keep] #[derive(A)] struct S; /* c */", "struct S; /* c */\n\nimpl A {}"],
    ["#[derive(A)] #[keep] struct S; /* c */", "struct S; /* c */\n\nimpl A {}"],
    ["#[more] struct S; /* c */", "struct S; /* c */\nfn more() {}"],
    ["#[derive(Empty)] struct S; /* c */", "struct S; /* c */"],
    ["#[derive(A)] struct S; /* c */ fn f() {}", "struct S;\n\nimpl A {} /* c */ fn f() {}"],
    ["#[derive(A)] struct S; /// F.\nfn f() {}", "struct S;\n\nimpl A {} /// F.\nfn f() {}"],
    [
      "mod m {\n  #[derive(A)] struct S; // c\n  #[derive(A)] struct T; // d\n}",
      "mod m {\n  struct S; // c\n\n  impl A {}\n  struct T; // d\n\n  impl A {}\n}",
    ],
  ];

  test.each(RUST)("stays in its place in %j", (text, expected) => expect(expanded(text)).toBe(expected));

  test.each(RUST)("does so too if a macro gives %j", (text, expected) => {
    expect(expanded(`id!{\n${text}\n}`)).toBe(expected);
  });

  test.each([
    ["interface I {} // c\nf()", "interface I {} // c\n\na();\nf()"],
    ["type I = 1 /* c */\nf()", "type I = 1 /* c */\n\na();\nf()"],
    ["class I {}; // c", "class I {}; // c\n\na();"],
    ["enum I {} /** @derive A */\nenum J {}", "enum I {}\n\na(); /** @derive A */\nenum J {}\n\na();"],
  ])("stays in its place in the declaration %j", (text, expected) => {
    expect(expanded(`/** @derive A */ ${text}`, "a.ts")).toBe(`/** @derive A */ ${expected}`);
  });

  test.each(["@", "id!{\n@\n}", "#[keep] mod m {\n@\n}"])(
    "is there once if a derive ends in a comment, in %j",
    (place) => {
      const code = expanded(place.replace("@", "#[derive(Noted)] struct S; // c\nfn f() {}"));
      expect(code).toMatch(/struct S; \/\/ c\n\nimpl A \{\} \/\/ coined\n+fn f/);
    },
  );

  test("keeps the file's line ending", () => {
    expect(expanded("#[derive(A)] struct S; // c\r\n")).toBe("struct S; // c\r\n\r\nimpl A {}\r\n");
  });
});

test("the comments around the only item of a file or a block are not repeated", () => {
  expect(expanded("// a\n#[keep] struct S; // b\n")).toBe("// a\nstruct S; // b\n");
  expect(expanded("impl S { /* a */ #[keep] fn f() {} /* b */ }")).toBe("impl S { /* a */ fn f() {} /* b */ }");
});

test.each([
  ["a.ts", "x = id!(/a/)in c", "x = /a/ in c"],
  ["a.ts", "odd odd id!(1).x", "odd odd 1 .x"],
  ["a.rs", "other!(=> id!(1).0 id!(1.)x)", "other!(=> 1 .0 1. x)"],
  ["a.rs", "other!(=> id!(1).max(2) id!(1)..2)", "other!(=> 1.max(2) 1..2)"],
])("a literal that ends an expansion does not take in what follows it, in %s: %s", (name, text, expected) => {
  expect(expanded(text, name)).toBe(expected);
});

test("`in` gets parentheses in an array at the start of a loop, unless that is in the middle of a conditional", () => {
  expect(expanded("for (let y = [id!(a in b)]; ; );", "a.ts")).toBe("for (let y = [(a in b)]; ; );");
  expect(expanded("for (let y = x ? [id!(a in b)] : y; ; );", "a.ts")).toBe("for (let y = x ? [a in b] : y; ; );");
});

test("an increment inside another is refused, since JavaScript refuses it in parentheses too", () => {
  expect(() => expanded("x = --id!(a++);", "a.ts")).toThrow("this one cannot stand here");
});
