import { cpSync, readFileSync } from "node:fs";
import { basename, join, normalize } from "node:path";
import ts from "typescript";
import { ALL_ENTRY_POINTS, ROOT } from "../../scripts/support/project";
import { inScratchFolder } from "../support/compilers";
import { builtFiles, errorsOf, nodesOf, OPTIONS, publishedTypes } from "./published-types";

const { program, checker, files, exportsOf, resolve } = publishedTypes();
const nodes = files.flatMap(nodesOf);
const placeOf = (node: ts.Node) => `${basename(node.getSourceFile().fileName)}: ${node.parent.getText()}`;

test("the published types are valid with no other types installed", () => {
  expect(errorsOf(program)).toEqual([]);
});

test("the declaration files are exactly those that the entry points reach", () => {
  expect(builtFiles(".d.ts").sort()).toEqual(files.map((file) => normalize(file.fileName)).sort());
});

test("every declaration is exported, or is part of one that is", () => {
  const reached = new Set(ALL_ENTRY_POINTS.flatMap(exportsOf).flatMap((symbol) => resolve(symbol).declarations!));
  for (const declaration of reached) {
    for (const name of nodesOf(declaration).filter(ts.isIdentifier)) {
      const symbol = checker.getSymbolAtLocation(name);
      for (const used of (symbol && resolve(symbol).declarations) ?? []) {
        if (files.includes(used.getSourceFile())) reached.add(used);
      }
    }
  }
  const declarations = files
    .flatMap((file) => [...file.statements])
    .filter((statement) => !ts.isImportDeclaration(statement) && !ts.isExportDeclaration(statement))
    .flatMap((node): ts.Node[] => (ts.isVariableStatement(node) ? [...node.declarationList.declarations] : [node]));
  expect(declarations.length).toBeGreaterThan(100);
  expect(declarations.filter((node) => !reached.has(node as ts.Declaration)).map((node) => node.getText())).toEqual([]);
});

test("no internal is named, even in a comment", () => {
  const INTERNAL =
    /@internal|\b(Tape|tape|Slots|Layout|Lexicon|Origin|Level|Recorder|Writer|Reader|Registry|INSPECT)\b/g;
  const mentions = (path: string) => (readFileSync(path, "utf8").match(INTERNAL) ?? []).map((at) => `${path}: ${at}`);
  expect(builtFiles(".d.ts").flatMap(mentions)).toEqual([]);
});

test.each([
  ["`any`", ts.SyntaxKind.AnyKeyword],
  ["private member", ts.SyntaxKind.PrivateKeyword],
  ["enum, which `isolatedModules` could not use", ts.SyntaxKind.EnumDeclaration],
])("there is no %s", (_, kind) => {
  expect(nodes.filter((node) => node.kind === kind).map(placeOf)).toEqual([]);
});

test("every export is documented", () => {
  const undocumented = (symbol: ts.Symbol) => resolve(symbol).getDocumentationComment(checker).length === 0;
  expect(
    ALL_ENTRY_POINTS.flatMap(exportsOf)
      .filter(undocumented)
      .map(({ name }) => name),
  ).toEqual([]);
});

test("a library that emits declarations can name the types that it infers", () => {
  // Inside the checkout, the compiler would name a type by a relative path into dist/.
  inScratchFolder((folder) => {
    for (const name of ["package.json", "dist"]) {
      cpSync(join(ROOT, name), join(folder, "node_modules/tokentree", name), { recursive: true });
    }
    const library = join(folder, "library.ts");
    cpSync(join(ROOT, "scripts/consumer/library.ts"), library);
    expect(errorsOf(ts.createProgram([library], { ...OPTIONS, declaration: true }))).toEqual([]);
  });
});
