import { readdirSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { ALL_ENTRY_POINTS, ROOT } from "../../scripts/support/project";

const DIST = join(ROOT, "dist");

/** The paths of the files in dist/ that have this ending. */
export function builtFiles(ending: string): string[] {
  const names = readdirSync(DIST, { recursive: true, encoding: "utf8" });
  return names.filter((name) => name.endsWith(ending)).map((name) => join(DIST, name));
}

/** The strictest of users: no types of Node or the DOM, and libraries are checked too. */
export const OPTIONS: ts.CompilerOptions = {
  strict: true,
  exactOptionalPropertyTypes: true,
  skipLibCheck: false,
  skipDefaultLibCheck: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.NodeNext,
  lib: ["lib.es2022.d.ts"],
  types: [],
};

/** All that the compiler has to say of a program. */
export function errorsOf(program: ts.Program): string[] {
  const host = ts.createCompilerHost(OPTIONS);
  return ts.getPreEmitDiagnostics(program).map((diagnostic) => ts.formatDiagnostic(diagnostic, host));
}

/** Every node at or under `node`. */
export function nodesOf(node: ts.Node): ts.Node[] {
  const nodes = [node];
  for (const parent of nodes) parent.forEachChild((child) => void nodes.push(child));
  return nodes;
}

/** The published declarations, as the compiler loads them from the entry points. */
export function publishedTypes() {
  const pathOf = (entry: string) => require.resolve(entry).replace(/\.js$/, ".d.ts");
  const program = ts.createProgram(ALL_ENTRY_POINTS.map(pathOf), OPTIONS);
  const checker = program.getTypeChecker();
  return {
    program,
    checker,
    files: program.getSourceFiles().filter((file) => !program.isSourceFileDefaultLibrary(file)),
    exportsOf: (entry: string) =>
      checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(pathOf(entry))!)!),
    resolve: (symbol: ts.Symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol),
  };
}
