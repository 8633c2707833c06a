// Publishes a package of macros, as far as packing it, and tries it in a project that installs it.
import { deepStrictEqual, doesNotMatch, match } from "node:assert";
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { App, type Check } from "./support";

type Edit = Parameters<App["replace"]>;

const BUNDLERS = {
  Vite: { args: ["node_modules/vite/bin/vite.js", "build"], bundle: "dist/vite/main.js" },
  webpack: { args: ["node_modules/webpack/bin/webpack.js"], bundle: "dist/webpack/main.cjs" },
  esbuild: { args: ["build-esbuild.js"], bundle: "dist/esbuild/main.cjs" },
};
const TSC = ["node_modules/typescript/bin/tsc", "--strict", "--noEmit"];
const JEST = "node_modules/jest/bin/jest.js";
const EXPAND = ["node_modules/tokentree/dist/cli/main.js", "expand", "src/page.ts", "--imports"];

const PAGE = ["Hallo Ann, du hast 2 Briefe", { tag: "div", css: 'color:red;content:"\\2014"' }, "own", "hidden"];
/** The second `assert`, which stands after an import and two expansions that all have other numbers of lines. */
const ASSERTION = /assertion failed: value is undefined[^]*page\.ts:17:\d+/;

const firstLine = (line: string): Edit => ["src/page.ts", "import {", `${line}\nimport {`];
/** Each kind of bad input, and how its fault starts and where it points. */
const BAD_INPUT: [Edit, RegExp][] = [
  [
    firstLine('import { a } from "acme/missing.macro";'),
    /cannot load the macros of `acme\/missing\.macro`.*\n.*page\.ts:1:19/,
  ],
  [firstLine('import { tt } from "acme/macro"; tt`a`;'), /`tt` is not a macro\n.*page\.ts:1:34/],
  [firstLine('export { t } from "acme/macro";'), /cannot be exported again.*\n.*page\.ts:1:10/],
  [firstLine('void import("acme/macro");'), /cannot be loaded with `import\(…\)`.*\n.*page\.ts:1:13/],
  [["src/page.ts", "color: red", "color red"], /expected `property: value`\n.*page\.ts:13:5/],
];

async function expectFaults(app: App, args: string[]): Promise<void> {
  for (const [edit, fault] of BAD_INPUT) await app.withEdit(edit, () => match(app.failureOf("node", ...args), fault));
}

async function checkBundler(app: App, check: Check, name: keyof typeof BUNDLERS): Promise<void> {
  const { args, bundle } = BUNDLERS[name];
  const read = (path: string) => readFileSync(join(app.folder, path), "utf8");
  await check(`macro package, ${name}: the bundle runs, and a stack names the original line`, () => {
    app.run("node", ...args);
    deepStrictEqual(JSON.parse(app.run("node", bundle, "Ann")), PAGE);
    match(app.failureOf("node", "--enable-source-maps", bundle), ASSERTION);
  });
  await check(`macro package, ${name}: the bundle has nothing of tokentree or of the macros`, () => {
    doesNotMatch(read(bundle), /tokentree|macro|quote|Token|property: value/);
    const { sources } = JSON.parse(read(`${bundle}.map`)) as { sources: string[] };
    deepStrictEqual(sources.map((path) => basename(path)).sort(), ["main.ts", "page.ts", "runtime.js"]);
  });
  await check(`macro package, ${name}: bad input is drawn at its place`, () => expectFaults(app, args));
}

/** Packs fixtures/acme, and tries it in fixtures/acme-user with each tool. */
export async function checkMacroPackage(parent: string, tarball: string, check: Check): Promise<void> {
  const fixtures = join(__dirname, "fixtures");
  App.install("acme", parent, tarball, fixtures).run("npm", "pack", "--pack-destination", parent);
  const app = App.install("acme-user", parent, tarball, fixtures);

  await check("macro package: its user passes tsc --strict without a declaration file", async () => {
    deepStrictEqual(
      readdirSync(join(app.folder, "src")).filter((name) => name.endsWith(".d.ts")),
      [],
    );
    app.run("node", ...TSC);
    await app.withEdit(["src/page.ts", "styled.div", "styled.dvi"], () =>
      match(app.failureOf("node", ...TSC), /'dvi'/),
    );
    await app.withEdit(["src/page.ts", "assert(value);", ""], () =>
      match(app.failureOf("node", ...TSC), /'undefined'/),
    );
  });
  for (const name of ["Vite", "webpack", "esbuild"] as const) await checkBundler(app, check, name);
  await check("macro package, Jest: passes, and a stack names the original line", () => {
    app.run("node", JEST);
    const edit: Edit = ["src/page.test.ts", 'page("Ann")', "page(undefined)"];
    return app.withEdit(edit, () => match(app.failureOf("node", JEST), ASSERTION));
  });
  await check("macro package, Jest: bad input is drawn at its place", () => expectFaults(app, [JEST]));
  await check("macro package, the command: expands, and draws bad input at its place", () => {
    match(app.run("node", ...EXPAND), /^import .* from "acme\/runtime";/);
    return expectFaults(app, EXPAND);
  });
  await check("macro package: without the plugin, running it says what to set up", () => {
    match(
      app.failureOf("node", "--input-type=module", "-e", 'import { styled } from "acme/macro"; styled.div``'),
      /`imports: true`/,
    );
  });
  await check("macro package: works with a copy of tokentree of its own", () => {
    const modules = join(app.folder, "node_modules");
    cpSync(join(modules, "tokentree"), join(modules, "acme/node_modules/tokentree"), { recursive: true });
    app.run("node", ...BUNDLERS.esbuild.args);
    deepStrictEqual(JSON.parse(app.run("node", BUNDLERS.esbuild.bundle, "Ann")), PAGE);
    match(app.run("node", ...EXPAND), /"acme\/runtime"/);
  });
}
