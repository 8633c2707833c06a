import { write } from "../cli/support";
import { node, useMacroProject } from "./support";

useMacroProject("typescript");

/** A macro module whose `m!()` gives the value of `result`, which the code before it sets. */
const giving = (code: string) =>
  `import { quote } from "tokentree/typescript";\n${code}\nexport default { macros: { m: () => quote\`\${result}\` } };`;

/** Expands `m!()` with each module in turn, after the edit that may come with it. Gives each result or message. */
function resultsOf(...runs: (string | [module: string, edited: string, text: string])[]): string[] {
  const script = `(async () => {
    const plugins = {}, results = [];
    for (const [macros, ...edit] of ${JSON.stringify(runs.map((run) => [run].flat()))}) {
      if (edit.length > 0) require("node:fs").writeFileSync(...edit);
      const plugin = (plugins[macros] ??= require("tokentree/plugin").rollup({ macros }));
      plugin.buildStart();
      results.push(await plugin.transform.call({ addWatchFile() {} }, "m!()", "/a.ts").then((r) => r.code, (e) => e.message));
    }
    console.log(JSON.stringify(results));
  })()`;
  return JSON.parse(node("-e", script).stdout);
}

test("a module may await anywhere at its top, and edits to its JavaScript imports still count", () => {
  write("a.ts", giving("const result = 1 + (await (Promise.resolve(1)));"));
  write("b.mjs", giving("let result; for await (result of [3]);"));
  write(
    "c.ts",
    giving('import { x } from "./x.mjs"; import { y } from "./y.cjs"; const result = [await x, y].join();'),
  );
  write("x.mjs", "export const x = await 1;");
  write("y.cjs", "exports.y = 2;");
  const edits: [string, string, string][] = [
    ["c.ts", "x.mjs", "export const x = 4;"],
    ["c.ts", "y.cjs", "exports.y = 5;"],
  ];
  expect(resultsOf("a.ts", "b.mjs", "c.ts", ...edits)).toEqual(["2", "3", '"1,2"', '"4,2"', '"4,5"']);
});

test("a tsconfig.json is heeded through its references, and one that cannot be read is named if it matters", () => {
  const paths = { "@/*": ["./lib/*"], exact: ["./none", "./lib/seven"] };
  write("app/tsconfig.json", JSON.stringify({ files: [], references: [{ path: "./tsconfig.app.json" }] }));
  write("app/tsconfig.app.json", JSON.stringify({ compilerOptions: { paths }, include: ["lib"] }));
  write("app/lib/seven.ts", "export default 7;");
  write("app/a.ts", giving('import a from "@/seven"; import b from "exact"; const result = a + b;'));
  write("broken/tsconfig.json", JSON.stringify({ extends: "@acme/missing", compilerOptions: { paths } }));
  write("broken/b.ts", giving('import result from "../app/lib/seven";'));
  write("broken/c.ts", giving('import result from "@/seven";'));
  expect(resultsOf("app/a.ts", "broken/b.ts", "broken/c.ts")).toEqual([
    "14",
    "7",
    expect.stringMatching(/`@\/seven` does not resolve .*tsconfig\.json cannot be read: .*@acme\/missing/),
  ]);
});

test("decorators and JSX mean what they do to TypeScript", () => {
  const decorated =
    "let result; const note = (_: unknown, key: any) => void (result = key.kind ?? key); class A { @note f() {} }";
  write("a.ts", giving(decorated));
  write("old/a.ts", giving(decorated));
  write("old/tsconfig.json", JSON.stringify({ compilerOptions: { experimentalDecorators: true, jsxFactory: "h" } }));
  write("old/b.tsx", giving("const h = (tag: string) => tag; const result = <b />;"));
  expect(resultsOf("a.ts", "old/a.ts", "old/b.tsx")).toEqual(['"method"', '"f"', '"b"']);
});
