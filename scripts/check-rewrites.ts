// Runs rewrites over real files, with rustc's and TypeScript's parsers as judges. docs/conformance.md describes it.
import { readFileSync, statSync } from "node:fs";
import { parseArgs } from "node:util";
import { filesBelow } from "../tests/dialects/real-files";
import { isFailure, judgeRewrites, REPLACE, REPLACE_AND_EDITS, type Verdict } from "./conformance/rewrite";
import { withCache } from "./conformance/rewrite-cache";
import { RUST_REWRITES } from "./conformance/rewrite-rust";
import { TYPESCRIPT_REWRITES } from "./conformance/rewrite-typescript";
import { JSX_TITLES } from "./conformance/rewrite-typescript-rules";
import { batches } from "./conformance/rust-parser";

const USAGE = "usage: npm run check:rewrites -- [--rule TITLE]… [--files N] [--jsx] [--edits] [--all] PATH…";
const OPTIONS = {
  rule: { type: "string", multiple: true },
  files: { type: "string" },
  jsx: { type: "boolean" },
  edits: { type: "boolean" },
  all: { type: "boolean" },
} as const;
const LANGUAGES = [
  { name: "Rust", endings: [".rs"], judge: withCache(RUST_REWRITES) },
  { name: "TypeScript", endings: [".ts", ".tsx"], judge: TYPESCRIPT_REWRITES },
];
const BYTES_AT_ONCE = 400_000;
const FAILURES_SHOWN = 2;

type Options = ReturnType<typeof parseArgs<{ options: typeof OPTIONS }>>["values"];

/** At most so many of the paths, evenly spread. */
function sample(paths: readonly string[], most: number): string[] {
  const step = Math.max(1, paths.length / most);
  return Array.from({ length: Math.min(most, paths.length) }, (_, at) => paths[Math.floor(at * step)]!);
}

function summary(verdicts: readonly Verdict[]): string {
  const count = (...kinds: Verdict["kind"][]) => verdicts.filter(({ kind }) => kinds.includes(kind)).length;
  const wrong = verdicts.filter(isFailure).length - count("refused");
  return `${count("right")} right, ${wrong} wrong, ${count("refused")} refused, ${count("set aside")} set aside`;
}

function check({ name, judge }: (typeof LANGUAGES)[number], paths: readonly string[], options: Options): Verdict[] {
  const isWanted = (title: string) => options.rule?.includes(title) ?? (options.jsx || !JSX_TITLES.includes(title));
  const byRule = new Map(judge.titles.filter(isWanted).map((title) => [title, [] as Verdict[]]));
  if (paths.length === 0 || byRule.size === 0) return [];
  for (const batch of batches(paths, BYTES_AT_ONCE, (path) => statSync(path).size)) {
    const files = batch.map((path) => ({ path, text: readFileSync(path, "utf8") }));
    const cases = judge.cases(files, [...byRule.keys()]);
    for (const [at, verdict] of judgeRewrites(judge, cases, options.edits ? REPLACE_AND_EDITS : REPLACE).entries()) {
      const { file, rule } = cases[at]!;
      const verdicts = byRule.get(rule.title)!;
      verdicts.push(verdict);
      if (!isFailure(verdict) || (!options.all && verdicts.filter(isFailure).length > FAILURES_SHOWN)) continue;
      console.log(`${file.path}: ${rule.title}: ${verdict.kind}: ${JSON.stringify(verdict.detail?.slice(0, 450))}`);
    }
  }
  for (const [title, verdicts] of byRule) console.log(`${name}, ${title}: ${summary(verdicts)}`);
  const all = [...byRule.values()].flat();
  console.log(`${name}: ${summary(all)}`);
  return all;
}

function main(): void {
  const { values, positionals } = parseArgs({ options: OPTIONS, allowPositionals: true });
  const titles = new Set(LANGUAGES.flatMap(({ judge }) => judge.titles));
  const unknown = values.rule?.find((title) => !titles.has(title));
  if (unknown !== undefined) throw new Error(`there is no rule "${unknown}". There are: ${[...titles].join(", ")}`);
  if (!/^[1-9]\d*$/.test(values.files ?? "1")) throw new Error("--files must be a whole number above 0");
  const verdicts = LANGUAGES.flatMap((language) => {
    const paths = positionals
      .flatMap((path) => (statSync(path).isDirectory() ? filesBelow(path, language.endings) : [path]))
      .filter((path) => language.endings.some((ending) => path.endsWith(ending)) && !path.endsWith(".d.ts"));
    return check(language, sample(paths, Number(values.files ?? Infinity)), values);
  });
  if (verdicts.every(({ kind }) => kind === "set aside")) throw new Error("no file was given that a rule applies to");
  if (verdicts.some(isFailure)) process.exitCode = 1;
}

try {
  main();
} catch (error) {
  console.error(`error: ${(error as Error).message}\n${USAGE}`);
  process.exitCode = 2;
}
