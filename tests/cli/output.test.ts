import { chmodSync, existsSync, lstatSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { folder, read, run, shell, useProjectFolder, write } from "./support";

useProjectFolder();

const SOURCE = "x = block!();\n";
const EXPANDED = "x = {\n  1\n};\n";
const EXPAND = "tokentree expand a.rs --macros m.mjs";

describe("writing over the input", () => {
  test.each([
    [`${EXPAND} -o a.rs`, "a.rs.orig"],
    [`ln -s a.rs link.rs; ${EXPAND} -o link.rs`, "link.rs.orig"],
    ["ln -s . here; tokentree expand here/a.rs --macros m.mjs -o a.rs", "a.rs.orig"],
    ["tokentree expand - --macros m.mjs -o a.rs < a.rs", "a.rs.orig"],
    ["cat a.rs | tokentree expand - --macros m.mjs -o a.rs", "a.rs.orig"],
  ])("`%s` keeps the source, as private as it was", (line, copy) => {
    chmodSync(join(folder, "a.rs"), 0o600);
    expect(shell(line)).toEqual({ status: 0, stdout: "", stderr: `note: the source is kept in ${copy}\n` });
    expect([read("a.rs"), read(copy), statSync(join(folder, copy)).mode & 0o777]).toEqual([EXPANDED, SOURCE, 0o600]);
  });

  test("never replaces an earlier copy, and the map points at the new one", () => {
    write("a.rs.orig", "earlier");
    expect(shell(`${EXPAND} -o a.rs --source-map`).status).toBe(0);
    expect([read("a.rs.orig"), read("a.rs.orig.2")]).toEqual(["earlier", SOURCE]);
    expect(JSON.parse(read("a.rs.map")).sources).toEqual(["a.rs.orig.2"]);
  });

  test("keeps a source that the map would replace", () => {
    write("b.map", SOURCE);
    expect(run("expand b.map --macros m.mjs -o b --source-map").status).toBe(0);
    expect(read("b.map.orig")).toBe(SOURCE);
  });

  test("makes no copy if nothing changes", () => {
    write("a.rs", "x");
    expect(shell(`${EXPAND} -o a.rs`)).toEqual({ status: 0, stdout: "", stderr: "" });
    expect(existsSync(join(folder, "a.rs.orig"))).toBe(false);
  });

  test("is refused on standard output", () => {
    expect([shell(`${EXPAND} 1<> a.rs`).status, read("a.rs")]).toEqual([2, SOURCE]);
    expect(shell(`${EXPAND} > a.rs`)).toMatchObject({ status: 2, stderr: expect.stringContaining("has emptied") });
  });
});

test.each([
  ["-o all.mjs", "it is the macro module"],
  [">> all.mjs", "it is the macro module"],
  ["-o link --source-map", "cannot write link.map: it is the macro module"],
  ["-o m.mjs", "a module that the macros import"],
  ["-o helper.cjs", "a module that the macros import"],
])("`%s` does not write over the macros", (target, message) => {
  write("all.mjs", 'import "./helper.cjs"; export { default } from "./m.mjs";');
  write("helper.cjs", "// mine");
  const modules = () => ["all.mjs", "m.mjs", "helper.cjs"].map(read);
  const before = modules();
  const result = shell(`ln -s all.mjs link.map; tokentree expand a.rs --macros all.mjs ${target}`);
  expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  expect(modules()).toEqual(before);
});

describe("links and open files", () => {
  test("a chain of links to a file that does not exist yet is followed", () => {
    const links = "mkdir -p deep/er; ln -s deep/er short; ln -s ../new.rs short/second; ln -s short/second first";
    expect(shell(`${links}; ${EXPAND} -o first`).status).toBe(0);
    expect([read("deep/new.rs"), lstatSync(join(folder, "first")).isSymbolicLink()]).toEqual([EXPANDED, true]);
  });

  test.each(["circle", "new/", "''"])("-o %s is refused", (target) => {
    const result = shell(`ln -s circle circle; ${EXPAND} -o ${target}`);
    expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining("cannot write") });
    expect(readdirSync(folder)).toEqual(["a.rs", "circle", "m.mjs", "node_modules"]);
  });

  test.each(["/dev/stdout >> log", "/dev/stderr 2>> log", "/dev/fd/9 9>> log", "link >> log"])(
    "-o %s appends",
    (target) => {
      write("log", "old\n");
      expect(shell(`ln -s /dev/stdout link; ${EXPAND} -o ${target}`).status).toBe(0);
      expect(read("log")).toBe(`old\n${EXPANDED}`);
    },
  );

  test("the shell goes on writing where the command stopped", () => {
    shell(`{ echo before; ${EXPAND} -o /dev/stdout; echo after; } > log`);
    expect(read("log")).toBe(`before\n${EXPANDED}after\n`);
  });

  test("a named pipe gets the code, with the map in it", () => {
    const { stdout } = shell(`mkfifo pipe; cat pipe & ${EXPAND} -o pipe --source-map; wait`);
    expect(stdout).toContain(`${EXPANDED}//# sourceMappingURL=data:`);
  });
});

describe("status 0 means that all was written", () => {
  const onLinux = existsSync("/dev/full") ? test : test.skip;
  beforeEach(() => write("long.rs", "a ".repeat(200_000)));

  onLinux.each([
    `${EXPAND} > /dev/full`,
    `${EXPAND} > /dev/full 2>&1`,
    `${EXPAND} -o /dev/full`,
    `${EXPAND} -o /dev/stdout > /dev/full`,
    "tokentree tokens a.rs > /dev/full",
    "tokentree --help > /dev/full",
    "tokentree tokens missing.rs 2> /dev/full",
  ])("`%s` has status 2", (line) => expect(shell(line).status).toBe(2));

  test.each(["> b.rs", "-o b.rs"])("a disk that fills up during `%s`", (target) => {
    const result = shell(`ulimit -f 8; tokentree expand long.rs --macros m.mjs ${target}`);
    expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining("file too large") });
    expect(readdirSync(folder).filter((name) => name.startsWith("."))).toEqual([]);
  });

  test("a reader that stops early", () => {
    const result = shell("tokentree expand long.rs --macros m.mjs | head -c 1");
    expect(result).toEqual({ status: 2, stdout: "a", stderr: "" });
  });

  test("a reader that is slow", () => {
    const { status, stdout } = shell("tokentree expand long.rs --macros m.mjs | { sleep 1; wc -c; }");
    expect([status, Number(stdout)]).toEqual([0, 400_000]);
  });

  onLinux.each(["2> /dev/full", "2>&-", "2> >(true)"])("logs that are lost to `%s` do no harm", (redirection) => {
    write("n.cjs", "exports.macros = { block: async (x) => (process.stdout.write('-'.repeat(1e6)), await 0, x) };");
    write("a.rs", "block!(a)");
    expect(shell(`tokentree expand a.rs --macros n.cjs ${redirection}`)).toMatchObject({ status: 0, stdout: "a" });
  });
});

test.each(["a#b.js", "a?b.js", "100%25.js", "it's é.js", "c:d.js"])("the map's URLs lead to %s", (name) => {
  write(name, "block!()");
  write("out/empty", "");
  const follow = (url: string, from: string) => fileURLToPath(new URL(url, pathToFileURL(join(folder, from))));
  const urlIn = (code: string) => /sourceMappingURL=([^\s'"]+)\n$/.exec(code)![1]!;

  shell(`tokentree expand "${name}" --macros m.mjs --source-map -o "out/${name}"`);
  expect(follow(urlIn(read(`out/${name}`)), "out/x")).toBe(join(folder, `out/${name}.map`));
  expect(follow(JSON.parse(read(`out/${name}.map`)).sources[0], "out/x")).toBe(join(folder, name));

  const inline = urlIn(shell(`tokentree expand "${name}" --macros m.mjs --source-map`).stdout);
  const map = JSON.parse(Buffer.from(inline.split(",")[1]!, "base64").toString());
  expect(follow(map.sources[0], "x")).toBe(join(folder, name));
});

test.each([
  [{ FORCE_COLOR: "1" }, true],
  [{ FORCE_COLOR: "true", NO_COLOR: "1" }, true],
  [{ FORCE_COLOR: "0" }, false],
  [{ FORCE_COLOR: "" }, false],
])("with %j, colour is %s", (env, hasColor) => {
  for (const args of ["tokens -", "expand - --macros m.mjs"]) {
    expect(run(args, ")", env).stderr.includes("\x1b[")).toBe(hasColor);
  }
});
