import { execFileSync } from "node:child_process";
import { tokenize } from "css-tree";
import { Lexer, Source, TokenKind } from "graphql";
import type { Dialect } from "tokentree";
import { css, defineDialect, graphql, sql } from "tokentree/dialects";
import { packageFiles } from "../../tests/dialects/real-files";
import { compare, formatTime, measure, scale, type Suite, type Work } from "../harness";
import { sqlLexer } from "../peers/sql-chevrotain";
import { latest, readByCursor } from "../reading";

function countWithGraphqlJs(text: string): number {
  let count = 0;
  for (const lexer = new Lexer(new Source(text)); lexer.advance().kind !== TokenKind.EOF;) count++;
  return count;
}

function countWithCssTree(text: string): number {
  let count = 0;
  tokenize(text, (_, start, end) => {
    latest.start = start;
    latest.end = end;
    count++;
  });
  return count;
}

function countWithChevrotain(text: string): number {
  const { tokens, errors } = sqlLexer.tokenize(text);
  if (errors.length > 0) throw new Error(errors[0]!.message);
  return tokens.length;
}

function race(
  title: string,
  text: string,
  dialect: Dialect,
  peer: string,
  count: (text: string) => number,
): Promise<void> {
  const contestants = {
    [peer]: () => count(text),
    "lex, every token read by cursor": () => readByCursor(dialect.lex(text)),
    "lex alone": () => dialect.lex(text),
  };
  return compare(`${title}, ${Math.round(text.length / 1000)} kB`, contestants, text.length);
}

/** The first call in a process, in which nothing is compiled yet. The ready-made dialects are defined by then. */
function firstDefinition(): number {
  const program = `
    const { defineDialect, sql } = require("tokentree/dialects");
    const start = process.hrtime.bigint();
    defineDialect({ ...sql.spec, name: "variant" });
    console.log(Number(process.hrtime.bigint() - start) / 1e6);`;
  const times = Array.from({ length: 7 }, () =>
    Number(execFileSync(process.execPath, ["-e", program], { cwd: __dirname })),
  );
  return times.sort((a, b) => a - b)[3]!;
}

const repeated =
  (piece: string, work: (text: string) => unknown, head = "", tail = "") =>
  (size: number): Work => {
    const text = head + piece.repeat(size) + tail;
    return () => work(text);
  };

const schemaText = (): string => packageFiles("@octokit/graphql-schema", "schema.graphql")[0]!;
const bootstrapText = (): string => packageFiles("bootstrap/dist/css", "bootstrap.css")[0]!;

/** These are run in a process of their own too, as the peers' speed depends on what has filled the heap before. */
const RACES: Readonly<Record<string, (note?: string) => Promise<void>>> = {
  graphql: (note = "") =>
    race(`GraphQL: GitHub's schema${note}`, schemaText(), graphql, "graphql-js Lexer", countWithGraphqlJs),
  css: (note = "") => race(`CSS: Bootstrap${note}`, bootstrapText(), css, "css-tree tokenize", countWithCssTree),
};

const suite: Suite = async () => {
  const [schema, bootstrap] = [schemaText(), bootstrapText()];
  // Function bodies are strings between `$$`, which any lexer passes at once. Without those marks they are tokens.
  const migrations = packageFiles("graphile-worker/sql", ".sql").join("\n");
  for (const [name, run] of Object.entries(RACES)) {
    await run();
    execFileSync(process.execPath, [...process.execArgv, __filename, name], { stdio: "inherit" });
  }
  await race("SQL: Graphile Worker's migrations", migrations, sql, "Chevrotain", countWithChevrotain);
  await race(
    "The same with function bodies as code",
    migrations.replaceAll("$$", ""),
    sql,
    "Chevrotain",
    countWithChevrotain,
  );

  console.log("\ndefineDialect");
  const dialects = [graphql, sql, css];
  const times = await measure(
    dialects.map(
      ({ spec }) =>
        () =>
          defineDialect(spec),
    ),
  );
  dialects.forEach(({ name }, index) =>
    console.log(`  ${`the spec of ${name}`.padEnd(52)}${formatTime(times[index]!).padStart(13)}`),
  );
  console.log(
    `  ${"the spec of sql, as a program's first call".padEnd(52)}${formatTime(firstDefinition()).padStart(13)}`,
  );

  console.log("\nDefined dialects at ten times the size");
  const respaced = (text: string): string => String(sql.lex(text).filter((_, index) => index % 2 === 0));
  await scale("GitHub's schema", 1, repeated(schema, graphql.lex));
  await scale("Bootstrap", 2, repeated(bootstrap, css.lex));
  await scale("migrations", 10, repeated(migrations, sql.lex));
  await scale("a run of signs in SQL", 5000, repeated("+-", sql.lex));
  await scale("comments that nest and never close", 20_000, repeated("/* ", sql.lexTolerant));
  await scale("dollar quotes that never close", 20_000, repeated(" $b", sql.lexTolerant, "$a$"));
  await scale("a CSS address full of escapes", 5000, repeated("\\41 ", css.lexTolerant, "url(", " x"));
  await scale("tokens that would fuse, printed", 1000, repeated("'a'\n,'b',- - -,", respaced));
};

if (require.main === module) void RACES[process.argv[2]!]!(", in a fresh process");

export default suite;
