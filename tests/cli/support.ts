import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { ROOT } from "../support/compilers";

export const COMMAND = join(ROOT, "dist/cli/main.js");
export const MACROS = "{ macros: { block: () => lex('{\\n  1\\n}'), stall: () => new Promise(() => {}) } }";

export let folder: string;
export const read = (name: string) => readFileSync(join(folder, name), "utf8");

export function write(name: string, content: string | Uint8Array) {
  mkdirSync(dirname(join(folder, name)), { recursive: true });
  writeFileSync(join(folder, name), content);
}

function spawn(program: string, args: string[], input: string | Uint8Array, variables: object) {
  // On a terminal Jest sets FORCE_COLOR for its workers.
  const env = { ...process.env, FORCE_COLOR: undefined, NO_COLOR: undefined, ...variables };
  const { status, stdout, stderr } = spawnSync(program, args, { cwd: folder, input, encoding: "utf8", env });
  return { status, stdout, stderr };
}

export const run = (args: string, input: string | Uint8Array = "", env = {}) =>
  spawn(process.execPath, [COMMAND, ...args.split(" ").filter(Boolean)], input, env);

/** Runs a line of Bash in which `tokentree` is the command. */
export function shell(line: string) {
  const script = `set -o pipefail; tokentree() { "$NODE" "$COMMAND" "$@"; }; ${line}`;
  return spawn("bash", ["-c", script], "", { NODE: process.execPath, COMMAND });
}

/** Gives each test a new folder with the package, the macro module `m.mjs` and the input `a.rs`. */
export function useProjectFolder() {
  beforeEach(() => {
    folder = mkdtempSync(join(tmpdir(), "tokentree-"));
    mkdirSync(join(folder, "node_modules"));
    symlinkSync(ROOT, join(folder, "node_modules/tokentree"), "junction");
    write("m.mjs", `import { lex } from "tokentree"; export default ${MACROS};`);
    write("a.rs", "x = block!();\n");
  });
  afterEach(() => rmSync(folder, { recursive: true }));
}
