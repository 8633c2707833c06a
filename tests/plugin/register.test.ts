// ts-node and tsx are tried by `npm run check:package`.
import { write } from "../cli/support";
import { node, useMacroProject } from "./support";

useMacroProject();

beforeEach(() => write("register.cjs", 'require("tokentree/register").register({ macros: "./macros.ts" });'));

test.each(["-r", "--import"])("with %s, both kinds of module are expanded, and a stack names their lines", (flag) => {
  write("a#b.mjs", 'import fail from "./c.cjs";\nconsole.log(greet!(later!()));\nfail();');
  write("c.cjs", 'const text = greet!("you");\nmodule.exports = () => {\n  throw new Error(text);\n};');
  const { stdout, stderr } = node(flag, "./register.cjs", "a#b.mjs");
  expect(stdout).toBe("Hello, 1\n");
  expect(stderr).toMatch(/Error: Hello, you\n.*c\.cjs:3:9\)\n.*a#b\.mjs:3:1/);
});

test("a script without an ending is expanded", () => {
  write("command", "#!/usr/bin/env node\nconsole.log(greet!(1));");
  expect(node("-r", "./register.cjs", "command").stdout).toBe("Hello, 1\n");
});

test("a loader that has passed us by is a fault for a file with macros, and for no other", () => {
  const compile = 'module._compile(require("node:fs").readFileSync(path, "utf8").replace("!", ""), path)';
  write("other.cjs", `require.extensions[".ts"] = (module, path) => ${compile};`);
  write("plain.ts", "console.log('greet!()');");
  write("a.ts", "\nf(greet!(1));");
  write("main.cjs", 'require("./plain.ts");\nrequire("./a.ts");');
  const { stdout, stderr } = node("-r", "./register.cjs", "-r", "./other.cjs", "main.cjs");
  expect(stdout).toBe("greet()\n");
  expect(stderr).toMatch(/another loader has compiled the file first\n +--> .*a\.ts:2:3/);
});

test("macros that are not named by a path are refused", () => {
  const { stderr } = node("-e", 'require("tokentree/register").register({ macros: { macros: {} } })');
  expect(stderr).toContain("tokentree/register needs the option `macros`, a module's path, or the option `imports`");
});
