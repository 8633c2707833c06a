import { spawnSync, type SpawnSyncReturns } from "node:child_process";
import { chmodSync, mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { inScratchFolder, ROOT } from "../support/compilers";

function withFiles(
  files: Record<string, string | Buffer>,
  action: (search: (...args: string[]) => SpawnSyncReturns<string>, folder: string) => void,
) {
  let cwd = "";
  const run = (...args: string[]) =>
    spawnSync(process.execPath, [join(ROOT, "dist/cli/main.js"), "search", ...args], { cwd, encoding: "utf8" });
  inScratchFolder((folder) => {
    cwd = folder;
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), content);
    }
    action(run, folder);
  });
}

const CALL = "f($x:expr)";
const wide = (text: string) => Buffer.from(`\ufeff${text}`, "utf16le");

test("folders are walked by their ignore files, and each file is read in its own dialect", () => {
  const files = {
    ".git/info/exclude": "local.rs",
    ".gitignore": "\ufefftarget/\r\n*.gen.rs\r\n",
    "a.rs": "fn a() {\n    f(1 +\n      2)\n}",
    "local.rs": "f(0)",
    "notes.txt": "f(0)",
    "q.sql": "select f(0)",
    "src/.gitignore": "!kept.gen.rs",
    "src/b.ts": "x = f('b')",
    "src/gone.gen.rs": "f(0)",
    "src/kept.gen.rs": "f(3)",
    "target/c.rs": "f(4)",
  };
  withFiles(files, (search) => {
    expect(search(CALL)).toMatchObject({
      status: 0,
      stderr: "",
      stdout: "a.rs:2:5: f(1 + 2)\nsrc/b.ts:1:5: f('b')\nsrc/kept.gen.rs:1:1: f(3)\n",
    });
    expect(search(CALL, "src", "target", "--dialect", "rust").stdout).toBe(
      "src/kept.gen.rs:1:1: f(3)\ntarget/c.rs:1:1: f(4)\n",
    );
    expect(search("f($x:any)", "notes.txt", "--dialect", "sql").stdout).toBe("notes.txt:1:1: f(0)\n");
    expect(search("g()")).toMatchObject({
      status: 1,
      stdout: "",
      stderr: "4 files searched, 0 matched, 3 passed over (2 with no ending, 1 .txt)\n",
    });
  });
});

test("JSON has the captures, and no text can steer a terminal", () => {
  withFiles({ "a.rs": 'f("\x1b[2J\u202e", b)' }, (search) => {
    expect(search("f($($a:expr),*)").stdout).toBe('a.rs:1:1: f("\\u{1b}[2J\\u{202e}", b)\n');
    const { stdout } = search("f($($a:expr),*) $(; $b:ident)?", "--json");
    expect(stdout).toMatch(/^[ -~]*\n$/);
    expect(JSON.parse(stdout)).toEqual({
      file: "a.rs",
      span: { start: 0, end: 13, line: 1, column: 1 },
      text: 'f("\x1b[2J\u202e", b)',
      captures: { a: ['"\x1b[2J\u202e"', "b"], b: null },
    });
  });
});

test("`git apply` takes the diff, and gives what --write does", () => {
  const many = "f(1);\n".repeat(5000);
  const files = {
    "a b.rs": "f(1)",
    'é".rs': "\ufefff(1);\r\n// c\r\n",
    "many.rs": many,
    "sub/c.ts": "a\n".repeat(9) + "f(1)\n",
  };
  const contents = (folder: string) => Object.keys(files).map((name) => readFileSync(join(folder, name), "utf8"));
  const wanted = Object.values(files).map((text) => text.replaceAll("f(1)", "g(1)"));
  withFiles(files, (search, cwd) => {
    const { stdout: input, status } = search(CALL, "--replace", "g($x)");
    expect([status, contents(cwd)]).toEqual([0, Object.values(files)]);
    expect(spawnSync("git", ["apply", "--whitespace=nowarn"], { cwd, input, encoding: "utf8" })).toMatchObject({
      status: 0,
      stderr: "",
    });
    expect(contents(cwd)).toEqual(wanted);
  });
  withFiles(files, (search, folder) => {
    expect([search(CALL, "--replace", "g($x)", "--write").status, contents(folder)]).toEqual([0, wanted]);
  });
});

test("--write keeps encoding and mode, changes a file once, and touches none that is faulty or has no match", () => {
  const files = {
    "be.rs": wide("f(1)").swap16(),
    "broken.rs": "f(1) }",
    "le.rs": wide("f(1)\r\n"),
    "other.rs": "g(1)",
  };
  withFiles(files, (search, folder) => {
    const at = (name: string) => join(folder, name);
    chmodSync(at("le.rs"), 0o750);
    const untouched = ["broken.rs", "other.rs"].map((name) => statSync(at(name)).ino);
    expect(search(CALL, "le.rs", "--replace", "g($x)")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("UTF-16"),
    });
    const { status, stderr } = search(CALL, ".", "le.rs", "--replace", "f($x + 1)", "--write");
    expect([status, stderr]).toEqual([2, expect.stringContaining("broken.rs:1:6")]);
    expect([readFileSync(at("be.rs")), readFileSync(at("le.rs"))]).toEqual([
      wide("f(1 + 1)").swap16(),
      wide("f(1 + 1)\r\n"),
    ]);
    expect(statSync(at("le.rs")).mode & 0o777).toBe(0o750);
    expect(["broken.rs", "other.rs"].map((name) => statSync(at(name)).ino)).toEqual(untouched);
  });
});

test.each([
  [[], "needs a PATTERN"],
  [["$x:exp"], "did you mean `expr`?"],
  [["f("], "unclosed delimiter"],
  [[CALL, "--replace", "$y"], "the pattern binds no `$y`"],
  [[CALL, "--write"], "--write needs --replace"],
  [[CALL, "--where", "y=1"], "`$y`, which the pattern does not bind"],
  [[CALL, "--where", "x=("], "cannot read --where"],
  [[CALL, "--where", "x"], "NAME=REGEX"],
  [[CALL, "--where", "x=1", "--where", "x=2"], "one REGEX for each NAME"],
  [[CALL, "--inside", "g("], "unclosed delimiter"],
  [[CALL, "--inside", "a", "--inside", "b"], "takes one --inside"],
  [[CALL, "--tag", "sql"], "--tag needs the --dialect"],
  [[CALL, "--threads", "0"], "from 1 up"],
  [[CALL, "missing.rs"], "cannot read missing.rs"],
  [[CALL, "a.txt"], "cannot tell the language of a.txt"],
])("search %j is trouble", (args, message) => {
  withFiles({ "a.rs": "f(1)", "a.txt": "" }, (search) => {
    expect(search(...args)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
  });
});

test("a rewrite is refused if it makes code that does not parse, but not for what did not before", () => {
  const files = { "a.rs": "impl Box<u8> for B {}", "b.rs": "fn f(a: Box<u8>) { let = ; }" };
  withFiles(files, (search, folder) => {
    const { status, stderr } = search("Box<$t:ty>", "--replace", "&$t", "--write");
    expect([status, stderr]).toEqual([2, expect.stringContaining("cannot be replaced by `&u8`")]);
    expect(Object.keys(files).map((name) => readFileSync(join(folder, name), "utf8"))).toEqual([
      files["a.rs"],
      "fn f(a: &u8) { let = ; }",
    ]);
  });
});

test("a search that finds nothing points out a name with no fragment", () => {
  withFiles({ "a.rs": "f(1)" }, (search) => {
    expect(search("f($A)")).toMatchObject({ status: 1, stderr: expect.stringContaining("write `$A:expr`") });
    expect(search("g($a:expr, $a, $$b)")).toMatchObject({ status: 1, stderr: "1 file searched, 0 matched\n" });
  });
});
