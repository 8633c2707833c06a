// Vite, webpack and Rspack are tried in examples/typescript-app, by `npm run check:package`.
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import tokentree from "tokentree/plugin";
import { quote } from "tokentree/typescript";
import { write } from "../cli/support";
import { node, useMacroProject } from "./support";

useMacroProject("esbuild", "rollup");

const BUILDS = {
  esbuild: `
    const context = await require("esbuild").context({
      entryPoints: ["a.js"], bundle: true, write: false, sourcemap: "inline", logLevel: "silent",
      plugins: [tokentree.esbuild({ macros: "./macros.ts", imports: true })],
    });
    const build = async () => (await context.rebuild()).outputFiles[0].text;`,
  rollup: `
    const plugin = tokentree.rollup({ macros: "./macros.ts", imports: true });
    let cache;
    const build = async () => {
      const bundle = await require("rollup").rollup({ input: "a.js", plugins: [plugin], cache });
      cache = bundle.cache;
      const [{ code, map }] = (await bundle.generate({ sourcemap: true })).output;
      return code + "//# sourceMappingURL=" + map.toUrl();
    };`,
};

describe.each(Object.entries(BUILDS))("%s", (_, setUp) => {
  /** Builds once, and again after each edit. Gives each bundle, or the message of its fault. */
  function builds(...edits: [name: string, text: string][]): string[] {
    write(
      "build.mjs",
      `import { writeFileSync } from "node:fs";
       import { createRequire } from "node:module";
       import tokentree from "tokentree/plugin";
       const require = createRequire(import.meta.url);
       ${setUp}
       const results = [];
       for (const edit of [undefined, ...${JSON.stringify(edits)}]) {
         if (edit) writeFileSync(...edit);
         results.push(await build().catch((error) => error.message));
       }
       process.stdout.write(JSON.stringify(results), () => process.exit());`,
    );
    const { stdout, stderr } = node("build.mjs");
    expect(stderr).toBe("");
    return JSON.parse(stdout);
  }

  test("expands, waits for macros, and maps to the source", () => {
    write("a.js", "import './empty.js';\nconsole.log(greet!(later!()));\nconsole.info(2);");
    write("empty.js", "nothing!();");
    const [bundle] = builds() as [string];
    expect(node("-e", bundle).stdout).toBe("Hello, 1\n2\n");
    const map = new TraceMap(Buffer.from(bundle.split("base64,")[1]!, "base64").toString());
    const lines = bundle.split("\n");
    const line = lines.findIndex((text) => text.includes("console.info"));
    const column = lines[line]!.indexOf("console");
    expect(originalPositionFor(map, { line: line + 1, column })).toMatchObject({ source: "a.js", line: 3, column: 0 });
  });

  test("follows edits to a declared file and to what the module imports, through faults", () => {
    write("a.js", "console.log(greet!('you'));");
    const results = builds(
      ["greeting.txt", ""],
      ["greeting.txt", "Bye"],
      ["mark.cjs", "exports.mark = ("],
      ["mark.cjs", "exports.mark = '! ';"],
    );
    expect(results).toEqual([
      expect.stringContaining('"Hello, "'),
      expect.stringMatching(/there is no greeting\n --> .*a\.js:1:20\n[^]*\^{5}/),
      expect.stringContaining('"Bye, "'),
      expect.stringContaining("cannot load the macro module ./macros.ts"),
      expect.stringContaining('"Bye! "'),
    ]);
  });

  test("sees an edit to a file that the module has read, but no macro has declared yet", () => {
    write("a.js", "console.log(1);");
    expect(builds(["greeting.txt", "Bye"], ["a.js", "console.log(greet!(1));"])[2]).toContain('"Bye, "');
  });

  test("finds an imported macro once it is there, and follows edits to it", () => {
    write("a.js", 'import { twice as t } from "./twice.macro";\nconsole.log(t(4));');
    const twice = (factor: number): [string, string] => [
      "twice.macro.ts",
      `import { macro } from "tokentree/expand"; import { quote } from "tokentree/typescript";
       export const twice = macro((input) => quote\`f(\${input}, ${factor})\`);`,
    ];
    expect(builds(twice(2), twice(3))).toEqual([
      expect.stringMatching(/cannot load the macros of `.\/twice.macro`: it does not resolve from .*a\.js/),
      expect.stringContaining("console.log(f(4, 2))"),
      expect.stringContaining("console.log(f(4, 3))"),
    ]);
  });

  test("loads a module that awaits at its top", () => {
    write("a.js", "console.log(m!());");
    write("macros.ts", "const { lex } = await import('tokentree'); export default { macros: { m: () => lex('77') } };");
    expect(builds()[0]).toContain("console.log(77)");
  });
});

describe("esbuild alone", () => {
  /** Runs a script in which `options` are those of a build. */
  const outputOf = (script: string) => {
    const options = `{ entryPoints: ["a.js"], write: false, logLevel: "silent",
      plugins: [require("tokentree/plugin").esbuild({ macros: "./macros.ts" })] }`;
    return node("-e", `const esbuild = require("esbuild"), options = ${options}; ${script}`).stdout;
  };

  test.each([
    ["\ufefff('é', m!());\r\n", 1],
    ["\r\nf('é', m!());\r\n", 2],
  ])("gets the line of a fault in %j, and where the macro threw", (text, line) => {
    write("a.js", text);
    write("macros.ts", "\nexport default { macros: { m() { throw new Error('no') } } };");
    const script = "esbuild.build(options).catch(({ errors }) => console.log(JSON.stringify(errors[0])))";
    expect(JSON.parse(outputOf(script))).toMatchObject({
      location: { line, column: 8, length: 4, lineText: "f('é', m!());" },
      notes: [{ text: expect.stringMatching(/^thrown at .*macros\.ts:2:/) }],
    });
  });

  test("the user's loader holds", () => {
    write(
      "a.js",
      'import a from "./b.js" with { type: "text" }; import b from "./c.view.js"; import "./d.x.js"; f(a, b);',
    );
    for (const name of ["b.js", "c.view.js"]) write(name, "later!()");
    write("d.x.js", "g(later!() as number);");
    const script = `esbuild.build({ ...options, bundle: true, loader: { ".js": "js", ".view.js": "text", ".x.js": "ts" } })
      .then(({ outputFiles }) => console.log(outputFiles[0].text), console.log)`;
    expect(outputOf(script).match(/"later!\(\)"|g\(1\)/g)).toEqual(['"later!()"', '"later!()"', "g(1)"]);
  });

  test("a script of a component cannot use the macro that another imports", () => {
    write("t.macro.js", 'exports.t = require("tokentree/expand").macro((input) => input);');
    write("A.vue", '<script>import { t } from "t/macro"; t(1)</script>\n<script setup>t(2)</script>');
    const script = `esbuild.build({ ...options, entryPoints: ["A.vue"], alias: { "t/macro": "./t.macro.js" },
      bundle: true, plugins: [require("tokentree/plugin").esbuild({ imports: true })] }).catch((e) => console.log(e.message))`;
    expect(outputOf(script)).toMatch(/A\.vue:2:14: .*another `<script>` imports it/);
  });

  test("two plugins both expand a file, and a component with a macro is refused", () => {
    write("a.js", "f(later!(), same!(2));");
    write("A.vue", "<script>\nf(later!())</script>");
    const script = `
      options.plugins.push(require("tokentree/plugin").esbuild({ macros: { macros: { same: (input) => input } } }));
      esbuild.build(options).then(({ outputFiles }) => console.log(outputFiles[0].text))
        .then(() => esbuild.build({ ...options, entryPoints: ["A.vue"] })).catch(({ message }) => console.log(message))`;
    expect(outputOf(script)).toMatch(/^f\(1, 2\);[^]*A\.vue:2:2: .*esbuild gives a component to one plugin alone/);
  });

  describe("with a clock that runs 100 times as fast", () => {
    const FAST = `
      const slowTimeout = setTimeout;
      globalThis.setTimeout = (run, delay) => slowTimeout(run, delay / 100);
      process.on("warning", ({ message }) => console.log(message));`;

    test.each([
      ["export default { macros: { m: () => new Promise(() => {}) } };", /the macro `m` at .*a\.js:1:3 after 10 s/],
      ["await new Promise(() => {}); export default {};", /the macro module \.\/macros\.ts after 10 s/],
    ])("names what never settles in %j", (macros, warning) => {
      write("a.js", "f(m!());");
      write("macros.ts", macros);
      expect(outputOf(`${FAST} process.on("warning", () => process.exit()); esbuild.build(options)`)).toMatch(warning);
    });

    test("lets a slow macro finish, and says nothing of a quick one", () => {
      write("a.js", "f(quick!(1), slow!(2));");
      const slow = "(input) => new Promise((resolve) => process.once('warning', () => resolve(input)))";
      write("macros.ts", `export default { macros: { quick: async (input) => input, slow: ${slow} } };`);
      const script = `${FAST} esbuild.build(options).then(({ outputFiles }) => console.log(outputFiles[0].text))`;
      expect(outputOf(script)).toMatch(/^still waiting for the macro `slow` .*\nf\(1, 2\);\s*$/);
    });
  });

  test("watches the macro module before any file has an invocation", () => {
    write("a.js", "f(m`a`);");
    const macros = "import { lex } from 'tokentree'; export default { macros: { m: () => lex('77') } };";
    const script = `
      let builds = 0;
      const setup = (build) => build.onEnd(({ outputFiles }) => {
        if (builds++ === 0) require("node:fs").writeFileSync("macros.ts", ${JSON.stringify(macros)});
        else process.stdout.write(outputFiles[0].text, () => process.exit());
      });
      options.plugins.push({ name: "edit", setup });
      esbuild.context(options).then((context) => context.watch());
      setTimeout(() => process.exit(), 20_000);`;
    expect(outputOf(script)).toBe("f(77);\n");
  });
});

test("the stack of a fault has the macro's frames, and none of the library's", async () => {
  const macros = { macros: { m: () => quote`(` } };
  const plugin = tokentree.rollup({ macros }) as unknown as { transform(code: string, id: string): Promise<never> };
  const { stack } = await plugin.transform("m!()", "/a.ts").catch((error: Error) => error);
  expect(stack).toMatch(/\n +at .*bundlers\.test\.ts/);
  expect(stack).not.toMatch(/\n +at .*[\\/](?:dist|src)[\\/](?:shared|expand|tokens)[\\/]/);
});

describe("which modules are expanded", () => {
  const plugin = tokentree.rollup({ macros: { macros: { one: () => quote`1` } } }) as unknown as {
    transform(code: string, id: string): Promise<{ code: string } | undefined>;
  };
  const transform = async (code: string, id: string) => (await plugin.transform(code, id))?.code;

  test.each(["/a.ts", "/a.mjs?v=1", "/a.tsx?worker&b=c.css", "/A.vue?vue&type=script&lang.ts"])("%s is", async (id) => {
    expect(await transform("one /**/ !()", id)).toBe("1");
  });

  test.each(["/a.css", "/a.css?b=c.ts", "/a.ts?raw", "\0a.ts", "/node_modules/a/a.js"])("%j is not", async (id) => {
    expect(await transform("one!()", id)).toBeUndefined();
  });

  test("a file without an invocation is not even lexed", async () => {
    expect(await transform("import { one, none } from 'a'; none!(); ( '", "/a.ts")).toBeUndefined();
    await expect(transform("one!(); ( '", "/a.ts")).rejects.toMatchObject({ loc: { line: 1, column: 10 } });
  });
});

test("macros that are not nested as in a module are refused", () => {
  expect(() => tokentree.vite({ macros: { one: () => [] } as object })).toThrow("the option `macros` must be");
});
