import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { lex } from "tokentree/typescript";
import { retouched } from "../../fuzz/support/lexer-laws";
import { ROOT } from "../support/compilers";
import { typescriptProgram } from "../support/typescript-programs";
import { ourLiterals, referenceLiterals } from "../support/typescript-reference";

const regexCount = (literals: string[]) => literals.filter((literal) => literal.startsWith("Regex")).length;

test.each([
  "while (k) /[)]/.test(s)",
  "async function f() { for await (x of y) /a/g }",
  "!/z/.test(s)",
  "async function f() { await /=a/g }",
  "o = { *m() { yield /a/g } }",
  "label: {} /a/g",
  "switch (x) { case a ? b : c: {} /a/g }",
  "f = () => {}\n/a/g.test(s)",
  "let x: Map<K, V>\n/a/g.test(s)",
  "import x from 'x'\n/a/g.test(s)",
  "class A<T> extends B<{}> {} /a/g",
  "a\n++/a/g.lastIndex",
  "x = <T>/a/g",
  "async function f() { g<() => void>(await /a/g) }",
  "var a = b < c, d\n/a/g.test(s)",
])("%j has a regex", (text) => {
  expect(ourLiterals(text, "a.ts")).toEqual(referenceLiterals(text, "a.ts"));
  expect(regexCount(ourLiterals(text, "a.ts"))).toBe(1);
});

test.each([
  "f(k) / 2 / n",
  "v = {} / 2",
  "q.if(k) / 2 / n",
  "x?.return / a / g",
  "size! / 4",
  "x = a ? b : {} / a / g",
  "x = async function () {} / a / g",
  "x = class {} / a / g",
  "i++ / a / g",
  "x as Box<T> / a / g",
  "function f() { await / a / g; yield / a / g }",
  "async function f() { () => await /a/ g }",
  "a\n/b/g",
])("%j has division", (text) => {
  expect(ourLiterals(text, "a.ts")).toEqual(referenceLiterals(text, "a.ts"));
  expect(regexCount(ourLiterals(text, "a.ts"))).toBe(0);
});

test("generated programs are read as the compiler reads them", () => {
  let compared = 0;
  for (const body of fc.sample(typescriptProgram, { seed: 1, numRuns: 3000 })) {
    const text = body.includes("await") ? `async function f() { ${body} }` : body;
    const expected = referenceLiterals(text, "a.tsx");
    if (expected && ++compared) expect([text, ourLiterals(text, "a.tsx")]).toEqual([text, expected]);
  }
  expect(compared).toBeGreaterThan(2000);
});

test.each([
  ["eslint/lib/rules", ".js"],
  ["acorn/dist", ".js"],
  ["prettier/plugins", "babel.js"],
  ["zod/src/v4/core", ".ts"],
  ["istanbul-reports/lib/html-spa/src", ".js"],
])("the literals of %s are those that the compiler finds, and it prints back", (folder, ending) => {
  const path = join(ROOT, "node_modules", folder);
  const files = readdirSync(path).filter((name) => name.endsWith(ending));
  expect(files).not.toEqual([]);
  for (const file of files) {
    const text = readFileSync(join(path, file), "utf8");
    const name = file.replace(/\.js$/, ".jsx");
    expect(ourLiterals(text, name).join("\n")).toBe(referenceLiterals(text, name)!.join("\n"));
    expect(String(retouched(lex(text, { name })))).toBe(text);
  }
});
