import { run } from "../support/project";
import { entryPointsOf } from "./checkout";

/** The names that `require` gives, and those that `import` gives, which Node has to guess from the code's text. */
function exportsOf(folder: string, entry: string): string[] {
  const program = `import("${entry}").then((imported) => console.log(JSON.stringify([
    ...Object.keys(require("${entry}")).map((name) => name + " under require"),
    ...Object.keys(imported).filter((name) => name !== "__esModule").map((name) => name + " under import"),
  ])))`;
  return JSON.parse(run(folder, [process.execPath, "-e", program])) as string[];
}

/** The released exports that are gone at run time. This replaces the tests that also forbid new exports. */
export function missingExports(release: string, current: string): string[] {
  return entryPointsOf(release).flatMap((entry) => {
    const kept = exportsOf(current, entry);
    const missing = exportsOf(release, entry).filter((name) => !kept.includes(name));
    return missing.map((name) => `${entry} lacks ${name}`);
  });
}
