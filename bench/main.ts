import { readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { cpus } from "node:os";
import { basename, join } from "node:path";
import { parseArgs } from "node:util";
import type { Suite } from "./harness";

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({
    options: { only: { type: "string", multiple: true }, tsx: { type: "string" } },
    allowPositionals: true,
  });
  const known = readdirSync(join(__dirname, "suites")).map((file) => basename(file, ".ts"));
  const chosen = values.only ?? known;
  if (chosen.some((name) => !known.includes(name))) {
    throw new Error(`usage: npm run bench -- [DIR] [--tsx DIR] [--only ${known.join("|")}]`);
  }
  console.log(`Node ${process.versions.node}, ${cpus().length} × ${cpus()[0]?.model ?? "unknown processor"}`);
  for (const name of chosen) {
    const suite = createRequire(__filename)(`./suites/${name}`) as { default: Suite };
    await suite.default({ directory: positionals[0], tsxDirectory: values.tsx });
  }
}

main().catch((error: unknown) => {
  console.error(error);
  process.exitCode = 1;
});
