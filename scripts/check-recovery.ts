// Measures how many slips of one bracket cost one message, in the definition that has the slip, and nothing else.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { type Dialect, rust } from "tokentree";
import { css, graphql } from "tokentree/dialects";
import { typescript } from "tokentree/typescript";
import { filesBelow } from "../tests/dialects/real-files";
import { trySlips } from "../tests/recovery/slips";

const GOAL = 0.98;
const MOST_SHOWN = process.env.ALL ? Infinity : 5;

const { values, positionals } = parseArgs({
  options: {
    slips: { type: "string", default: "2000" },
    seed: { type: "string", default: "1" },
    only: { type: "string" },
  },
  allowPositionals: true,
});
const inPackages = (path: string): string => join(__dirname, "../node_modules", path);
const below = (ending: string): string[] => positionals.flatMap((folder) => filesBelow(folder, [ending]));

const LANGUAGES: [title: string, dialect: Dialect, paths: string[]][] = [
  ["GraphQL", graphql, [inPackages("@octokit/graphql-schema/schema.graphql")]],
  ["CSS", css, [inPackages("bootstrap/dist/css/bootstrap.css")]],
  ["Rust", rust, below(".rs")],
  ["TypeScript", typescript, below(".ts")],
  ["TSX", typescript, below(".tsx")],
];

for (const [title, dialect, paths] of LANGUAGES) {
  if (values.only !== undefined && values.only !== title) continue;
  const slips = Number(values.slips);
  const samples = paths
    .filter((_, index) => index % Math.ceil(paths.length / slips) === 0)
    .map((name) => ({ name, text: readFileSync(name, "utf8") }))
    .filter(({ name, text }) => dialect.lexTolerant(text, { name }).diagnostics.length === 0);
  if (samples.length === 0) continue;
  const { tried, failures } = trySlips(dialect, samples, Math.ceil(slips / samples.length), Number(values.seed));
  const share = 1 - failures.length / tried;
  console.log(`${title}: ${(100 * share).toFixed(1)}% of ${tried} slips in ${samples.length} files`);
  for (const failure of failures.slice(0, MOST_SHOWN)) console.log(`  ${failure}`);
  if (share < GOAL) process.exitCode = 1;
}
