import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

/** The project's folder. */
export const ROOT = resolve(__dirname, "../..");

/** The entry points that run anywhere, in the order of the layers. */
export const ENTRY_POINTS = ["", "/typescript", "/parse", "/dialects", "/match", "/decode", "/consts", "/expand"].map(
  (path) => `tokentree${path}`,
);

/** The entry points for build tools. They run only in Node, and may load other packages. */
export const TOOL_ENTRY_POINTS = ["plugin", "jest", "loader", "register", "eslint"].map((name) => `tokentree/${name}`);

/** All that users can import. */
export const ALL_ENTRY_POINTS = [...ENTRY_POINTS, ...TOOL_ENTRY_POINTS];

/** A new empty folder outside the checkout, which is removed when the process ends. */
export function temporaryFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "tokentree-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

/** Runs a program and gives what it printed. If it fails, the error has all of its output. */
export function run(cwd: string, [program, ...args]: [string, ...string[]], env: NodeJS.ProcessEnv = {}): string {
  const options = { cwd, env: { ...process.env, ...env }, encoding: "utf8", timeout: 300_000 } as const;
  const { status, error, stdout, stderr } = spawnSync(program, args, options);
  if (status === 0) return stdout;
  throw new Error([`${program} ${args.join(" ")} failed`, error?.message, stdout, stderr].filter(Boolean).join("\n"));
}
