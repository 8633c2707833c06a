import assert from "node:assert/strict";
import fc from "fast-check";
import { type Group, TokenError } from "tokentree";
import { lex } from "tokentree/typescript";
import ts from "typescript";

// The pieces of a list are shuffled, dropped and repeated. The TypeScript parser must then find the chosen pieces in
// the chosen order, each with the comments that it had, and no other comment.

interface List {
  readonly around: readonly [before: string, after: string];
  readonly separators: readonly string[];
  /** What may stand after a piece. */
  readonly ends: readonly string[];
  readonly pieces: readonly string[];
  readonly children: (statement: never) => readonly ts.Node[];
}

const EXPRESSIONS = [
  "a",
  "f<A, B>(c)",
  "(x, y) => x",
  "a < b",
  "c > (d)",
  "`${a},`",
  "/,/",
  "...r",
  "x ? y : z",
  "[\n  1,\n]",
];
const STATEMENTS = ["a()", "(b).c", "[d] = e", "-f", "`t`", "/r/.g", "let h = 1", "i++", "++j", "return", "k\n  .l()"];
const BLOCKS = ["if (a) {}", "if (a) b(); else {}", "function f() {}", "for (;;) {}", "class A {}", "{}"];

const LISTS: readonly List[] = [
  {
    around: ["[", "];"],
    separators: [","],
    ends: [","],
    pieces: EXPRESSIONS,
    children: ({ expression }: { expression: ts.ArrayLiteralExpression }) => expression.elements,
  },
  {
    around: ["x = {", "};"],
    separators: [","],
    ends: [","],
    pieces: ["a", "b: 1", "c() {}", "get d() {}", "...e", "[f]: g<A, B>()", "h: (x, y) => x"],
    children: ({ expression }: { expression: { right: ts.ObjectLiteralExpression } }) => expression.right.properties,
  },
  {
    around: ["function f(", ") {}"],
    separators: [","],
    ends: [","],
    pieces: ["a", "b: Map<K, V>", "c = 1", "{ d, e }: F", "g?: () => void"],
    children: ({ parameters }: ts.FunctionDeclaration) => parameters,
  },
  {
    around: ["function f() {", "}"],
    separators: [";", "\n"],
    ends: [";", ";", ""],
    pieces: [...STATEMENTS, ...BLOCKS],
    children: ({ body }: ts.FunctionDeclaration) => body!.statements,
  },
  {
    around: ["interface I {", "}"],
    separators: [";", "\n"],
    ends: [";", ";", ""],
    pieces: ["a: A", "b?(): B", "[k: string]: C", "(): D", "<T>(t: T): E", "readonly f: Map<K, V>", "g:\n  | 1\n  | 2"],
    children: ({ members }: ts.InterfaceDeclaration) => members,
  },
  {
    around: ["class C {", "}"],
    separators: [";", "\n"],
    ends: [";", ";", ""],
    pieces: ["a = 1", "b() {}", "[c] = 2", "*d() {}", "static e", "@f g = 3", "get", "static {}", "h?: H"],
    children: ({ members }: ts.ClassDeclaration) => members,
  },
];

const cases = fc.constantFrom(...LISTS).chain((list) => {
  const piece = fc.record({
    code: fc.constantFrom(...list.pieces),
    end: fc.constantFrom(...list.ends),
    above: fc.constantFrom("", "", "// above#\n", "/** above# */\n", "/* above# */ "),
    behind: fc.constantFrom("", "", " // behind#", " /* behind# */"),
  });
  return fc.record({
    list: fc.constant(list),
    separator: fc.constantFrom(...list.separators),
    pieces: fc.array(piece, { minLength: 1, maxLength: 4 }),
    order: fc.array(fc.nat(3), { maxLength: 5 }),
    isOneLine: fc.boolean(),
    endsLast: fc.boolean(),
    newline: fc.constantFrom("\n", "\r\n"),
  });
});

/** The pieces that TypeScript finds, or `undefined` if it cannot read the text. */
function piecesIn(text: string, list: List): { code: string; start: number; end: number }[] | undefined {
  const file = ts.createSourceFile("a.ts", text, ts.ScriptTarget.Latest, true);
  if ((file as unknown as { parseDiagnostics: unknown[] }).parseDiagnostics.length > 0) return undefined;
  return list
    .children(file.statements[0] as never)
    .map((node) => ({ code: bare(node.getText()), start: node.getStart(), end: node.end }))
    .filter(({ code }) => code !== "");
}

const bare = (code: string): string => code.replace(/\/\*.*?\*\/|\/\/ .*|\s/g, "").replace(/;$/, "");

export default fc.property(cases, ({ list, separator, pieces, order, isOneLine, endsLast, newline }) => {
  if (isOneLine && separator === "\n") return;
  const written = pieces.map(({ code, end, above, behind }, index) => {
    const isEnded = endsLast || index < pieces.length - 1;
    const own = code + (isEnded && !(end === ";" && code.endsWith("{}")) ? end : "");
    return isOneLine ? own : (above + own + behind).replaceAll("#", String(index));
  });
  const inside = isOneLine ? written.join(" ") : `${`\n${written.join("\n")}`.replaceAll("\n", "\n  ")}\n`;
  const text = list.around.join(inside).replaceAll("\n", newline);
  const codes = pieces.map(({ code }) => bare(code));
  // Pieces that run into each other as they are written are not the list that was meant.
  if (
    piecesIn(text, list)
      ?.map(({ code }) => code)
      .join("\n") !== codes.join("\n")
  )
    return;

  const chosen = order.filter((index) => index < pieces.length);
  const file = lex(text);
  const group = file.tokens.find((token) => token.span.start === list.around[0].length - 1) as Group;
  let output: string;
  try {
    const stream = group.stream.rearrange(separator, (found) => {
      assert.deepEqual(
        found.map((piece) => bare(String(piece))),
        codes,
        text,
      );
      return chosen.map((index) => found[index]!);
    });
    output = String(file.flatMap((token) => (token === group ? group.withStream(stream) : token)));
  } catch (error) {
    // Two comparisons may come to read as one generic call, which is refused.
    if (error instanceof TokenError && codes.includes("a<b") && codes.includes("c>(d)")) return;
    throw error;
  }
  const story = `${text}\n${output}`;
  const found = piecesIn(output, list);
  assert.deepEqual(
    found?.map(({ code }) => code),
    chosen.map((index) => codes[index]),
    story,
  );
  if (text.includes("\r\n")) assert.doesNotMatch(output, /(?<!\r)\n/, story);

  for (const comment of text.match(/(?:above|behind)\d/g) ?? []) {
    const index = Number(comment.at(-1));
    assert.equal(output.split(comment).length - 1, chosen.includes(index) ? 1 : 0, story);
    const at = output.indexOf(comment);
    const owner: number = comment.startsWith("above")
      ? found.findIndex(({ start }) => start > at)
      : found.findLastIndex(({ start }) => start < at);
    if (at >= 0) assert.equal(chosen[owner], index, story);
  }
});
