// Seeded programs in which the rules of the rewrite judges match in many kinds of place.
import fc from "fast-check";
import ts from "typescript";
import { tokensOf } from "../../scripts/conformance/rewrite-typescript";
import { scan, type Word } from "../../scripts/conformance/rust-pieces";
import type { RealFile } from "../../scripts/conformance/tally";

/** For each symbol, what it may become. A `§` and a symbol in a rule are filled in turn, and leaves have none. */
type Grammar = Record<string, { readonly leaves: readonly string[]; readonly rules: readonly string[] }>;

/** Gives a whole number below its argument. */
type Dice = (sides: number) => number;

function dice(seed: number): Dice {
  const rolls = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 50_000 });
  let next = 0;
  return (sides) => rolls[next++ % rolls.length]! % sides;
}

function fill(text: string, grammar: Grammar, roll: Dice, depth: number): string {
  return text.replace(/§(\w)/g, (_, symbol: string) => {
    const { leaves, rules } = grammar[symbol]!;
    const options = depth <= 0 || roll(4) === 0 ? leaves : rules;
    return fill(options[roll(options.length)]!, grammar, roll, depth - 1);
  });
}

// `O` is an operand, which needs no parentheses anywhere. So every program parses.
const RUST: Grammar = {
  O: {
    leaves: ["a", "self.b", "f()", "c[0]"],
    rules: [
      ...["§O.unwrap()", "§O.is_empty()", "§O.len()", "§O.clone()", "§O.map(§E).unwrap_or(§E)", "§O.map(|x| §E)"],
      ...["(§E)", "§O?", "f(§E, §E)", "<§T as Default>::default()", "vec![§E; §E]", 'format!("{}", §E)'],
    ],
  },
  E: {
    leaves: ["a", "1", "f()"],
    rules: [
      ...["§O", "!§O", "-§O", "&§O", "§O * §O", "§O < §O", "§O == 0", "§O + §O == 0", "§O && §O", "§O || §O && §O"],
      ...["§O as u64", "§O..§O", "§O..§O << §O", "|y| §O", "unsafe { §E }", "matches!(§E, §P)"],
    ],
  },
  S: {
    leaves: ["g();", 'debug!("a");'],
    rules: [
      ...["§E;", "let x: §T = §E;", "§O -= §E;", "return §E;", "v.push(§E); v.push(§E);", 'debug!("{}", §E);'],
      ...["#[cfg(x)] return §E;", '#[cfg(x)] debug!("b");', "#[cfg(x)] §O;", "assert!(§O == §O);"],
      ...["if §O { §S }", "while §O < §O { §S §S }", "for x in §O { §S }", "unsafe { §E } g();"],
      ...["match §O { Some(x) => §E, None => §E }", "match §O { §P => unsafe { §E } _ => return §E, }"],
      ...["if let §P = §O { §S }", "let §P = §O else { §S };", "let h = |§P| §E;"],
    ],
  },
  T: {
    leaves: ["u8", "a::B", "Box<dyn A + B>"],
    rules: ["Vec<§T>", "Box<§T>", "a::Vec<§T>", "&§T", "(§T, §T)", "[§T; 2]", "fn(§T) -> §T"],
  },
  P: { leaves: ["Some(ref x)", "_"], rules: ["Some(ref x)", "&Some(ref x)", "y @ Some(ref x)", "(§P, §P)", "A(§P)"] },
};
const RUST_ITEMS = [
  "fn f(p: §T) {\n    §S\n    §S\n    §E\n}\n",
  "fn g() { §S §S }\n",
  "macro_rules! m {\n    ($a:expr, $b:ident) => {\n        §S\n        §S\n    };\n}\n",
];

const TYPESCRIPT: Grammar = {
  O: {
    leaves: ["a", "limit", "this.b", "f()"],
    rules: ["§O.m(§E)", "§O.m()", "a?.b.m(§E)", "(§E)", "f(§E, §E)", "f({ limit, k: §E })", "[§E]", "§O!", "`${§E}`"],
  },
  E: {
    leaves: ["a", "1", "limit"],
    rules: [
      ...["§O", "!§O", "§O === §O", "§O + §O === §O", "§O && §O", "§O || §O && §O", "§O ?? §O", "§O ? §E : §E"],
      ...["typeof §O", "await §O", "(p: §T) => §E", "(§O as §T)", "a = §E", "new A(§E)", "!§O ? §O : §O"],
    ],
  },
  S: {
    leaves: ["g();", "return a;"],
    rules: [
      ...["§E;", "const x: §T = §E;", "return §E;", "g()\nreturn §E\n", "if (§E) return §E;", "if (§E) { §S } else §S"],
      ...["for (const x of §O) { §S }", "switch (§E) { case §O: §S }"],
    ],
  },
  T: { leaves: ["A", "string[]"], rules: ["A<§T>[]", "(§T | §T)[]", "A | B[]", "keyof A[]", "[§T]", "{ k: §T }"] },
};
const TYPESCRIPT_FUNCTION = "async function f(p: §T) {\n  §S\n  §S\n}\n";

/** Rust files. In the body of a macro, some names are metavariables. */
export function rustPrograms(seed: number, count: number): RealFile[] {
  const roll = dice(seed);
  return Array.from({ length: count }, (_, at) => {
    const text = fill(RUST_ITEMS[at % RUST_ITEMS.length]!, RUST, roll, 3);
    const isMacro = text.startsWith("macro_rules");
    return { path: `${at}.rs`, text: isMacro ? text.replace(/(?<![$"])\b[ab]\b(?!:)/g, "$$$&") : text };
  });
}

/** TypeScript files. */
export function typescriptPrograms(seed: number, count: number): RealFile[] {
  const roll = dice(seed);
  return Array.from({ length: count }, (_, at) => ({
    path: `${at}.ts`,
    text: fill(TYPESCRIPT_FUNCTION, TYPESCRIPT, roll, 3),
  }));
}

/** The offsets of the gaps between tokens. Marks that touch may be one operator, so there is no gap between them. */
function rustGaps(text: string): number[] {
  const starts = (words: readonly Word[]): number[] =>
    words.flatMap(({ start, end, inside }) => (inside ? [start, ...starts(inside), end - 1] : [start]));
  return starts(scan(text).words).filter((at) => !/^[-+*/=<>!&|.:]{2}/.test(text.slice(Math.max(0, at - 1), at + 1)));
}

const typescriptGaps = ({ path, text }: RealFile): number[] =>
  tokensOf(ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true)).map((token) => token.getStart());

/** The files with a numbered comment in about a third of the gaps between their tokens. */
export function withComments(files: readonly RealFile[], seed: number): RealFile[] {
  const roll = dice(seed);
  return files.map((file) => {
    const isRust = file.path.endsWith(".rs");
    const gaps = (isRust ? rustGaps(file.text) : typescriptGaps(file)).filter(() => roll(3) === 0);
    const parts = gaps.map((gap, at) => {
      const before = file.text.slice(gaps[at - 1] ?? 0, gap);
      // In TypeScript a line break may end a statement, but not after these.
      const mayBreak = isRust || /[,;:?=&|({[]\s*$/.test(before);
      return before + (mayBreak && roll(2) === 0 ? ` // c${at}\n` : ` /* c${at} */ `);
    });
    return { ...file, text: parts.join("") + file.text.slice(gaps.at(-1) ?? 0) };
  });
}
