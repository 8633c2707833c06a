// Checks that programs written against the released commit still compile and run against dist/, which must be built.
import { buildRelease, releasedPrograms } from "./released/checkout";
import { missingExports } from "./released/exports";
import { suiteFaults } from "./released/suite";
import { surfaceFaults } from "./released/surface";
import { typeFaults } from "./released/types";

function check(name: string, findFaults: () => string[]): void {
  let faults: string[];
  try {
    faults = findFaults();
  } catch (error) {
    faults = [(error as Error).message];
  }
  console.log(faults.length === 0 ? `ok      ${name}` : `FAILED  ${name}\n${faults.join("\n")}\n`);
  if (faults.length > 0) process.exitCode = 1;
}

try {
  const programs = releasedPrograms();
  const release = buildRelease();
  check("the released exports load", () => missingExports(release, programs));
  check("the released declarations are kept", () => surfaceFaults(release, programs));
  check("the released programs type-check", () => typeFaults(programs));
  check("the released tests pass", () => suiteFaults(programs));
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
}
