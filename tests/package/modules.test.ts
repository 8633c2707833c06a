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

const LAYERS = ["core", "typescript", "parse", "decode", "consts", "expand"];

/** The folders of dist/ that these files are in. Any other file counts as a package. */
function layersOf(paths: string[]): string[] {
  const folders = paths.map((path) => relative(ROOT, path).split(sep));
  return [...new Set(folders.map(([top, layer]) => (top === "dist" ? layer! : "a package")))];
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

test.each(ENTRY_POINTS.map((entry, rank) => [entry, rank] as const))("%s loads no later layer", (entry, rank) => {
  const program = `require("${entry}"); console.log(JSON.stringify(Object.keys(require.cache)))`;
  const loaded = layersOf(JSON.parse(run(ROOT, [process.execPath, "-e", program])));
  const allowed = [...LAYERS.slice(0, rank + 1), ...(entry === "tokentree/expand" ? ["a package"] : [])];
  expect(loaded).toContain(LAYERS[rank]);
  expect(loaded.filter((layer) => !allowed.includes(layer))).toEqual([]);
});

test("no module imports itself, by any route", () => {
  const localImports = (path: string) =>
    importsOf(path)
      .filter((name) => name.startsWith("."))
      .map((name) => createRequire(path).resolve(name));
  const graph = new Map(builtFiles(".js").map((path) => [path, localImports(path)]));
  expect(findCycle(graph)).toBeUndefined();

  // The check can fail: one more import closes a cycle.
  const [root, span] = [require.resolve("tokentree"), join(ROOT, "dist/core/source/span.js")];
  graph.get(span)!.push(root);
  expect(findCycle(graph)).toEqual(expect.arrayContaining([root, span]));
});

test("the packages that the code imports are its dependencies", () => {
  const packages = builtFiles(".js")
    .flatMap(importsOf)
    .filter((name) => !/^(\.|node:)/.test(name));
  expect(new Set(packages)).toEqual(new Set(Object.keys(manifest.dependencies)));
});

test("a browser bundle that uses only `lex` carries none of the other layers", () => {
  const { files } = bundle(`export { lex } from "tokentree";`);
  expect(layersOf(files.map((file) => join(ROOT, file)))).toEqual(["core"]);
});

test("the program that tries the package in other places gives the expected results here", async () => {
  expect(await tour()).toEqual(EXPECTED_TOUR);
});

(process.platform === "win32" ? test.skip : test)("the command is executable", () => {
  expect(run(ROOT, [join(ROOT, manifest.bin.tokentree), "--version"])).toBe(`${manifest.version}\n`);
});
