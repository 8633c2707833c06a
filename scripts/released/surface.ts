import { join } from "node:path";
import ts from "typescript";
import { entryPointsOf } from "./checkout";
import { TypeComparison } from "./type-comparison";

const OPTIONS: ts.CompilerOptions = {
  strict: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.NodeNext,
  lib: ["lib.es2022.d.ts"],
  types: [],
};

/** A package that imports itself is resolved through `exports` alone, so the layout of dist/ does not matter. */
function declarationsOf(folder: string, entry: string): string {
  const { resolvedModule } = ts.resolveModuleName(entry, join(folder, "user.ts"), OPTIONS, ts.sys);
  if (!resolvedModule?.extension.startsWith(".d.")) throw new Error(`\`exports\` leads to no types for ${entry}.`);
  return resolvedModule.resolvedFileName;
}

/** An exported union of strings stands for an enum, which users switch over even where no result names it. */
const isEnumeration = (type: ts.Type) => type.isUnion() && type.types.every((member) => member.isStringLiteral());

/** What the released declarations offered and the current ones do not. */
export function surfaceFaults(release: string, current: string): string[] {
  const entries = entryPointsOf(release);
  const roots = entries.flatMap((entry) => [declarationsOf(release, entry), declarationsOf(current, entry)]);
  const program = ts.createProgram(roots, OPTIONS);
  const checker = program.getTypeChecker();
  const comparison = new TypeComparison(program);

  // A name that does not resolve would become `any`, and users' programs would compile without being checked.
  const host = ts.createCompilerHost(OPTIONS);
  const ownFiles = program.getSourceFiles().filter((file) => !program.isSourceFileDefaultLibrary(file));
  const errors = ownFiles.flatMap((file) => ts.getPreEmitDiagnostics(program, file));
  const faults = errors.map((error) => ts.formatDiagnostic(error, host).trim());

  const moduleOf = (folder: string, entry: string) =>
    checker.getSymbolAtLocation(program.getSourceFile(declarationsOf(folder, entry))!)!;
  const typesOf = (module: ts.Symbol) =>
    new Map(
      checker.getExportsOfModule(module).flatMap((symbol) => {
        const target = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
        return target.flags & ts.SymbolFlags.Type ? [[symbol.name, checker.getDeclaredTypeOfSymbol(target)]] : [];
      }),
    );

  for (const entry of entries) {
    const [before, after] = [moduleOf(release, entry), moduleOf(current, entry)];
    // The exported values are the members of the module's own type.
    comparison.add(entry, checker.getTypeOfSymbol(before), checker.getTypeOfSymbol(after), "library");
    const currentTypes = typesOf(after);
    for (const [name, old] of typesOf(before)) {
      const now = currentTypes.get(name);
      if (now) comparison.add(name, old, now, isEnumeration(old) ? "library" : "unknown");
      else faults.push(`${entry}: the type ${name} is gone`);
    }
  }
  return [...faults, ...comparison.faults()];
}
