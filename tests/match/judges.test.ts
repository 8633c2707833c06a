// Patterns are judged by others here: captures by rustc's `macro_rules!`, and searches by ast-grep.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import rustLanguage from "@ast-grep/lang-rust";
import { parse as parseTree, registerDynamicLanguage } from "@ast-grep/napi";
import { quote, lex } from "tokentree";
import { pattern } from "tokentree/match";
import { typescript } from "tokentree/typescript";
import { ROOT, runRust, testWithRustc } from "../support/compilers";
import { textsOf } from "./support";

const INVOCATIONS: [pattern: string, ...inputs: string[]][] = [
  [
    "$($e:expr),* $(,)?",
    "",
    "a < b, c > d,",
    "|a, b| a, f::<A, B>(), if a { b } else { c }",
    "-1, S { a, b }, x as Map<K, V>",
  ],
  ["- $e:expr; 1 + $f:expr", "- a + b; 1 + 2 + 3"],
  ["$($t:ty => $p:pat),+", "Box<dyn A + B> => A | B, fn(A, B) -> C => x @ 1..=5, <A as B>::C<D, E> => &[a, ..]"],
  ["$($s:stmt);*", "let a = 1; f(); if a {} else {}; x += 1"],
  ["$($i:item)*", "#[a] pub fn f() {} struct S(u8); impl<T> A for B where T: C {} m!(); use a::{b, c};"],
  [
    "$(#[$m:meta])* $v:vis struct $n:ident $(<$l:lifetime>)? $b:block",
    '#[a(b)] #[c = "d"] pub(in a::b) struct S<\'a> { }',
    "struct S {}",
  ],
  ["$p:path, $q:path $(, $rest:literal)*", 'a::b<C, D>, ::e::F::<G>, 1, "s"'],
  ["$($k:ident: [$($v:tt)*]);+ $(;)?", "a: [1 (2 3) x]; b: [];"],
  ["$($a:ident)::+ $($b:ident)=>* ; $($c:literal) and *", "a::b c => d; 1 and 2"],
];

testWithRustc("each capture covers the tokens that it does in `macro_rules!`", () => {
  const cases = INVOCATIONS.flatMap(([text, ...inputs]) => inputs.map((input) => ({ text, input })));
  // The macro prints each capture inside as many repetitions as the pattern has around it.
  const printers = (text: string) =>
    [...text.matchAll(/\$(\w+):\w+/g)].map(({ 1: name, index }) => {
      const open: boolean[] = [];
      for (const [mark] of text.slice(0, index).matchAll(/\$\(|[()]/g))
        if (mark === ")") open.pop();
        else open.push(mark === "$(");
      const depth = open.filter(Boolean).length;
      return `${"$(".repeat(depth)}println!("${name} {}", stringify!($${name}).replace('\\n', " "));${")*".repeat(depth)}`;
    });
  const blocks = cases.map(
    ({ text, input }) =>
      `{ macro_rules! m { (${text}) => { ${printers(text).join("")} } } m!(${input}); println!("---"); }`,
  );
  const squeezed = (line: string) => line.replace(/\s+/g, "").replace(/^(slet.*);$/, "$1");
  const wanted = runRust(`fn main() { ${blocks.join("\n")} }`)
    .split("---\n")
    .slice(0, -1)
    .map((block) => block.split("\n").slice(0, -1).map(squeezed));

  const captured = cases.map(({ text, input }) =>
    Object.entries(textsOf(pattern(text).match(input))!).flatMap(([name, value]) =>
      [value]
        .flat(9)
        .filter((each) => each !== undefined)
        .map((each) => squeezed(`${name}${each}`)),
    ),
  );
  expect(captured).toEqual(wanted);
});

const EVERYWHERE = [
  "$a:expr + $b:expr",
  "$a:expr - $b:expr",
  "$a:expr || $b:expr",
  "$a:expr[$i:expr]",
  "$x:expr.has($y:expr)",
];
const zodFolder = join(ROOT, "node_modules/zod/src/v3");
const CORPORA = [
  {
    language: "rust",
    dialect: undefined,
    texts: [readFileSync(join(ROOT, "bench/input/sample.rs"), "utf8")],
    patterns: [...EVERYWHERE, "Some($x:expr)", "$x:expr?", "&$x:expr", "$a:expr == $b:expr", "$x:expr.len()"],
  },
  {
    language: "TypeScript",
    dialect: typescript,
    texts: readdirSync(zodFolder)
      .filter((name) => name.endsWith(".ts"))
      .map((name) => readFileSync(join(zodFolder, name), "utf8")),
    patterns: [
      ...EVERYWHERE,
      "$c:expr ? $a:expr : $b:expr",
      "$a:expr === $b:expr",
      "$a:expr ?? $b:expr",
      "await $x:expr",
      "typeof $x:expr",
      "new Error($m:expr)",
      "$x:expr.map($f:expr).filter($g:expr)",
      "$x:expr as any",
    ],
  },
];

describe.each(CORPORA)("in real $language", ({ language, dialect, texts, patterns }) => {
  // ast-grep counts bytes.
  const files = texts.map((text) => text.replace(/[^\0-\x7f]/g, "x"));

  test("a search finds what ast-grep does, and outside macros nothing else", () => {
    if (language === "rust") registerDynamicLanguage({ rust: rustLanguage });
    let count = 0;
    for (const text of files) {
      const root = parseTree(language, text).root();
      const rangesOf = (matcher: Parameters<typeof root.findAll>[0]) =>
        root.findAll(matcher).map((node) => [node.range().start.index, node.range().end.index] as const);
      const macros =
        language === "rust" ? rangesOf({ rule: { any: [{ kind: "token_tree" }, { kind: "macro_definition" }] } }) : [];
      for (const written of patterns) {
        const theirs = rangesOf(written.replace(/\$(\w):expr/g, (_, name: string) => `$${name.toUpperCase()}`));
        const ours = pattern(written, { dialect })
          .findAll(text)
          .map(({ span }) => [span.start, span.end] as const);
        expect(ours.filter(([start, end]) => !macros.some(([from, to]) => from <= start && end <= to))).toEqual(theirs);
        count += theirs.length;
      }
    }
    expect(count).toBeGreaterThan(10);
  });

  test("a rewrite by a pattern onto itself changes no byte", () => {
    for (const written of [
      ...patterns,
      "$x:expr",
      "if $c:expr $a:block",
      "$f:ident($($a:expr),*)",
      "{ $a:any }",
      "$i:item",
      "$n:ident<$($t:ty),+>",
    ]) {
      const template = written.replace(/(\$\w):\w+/g, "$1");
      for (const text of files)
        expect(String(pattern(written, { dialect }).replace(text, template)) === text).toBe(true);
    }
  });

  test("a real rewrite still parses, keeps every comment, and can be undone", () => {
    for (const text of files) {
      // A call cannot be assigned to, so an index that is a target stays.
      const isTarget = (end: number) => /^\s*(?:(?:[-+*|&?]|\?\?|\|\|)?=(?!=)|\+\+|--)/.test(text.slice(end));
      const wrapped = String(
        pattern("$a:expr[$i:expr]", { dialect }).replace(text, ({ a, i }, { span }) =>
          dialect && isTarget(span.end) ? undefined : (dialect?.quote ?? quote)`at(${a}, ${i})`,
        ),
      );
      const swapped = String(pattern("$a:expr + $b:expr", { dialect }).replace(wrapped, "$b + $a"));
      const faults = (code: string) =>
        parseTree(language, code)
          .root()
          .findAll({ rule: { kind: "ERROR" } }).length;
      expect(faults(swapped)).toBe(faults(text));
      expect(swapped.match(/\/[/*]/g)?.length).toBe(text.match(/\/[/*]/g)?.length);
      const undone = pattern("at($a:expr, $i:expr)", { dialect }).replace(wrapped, "$a[$i]");
      expect(undone.equals((dialect?.lex ?? lex)(text))).toBe(true);
    }
  });
});
