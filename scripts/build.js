// Builds dist/ as `tsc -p tsconfig.build.json` would, but with only the declarations that users can reach.
// It is JavaScript so that no compiler has to run before the compiler.
const { chmodSync, mkdirSync, rmSync, writeFileSync } = require("node:fs");
const { dirname, join, resolve } = require("node:path");
const process = require("node:process");
const ts = require("typescript");
const manifest = require("../package.json");

const ROOT = resolve(__dirname, "..");

function stopAt(diagnostics) {
  if (diagnostics.length === 0) return;
  const format = process.stderr.isTTY ? ts.formatDiagnosticsWithColorAndContext : ts.formatDiagnostics;
  console.error(format(diagnostics, ts.createCompilerHost({})));
  process.exit(1);
}

/** A class whose constructor is stripped as internal would seem to have a public one that takes nothing. */
function closeConstructors({ factory }) {
  const hasConstructor = (node) => node.members.some(ts.isConstructorDeclaration);
  const close = (node) => {
    if (!ts.isClassDeclaration(node) || hasConstructor(node) || !hasConstructor(ts.getOriginalNode(node))) return node;
    const closed = factory.createConstructorDeclaration([factory.createModifier(ts.SyntaxKind.ProtectedKeyword)], []);
    const { modifiers, name, typeParameters, heritageClauses, members } = node;
    return factory.updateClassDeclaration(node, modifiers, name, typeParameters, heritageClauses, [...members, closed]);
  };
  return (file) => factory.updateSourceFile(file, file.statements.map(close));
}

/** The text of every output file, by its path. */
function compile() {
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: (diagnostic) => stopAt([diagnostic]) };
  const config = ts.getParsedCommandLineOfConfigFile(join(ROOT, "tsconfig.build.json"), undefined, host);
  stopAt(config.errors);
  const program = ts.createProgram(config.fileNames, config.options);
  stopAt([...program.getOptionsDiagnostics(), ...program.getSyntacticDiagnostics()]);
  stopAt([...program.getGlobalDiagnostics(), ...program.getSemanticDiagnostics()]);
  const outputs = new Map();
  const keep = (path, text) => outputs.set(resolve(path), text);
  stopAt(program.emit(undefined, keep, undefined, false, { afterDeclarations: [closeConstructors] }).diagnostics);
  return outputs;
}

/** The declaration files of the entry points, and all that those import. */
function reachedDeclarations(outputs) {
  const reached = new Set(Object.values(manifest.exports).flatMap(({ types }) => (types ? [join(ROOT, types)] : [])));
  for (const path of reached) {
    for (const { fileName } of ts.preProcessFile(outputs.get(path)).importedFiles) {
      const stem = join(dirname(path), fileName);
      const imported = [`${stem}.d.ts`, join(stem, "index.d.ts")].find((candidate) => outputs.has(candidate));
      if (imported) reached.add(imported);
    }
  }
  return reached;
}

const outputs = compile();
const declarations = reachedDeclarations(outputs);
rmSync(join(ROOT, "dist"), { recursive: true, force: true });
for (const [path, text] of outputs) {
  if (path.endsWith(".d.ts") && !declarations.has(path)) continue;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}
for (const command of Object.values(manifest.bin)) chmodSync(join(ROOT, command), 0o755);
