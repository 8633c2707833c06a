import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, chownSync, existsSync, linkSync, readdirSync, rmSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { lex } from "tokentree";
import { COMMAND, folder, read, run, shell, useProjectFolder, write } from "./support";

useProjectFolder();

const at = (name: string) => join(folder, name);
const modeOf = (name: string) => statSync(at(name)).mode & 0o777;
const drafts = (name: string) => readdirSync(at(name)).filter((each) => each.startsWith(".tokentree-"));
const refusal = (message: string) => ({ status: 2, stderr: expect.stringContaining(message) });
const REWRITE = "search f() src --replace g() --write";
const EXPAND = "expand src --macros m.mjs --out-dir";

/** The variables with which the command runs `action` while it writes its first draft. */
function meanwhile(action: string) {
  const hook = `const fs = require("fs"), { fsyncSync } = fs;
    fs.fsyncSync = (descriptor) => { fs.fsyncSync = fsyncSync; ${action}; fsyncSync(descriptor); };`;
  write("hook.cjs", hook);
  return { NODE_OPTIONS: "--require ./hook.cjs" };
}

beforeEach(() => ["src/a.rs", "src/b.rs"].forEach((name) => write(name, "f()")));

describe("--write", () => {
  test.each([
    ["fs.appendFileSync('src/a.rs', ';')", "it has changed since it was read", "f();"],
    ["fs.writeFileSync('src/a.rs', 'h()')", "it has changed since it was read", "h()"],
    ["fs.writeFileSync('new', 'h()'); fs.renameSync('new', 'src/a.rs')", "it has changed since it was read", "h()"],
    ["fs.renameSync('src/a.rs', 'moved')", "it has been moved or removed since it was read", undefined],
    ["fs.chmodSync('src/a.rs', 0o444)", "it is read-only", "f()"],
    ["fs.linkSync('src/a.rs', 'other')", "it has other hard links", "f()"],
  ])("leaves a file alone after %s, and writes the others", (action, cause, text) => {
    expect(run(REWRITE, "", meanwhile(action))).toMatchObject(refusal(`cannot write src/a.rs: ${cause}`));
    const left = existsSync(at("src/a.rs")) ? read("src/a.rs") : undefined;
    expect([left, read("src/b.rs"), drafts("src")]).toEqual([text, "g()", []]);
  });

  test("leaves a read-only file and a hard link alone", () => {
    chmodSync(at("src/a.rs"), 0o444);
    linkSync(at("src/b.rs"), at("other"));
    expect(run(REWRITE).stderr).toMatch(/a.rs: it is read-only\n.*b.rs: it has other hard links/);
    expect([read("src/a.rs"), read("src/b.rs")]).toEqual(["f()", "f()"]);
  });

  (process.getuid?.() === 0 ? test : test.skip)("keeps another user's file theirs, or leaves it alone", () => {
    chownSync(at("src/a.rs"), 1234, 1234);
    chmodSync(at("src/a.rs"), 0o666);
    // Only the change of owner is tried as an ordinary user, who may not be able to load the command.
    write(
      "user.cjs",
      `const fs = require("fs"), { fchownSync } = fs;
      fs.fchownSync = (...all) => { process.seteuid(4321); try { fchownSync(...all); } finally { process.seteuid(0); } };`,
    );
    expect(run(REWRITE, "", { NODE_OPTIONS: "--require ./user.cjs" })).toMatchObject(
      refusal("belongs to another user"),
    );
    expect(read("src/a.rs")).toBe("f()");
    expect([run(REWRITE).status, read("src/a.rs"), statSync(at("src/a.rs")).uid]).toEqual([0, "g()", 1234]);
  });
});

describe.each(["SIGINT", "SIGTERM", "SIGHUP"])("%s", (signal) => {
  test.each([
    [REWRITE, "src", ["a.rs", "b.rs"]],
    [`${EXPAND} out`, "out", []],
  ])(
    "ends `%s`, and leaves no drafts",
    async (args, place, files) => {
      const env = { ...process.env, ...meanwhile(`process.kill(process.pid, "${signal}")`) };
      const child = spawn(process.execPath, [COMMAND, ...args.split(" ")], { cwd: folder, env, stdio: "ignore" });
      expect(await once(child, "exit")).toEqual([null, signal]);
      expect([readdirSync(at(place)), read("src/b.rs")]).toEqual([files, "f()"]);
    },
    60_000,
  );
});

test.each(["appendFileSync('a.rs', '1')", "renameSync('a.rs', 'b.rs')"])(
  "-o over the input stops after %s",
  (action) => {
    write("n.cjs", `exports.macros = { block: (input) => (require("fs").${action}, input) };`);
    write("a.rs", "block!(a);");
    expect(run("expand a.rs --macros n.cjs -o a.rs")).toMatchObject(refusal("since it was read"));
    expect(existsSync(at("a.rs")) ? read("a.rs") : "moved").toBe(action.startsWith("append") ? "block!(a);1" : "moved");
  },
);

describe("--out-dir", () => {
  test("does not replace a source in the output folder, before its first run or after", () => {
    write("src/gen/a.rs", "mine");
    expect(run(`${EXPAND} src/gen`)).toMatchObject(refusal("cannot write src/gen/a.rs: it lies among the sources"));
    expect([readdirSync(at("src/gen")), read("src/gen/a.rs")]).toEqual([["a.rs"], "mine"]);
    rmSync(at("src/gen/a.rs"));
    expect(run(`${EXPAND} src/gen`).status).toBe(0);
    write("src/gen/mod.rs", "mine");
    write("src/a.rs", "h()");
    expect([run(`${EXPAND} src/gen`).status, read("src/gen/a.rs")]).toEqual([0, "h()"]);
    write("src/mod.rs", "f()");
    expect([run(`${EXPAND} src/gen`).status, read("src/gen/mod.rs")]).toEqual([2, "mine"]);
  });

  test("knows an output folder without its list by an expansion that is up to date", () => {
    write("src/b.rs", "block!();");
    run(`${EXPAND} src/gen`);
    rmSync(at("src/.gen.tokentree"));
    write("src/a.rs", "h()");
    expect([run(`${EXPAND} src/gen`).status, read("src/gen/a.rs")]).toEqual([0, "h()"]);
    expect(JSON.parse(read("src/.gen.tokentree"))).toEqual(["a.rs", "b.rs"]);
  });

  test("refuses two outputs that are one file, though one is up to date", () => {
    write("src/b.rs", "h()");
    write("out/a.rs", "f()");
    symlinkSync("a.rs", at("out/b.rs"));
    expect(run(`${EXPAND} out`)).toMatchObject(refusal("cannot write out/b.rs: it is the same file as out/a.rs"));
    symlinkSync("a.rs", at("out/a.rs.map"));
    expect(run("expand a.rs --macros m.mjs -o out/a.rs --source-map")).toMatchObject(refusal("is the same file as"));
    expect(read("out/a.rs")).toBe("f()");
  });

  test("gives each output the mode of its source", () => {
    chmodSync(at("src/a.rs"), 0o755);
    chmodSync(at("src/b.rs"), 0o400);
    run(`${EXPAND} out --source-map`);
    expect(["out/a.rs", "out/a.rs.map", "out/b.rs", "out/b.rs.map"].map(modeOf)).toEqual([0o755, 0o644, 0o400, 0o400]);
    chmodSync(at("src/a.rs"), 0o600);
    run(`${EXPAND} out --source-map`);
    expect([modeOf("out/a.rs"), existsSync(at(".out.tokentree"))]).toEqual([0o600, false]);
  });
});

describe("tokens --json", () => {
  test.each(["", "() [[], {a}] b", "//! a\n/// b\nfn f(x: u8) { [1.5, (b'a')] }"])("is `toJSON` for %j", (text) => {
    const lines = lex(text, { name: "<stdin>" }).tokens.map((token) => `\n${JSON.stringify(token)}`);
    expect(run("tokens - --json", text).stdout).toBe(`[${lines.join(",")}\n]\n`);
  });

  test("prints a group whose JSON is larger than the heap", () => {
    write("long.rs", `mod a {${`{${"f(a, 1);".repeat(100)}}`.repeat(500)}}`);
    const { status, stdout } = shell("NODE_OPTIONS=--max-old-space-size=24 tokentree tokens long.rs --json | wc -c");
    expect([status, Number(stdout) > 30e6]).toEqual([0, true]);
  });
});
