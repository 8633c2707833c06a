import fc from "fast-check";
import type { DialectSpec, RuleSpec, StringSpec } from "tokentree/dialects";

const words = (text: string): string[] => text.split(" ");
const some = <T>(...choices: T[]): fc.Arbitrary<T[]> => fc.shuffledSubarray(choices, { maxLength: 3 });

const comments = some<NonNullable<DialectSpec["comments"]>[number]>(
  ...words("# -- // ; ! REM"),
  { open: "/*", close: "*/" },
  { open: "(*", close: "*)", nested: true },
  { open: "{-", close: "-}", nested: true },
  { open: "--[[", close: "]]" },
  { open: "<!--", close: "-->" },
  { open: "###", close: "###" },
);

const string: fc.Arbitrary<StringSpec> = fc.record(
  {
    open: fc.constantFrom(...words(`" " ' ' \` """ r" @" [[ « |`)),
    escapes: fc.constantFrom<StringSpec["escapes"]>("backslash", "doubled", "none", (body: string) =>
      body.replace(/\\([^])/g, "$1"),
    ),
    multiline: fc.boolean(),
    interpolation: fc.constantFrom(["${", "}"], ["{{", "}}"], ["\\(", ")"], ["<%", "%>"], undefined, undefined),
    kind: fc.constantFrom("Str", "Str", "Str", "Ident"),
  },
  { requiredKeys: ["open"] },
);

const rules = some<RuleSpec>(
  { form: "date", first: "0123456789", pattern: /\d-\d(?: \d)?/, distinct: true },
  { form: "colour", first: "#", pattern: /#\w+/, value: ([text]) => text.slice(1) },
  { form: "parameter", first: "$", pattern: /\$(\d+)/, kind: "Int", value: ([, digits]) => digits!, distinct: true },
  { form: "variable", first: "@", pattern: /@\w+/, kind: "Ident" },
  { form: "call", first: ["a("], pattern: /a\(\w*\)/ },
  { form: "regex", first: "~", pattern: /~[^~\s]+~/, kind: "Regex" },
  { form: "nothing", first: "a+", pattern: /b*/ },
  { form: "remark", first: "-", pattern: /--(?!\S).*/, kind: "Comment" },
);

const anySpec: fc.Arbitrary<DialectSpec> = fc.record(
  {
    comments,
    strings: fc.uniqueArray(string, { maxLength: 3, selector: ({ open }) => open }),
    words: fc.record({
      start: fc.constantFrom("", "_", "_$"),
      lead: fc.constantFrom("", "", "-"),
      rest: fc.constantFrom("", "_", "_-", "_.", "'?"),
    }),
    keywords: some("a", "if", "x"),
    ignoreCase: fc.boolean(),
    numbers: fc.record(
      {
        radixes: some(2, 8, 16),
        separator: fc.constantFrom("_", "'"),
        leadingDot: fc.boolean(),
        trailingDot: fc.boolean(),
        suffixes: fc.constantFrom(true, false, ["px", "e"]),
        percent: fc.boolean(),
      },
      { requiredKeys: [] },
    ),
    operators: some(...words("<= <- -> >> >>= .. ... :: ** ++ <=> *> &&")),
    operatorRuns: fc.constantFrom(undefined, undefined, { characters: "+-*<>=" }),
    lineBreaksMatter: fc.boolean(),
    rules,
  },
  { requiredKeys: [] },
);

/** Such a `--` is a token only while something touches it, so no printer can keep it one wherever it is put. */
function hasFragileToken({ rules, operatorRuns, words }: DialectSpec): boolean {
  return Boolean(rules?.some(({ form }) => form === "remark") && (operatorRuns ?? words?.lead));
}

/** Specs with awkward mixtures of marks. Some contradict themselves. */
export const randomSpec = anySpec.filter((spec) => !hasFragileToken(spec));

const COMMON_PIECES = [
  ...words("a a b e r x if A _ é 0 1 1 1.5 1e3 0x1 px + - * / % < > = . . : , ; # $ @ ~ ? ' () [] {} (a) ( ) \\ \\n"),
  ...[" ", " ", " ", "\n", "\r\n", "\t", "`${a}$\\\\${b}{`"],
];

/** Pieces of text that mean something under a spec. */
export function piecesFor({ comments = [], strings = [{ open: '"' }], operators = [] }: DialectSpec): string[] {
  const ofComments = comments.flatMap((comment) =>
    typeof comment === "string" ? [comment, `${comment} c\n`] : [comment.close, `${comment.open} c ${comment.close}`],
  );
  const ofStrings = strings.flatMap(({ open, interpolation }) => {
    const close = open === "[[" ? "]]" : open.replace(/^[r@]/, "");
    const [start = "", end = ""] = (interpolation ?? []) as string[];
    return [open, open + close, `${open}s${close}`, `${open}$${start}a${end}t${start} ${end}${close}`, start, end];
  });
  return [...COMMON_PIECES, ...ofComments, ...ofStrings, ...operators];
}
