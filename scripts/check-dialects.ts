// Compares the ready-made and example dialects with their peers, on every file that they know below some folders.
import { readFileSync } from "node:fs";
import { extname } from "node:path";
import { isDeepStrictEqual, parseArgs } from "node:util";
import { loadModule } from "libpg-query";
import { css, type DefinedDialect, graphql, sql } from "tokentree/dialects";
import hcl from "../examples/dialects/hcl";
import mysql from "../examples/dialects/mysql";
import toml from "../examples/dialects/toml";
import { checkLexers } from "../fuzz/support/lexer-laws";
import { hclReadings, tomlReadings } from "../tests/dialects/example-peers";
import { READINGS } from "../tests/dialects/peers";
import { filesBelow } from "../tests/dialects/real-files";

/** Our reading and the peer's, which is missing for a file that the peer refuses. */
type ReadingPair = readonly [ours: unknown, theirs: unknown] | undefined;
type Readings = (text: string) => ReadingPair | Promise<ReadingPair>;

/** There is no peer for MySQL, so its files must only have no faults. */
const faultless: Readings = (text) => [mysql.lexTolerant(text).diagnostics.length, 0];

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({ options: { mysql: { type: "boolean" } }, allowPositionals: true });
  if (positionals.length === 0) throw new Error("usage: npm run check:dialects -- [--mysql] FOLDER…");
  await loadModule();
  const checks: [DefinedDialect, Readings][] = [
    [graphql, READINGS.graphql],
    values.mysql ? [mysql, faultless] : [sql, READINGS.sql],
    [css, READINGS.css],
    [toml, tomlReadings],
    [hcl, hclReadings],
  ];
  const paths = positionals.flatMap((folder) =>
    filesBelow(
      folder,
      checks.flatMap(([{ spec }]) => spec.extensions!),
    ),
  );
  for (const [dialect, read] of checks) {
    const counts = { agree: 0, refused: 0, differ: 0 };
    for (const path of paths.filter((path) => dialect.spec.extensions!.includes(extname(path)))) {
      const text = readFileSync(path, "utf8");
      try {
        checkLexers(dialect, text, path);
        const [ours, theirs] = (await read(text)) ?? [];
        if (!isDeepStrictEqual(ours, theirs)) throw new Error("the peer reads it otherwise");
        counts[theirs === undefined ? "refused" : "agree"]++;
      } catch (error) {
        console.log(`${path}: ${(error as Error).message.split("\n")[0]}`);
        counts.differ++;
        process.exitCode = 1;
      }
    }
    console.log(dialect.name.padEnd(8), counts);
  }
}

void main();
