import { parseArgs } from "node:util";
import fc from "fast-check";
import { loadTarget, TARGET_NAMES } from "./targets";

const RUNS_PER_BATCH = 500;

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({
    options: { only: { type: "string", multiple: true } },
    allowPositionals: true,
  });
  const seconds = Number(positionals[0] ?? 60);
  const names = values.only ?? TARGET_NAMES;
  if (!(seconds > 0) || names.some((name) => !TARGET_NAMES.includes(name))) {
    console.error(`usage: npm run fuzz -- [SECONDS] [--only ${TARGET_NAMES.join("|")}]`);
    process.exitCode = 2;
    return;
  }
  for (const name of names) {
    const property = loadTarget(name);
    const deadline = Date.now() + (seconds * 1000) / names.length;
    let [runs, failure] = [0, ""];
    while (failure === "" && Date.now() < deadline) {
      const result = await fc.check(property, { numRuns: RUNS_PER_BATCH, includeErrorInReport: true });
      runs += result.numRuns;
      failure = fc.defaultReportMessage(result) ?? "";
    }
    console.log(`${name.padEnd(20)}${String(runs).padStart(10)} inputs  ${failure ? `FAILED\n${failure}\n` : "ok"}`);
    if (failure) process.exitCode = 1;
  }
}

void main();
