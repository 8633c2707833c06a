import { lex, lexTolerant } from "tokentree/typescript";
import { retouched } from "../../fuzz/support/lexer-laws";
import { errorOf } from "../support/errors";
import { literalsOf, outline } from "../support/outline";

const raw = String.raw;

test.each([
  ["a?.b ?? c >>>= d", "a ?‿ . b ?‿ ? c >‿ >‿ >‿ = d"],
  ["a?.5:[...5]", "a ? Float«.5» : Bracket⟨.‿ .‿ . Int«5»⟩"],
  ["x=/a/g", "x = Regex«/a/g»"],
  ["this.#p in $_", "this .‿ #‿ p in $_"],
  [raw`\u0061b\u{63} ñ a\u200d`, "abc ñ a\u200d"],
  ["#!/bin/node (\n/** doc */ a // b\u2028c\u00a0\ufeffd", "a c d"],
  ["`a${`${b}`}c`", "Template⟨TemplateText«a» Substitution⟨Template⟨Substitution⟨b⟩⟩⟩ TemplateText«c»⟩"],
  ["`${{}}$`", "Template⟨Substitution⟨Brace⟨⟩⟩ TemplateText«$»⟩"],
  ["@d f<A<B>>(x!)", "@ d f < A < B >‿ > Parenthesis⟨x !⟩"],
])("%j is %s", (text, expected) => {
  expect(outline(lex(text))).toBe(expected);
  expect([String(lex(text)), String(retouched(lex(text)))]).toEqual([text, text]);
});

test.each([
  [raw`'\b\f\v\0\x41\u0042\u{1F600}\q\''`, "Str", "\b\f\v\0AB😀q'", ""],
  [raw`"\101\08\400\9\ud800"`, "Str", "A\x008 09\ud800", ""],
  ['"a\\\r\nb\\\u2028c\u2029"', "Str", "abc\u2029", ""],
  ["`a\r\nb\\``", "TemplateText", "a\nb`", ""],
  ["tag`\\unicode\\01`", "TemplateText", "\\unicode\\01", ""],
  ["1_000", "Int", 1000n, ""],
  ["0XFFn", "Int", 255n, "n"],
  ["0B11", "Int", 3n, ""],
  ["017", "Int", 15n, ""],
  ["019", "Int", 19n, ""],
  [".5e1", "Float", 5, ""],
  ["5.", "Float", 5, ""],
  [raw`/[/\]]\//dgv`, "Regex", raw`[/\]]\/`, "dgv"],
])("%s is a %s", (text, kind, value, suffix) => {
  const [literal] = literalsOf(lex(text));
  expect([literal!.kind, literal!.value, literal!.suffix]).toEqual([kind, value, suffix]);
});

test("every line terminator starts a line", () => {
  expect(lex("a\rb\r\nc\u2028d\u2029e\nf").tokens.map(({ span }) => span.line)).toEqual([1, 2, 3, 4, 5, 6]);
});

describe("JSX", () => {
  test("is on for its file endings, or by the option", () => {
    const expected = "< b > JsxText«don't» <‿ / b >";
    expect(outline(lex("<b>don't</b>", { name: "a.jsx" }))).toBe(expected);
    expect(outline(lex("<b>don't</b>", { jsx: true }))).toBe(expected);
    expect(errorOf(() => lex("<b>x</b>", { name: "a.tsx", jsx: false })).diagnostics[0]!.help).toContain("jsx: true");
  });

  test("has strings without escapes", () => {
    expect(literalsOf(lex("<a b=\"\\\" data-2x='\n' />", { jsx: true })).map(({ value }) => value)).toEqual([
      "\\",
      "\n",
    ]);
  });

  test.each([
    "<T,>(x: T) => x",
    "<\n// a > b\nT extends U>(x: T) => x",
    "<const /** a */ T /* b */,>(x: T) => x",
    "<T /* a */ extends /* b */ U>(x: T) => x",
    "<T extends U>(x: T) => x",
    "let f: <T>(x: T) => T",
    "interface I { <T>(x: T): T }",
    "a << b > c",
  ])("does not take %s for a tag", (text) => expect(outline(lex(text, { jsx: true }))).toBe(outline(lex(text))));
});

test.each([
  ["'a\nb", "unterminated-string", "'a"],
  ["`a${b}", "unterminated-template", "`"],
  ["`${(}`", "mismatched-delimiter", "}"],
  ["x = /a[/\n", "unterminated-regex", "/a[/"],
  ["/a/gg", "invalid-regex-flags", "gg"],
  ["/* a", "unterminated-comment", "/*"],
  [raw`"\xz"`, "invalid-hex-escape", raw`\x`],
  [raw`"\u12"`, "invalid-unicode-escape", raw`\u12`],
  [raw`"\u{110000}"`, "unicode-escape-out-of-range", raw`\u{110000}`],
  ["`\\1`", "octal-escape-in-template", "\\1"],
  [raw`a\u0020`, "invalid-identifier", raw`\u0020`],
  ["1__0", "misplaced-separator", "_"],
  ["0_1", "misplaced-separator", "_"],
  ["0x", "missing-digits", "0x"],
  ["1e+", "missing-digits", "e"],
  ["0o8", "invalid-digit", "8"],
  ["1.5n", "invalid-bigint", "1.5n"],
  ["1.toFixed()", "invalid-suffix", "toFixed"],
  ["a – b", "unexpected-character", "–"],
  ["<a><b></b>", "unclosed-jsx", "<"],
  ["<a>}</a>", "invalid-jsx-text", "}"],
])("%j is the fault %s", (text, code, place) => {
  const [fault] = errorOf(() => lex(text, { jsx: true })).diagnostics;
  expect([fault!.code, fault!.span.text]).toEqual([code, place]);
  const { stream, diagnostics } = lexTolerant(text, { jsx: true });
  expect([String(stream), diagnostics[0]!.code]).toEqual([text, code]);
});

test("the limits hold for templates too, and deep JSX needs no stack", () => {
  expect(errorOf(() => lexTolerant("`${".repeat(1_000_000))).diagnostics[0]!.code).toBe("too-deep");
  expect(lex("<a>".repeat(50_000) + "</a>".repeat(50_000), { jsx: true }).length).toBe(350_000);
});

test("a stray closing tag gets the advice to turn JSX on only where it is off", () => {
  const helpFor = (name: string) => errorOf(() => lex("1 </a>", { name })).diagnostics[0]!.help;
  expect(helpFor("a.ts")).toMatch(/name the file/);
  expect(helpFor("a.tsx")).toMatch(/no element is open/);
});
