const { existsSync, readdirSync, readFileSync } = require("node:fs");
const { posix, relative, resolve, sep } = require("node:path");
const ts = require("typescript");
const { LAYERS, LAYERS_WITH_PEER_FOLDERS } = require("./layers");

const SRC = resolve(__dirname, "../../src");

/** A file's path from src/, with forward slashes. */
const pathOf = (filename) => relative(SRC, filename).replaceAll(sep, "/");

const layerOf = (path) => LAYERS.find((layer) => path.startsWith(`${layer}/`));

/** The path and text of every file in src/. */
function sourceFiles() {
  const names = readdirSync(SRC, { recursive: true }).filter((name) => name.endsWith(".ts"));
  return names.map((name) => [name.replaceAll(sep, "/"), readFileSync(resolve(SRC, name), "utf8")]);
}

/** The file that a relative import in `path` means. */
function targetOf(path, specifier) {
  const stem = posix.join(posix.dirname(path), specifier.replace(/\.js$/, ""));
  return existsSync(resolve(SRC, `${stem}.ts`)) ? `${stem}.ts` : `${stem}/index.ts`;
}

let folderImports;

/** Whether any chain of imports, of types or values, leads from one folder to another. */
function reaches(from, to) {
  folderImports ??= sourceFiles().flatMap(([path, text]) =>
    ts
      .preProcessFile(text)
      .importedFiles.filter(({ fileName }) => fileName.startsWith("."))
      .map(({ fileName }) => [posix.dirname(path), posix.dirname(targetOf(path, fileName))]),
  );
  const reached = new Set([from]);
  for (const folder of reached) for (const [start, end] of folderImports) if (start === folder) reached.add(end);
  return reached.has(to);
}

/** What is wrong with an import in the file at `path`, if anything. */
function importFault(path, specifier) {
  if (/^tokentree(\/|$)/.test(specifier)) return "Inside src/, import by relative path.";
  if (!specifier.startsWith(".")) return undefined;
  const target = targetOf(path, specifier);
  const [own, other] = [layerOf(path), layerOf(target)];
  if (!own || !other) return "Every file in src/ belongs to one of the layers in scripts/lint/layers.js.";
  if (LAYERS.indexOf(other) > LAYERS.indexOf(own)) return `The ${own} layer may not import the later layer ${other}.`;
  if (other !== own) return target === `${other}/index.ts` ? undefined : `Import ${other} through its index alone.`;
  if (LAYERS_WITH_PEER_FOLDERS.includes(own)) return undefined;
  const [here, there] = [posix.dirname(path), posix.dirname(target)];
  return here !== there && reaches(there, here) ? `The folders ${here} and ${there} import each other.` : undefined;
}

module.exports = { importFault, pathOf, sourceFiles };
