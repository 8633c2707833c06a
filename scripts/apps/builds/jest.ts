import { deepStrictEqual, match } from "node:assert";
import { expectFrame, expectRebuilds, program, RESULT, type ToolChecks } from "./common";

const JEST_ARGS = ["--experimental-vm-modules", "node_modules/jest/bin/jest.js"];

export const JEST: ToolChecks = {
  packages: { jest: "30" },
  files: {
    "jest.config.js": `module.exports = {
      transform: { "\\\\.m?js$": ["tokentree/jest", { macros: "./macros.ts", imports: true }] },
      moduleNameMapper: { "^~/(.*)": "<rootDir>/lib/$1" },
      testRegex: "test\\\\.mjs$",
      cacheDirectory: "<rootDir>/cache",
      collectCoverageFrom: ["src/*.mjs"],
      coverageReporters: ["lcovonly"],
    };`,
    "src/a.mjs": program("~/shout.macro"),
    "src/untested.mjs": 'export const a = greet!("me");\nexport const b = 2;\n',
    "src/plain.mjs": "export const c = 3;\n",
    "a.test.mjs": `
      import { fail, text } from "./src/a.mjs";
      test("greets", () => void process.stdout.write(text));`,
  },
  async check(app, check) {
    const run = (...args: string[]) => app.run("node", ...JEST_ARGS, ...args);
    const failure = (...args: string[]) => app.failureOf("node", ...JEST_ARGS, ...args);
    await check("Jest, ES modules: passes, and a stack names the original line", () => {
      match(run(), RegExp(RESULT));
      return app.withEdit(["a.test.mjs", "process.stdout.write(text)", "fail()"], () => match(failure(), /a\.mjs:4:9/));
    });
    await check("Jest, ES modules: draws a fault", () => expectFrame(app, "src/a.mjs", failure));
    await check("Jest, ES modules: no cache hides an edit", () => expectRebuilds(app, run));
    await check("Jest: coverage counts the lines of untested files too", () => {
      match(failure("--coverage", '--coverageThreshold={"global":{"lines":50}}'), /lines \(20%\) does not meet/);
      const lines = app.read("coverage/lcov.info").match(/^(?:SF|DA):.*/gm);
      const files = ["SF:src/a.mjs DA:2,1 DA:4,0", "SF:src/plain.mjs DA:1,0", "SF:src/untested.mjs DA:1,0 DA:2,0"];
      deepStrictEqual(lines, files.join(" ").split(" "));
    });
  },
};
