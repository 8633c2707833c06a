import { ident, join, lex, lexTolerant, quote, TokenError } from "tokentree";
import { d, decode } from "tokentree/decode";
import { expand } from "tokentree/expand";
import * as typescript from "tokentree/typescript";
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

const CASES: [title: string, size: number, prepare: (size: number) => Work][] = [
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
  ["a long join, printed", 30_000, on(numbers, (items) => String(quote`[${join(items, ", ")}]`))],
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
      (size) =>
        numbers(size)
          .map((key) => `k${key} = 1`)
          .join(", "),
      (text) => decode(text, d.map(d.string, d.u8)),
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

const suite: Suite = async () => {
  console.log(`\n${"At ten times the size".padEnd(46)}${"time".padStart(8)}${"memory".padStart(9)}`);
  for (const [title, size, prepare] of CASES) {
    const works = [prepare(size), prepare(size * 10)] as const;
    const [small, large] = (await measure(works, 5)) as [number, number];
    const memory = (await retainedBytes(works[1])) / (await retainedBytes(works[0]));
    const ratios = `${(large / small).toFixed(1)}×`.padStart(8) + `${memory.toFixed(1)}×`.padStart(9);
    console.log(`  ${title.padEnd(44)}${ratios}${formatTime(small).padStart(13)} → ${formatTime(large)}`);
  }
};

export default suite;
