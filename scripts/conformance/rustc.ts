// Asks the Rust compiler for the tokens of files, through the procedural macro in oracle.rs.
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { run, temporaryFolder } from "../support/project";

/** Lets a stable compiler use unstable features. */
export const UNSTABLE = { RUSTC_BOOTSTRAP: "1" };

/** A line of tokens for each file, or `undefined` for a file that the compiler refuses. */
export function rustcTokens(paths: readonly string[]): (string | undefined)[] {
  const cwd = temporaryFolder();
  run(cwd, ["rustc", "-O", "--edition=2021", "--crate-type=proc-macro", join(__dirname, "oracle.rs")], UNSTABLE);
  writeFileSync(join(cwd, "main.rs"), "oracle::dump!();");
  const env = { ...process.env, ...UNSTABLE, ORACLE_LIST: join(cwd, "list"), ORACLE_OUT: join(cwd, "out") };
  const flags = [
    "--edition=2021",
    "--crate-type=lib",
    "--emit=metadata",
    "--cap-lints=allow",
    "-L.",
    "--extern=oracle",
  ];

  // One bad file fails its whole batch, so a failed batch is halved until that file stands alone.
  function ask(batch: readonly string[]): (string | undefined)[] {
    writeFileSync(env.ORACLE_LIST, batch.map((path) => resolve(path)).join("\n"));
    const { status, stderr } = spawnSync("rustc", [...flags, "main.rs"], {
      cwd,
      env,
      encoding: "utf8",
      maxBuffer: 1 << 28,
    });
    if (status === 0) return readFileSync(env.ORACLE_OUT, "utf8").split("\n").slice(0, -1);
    const error = /^error(?:\[\w+\])?: (.*)/m.exec(stderr)?.[1];
    if (!error || error === "proc macro panicked") throw new Error(`oracle.rs failed:\n${stderr}`);
    const half = batch.length >> 1;
    return half === 0 ? [undefined] : [...ask(batch.slice(0, half)), ...ask(batch.slice(half))];
  }
  return ask(paths);
}
