import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { SKIPPED } from "./skipped";

interface Report {
  testResults: { name: string; assertionResults: { fullName: string }[] }[];
}

/** Runs the released Jest suite, which prints its own failures. */
export function suiteFaults(programs: string): string[] {
  const reportPath = join(programs, "report.json");
  const args = [
    require.resolve("jest/bin/jest"),
    `--env=${join(__dirname, "environment.ts")}`,
    // The folder is new each time, so a shared cache would only grow.
    `--cacheDirectory=${join(programs, "cache")}`,
    "--ci",
    "--json",
    `--outputFile=${reportPath}`,
  ];
  const { status } = spawnSync(process.execPath, args, { cwd: programs, stdio: "inherit" });
  if (!existsSync(reportPath)) return ["Jest stopped without a report."];

  const { testResults } = JSON.parse(readFileSync(reportPath, "utf8")) as Report;
  const faults = SKIPPED.filter(({ file, name }) => {
    const tests = testResults.find((result) => result.name === join(programs, file))?.assertionResults;
    return !tests?.some(({ fullName }) => fullName === name);
  }).map(({ file, name }) => `"${name}" is to be skipped, but Jest found no such test in ${file}.`);
  return status === 0 ? faults : ["Jest's failures are above.", ...faults];
}
