import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Linter, type Rule } from "eslint";
import { TokenError } from "tokentree";
import { css, sql } from "tokentree/dialects";
import { embedded, rule } from "tokentree/eslint";
import { pattern } from "tokentree/match";
import { type ParseStream, token } from "tokentree/parse";
import { typescript } from "tokentree/typescript";
import { parser as typescriptParser } from "typescript-eslint";
import { ALL_ENTRY_POINTS, run } from "../../scripts/support/project";
import { inScratchFolder, ROOT } from "../support/compilers";

const INCLUDES = { pattern: "$a:expr.indexOf($b:expr) !== -1", message: "Use includes", replace: "$a.includes($b)" };
const includes = rule(INCLUDES);

function configOf(own: Rule.RuleModule, name: string): Linter.Config {
  const parser = name.endsWith("js") ? {} : { parser: typescriptParser };
  return {
    files: ["**/*.{js,ts,tsx}"],
    languageOptions: { ...parser, parserOptions: { ecmaFeatures: { jsx: !name.endsWith(".ts") } } },
    plugins: { app: { rules: { own } } },
    rules: { "app/own": "error" },
  };
}

/** Stands in for the parser of another syntax, such as Vue's: it accepts any text. */
function withAnyText(own: Rule.RuleModule): Linter.Config {
  const start = { line: 1, column: 0 };
  const ast = { type: "Program", body: [], tokens: [], comments: [], range: [0, 0], loc: { start, end: start } };
  return { ...configOf(own, "a.js"), files: ["**/*.{js,vue}"], languageOptions: { parser: { parse: () => ast } } };
}

const said = ({ line, column, endLine, endColumn, message, fix }: Linter.LintMessage): string =>
  `${line}:${column}-${endLine}:${endColumn} ${message}${fix ? " [fix]" : ""}`;
const lint = (own: Rule.RuleModule, text: string, name = "a.js"): string[] =>
  new Linter().verify(text, configOf(own, name), name).map(said);
const fixed = (own: Rule.RuleModule, text: string, name = "a.js"): string =>
  new Linter().verifyAndFix(text, configOf(own, name), name).output;

describe("rule", () => {
  test("reports each match at its place, and fixes it with the parentheses that it needs", () => {
    const text = 'f("😀", a.indexOf(b) !== -1);\nx = !(c.indexOf(d) !== -1);';
    expect(lint(includes, text)).toEqual(["1:9-1:28 Use includes [fix]", "2:7-2:26 Use includes [fix]"]);
    expect(fixed(includes, text)).toBe('f("😀", a.includes(b));\nx = !(c.includes(d));');
    const double = rule({ pattern: "double($x:expr)", message: "no", replace: "$x * 2" });
    expect(fixed(double, "y = double(a + b).z;")).toBe("y = ((a + b) * 2).z;");
  });

  test("reports a match inside another, and fixes both", () => {
    const text = "a.indexOf(b.indexOf(c) !== -1) !== -1;";
    expect(lint(includes, text)).toEqual(["1:1-1:38 Use includes [fix]", "1:11-1:30 Use includes [fix]"]);
    expect(fixed(includes, text)).toBe("a.includes(b.includes(c));");
  });

  test("leaves a match inside another alone if a comment disables the rule there", () => {
    const renamed = rule({ pattern: "old($f:expr)", message: "no", replace: "fresh($f)" });
    const text = "old(() => {\n  // eslint-disable-next-line app/own\n  old(1);\n  old(old(2));\n});";
    expect(fixed(renamed, text)).toBe(text.replace("old", "fresh").replace("old(old", "fresh(fresh"));
  });

  test("writes JSX only into a file that can hold it", () => {
    const toElement = rule({ pattern: "icon($x:expr)", message: "no", replace: "<Icon name=$x />" });
    expect(lint(toElement, "x = icon(a);", "a.ts")).toEqual(["1:5-1:12 no"]);
    expect(fixed(toElement, "x = icon(a);", "a.tsx")).toBe("x = <Icon name={a} />;");
  });

  test("leaves alone what a comment disables", () => {
    const kept = "// eslint-disable-next-line app/own\na.indexOf(b) !== -1;\n";
    expect(fixed(includes, `${kept}c.indexOf(d) !== -1;`)).toBe(`${kept}c.includes(d);`);
  });

  test("keeps CRLF and a byte-order mark, and counts as ESLint does", () => {
    const wrap = rule({ pattern: "go($x:expr);", message: "no", replace: "if ($x) {\n  run();\n}" });
    const text = "\ufeffgo(a);\r\ngo(b);\r\n";
    expect(lint(wrap, text)).toEqual(["1:1-1:7 no [fix]", "2:1-2:7 no [fix]"]);
    expect(fixed(wrap, text)).toBe("\ufeffif (a) {\r\n  run();\r\n}\r\nif (b) {\r\n  run();\r\n}\r\n");
  });

  test.each([
    ["a.js", "x = <p>it's a.indexOf(b) !== -1 {@@}</p>;"],
    ["a.tsx", "x = <p title={@@}>it's</p>;"],
    ["a.ts", "x = <boolean>(@@);"],
  ])("reads %s as its parser does", (name, text) => {
    expect(fixed(includes, text.replace("@@", "a.indexOf(b) !== -1"), name)).toBe(text.replace("@@", "a.includes(b)"));
  });

  test("reports a match whose fix is refused, and keeps the fixes of the others", () => {
    const noLog = rule({ pattern: "log($x:expr)", message: "no", replace: "" });
    const text = "log(1);\na = log(2) + 1;\nlog(3);\nb = log(4) + 1;\n";
    expect(lint(noLog, text).map((line) => line.endsWith("[fix]"))).toEqual([true, false, true, false]);
    expect(fixed(noLog, text).match(/log\(\d\)/g)).toEqual(["log(2)", "log(4)"]);

    const at = rule({ pattern: "$a:ident[$i:expr]", message: "no", replace: "at($a, $i)" });
    expect(fixed(at, "a[b[0]] = c[1];\nd[2] = 0;")).toBe("a[at(b, 0)] = at(c, 1);\nd[2] = 0;");
  });

  test("says once that it cannot read a file, and does not throw", () => {
    const deep = `a.indexOf(b) !== -1;\nx = ${"[".repeat(513)}${"]".repeat(513)};`;
    expect(lint(includes, deep)).toEqual([expect.stringMatching(/^2:517.* could not check the file: .*maxDepth/)]);

    const messages = new Linter().verify("a § b", withAnyText(includes), "a.js");
    expect(messages.map(said)).toEqual([
      "1:3-1:4 this rule could not check the file: unexpected character `§` (U+00A7)",
    ]);
  });

  test("fixes the scripts of a component, and JSX in text that has no name", () => {
    const vue = (code: string) => `<template><p>it's</p></template>\n<script setup>\nx = ${code};\n</script>\n`;
    const { output } = new Linter().verifyAndFix(vue("a.indexOf(b) !== -1"), withAnyText(includes), "a.vue");
    expect(output).toBe(vue("a.includes(b)"));
    const { languageOptions, plugins, rules } = configOf(includes, "a.js");
    const forAll = { languageOptions, plugins, rules };
    expect(new Linter().verifyAndFix("<p>{a.indexOf(b) !== -1}</p>", forAll).output).toBe("<p>{a.includes(b)}</p>");
  });

  test("takes `inside`, `outside`, `where` and a compiled pattern, and needs no fix", () => {
    const hooks = rule({
      pattern: "$name:ident()",
      message: "{{name}} in a branch",
      inside: "if ($c:expr) { $body:any }",
      outside: pattern("safe($x:expr)", { dialect: typescript }),
      where: { name: /^use[A-Z]/ },
    });
    expect(lint(hooks, "useA();\nif (x) { useB(); user(); safe(useC()); }")).toEqual([
      "2:10-2:16 {{name}} in a branch",
    ]);
    const call = pattern("f($x:ident)");
    const compiled = rule({ pattern: call, message: "no", where: { x: ({ name }) => name.length > 1 } });
    const written = rule({ pattern: "f($x:ident)", message: "no", where: { x: ({ name }) => name.length > 1 } });
    for (const long of [compiled, written]) expect(lint(long, "f(a); f(bc);")).toEqual(["1:7-1:12 no"]);
  });

  test("refuses wrong options at once", () => {
    expect(() => rule({ ...INCLUDES, pattern: "$a:nothing" })).toThrow(TokenError);
    expect(() => rule({ ...INCLUDES, replace: "$c" })).toThrow(/\$c/);
    expect(() => rule({ ...INCLUDES, inside: "f(" })).toThrow(/unclosed/);
    expect(() => rule({ ...INCLUDES, where: { c: /c/ } })).toThrow(/c/);
    expect(() => rule({ ...INCLUDES, message: "" })).toThrow(/message/);
    expect(() => rule({ ...INCLUDES, tags: ["sql"] } as never)).toThrow("no option `tags`");
    expect(() => rule({ pattern: pattern("a or b", { dialect: sql }), message: "no" })).toThrow(/cannot be in/);
  });
});

describe("embedded", () => {
  const select = (input: ParseStream): void => {
    input.parse("select");
    input.parse(token.name);
    if (input.optional("limit")) input.next();
  };
  const queries = embedded({ tags: ["sql", "db.sql", "db.query"], dialect: sql, parser: select });

  test("draws the faults of each template in the host, and looks at no other", () => {
    const lines = [
      "sql`select a limit ${n}`; other`1`; `2`;",
      "db.sql`select\\n  1`;",
      "db.query`select a limit ${sql`select`}`;",
      "sql``;",
    ];
    const places = (text: string) => lint(queries, text).map((line) => line.split(" ")[0]);
    expect(places(lines.join("\n"))).toEqual(["2:18-2:19", "3:37-3:37", "4:5-4:5"]);
    expect(places(`\ufeff${lines.join("\r\n")}`)).toEqual(["2:18-2:19", "3:37-3:37", "4:5-4:5"]);
  });

  test("gives one message for one slip, with its help", () => {
    const message = expect.stringMatching(/^1:12-1:15 unexpected character .* \(this is a typographic quote/);
    const parser = (input: ParseStream) => [input.next(), input.parse(token.str)];
    const host = embedded({ tags: ["sql"], dialect: typescript, parser });
    expect(lint(host, "sql`select “a”`")).toEqual([message]);
    expect(lint(host, "sql`${sel} “a”`")).toEqual([message]);
  });

  test("needs no parser, can read raw text, and works with type arguments and JSX", () => {
    const styles = (raw: boolean) => embedded({ tags: ["styled.div"], dialect: css, raw });
    const text = "const A = styled.div<Props>`a { content: '\\'' }`, b = <p>it's</p>;";
    expect(lint(styles(true), text, "a.tsx")).toEqual([]);
    expect(lint(styles(false), text, "a.tsx")[1]).toContain("unterminated string");
  });

  test("puts a fault without a place on the template", () => {
    const parser = (): never => {
      throw new TokenError("never");
    };
    expect(lint(embedded({ tags: ["q"], dialect: sql, parser }), "a = q`b`;")).toEqual(["1:6-1:9 never"]);
  });

  test("refuses wrong options at once", () => {
    expect(() => embedded({ tags: "sql" as never, dialect: sql })).toThrow(/tags/);
    expect(() => embedded({ tags: ["sql"], dialect: "sql" as never })).toThrow(/Dialect/);
    expect(() => embedded({ tags: ["sql"], dialect: sql, parse: select } as never)).toThrow("no option `parse`");
  });
});

test("the configuration in the manual works with the command and --fix", () => {
  const config = /^```js\n([^]*?)^```/m.exec(readFileSync(join(ROOT, "docs/eslint.md"), "utf8"))![1]!;
  inScratchFolder((cwd) => {
    mkdirSync(join(cwd, "node_modules"));
    symlinkSync(ROOT, join(cwd, "node_modules/tokentree"), "junction");
    writeFileSync(join(cwd, "eslint.config.mjs"), config);
    writeFileSync(join(cwd, "a.js"), "\ufeffif (a.indexOf(b) !== -1)\r\n  sql`select (1`;\r\n");
    const eslint = join(ROOT, "node_modules/eslint/bin/eslint.js");
    const { status, stdout } = spawnSync(process.execPath, [eslint, "--fix", "a.js"], { cwd, encoding: "utf8" });
    expect([status, stdout]).toEqual([1, expect.stringMatching(/2:14 +error +unclosed delimiter `\(` +app\/sql/)]);
    expect(readFileSync(join(cwd, "a.js"), "utf8")).toBe("\ufeffif (a.includes(b))\r\n  sql`select (1`;\r\n");
  });
});

test("no entry point loads ESLint", () => {
  const loads = ALL_ENTRY_POINTS.map((entry) => `require("${entry}");`).join("");
  const loaded = run(ROOT, [process.execPath, "-p", `${loads} Object.keys(require.cache).join("\\n")`]);
  expect(loaded).toMatch(/dist.eslint\.js/);
  expect(loaded).not.toMatch(/node_modules.eslint/);
});
