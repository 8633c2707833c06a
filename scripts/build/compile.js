// Runs the compiler over src/. Only it can inline the `const enum`s that the scanners rely on for their speed.
const { join, resolve } = require("node:path");
const process = require("node:process");
const ts = require("typescript");
const { stableSpreads } = require("./stable-spreads");

const ROOT = resolve(__dirname, "../..");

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
  const transformers = { before: [stableSpreads(program.getTypeChecker())], afterDeclarations: [closeConstructors] };
  stopAt(program.emit(undefined, keep, undefined, false, transformers).diagnostics);
  return outputs;
}

module.exports = { compile, ROOT };
