import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { expandSync, type Macros, type SourceMap } from "tokentree/expand";
import loader, { raw } from "tokentree/loader";
import tokentree, { type PluginOptions } from "tokentree/plugin";
import { ident, quote } from "tokentree/typescript";

const naming = (prefix: string) => ({
  declaration: ({ name }: { name: unknown }) => quote`const ${ident(`${prefix}${name}`)} = 1;`,
});
const macros: Macros = {
  macros: {
    one: () => quote`1`,
    tall: () => quote`[
2,
]`,
  },
  derives: { A: naming("a") },
};

interface RollupPlugin {
  buildStart(options: object): void;
  transform(code: string, id: string): Promise<{ code: string; map: SourceMap } | undefined>;
}
const pluginFor = (options: PluginOptions = {}) => tokentree.rollup({ macros, ...options }) as unknown as RollupPlugin;
const codeOf = async (code: string, id: string, options?: PluginOptions) =>
  (await pluginFor(options).transform(code, id))?.code;

describe("include and exclude", () => {
  const here = process.cwd().replaceAll("\\", "/");
  const PATHS = ["src/a.ts", "src/.gen/b.js", "test/c.ts", "node_modules/acme/d.js", "node_modules/other/e.js"];

  test.each<[PluginOptions, string]>([
    [{}, "abc"],
    [{ include: "src/**" }, "ab"],
    [{ include: ["./src/*", /c\.ts$/g] }, "ac"],
    [{ include: "**/*.js" }, "b"],
    [{ include: `${here}/test/*` }, "c"],
    [{ exclude: "**/.gen/**" }, "ac"],
    [{ include: "src/**", exclude: [/\.js$/] }, "a"],
    [{ include: ["src/*", "node_modules/acme/**"] }, "ad"],
  ])("%o takes %s", async (options, expected) => {
    const plugin = pluginFor(options);
    const results = await Promise.all(PATHS.map((path) => plugin.transform("one!()", `${here}/${path}`)));
    expect(PATHS.flatMap((path, index) => (results[index] ? path.at(-4) : [])).join("")).toBe(expected);
  });

  test("must be patterns", () => {
    expect(() => pluginFor({ include: [1] as never })).toThrow("the option `include` must be a glob");
  });
});

test("JSX in a JavaScript file needs no option", async () => {
  expect(await codeOf("f(<p a={one!()}>it's</p>)", "/a.js")).toBe("f(<p a={1}>it's</p>)");
  expect(await codeOf("f(<T>(a: T) => one!(), '</')", "/a.js")).toBe("f(<T>(a: T) => 1, '</')");
});

describe("a component", () => {
  const VUE = `<script>f(tall!())</script>\n<template>one!() it's</template>\n<script setup>g(tall!(), last)</script>`;

  test("has each script expanded, and a map through both", async () => {
    const { code, map } = (await pluginFor().transform(VUE, "/A.vue"))!;
    expect(code).toBe(VUE.replaceAll("tall!()", "[\n2,\n]"));
    const place = originalPositionFor(new TraceMap(map), { line: 7, column: 3 });
    expect(place).toMatchObject({ source: "/A.vue", line: 3, column: 25 });
  });

  test("has its faults at their places in the file", async () => {
    const loc = { file: "/A.vue", line: 3, column: 26 };
    await expect(codeOf(VUE.replace("last", "[\\]"), "/A.vue")).rejects.toMatchObject({ loc });
  });

  test("is not expanded again in the parts that are cut out of it", async () => {
    const [plugin, script] = [pluginFor(), "/** @derive A */ class B {}"];
    expect((await plugin.transform(`<script>${script}</script>`, "/A.vue"))?.code).toContain("aB");
    expect(await plugin.transform(script, "/A.vue?vue&type=script&lang.ts")).toBeUndefined();
    expect(await plugin.transform("a { b: one!() }", "/A.svelte?svelte&type=style&lang.css")).toBeUndefined();
  });

  test.each([
    ["/A.vue", "<template>{{ 2 * one!() }}</template>"],
    ["/A.vue", `<template><p id="a" :b="f('x', one!())" /></template>`],
    ["/A.vue", "<template><p @click='one``' /></template>"],
    ["/A.vue", `<template lang="pug">p(id="a",:b="one!()")</template>`],
    ["/A.vue", `<template lang="pug">p it's {{ one!() }}</template>`],
    ["/A.vue", "<template><img v-pre><p v-pre>a</p>{{ one!() }}</template>"],
    ["/A.svelte", "{#if one!()}a{/if}"],
    ["/A.svelte", "<p a={f({ b: 1 }, one!())} />"],
    ["/A.svelte", "<p onclick={() => one!()} />"],
  ])("%s is refused with a macro in %s", async (id, code) => {
    const fault = { message: expect.stringContaining("it is in the markup"), loc: { column: code.indexOf("one") } };
    await expect(codeOf(code, id)).rejects.toMatchObject(fault);
  });

  test.each([
    ["/A.vue", `<template><p title="one!()">{{ one(a.one!(), "one!()") }}</p></template><docs>{{ one!() }}</docs>`],
    ["/A.vue", "<template><code v-pre><b>{{ one!() }}</b></code>{{ 1 /* one!() */ }}</template>"],
    ["/A.vue", `<template lang="pug">\np one!()\n//-\n  p {{ one!() }}\np(v-pre) {{ one!() }}\n</template>`],
    ["/A.svelte", "<p onclick={() => { // one!()\n}} />"],
    ["/A.svelte", "<!-- {one!()} --><p>one!(or two)</p><style>a { b: one!() }</style>"],
  ])("%s may have text that looks like one: %s", async (id, code) => {
    expect(await codeOf(code, id)).toBeUndefined();
  });
});

test("two plugins each run their own derives, and refuse one that neither has", async () => {
  const [first, second, build] = [pluginFor(), pluginFor({ macros: { derives: { B: naming("b") } } }), {}];
  for (const plugin of [first, second]) plugin.buildStart(build);
  const half = await first.transform("/** @derive A, B */ class C {}", "/a.ts");
  expect((await second.transform(half!.code, "/a.ts"))?.code.match(/const \w+/g)).toEqual(["const bC", "const aC"]);
  await expect(first.transform("/** @derive D */ class C {}", "/a.ts")).rejects.toThrow("there is no derive `D`");
});

test.each([
  ["a#b?c%.ts", "a%23b%3Fc%25.ts"],
  ["file:///a%20b.ts", "file:///a%20b.ts"],
])("a map names the source %s by a URL", (name, url) => {
  expect(expandSync("one!()", { ...macros, name }).map.sources).toEqual([url]);
});

describe("the loader", () => {
  /** Calls the loader as webpack would, with the options that the plugin gives it. */
  function load(code: string | Buffer, map?: object, context: object = {}) {
    const rules: { use(module: object): { options: object }[] }[] = [];
    tokentree
      .webpack({ macros })
      .apply({ context: "/", options: { module: { rules } }, hooks: { thisCompilation: { tap() {} } } });
    const { options } = rules[0]!.use({ resource: "/a.ts" })[0]!;
    return new Promise<[unknown, string, SourceMap]>((resolve) => {
      const base = { resourcePath: "/a.ts", resourceQuery: "", getOptions: () => options, cacheable() {} };
      loader.call(
        {
          ...base,
          async:
            () =>
            (...results: [unknown, string, SourceMap]) =>
              resolve(results),
          ...context,
        },
        code,
        map,
      );
    });
  }

  test("composes an index map from an earlier loader", async () => {
    const section = (line: number, source: string) => ({
      offset: { line, column: 0 },
      map: { version: 3, sources: [source], names: [], mappings: "AAIA" },
    });
    const [error, , map] = await load("tall!();\nlast;", {
      version: 3,
      sections: [section(0, "x.ts"), section(1, "y.ts")],
    });
    expect(error).toBeNull();
    expect(originalPositionFor(new TraceMap(map), { line: 4, column: 0 })).toMatchObject({ source: "/y.ts", line: 5 });
  });

  test("keeps only the output of macros that are a value out of the cache", async () => {
    const cacheable = jest.fn();
    await load("two!()", undefined, { cacheable });
    expect(cacheable).not.toHaveBeenCalled();
    await load("one!()", undefined, { cacheable });
    expect(cacheable).toHaveBeenCalledWith(false);
  });

  test("takes bytes, and passes on those of a file without macros or of a binary asset", async () => {
    const [marked, video] = [Buffer.from("\ufefff()"), Buffer.from("\xff one!()", "latin1")];
    expect(raw).toBe(true);
    expect((await load(marked))[1]).toBe(marked);
    expect((await load(video, undefined, { _module: { type: "asset/resource" } }))[1]).toBe(video);
    expect((await load(Buffer.from("\ufeffé(one!())")))[1]).toBe("é(1)");
  });

  test.each([{ resourceQuery: "?raw" }, { _module: { type: "asset/source" } }])(
    "leaves %o as text",
    async (context) => {
      expect((await load("one!()", undefined, context))[1]).toBe("one!()");
    },
  );
});
