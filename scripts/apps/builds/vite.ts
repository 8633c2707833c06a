import { doesNotMatch, match, ok, strictEqual } from "node:assert";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import type { App, Check } from "../support";
import {
  expectFrame,
  expectRebuilds,
  expectUpdates,
  fetchText,
  freePort,
  OPTIONS,
  program,
  RESULT,
  type ToolChecks,
} from "./common";

const VITE_BIN = "node_modules/vite/bin/vite.js";
const SCRIPT = program("~/shout.macro").replaceAll("export ", "");
const DERIVED = "/** @derive Name */\ninterface User {}\n";
const UNEXPANDED = /\bgreet!?\(|\bshout\(|shout\.macro["']/;

/** The files with macros, each with the address of its script in the dev server. */
const SOURCES = {
  "Setup.vue": "/Setup.vue",
  "Apart.vue": "/Apart.vue?vue&type=script&setup=true&lang.tsx",
  "Plain.svelte": "/Plain.svelte",
  "Typed.svelte": "/Typed.svelte",
  "worker.js": "/worker.js?worker_file&type=module",
};

async function checkBuild(app: App, check: Check): Promise<void> {
  const render = () => app.run("node", VITE_BIN, "build", "--ssr", "server.js") && app.run("node", "dist/server.mjs");
  await check("Vite: renders components, and a stack names the original line", () => {
    strictEqual(render().split(RESULT).length - 1, 4);
    for (const file of ["Setup.vue", "Plain.svelte"])
      match(app.failureOf("node", "--enable-source-maps", "dist/server.mjs", file), RegExp(`at fail .*${file}:5:`));
  });
  await check("Vite: sees edits", () => expectRebuilds(app, render));
  await check("Vite: builds a page and its worker", () => {
    app.run("node", VITE_BIN, "build");
    const assets = readdirSync(join(app.folder, "dist/assets")).filter((name) => name.endsWith(".js"));
    for (const name of assets) doesNotMatch(app.read(`dist/assets/${name}`), UNEXPANDED);
    const worker = `dist/assets/${assets.find((name) => name.startsWith("worker"))}`;
    strictEqual(app.run("node", worker), `${RESULT} Job\n`);
    match(app.failureOf("node", "--enable-source-maps", worker, "fail"), /worker\.js:4:/);
  });
  for (const file of ["Setup.vue", "Plain.svelte", "worker.js"]) {
    await check(`Vite: draws a fault in ${file}`, () =>
      expectFrame(app, file, () => app.failureOf("node", VITE_BIN, "build")),
    );
  }
  await check("Vite: refuses an imported macro in a file that is no script", () =>
    app.withEdit(["page.js", "import Apart", 'import "./page.other";\nimport Apart'], () =>
      match(app.failureOf("node", VITE_BIN, "build"), /does not reach tokentree as a script\n.*page\.other:2:14/),
    ),
  );
  await check("Vite: refuses a macro in the markup", () =>
    app.withEdit(["Setup.vue", "{{ text", "{{ shout(text)"], () =>
      match(app.failureOf("node", VITE_BIN, "build"), /it is in the markup\n.*Setup\.vue:12:17/),
    ),
  );
}

async function checkServer(app: App, check: Check): Promise<void> {
  const port = await freePort();
  const get = async (path: string) => (await fetchText(port, path)).replace(/\/\/# sourceMappingURL.*/, "");
  const served = () => Promise.all(Object.values(SOURCES).map(get));
  await app.whileWatching([VITE_BIN, "--host", "127.0.0.1", "--port", `${port}`, "--force"], async (until) => {
    await check("Vite's server: scans for dependencies, and finds those of an expansion", async () => {
      await until("the scan", (printed) => {
        doesNotMatch(printed, /fail|error/i);
        return printed.includes("ready in") && readdirSync(join(app.folder, "node_modules/.vite")).includes("deps");
      });
      ok("vue" in JSON.parse(app.read("node_modules/.vite/deps/_metadata.json")).optimized);
    });
    await check("Vite's server: bundles a package whose own file is named like a macro module", () =>
      match(app.read("node_modules/.vite/deps/plain.js"), /no macro/),
    );
    await check("Vite's server: expands components, a worker and a page's script", async () => {
      await get("/");
      for (const text of [...(await served()), await get("/index.html?html-proxy&index=0.js")]) {
        match(text, /Hello dear/);
        doesNotMatch(text, UNEXPANDED);
      }
    });
    await check("Vite's server: sees edits", () => expectUpdates(app, until, served));
    for (const [file, path] of Object.entries(SOURCES)) {
      await check(`Vite's server: draws a fault in ${file}, and recovers`, async () => {
        await expectFrame(app, file, async () => {
          let log = "";
          await until("the fault", async (printed) => (await get(path), (log = printed).includes("whom?")));
          return log;
        });
        await until("the mended file", async () => (await get(path)).includes("Hello dear"));
      });
    }
  });
}

export const VITE: ToolChecks = {
  packages: {
    cell: "file:./cell",
    vite: "8",
    vue: "3",
    "@vitejs/plugin-vue": "6",
    svelte: "5",
    "@sveltejs/vite-plugin-svelte": "7",
  },
  files: {
    "vite.config.mjs": `
      import { svelte, vitePreprocess } from "@sveltejs/vite-plugin-svelte";
      import vue from "@vitejs/plugin-vue";
      import tokentree from "tokentree/plugin";
      export default {
        plugins: [vue(), svelte({ preprocess: vitePreprocess({ script: true }) }), tokentree.vite(${OPTIONS})],
        resolve: { alias: { "~": import.meta.dirname + "/lib" } },
        build: { sourcemap: true, minify: false },
      };`,
    "index.html": `<script type="module">import "/page.js"; console.log(greet!("page"));</script>`,
    "page.js": `
      import Apart from "./Apart.vue";
      import Plain from "./Plain.svelte";
      import Setup from "./Setup.vue";
      import Typed from "./Typed.svelte";
      import { cell } from "cell/macro";
      import "plain";
      console.log(cell(1), greet!("all"), Apart, Plain, Setup, Typed, new Worker(new URL("./worker.js", import.meta.url)));`,
    // It has no `m!()`, which the bundler's own parser would refuse before any import is resolved.
    "page.other": 'import { shout } from "~/shout.macro";\nconst text = shout("you");\n',
    "cell/package.json": JSON.stringify({
      name: "cell",
      exports: { "./macro": { browser: "./stub.mjs", default: "./macro.mjs" } },
    }),
    "cell/stub.mjs": "export const cell = null;",
    "cell/macro.mjs": `
      import { macro } from "tokentree/expand";
      import { quote } from "tokentree/typescript";
      export const cell = macro((input, context) => quote\`\${context.import("shallowRef", "vue")}(\${input})\`);`,
    "server.js": `
      import { render } from "svelte/server";
      import { createSSRApp } from "vue";
      import { renderToString } from "vue/server-renderer";
      import Apart from "./Apart.vue";
      import Plain from "./Plain.svelte";
      import Setup from "./Setup.vue";
      import Typed from "./Typed.svelte";
      globalThis.failing = process.argv[2];
      for (const component of [Setup, Apart]) console.log(await renderToString(createSSRApp(component)));
      for (const component of [Plain, Typed]) console.log(render(component).body);`,
    "Setup.vue": `<script setup lang="ts">\n${SCRIPT}${DERIVED}if (globalThis.failing === "Setup.vue") fail();
</script>\n\n<template><p>{{ text }} {{ nameOfUser }}</p></template>`,
    "Apart.vue": `<script setup lang="tsx">\n${SCRIPT}${DERIVED}</script>\n<template><p>{{ text }}</p></template>`,
    "Plain.svelte": `<script>\n${SCRIPT}if (globalThis.failing === "Plain.svelte") fail();\n</script>\n<p>{text}</p>`,
    "Typed.svelte": `<script module lang="ts">const first = greet!("me");</script>
<script lang="ts">\n${SCRIPT}</script>\n<p>{first} {text}</p>`,
    "worker.js": `${SCRIPT}/** @derive Name */\nclass Job {}\nconsole.log(text, nameOfJob);\nif (process.argv[2]) fail();`,
  },
  async check(app, check) {
    app.write({
      "node_modules/plain/package.json": JSON.stringify({ name: "plain", type: "module", main: "index.js" }),
      "node_modules/plain/index.js": 'import "./macro.js";',
      "node_modules/plain/macro.js": 'console.log("no macro");',
    });
    await checkBuild(app, check);
    await checkServer(app, check);
  },
};
