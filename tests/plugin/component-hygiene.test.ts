import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import tokentree from "tokentree/plugin";
import { ROOT } from "../support/compilers";

const MACROS = `
import { macro } from "tokentree/expand";
import { quote } from "tokentree/typescript";
export const debug = macro((input) => quote\`const label = "DEBUG"; log(label, \${input});\`);
export const card = macro((_, context) => context.import("MyCard", "cards"));
export const load = macro(() => quote\`require("a")\`);
`;
const IMPORT = 'import { card, debug, load } from "./log.macro";';
const MARKUP = `<template><p title="it's">a "b</p></template>\n`;

let folder: string;
beforeAll(() => {
  folder = mkdtempSync(join(tmpdir(), "tokentree-"));
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(ROOT, join(folder, "node_modules/tokentree"), "junction");
  writeFileSync(join(folder, "log.macro.ts"), MACROS);
});
afterAll(() => rmSync(folder, { recursive: true }));

const plugin = tokentree.rollup({ imports: true }) as unknown as {
  transform(code: string, id: string): Promise<{ code: string }>;
};
const context = { addWatchFile() {}, resolve: async () => null };
const expanded = async (text: string, name: string) =>
  (await plugin.transform.call(context, text, join(folder, name))).code;
const script = (code: string) => `<script lang="ts">${code}</script>\n`;

describe.each(["A.vue", "A.svelte"])("hygiene in %s", (name) => {
  test.each([
    'const label = "mine"; function save() { debug(label); return label; }',
    "debug(1); debug(2);",
    "function f(log) { debug(log); }",
  ])("gives what it does in a module, before the markup and after it, for %s", async (code) => {
    const module = await expanded(`${IMPORT}\n${code}`, "a.ts");
    expect(module).toMatch(/_tt1|globalThis/);
    expect(await expanded(MARKUP + script(`${IMPORT}\n${code}`), name)).toBe(MARKUP + script(module));
    expect(await expanded(script(`${IMPORT}\n${code}`) + MARKUP, name)).toBe(script(module) + MARKUP);
  });

  test("keeps a macro's names from the markup and from the other script", async () => {
    const code = script(`${IMPORT}\ndebug(card());`);
    expect(await expanded(code + MARKUP, name)).not.toContain("_tt");
    expect(await expanded(`${code}<template><my-card :a="label" /></template>`, name)).toMatch(
      /MyCard as MyCard_tt1 .*const label_tt2 = "DEBUG"; log\(label_tt2, MyCard_tt1\).*<my-card :a="label"/s,
    );
    const both = await expanded(code + code, name);
    expect(new Set(both.match(/const label\w*/g)).size).toBe(2);
  });

  test("draws a fault at its place in the file", async () => {
    const text = MARKUP + script(`${IMPORT}\nfunction f(require) { load(); }`);
    await expect(expanded(text, name)).rejects.toThrow(/needs the global `require`.*:3:23/s);
  });
});
