import { deepStrictEqual, strictEqual } from "node:assert";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { lex, TokenError } from "tokentree";
import { sql } from "tokentree/dialects";
import { type Item, parse, type Parser, type ParseStream, parseTolerant, token } from "tokentree/parse";
import { typescript } from "tokentree/typescript";
import { parseCel } from "../../examples/cel/parser";
import { completions, parseQueries } from "../../examples/query/parser";
import { compare, formatTime, scale, type Suite, type Work } from "../harness";
import { CEL_EXPRESSIONS } from "../input/cel";
import { treeOf } from "../peers/cel-tree";
import { chevrotainQueryParser } from "../peers/query-chevrotain";

const query = (n: number): string => `
  select name, round(price * quantity * (1 - discount / 100)) as total_${n}, upper(city)
  from orders
  where status in ["paid", "shipped"] and not (quantity <= ${n} or price > 99.5) // the usual ones
    or -balance ^ 2 >= limit_${n % 7} + 1 and note != null
  order by total_${n} desc, name
  limit ${10 + n}`;

/** The two parsers keep different kinds of token in `at`. All else must be the same. */
const outline = (tree: unknown): string => JSON.stringify(tree, (key, value) => (key === "at" ? undefined : value));

/** The text is lexed once, so that only parsing is timed. */
function parsing(text: string, parser: Parser<unknown>): Work {
  const stream = lex(text);
  return () => parse(stream, parser);
}

function items(input: ParseStream): Item[] {
  while (input.peek("#") && input.peek("!", 1)) input.parse(token.attribute);
  const found = [];
  while (!input.isEmpty) found.push(input.parse(token.item));
  return found;
}

/** Reads every top-level item of every file, and names the files that hold something else. */
function readItems(directory: string): void {
  const names = readdirSync(directory, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".rs"));
  let [count, milliseconds] = [0, 0];
  console.log("\nTop-level items, from text");
  for (const name of names) {
    const text = readFileSync(join(directory, name), "utf8");
    const start = performance.now();
    try {
      count += parse(lex(text, { name }), items).length;
    } catch (error) {
      if (!(error instanceof TokenError)) throw error;
      console.log(`  ${error.message}`);
    }
    milliseconds += performance.now() - start;
  }
  console.log(`  ${count} items in ${names.length} files, in ${formatTime(milliseconds)}`);
}

const suite: Suite = async ({ directory }) => {
  const chevrotain = await chevrotainQueryParser();
  for (const count of [1, 500]) {
    const text = Array.from({ length: count }, (_, n) => query(n)).join(";");
    strictEqual(outline(parseQueries(text)), outline(chevrotain(text)));
    await compare(
      `The query language, from text to tree: ${count === 1 ? "one query" : `${count} queries`}`,
      { "Chevrotain 11": () => chevrotain(text), "tokentree/parse": () => parseQueries(text) },
      text.length,
    );
  }

  const celJs = await import("@marcbachmann/cel-js");
  for (const text of CEL_EXPRESSIONS) deepStrictEqual(parseCel(text), treeOf(celJs.parse(text).ast));
  await compare(
    `CEL, from text to tree: ${CEL_EXPRESSIONS.length} short expressions`,
    {
      "@marcbachmann/cel-js 8": () => CEL_EXPRESSIONS.map((text) => celJs.parse(text)),
      "tokentree/parse": () => CEL_EXPRESSIONS.map((text) => parseCel(text)),
    },
    CEL_EXPRESSIONS.join("").length,
  );

  const words = lex("a b");
  const pair = (input: ParseStream) => [input.parse(token.ident), input.parse(token.int)];
  await compare("Backtracking from a parser that fails", {
    "fork, try and catch": () =>
      parse(words, (input) => {
        try {
          return pair(input.fork());
        } catch {
          return input.rest();
        }
      }),
    attempt: () => parse(words, (input) => input.attempt(pair) ?? input.rest()),
  });

  console.log("\nParsing ten times the input");
  await scale("a fork at every token", 5_000, (size) =>
    parsing("a ".repeat(size), (input) => {
      while (!input.isEmpty) {
        const fork = input.fork();
        fork.next();
        input.advanceTo(fork);
      }
    }),
  );
  await scale("items", 500, (size) =>
    parsing("#[a] pub struct S<T: A> { b: Vec<T> },".repeat(size), (input) => input.terminated(token.item, ",")),
  );
  await scale("a fault on every line", 1_000, (size) => {
    const text = "a 1\n".repeat(size);
    return () =>
      parseTolerant(text, (input) => {
        while (!input.isEmpty) input.line((line) => line.recover(token.int));
      });
  });
  await scale("completions after the last query", 20, (size) => {
    const text = `${query(0)};`.repeat(size);
    return () => completions(text, text.length);
  });
  await scale("a template with escapes and substitutions", 500, (size) => {
    const [template] = typescript.lex(`\`${"a\\t= (${b}),\r\n".repeat(size)}\``).tokens;
    return () => Array.from(sql.lexInside(template!).walk(), ({ span }) => span.start);
  });

  if (directory !== undefined) readItems(directory);
};

export default suite;
