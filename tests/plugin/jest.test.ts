import { join } from "node:path";
import { folder, read, write } from "../cli/support";
import { node, useMacroProject } from "./support";

useMacroProject("ts-jest", "typescript");

function runJest(next: unknown, ...args: string[]) {
  const transform = { "\\.[jt]s$": ["tokentree/jest", { macros: "<rootDir>/macros.ts", next }] };
  write(
    "jest.config.json",
    JSON.stringify({ transform, cacheDirectory: join(folder, "cache"), testRegex: "test\\..s$" }),
  );
  return node(require.resolve("jest/bin/jest"), ...args);
}

const TEST = `test("greets", () => {\n  const text = greet!("you");\n  throw new Error(text);\n});`;

test("ts-jest follows, a stack names the source's line, and the cache hides no edit", () => {
  const next = ["ts-jest", { tsconfig: { isolatedModules: true } }];
  write("a.test.ts", TEST.replace("text =", "text: string ="));
  expect(runJest(next).stderr).toMatch(/Hello, you\n[^]*a\.test\.ts:3:9/);
  write("greeting.txt", "Bye");
  write("mark.cjs", "exports.mark = '! ';");
  expect(runJest(next).stderr).toContain("Bye! you");
});

test("babel-jest follows by default, and coverage counts the source's lines", () => {
  write("a.js", "exports.a = greet!(1);\nexports.b = () => {\n  return 2;\n};");
  write("a.test.js", `require("./a");\n${TEST}`);
  expect(runJest(undefined, "--coverage", "--coverageReporters=lcovonly").stderr).toMatch(/a\.test\.js:4:9/);
  expect(read("coverage/lcov.info").match(/^DA:.*/gm)).toEqual(["DA:1,1", "DA:2,1", "DA:3,0"]);
});

test("faults are shown with their frames", () => {
  write("a.test.js", "\nlater!();");
  expect(runJest(undefined).stderr).toMatch(/the macro `later` gave a promise\n +--> .*a\.test\.js:2:1\n[^]*\^{8}/);
});

test("ES modules and untested files are expanded, through a chain of two, and installed files are not", () => {
  const derive = (name: string) =>
    `import { lex } from "tokentree/typescript"; export default { derives: { ${name}: { declaration: () => lex("exports.${name} = 1;") } } };`;
  write("first.ts", derive("A"));
  write("second.ts", derive("B"));
  write("both.js", "/** @derive A, B */ class C {}");
  write("untested.js", "/** @derive A */ class D {}\nf();");
  write("node_modules/acme/index.js", "/** @derive A */ class E {}");
  write(
    "a.test.mjs",
    `import both from "./both.js"; import acme from "acme";
     const exports = {};
     /** @derive B */ class F {}
     test("derives", () => expect([both, acme]).toEqual([{ A: 1, B: 1 }, {}]));`,
  );
  const transform = {
    js$: ["tokentree/jest", { macros: "first.ts", next: ["tokentree/jest", { macros: "second.ts" }] }],
  };
  const coverage = { collectCoverageFrom: ["untested.js"], coverageReporters: ["lcovonly"] };
  const config = {
    transform,
    transformIgnorePatterns: ["node_modules.(?!acme)"],
    testRegex: "test.mjs$",
    cacheDirectory: join(folder, "cache"),
  };
  write("jest.config.json", JSON.stringify({ ...config, ...coverage }));
  expect(node("--experimental-vm-modules", require.resolve("jest/bin/jest"), "--coverage").stderr).toContain(
    "1 passed",
  );
  expect(read("coverage/lcov.info")).toContain("DA:2,0");
});
