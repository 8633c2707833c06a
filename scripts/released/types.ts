import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { run } from "../support/project";

/** What the compiler says of the released programs. The released docs.test.ts does the same for the doc samples. */
export function typeFaults(programs: string): string[] {
  const config = { extends: "./tsconfig.json", include: ["tests", "examples", "scripts/consumer"] };
  writeFileSync(join(programs, "tsconfig.programs.json"), JSON.stringify(config));
  try {
    run(programs, [process.execPath, require.resolve("typescript/bin/tsc"), "-p", "tsconfig.programs.json"]);
    return [];
  } catch (error) {
    return [(error as Error).message];
  }
}
