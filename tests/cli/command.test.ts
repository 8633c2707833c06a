import { chmodSync, mkdirSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../support/compilers";
import { folder, MACROS, read, run, shell, useProjectFolder, write } from "./support";

useProjectFolder();

test("--help and --version", () => {
  expect(run("--help")).toMatchObject({ status: 0, stdout: expect.stringContaining("tokentree expand FILE") });
  expect(run("--version").stdout).toBe(`${JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8")).version}\n`);
});

describe("tokens", () => {
  const text = 'r#a(0x10u8,\n  "é\\u{1b}\\u{9b}")';
  const outline = [
    "1:1     Ident a (raw)",
    "1:4     Group Parenthesis",
    "1:5       Literal Int 16 suffix u8",
    "1:11      Punct , Alone",
    '2:3       Literal Str "é\\u001b\\u{9b}"',
    "",
  ].join("\n");

  test.each([
    ["clean", Buffer.from(text)],
    ["with a byte-order mark and CRLF", Buffer.from(`\ufeff${text.replace("\n", "\r\n")}`)],
    ["in UTF-16", Buffer.from(`\ufeff${text}`, "utf16le")],
  ])("shows kinds, values and positions of a file that is %s", (_, bytes) => {
    expect(run("tokens -", bytes)).toEqual({ status: 0, stdout: outline, stderr: "" });
  });

  test("prints JSON, and takes the dialect from the name or the option", () => {
    write("a.ts", "'ab'");
    const span = { start: 0, end: 4, line: 1, column: 1 };
    const expected = [{ type: "Literal", kind: "Str", value: "ab", suffix: "", text: "'ab'", span }];
    expect(JSON.parse(run("tokens a.ts --json").stdout)).toEqual(expected);
    expect(JSON.parse(run("tokens - --json --dialect typescript", "'ab'").stdout)).toEqual(expected);
    expect(JSON.parse(run("tokens - --json").stdout)).toEqual([]);
  });

  test("ends quietly when the pipe is closed", () => {
    write("long.rs", "a ".repeat(200_000));
    const result = shell("tokentree tokens long.rs | head -1");
    expect(result).toMatchObject({ status: 0, stdout: "1:1     Ident a\n", stderr: "" });
  });
});

describe("expand", () => {
  const expanded = "x = {\n  1\n};\n";

  test.each([
    ["m.cjs", `const { lex } = require("tokentree"); module.exports = ${MACROS};`],
    ["m.js", `const { lex } = require("tokentree"); exports.default = ${MACROS};`],
    ["m.mjs", `import { lex } from "tokentree"; export default ${MACROS};`],
  ])("loads %s", (name, code) => {
    write(name, code);
    expect(run(`expand a.rs --macros ${name}`)).toEqual({ status: 0, stdout: expanded, stderr: "" });
  });

  test("loads TypeScript through ts-node if that is set up, and otherwise by itself", () => {
    write("m.ts", `import { lex } from "tokentree"; const typed: object = ${MACROS}; export default typed;`);
    const env = {
      NODE_OPTIONS: `-r "${require.resolve("ts-node/register")}"`,
      TS_NODE_PROJECT: join(ROOT, "tsconfig.json"),
    };
    expect(run("expand a.rs --macros m.ts", "", env).stdout).toBe(expanded);
    expect(run("expand a.rs --macros m.ts").stdout).toBe(expanded);
  });

  test("follows the file's line endings", () => {
    expect(run("expand - --macros m.mjs", "x = block!();\r\n").stdout).toBe(expanded.replaceAll("\n", "\r\n"));
  });

  test("writes OUT and its map, and keeps OUT's permissions", () => {
    mkdirSync(join(folder, "out"));
    write("out/b.rs", "old");
    chmodSync(join(folder, "out/b.rs"), 0o600);
    expect(run("expand a.rs --macros m.mjs -o out/b.rs --source-map")).toEqual({ status: 0, stdout: "", stderr: "" });
    expect(read("out/b.rs")).toBe(`${expanded}//# sourceMappingURL=b.rs.map\n`);
    expect(JSON.parse(read("out/b.rs.map"))).toMatchObject({ version: 3, file: "b.rs", sources: ["../a.rs"] });
    expect([readdirSync(join(folder, "out")), statSync(join(folder, "out/b.rs")).mode & 0o777]).toEqual([
      ["b.rs", "b.rs.map"],
      0o600,
    ]);
  });

  test("leaves OUT as it was if anything fails", () => {
    write("b.rs", "old");
    mkdirSync(join(folder, "b.rs.map"));
    const before = readdirSync(folder);
    expect(run("expand - --macros m.mjs -o b.rs", "(").status).toBe(1);
    expect(run("expand a.rs --macros m.mjs -o b.rs --source-map").status).toBe(2);
    expect([read("b.rs"), readdirSync(folder)]).toEqual(["old", before]);
  });

  test("keeps a macro's logs and timers out of the way, and says where it threw", () => {
    write(
      "n.cjs",
      "exports.macros = {\n m: (x) => (console.log(1), setInterval(() => {}, 9), x),\n bug: (x) => x.a.b };",
    );
    expect(run("expand - --macros n.cjs", "m!(a)")).toEqual({ status: 0, stdout: "a", stderr: "1\n" });
    expect(run("expand - --macros n.cjs", "bug!()").stderr).toMatch(/\nnote: thrown at .*n\.cjs:3:\d+\n$/);
  });

  test("does not pass off a stalled macro as success", () => {
    expect(run("expand - --macros m.mjs", "stall!()")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("never settled"),
    });
  });

  test("shows each invocation that stalls, and tells a module that stalls from them", () => {
    const { stderr } = run("expand - --macros m.mjs", "stall!();\nblock!(); stall!()");
    const fault = "the macro `stall` failed: it gave a promise that never settled\n --> <stdin>:";
    expect(stderr).toContain(`${fault}1:1`);
    expect(stderr).toContain(`${fault}2:11`);
    write("n.mjs", "await new Promise(() => {});");
    expect(run("expand a.rs --macros n.mjs").stderr).toContain("the macro module awaits a promise that never settled");
  });
});

test("a fault in the input is rendered without colour, with status 1", () => {
  const frame =
    "error: unexpected closing delimiter `)`\n --> <stdin>:1:2\n  |\n1 | a)\n  |  ^\n  = help: nothing is open here\n";
  expect(run("tokens -", "a)")).toEqual({ status: 1, stdout: "", stderr: frame });
});

test.each([
  ["", "expected the command"],
  ["lex a.rs", "unknown command `lex`"],
  ["tokens", "needs a FILE"],
  ["tokens a.rs b.rs", "one FILE"],
  ["tokens a.rs --jsn", "unknown option '--jsn'"],
  ["tokens a.rs -o b", "no option --output"],
  ["tokens a.rs --dialect go", "unknown dialect"],
  ["tokens missing.rs", "cannot read missing.rs: no such file"],
  ["tokens node_modules", "cannot read node_modules"],
  ["expand a.rs", "needs --macros"],
  ["expand a.rs --macros m.mjs --macros m.mjs", "one --macros"],
  ["expand a.rs --macros missing.mjs", "cannot find the macro module"],
  ["expand a.rs --macros broken.mjs", "cannot load the macro module broken.mjs"],
  ["expand a.rs --macros empty.cjs", "default export must be"],
  ["expand a.rs --macros m.mjs -o no/such/file", "cannot write no/such/file"],
])("`%s` is one line and status 2", (args, message) => {
  write("broken.mjs", "syntax error(");
  write("empty.cjs", "");
  const { status, stdout, stderr } = run(args);
  expect([status, stdout, stderr.split("\n").length]).toEqual([2, "", 2]);
  expect(stderr).toContain(message);
});
