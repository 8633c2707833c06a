import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { type Diagnostic, type Dialect, lexTolerant, rust } from "tokentree";
import { css, graphql } from "tokentree/dialects";
import { typescript } from "tokentree/typescript";
import { checkLexers } from "../../fuzz/support/lexer-laws";
import { packageFiles } from "../dialects/real-files";
import { errorOf } from "../support/errors";
import { trySlips } from "./slips";

const placed = ({ code, span }: Diagnostic): string => `${code} ${span.line}:${span.column}`;
const groupsOf = (dialect: Dialect, text: string): string[] =>
  dialect.lexTolerant(text).stream.tokens.flatMap(({ type, span }) => (type === "Group" ? span.text : []));

describe("one slip costs one message", () => {
  test.each([
    ["a missing `}`", "a {\n  x\n\nb {\n  y\n}\n", "unclosed-delimiter 1:3", ["{\n  x", "{\n  y\n}"]],
    ["a block that was just opened", "a {\nb {\n  y\n}", "unclosed-delimiter 1:3", ["{", "{\n  y\n}"]],
    ["an inner `}`", "a {\n  b {\n    x\n  c {}\n}", "unclosed-delimiter 2:5", ["{\n  b {\n    x\n  c {}\n}"]],
    ["a missing `)`", "a {\n  f(x\n  y\n}\nb {}", "unclosed-delimiter 2:4", ["{\n  f(x\n  y\n}", "{}"]],
    ["a `)` before a `}`", "a { f(x } b {}", "mismatched-delimiter 1:9", ["{ f(x }", "{}"]],
    ["a missing `{`", "a {\n  b\n    x\n  }\n}", "unexpected-closing-delimiter 4:3", ["{\n  b\n    x\n  }\n}"]],
    ["an extra `}`", "a {\n  x }\n  y\n}", "unexpected-closing-delimiter 2:5", ["{\n  x }\n  y\n}"]],
    ["an extra `)`", "f(\n  { x) }\n)", "unexpected-closing-delimiter 2:6", ["(\n  { x) }\n)"]],
    ["a closer of the wrong kind", "f(x]\ng(y)", "mismatched-delimiter 1:4", ["(x", "(y)"]],
    ["a wrong closer that the outer group could take", "f(a[5), b)", "mismatched-delimiter 1:6", ["(a[5), b)"]],
    ["a heading of two lines", "a {\n  x\nb\n    c {\n  y\n}", "unclosed-delimiter 1:3", ["{\n  x", "{\n  y\n}"]],
    [
      "a comment in the first column",
      "a {\n  x\n// c\n  y\nb {}",
      "unclosed-delimiter 1:3",
      ["{\n  x\n// c\n  y", "{}"],
    ],
    ["a block that is not indented", "a {\nb {}\n}\nf(x", "unclosed-delimiter 4:2", ["{\nb {}\n}", "(x"]],
    ["a text that is not indented", "a {\nx\ny", "unclosed-delimiter 1:3", ["{\nx\ny"]],
  ])("%s", (_, plain, fault, plainGroups) => {
    const styles = [(text: string) => text, (text: string) => text.replaceAll("\n", "\r\n")];
    for (const dialect of [rust, typescript]) {
      for (const style of styles) {
        const text = `\ufeff${style(plain)}`;
        expect(dialect.lexTolerant(text).diagnostics.map(placed)).toEqual([fault]);
        expect(groupsOf(dialect, text)).toEqual(plainGroups.map(style));
        checkLexers(dialect, text, "input");
      }
    }
  });

  test("with tabs, and in a range of a longer text", () => {
    const text = "}}} a {\n\tb {\n\t\tx\n\tc {}\n} {{{";
    expect(lexTolerant(text, { start: 4, end: text.length - 4 }).diagnostics.map(placed)).toEqual([
      "unclosed-delimiter 2:4",
    ]);
  });

  test.each([
    ["f(`a${b`);\ng(`c`);", "unclosed-delimiter 1:6"],
    ["f(`a${g(b}`);\ng(`c`);", "mismatched-delimiter 1:10"],
    ["f(<A b={c(d) e={1}>x</A>);\ng(<B />);", "unclosed-delimiter 1:8"],
    ["f(<A b=c(d, e)}>x</A>);\ng(<B />);", "unexpected-closing-delimiter 1:15"],
    ["f(<A>{xs.map(x => <B />)</A>);\ng(<B />);", "unclosed-delimiter 1:6"],
  ])("although it misleads the scanner: %j", (text, fault) => {
    const { stream, diagnostics } = typescript.lexTolerant(text, { jsx: true });
    expect(diagnostics.map(placed)).toEqual([fault]);
    expect(stream.tokens.map(String).slice(-3, -1)).toEqual(["g", text.slice(text.indexOf("\n") + 2, -1)]);
    checkLexers(typescript, text, "input.tsx");
  });

  test("a group without its closer does not end inside a JSX element", () => {
    const { stream } = typescript.lexTolerant("f(<A>\n<B />\n</A>\ng();", { jsx: true });
    expect(stream.tokens.map(String)).toEqual(["f", "(<A>\n<B />\n</A>", "g", "()", ";"]);
  });

  test("faults that no bracket explains are all kept", () => {
    const { diagnostics } = typescript.lexTolerant("f(<A b={€ € €} />, [§", { jsx: true });
    expect(diagnostics.filter(({ code }) => code === "unexpected-character")).toHaveLength(4);
  });
});

test("the message shows where the other bracket belongs", () => {
  const labelOf = (text: string) => lexTolerant(text).diagnostics[0]!.labels.map((l) => `${l.span.line} ${l.message}`);
  expect(labelOf("a {\n  x\n\nb {}")).toEqual(["2 expected `}` here, going by the indentation"]);
  expect(labelOf("a {}\nb\n  x\n}")).toEqual(["2 if this block needs it, a `{` is missing"]);
});

test("a slip on every line costs a message for each, and is not too deep", () => {
  for (const line of ["f(x\n", "  a {\n", "x)\n", "[x}\n"]) {
    const { stream, diagnostics } = lexTolerant(`m {\n${`  ${line}`.repeat(2000)}}\nend`);
    expect(diagnostics.map(({ span }) => span.line)).toEqual(Array.from({ length: 2000 }, (_, index) => index + 2));
    expect(stream.length).toBe(3);
  }
});

test("groups that really are too deep are refused, with or without a slip", () => {
  const deep = "(\n".repeat(513) + ")\n".repeat(513);
  for (const text of [deep, `${deep}]`]) {
    expect(errorOf(() => lexTolerant(text)).diagnostics.map(placed)).toEqual(["too-deep 513:1"]);
  }
});

test("JSX text after a `}` that is taken for a stray one prints as it was written", () => {
  for (const text of ["<A>{[// c\n }]{]", "<A>{[(}€{)"]) checkLexers(typescript, text, "input.tsx");
});

test("any mix of brackets, lines and quotes is read without loss", () => {
  const piece = fc.constantFrom(..."()[]{}{}`'a €/", "\n", "\n  ", "\n    ", "${", "<A ", "b=", ">", "</A>", "// c\n");
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 30, size: "max" }), (pieces) => {
      for (const dialect of [rust, typescript, css]) checkLexers(dialect, pieces.join(""), "input.tsx");
    }),
    { seed: 1, numRuns: 1500 },
  );
});

describe("in real files, at least 98% of slips cost one message and nothing else", () => {
  const head = (text: string): string => text.slice(0, text.indexOf("\n}\n", 30_000) + 3);
  const sample = readFileSync(join(__dirname, "../../bench/input/sample.rs"), "utf8");

  test.each([
    ["a.graphql", graphql, packageFiles("@octokit/graphql-schema", "schema.graphql").map(head)],
    ["a.css", css, packageFiles("bootstrap/dist/css", "bootstrap.css").map(head)],
    ["a.rs", rust, [sample]],
    ["a.ts", typescript, packageFiles("zod/src/v4/core", ".ts").filter(({ length }) => length < 30_000)],
  ])("%s", (name, dialect, texts) => {
    const samples = texts.map((text) => ({ name, text }));
    const { tried, failures } = trySlips(dialect, samples, Math.ceil(300 / samples.length), 1);
    expect(tried).toBeGreaterThan(250);
    expect(failures.length / tried).toBeLessThanOrEqual(0.02);
  });
});
