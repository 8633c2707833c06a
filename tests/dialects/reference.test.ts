import { testCorpus } from "@rmenke/css-tokenizer-tests";
import fc from "fast-check";
import { loadModule, scanSync } from "libpg-query";
import { parseValue } from "graphql";
import { css, graphql, sql } from "tokentree/dialects";
import { DSL_PIECES } from "../../fuzz/support/dsl-text";
import { retouched } from "../../fuzz/support/lexer-laws";
import { soup } from "../../fuzz/support/text";
import { READINGS, selectedBy, UNJUDGED } from "./peers";
import { packageFiles } from "./real-files";

const DIALECTS = { graphql, sql, css };

beforeAll(() => loadModule());

/** Compares the texts, and counts those in which neither side finds a fault. */
function countAgreed(name: keyof typeof DIALECTS, texts: readonly string[]): number {
  return texts.filter((text) => {
    const [ours, theirs] = READINGS[name](text);
    if (ours?.join("\n") !== theirs?.join("\n"))
      expect([text.slice(0, 200), ours]).toEqual([text.slice(0, 200), theirs]);
    return theirs !== undefined;
  }).length;
}

test.each(["graphql", "sql", "css"] as const)("%s reads generated text as its own tokenizer does", (name) => {
  const texts = fc.sample(fc.oneof(soup(DSL_PIECES[name], 4), soup(DSL_PIECES[name], 9)), { seed: 1, numRuns: 10_000 });
  expect(
    countAgreed(
      name,
      texts.filter((text) => !UNJUDGED[name].test(text)),
    ),
  ).toBeGreaterThan(3000);
});

test.each([
  ["graphql", "@octokit/graphql-schema", ".graphql"],
  ["sql", "graphile-worker/sql", ".sql"],
  ["css", "bootstrap/dist/css", "bootstrap.css"],
  ["css", "bootstrap/dist/css", "bootstrap.rtl.min.css"],
] as const)("%s reads the files of %s as its own tokenizer does, and prints them back", (name, folder, ending) => {
  const texts = packageFiles(folder, ending);
  expect(countAgreed(name, texts)).toBe(Math.max(texts.length, 1));
  for (const text of texts) expect(String(retouched(DIALECTS[name].lex(text))) === text).toBe(true);
});

test("css reads a corpus of hard cases as its own tokenizer does", () => {
  const texts = Object.values(testCorpus).map((sample) => sample.css);
  expect(
    countAgreed(
      "css",
      texts.filter((text) => !UNJUDGED.css.test(text)),
    ),
  ).toBeGreaterThan(200);
});

test.each([
  ["css", '"\\😀 😀"', "😀 😀"],
  ["css", "url(😀\0)", "😀\ufffd"],
  ["sql", "'\f' -- \v", "\f"],
  ["sql", "'a' -- c\n'b'", "ab"],
  ["sql", "U&'d!0061t!+000061\\' UESCAPE '!'", "data\\"],
] as const)("%s gives %j its specified value, where its tokenizer cannot judge", (name, text, value) => {
  expect(DIALECTS[name].lex(text).tokens[0]).toHaveProperty("value", value);
});

test("the words that sql quotes are those that PostgreSQL refuses as the name of a column", () => {
  const words = new Set([
    ...sql.spec.keywords!,
    ...packageFiles("graphile-worker/sql", ".sql")
      .join()
      .match(/\b[a-z_]+\b/g)!,
  ]);
  const isReserved = (word: string) => scanSync(word).tokens[0]!.keywordKind >= 3;
  expect([...words].filter((word) => sql.ident(word).raw !== isReserved(word))).toEqual([]);
});

test("the languages' own parsers read a string in a hole as that string", () => {
  for (const value of fc.sample(soup([...DSL_PIECES.sql, '"""'], 6), { seed: 1, numRuns: 1000 })) {
    expect(selectedBy(String(sql.quote`select ${value}`))).toBe(value);
    expect(parseValue(String(graphql.quote`${value}`))).toHaveProperty("value", value);
  }
});
