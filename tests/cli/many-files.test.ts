import { existsSync, readdirSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { folder, read, run, useProjectFolder, write } from "./support";

useProjectFolder();

const expanded = "x = {\n  1\n};\n";
const succeeds = { status: 0, stdout: "", stderr: "" };
const listing = (name: string) =>
  readdirSync(join(folder, name), { recursive: true, encoding: "utf8" })
    .filter((path) => statSync(join(folder, name, path)).isFile())
    .sort();

beforeEach(() => {
  write("src/a.rs", "x = block!();\n");
  write("src/deep/a.ts", "let a = 1;\r\n");
});

describe("--out-dir", () => {
  test("mirrors a folder's sources, and leaves out other files, hidden ones and packages", () => {
    for (const name of ["notes.md", ".hidden/a.rs", "node_modules/a/index.js"]) write(`src/${name}`, "(");
    symlinkSync(join(folder, "src"), join(folder, "src/circle"), "junction");
    expect(run("expand src --macros m.mjs --out-dir out/gen")).toEqual(succeeds);
    expect(listing("out/gen")).toEqual(["a.rs", join("deep", "a.ts")]);
    expect([read("out/gen/a.rs"), read("out/gen/deep/a.ts")]).toEqual([expanded, "let a = 1;\r\n"]);
  });

  test("keeps files of one name apart, by their paths from the folder that holds them all", () => {
    expect(run("expand a.rs src/a.rs ./src/a.rs --macros m.mjs --out-dir out --source-map")).toEqual(succeeds);
    expect(listing("out")).toEqual(["a.rs", "a.rs.map", join("src", "a.rs"), join("src", "a.rs.map")]);
    expect(JSON.parse(read("out/src/a.rs.map")).sources).toEqual(["../../src/a.rs"]);
  });

  test("does not read its own output, nor touch a file that is up to date", () => {
    run("expand src --macros m.mjs --out-dir src/out");
    const { ino, mtimeMs } = statSync(join(folder, "src/out/a.rs"));
    expect(run("expand src --macros m.mjs --out-dir src/out")).toEqual(succeeds);
    expect(listing("src/out")).toHaveLength(2);
    expect(statSync(join(folder, "src/out/a.rs"))).toMatchObject({ ino, mtimeMs });
  });

  test("reports the faults of every file, and writes none", () => {
    write("src/b.rs", "(");
    write("src/c.ts", "\n]");
    const { status, stderr } = run("expand src --macros m.mjs --out-dir out");
    expect([status, stderr.match(/--> .*/g)]).toEqual([1, ["--> src/b.rs:1:1", "--> src/c.ts:2:1"]]);
    expect(existsSync(join(folder, "out"))).toBe(false);
  });

  test.each([
    ["src --out-dir src", "cannot write src/a.rs: it is one of the inputs"],
    ["src --out-dir a.rs", "cannot make the folder a.rs"],
    ["missing --out-dir out", "cannot read missing"],
    ["src/deep --dialect rust --out-dir out", "there is no file to expand in src/deep"],
    ["- --out-dir out", "standard input has no name"],
    ["src --out-dir out -o b.rs", "not both"],
    ["a.rs src/a.rs", "several need --out-dir"],
    ["src", "it is a folder; to expand the files in it, use --out-dir DIR"],
    ["a.rs --check", "--check needs -o OUT or --out-dir DIR"],
  ])("refuses %s", (args, message) => {
    expect(run(`expand ${args} --macros m.mjs`)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
    expect(read("src/a.rs")).toBe("x = block!();\n");
  });
});

describe("--check", () => {
  test("names what is missing or out of date, and writes nothing", () => {
    write("out/a.rs", "old");
    const stderr = "error: out/a.rs is out of date\nerror: out/deep/a.ts is missing\n";
    expect(run("expand src --macros m.mjs --out-dir out --check")).toEqual({ status: 1, stdout: "", stderr });
    expect([readdirSync(join(folder, "out")), read("out/a.rs")]).toEqual([["a.rs"], "old"]);
  });

  test.each(["src --out-dir out", "src --out-dir out --source-map", "src/a.rs -o b.rs --source-map"])(
    "passes after %s, until the source changes",
    (args) => {
      run(`expand ${args} --macros m.mjs`);
      expect(run(`expand ${args} --macros m.mjs --check`)).toEqual(succeeds);
      write("src/a.rs", "y = block!();\n");
      expect(run(`expand ${args} --macros m.mjs --check`).status).toBe(1);
    },
  );
});

describe("a macro module in TypeScript", () => {
  const MODULE = `
    import { quote } from "tokentree";
    import { Size } from "./size.js";
    const size: number = await Promise.resolve(Size.Large);
    export default { macros: { block: () => quote\`\${size}\`, fail(): never { throw new Error("no") } } };`;
  beforeEach(() => write("size.ts", "export enum Size { Large = 7 }"));

  test.each([
    ["m.ts", "commonjs"],
    ["m.ts", "module"],
    ["m.mts", "commonjs"],
  ])("loads as %s in a %s package", (name, type) => {
    write("package.json", JSON.stringify({ type }));
    write(name, MODULE);
    expect(run(`expand a.rs --macros ${name}`)).toEqual({ ...succeeds, stdout: "x = 7;\n" });
  });

  test("may be named without its ending", () => {
    write("macros.ts", MODULE);
    expect(run("expand a.rs --macros ./macros").stdout).toBe("x = 7;\n");
  });

  test("has no fault placed in the loader", () => {
    write("m.ts", "import 'missing';");
    const { stderr } = run("expand a.rs --macros m.ts");
    expect(stderr).toContain("Cannot find module 'missing'");
    expect(stderr).not.toContain("jiti");
  });

  test("gets the command's own copy of the package", () => {
    write("other/node_modules/tokentree/index.js", "throw new Error('a second copy')");
    write("other/m.ts", MODULE.replace("./size", "../size"));
    expect(run("expand a.rs --macros other/m.ts").stdout).toBe("x = 7;\n");
  });

  test("has its exceptions and syntax errors at their lines", () => {
    write("m.ts", MODULE);
    expect(run("expand - --macros m.ts", "fail!()").stderr).toMatch(/thrown at .*m\.ts:5:/);
    write("size.ts", "\nexport enum {");
    expect(run("expand a.rs --macros m.ts")).toMatchObject({ status: 2, stderr: expect.stringMatching(/size\.ts:2:/) });
  });

  test("is not written over, nor is what it imports", () => {
    write("m.ts", MODULE);
    expect(run("expand a.rs --macros m.ts -o size.ts").stderr).toContain("a module that the macros import");
  });
});

test("the macro module's `maxWork` holds in the command", () => {
  const macros = "{ one: () => lex('1'), block: () => lex(`[${'one!(),'.repeat(15_000)}]`) }";
  write("m.mjs", `import { lex } from "tokentree"; export default { macros: ${macros}, maxWork: 20e6 };`);
  expect(run("expand a.rs --macros m.mjs")).toEqual({ ...succeeds, stdout: `x = [${"1,".repeat(15_000)}];\n` });
});
