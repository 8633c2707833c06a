import { Linter } from "eslint";
import { ident, join, lex, lexTolerant, quote, TokenError } from "tokentree";
import { ConstEnv } from "tokentree/consts";
import { d, decode } from "tokentree/decode";
import { rule } from "tokentree/eslint";
import { expand } from "tokentree/expand";
import { parseMeta } from "tokentree/parse";
import * as typescript from "tokentree/typescript";
import { z } from "zod";
import { formatTime, measure, type Suite, type Work } from "../harness";
import { retainedBytes } from "../memory";
import { SAMPLE } from "../sources";

const numbers = (count: number): number[] => Array.from({ length: count }, (_, index) => index);
const MACROS = { macros: { two: () => quote`1 + 1` }, derives: { Unit: () => quote`impl Unit for S {}` } };

/** Makes the input once, outside the timed work. */
function on<Input>(make: (size: number) => Input, work: (input: Input) => unknown): (size: number) => Work {
  return (size) => {
    const input = make(size);
    return () => work(input);
  };
}

/** A text of `size` items. */
const listOf =
  (item: (index: number) => string, separator = ", ") =>
  (size: number): string =>
    numbers(size).map(item).join(separator);

function faultsOf(work: () => unknown): TokenError {
  try {
    work();
  } catch (error) {
    if (error instanceof TokenError) return error;
    throw error;
  }
  throw new Error("the input should have had faults");
}

const SLIPS = ["  f(x", "  g x)", "  [x}", "  a {"];
const INCLUDES = rule({ pattern: "$a:expr.indexOf($b:expr) !== -1", message: "no", replace: "$a.includes($b)" });
const NO_LOG = rule({ pattern: "log($a:expr)", message: "no", replace: "" });

/** Lints a text with ESLint itself, and fixes it. */
function fixedBy(only: typeof INCLUDES, text: string): unknown {
  return new Linter().verifyAndFix(text, { plugins: { own: { rules: { only } } }, rules: { "own/only": "error" } });
}

type Case = [title: string, size: number, prepare: (size: number) => Work];

const CASES: Case[] = [
  ["a long file", 300, on((size) => SAMPLE.repeat(size), lex)],
  [
    "one long line, every column read",
    50_000,
    on(
      (size) => '"😀" é '.repeat(size),
      (text) => lex(text).tokens.map((token) => [token, token.span.column]),
    ),
  ],
  ["a long chain of divisions in TypeScript", 20_000, on((size) => "f(a) / ".repeat(size), typescript.lex)],
  [
    "many faults on one line, rendered",
    2000,
    on(
      (size) => "a € ".repeat(size),
      (text) => TokenError.from(lexTolerant(text).diagnostics).render(),
    ),
  ],
  [
    "a bracket slip on every line",
    2000,
    on(
      listOf((index) => SLIPS[index % SLIPS.length]!, "\n"),
      lexTolerant,
    ),
  ],
  [
    "a slip in every template and JSX element",
    40,
    on(
      (size) => "f(`${a`);\ng(<A b={c>x</A>);\n".repeat(size),
      (text) => typescript.lexTolerant(text, { jsx: true }),
    ),
  ],
  [
    "many matches, fixed by ESLint",
    1000,
    on(
      listOf((index) => `if (list.indexOf(${index}) !== -1) run();`, "\n"),
      (text) => fixedBy(INCLUDES, text),
    ),
  ],
  [
    "the same, with one fix in ten refused",
    1000,
    on(
      listOf((index) => (index % 10 === 0 ? "a = log(0) + 1;" : `log(${index});\nrun();`), "\n"),
      (text) => fixedBy(NO_LOG, text),
    ),
  ],
  [
    "a stream grown in a loop, printed",
    30_000,
    on(numbers, (items) => String(items.reduce((all) => quote`${all} ${ident("a")}`, quote``))),
  ],
  [
    "a stream grown by comments alone, printed",
    3000,
    on(numbers, (items) =>
      String(items.reduce((all) => typescript.quote`${all} ${typescript.docComment("a")}`, quote``)),
    ),
  ],
  [
    "a map with many keys, decoded",
    20_000,
    on(
      listOf((key) => `k${key} = 1`),
      (text) => decode(text, d.map(d.string, d.u8)),
    ),
  ],
  [
    "a constants program with many faults",
    2000,
    on(
      listOf((index) => `const A${index}: u8 = b${index};`, "\n"),
      (text) => faultsOf(() => new ConstEnv().process(text)),
    ),
  ],
  [
    "many invocations, with the source map",
    2000,
    on(
      (size) => "#[derive(Unit)] struct S([u8; two!()]);\nconst A: u8 = two!() * 3;\n".repeat(size),
      async (text) => (await expand(text, MACROS)).map,
    ),
  ],
];

const NUMBERS_BY_NAME = z.record(z.string(), z.number());

/**
 * These keep several objects for each item until they end. While all of those fit in V8's young generation they cost
 * the collector nothing, so the step that outgrows it takes more than ten times as long. The step after it tells
 * whether the work is linear: a quadratic one would take a hundred times as long there too.
 */
const KEEPING_MUCH: Case[] = [
  ["a long join, printed", 30_000, on(numbers, (items) => String(quote`[${join(items, ", ")}]`))],
  [
    "every other line deleted, printed",
    5000,
    on(
      listOf((index) => `a${index}; // note`, "\n"),
      (text) => String(lex(text).filter((_, index) => index % 4 < 2)),
    ),
  ],
  [
    "a map with lists as keys, decoded",
    2000,
    on(
      listOf((key) => `[${key}] => 1`),
      (text) => decode(text, d.map(d.array(d.u32), d.u8)),
    ),
  ],
  ["arguments whose `<` never closes", 1000, on((size) => lex("a = b < c, ".repeat(size)), parseMeta)],
  [
    "many issues from Zod",
    2000,
    on(
      listOf((key) => `field${key} = "x"`),
      (text) => faultsOf(() => decode(text, NUMBERS_BY_NAME)),
    ),
  ],
  [
    "a written array in the constants language",
    10_000,
    on(
      listOf(() => "7"),
      (items) => String(new ConstEnv().process(`const T: [u8; _] = [${items}];`)),
    ),
  ],
];

/** The heap differs by about this much from one reading to the next, so a ratio of smaller amounts means nothing. */
const NOISE_BYTES = 100_000;

const ratio = (larger: number, smaller: number): string => `${(larger / smaller).toFixed(1)}×`.padStart(9);

/** Prints the growth from each size to the next, which is ten times as large, and that of the memory in the first step. */
async function printRow([title, size, prepare]: Case, steps: number): Promise<void> {
  const works = numbers(steps + 1).map((step) => prepare(size * 10 ** step));
  const times = await measure(works, steps > 1 ? 3 : 5);
  const growth = times.slice(1).map((time, step) => ratio(time, times[step]!));
  const [larger, smaller] = [await retainedBytes(works[1]!), await retainedBytes(works[0]!)];
  const memory = Math.min(larger, smaller) < NOISE_BYTES ? "little".padStart(9) : ratio(larger, smaller);
  console.log(`  ${title.padEnd(44)}${growth.join("").padEnd(18)}${memory}   ${times.map(formatTime).join(" → ")}`);
}

const suite: Suite = async () => {
  const headings = ["time", "again", "memory"].map((heading) => heading.padStart(9));
  console.log(`\n${"At ten times the size".padEnd(46)}${headings.join("")}`);
  for (const row of CASES) await printRow(row, 1);
  for (const row of KEEPING_MUCH) await printRow(row, 2);
};

export default suite;
