import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, transpile, typeErrors } from "./support/compilers";

// Each `ts` block is a whole program. A `text` block right after it is what it prints.
const SAMPLE = /^```ts\n(.*?)^```\n(?:\n```text\n(.*?)^```\n)?/gms;

const pages = ["README.md", ...readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`)];
const samples = pages.flatMap((page) => {
  const markdown = readFileSync(join(ROOT, page), "utf8");
  return [...markdown.matchAll(SAMPLE)].map((match) => ({
    place: `${page}:${markdown.slice(0, match.index).split("\n").length}`,
    code: match[1]!,
    output: match[2] ?? "",
  }));
});

test("every sample passes the type checker", () => {
  const modules = samples.map(({ place, code }) => [`${place.replace(/\W/g, "-")}.ts`, code]);
  expect(typeErrors(Object.fromEntries(modules))).toEqual([]);
});

test.each(samples)("the sample at $place prints what the page says", ({ code, output }) => {
  expect(execFileSync(process.execPath, { cwd: ROOT, input: transpile(code), encoding: "utf8" })).toBe(output);
});
