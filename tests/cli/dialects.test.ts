import { run, useProjectFolder, write } from "./support";

useProjectFolder();

const SPEC = `{ comments: ["#"], rules: [{ form: "tag", first: "@", pattern: /@\\w+/ }] }`;
const LISTING = { status: 0, stdout: '1:1     Literal Str "@a" form tag\n', stderr: "" };

test.each([
  ["a.SQL", "sql", "'it''s' -- b", '1:1     Literal Str "it\'s"\n'],
  ["a.gql", "graphql", '"""a""" # b', '1:1     Literal Str "a" form block\n'],
  ["a.css", "css", "--a 50%", "1:1     Ident --a\n1:5     Literal Int 50 suffix %\n"],
])("%s is read by its ending, and by --dialect %s", (file, name, text, stdout) => {
  write(file, text);
  write("other.ts", text);
  expect(run(`tokens ${file}`)).toEqual({ status: 0, stdout, stderr: "" });
  expect(run(`tokens other.ts --dialect ${name}`)).toEqual({ status: 0, stdout, stderr: "" });
});

test("a file of an unknown ending is read as Rust, with a note that says so", () => {
  write("a.scss", "a");
  const stdout = "1:1     Ident a\n";
  expect(run("tokens a.scss")).toEqual({ status: 0, stdout, stderr: expect.stringContaining("read as Rust") });
  expect(run("tokens a.scss --dialect rust")).toEqual({ status: 0, stdout, stderr: "" });
});

test.each([
  ["d.mjs", `import { defineDialect } from "tokentree/dialects"; export default defineDialect(${SPEC});`],
  ["d.mjs", `import { defineDialect } from "tokentree/dialects"; export const a = 1, b = defineDialect(${SPEC});`],
  ["d.cjs", `module.exports = require("tokentree/dialects").defineDialect(${SPEC});`],
  ["d.mjs", `export default ${SPEC};`],
])("--dialect loads a module: %#", (file, code) => {
  write(file, code);
  expect(run(`tokens - --dialect ./${file}`, "@a # b")).toEqual(LISTING);
  expect(run(`tokens - --dialect ./${file}`, '"a')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("<stdin>:1:1"),
  });
});

test.each([
  ["tokens a.rs --dialect ./missing.js", "", "cannot find the dialect module ./missing.js"],
  ["tokens a.rs --dialect ./d.mjs", "export default 1", "must be a dialect"],
  ["tokens a.rs --dialect ./d.mjs", "export default { comments: '#' }", "`comments` must be an array"],
  ["tokens a.rs --dialect ./d.mjs", "throw new Error('broken')", "cannot load the dialect module ./d.mjs: broken"],
  [
    "tokens a.rs --dialect ./d.mjs",
    "export default { rules: [{ form: 'x', first: 'x', pattern: /x/, value: () => null.a }] }",
    "the dialect ./d.mjs failed",
  ],
  ["expand a.rs --macros m.mjs --dialect sql", "", "unknown dialect `sql` for macros"],
])("%s with the module %j is wrong usage", (args, code, message) => {
  write("d.mjs", code);
  const { status, stderr } = run(args);
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  expect(stderr).not.toMatch(/^ +at /m);
});
