import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import fc from "fast-check";
import { type Dialect, docComment, Group, ident, lex, quote, rust, TokenStream, type TokenTree } from "tokentree";
import { css } from "tokentree/dialects";
import { typescript } from "tokentree/typescript";
import { retouched } from "../../fuzz/support/lexer-laws";
import { ROOT } from "../support/compilers";

/** The text after the tokens between « and » are deleted. */
function deleted(marked: string, dialect: Dialect = rust): string {
  const parts = marked.split(/[«»]/);
  const isGone = parts.flatMap((part, index) => Array<boolean>(part.length).fill(index % 2 === 1));
  const covers = ({ span }: TokenTree) => isGone.slice(span.start, span.end).every(Boolean);
  return String(dialect.lex(parts.join("")).transform((token) => (covers(token) ? [] : undefined)));
}

const crlf = (text: string) => text.replaceAll("\n", "\r\n");
const named = (token: TokenTree, name: string) => token.type === "Ident" && token.name === name;

test.each([
  ["x.a()\n    «.b()»;", "x.a();"],
  ["x.a()\n    «.b()\n    .c()»?;\ny", "x.a()?;\ny"],
  ["f(x.a()\n    «.b()», y)", "f(x.a(), y)"],
  ["{ x.a()\n    «.b()» }", "{ x.a() }"],
  ["x\n    «.b()».c();", "x\n    .c();"],
  ["x.a() // c\n    «.b()»;", "x.a() // c\n    ;"],
  ["f(&«mut» x, &«'a» str, |«mut» y|)", "f(&x, &str, |y|)"],
  ["A<«'a,» T«,\n  U»> + B<T: C «+ D<E>»>", "A<T> + B<T: C>"],
  ["|a«, b»| c «as T».d", "|a| c.d"],
  ["a «=»> b <«=» c", "a > b < c"],
  ["a;\n\n«b;»\n\nc;\n\n«d;»\ne;\n«f;»\n\ng;", "a;\n\nc;\n\ne;\n\ng;"],
  ["a;\n«b;»\n\n«#[x]»\nc;", "a;\n\nc;"],
  ["{\n  «a;»\n\n  b;\n\n  «c;»\n}", "{\n  b;\n}"],
  ["«a;»\n\nb;\n\n«c;»\n", "b;\n"],
  ["  «a»\n  b", "  b"],
  ["x;\n  «a\n    .b();» c", "x;\n  c"],
  ["{\n  «a;»\n} { «b» }", "{} {}"],
  ["{\n  «/// Doc.»\n  a, «b,» // c\n}", "{\n  a, // c\n}"],
  ["{\n  a;\n  «b»;\n}", "{\n  a;\n  ;\n}"],
])("deleting from %j", (marked, expected) => {
  expect(deleted(marked)).toBe(expected);
  expect(deleted(crlf(marked))).toBe(crlf(expected));
});

test("deleting keeps a line break that ends a statement", () => {
  expect(deleted("a «as T»\n«export» const b = c«!\n!»d", typescript)).toBe("a\nconst b = c\nd");
});

test("deleting keeps a space that selects descendants in CSS", () => {
  expect(deleted("a «b».c «d»:hover {}", css)).toBe("a .c :hover {}");
});

test("deleting from the ends of a slice leaves no space", () => {
  expect(
    String(
      lex("a b c d e")
        .slice(1, 4)
        .filter((_, index) => index === 1),
    ),
  ).toBe("c");
});

describe("replacing", () => {
  const replaced = (text: string, replacement: TokenStream) =>
    String(lex(text).transform((token) => (named(token, "x") ? replacement : undefined)));

  test("follows the text's line endings", () => {
    const replacement = quote`
      ${docComment("a\nb")}
      fn f() {
          y
      }
    `;
    expect(replaced(crlf("{\n  x\n}"), replacement)).toBe(crlf("{\n  /// a\n  /// b\n  fn f() {\n      y\n  }\n}"));
    expect(replaced(crlf("x y\n"), docComment("a"))).toBe(crlf("/// a\ny\n"));
  });

  test("indents to a line that began inside a group", () => {
    expect(replaced("f(a,\n  b) x", lex("{\n    y\n}"))).toBe("f(a,\n  b) {\n      y\n  }");
  });

  test("does not move the lines of a token that it puts back", () => {
    const text = "{\n    if a\n        && b {\n// off\n        c\n    }\n}";
    const isInner = (token: TokenTree) => token.type === "Group" && token.span.line === 3;
    const edited = lex(text).transform((token) => (isInner(token) ? quote`${token};` : undefined));
    expect(String(edited)).toBe(text.replace("    }", "    };"));
  });

  test("by a list of the token itself changes nothing", () => {
    const stream = lex("/// Doc.\na += 1");
    expect(stream.flatMap((token) => [token])).toBe(stream);
  });
});

test("inDocComment tells the tokens of a doc comment from those that were written", () => {
  const marks = (text: string) => Array.from(lex(text).walk(), (token) => token.withSpan(token.span).inDocComment);
  expect(marks("/// a")).toEqual(Array(5).fill(true));
  expect(marks("/*! a */")).toEqual(Array(6).fill(true));
  expect(marks('#[doc = "a"] doc')).toEqual(Array(6).fill(false));
  expect(ident("doc").inDocComment).toBe(false);
});

describe("withStream", () => {
  type Edit = (inside: TokenStream) => TokenStream;
  const edited = (text: string, edit: Edit) =>
    String(
      lex(text).transform((token) =>
        token.type === "Group" && token.delimiter === "Brace" ? token.withStream(edit(token.stream)) : undefined,
      ),
    );
  const BLOCK = "(\n  f { // why\n    a; // about a\n  }\n)";
  const LIST = "{\n  a, // one\n  b,\n  c,\n}";
  const twoLines = lex("if b {\n  c\n}");

  test.each<[string, Edit, string]>([
    [
      BLOCK,
      (inside) => inside.concat(twoLines),
      "(\n  f { // why\n    a; // about a\n    if b {\n      c\n    }\n  }\n)",
    ],
    [
      BLOCK,
      (inside) => new TokenStream([...inside, ...quote`b;`]),
      "(\n  f { // why\n    a; // about a\n    b;\n  }\n)",
    ],
    [BLOCK, (inside) => quote`z;`.concat(inside), "(\n  f {\n    z;\n    // why\n    a; // about a\n  }\n)"],
    [BLOCK, (inside) => inside.slice(0, 1), "(\n  f { // why\n    a // about a\n  }\n)"],
    [BLOCK, (inside) => quote`${inside}`, BLOCK],
    [BLOCK, () => quote`b`, "(\n  f {\n    b\n  }\n)"],
    [BLOCK, () => quote``, "(\n  f {}\n)"],
    ["use a::{b, c};\n", (inside) => inside.concat(quote`, d`), "use a::{b, c, d};\n"],
    ["S { a }\n", (inside) => inside.concat(quote`, b`), "S { a, b }\n"],
    ["S {a}\n", (inside) => quote`&${inside}`, "S {&a}\n"],
    [LIST, (inside) => new TokenStream(inside.tokens.toSpliced(2, 2)), "{\n  a, // one\n  c,\n}"],
    [LIST, (inside) => new TokenStream(inside.tokens.toSpliced(2, 1, ...quote`m::n`)), LIST.replace("b", "m::n")],
    [LIST, (inside) => new TokenStream(inside.tokens.toSpliced(3, 0, ...quote`(1)`)), LIST.replace("b", "b(1)")],
    ["f {}\n", () => quote`a`, "f { a }\n"],
    ["f {}\n", () => twoLines, "f {\n    if b {\n      c\n    }\n}\n"],
    ["(\n\tf {\n\t}\n)", () => quote`a`, "(\n\tf {\n\t\ta\n\t}\n)"],
    ["f { a }\n", () => lex("// none"), "f {\n    // none\n}\n"],
    ["{ a,/* c */b }\n", (inside) => new TokenStream(inside.tokens.with(2, ident("x"))), "{ a,/* c */x }\n"],
  ])("of %j by %s", (text, edit, expected) => {
    expect(edited(text, edit)).toBe(expected);
    expect(edited(crlf(text), edit)).toBe(crlf(expected));
  });

  test("keeps the span, and gives the group itself for the same tokens", () => {
    const group = lex(" (a, b)").tokens[0] as Group;
    expect(group.withStream(quote`c`).spanClose.start).toBe(6);
    expect(group.withStream(new TokenStream(group.stream.tokens))).toBe(group);
    expect(() => group.withStream("a" as never)).toThrow(TypeError);
  });

  test("respells another dialect, and keeps a template literal valid", () => {
    const [call, template] = typescript.lex("(a) `b`").tokens as Group[];
    expect(String(call!.withStream(lex("r#type, 1u8")))).toBe("(type, 1)");
    expect(String(template!.withStream(template!.stream.concat(ident("c"))))).toBe("`b${c}`");
  });
});

describe.each<[string, Dialect, string]>([
  ["a short text", rust, "/// doc\nuse a::{b, c};\n/*! inner */ fn f( ) { /* c */ }\n"],
  ["a Rust file", rust, readFileSync(join(ROOT, "bench/input/sample.rs"), "utf8")],
  ["a file of Zod", typescript, readFileSync(join(dirname(require.resolve("zod")), "src/v3/ZodError.ts"), "utf8")],
])("%s", (_, dialect, text) => {
  const mapped = (token: TokenTree): TokenTree =>
    token.type === "Group"
      ? token.withStream(new TokenStream(token.stream.tokens.map(mapped)))
      : token.withSpan(token.span);
  const rebuilt = (token: TokenTree): TokenTree =>
    token.type === "Group" ? new Group(token.delimiter, token.stream.flatMap(rebuilt)) : token;

  test.each([text, crlf(text)].map((variant) => [variant]))("is printed back from rebuilt tokens %#", (variant) => {
    const stream = dialect.lex(variant);
    for (const copy of [retouched(stream), stream.flatMap(mapped), stream.flatMap(rebuilt)]) {
      expect(copy).not.toBe(stream);
      expect(String(copy)).toBe(variant);
    }
  });

  test("keeps every line that random edits do not come near", () => {
    const stream = dialect.lex(text);
    const words = [...stream.walk()].filter((token) => token.type === "Ident" && !token.inDocComment);
    const edits = fc.array(fc.tuple(fc.constantFrom(...words), fc.constantFrom([], [ident("x")], quote`f(1)`)));
    const property = fc.property(edits, (chosen) => {
      const replacements = new Map<TokenTree, Iterable<TokenTree>>(chosen);
      const lines = String(stream.transform((token) => replacements.get(token))).split("\n");
      // What follows a deleted word may move up to the line before, and an emptied group closes up.
      const isNear = (line: number) => chosen.some(([{ span }]) => Math.abs(span.line - line) <= 1);
      let position = 0;
      text.split("\n").forEach((line, index) => {
        if (line === "" || isNear(index + 1)) return;
        position = lines.indexOf(line, position) + 1;
        expect([line, position > 0]).toEqual([line, true]);
      });
    });
    fc.assert(property, { seed: 1, numRuns: 30 });
  });
});

test("a comment on a line of its own keeps that line when code is quoted before it", () => {
  const source = "fn f() {\n    // why\n    g();\n}";
  const logged = (text: string) =>
    String(lex(text).transform((token) => (isBody(token) ? token.withStream(quote`log(); ${token.stream}`) : token)));
  const isBody = (token: TokenTree): token is Group => token.type === "Group" && token.delimiter === "Brace";
  const expected = "fn f() {\n    log();\n    // why\n    g();\n}";
  expect(logged(source)).toBe(expected);
  expect(logged(crlf(source))).toBe(crlf(expected));
});

test("`withStream` takes a token or a list, like the other edits", () => {
  const group = lex("(a, b)").tokens[0] as Group;
  expect(String(group.withStream(group.stream.tokens.slice(0, 1)))).toBe("(a)");
  expect(String(group.withStream(ident("c")))).toBe("(c)");
  expect(String(group.withStream([]))).toBe("()");
});

test("a shebang stays first when code is put before a file", () => {
  const script = typescript.lex("#!/usr/bin/env node\nrun();\n");
  expect(String(typescript.quote`import "a";`.concat(script))).toBe('#!/usr/bin/env node\nimport "a";\nrun();\n');
  expect(String(typescript.lex("#!/bin/a\nb;").concat(script))).toBe("#!/bin/a\nb;\nrun();\n");
});

test.each([
  [false, /not a boolean$/],
  [Promise.resolve(), /not an instance of Promise$/],
  ["b", /not a string; `lex` reads text$/],
  [[ident("b"), undefined], /not a list that holds undefined$/],
])("a replacement that is no tokens is described: %p", (value, message) => {
  expect(() => lex("a").transform(() => value as never)).toThrow(message);
});

describe("in a JSX tag", () => {
  const { quote: ts } = typescript;
  const jsx = (text: string) => typescript.lex(text, { jsx: true });

  test.each([
    ["Str", ts`${"new"}`, '<a b="new">d</a>'],
    ["Str", ts`${'" onClick={evil} c="'}`, '<a b={"\\" onClick={evil} c=\\""}>d</a>'],
    ["Str", ts`${"a\\b"}`, '<a b={"a\\\\b"}>d</a>'],
    ["Str", ts`t("c")`, '<a b={t("c")}>d</a>'],
    ["Str", ts`{c}`, "<a b={c}>d</a>"],
    ["Str", ts`"c" e="f"`, '<a b="c" e="f">d</a>'],
    ["JsxText", ts`${"{evil()}<b>"}`, '<a b="c">{"{evil()}<b>"}</a>'],
    ["JsxText", ts`t("d")`, '<a b="c">{t("d")}</a>'],
    ["JsxText", jsx("<i>e</i>"), '<a b="c"><i>e</i></a>'],
    ["JsxText", ts``, '<a b="c"></a>'],
  ])("what replaces a %s keeps its meaning (%#)", (kind, replacement, expected) => {
    const edited = jsx('<a b="c">d</a>').transform((token) =>
      token.type === "Literal" && token.kind === kind ? replacement : undefined,
    );
    expect(String(edited)).toBe(expected);
    expect(jsx(expected).equals(edited)).toBe(true);
  });

  test("text that has left its tag is replaced like any string", () => {
    const text = jsx("<a>d</a>").tokens[3];
    expect(String(ts`f(${text})`.transform((token) => (token === text ? ts`x` : undefined)))).toBe("f(x)");
  });
});
