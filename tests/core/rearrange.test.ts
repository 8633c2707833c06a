import fc from "fast-check";
import { type Dialect, type Group, ident, join, lex, quote, rust, TokenStream, type TokenTree } from "tokentree";
import { css, graphql, sql } from "tokentree/dialects";
import { pattern } from "tokentree/match";
import { typescript } from "tokentree/typescript";

type Arrange = Parameters<TokenStream["rearrange"]>[1];
type Case = [text: string, separator: string, expected: string];

const crlf = (text: string) => text.replaceAll("\n", "\r\n");
const reverse: Arrange = (pieces) => pieces.reverse();

/** Edits the inside of a text that is one group, or else the text itself. */
function edited(dialect: Dialect, text: string, edit: (stream: TokenStream) => Iterable<TokenTree>): string {
  const stream = dialect.lex(text);
  const [first] = stream.tokens;
  return String(first?.type === "Group" && stream.length === 1 ? first.withStream(edit(first.stream)) : edit(stream));
}

function check(dialect: Dialect, [text, separator, expected]: Case, arrange: Arrange): void {
  const rearranged = (variant: string, by: Arrange) =>
    edited(dialect, variant, (list) => list.rearrange(separator, by));
  expect(rearranged(text, arrange)).toBe(expected);
  if (text.includes("\n")) expect(rearranged(crlf(text), arrange)).toBe(crlf(expected));
  // Copies take the long way, which the very same pieces do not.
  expect(rearranged(text, (pieces) => pieces.map((piece) => (piece.length > 0 ? piece.tokens : piece)))).toBe(text);
}

describe("reversing", () => {
  test.each<Case>([
    ["(a, b, c)", ",", "(c, b, a)"],
    ["( a,b, )", ",", "( b,a, )"],
    ["{\n  // on a\n  a, // after a\n  b // after b\n}", ",", "{\n  b, // after b\n  // on a\n  a // after a\n}"],
    ["(/* w */ 1 /* px */, /* h */ 2)", ",", "(/* h */ 2, /* w */ 1 /* px */)"],
    ["[\n  a, b, // on b\n  c, d,\n]", ",", "[\n  d, c,\n  b, // on b\n  a,\n]"],
    ["(a, // on a\n b)", ",", "(b,\n a // on a\n )"],
    ["// top\n\n// on a\nuse a;\nuse b;\n// end\n", ";", "// top\n\nuse b;\n// on a\nuse a;\n// end\n"],
    ["{ // why\n  a,\n  b,\n}", ",", "{ // why\n  b,\n  a,\n}"],
    ["a;\n\nb;\nc;", ";", "c;\n\nb;\na;"],
    ["#!/bin/x\n//! Top.\n#![a]\n\nuse a;\nuse b;\n", ";", "#!/bin/x\n//! Top.\n#![a]\n\nuse b;\nuse a;\n"],
    ["{\n  /// A.\n  #[x]\n  a: u8,\n  b: u8,\n}", ",", "{\n  b: u8,\n  /// A.\n  #[x]\n  a: u8,\n}"],
    ["{ a: HashMap<K, Vec<V>>, b: u8 }", ",", "{ b: u8, a: HashMap<K, Vec<V>> }"],
    ["(pub Map<K, V>, pub u8)", ",", "(pub u8, pub Map<K, V>)"],
    ["(a < b, c > d, |x, y| x, f::<A, B>())", ",", "(f::<A, B>(), |x, y| x, c > d, a < b)"],
    ["a::b: c", ":", "c: a::b"],
    ["a || b | c", "|", "c | a || b"],
    ["A<B + C> + D", "+", "D + A<B + C>"],
    ["{\n  A => {}\n  B => 1,\n  C => 2,\n}", ",", "{\n  C => 2,\n  B => 1,\n  A => {}\n}"],
    ["{\n  A => 1,\n  _ => {}\n}", ",", "{\n  _ => {}\n  A => 1,\n}"],
    ["use a;\nfn f() {}\n", ";", "fn f() {}\nuse a;\n"],
    ["{ a(); b() }", ";", "{ b(); a() }"],
    ["{ let a = 1; b() }", ";", "{ b(); let a = 1; }"],
    ["b // on b\n// on a\na", "\n", "// on a\na\nb // on b"],
    ["/// A.\n#[x]\nuse a;\nb\n  .c();\n", "\n", "b\n  .c();\n/// A.\n#[x]\nuse a;\n"],
    ["#[x]\na b\nc d", "\n", "c d\n#[x]\na b"],
    ["[\n  a, // on a\n  b\n]", "\n", "[\n  b,\n  a // on a\n]"],
    ["{\n// off\n  a,\n  b,\n// end\n}", ",", "{\n  b,\n// off\n  a,\n// end\n}"],
    ["", ",", ""],
    ["// only\n", ",", "// only\n"],
  ])("Rust %j at %j", (...row) => check(rust, row, reverse));

  test.each<Case>([
    ["(a as Map<K, V>, f<A, B>(c), d < e)", ",", "(d < e, f<A, B>(c), a as Map<K, V>)"],
    ["[, a]", ",", "[a, ,]"],
    ["/x/.test(a)\nb", "\n", "b;\n/x/.test(a)"],
    ["a, b", ";", "a, b"],
    ["f(a),\ng(b)", "\n", "g(b),\nf(a)"],
    ["(x)\nf", "\n", "f;\n(x)"],
    ["[1].map(f)\nconst a = b\n", "\n", "const a = b;\n[1].map(f)\n"],
    ["`a`.b\nc\nd", ";", "d\nc;\n`a`.b"],
    ["a\n;[1].map(f)", "\n", ";[1].map(f)\na"],
    ["if (a) b; else c;\nd;", ";", "d;\nif (a) b; else c;"],
    ["{ a: string; b: { c: 1 } }", ";", "{ b: { c: 1 }; a: string }"],
    ["{\n  /** A. */\n  @x\n  a = 1;\n  b() {}\n}", "\n", "{\n  b() {}\n  /** A. */\n  @x\n  a = 1;\n}"],
    ['// on a\n| "a"\n| "b" // on b\n', "|", '| "b" // on b\n// on a\n| "a"\n'],
  ])("TypeScript %j at %j", (...row) => check(typescript, row, reverse));

  test.each<[Dialect, ...Case]>([
    [sql, "a -- on a\n-- on b\n, b\n, c", ",", "c\n-- on b\n, b\n, a -- on a"],
    [sql, "a < 1 AND b > 2", "and", "b > 2 AND a < 1"],
    [css, "{ a: b; /* on c */ c: d }", ";", "{ /* on c */ c: d; a: b }"],
    [css, "{\n  a: b;\n  c: d\n}", "\n", "{\n  c: d;\n  a: b\n}"],
    [graphql, "{\n  a # on a\n  b { c }\n}", "\n", "{\n  b { c }\n  a # on a\n}"],
  ])("a defined dialect (%#)", (dialect, ...row) => check(dialect, row, reverse));
});

const LIST = "{\n  // on a\n  a, // after a\n  b,\n\n  c,\n}";

test.each<[...Case, Arrange]>([
  [LIST, ",", "{\n  b,\n\n  c,\n}", (pieces) => pieces.slice(1)],
  [LIST, ",", "{\n  // on a\n  a, // after a\n\n  c,\n}", (pieces) => pieces.toSpliced(1, 1)],
  [LIST, ",", "{}", () => []],
  [LIST, ",", LIST.replace("c,", "c,\n  d {\n    e\n  },"), (pieces) => [...pieces, lex("d {\n  e\n}")]],
  [LIST, ",", "{\n  // on a\n  a, // after a\n  a,\n}", ([a]) => [a!, a!]],
  [LIST, ",", "{\n  // on a\n  Some(a), // after a\n}", ([a]) => [quote`Some(${a})`]],
  [LIST, ",", "{\n  // on a\n  x, // after a\n}", ([a]) => [a!.transform(() => ident("x"))]],
  ["(a, b)", ",", "(a, x, // new\nb)", ([a, b]) => [a!, lex("x // new"), quote``, b!]],
  ["{\n  a\n}", ",", "{\n  a,\n  // new\n  b\n}", ([a]) => [a!, lex("// new"), ident("b")]],
  ["use a;\n", ";", "use a;\nuse b;\nuse c;\n", (pieces) => [...pieces, quote`use b;`, quote`use c`]],
  ["{}", ",", "{ a, b }", () => [ident("a"), ident("b")]],
  ["// top\n", ";", "// top\nuse a;\n", () => [quote`use a`]],
  ["a", "=>", "a => b", (pieces) => [...pieces, ident("b")]],
  ["a", "as", "a as b", (pieces) => [...pieces, ident("b")]],
  ["// top\n\na;\n// end\n", ";", "// top\n\n// end\n", () => []],
  ["// z\nb,\n// y\nc,\na", ",", "a,\n// z\nb,\n// y\nc", (pieces) => pieces.sort()],
])("dropping and adding in %j at %j gives %j", (text, separator, expected, arrange) =>
  check(rust, [text, separator, expected], arrange),
);

test("rearrange refuses what is no separator or no list", () => {
  expect(() => lex("a").rearrange("", reverse)).toThrow(RangeError);
  expect(() => lex("a").rearrange(",", () => undefined as never)).toThrow(/must return a list of pieces/);
  expect(() => lex("a").rearrange(",", () => ["b"] as never)).toThrow(/`lex` reads text/);
});

type Rebuild = (stream: TokenStream, order: number[]) => Iterable<TokenTree>;

/** Ways to put statements of two tokens each in another order. */
const REBUILDS: Record<string, Rebuild> = {
  rearrange: (stream, order) => stream.rearrange(";", (pieces) => order.map((at) => pieces[at]!)),
  lines: (stream, order) => stream.rearrange("\n", (lines) => order.flatMap((at) => lines[at] ?? [])),
  list: ({ tokens }, order) => order.flatMap((at) => tokens.slice(2 * at, 2 * at + 2)),
  names: ({ tokens }, order) => order.flatMap((at, place) => [tokens[2 * at]!, tokens[2 * place + 1]!]),
  concat: (stream, order) => new TokenStream().concat(...order.map((at) => stream.slice(2 * at, 2 * at + 2))),
  quote: (stream, order) => quote`
    ${order.map((at) => stream.slice(2 * at, 2 * at + 2))}
  `,
  join: (stream, order) => quote`
    ${join(
      order.map((at) => stream.split(";")[at]),
      ";",
      { trailing: true },
    )}
  `,
};

describe.each(Object.entries(REBUILDS))("statements that are reordered by %s", (name, rebuild) => {
  test.each([
    ["{\n// on b\nb;\n// on a\na;\n}", "{\n// on a\na;\n// on b\nb;\n}"],
    ["{ // why\n  b; // on b\n  a; // on a\n  // end\n}", "{ // why\n  a; // on a\n  b; // on b\n  // end\n}"],
    ["{\n  // top\n\n  b;\n  /* on a */ a;\n}", "{\n  // top\n\n  /* on a */ a;\n  b;\n}"],
  ])("keep their comments in %j", (text, expected) => {
    expect(edited(rust, text, (stream) => rebuild(stream, [1, 0]))).toBe(expected);
    expect(edited(rust, crlf(text), (stream) => rebuild(stream, [1, 0]))).toBe(crlf(expected));
  });

  test("never lose or repeat a comment, or part it from its code", () => {
    const statement = fc.tuple(
      fc.constantFrom("", "// above_N\n  ", "/* above_N */\n  // above_N_too\n  ", "/* above_N */ "),
      fc.constantFrom("", " /* after_N */"),
      fc.constantFrom("\n  ", "\n\n  ", " // after_N_too\n  ", " /* after_N_too */\n  "),
    );
    const lists = fc.array(statement, { minLength: 2, maxLength: 5 }).chain((statements) => {
      const indexes = statements.map((_, index) => index);
      const text = statements.map(([head, beside, tail], at) =>
        `${head}code_N${beside};${tail}`.replaceAll("N", `${at}`),
      );
      return fc.tuple(fc.constant(text.join("")), fc.shuffledSubarray(indexes, { minLength: indexes.length }));
    });
    const property = fc.property(lists, fc.boolean(), fc.boolean(), ([body, order], isRust, repeats) => {
      const dialect = isRust ? rust : typescript;
      // A copy keeps the comments in the middle of its text, as one before the `;` of a line is.
      const isCopied = repeats && name !== "names" && name !== "lines";
      const all = isCopied ? [...order, order[0]!] : order;
      const result = edited(dialect, `{\n  ${body}}`, (stream) => rebuild(stream, all));
      const wordsOf = (at: number) => body.match(new RegExp(`[a-z]+_${at}\\w*`, "g"))!;
      const copies = all.slice(order.length).map((at) => `code_${at}`);
      expect(result.match(/\w+/g)).toEqual([...order.flatMap(wordsOf), ...copies]);
      expect(dialect.lex(result).equals(dialect.lex(`{${all.map((at) => `code_${at};`).join("")}}`))).toBe(true);
      for (const line of result.split("\n")) {
        const owner = /after_(\d)/.exec(line)?.[1];
        if (owner) expect(line).toContain(`code_${owner}`);
        expect(line).not.toMatch(/code_\d.*above_\d\w*(?: \*\/)?$/);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 150 });
  });
});

describe("withStream keeps comments", () => {
  const BLOCK = "{\n  // on a\n  a; // after a\n  // on b\n  b;\n  c; // after c\n}";
  const parenthesized = (tokens: Iterable<TokenTree>) => (lex("()").tokens[0] as Group).withStream(tokens);

  test.each<[string, (stream: TokenStream) => Iterable<TokenTree>]>([
    [
      "{\n  // on b\n  c; // after c\n  // on a\n  a; // after a\n}",
      ({ tokens }) => [...tokens.slice(4), ...tokens.slice(0, 2)],
    ],
    [
      "{\n  // on a\n  a; // after a\n  x;\n  // on b\n  b;\n  c; // after c\n}",
      (stream) => quote`
        ${stream.slice(0, 2)}
        x;
        ${stream.slice(2)}
      `,
    ],
    [
      "{\n  // on b\n  let _ = b;\n  // on a\n  a.f(); // after a\n}",
      ({ tokens: [a, , b] }) => quote`
        let _ = ${b};
        ${a}.f();
      `,
    ],
  ])("in %j", (expected, edit) => expect(edited(rust, BLOCK, edit)).toBe(expected));

  test.each<(stream: TokenStream) => Iterable<TokenTree>>([
    ({ tokens }) => [...quote`x;`, ...tokens.slice(0, 2), ...tokens.slice(4), ...quote`y;`],
    ({ tokens }) => [parenthesized(tokens.slice(0, 4)), ...tokens.slice(4)],
    ({ tokens }) => tokens.toReversed(),
    (stream) => stream.filter((_, index) => index !== 2).tokens.toReversed(),
    (stream) => stream.slice(4).concat(stream),
    (stream) => stream.concat(stream.slice(0, 4)),
  ])("once each (%#)", (edit) => {
    expect(
      edited(rust, BLOCK, edit)
        .match(/\/\/.*/g)
        ?.sort(),
    ).toEqual(BLOCK.match(/\/\/.*/g)!.sort());
  });

  test("and the line breaks that end statements", () => {
    expect(edited(typescript, "{\n  b\n  a\n}", ({ tokens }) => tokens.toReversed())).toBe("{\n  a\n  b\n}");
  });
});

describe("an edited capture", () => {
  const x = pattern("f($x:expr)").match(lex("f(a + b)"))!.x as TokenStream;
  const renamed = (token: TokenTree) => (token.type === "Ident" && token.name === "a" ? ident("c") : token);

  test.each<[string, TokenStream]>([
    ["(c + b) * 2", x.transform(renamed)],
    ["(c + b) * 2", x.flatMap(renamed).transform((token) => token.withSpan(token.span))],
    ["(b + a) * 2", x.rearrange("+", reverse)],
    ["(a + b) * 2", new TokenStream(x)],
    ["b * 2", x.filter((_, index) => index === 2)],
    ["+ b * 2", x.slice(1)],
    ["a; b * 2", x.flatMap((token) => (token.type === "Punct" ? quote`;` : token)).slice()],
  ])("gives %s", (expected, stream) => expect(String(quote`${stream} * 2`).replace(" ;", ";")).toBe(expected));
});

test("SQL strings on lines of their own stay apart, however many there are", () => {
  const values = Array.from({ length: 8000 }, (_, index) => `${index}`.repeat(index % 50));
  const text = String(sql.quote`
    ${values}
  `);
  expect(sql.lex(text).tokens.map((token) => token.type === "Literal" && token.value)).toEqual(values);
});

test("two comparisons are not put in an order in which they are one generic call", () => {
  const reversed = (text: string) => String(typescript.lex(text).rearrange(",", (pieces) => pieces.reverse()));
  expect(() => reversed("b > (c), d < e")).toThrow("would pair with a `>`");
  expect(reversed("b > c, d < e")).toBe("d < e, b > c");
  expect(reversed("f<A, B>(c), d")).toBe("d, f<A, B>(c)");
});

test.each([
  ["\n", ["i++", "(a).b"]],
  ["\n", ["static a", "get", "*b() {}"]],
  [",", ["a < b", "/c/", "d > (e)"]],
])("pieces that only look as if they ran into each other stay apart: %j %j", (separator, codes) => {
  let found: string[] = [];
  typescript.lex(codes.join(separator)).rearrange(separator, (pieces) => {
    found = pieces.map(String);
    return pieces;
  });
  expect(found).toEqual(codes);
});
