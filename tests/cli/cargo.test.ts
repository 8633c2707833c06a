import { rmSync } from "node:fs";
import { join } from "node:path";
import { folder, read, run, shell, useProjectFolder, write } from "./support";

useProjectFolder();

const MACROS = `import { operand, quote, quoteSpanned } from "tokentree";
import { parse, token } from "tokentree/parse";
export default {
  macros: {
    twice: (input) => quote\`\${operand(input)} * TWO\`,
    sum: (input) => quote\`\${input.tokens[2]} + \${input.tokens[0]}\`,
    getter: (input) => quoteSpanned(input.span)\`get_it\`,
    file: (input, context) => (context.addDependency(parse(input, token.str).value), quote\`1\`),
  },
  attributes: { traced: (_, item) => quote\`\${item} fn tracer() {}\` },
  derives: { Size: ({ name, fields }) => quote\`impl \${name} { fn size(&self) { self.\${fields[0].name} } }\` },
};`;

beforeEach(() => write("m.mjs", MACROS));

describe("expand --cargo", () => {
  const watched = (args: string, env = {}) => {
    const { status, stdout, stderr } = run(`expand ${args} --cargo`, "", { CARGO_MANIFEST_DIR: undefined, ...env });
    expect([status, stderr]).toEqual([0, ""]);
    return stdout.replaceAll("\\", "/").replaceAll(/^cargo:rerun-if-changed=(.*)\n/gm, "<$1>");
  };

  test("names each folder, source, module and declared file once, on every run", () => {
    write("t/a.rs", 'const A: u8 = file!("data.txt") + file!("./data.txt");');
    write("all.ts", 'import "./log.cjs"; export { default } from "./m.mjs";');
    write("log.cjs", 'require("./words.json");');
    write("words.json", "[]");
    const names = () => watched("t --macros all.ts --out-dir out").match(/<.*?>/g)!.sort();
    const expected = ["<all.ts>", "<data.txt>", "<log.cjs>", "<m.mjs>", "<t/a.rs>", "<t>", "<words.json>"];
    expect([names(), names()]).toEqual([expected, expected]);
  });

  test("works for one file, watches what --check compares, and gives paths from the package's folder", () => {
    expect(watched("a.rs --macros m.mjs -o b.rs")).toBe("<a.rs><m.mjs>");
    expect(watched("a.rs --macros m.mjs -o b.rs --check")).toBe("<a.rs><b.rs><m.mjs>");
    const elsewhere = { CARGO_MANIFEST_DIR: join(folder, "crate") };
    expect(watched("a.rs --macros m.mjs -o b.rs", elsewhere)).toMatch(/^<.+\/a\.rs><.+\/m\.mjs>$/);
  });

  test("refuses what Cargo would misread", () => {
    expect(run("expand a.rs --macros m.mjs --cargo")).toMatchObject({ status: 2, stdout: "" });
    write("a.rs", 'const A: u8 = file!("a\\ncargo:rustc-cfg=x");');
    const refusal = { status: 2, stdout: "", stderr: expect.stringContaining("its name has a line break") };
    expect(run("expand a.rs --macros m.mjs -o b.rs --cargo")).toMatchObject(refusal);
  });
});

describe("remap", () => {
  function expand(source: string | Uint8Array) {
    write("a.rs", source);
    expect(run("expand a.rs --macros m.mjs -o out.rs --source-map").stderr).toBe("");
  }

  /** The span that rustc would give for the first `part` of a file. */
  function spanOf(part: string, more = {}, file = "out.rs") {
    const text = read(file).replace("\ufeff", "").replaceAll("\r\n", "\n");
    expect(text).toContain(part);
    const [start, end] = [0, part.length].map((length) => text.slice(0, text.indexOf(part) + length).split("\n"));
    return {
      file_name: file,
      line_start: start!.length,
      line_end: end!.length,
      column_start: [...start!.at(-1)!].length + 1,
      column_end: [...end!.at(-1)!].length + 1,
      is_primary: true,
      text: text
        .split("\n")
        .slice(start!.length - 1, end!.length)
        .map((line) => ({ text: line })),
      ...more,
    };
  }

  const message = (spans: object[], more = {}) => ({ level: "error", message: "m", spans, rendered: "R\n", ...more });
  const lines = (...values: object[]) => values.map((value) => `${JSON.stringify(value)}\n`).join("");
  const remap = (...values: object[]) => run("remap", lines(...values));

  const SOURCE = `/// Docs.
#[allow(x)]
#[derive(Debug, Size)]
struct A { name: u8 }
#[inline] #[traced] fn f() {}
fn g() { h("é🦀", twice!(b + "é {x}"), sum!(p, q), getter!(it)); }
`;
  const PLACES = [
    ["untouched text", "fn g() { h", "6:1", 10],
    ["an operand without the parentheses that it was given", '(b + "é {x}")', "6:25", 11],
    ["a part of a string", "{x}", "6:32", 3],
    ["a macro's own token", "TWO", "6:18", 19],
    ["a macro's own operator", "q + p", "6:39", 10],
    ["a token with the user's span", "get_it", "6:59", 2],
    ["a derive's own code", "self.name", "3:1", 22],
    ["an attribute's own code", "tracer", "5:11", 9],
    ["a field", "name: u8", "4:12", 8],
  ] as const;

  test.each([
    ["a clean file", SOURCE],
    ["CRLF and a byte-order mark", `\ufeff${SOURCE.replaceAll("\n", "\r\n")}`],
    ["UTF-16", Buffer.from(`\ufeff${SOURCE}`, "utf16le")],
  ])("finds each place, with %s", (_, source) => {
    expand(source);
    const { stdout } = remap(...PLACES.map(([name, part]) => message([spanOf(part)], { message: name })));
    const drawn = [...stdout.matchAll(/^error: (.*)\n --> a\.rs:(.*)\n.*\n.*\n.*?(\^+)/gm)];
    expect(drawn.map(([, name, place, carets]) => [name, place, carets!.length])).toEqual(
      PLACES.map(([name, , place, width]) => [name, place, width]),
    );
    expect(stdout).not.toContain("has changed");
  });

  test("moves labels, notes, suggestions and the invocations of Rust's own macros", () => {
    expand("fn f() { twice!(a); rule!(); }\n");
    write("lib.rs", "\nmacro_rules! rule { () => { x } }");
    const foreign = spanOf("rules", { file_name: join(folder, "std.rs") }, "lib.rs");
    const inRule = spanOf("x", { label: "here", expansion: { span: spanOf("rule!()") } }, "lib.rs");
    const children = [
      message([], { level: "note", message: "one\ntwo\x1b" }),
      message([spanOf("a", { suggested_replacement: "b" })], { level: "help" }),
      message([spanOf("TWO", { suggested_replacement: "2" })], { level: "help" }),
    ];
    const spans = [
      spanOf("TWO", { is_primary: false, label: "why" }),
      { ...foreign, label: "what", expansion: { span: inRule } },
    ];
    expect(remap(message(spans, { code: { code: "E0308" }, children })).stdout).toBe(`error[E0308]: m
 --> lib.rs:2:29
  |
2 | macro_rules! rule { () => { x } }
  |                             ^ what
 ::: a.rs:1:21
  |
1 | fn f() { twice!(a); rule!(); }
  |                     ------- in this macro invocation
  |          --------- why
  = note: one
          two\\u{1b}
help: m
 --> a.rs:1:17
  |
1 | fn f() { twice!(a); rule!(); }
  |                 ^ write \`b\`
help: m
 --> a.rs:1:10
  |
1 | fn f() { twice!(a); rule!(); }
  |          ^^^^^^^^^ \`2\` in the macro's code

`);
  });

  test("finds a file from the root of Cargo's workspace, and a map that is in the code", () => {
    write("a.rs", "const A: u8 = twice!(a);");
    write("w/out.rs", run("expand a.rs --macros m.mjs --source-map").stdout);
    const fault = message([spanOf("TWO", { file_name: "out.rs" }, "w/out.rs")]);
    const report = { reason: "compiler-message", manifest_path: join(folder, "w/crate/Cargo.toml"), message: fault };
    expect(remap(report).stdout).toMatch(/--> a\.rs:1:15\n[^]*a macro wrote `TWO` at out\.rs:1:19\n\n$/);
  });

  test.each([
    ["a missing map", () => rmSync(join(folder, "out.rs.map")), /^R\nnote: .*map of out\.rs: it is missing/],
    ["a broken map", () => write("out.rs.map", "{}"), /^R\nnote: .*it is not one of tokentree's/],
    ["an edited output", () => write("out.rs", `\n${read("out.rs")}`), /^R\nnote: .*it was made for another text/],
    ["a newer output", () => expand("const B: u8 = twice!(b);"), /^R\nnote: out\.rs has changed since it was compiled/],
    ["an output with no map", () => run("expand a.rs --macros m.mjs -o out.rs"), /^R\n$/],
    ["a newer source", () => write("a.rs", ""), /twice!\(a\)[^]*note: a\.rs has changed since it was expanded/],
  ])("is not misled by %s", (_, change, expected) => {
    expand("const A: u8 = twice!(a);");
    const fault = message([spanOf("TWO")]);
    change();
    expect(remap(fault)).toEqual({ status: 1, stdout: expect.stringMatching(expected), stderr: "" });
  });

  test("passes other lines through, and leaves out Cargo's progress", () => {
    const others = `text\r\n\n{"message":"hi","level":"error"}\n{ no JSON\n${lines(message([{ file_name: 1 }]))}[1]\nend`;
    const log = `\ufeff${lines({ reason: "compiler-artifact" }, message([], { level: "warning" }))}${others}`;
    expect(run("remap", log)).toEqual({ status: 0, stdout: `R\n${others}`, stderr: "" });
    write("log", Uint8Array.of(0x61, 0xe9, 0x0a));
    expect(shell("tokentree remap log | cmp - log").status).toBe(0);
  });

  test("its status tells whether there was an error", () => {
    const finished = (success: boolean) => ({ reason: "build-finished", success });
    expect([remap(finished(true)), remap(finished(false))].map(({ status }) => status)).toEqual([0, 1]);
    expect(run("remap missing")).toMatchObject({ status: 2, stderr: expect.stringContaining("cannot read missing") });
    const wide = Buffer.from(`\ufeff${lines(message([]))}`, "utf16le");
    expect(run("remap", wide)).toMatchObject({ status: 2, stderr: expect.stringContaining("UTF-16") });
  });
});
