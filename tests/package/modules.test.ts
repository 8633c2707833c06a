import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, relative, sep } from "node:path";
import ts from "typescript";
import manifest from "../../package.json";
import { tour } from "../../scripts/consumer/tour";
import { bundle } from "../../scripts/support/bundle";
import { EXPECTED_TOUR } from "../../scripts/support/expected-tour";
import { ENTRY_POINTS, ROOT, run } from "../../scripts/support/project";
import { builtFiles } from "./published-types";

/** The layers of src/ that each entry point may load besides those of the root. */
const ROOT_LAYERS = ["entries", "source", "grammar", "lexer", "quote", "rust", "tokens"];
const FURTHER_LAYERS: Record<string, string[]> = {
  tokentree: [],
  "tokentree/typescript": ["typescript"],
  "tokentree/parse": ["parse", "rust-syntax", "typescript", "typescript-syntax"],
  "tokentree/dialects": ["defined"],
  "tokentree/match": ["parse", "rust-syntax", "splice", "match"],
  "tokentree/decode": ["parse", "rust-syntax", "decode"],
  "tokentree/consts": ["parse", "rust-syntax", "typescript", "consts"],
  "tokentree/expand": ["parse", "rust-syntax", "typescript", "typescript-syntax", "splice", "expand"],
};

/** The layers that went into these built files, as their source maps tell. Any other file counts as a package. */
function layersOf(paths: string[]): string[] {
  const layers = paths.flatMap((path) => {
    if (!relative(ROOT, path).startsWith(`dist${sep}`)) return "a package";
    const { sources } = JSON.parse(readFileSync(`${path}.map`, "utf8")) as { sources: string[] };
    return sources.map((source) => /src\/(?:languages\/)?([\w-]+)/.exec(source)![1]!);
  });
  return [...new Set(layers)];
}

function importsOf(path: string): string[] {
  return ts.preProcessFile(readFileSync(path, "utf8"), true, true).importedFiles.map(({ fileName }) => fileName);
}

/** Some path from a node back to itself, if there is one. */
function findCycle(graph: ReadonlyMap<string, string[]>): string[] | undefined {
  const cleared = new Set<string>();
  const visit = (node: string, path: string[]): string[] | undefined => {
    if (path.includes(node)) return [...path.slice(path.indexOf(node)), node];
    if (cleared.has(node)) return undefined;
    const cycle = graph
      .get(node)
      ?.map((next) => visit(next, [...path, node]))
      .find(Boolean);
    cleared.add(node);
    return cycle;
  };
  return [...graph.keys()].map((node) => visit(node, [])).find(Boolean);
}

test.each(ENTRY_POINTS)("%s loads only the layers that it needs", (entry) => {
  const program = `require("${entry}"); console.log(JSON.stringify(Object.keys(require.cache)))`;
  const loaded = layersOf(JSON.parse(run(ROOT, [process.execPath, "-e", program])));
  expect(loaded.filter((layer) => !ROOT_LAYERS.includes(layer)).sort()).toEqual(FURTHER_LAYERS[entry]!.toSorted());
});

test("the package is a few files, and a stack trace through them names the source", () => {
  expect(builtFiles(".js").length).toBeLessThan(30);
  const program = `try { require("tokentree").lex("(") } catch ({ stack }) { console.log(stack) }`;
  expect(run(ROOT, [process.execPath, "--enable-source-maps", "-e", program])).toMatch(/src.tokens.lex\.ts:\d+/);
});

test("no built file imports itself, by any route", () => {
  const localImports = (path: string) =>
    importsOf(path)
      .filter((name) => name.startsWith("."))
      .map((name) => createRequire(path).resolve(name));
  const graph = new Map(builtFiles(".js").map((path) => [path, localImports(path)]));
  expect(findCycle(graph)).toBeUndefined();

  // The check can fail: one more import closes a cycle.
  const [root, shared] = [require.resolve("tokentree"), join(ROOT, "dist/shared/tokens.js")];
  graph.get(shared)!.push(root);
  expect(findCycle(graph)).toEqual(expect.arrayContaining([root, shared]));
});

test("the packages that the code imports are its dependencies", () => {
  const packages = builtFiles(".js")
    .flatMap(importsOf)
    .filter((name) => !/^(\.|node:)/.test(name));
  expect(new Set(packages)).toEqual(new Set(Object.keys((manifest as { dependencies?: object }).dependencies ?? {})));
});

test("a browser bundle that uses only `lex` carries none of the other layers", () => {
  const { files } = bundle(`export { lex } from "tokentree";`);
  expect(files.filter((file) => !file.endsWith(".mjs"))).toEqual([]);
  expect(ROOT_LAYERS).toEqual(expect.arrayContaining(layersOf(files.map((file) => join(ROOT, file)))));
});

test("a bundler drops the exports that a program does not use", () => {
  const holds = (entry: string, name: string, text: string) =>
    bundle(`export { ${name} } from "${entry}";`).code.includes(text);
  expect([
    holds("tokentree/typescript", "value", "plain data"),
    holds("tokentree/typescript", "lex", "plain data"),
  ]).toEqual([true, false]);
  expect([
    holds("tokentree/parse", "token", "expected item"),
    holds("tokentree/parse", "keyword", "expected item"),
  ]).toEqual([true, false]);
  const unused = ENTRY_POINTS.map((entry, index) => `import * as unused${index} from "${entry}";`);
  expect(bundle(unused.join("\n")).code).toBe("");
});

test("a bundle that both imports and requires the package has one copy of each class, and works", () => {
  const { code } = bundle(
    `import { lex } from "tokentree/typescript";
     try { lex("(") } catch (error) { console.log(error instanceof require("tokentree").TokenError, error.toCompileError().dialect.name) }`,
    "iife",
  );
  expect(execFileSync(process.execPath, { input: code, encoding: "utf8" })).toBe("true rust\n");
});

test("the program that tries the package in other places gives the expected results here", async () => {
  expect(await tour()).toEqual(EXPECTED_TOUR);
});

(process.platform === "win32" ? test.skip : test)("the command is executable", () => {
  expect(run(ROOT, [join(ROOT, manifest.bin.tokentree), "--version"])).toBe(`${manifest.version}\n`);
});
