import { spawnSync } from "node:child_process";
import { lex, quote, type TokenStream } from "tokentree";
import { expand } from "tokentree/expand";
import { ROOT } from "../support/compilers";
import { failureOf } from "./support";

/** Runs the body of an async function under a small heap, and gives what it prints. */
function outputOf(body: string): string {
  const script = `
    const { ident, lex, quote } = require("tokentree");
    const ts = require("tokentree/typescript");
    const { expand } = require("tokentree/expand");
    (async () => { ${body} })();`;
  const flags = ["--max-old-space-size=512", "--expose-gc"];
  const { stdout, stderr } = spawnSync(process.execPath, [...flags, "-e", script], { cwd: ROOT, encoding: "utf8" });
  return (stdout + stderr).trim();
}

test.each([
  ["text that doubles", "m!(a)", "{ macros: { m: (i) => lex(`m!(${i} ${i})`) } }"],
  ["a string that doubles", 'm!("a")', "{ macros: { m: (i) => quote`m!(${i.tokens[0].value.repeat(2)})` } }"],
  ["a comment that doubles", "m!(/* a */)", "{ macros: { m: (i) => quote`m!(${i} ${i})` } }"],
  ["a template that doubles", "m`a`", "{ name: 'a.ts', macros: { m: (i) => ts.lex(`m\\`${i} ${i}\\``) } }"],
  ["a tree of small steps", "m!(60);", "{ macros: { m: (i) => lex(+i ? `m!(${i - 1}); m!(${i - 1});` : '') } }"],
  ["a million invocations at once", "m!();", "{ macros: { m: () => lex('m!();'.repeat(1e6)) } }"],
  ["many invocations at each step", "m!();", "{ macros: { m: () => lex('m!();'.repeat(3e5)) } }"],
  [
    "sound invocations at each step",
    "m!();",
    "{ macros: { m: () => lex('a!();'.repeat(1e4) + 'm!();'), a: () => quote`1` } }",
  ],
  ["much code at each step", "m!();", "{ macros: { async m() { return lex('f(a);'.repeat(2e4) + 'm!();'); } } }"],
  [
    "new tokens that double",
    "m!(a)",
    "{ macros: { m: (i) => quote`m!(${i.tokens.flatMap(() => [ident('a'), ident('b')])})` } }",
  ],
  [
    "a large input that is lexed anew",
    `m!(${"f(a) ".repeat(2e4)});`,
    "{ macros: { m: (i) => i.tokens && lex(`m!(${i})`) } }",
  ],
  [
    "a large expansion at each step",
    "m!();",
    "{ macros: { m: () => quote`a!(); m!();`, a: () => lex('f(a);'.repeat(2e4)) } }",
  ],
  ["a generator of groups", "m!()", "{ macros: { *m() { for (let i = 0; ; i++) yield* quote`f(${i}, b);`; } } }"],
  ["a generator without end", "m!()", "{ macros: { *m() { for (;;) yield ident('a'); } } }"],
  [
    "a struct that doubles",
    "#[derive(D)] struct S { a: u8 }",
    "{ derives: { D: ({ fields }) => lex(`#[derive(D)] struct S { ${fields}, ${fields} }`) } }",
  ],
  [
    "attributes that double their item",
    `${"#[a] ".repeat(60)}fn f() {}`,
    "{ attributes: { a: (_, item) => quote`${item} ${item}` } }",
  ],
])("%s is stopped under a small heap", (_, text, options) => {
  const run = `await expand(${JSON.stringify(text)}, ${options}).catch((error) => console.log(error.diagnostics[0].code));`;
  expect(outputOf(run)).toBe("expansion-limit");
});

test("a thousand runaways cost little more than one, and no innocent macro is blamed", async () => {
  let runs = 0;
  const m = (input: TokenStream) => (runs++, quote`m!(${input} ${input})`);
  const macros = { m, large: () => lex("a;".repeat(100_000)) };
  const { diagnostics } = await failureOf(`m!(a); m!(a); large!(); ${"m!(a);".repeat(1000)}`, { macros });
  expect(new Set(diagnostics.map(({ code, span }) => `${code} ${span.text}`))).toEqual(
    new Set(["expansion-limit m!(a)"]),
  );
  expect(runs).toBeLessThan(100);
});

test("runaways that are cheap alone still end the file early", async () => {
  let runs = 0;
  await failureOf("m!();".repeat(10_000), { macros: { m: () => (runs++, quote`m!();`) } });
  expect(runs).toBeLessThan(20_000);
});

test("a runaway whose steps fail is stopped before its faults fill the memory", async () => {
  const m = (input: TokenStream) => {
    const left = Number(`${input}`);
    if (left === 0) throw new Error("nothing is left");
    return lex(`m!(${left - 1}); m!(${left - 1});`);
  };
  const { diagnostics } = await failureOf("m!(60);", { macros: { m } });
  expect(diagnostics.length).toBeLessThan(11_000);
  expect(diagnostics.at(-1)!.code).toBe("expansion-limit");
});

test("what the user wrote is not taken for a runaway", async () => {
  const table = `[${"1, ".repeat(3_000_000)}]`;
  const macros = { one: () => quote`1`, table: () => lex(table) };
  const text = `#[keep] mod m { const A: [u8] = [${"one!(), ".repeat(20_000)}]; }`;
  const { code } = await expand(text, { macros, attributes: { keep: (_, item) => item } });
  expect(code).toBe(`mod m { const A: [u8] = [${"1, ".repeat(20_000)}]; }`);
  expect((await expand("table!()", { macros })).code).toHaveLength(table.length);
});

test("a macro may give tens of thousands of invocations", async () => {
  const macros = { one: () => quote`1`, m: () => lex("one!(),".repeat(20_000)) };
  const { code } = await expand("const A: &[u8] = &[m!()];", { macros });
  expect(code).toBe(`const A: &[u8] = &[${"1,".repeat(20_000)}];`);
});

test("a large expansion that ends is not taken for a runaway", async () => {
  const pair = lex("1,").tokens;
  const table = `[${"1,".repeat(3_000_000)}]`;
  const macros = {
    *pairs() {
      for (let count = 0; count < 600_000; count++) yield* pair;
    },
    table: () => lex(table),
    outer: () => quote`table!()`,
    munch: (input: TokenStream) => (input.tokens[0]!.type === "Ident" ? quote`munch!(${input.slice(1)})` : quote`1`),
  };
  expect((await expand("f![pairs!()]", { macros })).code.match(/1/g)).toHaveLength(600_000);
  expect((await expand("outer!()", { macros })).code).toHaveLength(table.length);
  expect((await expand(`munch!(${"a ".repeat(120)}${"0 ".repeat(20_000)})`, { macros })).code).toBe("1");
});

test("`maxWork` raises the limits, and an endless macro is still stopped", async () => {
  const text = lex(`"${"a".repeat(100_000)}",`);
  const macros = {
    grow: (input: TokenStream) => (+`${input}` > 0 ? quote`${text} grow!(${+`${input}` - 1})` : quote`""`),
    again: () => quote`again!()`,
  };
  const [fault] = (await failureOf("const A: T = [grow!(100)];", { macros })).diagnostics;
  expect(fault).toMatchObject({ code: "expansion-limit", help: expect.stringContaining("`maxWork`") });
  expect((await expand("const A: T = [grow!(100)];", { macros, maxWork: 20e6 })).code.split(",")).toHaveLength(101);
  expect((await failureOf("again!()", { macros, maxWork: Infinity })).diagnostics[0]!.code).toBe("expansion-limit");
  for (const maxWork of [10, NaN]) await expect(expand("", { macros, maxWork })).rejects.toThrow(RangeError);
});

test("all macros of a file together give no more than can be lexed", async () => {
  const text = lex(`"${"a".repeat(30_000_000)}"`);
  const { diagnostics } = await failureOf("m!();".repeat(100), { macros: { m: () => text } });
  expect(diagnostics.map(({ message }) => message)).toEqual([expect.stringContaining("100,000,000 characters")]);
});

test("the limits of lexing hold in a tagged template too", async () => {
  const nest = `${"(".repeat(600)}a${")".repeat(600)}`;
  const options = { name: "a.ts", macros: { m: (input: TokenStream) => input } };
  expect((await expand(`m\`${nest}\``, { ...options, maxDepth: 1000 })).code).toBe(nest);
  expect((await failureOf(`m\`${nest}\``, options)).diagnostics[0]!.code).toBe("too-deep");
  expect((await failureOf("m`((((a))))`", { ...options, maxDepth: 3 })).diagnostics[0]!.code).toBe("too-deep");
});

test("the templates of files that are expanded in turns share their file's source, and so its index of lines", async () => {
  const sources = new Set();
  const m = (input: TokenStream) => (sources.add(input.span.source), input);
  const texts = Array.from({ length: 40 }, (_, index) => `m\`${index}\`;\n`.repeat(5));
  await Promise.all(texts.map((text) => expand(text, { name: "a.ts", macros: { m } })));
  expect(sources.size).toBe(texts.length);
});

test.each([
  ["a.ts", "m`a\\n+ ${1}`;"],
  ["a.rs", "#[derive(D)] struct S; fn f() { m!(a\\n+ 1) }"],
])("nothing of %s is kept once the result is dropped", (name, code) => {
  const run = `
    const used = async () => (await new Promise(setImmediate), gc(), gc(), process.memoryUsage());
    const run = async (size) => void (await expand("/*" + "x".repeat(size) + ${JSON.stringify(`*/\n${code.replace("\\n", "\n")}`)}, {
      name: "${name}", macros: { m: (input) => quote\`f(\${input})\` }, derives: { D: ({ name }) => quote\`impl \${name} {}\` },
    })).map;
    await run(1);
    const before = await used();
    await run(20e6);
    const after = await used();
    console.log(Math.round((after.heapUsed + after.external - before.heapUsed - before.external) / 10e6) + 0);`;
  expect(outputOf(run)).toBe("0");
});
