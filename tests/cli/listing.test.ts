import { execFileSync } from "node:child_process";
import { chmodSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { folder, run, useProjectFolder, write } from "./support";

useProjectFolder();

const settings = () => ({ GIT_CONFIG_GLOBAL: join(folder, "config"), GIT_CONFIG_NOSYSTEM: "1" });
const git = (place: string, ...args: string[]) =>
  execFileSync("git", ["-C", join(folder, place), "-c", "user.name=a", "-c", "user.email=a@example.com", ...args], {
    encoding: "utf8",
    stdio: "pipe",
    env: { ...process.env, ...settings() },
  });
const sources = (...names: string[]) => names.forEach((name) => write(name, "f()"));
const latin1 = (text: string) => Buffer.from(text, "latin1");

function searched(path: string, env = {}): string[] {
  const { stdout } = run(`search f() ${path} --json`, "", { ...settings(), ...env });
  return (stdout.match(/.+/g) ?? []).map((line) => (JSON.parse(line) as { file: string }).file).sort();
}

describe("generated rules give the files that Git lists", () => {
  const folders = fc
    .array(fc.constantFrom("a/", "b/", "a b/", "é/", "[a]/"), { maxLength: 3 })
    .map((all) => all.join(""));
  const files = fc.tuple(folders, fc.constantFrom("a.rs", "b.rs", "é.rs", "#a.rs", "!a.rs", "A.rs"));
  const glob = fc.constantFrom(
    ..."a b é * ** ? ?? *.rs a.rs ?.rs [ab] [a-b].rs a* \\[a] \\#a.rs \\!a.rs".split(" "),
    "a\\ b",
  );
  const rule = fc
    .tuple(
      fc.constantFrom("", "", "!", "/", "!/"),
      fc.array(glob, { minLength: 1, maxLength: 2 }),
      fc.constantFrom("", "", "/", " "),
    )
    .map(([before, globs, after]) => before + globs.join("/") + after);
  const ruleFile = fc
    .tuple(fc.constantFrom("", "\ufeff"), fc.array(rule, { minLength: 1, maxLength: 3 }), fc.constantFrom("\n", "\r\n"))
    .map(([mark, rules, newline]) => mark + rules.join(newline) + newline);
  const tree = fc.tuple(
    fc.array(files, { minLength: 10, maxLength: 20 }),
    fc.array(fc.tuple(fc.constantFrom("", "", "a/", "b/", "a/b/", "é/"), ruleFile), { minLength: 1, maxLength: 4 }),
  );

  test.each([
    ["with Git", {}],
    ["without it", { PATH: "" }],
  ])("%s", (_, env) => {
    const trees = fc.sample(tree, { seed: 22, numRuns: 150 });
    trees.forEach(([names, ruleFiles], index) => {
      sources(...names.map((parts) => `r/${index}/${parts.join("")}`));
      for (const [place, text] of ruleFiles) write(`r/${index}/${place}.gitignore`, text);
    });
    git("r", "init");
    const listed = git("r", "ls-files", "-zco", "--exclude-standard").split("\0");
    const expected = listed.filter((name) => name.endsWith(".rs")).map((name) => `r/${name}`);
    expect(expected.length).toBeLessThan(trees.flatMap(([names]) => names).length * 0.9);
    expect(searched("r", env)).toEqual(expected.sort());
  });
});

test("tracked files are searched though a rule ignores them, unless they are gone or are links", () => {
  sources("r/out/kept.rs", "r/out/other.rs", "r/gone.rs", "r/a.rs");
  write("r/.gitignore", "out/");
  symlinkSync("a.rs", join(folder, "r/link.rs"));
  git("r", "init");
  git("r", "add", "-f", "out/kept.rs", "gone.rs", "link.rs");
  rmSync(join(folder, "r/gone.rs"));
  expect(run("search f() r")).toMatchObject({ status: 0, stdout: "r/a.rs:1:1: f()\nr/out/kept.rs:1:1: f()\n" });
  expect(searched("r/out")).toEqual(["r/out/kept.rs", "r/out/other.rs"]);
});

test("`core.excludesFile` and the main repository's `info/exclude` hold in a worktree", () => {
  sources("r/a.rs");
  git("r", "init");
  git("r", "commit", "--allow-empty", "-m", "first");
  git("r", "worktree", "add", "../w");
  write("r/.git/info/exclude", "local.rs");
  write("excludes", "global.rs");
  git("r", "config", "--global", "core.excludesFile", join(folder, "excludes"));
  sources("w/*/a.rs", "w/*/local.rs", "w/*/global.rs", "w/other/a.rs");
  symlinkSync("w/*", join(folder, "link"));
  expect([searched("w/*"), searched("link")]).toEqual([["w/*/a.rs"], ["link/a.rs"]]);
  // A hook of another repository has this set.
  expect(searched("w/*", { GIT_DIR: join(folder, "missing") })).toEqual(["w/*/a.rs"]);
});

test("a repository that is left out is counted", () => {
  sources("counted/a.rs", "counted/nested/b.rs", "counted/module/c.rs");
  for (const place of ["counted", "counted/nested", "counted/module"]) git(place, "init");
  git("counted/module", "commit", "--allow-empty", "-m", "first");
  git("counted", "add", "module");
  expect(run("search g() counted", "", settings()).stderr).toBe(
    "1 file searched, 0 matched, 2 passed over (2 as another repository)\n",
  );
});

test("a repository that Git refuses is searched by its ignore files, with a warning", () => {
  sources("corrupt/src/a.rs", "corrupt/src/b.rs");
  git("corrupt", "init");
  write("corrupt/.gitignore", "b.rs");
  write("corrupt/.git/index", "broken");
  for (const path of ["corrupt", "corrupt/src"]) {
    const { status, stdout, stderr } = run(`search f() ${path}`, "", settings());
    expect([status, stdout]).toEqual([0, "corrupt/src/a.rs:1:1: f()\n"]);
    expect(stderr).toMatch(/^warning: Git cannot list the files of .*corrupt, so only .*: fatal: .*index/);
  }
});

test("a nested repository is searched by its own rules if it is named, or if no repository is around it", () => {
  sources("all/r/a.rs", "all/r/nested/b.rs", "all/r/nested/c.rs", "all/c.rs");
  write("all/r/.gitignore", "b.rs");
  write("all/r/nested/.gitignore", "c.rs");
  git("all/r", "init");
  git("all/r/nested", "init");
  expect([searched("all"), searched("all/r/nested")]).toEqual([["all/c.rs", "all/r/a.rs"], ["all/r/nested/b.rs"]]);
});

test("a repository's monitor program is not run", () => {
  sources("r/a.rs");
  write("log", "");
  write("monitor", `#!/bin/sh\necho ran > "${join(folder, "log")}"`);
  chmodSync(join(folder, "monitor"), 0o755);
  git("r", "init");
  git("r", "add", ".");
  git("r", "config", "core.fsmonitor", join(folder, "monitor"));
  expect([searched("r"), readFileSync(join(folder, "log"), "utf8")]).toEqual([["r/a.rs"], ""]);
});

describe.each([true, false])("in a repository: %s", (isRepository) => {
  beforeEach(() => {
    sources("r/a.rs", "r/b.rs");
    if (isRepository) git("r", "init");
  });

  test("a `.gitignore` may be in Latin-1", () => {
    write("r/.gitignore", latin1("# café\r\nb.rs\r\n"));
    expect(run("search f() r")).toMatchObject({ status: 0, stdout: "r/a.rs:1:1: f()\n" });
  });

  test("a folder that a `!` line takes back is still under the other rules", () => {
    sources("r/src/out/c.rs", "r/src/out/b.rs");
    write("r/.gitignore", "out/\nb.rs");
    write("r/src/.gitignore", "!out/");
    expect(searched("r")).toEqual(["r/a.rs", "r/src/out/c.rs"]);
  });

  (process.platform === "linux" ? test : test.skip)("a name that is not UTF-8 is given as the cause", () => {
    for (const name of ["café.rs", "café.txt"])
      writeFileSync(Buffer.concat([Buffer.from(folder), latin1(`/r/${name}`)]), "f()");
    const { status, stdout, stderr } = run("search f() r");
    expect([status, stdout]).toEqual([2, "r/a.rs:1:1: f()\nr/b.rs:1:1: f()\n"]);
    expect(stderr.match(/^error.*/gm)).toEqual(["error: cannot read r/caf\ufffd.rs: its name is not UTF-8; rename it"]);
    expect(run("expand r --macros m.mjs --out-dir out").stderr).toContain("its name is not UTF-8");
  });
});
