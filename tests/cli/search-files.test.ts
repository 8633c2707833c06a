import { spawnSync } from "node:child_process";
import { cpSync, readdirSync, rmSync, statSync, truncateSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { type Dialect, rust } from "tokentree";
import { css, graphql, sql } from "tokentree/dialects";
import { pattern } from "tokentree/match";
import { tsx, typescript } from "tokentree/typescript";
import { ROOT } from "../support/compilers";
import { COMMAND, folder, read, shell, useProjectFolder, write } from "./support";

useProjectFolder();
beforeEach(() => ["a.rs", "m.mjs", "node_modules"].forEach((name) => rmSync(join(folder, name), { recursive: true })));

function node(...args: string[]) {
  const env = { ...process.env, FORCE_COLOR: undefined };
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    cwd: folder,
    env,
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  return { status, stdout, stderr };
}

const search = (...args: string[]) => node(COMMAND, "search", ...args);
const writeAll = (files: Record<string, string | Uint8Array>) =>
  Object.entries(files).forEach((file) => write(...file));
const found = (stdout: string) => ({ status: 0, stdout, stderr: "" });
const CALL = "f($x:expr)";
const RENAME = "tokentree search 'f($x:expr)' --replace 'g($x)'";

describe("a file in a folder is skipped only if it cannot match", () => {
  test.each([
    ["a.rs", "forget(1)", Buffer.from("\ufeffforget(1)", "utf16le")],
    ["a.rs", "forget(1)", Buffer.from("\ufeffforget(1)", "utf16le").swap16()],
    ["a.rs", "forget(1)", "r#forget(1); forget /**/ (1)"],
    ["a.rs", "a::r#b($x:expr).c()", "a\u0085:: r#b // c\n(1)\n  .c\t()"],
    ["a.ts", "a.b(1)", "a\u00a0.\r\n/* */b(1)"],
    ["a.rs", "Kelvin", "\u212aelvin"],
    ["a.rs", "café", "cafe\u0301"],
    ["a.rs", "#[doc = $d:str]", "/// a\nfn f() {}"],
    ["a.rs", "f(a,)", "f(a)"],
    ["a.rs", "A<B<C>>", "type T = A<B<C> >;"],
    ["a.ts", "useState(1)", String.raw`use\u0053tate(1)`],
    ["a.ts", "go();", "go()"],
    ["a.sql", "select email", 'SELECT "email"'],
    ["a.sql", "select email", String.raw`select U&"e\006dail"`],
    ["a.sql", 'select "a""b"', 'select "a""b"'],
    ["a.css", "color: red", "a { COLOR: RED }"],
    ["a.css", "color: red", String.raw`a { c\6f lor: red }`],
    ["a.css", "url($u:str)", "a { b: URL(a.png) }"],
    ["a.graphql", "f(a: 1, b: 2)", "{ f(a: 1 b: 2) }"],
  ])("%s with %s", (name, text, content) => {
    write(name, content);
    const named = search(text, name);
    expect([named.status, search(text)]).toEqual([0, named]);
  });

  test("a fault is reported only where the word is, or the file is named", () => {
    writeAll({ "a.rs": "rare(1)", "b.rs": "other }" });
    expect(search("rare($x:expr)")).toEqual(found("a.rs:1:1: rare(1)\n"));
    expect(search("rare($x:expr)", "b.rs").status).toBe(2);
  });

  test("every ending of a built-in dialect is searched", () => {
    const endingsOf = (dialect: Dialect) =>
      (dialect as unknown as { lexicon: { extensions: string[] } }).lexicon.extensions;
    const endings = [rust, typescript, graphql, sql, css].flatMap(endingsOf);
    for (const ending of endings) write(`a${ending.toUpperCase()}`, "word");
    expect(search("word").stdout.match(/\n/g)).toHaveLength(endings.length);
  });
});

test("--inside, --outside and --where choose among the matches", () => {
  write("a.rs", "fn a() { f(1); loop { f(2); f(x); unsafe { f(3) } } }");
  const texts = (...args: string[]) => search(CALL, ...args).stdout.match(/f\(.\)/g);
  expect(texts("--inside", "loop $b:block")).toEqual(["f(2)", "f(x)", "f(3)"]);
  expect(texts("--inside", "loop $b:block", "--outside", "unsafe $b:block", "--where", "x=^\\d")).toEqual(["f(2)"]);
  search(CALL, "--where", "$x=\\p{L}", "--replace", "g($x)", "--write");
  expect(read("a.rs")).toBe("fn a() { f(1); loop { f(2); g(x); unsafe { f(3) } } }");
});

describe("scripts", () => {
  test("a `.js` file may have JSX, or Flow's generics", () => {
    writeAll({ "a.js": "x = <p>it's {f(1)}</p>", "b.js": "x = <T>(a) => f(2)" });
    expect(search(CALL)).toEqual(found("a.js:1:14: f(1)\nb.js:1:15: f(2)\n"));
  });

  test.each([
    [
      "a.vue",
      `<!-- <script>f(0)</script> -->
<template><template v-if="a > f(0)">it's { {{ "<script>f(0)</script>" }}</template><template /></template>
<script setup lang="ts" generic="T extends A<B>">\r\nconst a = <T>f(1)\r\n</script>
<script src="a.js" /><script lang="coffee">f(0)</script><script lang=tsx>x = <p>'{f(1)}</p></script>
<style>/* <script>f(0)</script> */</style>`,
    ],
    [
      "a.svelte",
      `\ufeff<script context="module">f(1)</script>{#if a <b}é{/if}{@html "<script>f(0)</script>"}
<script type="application/ld+json">f(0)</script><p title="<script>">f(0)</p><script>f(1) // c</script>`,
    ],
    [
      "b.vue",
      `<template>{{ a<b }} {{ "<!--" }} {{ "<template>" }}</template><docs>\n<script>f(0)</script>\n</docs>
<script lang="babel">f(1)</script><template lang="pug">p(v-if="a<b") x</template><script>f(1)</script>`,
    ],
    ["c.svelte", `<script>f(1)</script><a on:click={() => (s = "<!--")} b={/{/}>x</a>\n<script>f(1)</script>`],
    ["b.svelte", `<p>{a<b}</p><script>f(1)</script><p>{"<!--"} {"{"}</p><script>f(1)</script>`],
  ])("those of %s are searched and rewritten", (name, text) => {
    write(name, text);
    expect(search(CALL).stdout.match(/f\(.\)/g)).toEqual(["f(1)", "f(1)"]);
    expect(search(CALL, "--replace", "g('</script>')", "--write").status).toBe(2);
    expect(shell(`${RENAME} | git apply --whitespace=nowarn`).status).toBe(0);
    expect(read(name)).toBe(text.replaceAll("f(1)", "g(1)"));
  });

  const TAG = ["--tag", "sql", "--dialect", "sql"];

  test("--tag searches and rewrites the DSL in templates", () => {
    const text =
      "old(0); other`old(0)`;\nsql`select\\tOLD(${a}) ${b ? db.sql<Row<() => 1>>`and old(2)` : old(0)}`;\nsql`${sql`old(3)`}`";
    writeAll({ "a.ts": text, "b.vue": "<script>sql`old(4)`</script>", "c.sql": "old(0)" });
    expect(search("old($x:any)", ...TAG)).toEqual(
      found("a.ts:2:13: OLD(${a})\na.ts:2:54: old(2)\na.ts:3:11: old(3)\nb.vue:1:13: old(4)\n"),
    );
    expect(search("old($x:any)", ...TAG, "--replace", "fresh($x, '`')", "--write").status).toBe(0);
    expect([read("a.ts"), read("c.sql")]).toEqual([
      text.replace(/old\((\$\{a\}|[23])\)/gi, "fresh($1, '\\`')"),
      "old(0)",
    ]);
  });

  test("a fault in one template hides no other, and keeps the file as it is", () => {
    write("a.ts", "sql`'`; sql`old(1)`");
    expect(search("old(1)", ...TAG)).toMatchObject({ status: 2, stdout: "a.ts:1:13: old(1)\n" });
    expect([search("old(1)", ...TAG, "--replace", "a", "--write").status, read("a.ts")]).toEqual([
      2,
      "sql`'`; sql`old(1)`",
    ]);
  });
});

describe("`git apply` takes the diff", () => {
  test.each([
    [`${RENAME} t/a.rs ./t/a.rs t | git apply`],
    [`${RENAME} link | git apply`],
    [`ln -s t/a.rs b.rs; ${RENAME} b.rs t | git apply`],
    [`cd link; ${RENAME} "$PWD" | git apply`],
    [`cd here; ${RENAME} ../t 2> ../note | git -C .. apply && grep -q "applies in $(cd -P ..; pwd)," ../note`],
  ])("of `%s`", (line) => {
    write("t/a.rs", "f(1)\n");
    expect(shell(`git init -q; mkdir here; ln -s t link; ${line}`)).toEqual(found(""));
    expect(read("t/a.rs")).toBe("g(1)\n");
  });

  test.each([["g($x);"], [""], ["g(\n$x\n);\nh();"]])("wherever the changes are, for %j", (template) => {
    const line = fc.constantFrom(
      "f(1);",
      "f(\n2\n);",
      "f({\nf(1);\na;\nb;\nf(1);\n});",
      "a;",
      "a;\n".repeat(6),
      "// é\n",
      "",
    );
    const file = fc.array(fc.tuple(line, fc.constantFrom("\n", "\n", " ", "\r\n", "")), { maxLength: 8 });
    const texts = fc.sample(file, { seed: 1, numRuns: 150 }).map((lines) => lines.flat().join(""));
    texts.forEach((text, index) => write(`${index}.rs`, text));
    write("diff", search("f($x:expr);", "--replace", template).stdout);
    expect(shell("git apply --whitespace=nowarn diff")).toEqual(found(""));
    const statement = pattern("f($x:expr);");
    expect(texts.map((_, index) => read(`${index}.rs`))).toEqual(
      texts.map((text) => String(statement.replace(text, template))),
    );
  });
});

test("--write changes every file although no one reads the diff", () => {
  const names = Array.from({ length: 12 }, (_, index) => `${index}.rs`);
  for (const name of names) write(name, "f(1);\n".repeat(1000));
  expect(shell(`${RENAME} --write | head -1`)).toEqual(found("--- a/0.rs\n"));
  expect(names.filter((name) => read(name).includes("f"))).toEqual([]);
});

test.each([
  ["a.rs", 'g("{$x}", $x)', true],
  ["a.ts", "get_$x()", true],
  ["a.ts", "g(/* $x */)", true],
  ["a.ts", "${concat(get_, $x)}(`${$x}`, $$x, '$y')", false],
])("in %s, the template %s has a `$x` that stays: %s", (name, template, stays) => {
  writeAll({ [name]: "f(a)", [`b/${name}`]: "f(b)" });
  const { status, stderr } = search("f($x:ident)", "--replace", template);
  expect([status, stderr.match(/warning: `\$x` stays/g)?.length ?? 0]).toEqual([0, Number(stays)]);
});

test.each([
  ["fn a() { if b { c(f(1)); } }", CALL, "$x plus 1"],
  ["fn a() { let v = [f(1)]; }", CALL, "g(let)"],
  ["mod m { struct A { a: u8, b: u8 } }", "struct A", "fn a()"],
])("new code that does not parse is refused in %s", (text, searched, template) => {
  write("a.rs", text);
  expect([search(searched, "--replace", template, "--write").status, read("a.rs")]).toEqual([2, text]);
});

test.each([[[]], [["--json"]], [["--replace", "g($x)"]]])("threads change nothing in the output of %j", (args) => {
  for (let index = 0; index < 200; index++)
    write(`${index % 7}/${index}.${index % 3 ? "rs" : "ts"}`, `f(${index});`.repeat(index));
  // One file is faulty, and the output of another is more than a thread holds back.
  writeAll({ "0/0.rs": "f(1) }", "0/1.rs": `${"f(".repeat(60)}"${"a".repeat(80_000)}"${")".repeat(60)}` });
  const [one, three] = ["1", "3"].map((threads) => search(CALL, ...args, "--threads", threads));
  expect([one!.status, one!.stdout.includes("199"), one!.stderr]).toEqual([
    2,
    true,
    expect.stringContaining("0/0.rs:1:6"),
  ]);
  expect(three!.stdout === one!.stdout).toBe(true);
  expect([three!.status, three!.stderr]).toEqual([2, one!.stderr]);
});

test("an `--outside` that cannot be read in a file's dialect is a fault if the file has a match", () => {
  writeAll({ "a.ts": "f(1);", "b.rs": "fn a() { g(1); }" });
  expect(search(CALL, "--outside", "z('abc')")).toEqual(found("a.ts:1:1: f(1)\n"));
  write("b.rs", "fn a() { f(1); }");
  expect(search(CALL, "--outside", "z('abc')")).toMatchObject({ status: 2, stdout: "a.ts:1:1: f(1)\n" });
});

describe("a long file", () => {
  test.each([
    ["a.rs", rust, "/// doc\nfn a() {\n    f(1); // c\n}\n\n", "f($x:expr)", "g($x)"],
    ["a.ts", typescript, "if (a) f(1);\nelse b;\nf(2);\n", "f($x:expr)", "$x + 1"],
    ["a.sql", sql, "select f(1); /* a\nb */ select 2;\nselect f(3);\n", "f($x:any)", "g($x)"],
    ["a.tsx", tsx, "x = <A b={1}\n export={2} {...c}\n const />\n", "<A $r:attrs />", "<B $r />"],
    ["a.sql", sql, "select 1;\n", "1; select", "2; select"],
  ])("%s is rewritten as the library does it", (name, dialect, piece, searched, template) => {
    const text = piece.replace("\n", `${" ".repeat(100)}\n`).repeat(2500);
    write(name, text);
    expect(search(searched, "--replace", template, "--write").status).toBe(0);
    expect(read(name) === String(pattern(searched, { dialect: dialect as Dialect }).replace(text, template))).toBe(
      true,
    );
  });

  test.each([
    ["f(0); ", " f(2)"],
    ["f(", ")"],
  ])("with one long block between %j and %j has the library's matches and result", (before, after) => {
    const block = `    f(1);${" ".repeat(400)}\n    // c\n`.repeat(1500);
    const text = `const A: u8 = f(3);\nmod m { fn a() { ${before}loop {\n${block}}${after} } }\nconst B: u8 = f(4);`;
    write("a.rs", text);
    const places = pattern(CALL)
      .findAll(text)
      .map(({ span }) => `a.rs:${span.line}:${span.column}`);
    expect(search(CALL).stdout.match(/^a.rs:\d+:\d+/gm)).toEqual(places);
    expect(search(CALL, "--replace", "$x + 1", "--write").status).toBe(0);
    expect(read("a.rs") === String(pattern(CALL).replace(text, "$x + 1"))).toBe(true);
  });

  test("is not held as objects all at once", () => {
    write("a.sql", `${"insert into t values (1, 2, 3);\n".repeat(150_000)}select old(1);\n`);
    const result = node("--max-old-space-size=48", COMMAND, "search", "old($a:any)", "--replace", "fresh($a)");
    expect(result).toMatchObject({ status: 0, stdout: expect.stringContaining("@@ -149998,4 +149998,4 @@") });
  });
});

test("the code cache is not used once it is stale or cut short", () => {
  cpSync(join(ROOT, "dist"), join(folder, "dist"), { recursive: true, filter: (path) => !/\.(cache|map)$/.test(path) });
  cpSync(join(ROOT, "package.json"), join(folder, "package.json"));
  write("a.rs", "f(1)");
  const run = (text: string) => node("dist/cli/main.js", "search", text, "a.rs");
  const cache = join(folder, "dist/shared/tokens.js.cache");
  expect(run(CALL)).toEqual(found("a.rs:1:1: f(1)\n"));
  const { ino, size } = statSync(cache);
  expect([run(CALL).status, statSync(cache).ino]).toEqual([0, ino]);
  expect(readdirSync(join(folder, "dist/shared"))).toContain("commands.js.cache");

  truncateSync(cache, size >> 3);
  expect([run(CALL).status, statSync(cache).size > size >> 1]).toEqual([0, true]);
  write("dist/shared/match.js", read("dist/shared/match.js").replaceAll("<pattern>", "<PATTERN>"));
  expect(run("$x:exp").stderr).toContain("<PATTERN>");
  expect(readdirSync(join(folder, "dist/shared")).filter((name) => /\.\d+\.cache$/.test(name))).toEqual([]);
});

test("JSX is written only into a file that can hold it", () => {
  for (const name of ["a.ts", "b.tsx"]) write(name, "const a = f(x);");
  const { status, stderr } = search(CALL, "--replace", "<B a={$x} />", "--write");
  expect([status, read("a.ts"), read("b.tsx")]).toEqual([2, "const a = f(x);", "const a = <B a={x} />;"]);
  expect(stderr).toContain("a.ts: the template has JSX");
  expect([search(CALL, "a.ts", "--replace", 'g("/>", $x)', "--write").status, read("a.ts")]).toEqual([
    0,
    'const a = g("/>", x);',
  ]);
});

test("JSX is written into a component's script only if its language has JSX", () => {
  const component = (lang: string, code: string) => `<script lang="${lang}">\nconst a = ${code};\n</script>\n`;
  for (const lang of ["ts", "tsx"]) write(`${lang}.vue`, component(lang, "f(x)"));
  const { status, stderr } = search(CALL, "--replace", "<B a={$x} />", "--write");
  expect([status, read("ts.vue")]).toEqual([2, component("ts", "f(x)")]);
  expect(read("tsx.vue")).toBe(component("tsx", "<B a={x} />"));
  expect(stderr).toContain("ts.vue: the template has JSX");
});

test("a second template is used with a warning, and `$$$` gets a note", () => {
  write("a.ts", "f(x);");
  expect(search("f($$$ARGS)").stderr).toContain("for any run of tokens, write `$ARGS:any`");
  const { stderr } = search(CALL, "--replace", "g($x)", "--replace", "h($x)", "--write");
  expect([stderr, read("a.ts")]).toEqual(["warning: only the last --replace is used\n", "h(x);"]);
});
