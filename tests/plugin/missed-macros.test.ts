// webpack, Rspack and Vite are tried by `npm run check:package`.
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import tokentree from "tokentree/plugin";
import { folder, write } from "../cli/support";
import { node, useMacroProject } from "./support";

useMacroProject("esbuild", "rollup");

const USE = 'import { t as u, value } from "./t.macro.mjs";\nconsole.log(u(41), value);';

beforeEach(() =>
  write("t.macro.mjs", 'import { macro } from "tokentree/expand"; export const t = macro((x) => x), value = 7;'),
);

/** Each gives a bundle. `plugin` is the tool's function in tokentree/plugin. */
const BUILDS = {
  esbuild: (plugins: string, entry = "a.js", more = "") => `
    const plugin = require("tokentree/plugin").esbuild;
    require("esbuild").build({
      entryPoints: ${JSON.stringify(entry ? [entry] : [])}, bundle: true, write: false, logLevel: "silent",
      external: ["tokentree"], loader: { ".other": "js" }, plugins: [${plugins}], ${more}
    }).then(({ outputFiles }) => outputFiles[0].text)`,
  rollup: (plugins: string, entry = "a.js") => `
    const plugin = require("tokentree/plugin").rollup;
    require("rollup").rollup({ input: "${entry}", external: /^tokentree/, plugins: [${plugins}] })
      .then((bundle) => bundle.generate({})).then(({ output }) => output[0].code)`,
};

const outputOf = (build: string) =>
  node("-e", `${build}.then(console.log, ({ message }) => console.log("fault:", message))`).stdout;

describe.each(Object.entries(BUILDS))("%s", (_, build) => {
  const EXCLUDING = 'plugin({ imports: ["*.macro.mjs"], exclude: "a.js" })';

  test.each([
    ["a.js", /leaves its file out\n --> .*a\.js:2:13/],
    ["a.other", /does not reach tokentree as a script\n --> .*a\.other:2:13/],
  ])("refuses an imported macro in %s, which is not expanded", (name, fault) => {
    write(name, USE);
    expect(outputOf(build(EXCLUDING, name))).toMatch(fault);
  });

  test.each([
    'import { value } from "./t.macro.mjs"; console.log(value.toFixed(1));',
    'import { t } from "./t.macro.mjs"; console.log(t);',
    `console.log(\`${USE}\`);`,
    'import { t } from "./foreign.macro.mjs"; t(1);',
  ])("builds a file that is left out as it does without us: %s", (code) => {
    write("a.js", code);
    write("foreign.macro.mjs", "export const t = window.t;");
    expect(outputOf(build(EXCLUDING))).toBe(outputOf(build("")));
  });

  test("leaves a file to the plugin that takes it", () => {
    write("a.js", USE);
    expect(outputOf(build(`${EXCLUDING}, plugin({ imports: true })`))).toContain("console.log(41, ");
  });

  (process.platform === "win32" ? test.skip : test)("expands a file whose path has a `?`", () => {
    write("why?/a.js", "console.log(later``);");
    expect(outputOf(build('plugin({ macros: "./macros.ts" })', "why?/a.js"))).toContain("console.log(1)");
  });
});

test("esbuild refuses an imported macro in stdin, and in a file that another plugin loads", () => {
  write("a.js", USE);
  const contents = JSON.stringify(USE);
  const stdin = `stdin: { contents: ${contents}, resolveDir: "." }`;
  expect(outputOf(BUILDS.esbuild("plugin({ imports: true })", "", stdin))).toMatch(/as a script\n --> <stdin>:2:13/);
  const first = `{ name: "first", setup: (build) => build.onLoad({ filter: /a.js$/ }, () => ({ contents: ${contents} })) }`;
  expect(outputOf(BUILDS.esbuild(`${first}, plugin({ imports: true })`))).toMatch(/as a script\n --> .*a\.js:2:13/);
});

test("a glob holds when the root is reached through a link", () => {
  write("real/src/a.js", "console.log(later``);");
  symlinkSync(join(folder, "real"), join(folder, "link"), "junction");
  const plugin = `plugin({ macros: ${JSON.stringify(join(folder, "macros.ts"))}, include: "src/**" })`;
  const root = `absWorkingDir: ${JSON.stringify(join(folder, "link"))}`;
  expect(outputOf(BUILDS.esbuild(plugin, "src/a.js", root))).toContain("console.log(1)");
});

test("Rollup refuses an imported macro in a module that a plugin makes up", () => {
  const maker = `{ resolveId: (id) => id === "made" ? "\\0made" : id.startsWith(".") ? require("node:path").resolve(id) : null,
    load: (id) => id === "\\0made" ? ${JSON.stringify(USE)} : null }`;
  expect(outputOf(BUILDS.rollup(`plugin({ imports: true }), ${maker}`, "made"))).toMatch(/as a script\n.*made:2:13/);
});

test.each([
  ["\nconsole.log(later``, later!());", /a compiler has read the file first\n --> .*a\.ts:2:22/],
  ["export const f = (later) => later!();", /^const f = \(later\) => later\(\)/],
  ["// later!()\nconsole.log(later``, later());", /console\.log\(1, later\(\)\)/],
])("after a compiler that reads the disk, %j gives %s", (code, expected) => {
  write("a.ts", code);
  const compiler = '{ load: (id) => require("node:fs").readFileSync(id, "utf8").replaceAll("!", "") }';
  expect(outputOf(BUILDS.rollup(`plugin({ macros: "./macros.ts" }), ${compiler}`, "a.ts"))).toMatch(expected);
});

test("Vite's server bundles packages anew if they may have macros", () => {
  const forces = (include: string) => {
    const plugin = tokentree.vite({ imports: true, include }) as unknown as { config(): { optimizeDeps: object } };
    return "force" in plugin.config().optimizeDeps;
  };
  expect(["src/**", "node_modules/acme/**"].map(forces)).toEqual([false, true]);
});
