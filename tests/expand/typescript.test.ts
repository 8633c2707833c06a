import { join, TokenError } from "tokentree";
import { expand, type ExpandOptions, expandSync } from "tokentree/expand";
import { lex, quote } from "tokentree/typescript";
import { failureOf } from "./support";

const OPTIONS: ExpandOptions = {
  name: "app.tsx",
  macros: {
    id: (input) => input,
    two: () => quote`1 + 1`,
    kinds: (input) =>
      quote`${input.tokens.map((token) => (token.type === "Group" ? token.delimiter : token.type)).join()}`,
    product: (input) => quote`${join(input.split(","), " * ")}`,
    wrap: (input) => quote`product\`2, \${${input}}\``,
    noted: () => lex("// why\nx"),
    refuse: (input) => Promise.reject(new TokenError("no", input.tokens.at(-1))),
  },
};
const expanded = async (text: string) => (await expand(text, OPTIONS)).code;

test.each(["a.two!(); a?.two`x`; this.#two`x`; two(); two\n!(x)", "'two!()'; `two!()`; /two!()/; <a>two!()</a>"])(
  "%j stays as it is",
  async (text) => {
    expect(await expanded(text)).toBe(text);
  },
);

test.each([
  ["x = two!() * 3 + two``;", "x = (1 + 1) * 3 + (1 + 1);"],
  ["f(...id!(a), `${two!()}`, <a b={two!()} />)", "f(...a, `${1 + 1}`, <a b={1 + 1} />)"],
  ["kinds`a 'b' (c${d}) ${`${e}`}`", '"Ident,Literal,Parenthesis,Substitution"'],
  ["x = product`${a + b}, ${two!()}, 3`", "x = (a + b) * (1 + 1) * 3"],
  ["x = wrap!(a + b)", "x = 2 * (a + b)"],
  ["id!(1).toFixed(); f = () => id!({ a: 1 })", "(1).toFixed(); f = () => ({ a: 1 })"],
  ["id!(export function f() {}); id!(const a = {});", "export function f() {} const a = {};"],
  ["if (a) id!();\nb", "if (a) ;\nb"],
  ["a = b\nid!([c] = d)\ne()", "a = b\n;[c] = d\ne()"],
  ["a = b\nid!(const c = 1)\ne()", "a = b\nconst c = 1\ne()"],
  ["a = b\ntwo!() * 3", "a = b\n;(1 + 1) * 3"],
  ["if (a) id!(b(); c()); else id!(if (d) e())\nf()", "if (a) { b(); c() } else { if (d) e() }\nf()"],
  ["while (a) id!()\nb(); if (a) two!();", "while (a) {}\nb(); if (a) 1 + 1;"],
  ["f()\nid!()\n;[1].x", "f()\n\n;[1].x"],
  ["x = id!(a, b); y = id!(f<A, B>()); new id!(f())()", "x = (a, b); y = f<A, B>(); new (f())()"],
  ["id!{function f() {}} id!{g()} h()", "function f() {} g(); h()"],
  ["id!(const a = 1)\n[1].x", "const a = 1;\n[1].x"],
  ["id!(a // c\n)++", "a /* c */++"],
  ["return noted!()", "return /* why */ x"],
])("%j becomes %j", async (text, expected) => {
  expect(await expanded(text)).toBe(expected);
});

test("a template's text is lexed in place", async () => {
  const error = await failureOf("f(refuse`a\n  ${b} here`, id`“`, id`'${c}'`)", OPTIONS);
  expect(error.diagnostics.map(({ code, span }) => [code, String(span)])).toEqual([
    ["custom", "app.tsx:2:8"],
    ["unexpected-character", "app.tsx:2:18"],
    ["misplaced-substitution", "app.tsx:2:26"],
  ]);
});

test("`dialect` overrides the name", async () => {
  expect((await expand("id!('ab')", { ...OPTIONS, name: "a.rs", dialect: "typescript" })).code).toBe("'ab'");
});

test("a macro in brackets among type arguments gives a type", () => {
  const macros = { m: () => lex("A | B") };
  expect(expandSync("f<[m!()[]], (m!())>(a);", { name: "a.ts", macros }).code).toBe("f<[(A | B)[]], (A | B)>(a);");
});
