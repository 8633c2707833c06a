import { readFileSync } from "node:fs";
import fc from "fast-check";
import { type Dialect, Group, join, lex, Literal, quote, rust, Span, TokenStream, type TokenTree } from "tokentree";
import { css, defineDialect, graphql, sql } from "tokentree/dialects";
import { parse, token } from "tokentree/parse";
import { typescript } from "tokentree/typescript";
import ts from "typescript";
import { errorOf } from "../support/errors";

/** The last token of a host's text. */
const hostToken = (text: string, host: Dialect = typescript) => host.lex(text, { name: "host" }).tokens.at(-1)!;
const inside = (dialect: Dialect, text: string, host?: Dialect) => dialect.lexInside(hostToken(text, host));
const written = (stream: TokenStream) => stream.tokens.map(({ span }) => span.text);
const substitutions = (stream: TokenStream) =>
  [...stream.walk()].filter((tree): tree is Group => tree.type === "Group" && tree.delimiter === "Substitution");

function faultIn(dialect: Dialect, text: string, host?: Dialect) {
  const { code, span } = errorOf(() => inside(dialect, text, host)).diagnostics[0]!;
  return [code, span.text, String(span)];
}

describe("spans", () => {
  test.each<[Dialect, string, string, string[]]>([
    [
      typescript,
      String.raw`"a\x62\tc \"d\u{1F600}\""`,
      'ab\tc "d😀"',
      [String.raw`a\x62`, "c", String.raw`\"d\u{1F600}\"`],
    ],
    [typescript, "'\\\na\\\r\nb \\\nc\\\n'", "ab c", ["a\\\r\nb", "c"]],
    [typescript, "\ufeff`a\r\n\r\nb\rc`", "a\n\nb\nc", ["a", "b", "c"]],
    [rust, '"a \\\n      b\\u{63}\r\nd"', "a bc\nd", ["a", "b\\u{63}", "d"]],
    [rust, 'r##"a\r\n"\\n" b"##', 'a\n"\\n" b', ["a", '"\\n"', "b"]],
    [sql, `'a ''b'' c'\n  'd e'`, "a 'b' cd e", ["a", "''b''", "c'\n  'd", "e"]],
    [sql, String.raw`E'\303\251\tb'`, "é\tb", [String.raw`\303\251`, "b"]],
    [sql, "$a$a$a$", "a", ["a"]],
    [css, String.raw`"\61 b c"`, "ab c", [String.raw`\61 b`, "c"]],
    [graphql, '"""\r\n    a b\r\n      a\r\n  """', "a b\n  a", ["a", "b", "a"]],
  ])("go through the escapes of host %#", (host, text, value, expected) => {
    const stream = inside(typescript, text, host);
    expect([String(stream), written(stream)]).toEqual([value, expected]);
    expect(stream.equals(typescript.lex(value))).toBe(true);
  });

  test("tell equal words apart", () => {
    expect(inside(sql, "$a$a$a$", sql).span.start).toBe(3);
    expect(inside(sql, '"""\n  a\n    a\n"""', graphql).tokens.map(({ span }) => String(span))).toEqual([
      "host:2:3",
      "host:3:5",
    ]);
  });

  test("are the host's for delimiters, comments, the cursor and the end of the input", () => {
    const stream = inside(sql, String.raw`f = "\t-- why\n\x28a\x29 "`);
    const [group] = stream.tokens as [Group];
    const texts = [group.spanOpen, group.spanClose, group.comments[0]!.span].map(({ text }) => text);
    expect(texts).toEqual(["\\x28", "\\x29", "-- why"]);
    const at = stream.cursor();
    expect([at.next() && at.next(), at.text, at.start, at.end]).toEqual([true, "a", 19, 20]);
    expect(errorOf(() => parse(stream, (input) => [input.next(), input.next()])).span.toJSON()).toMatchObject({
      start: 25,
      end: 25,
    });
    expect([inside(sql, "x = ''").span.start, inside(sql, "x = ``").span.start]).toEqual([5, 5]);
  });

  test("go through a string inside a string", () => {
    const [, query] = inside(sql, String.raw`"select '{ a(b: \"it''s\") }'"`).tokens;
    const [, literal] = [...graphql.lexInside(query!).walk()]
      .filter(({ type }) => type !== "Group" && type !== "Punct")
      .slice(1);
    expect([String(literal), literal!.span.text]).toEqual([`"it's"`, String.raw`\"it''s\"`]);
  });

  test("are all the token's own where its value cannot be traced", () => {
    const { span } = lex("here");
    const spansOf = (tree: TokenTree) => sql.lexInside(tree).tokens.map((word) => word.span.text);
    expect(sql.lexInside(Literal.str("a")).tokens[0]!.span).toBe(Span.none);
    expect(spansOf(hostToken('"a b"').withSpan(span))).toEqual(["here", "here"]);
    const shouting = defineDialect({ strings: [{ open: "'", escapes: (body) => body.toUpperCase() }] });
    expect(spansOf(hostToken("'a b'", shouting))).toEqual(["'a b'", "'a b'"]);
  });

  test("`line` goes by the value's line breaks", () => {
    const lines = parse(inside(sql, '"a \\\nb\\nc"'), (input) => [0, 1].map(() => input.line((line) => line.rest())));
    expect(lines.map(String)).toEqual(["a b", "c"]);
  });
});

describe("faults", () => {
  test.each<[Dialect, string, string[]]>([
    [sql, "\r\nq(); `\\t\r\n  a \\x27b`", ["unterminated-string", "\\x27", "host:3:5"]],
    [graphql, String.raw`"\u0061 \u20ac"`, ["unexpected-character", "\\u20ac", "host:1:9"]],
    [rust, "`${a} \\x01`", ["unexpected-character", "\\x01", "host:1:7"]],
    [sql, "`a = '${b}'`", ["misplaced-substitution", "${b}", "host:1:7"]],
    [sql, "`${a} -- ${b}`", ["misplaced-substitution", "${b}", "host:1:10"]],
    [sql, '`"${a}"`', ["misplaced-substitution", "${a}", "host:1:3"]],
    [rust, "`'ab${c}'`", ["misplaced-substitution", "${c}", "host:1:5"]],
    [css, "`url(/${a}.png)`", ["misplaced-substitution", "${a}", "host:1:7"]],
    [typescript, "`\\`${a}\\``", ["misplaced-substitution", "${a}", "host:1:4"]],
    [typescript, "`'a ${b}`", ["unterminated-string", "'a ${b}", "host:1:2"]],
    [sql, "f(1)", ["unexpected-token", "(1)", "host:1:2"]],
  ])("fault %# is at its place in the host", (dialect, text, expected) => {
    expect(faultIn(dialect, text)).toEqual(expected);
  });

  test("labels are in the host too", () => {
    const [label] = errorOf(() => inside(sql, "`\\n[${a})`")).diagnostics[0]!.labels;
    expect(String(label!.span)).toBe("host:1:4");
  });

  test("the limits and options of `lex` hold", () => {
    const codeOf = (options: object) =>
      errorOf(() => sql.lexInside(hostToken('"((a))"'), options)).diagnostics[0]!.code;
    expect([codeOf({ maxDepth: 1 }), codeOf({ maxLength: 4 })]).toEqual(["too-deep", "too-long"]);
    expect(typescript.lexInside(hostToken('"<a>b c</a>"'), { jsx: true }).tokens[3]).toMatchObject({ kind: "JsxText" });
    expect(() => sql.lexInside("a" as never)).toThrow(TypeError);
    expect(String(sql.lexInside(new Group("None", lex('"a"'))))).toBe("a");
  });
});

describe("substitutions", () => {
  const TEXT = "select a from t_${n} where (b, c)=(${ user?.id /* it's */ },-${`x${'\\''}`})";
  const query = () => inside(sql, `\`${TEXT}\``);

  test("keep the host's tokens and spans", () => {
    const template = hostToken("`a = (${ b + 'c' })`") as Group;
    const [found] = substitutions(sql.lexInside(template));
    expect(found!.stream).toBe((template.stream.tokens[1] as Group).stream);
    expect([found!.span, found!.spanOpen, found!.spanClose].map(({ text }) => text)).toEqual([
      "${ b + 'c' }",
      "${",
      "}",
    ]);
    expect([query().dialect, found!.stream.dialect]).toEqual([sql, typescript]);
  });

  test.each<[Dialect, string]>([
    [sql, TEXT],
    [sql, "${a}${b}$1 ${c // why\n}"],
    [css, "a { margin-${side}: -${n}px; background: url(${image}) }"],
    [graphql, "{ a(b: -${c}) { ...F } }\n${fragment}"],
    [rust, "f(${a}, &${b}.c)"],
  ])("print as they were written (%#)", (dialect, text) => {
    const stream = inside(dialect, `\`${text}\``);
    expect([String(stream), String(new TokenStream([...stream])), String(dialect.quote`${stream}`)]).toEqual([
      text,
      text,
      text,
    ]);
  });

  test("do not keep a rule from matching after them", () => {
    const smiley = defineDialect({ rules: [{ form: "lip", first: "()", pattern: /[()]/ }] });
    expect(inside(smiley, "`(${a})`").tokens.map(({ type }) => type)).toEqual(["Literal", "Group", "Literal"]);
  });

  test("stay the host's in every other dialect, and are operands in the host's own", () => {
    const product = inside(sql, "`'a' * ${b + 'c'}`");
    expect(String(quote`f(${product})`)).toBe(`f("a" * \${b + 'c'})`);
    expect(String(typescript.quote`f(${product})`)).toBe(`f("a" * (b + 'c'))`);
    expect(String(typescript.quote`${quote`${product}`}`)).toBe(`"a" * (b + 'c')`);
    expect(String(inside(typescript, "`${a + b} / 2 / ${c}`"))).toBe("(a + b) / 2 / (c)");
  });

  test("can be turned into parameters", () => {
    const values: TokenStream[] = [];
    const text = query().transform((tree) =>
      tree.type === "Group" && tree.delimiter === "Substitution" ? sql.lex(`$${values.push(tree.stream)}`) : undefined,
    );
    expect(String(text)).toBe("select a from t_ $1 where (b, c)=($2,-$3)");
    expect(String(typescript.quote`[${join(values, ", ")}]`)).toBe("[n, user?.id /* it's */, `x${'\\''}`]");
  });

  test("are edited in the host's dialect", () => {
    const stream = inside(sql, "`a = ${a}`");
    const edited = stream.transform((tree) => (String(tree) === "a" ? Literal.str("it's") : undefined));
    expect(String(edited)).toBe(`'it''s' = \${"it's"}`);
    expect(String(substitutions(stream)[0]!.withStream(sql.lex("'it''s'")))).toBe(`\${"it's"}`);
    expect(String(substitutions(stream)[0]!.withSpan(Span.none))).toBe("${a}");
  });

  test("are parsed, walked and compared like any group", () => {
    const hole = token.where("a substitution", (tree) => tree.type === "Group" && tree.delimiter === "Substitution");
    const stream = inside(sql, "`limit /* why */ ${n}`");
    const [, found] = parse(stream, (input) => [input.parse("limit"), input.parse(hole)]);
    expect(found!.comments.map(({ span }) => span.text)).toEqual(["/* why */"]);
    const seen = [];
    for (const at = stream.cursor(); at.next();) seen.push([at.text, at.is(at.text), at.start]);
    expect(seen).toEqual([
      ["limit", true, 1],
      ["${n}", true, 17],
      ["n", true, 19],
    ]);
    expect([inside(sql, "`LIMIT ${ n }`").equals(stream), inside(sql, "`limit ${N}`").equals(stream)]).toEqual([
      true,
      false,
    ]);
  });

  test("come from a template that was edited or built, or from a defined dialect's", () => {
    const edited = typescript.lex("`a\\t${b} c`").transform((tree) => (String(tree) === "b" ? lex("d") : undefined));
    const stream = sql.lexInside(edited.tokens[0]!);
    expect([String(stream), written(stream)]).toEqual(["a\t${d} c", ["a", "${b}", "c"]]);
    expect(String(sql.lexInside(typescript.quote`\`a \${${1}}\``.tokens[0]!))).toBe("a ${1}");
    const host = defineDialect({ strings: [{ open: '"', interpolation: ["{{", "}}"] }] });
    const filled = inside(sql, '"a\\n{{ b }}"', host);
    expect([String(filled), substitutions(filled)[0]!.spanClose.text]).toEqual(["a\n{{ b }}", "}}"]);
  });
});

describe("against the TypeScript parser", () => {
  /** Makes a token of each character that is no space, of those that the tests use. */
  const characters = (value: string) =>
    defineDialect({ strings: [], rules: [{ form: "one", first: value.replace(/\s/g, "") || "a", pattern: /[^]/u }] });

  function cooked(quote: string, body: string): string {
    const file = ts.createSourceFile("a.ts", `x = ${quote}${body}${quote}`, ts.ScriptTarget.Latest);
    const { right } = (file.statements[0] as ts.ExpressionStatement).expression as ts.BinaryExpression;
    return (right as ts.StringLiteralLike).text;
  }

  /** The text before each token must cook to the value before it, and its own text to the token. */
  function check(host: TokenTree): number {
    const { text, start } = host.span;
    const value = cooked(text[0]!, text.slice(1, -1));
    const stream = characters(value).lexInside(host);
    expect(String(stream)).toBe(value);
    const plain = characters(value).lex(value).tokens;
    stream.tokens.forEach((tree, index) => {
      const before = cooked(text[0]!, text.slice(1, tree.span.start - start));
      expect([before.length, cooked(text[0]!, tree.span.text)]).toEqual([plain[index]!.span.start, String(tree)]);
    });
    return stream.length;
  }

  test("on generated strings and templates", () => {
    const common = [
      "a",
      "é",
      "😀",
      " ",
      "\\n",
      "\\\\",
      "\\'",
      "\\`",
      "\\x41",
      "\\u0042",
      "\\u{1F600}",
      "\\uD83D\\uDE00",
    ];
    const breaks = ["\\\n", "\\\r\n", "\\\r", "\\\u2028", "\\q", "\\$", "{"];
    const quoted = (mark: string, ...more: string[]) =>
      fc.array(fc.constantFrom(...common, ...breaks, ...more)).map((parts) => mark + parts.join("") + mark);
    const literals = fc.oneof(quoted("'", "\\101", "`"), quoted("`", "\n", "\r\n", "\r", "'"));
    fc.assert(
      fc.property(literals, (text) => void check(hostToken(`\ufeff// é😀\r\nx = ${text}`))),
      { seed: 12, numRuns: 300 },
    );
  });

  test("on the strings with escapes in a real file", () => {
    const file = typescript.lex(readFileSync(require.resolve("graphql/language/lexer")));
    const strings = [...file.walk()].filter((tree) => tree.type === "Literal" && tree.kind === "Str");
    const escaped = strings.filter((tree) => /^['"].*\\[^bf]/.test(String(tree)));
    expect(escaped.map(check).length).toBeGreaterThan(3);
  });
});

describe("span.slice", () => {
  const { span } = lex("ab\ncdef", { name: "f" }).tokens[1]!;

  test("counts as `slice` does in the span's text", () => {
    const index = fc.option(fc.oneof(fc.integer({ min: -6, max: 6 }), fc.double()), { nil: undefined });
    const property = fc.property(index, index, (from, to) => span.slice(from, to).text === span.text.slice(from, to));
    fc.assert(property, { seed: 12 });
  });

  test("keeps its place in the source", () => {
    expect([String(span.slice(1, 3)), String(span.slice(9)), Span.none.slice(1, 2)]).toEqual([
      "f:2:2",
      "f:2:5",
      Span.none,
    ]);
  });
});

describe("raw", () => {
  test.each<[string, Dialect, string, string[]]>([
    ["css`a\\:b \\31 0`", typescript, "a\\:b \\31 0", ["a\\:b", "\\31 0"]],
    ["`a\r\n${b}\rc`", typescript, "a\n${b}\nc", ["a", "${b}", "c"]],
    [String.raw`"a\tb c"`, rust, String.raw`a\tb c`, [String.raw`a\tb`, "c"]],
    [String.raw`r#"a\:b"#`, rust, String.raw`a\:b`, [String.raw`a\:b`]],
  ])("reads %j as it is written", (text, host, value, spans) => {
    const stream = css.lexInside(hostToken(text, host), { raw: true });
    expect([String(stream), written(stream)]).toEqual([value, spans]);
  });
});
