// The quick form of `check:rewrites`: rustc's and TypeScript's parsers judge rewrites of seeded programs.
import { pattern } from "tokentree/match";
import {
  type Case,
  isFailure,
  judgeRewrites,
  REPLACE_AND_EDITS,
  type RewriteJudge,
  type Rewriter,
  withEdits,
} from "../../scripts/conformance/rewrite";
import { RUST_REWRITES } from "../../scripts/conformance/rewrite-rust";
import { TYPESCRIPT_REWRITES } from "../../scripts/conformance/rewrite-typescript";
import { JSX_TITLES } from "../../scripts/conformance/rewrite-typescript-rules";
import type { RealFile } from "../../scripts/conformance/tally";
import { testWithRustc } from "../support/compilers";
import { rustPrograms, typescriptPrograms, withComments } from "../support/rewrite-programs";

const SEED = 20;

/** The shortest failure of each kind for each rule. */
function failures(judge: RewriteJudge, cases: readonly Case[], rewriter?: Rewriter): string[] {
  const sorted = cases.toSorted((a, b) => b.file.text.length - a.file.text.length);
  const shortest = new Map<string, string>();
  for (const [at, verdict] of judgeRewrites(judge, sorted, rewriter).entries()) {
    const { rule, file } = sorted[at]!;
    if (isFailure(verdict)) shortest.set(`${rule.title}: ${verdict.kind}`, `${verdict.detail}\n${file.text}`);
  }
  return [...shortest].map((entry) => entry.join(": "));
}

/** Puts the text of each capture into the template, as tools do that know no grammar. */
const PASTING: Rewriter = {
  replace(input, rule) {
    const [match] = pattern(rule.pattern).findAll(input);
    const captures = match!.captures as Record<string, unknown>;
    const text = rule.template.replace(/\$(\w+)/g, (_, name: string) => String(captures[name]));
    return withEdits(String(input), [{ span: match!.span, text }]);
  },
};

/** The verdict on a rewriter for one rule and one file. */
function verdictOn(judge: RewriteJudge, title: string, file: RealFile, rewriter: Rewriter): string | undefined {
  return judgeRewrites(judge, judge.cases([file], [title]), rewriter)[0]?.kind;
}

describe.each([
  { name: "Rust", judge: RUST_REWRITES, programs: rustPrograms(SEED, 150), it: testWithRustc },
  { name: "TypeScript", judge: TYPESCRIPT_REWRITES, programs: typescriptPrograms(SEED, 150), it: test },
])("rewrites of generated $name", ({ judge, programs, it }) => {
  const titles = judge.titles.filter((title) => !JSX_TITLES.includes(title));
  let found: Case[] | undefined;
  const cases = (): Case[] => (found ??= judge.cases(programs, titles));

  it("has programs in which the judge takes each rule's right result, and rejects the unchanged file", () => {
    const clear = cases().filter(({ right }) => right.length > 0);
    const verdicts = judge.compare(clear.map((each) => ({ ...each, text: each.right[0]! })));
    expect(verdicts.filter(({ kind }) => kind !== "right")).toEqual([]);
    expect(new Set(clear.map(({ rule }) => rule.title))).toEqual(new Set(titles));
    const unchanged = judge.compare(clear.map((each) => ({ ...each, text: each.file.text })));
    expect(clear.filter((_, at) => unchanged[at]!.kind !== "another tree")).toEqual([]);
  });

  it("gives the tree that the same edit gives on the compiler's nodes", () => {
    expect(failures(judge, cases())).toEqual([]);
  });

  it("loses and repeats no comment, in whichever gap it stands", () => {
    expect(failures(judge, judge.cases(withComments(programs, SEED), titles))).toEqual([]);
  });

  it("has edits that add up to the rewrite, and that each parse alone", () => {
    const some = cases().filter((_, at) => at % 5 === 0);
    expect(failures(judge, some, REPLACE_AND_EDITS)).toEqual([]);
  });
});

describe("the Rust judge can fail", () => {
  const verdict = (title: string, text: string, rewriter: Rewriter) =>
    verdictOn(RUST_REWRITES, title, { path: "a.rs", text }, rewriter);

  testWithRustc.each([
    ["method to comparison", "fn f() { g(a.is_empty()) }", "right"],
    ["method to comparison", "fn f() { !a.is_empty() }", "another tree"],
    ["method to comparison", "fn f() { assert!(!a.is_empty()) }", "another tree"],
    ["method to comparison", "macro_rules! m { ($a:expr) => { $(!$a.is_empty();)* } }", "another tree"],
    ["method to cast", "fn f() { a.len() < b }", "does not parse"],
    ["method to cast", "fn f() { m!(a.len() < b) }", "does not parse"],
    ["method to struct literal", "fn f() { if a.clone() { b } }", "does not parse"],
    ["box to reference", "type A = Box<dyn B + C>;", "does not parse"],
    ["one statement to two", "fn f() { #[cfg(x)] return a; }", "another tree"],
    ["method to function", "fn f() { a /* why */ .unwrap() }", "lost comment"],
    ["compound assignment", "fn f() { a[/* why */ 0] -= 1; }", "repeated comment"],
  ])("on a pasted template: %s in `%s` is %s", (title, text, kind) => {
    expect(verdict(title, text, PASTING)).toBe(kind);
  });

  testWithRustc.each([
    ["method to function", "fn f() { a.unwrap(); b.unwrap() }", "fn f() { unwrapped(a); b.unwrap() }"],
    ["vector to slice", "type A = (Vec<u8>, b::Vec<u8>);", "type A = (Box<[u8]>, Box<[u8]>);"],
    [
      "pattern to alternatives",
      "fn f() { if let &Some(ref x) = a {} }",
      "fn f() { if let &Ok(ref x) | Err(ref x) = a {} }",
    ],
    [
      "method to function",
      "macro_rules! m { (a.unwrap()) => { b.unwrap() } }",
      "macro_rules! m { (unwrapped(a)) => { unwrapped(b) } }",
    ],
    ["method to function", "fn f() { g((a.unwrap(),)) }", "fn f() { g((unwrapped(a))) }"],
  ])("on a missed or an extra change: %s in `%s`", (title, text, result) => {
    expect(verdict(title, text, { replace: () => result })).toBe("another tree");
  });

  testWithRustc("on an edit that does not parse alone", () => {
    const replace = () => "fn f() { unwrapped (a) }";
    const edits = () => [
      { span: { start: 9, end: 9 }, text: "unwrapped " },
      { span: { start: 9, end: 19 }, text: "(a)" },
    ];
    expect(verdict("method to function", "fn f() { a.unwrap() }", { replace, edits })).toBe("wrong edits");
  });
});

describe("the TypeScript judge can fail", () => {
  const verdict = (title: string, text: string, rewriter: Rewriter) =>
    verdictOn(TYPESCRIPT_REWRITES, title, { path: "a.tsx", text }, rewriter);

  test.each([
    ["prefix to infix", "f(!a);", "right"],
    ["prefix to infix", "!a + b;", "another tree"],
    ["one statement to two", "if (a) return b; else c;", "does not parse"],
    ["operator to call", "a /* why */ === b;", "lost comment"],
  ])("on a pasted template: %s in `%s` is %s", (title, text, kind) => {
    expect(verdict(title, text, PASTING)).toBe(kind);
  });

  test.each([
    ["renamed method", "a?.b.m();", "(a?.b).renamed();", "another tree"],
    ["operator to call", "a /* c */ === b;", "same(b /* c */, a /* c */);", "repeated comment"],
    ["renamed tag", "<a>x y</a>;", "<Renamed>x y</Renamed>;", "right"],
    ["renamed tag", "<a>x y</a>;", "<Renamed>x  y</Renamed>;", "another tree"],
  ])("%s: `%s` made `%s` is %s", (title, text, result, kind) => {
    expect(verdict(title, text, { replace: () => result })).toBe(kind);
  });

  test("on a refusal", () => {
    const replace = (): string => {
      throw new Error("no");
    };
    expect(verdict("prefix to infix", "!a;", { replace })).toBe("refused");
  });

  test("on edits that do not add up to the rewrite, or do not parse alone", () => {
    const edit = (start: number, end: number, text: string) => ({ span: { start, end }, text });
    const of = (...edits: ReturnType<typeof edit>[]) =>
      verdict("prefix to infix", "!a;", { replace: () => "(a == null);", edits: () => edits });
    expect(of(edit(0, 2, "(a == null)"))).toBe("right");
    expect(of(edit(0, 2, "a == null"))).toBe("wrong edits");
    expect(of(edit(0, 1, "("), edit(2, 2, " == null)"))).toBe("wrong edits");
  });
});
