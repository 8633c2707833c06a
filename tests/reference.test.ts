import { readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { format } from "node:util";
import { filesBelow } from "./dialects/real-files";
import { ROOT, transpile, typeErrors } from "./support/compilers";

// Each example in the TSDoc is a whole program. The comment at the end of a line is what that line prints.
const EXAMPLE = /@example\n *\* ```ts\n(.*?)^ *\* ```\n/gms;

const sources = filesBelow(join(ROOT, "src"), [".ts"]).map((path) => ({ path, text: readFileSync(path, "utf8") }));
const examples = sources.flatMap(({ path, text }) =>
  Array.from(text.matchAll(EXAMPLE), (match) => ({
    place: `${relative(ROOT, path)}:${text.slice(0, match.index).split("\n").length}`,
    code: match[1]!.replace(/^ *\* ?/gm, ""),
  })),
);

test("every example is in the form that these tests run", () => {
  expect(examples).toHaveLength(sources.flatMap(({ text }) => text.match(/@example\b/g) ?? []).length);
});

test("every example passes the type checker", () => {
  const modules = examples.map(({ place, code }) => [`${place.replace(/\W/g, "-")}.mts`, code]);
  expect(typeErrors(Object.fromEntries(modules))).toEqual([]);
});

test.each(examples)("the example at $place prints what its comments say", async ({ code }) => {
  const printed: string[] = [];
  const log = (...values: unknown[]) => printed.push(format(...values));
  const run = new Function("require", "exports", "console", `return (async () => {${transpile(code)}\n})()`);
  await run(require, {}, { log });
  expect(printed).not.toEqual([]);
  expect(printed).toEqual(Array.from(code.matchAll(/; \/\/ (.*)/g), ([, output]) => output));
});
