import { deepStrictEqual, match } from "node:assert";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import type { App, Check } from "./support";

type Edit = Parameters<App["replace"]>;

const BUNDLERS = {
  Vite: { args: ["node_modules/vite/bin/vite.js", "build"], bundle: "dist/vite/main.js" },
  webpack: { args: ["node_modules/webpack/bin/webpack.js"], bundle: "dist/webpack/main.cjs" },
  Rspack: { args: ["build-rspack.js"], bundle: "dist/rspack/main.cjs" },
  esbuild: { args: ["build-esbuild.js"], bundle: "dist/esbuild/main.cjs" },
};
const RUNNERS = {
  Jest: { args: ["node_modules/jest/bin/jest.js"], once: [], watch: "--watchAll" },
  Vitest: { args: ["node_modules/vitest/vitest.mjs"], once: ["run"], watch: "--watch" },
};

const QUERY = { text: "select id, name, role from users where name = $1 limit $2", values: ["O'Hara", 20] };
/** The second `assert` of `readUser`, which stands after three expansions of other lengths. */
const ASSERTION = /users\.ts:20:\d+/;

const MISSPELL: Edit = ["src/users.ts", "id, name", "id, nmae"];
const MISSPELLED = /`users` has no column `nmae`\n.*--> .*users\.ts:14:31\n.*\n.*id, nmae, role.*\n.* \^{4}\n/;
const EDIT_MACRO: Edit = ["macros/assert.macro.ts", "assertion failed", "not so"];
const EDIT_SCHEMA: Edit = ["schema.json", ', "role"', ""];
const LACKS_COLUMN = "`users` has no column `role`";

async function checkBundler(app: App, check: Check, name: keyof typeof BUNDLERS): Promise<void> {
  const { args, bundle } = BUNDLERS[name];
  const path = join(app.folder, bundle);
  const holds = (text: string) => () => existsSync(path) && readFileSync(path, "utf8").includes(text);

  await check(`${name}: builds, and a stack names the original line`, () => {
    app.run("node", ...args);
    deepStrictEqual(JSON.parse(app.run("node", bundle)), QUERY);
    match(app.failureOf("node", "--enable-source-maps", bundle, "{}"), ASSERTION);
  });
  await check(`${name}: draws a misspelled column`, () =>
    app.withEdit(MISSPELL, () => match(app.failureOf("node", ...args), MISSPELLED)),
  );
  await check(`${name}: watches the schema and the macros`, () => {
    rmSync(path, { force: true });
    return app.whileWatching([...args, "--watch"], async (until) => {
      await until("the first build", holds("assertion failed"));
      await app.withEdit(EDIT_MACRO, () => until("the edited macro", holds("not so")));
      await until("the macro as it was", holds("assertion failed"));
      await app.withEdit(EDIT_SCHEMA, async () => {
        await until("the fault", (printed) => printed.includes(LACKS_COLUMN));
        rmSync(path, { force: true });
      });
      await until("a build after the fault", holds("assertion failed"));
    });
  });
}

async function checkRunner(app: App, check: Check, name: keyof typeof RUNNERS): Promise<void> {
  const { args, once, watch } = RUNNERS[name];
  const failure = () => app.failureOf("node", ...args, ...once);

  await check(`${name}: passes`, () => app.run("node", ...args, ...once));
  await check(`${name}: a stack names the original line`, () =>
    app.withEdit(["src/users.test.ts", "expect(() => readUser", 'readUser("1"); expect(() => readUser'], () =>
      match(failure(), ASSERTION),
    ),
  );
  await check(`${name}: draws a misspelled column`, () => app.withEdit(MISSPELL, () => match(failure(), MISSPELLED)));
  await check(`${name}: no cache hides an edit to a macro or to the schema`, async () => {
    await app.withEdit(EDIT_MACRO, () => match(failure(), /not so: isUser/));
    await app.withEdit(EDIT_SCHEMA, () => match(failure(), new RegExp(LACKS_COLUMN)));
  });
  await check(`${name}: watches the schema and the macros`, () =>
    app.whileWatching([...args, watch], async (until) => {
      const passing = () => until("passing tests", (printed) => /Tests:? +3 passed/.test(printed));
      await passing();
      await app.withEdit(EDIT_MACRO, () => until("the edited macro", (printed) => printed.includes("not so: isUser")));
      await passing();
      await app.withEdit(EDIT_SCHEMA, () => until("the fault", (printed) => printed.includes(LACKS_COLUMN)));
      await passing();
    }),
  );
}

/** Tries examples/typescript-app with each of its tools. */
export async function checkTypeScriptApp(app: App, check: Check): Promise<void> {
  await check("the example's sources pass tsc", () => app.run("npm", "run", "typecheck"));
  for (const name of ["Vite", "webpack", "Rspack", "esbuild"] as const) await checkBundler(app, check, name);
  for (const name of ["Jest", "Vitest"] as const) await checkRunner(app, check, name);
}
