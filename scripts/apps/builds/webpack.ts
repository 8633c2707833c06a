import { match, strictEqual } from "node:assert";
import { expectFrame, expectRebuilds, OPTIONS, program, RESULT, type ToolChecks } from "./common";

/** Builds with the tool and in the way that the arguments name, with a cache on disk. */
const BUILD = `
  const { resolve } = require("node:path");
  const [tool, way] = process.argv.slice(2);
  const plugin = require("tokentree/plugin")[tool];
  const { VueLoaderPlugin } = require("vue-loader");
  const ways = {
    plugin: { plugins: [plugin(${OPTIONS})] },
    loader: { rules: [{ test: /\\.mjs$/, loader: "tokentree/loader", options: ${OPTIONS} }] },
    excluded: { plugins: [plugin({ imports: true, exclude: "excluded.mjs" })], entry: "./excluded.mjs" },
    value: { entry: "./value.mjs", plugins: [plugin({ macros: require("./value-macros.js") })] },
    two: { entry: "./two.mjs", rules: [{ test: /\\.mjs$/, use: ["./macros.ts", "./second.js"].map((macros) => ({ loader: "tokentree/loader", options: { macros } })) }] },
    vue: { entry: "./vue.mjs", plugins: [new VueLoaderPlugin(), plugin(${OPTIONS})], rules: [{ test: /\\.vue$/, loader: "vue-loader" }] },
  };
  const { rules = [], ...rest } = ways[way];
  const directory = resolve("cache", tool + way);
  const cache = tool === "webpack"
    ? { cache: { type: "filesystem", cacheDirectory: directory } }
    : { cache: true, experiments: { cache: { type: "persistent", storage: { type: "filesystem", directory } } } };
  const compiler = require(tool === "webpack" ? tool : "@rspack/core")({
    mode: "development", target: "node", entry: "./main.mjs", devtool: "source-map", module: { rules },
    resolve: { alias: { "~": resolve("lib") }, extensions: [".ts", ".js"] }, ...cache, ...rest,
  });
  compiler.run((error, stats) => compiler.close(() => {
    console.log(error ?? stats.toString({ all: false, errors: true, warnings: true }));
    process.exitCode = error || stats.hasErrors() ? 1 : 0;
  }));`;

export const WEBPACK: ToolChecks = {
  packages: { webpack: "5", "@rspack/core": "1", vue: "3", "vue-loader": "17" },
  files: {
    "build.js": BUILD,
    "main.mjs": `${program("~/shout.macro")}console.log(text);\nif (process.argv[2]) fail();\n`,
    "excluded.mjs": 'import { shout } from "~/shout.macro";\nshout("a");',
    "value-macros.js": `const { lex } = require("tokentree");\nconst n = "11";\nexports.macros = { m: () => lex(n) };`,
    "value.mjs": 'import "./later.mjs";\nconsole.log(m!());',
    "later.mjs": "const k = () => 33;\nconsole.log(k``);",
    "second.js": `exports.derives = { Log: { declaration: () => require("tokentree").lex("console.log(1);") } };`,
    "two.mjs": "/** @derive Name, Log */\nclass Job {}\nconsole.log(nameOfJob);",
    "App.vue": `<script setup>\nconst text = greet!("you");\n</script>\n<template><p>{{ text }}</p></template>`,
    "vue.mjs": `
      import { createSSRApp } from "vue";
      import { renderToString } from "vue/server-renderer";
      import App from "./App.vue";
      renderToString(createSSRApp(App)).then(console.log);`,
  },
  async check(app, check) {
    for (const tool of ["webpack", "rspack"]) {
      const output = (way: string) => {
        app.run("node", "build.js", tool, way);
        return app.run("node", "dist/main.js");
      };
      for (const way of ["plugin", "loader"]) {
        await check(`${tool}, ${way}: builds, and a stack names the original line`, () => {
          strictEqual(output(way), `${RESULT}\n`);
          match(app.failureOf("node", "--enable-source-maps", "dist/main.js", "fail"), /main\.mjs:4:\d/);
        });
        await check(`${tool}, ${way}: draws a fault`, () =>
          expectFrame(app, "main.mjs", () => app.failureOf("node", "build.js", tool, way)),
        );
        await check(`${tool}, ${way}: the cache on disk hides no edit`, () => expectRebuilds(app, () => output(way)));
      }
      await check(`${tool}: the cache on disk hides no edit to macros that are a value`, async () => {
        strictEqual(output("value"), "33\n11\n");
        await app.withEdit(["value-macros.js", "11", "22"], () => strictEqual(output("value"), "33\n22\n"));
        await app.withEdit(["value-macros.js", "m:", "k: () => lex(n), m:"], () =>
          strictEqual(output("value"), "11\n11\n"),
        );
      });
      await check(`${tool}: refuses an imported macro in a file that is left out`, () =>
        match(app.failureOf("node", "build.js", tool, "excluded"), /leaves its file out\n.*excluded\.mjs:2:1/),
      );
      await check(`${tool}: two loaders each run their own derives`, () => strictEqual(output("two"), "1\nJob\n"));
      await check(`${tool}: expands a Vue component`, () => strictEqual(output("vue"), "<p>Hello dear you</p>\n"));
    }
  },
};
