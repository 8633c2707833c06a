import rustGrammar from "@ast-grep/lang-rust";
import { parse, registerDynamicLanguage, type SgNode } from "@ast-grep/napi";
import { rust } from "tokentree";
import { pattern } from "tokentree/match";
import { typescript } from "tokentree/typescript";
import { type RealFile, Tally } from "./tally";

type Offsets = [start: number, end: number];

const contains = (outer: Offsets, inner: Offsets): boolean => outer[0] <= inner[0] && inner[1] <= outer[1];
const overlaps = (one: Offsets, other: Offsets): boolean => one[0] < other[1] && other[0] < one[1];

const OPERATION = { any: ["binary_expression", "unary_expression", "await_expression"].map((kind) => ({ kind })) };

const SHARED = ["$A + $B", "$A && $B", "!$X", "$A[$I]"];

/** The patterns are in ast-grep's syntax. For ours, each variable becomes an `expr` fragment. */
const LANGUAGES = {
  Rust: {
    dialect: rust,
    grammarOf: () => "rust",
    excuses: [
      // ast-grep leaves the inside of a macro unparsed.
      { as: "inside macros", covers: contains, rule: { any: [{ kind: "token_tree" }, { kind: "macro_definition" }] } },
      // To ast-grep, the `&&` of `if let A = b && c` is no operator.
      { as: "in let chains", covers: contains, rule: { kind: "let_chain" } },
      {
        as: "where ast-grep reads `..=1` as an assignment",
        covers: contains,
        rule: { kind: "assignment_expression", has: { field: "left", kind: "range_expression" } },
      },
    ],
    patterns: [
      ...SHARED,
      ...["$X.unwrap()", "Some($X)", "$A == $B", "$X.iter().map($F).collect()", "$X?", "$X as usize"],
      ...["return $X", "&mut $X", "$A = $B", "$X.len() - 1"],
    ],
  },
  TypeScript: {
    dialect: typescript,
    grammarOf: (path: string) => (/\.[cm]?ts$/.test(path) ? "TypeScript" : "Tsx"),
    // ast-grep reads `a && b!` as `(a && b)!` and `!f<T>(a)` as `(!f)<T>(a)`, which the TypeScript parser does not.
    excuses: [
      {
        as: "where ast-grep misreads `a!` or `f<T>()`",
        covers: overlaps,
        rule: {
          any: [
            { kind: "non_null_expression", has: OPERATION },
            { kind: "call_expression", has: { field: "function", ...OPERATION } },
          ],
        },
      },
    ],
    patterns: [
      ...SHARED,
      ...["$X.parse($Y)", "expect($X).toEqual($Y)", "$A === $B", "$C ? $A : $B", "$A ?? $B", "await $X"],
      ...["typeof $X", "new Error($M)", "$X.length", "$X as any"],
    ],
  },
};

function rangeOf(node: SgNode): Offsets {
  const { start, end } = node.range();
  return [start.index, end.index];
}

/** Patterns must match where ast-grep's do. */
export function checkAgainstAstGrep(language: keyof typeof LANGUAGES, files: readonly RealFile[]): void {
  if (language === "Rust") registerDynamicLanguage({ rust: rustGrammar });
  const { dialect, grammarOf, excuses, patterns } = LANGUAGES[language];
  const pairs = patterns.map((text) => [text, pattern(text.replace(/\$[A-Z]/g, "$&:expr"), { dialect })] as const);
  const tally = new Tally(`${language} matches, against ast-grep`);
  for (const file of files) {
    tally.attempt(file.path, () => {
      // In ASCII, an offset is the same whether it counts bytes or characters.
      const text = file.text.replace(/^\ufeff/, "").replace(/\P{ASCII}/gu, "x");
      const root = parse(grammarOf(file.path), text).root();
      if (root.find({ rule: { kind: "ERROR" } })) return tally.count("files that ast-grep cannot parse");
      const excused = excuses.map((excuse) => ({
        ...excuse,
        ranges: root.findAll({ rule: excuse.rule }).map(rangeOf),
      }));
      const differ = (match: Offsets, where: string, what: string): void => {
        const excuse = excused.find(({ ranges, covers }) => ranges.some((range) => covers(range, match)));
        if (excuse) tally.count(excuse.as);
        else tally.differ(where, what);
      };
      const stream = dialect.lex(text, { name: file.path });
      for (const [source, ours] of pairs) {
        const theirs = new Map(root.findAll(source).map((node) => [rangeOf(node).join(), node]));
        for (const { span } of ours.findAll(stream)) {
          if (theirs.delete([span.start, span.end].join())) tally.count();
          else differ([span.start, span.end], String(span), `${source}, only ours: ${span.text}`);
        }
        for (const node of theirs.values()) {
          differ(
            rangeOf(node),
            `${file.path}:${node.range().start.line + 1}`,
            `${source}, only theirs: ${node.text()}`,
          );
        }
      }
    });
  }
  tally.report();
}
