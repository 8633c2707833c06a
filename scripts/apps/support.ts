import { spawn, spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { ROOT, run } from "../support/project";

/** Runs one check, and prints how it went. */
export type Check = (name: string, action: () => unknown) => Promise<void>;

/** Waits until a test passes. The test is given what a program has printed since the last wait. */
export type Until = (what: string, test: (printed: string) => boolean | Promise<boolean>) => Promise<void>;

type Command = [program: string, ...args: string[]];

const PLAIN = { NO_COLOR: "1", FORCE_COLOR: undefined, NEXT_TELEMETRY_DISABLED: "1" };
const PATIENCE_MS = 60_000;

/** A copy of an example project, outside the checkout. */
export class App {
  constructor(readonly folder: string) {}

  /** Copies an example into `parent`, and installs its tools with the packed package. */
  static install(name: string, parent: string, tarball: string, from = join(ROOT, "examples")): App {
    const app = new App(join(parent, name));
    const filter = (path: string) => !["node_modules", "dist", "target", "package-lock.json"].includes(basename(path));
    cpSync(join(from, name), app.folder, { recursive: true, filter });
    app.replace("package.json", '"file:../.."', JSON.stringify(`file:${tarball}`));
    app.run("npm", "install", "--no-audit", "--no-fund", "--prefer-offline");
    return app;
  }

  read(name: string): string {
    return readFileSync(join(this.folder, name), "utf8");
  }

  write(files: Readonly<Record<string, string>>): void {
    for (const [name, text] of Object.entries(files)) {
      mkdirSync(dirname(join(this.folder, name)), { recursive: true });
      writeFileSync(join(this.folder, name), text);
    }
  }

  remove(name: string): void {
    rmSync(join(this.folder, name));
  }

  run(...command: Command): string {
    return run(this.folder, command, PLAIN);
  }

  /** All that a command prints, which must fail. */
  failureOf(...[program, ...args]: Command): string {
    const options = { cwd: this.folder, env: { ...process.env, ...PLAIN }, encoding: "utf8" } as const;
    const { status, stdout, stderr } = spawnSync(program, args, options);
    if (status === 0) throw new Error(`${program} ${args.join(" ")} did not fail\n${stdout}${stderr}`);
    return stdout + stderr;
  }

  /** Edits a file, and gives the function that puts it back. */
  replace(name: string, old: string, replacement: string): () => void {
    const path = join(this.folder, name);
    const text = readFileSync(path, "utf8");
    if (!text.includes(old)) throw new Error(`${name} has no ${old}`);
    writeFileSync(path, text.replace(old, replacement));
    return () => writeFileSync(path, text);
  }

  /** Runs `action` while a file is edited. */
  async withEdit(edit: Parameters<App["replace"]>, action: () => unknown): Promise<void> {
    const undo = this.replace(...edit);
    try {
      await action();
    } finally {
      undo();
    }
  }

  /** Runs `action` while a program of Node's watches. `until` waits for a test of what it prints from then on. */
  async whileWatching(args: string[], action: (until: Until) => Promise<void>): Promise<void> {
    const child = spawn(process.execPath, args, { cwd: this.folder, env: { ...process.env, ...PLAIN } });
    const ended = new Promise((resolve) => child.on("exit", resolve));
    let printed = "";
    for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (printed += chunk));
    try {
      await action(async (what, test) => {
        for (const deadline = Date.now() + PATIENCE_MS; !(await test(printed)); await setTimeout(100)) {
          if (Date.now() > deadline || child.exitCode !== null) throw new Error(`no sign of ${what} in:\n${printed}`);
        }
        // A watcher may miss an edit that comes while it is still setting up for the next.
        await setTimeout(1000);
        printed = "";
      });
    } finally {
      child.kill();
      await ended;
    }
  }
}
