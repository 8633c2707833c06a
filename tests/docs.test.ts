import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { inScratchFolder, ROOT, transpile, typeErrors } from "./support/compilers";

// Each `ts` block is a whole program. A `text` block right after it is what it prints.
const SAMPLE = /^```ts\n(.*?)^```\n(?:\n```text\n(.*?)^```\n)?/gms;

const pages = [
  "README.md",
  ...readdirSync(join(ROOT, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const samples = pages.flatMap((page) => {
  const markdown = readFileSync(join(ROOT, page), "utf8");
  return [...markdown.matchAll(SAMPLE)].map((match) => ({
    place: `${page}:${markdown.slice(0, match.index).split("\n").length}`,
    code: match[1]!,
    output: match[2] ?? "",
  }));
});

test("every sample passes the type checker", () => {
  const modules = samples.map(({ place, code }) => [`${place.replace(/\W/g, "-")}.ts`, code]);
  expect(typeErrors(Object.fromEntries(modules))).toEqual([]);
});

test.each(samples)("the sample at $place prints what the page says", ({ code, output }) => {
  expect(execFileSync(process.execPath, { cwd: ROOT, input: transpile(code), encoding: "utf8" })).toBe(output);
});

test.each(pages.filter((page) => page.startsWith("docs/first-")))("the tutorial %s works as it is written", (name) => {
  const page = readFileSync(join(ROOT, name), "utf8");
  const files = [...page.matchAll(/Save this as `(.+)`:\n\n```\w+\n([^]*?)^```/gm)];
  const commands = [...page.matchAll(/^```console\n\$ (.*)\n([^]*?)^```/gm)];
  expect(files.length + commands.length).toBe(page.match(/^```\w/gm)!.length);
  inScratchFolder((cwd) => {
    mkdirSync(join(cwd, "node_modules"));
    symlinkSync(ROOT, join(cwd, "node_modules/tokentree"), "junction");
    for (const [, name, text] of files) writeFileSync(join(cwd, name!), text!);
    for (const [, command, output] of commands) {
      const script = command!.replace("npx tokentree", `"${process.execPath}" node_modules/tokentree/dist/cli/main.js`);
      const { stdout, stderr } = spawnSync(script, { cwd, shell: true, encoding: "utf8" });
      expect(stdout + stderr).toBe(output);
    }
  });
});

const anchorsOf = (path: string) =>
  Array.from(readFileSync(path, "utf8").matchAll(/^#+ (.*)/gm), ([, heading]) =>
    heading!
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

test.each(pages)("the links of %s lead somewhere", (page) => {
  const links = readFileSync(join(ROOT, page), "utf8").matchAll(/\]\((?!https:)([^)#\s]*)(?:#([\w-]+))?\)/g);
  const broken = [...links].filter(([, file, anchor]) => {
    const target = file ? join(ROOT, dirname(page), file) : join(ROOT, page);
    // The docs are packed, so a link must lead to what is packed with them.
    const isPacked = /^(?:docs|examples|README|LICENSE)/.test(relative(ROOT, target));
    return !isPacked || !existsSync(target) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
