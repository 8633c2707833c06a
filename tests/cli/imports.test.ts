import { read, run, useProjectFolder, write } from "./support";

useProjectFolder();

const moduleGiving = (output: string) => `
  import { macro } from "tokentree/expand";
  import { quote } from "tokentree/typescript";
  console.log("loaded ${output}");
  export const m = macro<() => number>(() => quote\`${output}\`);`;

beforeEach(() => {
  write("src/one.macro.ts", moduleGiving("1"));
  write("src/lib/two.ts", moduleGiving("2"));
  write("src/a.ts", 'import { m } from "./one.macro.js"; import { m as n } from "./lib/two";\nf(m(), n());\n');
});

test.each([
  ["src/a.ts --imports", "f(1, n());", "loaded 1\n"],
  ["--imports src/a.ts", "f(1, n());", "loaded 1\n"],
  ["--imports ./lib/* src/a.ts", "f(m(), 2);", "loaded 2\n"],
  ["src/a.ts --imports --imports=*two --macros m.mjs", "f(1, 2);", "loaded 1\nloaded 2\n"],
])("expand %s runs only the modules that it names", (args, line, stderr) => {
  const result = run(`expand ${args}`);
  expect({ ...result, stdout: result.stdout.split("\n")[1] }).toEqual({ status: 0, stdout: line, stderr });
});

test("standard input imports from the current folder", () => {
  expect(run("expand --imports -", 'import { m } from "./src/one.macro";m()').stdout).toBe("1");
});

test("many files share one run of a module, and one without a macro import is not lexed", () => {
  write("src/lib/b.ts", 'import { m } from "../one.macro";m()');
  write("src/c.js", "<a>it's</a>");
  expect(run("expand src --imports --out-dir out")).toMatchObject({ status: 0, stderr: "loaded 1\n" });
  expect([read("out/lib/b.ts"), read("out/c.js")]).toEqual(["1", "<a>it's</a>"]);
});

test("a module that is missing or throws is drawn at its import", () => {
  write("src/one.macro.ts", 'throw new Error("no");');
  write("src/a.ts", 'import { a } from "./one.macro";\nimport { b } from "none/macro";');
  const { status, stdout, stderr } = run("expand src/a.ts --imports");
  expect({ status, stdout }).toEqual({ status: 1, stdout: "" });
  expect(stderr).toMatch(/`\.\/one\.macro`: no\n --> src\/a\.ts:1:19[^]*`none\/macro`.*\n --> src\/a\.ts:2:19/);
});

test.each([
  ["src/a.ts --imports src/lib --out-dir out", "put the path src/lib before --imports"],
  ["src/a.ts --imports -o src/one.macro.ts", "a module that the macros import"],
])("expand %s is refused", (args, reason) => {
  expect(run(`expand ${args}`)).toMatchObject({ status: 2, stderr: expect.stringContaining(reason) });
});

test("a module of macros that exports another's is copied, and any other file that does so is a fault", () => {
  const text = 'export { m } from "./one.macro";\n';
  write("src/all.macro.ts", text);
  write("src/macro/index.ts", text.replace("./", "../"));
  expect(run("expand src --imports --out-dir out").status).toBe(0);
  expect(read("out/all.macro.ts")).toBe(text);
  write("src/bad.macro.ts", 'import { m } from "./one.macro";\nf(m);');
  expect(run("expand src/bad.macro.ts --imports")).toMatchObject({ status: 1, stdout: "" });
  write("src/all.ts", text);
  expect(run("expand src --imports --out-dir out")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("all.ts:1"),
  });
});

test("an import of types alone does not run its module, at build time or later", () => {
  expect(run("expand --imports -", 'import { type A } from "./src/one.macro";')).toEqual({
    status: 0,
    stdout: 'import type { A } from "./src/one.macro";',
    stderr: "",
  });
});
