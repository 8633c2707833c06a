// Checks that programs written against each release still compile and run against dist/, which must be built.
import { parseArgs } from "node:util";
import { Checkout } from "./released/checkout";
import { missingFlags } from "./released/command";
import { missingExports } from "./released/exports";
import { RELEASES, withoutExceptions } from "./released/releases";
import { suiteFaults } from "./released/suite";
import { surfaceFaults } from "./released/surface";
import { typeFaults } from "./released/types";

interface Step {
  readonly name: string;
  readonly claim: string;
  readonly findFaults: (checkout: Checkout, testFiles: readonly string[]) => string[];
}

const STEPS: readonly Step[] = [
  { name: "exports", claim: "its exports load", findFaults: ({ built, programs }) => missingExports(built, programs) },
  {
    name: "declarations",
    claim: "its declarations are kept",
    findFaults: ({ release, built, programs }) => withoutExceptions(surfaceFaults(built, programs), release.exceptions),
  },
  { name: "flags", claim: "its flags are taken", findFaults: ({ built, programs }) => missingFlags(built, programs) },
  { name: "types", claim: "its programs type-check", findFaults: ({ programs }) => typeFaults(programs) },
  { name: "tests", claim: "its tests pass", findFaults: suiteFaults },
];

/** The choices that have these names, or all of them if none is named. */
function choose<T extends { name: string }>(flag: string, choices: readonly T[], names?: readonly string[]): T[] {
  const known = choices.map(({ name }) => name);
  const unknown = names?.find((name) => !known.includes(name));
  if (unknown !== undefined) throw new Error(`${flag} takes one of ${known.join(", ")}, but got "${unknown}".`);
  return choices.filter(({ name }) => names?.includes(name) ?? true);
}

function check(title: string, findFaults: () => string[]): void {
  const start = performance.now();
  let faults: string[];
  try {
    faults = findFaults();
  } catch (error) {
    faults = [(error as Error).message];
  }
  const line = `${title} (${Math.round((performance.now() - start) / 1000)} s)`;
  console.log(faults.length === 0 ? `ok      ${line}` : `FAILED  ${line}\n${faults.join("\n")}\n`);
  if (faults.length > 0) process.exitCode = 1;
}

function main(): void {
  const { values, positionals: paths } = parseArgs({
    options: { release: { type: "string", multiple: true }, step: { type: "string", multiple: true } },
    allowPositionals: true,
  });
  const steps = choose("--step", STEPS, values.step ?? (paths.length > 0 ? ["tests"] : undefined));
  const checkouts = choose("--release", RELEASES, values.release).map((release) => new Checkout(release));
  const missing = paths.find((path) => checkouts.every((checkout) => checkout.testFiles([path]).length === 0));
  if (missing !== undefined) throw new Error(`There is no released test to run at ${missing}.`);

  for (const checkout of checkouts) {
    const testFiles = checkout.testFiles(paths);
    for (const { name, claim, findFaults } of steps) {
      if (name === "tests" && paths.length > 0 && testFiles.length === 0) continue;
      check(`${checkout.release.name}: ${claim}`, () => findFaults(checkout, testFiles));
    }
  }
}

try {
  main();
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
}
