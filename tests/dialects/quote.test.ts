import { docComment, ident, join, lex, quote, TokenStream } from "tokentree";
import { d, decode } from "tokentree/decode";
import { css, defineDialect, graphql, sql } from "tokentree/dialects";
import { keyword, parse, punct, token } from "tokentree/parse";
import { typescript } from "tokentree/typescript";
import hcl from "../../examples/dialects/hcl";
import { errorOf } from "../support/errors";

const filter = defineDialect({
  name: "filter",
  comments: ["#"],
  strings: [{ open: "'", escapes: "doubled" }],
  words: { rest: "_-" },
  keywords: ["and", "or", "not"],
  ignoreCase: true,
  operators: ["<=", ">=", "<>"],
  rules: [{ form: "date", first: "0123456789", pattern: /\d{4}-\d\d-\d\d/ }],
});

describe("holes", () => {
  test.each([
    [
      sql.quote`${"it's"}, ${sql.ident('a"b')}, ${sql.ident("Order")}, t_${"a b#"}`,
      `'it''s', "a""b", "Order", "t_a b#"`,
    ],
    [sql.quote`${[null, true]}, 1-${-1}, ${1.5}, ${2n ** 70n}`, "null true, 1- -1, 1.5, 1180591620717411303424"],
    [sql.quote`in (${join([1, "a"], ", ")}) and e${sql.quote`(1)`}`, "in (1, 'a') and e(1)"],
    [graphql.quote`{ a(b: ${-1}, c: -${2}, d: $${ident("v")}) ...${ident("F")} }`, "{ a(b: -1, c: -2, d: $v) ...F }"],
    [graphql.quote`${'"\n\u001b'}`, String.raw`"\"\n\u001b"`],
    [css.quote`.${css.ident("1a b")} { --x-${2}: url(${"a)"}) }`, String.raw`.\31 a\ b { --x-2: url("a)") }`],
    [css.quote`${1.5}em ${-4}px -${-2}px ${50}% ${1e21}s`, "1.5em -4px 2px 50% 1e21s"],
    [css.quote`${"</style>"}`, String.raw`"\3c /style>"`],
  ])("%s", (stream, text) => {
    expect(String(stream)).toBe(text);
    expect(stream.dialect.lex(text).equals(stream)).toBe(true);
  });

  test("a string is written in the first form that can hold it, and refused if none can", () => {
    const dialect = defineDialect({
      strings: [
        { open: "'", escapes: "none" },
        { open: '"""', escapes: "none", multiline: true },
      ],
    });
    expect(String(dialect.quote`${["a", "it's", "a\nb"]}`)).toBe(`'a' """it's""" """a\nb"""`);
    expect(() => dialect.quote`${`'"""`}`).toThrow(/hole 1 .* which a custom string cannot hold/);
    expect(() => filter.quote`${"a\nb"}`).toThrow(RangeError);
    expect(() => sql.quote`${"a\0"}`).toThrow(RangeError);
  });

  test.each([
    [() => sql.quote`'${1}'`, "inside a string"],
    [() => sql.quote`"${"a"}"`, "inside a quoted or escaped name"],
    [() => css.quote`#${"fff"}`, "no ordinary string"],
    [() => filter.quote`a # ${1}`, "inside a comment"],
    [() => graphql.quote`1${2}`, "touches a number"],
    [() => css.quote`${1}e3`, "makes no number"],
    [() => sql.quote`${NaN}`, "no literal"],
    [() => sql.quote`${new Uint8Array(1)}`, "no literal"],
    [() => graphql.ident("a-b"), "not a valid graphql identifier"],
  ])("%s is refused", (action, message) => expect(action).toThrow(message));

  test("a template's indentation is not taken from a quoted name", () => {
    const stream = sql.quote`
      "a
      b"`;
    expect(stream.tokens[0]).toHaveProperty("name", "a\n      b");
  });
});

test.each([
  [filter, ["2027", "-", "01", "-", "31"], "2027 -01-31"],
  [filter, ["a", "-", "b"], "a -b"],
  [filter, ["<", ">", "'a'", "'b'"], "< >'a' 'b'"],
  [filter, ["a #", "b"], "a #\nb"],
  [sql, ["e", "'a'", "u", "&", "'b'"], "e 'a'u& 'b'"],
  [sql, ["/", "*", "$", "1", ".", "5"], "/ *$ 1 . 5"],
  [css, ["url", "(a)", "#", "b", "1", "%"], "url (a)# b 1 %"],
  [css, ["\\41", "b"], "\\41/**/ b"],
])("tokens that would fuse are kept apart: %#", (dialect, pieces, text) => {
  const stream = pieces.map((piece) => dialect.lex(piece)).reduce((all, next) => dialect.quote`${all}${next}`);
  expect(String(stream)).toBe(text);
  expect(dialect.lex(text).equals(stream)).toBe(true);
});

test("two strings of SQL stay two across a line break", () => {
  expect(String(sql.lex("'a',\n'b'").filter(({ type }) => type === "Literal"))).toBe("'a'/**/\n'b'");
});

test("a sign that must touch its number does so, and a line break is not added where it matters", () => {
  expect(String(new TokenStream([graphql.lex("-1").tokens[0]!, graphql.lex("2").tokens[0]!]))).toBe("-2");
  expect(String(hcl.quote`a = ${hcl.lex("1 # one")} + 2`)).toMatch(/^a = 1 \/\* one +\*\/ ?\+ 2$/);
});

describe("respelling", () => {
  test.each([
    [quote`${sql.lex(`'it''s' E'\\n' "type" 0X1F .5 -- c`)}`, String.raw`"it's" "\n" r#type 31 0.5 // c`],
    [quote`${css.lex("10px 1.5e3em #0b5ed7")}`, '10px 1.5e3em "0b5ed7"'],
    [typescript.quote`${hcl.lex('"`${a}\\n"')}`, "`\\`${a}\\n`"],
    [sql.quote`${lex(`r#"it's"# 'c' 1_000u32 0xff 1f32 order /* a */`)}`, `'it''s' 'c' 1_000 0xff 1.0 "order" /* a */`],
    [graphql.quote`${typescript.lex("'a' 0x10 5n .5 /* b */ `c`")}`, '"a" 16 5 0.5 # b \n "c"'],
    [hcl.quote`${typescript.lex('`"$${a}`')}`, '"\\u0022\\u0024${a}"'],
    [css.quote`${lex("10px 2u8")}`, "10px 2"],
    [filter.quote`${docComment("a\nb")} c`, "# a\n# b\nc"],
    [defineDialect({ ...sql.spec }).quote`${sql.lex("$1 B'1' \"Name\"")}`, `$1 B'1' "Name"`],
  ])("%s", (stream, text) => expect(String(stream)).toBe(text));

  test.each([
    [() => quote`${sql.lex("a = $1")}`, "$1"],
    [() => quote`${sql.lex('"r#a"')}`, '"r#a"'],
    [() => quote`${css.lex("50%")}`, "50%"],
    [() => quote`${css.lex("0b1")}`, "0b1"],
    [() => quote`${css.lex("a-b")}`, "a-b"],
    [() => sql.quote`${css.lex("10px")}`, "10px"],
    [() => filter.quote`${lex("a # b")}`, "#"],
    [() => sql.quote`${typescript.lex("/a/")}`, "/a/"],
    [() => typescript.quote`${hcl.lex('"%{ if a }"')}`, '"%{ if a }"'],
  ])("%s has no counterpart", (action, text) => {
    expect(errorOf(action).diagnostics[0]).toMatchObject({ code: "no-counterpart", span: { text } });
  });
});

describe("a dialect with `#` comments and doubled quotes", () => {
  const text = "# who\nowner = 'O''Hara', # not /* this */\ndue-by = 2027-01-31, tags = ['#1', '//'] # last";

  test("is parsed", () => {
    const read = parse(
      "NOT owner <> 'O''Hara' # it's late",
      (input) => {
        input.parse(keyword("not"));
        const { name } = input.parse(token.name);
        input.parse(punct("<>"));
        return [name, input.parse(token.str).value];
      },
      { dialect: filter },
    );
    expect(read).toEqual(["owner", "O'Hara"]);
  });

  test("is decoded", () => {
    const schema = d.struct({ owner: d.string, "due-by": d.string, tags: d.array(d.string) });
    expect(decode(text, schema, { dialect: filter })).toEqual({
      owner: "O'Hara",
      "due-by": "2027-01-31",
      tags: ["#1", "//"],
    });
    expect(
      errorOf(() => decode("# a\nowner = 1", d.struct({ owner: d.string }), { dialect: filter })).span,
    ).toMatchObject({
      line: 2,
      column: 9,
    });
  });

  test("has comments", () => {
    const stream = filter.lex(text);
    const comments = [...stream.tokens.flatMap((token) => token.comments), ...stream.trailingComments];
    expect(comments.map(({ text, span }) => `${span.line} ${text}`)).toEqual([
      "1 # who",
      "2 # not /* this */",
      "3 # last",
    ]);
  });

  test("is edited without losing a comment or ending up in one", () => {
    const stream = filter.lex(text);
    const renamed = stream.transform((token) => (String(token) === "'O''Hara'" ? filter.quote`${"d'Arc"}` : undefined));
    expect(String(renamed)).toBe(text.replace("O''Hara", "d''Arc"));
    expect(String(stream.filter((token) => token.type !== "Punct").slice(1, 3))).toBe(
      "'O''Hara' # not /* this */\ndue-by",
    );
    expect(String(filter.quote`(${filter.lex("a # b")}) or c`)).toBe("(a # b\n) or c");
    expect(filter.lex("a AND b and 'and'").split("and").map(String)).toEqual(["a", "b", "'and'"]);
  });
});

test("a spliced line comment that must not end its line leaves the space after it outside", () => {
  const lines = defineDialect({ comments: ["#", { open: "/*", close: "*/" }], lineBreaksMatter: true });
  for (const text of ["1 # one", "1 # one  ", "1 # one\r\n"]) {
    expect(String(lines.quote`${lines.lex(text)} + 2`)).toBe("1 /* one */ + 2");
  }
});

test("a negative number keeps its sign under a cast, which binds before it", () => {
  expect(String(sql.quote`select ${-32768}::int2, ${1}::text`)).toBe("select (-32768)::int2, 1::text");
});

test("a hole in a colour or an address is not told to become a string", () => {
  expect(() => css.quote`color: #${"fff"}`).toThrow(/no ordinary string or number.*lex\(text\)/);
  expect(() => css.quote`src: url(img/${"a"}.png)`).toThrow(/no ordinary string or number/);
});
