import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import ts from "typescript";

/** The project's folder. */
export const ROOT = resolve(__dirname, "../..");

/** `test`, or `test.skip` where there is no Rust compiler. */
export const testWithRustc = spawnSync("rustc", ["--version"]).status === 0 ? test : test.skip;

/** Runs `action` with a new empty folder, and removes the folder afterwards. */
export function inScratchFolder<T>(action: (folder: string) => T): T {
  const folder = mkdtempSync(join(tmpdir(), "tokentree-"));
  try {
    return action(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Compiles a Rust program, runs it and gives its output. */
export function runRust(program: string): string {
  return inScratchFolder((folder) => {
    writeFileSync(join(folder, "main.rs"), program);
    execFileSync("rustc", ["--edition=2021", "main.rs"], { cwd: folder, stdio: "pipe" });
    return execFileSync(join(folder, "main"), { encoding: "utf8" });
  });
}

/** What strict `tsc` says of these modules, by file name. They may import this package and its dev dependencies. */
export function typeErrors(modules: Record<string, string>): string[] {
  const texts = new Map(Object.entries(modules).map(([name, text]) => [join(ROOT, name), text]));
  const options = {
    strict: true,
    skipLibCheck: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
    moduleDetection: ts.ModuleDetectionKind.Force,
    lib: ["lib.es2023.d.ts"],
    types: ["node"],
  };
  const host = ts.createCompilerHost(options);
  host.getCurrentDirectory = () => ROOT;
  host.fileExists = (name) => texts.has(resolve(name)) || ts.sys.fileExists(name);
  host.readFile = (name) => texts.get(resolve(name)) ?? ts.sys.readFile(name);
  const program = ts.createProgram([...texts.keys()], options, host);
  return ts.getPreEmitDiagnostics(program).map((diagnostic) => ts.formatDiagnostic(diagnostic, host));
}

/** TypeScript as CommonJS JavaScript. */
export function transpile(code: string): string {
  const compilerOptions = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.CommonJS };
  return ts.transpileModule(code, { compilerOptions }).outputText;
}

/** Runs a TypeScript module that imports nothing, and gives its exports. */
export function exportsOf(code: string): Record<string, unknown> {
  const exported = {};
  new Function("exports", transpile(code))(exported);
  return exported;
}

/** Runs one of the project's TypeScript programs as `npm start` does. */
export function runProgram(path: string, ...args: string[]) {
  return spawnSync(process.execPath, ["-r", "ts-node/register", path, ...args], { cwd: ROOT, encoding: "utf8" });
}
