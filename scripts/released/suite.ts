import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import type { Checkout } from "./checkout";

interface Report {
  testResults: { name: string; assertionResults: { fullName: string }[] }[];
}

/** Runs these files of the released suite with Jest, which prints its own failures. */
export function suiteFaults({ release, programs }: Checkout, testFiles: readonly string[]): string[] {
  const reportPath = join(programs, "report.json");
  const args = [
    require.resolve("jest/bin/jest"),
    `--env=${join(__dirname, "environment.ts")}`,
    `--testEnvironmentOptions=${JSON.stringify({ release: release.name })}`,
    // Jest leaves one core free, and so would use only one of two.
    `--maxWorkers=${availableParallelism()}`,
    // The folder is new each time, so a shared cache would only grow.
    `--cacheDirectory=${join(programs, "cache")}`,
    "--ci",
    "--json",
    `--outputFile=${reportPath}`,
    "--runTestsByPath",
    ...testFiles,
  ];
  const { status } = spawnSync(process.execPath, args, { cwd: programs, stdio: "inherit" });
  if (!existsSync(reportPath)) return ["Jest stopped without a report."];

  const { testResults } = JSON.parse(readFileSync(reportPath, "utf8")) as Report;
  const unknown = release.skipped.filter(({ file, name }) => {
    if (!existsSync(join(programs, file))) return true;
    if (name === undefined || !testFiles.includes(file)) return false;
    const tests = testResults.find((result) => result.name === join(programs, file))?.assertionResults;
    return !tests?.some(({ fullName }) => fullName === name);
  });
  const faults = unknown.map(
    ({ file, name }) => `${file}${name ? `: "${name}"` : ""} is to be skipped, but was not found.`,
  );
  return status === 0 ? faults : ["Jest's failures are above.", ...faults];
}
