import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { argumentsOf, docsOf, parse, token } from "tokentree/parse";
import { inScratchFolder, testWithRustc } from "../support/compilers";
import { faultOf } from "./support";

const attributesOf = (text: string) => parse(`${text}\nstruct A;`, token.item).attributes;

describe("docsOf", () => {
  test.each([
    ["#[derive(A)]", ""],
    ["/// a\n///\n///     b\n#[inline]\n/// c", "a\n\n    b\nc"],
    ["///   a\r\n///  b\r", " a\nb"],
    ["/**\n * a\n *   b\n */", "a\n  b"],
    ['/// a\n#[doc = "b"]', "a\nb"],
    ['#[doc(hidden)] #[doc = include_str!("a")] #[cfg_attr(a, doc = "b")] #[doc = " c"]', "c"],
  ])("of %j is %j", (text, docs) => {
    expect(docsOf(attributesOf(text))).toBe(docs);
  });

  test("reads a file's inner comments", () => {
    expect(docsOf(parse("//! a\n//! b", token.file).attributes)).toBe("a\nb");
  });

  testWithRustc("gives what rustdoc gives", () => {
    const line = fc.string({ unit: fc.constantFrom(" ", " ", "  ", "\t", "*", " * ", "a"), maxLength: 4 });
    const lines = fc.array(line, { minLength: 1, maxLength: 4 }).map((all) => all.join("\n"));
    const fragment = fc.oneof(
      line.map((text) => `///${text}`),
      lines.map((text) => `/**${text}*/`).filter((text) => !/^\/\*\*[*/]/.test(text)),
      lines.map((text) => `#[doc = ${JSON.stringify(text)}]`),
    );
    const samples = fc
      .sample(fc.array(fragment, { minLength: 1, maxLength: 3 }), { seed: 1, numRuns: 2000 })
      .map((all) => all.join("\n"));
    const { index } = inScratchFolder((cwd) => {
      const input = samples.map((docs, at) => `${docs}\npub mod m${at} {}`).join("\n");
      const flags = ["-Zunstable-options", "--output-format=json", "--crate-name=a", "--cap-lints=allow", "-"];
      execFileSync("rustdoc", flags, { cwd, input, env: { ...process.env, RUSTC_BOOTSTRAP: "1" } });
      return JSON.parse(readFileSync(join(cwd, "doc/a.json"), "utf8")) as {
        index: Record<string, { name: string; docs: string | null }>;
      };
    });
    const theirs = new Map(Object.values(index).map(({ name, docs }) => [name, docs ?? ""]));
    const results = samples.map((text, at) => ({
      text,
      ours: docsOf(attributesOf(text)),
      theirs: theirs.get(`m${at}`),
    }));
    expect(results.filter(({ ours, theirs }) => ours !== theirs).slice(0, 5)).toEqual([]);
  });
});

describe("argumentsOf", () => {
  const found = (text: string, name = "a") =>
    argumentsOf(attributesOf(text), name).map(({ meta, condition }) => [
      meta.kind,
      meta.span.text,
      condition?.toString(),
    ]);

  test("gives each argument of every such attribute", () => {
    expect(found('#[a(b, c = Map<K, V>)] #[z(y)] #[a] #[a()] #[a::z(x)] #[a(d(e), "f",)]')).toEqual([
      ["Path", "b", undefined],
      ["NameValue", "c = Map<K, V>", undefined],
      ["List", "d(e)", undefined],
      ["Other", '"f"', undefined],
    ]);
    expect(found("#[a(b)] #[a::z(x)]", "a::z")).toEqual([["Path", "x", undefined]]);
  });

  test("looks inside `cfg_attr`, and gives the condition", () => {
    expect(found('#[cfg_attr(feature = "x", z = 1, a(b), cfg_attr(not(y), a(c)))] #[cfg_attr(a(d), z)]')).toEqual([
      ["Path", "b", 'feature = "x"'],
      ["Path", "c", 'all(feature = "x", not(y))'],
    ]);
  });

  test("refuses an attribute of that name in another form, and leaves the others unread", () => {
    expect(faultOf(() => found('#[z 1 2] #[a = "b"]'))).toEqual(["expected parentheses: `#[a(...)]`", "="]);
    expect(faultOf(() => found("#[cfg_attr(x, a(b) c)]"))[1]).toBe("c");
  });
});
