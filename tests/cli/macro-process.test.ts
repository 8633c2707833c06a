import { spawn } from "node:child_process";
import { once } from "node:events";
import { COMMAND, folder, read, run, useProjectFolder, write } from "./support";

useProjectFolder();

function runMacro(body: string, args = "") {
  write("n.cjs", `exports.macros = { m: async (input) => {\n${body};\nreturn input; } };`);
  return run(`expand - --macros n.cjs ${args}`, "m!(a)");
}

test.each([
  "process.stdout.write('log\\n')",
  "require('node:console').log('log')",
  "require('node:fs').writeSync(1, 'log\\n')",
  "require('node:child_process').execSync('echo log', { stdio: 'inherit' })",
  "process.on('exit', () => console.log('log'))",
  "console.log('log'); process.stdout.write = process.exit = () => {}; setInterval(() => {}, 9)",
])("`%s` prints to standard error", (body) => {
  expect(runMacro(body)).toEqual({ status: 0, stdout: "a", stderr: "log\n" });
});

test("a long log is not cut short", () => {
  expect(runMacro("console.log('-'.repeat(500_000))").stderr).toHaveLength(500_001);
});

test.each([
  ["process.exit()", /a macro ended the process\nnote: called at .*n\.cjs:2/],
  ["process.removeAllListeners(); process.exit(0)", /ended with status 0/],
  ["process.exitCode = 3", /ended with status 3/],
  ["process.kill(process.pid, 'SIGKILL')", /ended with SIGKILL/],
  ["void Promise.reject(new Error('late'))", /uncaught exception.*: late\nnote: thrown at .*n\.cjs:2/],
  ["await new Promise(() => setTimeout(() => { throw null }))", /uncaught exception.*: null/],
])("`%s` is a failure, and OUT stays", (body, message) => {
  write("b.rs", "old");
  expect(runMacro(body, "-o b.rs")).toEqual({ status: 1, stdout: "", stderr: expect.stringMatching(message) });
  expect(read("b.rs")).toBe("old");
});

test("a macro cannot turn a fault into success", () => {
  expect(runMacro("process.on('exit', () => (process.exitCode = 0)); throw 1").status).toBe(1);
});

test("a macro that changes folder does not move the output", () => {
  write("other/b.rs", "mine");
  expect(runMacro("process.chdir('other')", "-o b.rs").status).toBe(0);
  expect([read("b.rs"), read("other/b.rs")]).toEqual(["a", "mine"]);
});

test.each([
  ["SIGTERM", "for (;;);"],
  ["SIGKILL", "return new Promise(() => setInterval(() => {}, 9));"],
] as const)("%s ends the macros too", async (signal, body) => {
  write("n.cjs", `exports.macros = { block() { console.log("started"); ${body} } };`);
  const command = spawn(process.execPath, [COMMAND, "expand", "a.rs", "--macros", "n.cjs"], { cwd: folder });
  await once(command.stderr, "data");
  command.kill(signal);
  // The pipes close only when every process that has them has ended.
  expect(await once(command, "close")).toEqual([null, signal]);
});

test.each([
  ["macros", { import: "./m.mjs" }],
  ["@scope/macros/rust", { "./rust": { import: "./m.mjs" } }],
])("loads the package %s, which exports only `import`", (specifier, exports) => {
  const home = `node_modules/${specifier.replace("/rust", "")}`;
  write(`${home}/package.json`, JSON.stringify({ exports }));
  write(`${home}/m.mjs`, "export default { macros: { m: (input) => input } };");
  write("macros/notes.txt", "A folder of the same name is no module.");
  expect(run(`expand - --macros ${specifier}`, "m!(a)")).toEqual({ status: 0, stdout: "a", stderr: "" });
});
