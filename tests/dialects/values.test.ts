import { execFileSync } from "node:child_process";
import fc from "fast-check";
import type { TokenStream } from "tokentree";
import { css, defineDialect, graphql, sql } from "tokentree/dialects";
import { pattern } from "tokentree/match";
import { parseTolerant, type ParseStream } from "tokentree/parse";

const meanings = ({ tokens }: TokenStream): unknown[] =>
  tokens.map((each) => (each.type === "Literal" ? each.value : String(each)));

test("a decimal number has the value that JavaScript gives it, however many digits it has", () => {
  const plain = defineDialect({});
  const digits = fc.stringMatching(/^[1-9]\d{0,16}$/);
  fc.assert(
    fc.property(digits, fc.stringMatching(/^\d{1,14}$/), (whole, fraction) => {
      const floats = [`${whole}.${fraction}`, `0.${fraction}`];
      expect(meanings(plain.lex([whole, ...floats].join(" ")))).toEqual([BigInt(whole), ...floats.map(Number)]);
    }),
    { seed: 1, numRuns: 2000 },
  );
});

describe("a wrong escape", () => {
  const plain = defineDialect({});

  test("is a digit after `\\0`", () => {
    expect(() => plain.lex('"\\033"')).toThrow("1:2: a digit cannot follow `\\0`");
    expect(meanings(plain.lex(String(plain.quote`${"\x0033"} "\0a"`)))).toEqual(["\x0033", "\0a"]);
  });

  test.each([
    [plain, '"\\q\\n\\u{110000}"', "\\q\n\\u{110000}", 2],
    [graphql, '"\\x41\\n"', "\\x41\n", 1],
    [sql, "E'\\xc3a\\n'", "\\xc3a\n", 1],
  ])("stays in its string when lexing tolerantly (%#)", (dialect, text, value, count) => {
    const { stream, diagnostics } = dialect.lexTolerant(`a ${text} b`);
    expect([meanings(stream), diagnostics.length]).toEqual([["a", value, "b"], count]);
  });
});

describe("a function of the spec that throws", () => {
  const escapes = (body: string): string => JSON.parse(`"${body}"`) as string;
  const dialect = defineDialect({
    strings: [
      { open: '"', escapes },
      { open: "`", kind: "Ident", escapes },
    ],
    rules: [{ form: "tag", first: "#", pattern: /#\S+/, value: ([text]) => escapes(text) }],
  });

  test.each(['"\\q"', "`\\q`", "#\\q"])("is a fault at %s", (text) => {
    const parser = (input: ParseStream): unknown => meanings(input.rest());
    const { diagnostics } = parseTolerant(`a ${text}`, parser, { dialect });
    expect(diagnostics.map(({ code, span }) => [code, span.text])).toEqual([["invalid-value", text]]);
  });

  test("only rules out a spelling in `quote`", () => {
    const strict = (body: string): string => {
      if (body.includes("\\")) throw new Error("no escapes");
      return body;
    };
    const two = defineDialect({ strings: [{ open: '"', escapes: strict }, { open: "'" }] });
    expect(String(two.quote`${'a"'}`)).toBe(`'a"'`);
  });
});

test.each([
  [/^ab/, "ab ab", 2],
  [/^(?:^ac|^ab)[^^]/, "x abc acb ab^", 2],
  [/^ab/m, "ab ab\nab", 2],
  [/(?<=^|;)ab/, "ab ab;ab", 2],
])("a `^` in %s", (regExp, text, count) => {
  const { tokens } = defineDialect({ rules: [{ form: "x", first: "a", pattern: regExp }] }).lex(text);
  expect(tokens.filter(({ type }) => type === "Literal")).toHaveLength(count);
});

test("a spec with too many rules is told how many it may have", () => {
  const rules = (length: number) => Array.from({ length }, (_, n) => ({ form: `r${n}`, pattern: RegExp(`a${n};`) }));
  expect(defineDialect({ rules: rules(116) }).lex("a115;").tokens).toMatchObject([{ form: "r115" }]);
  expect(() => defineDialect({ rules: rules(117) })).toThrow("room for 117 rules and kinds of string together");
});

test("with `ignoreCase`, a string's prefix matches in any case, unless another string has that case", () => {
  const strings = [{ open: "x'" }, { open: "_utf8'", close: "'" }, { open: "b'" }, { open: "B'", form: "big" }];
  expect(defineDialect({ ignoreCase: true, strings }).lex("X'a' _UtF8'b' B'c'").tokens).toMatchObject([
    { value: "a" },
    { value: "b" },
    { form: "big" },
  ]);
});

test("the value of a string that is all escapes needs little memory", () => {
  const program = String.raw`
    const { css, graphql, sql } = require("tokentree/dialects");
    for (const [dialect, open, escape] of [[sql, "E'", "\\n"], [sql, "'", "''"], [graphql, '"', "\\n"], [css, '"', "\\n"]])
      console.log(dialect.lex(open + escape.repeat(1.5e6) + open.at(-1)).tokens[0].value.length);`;
  const output = execFileSync(process.execPath, ["--max-old-space-size=40", "-e", program], { cwd: __dirname });
  expect(String(output)).toBe("1500000\n".repeat(4));
}, 60_000);

test("a string ends in the right place at any length and alignment", () => {
  for (let length = 0; length < 530; length += length < 12 || length > 500 ? 1 : 61) {
    const body = "a".repeat(length);
    expect(meanings(sql.lex(`'${body}','${body}''é' '${body}'\n'b'`))).toEqual([body, ",", `${body}'é`, `${body}b`]);
    expect(meanings(graphql.lex(`"""${body}"b""" "${body}"`))).toEqual([`${body}"b`, body]);
    expect(() => graphql.lex(`"${body}\n"`)).toThrow("unterminated string");
    expect(() => sql.lex(`'${body}\0'`)).toThrow("cannot stand anywhere");
  }
});

describe("SQL", () => {
  test.each([
    ["U&'d!0061t' UESCAPE E'!'", "dat"],
    ["U&'d!0061t' UESCAPE e'\\041'", "dat"],
    ["U&'d!0061t' /* /* */ */ uescape -- a\n $$!$$", "dat"],
    ["E'\\xc3'\n'\\xa9'", "é"],
    ["E'\\342' -- \\x41\n'\\202'\n''\n'\\254'", "€"],
  ])("%j means %s", (text, value) => {
    expect(meanings(sql.lex(text))[0]).toBe(value);
  });

  describe.each(["\n", "\r\n"])("a dump whose lines end in %j", (newline) => {
    const lines = (text: string): string => text.replaceAll("\n", newline);
    const rows = lines("\tit's (\n\\.a\t\\N select a\n");
    const dump =
      lines('\\restrict k1\n\nCOPY public.t (a, "b;") FROM stdin;\n') +
      rows +
      lines("\\.\n\ncopy u from STDIN delimiter ';';\n\\.\nselect a;\n\\unrestrict k1\n");

    test("has its rows as one literal", () => {
      const found = sql.lex(dump).tokens.filter((each) => each.type === "Literal" && each.form === "rows");
      expect(found).toMatchObject([{ value: rows }, { value: "" }]);
    });

    test("keeps its rows in a rewrite", () => {
      const expected = dump.replace("(a,", "(z,").replace("select a;", "select z;");
      expect(String(pattern("a", { dialect: sql }).replace(dump, "z"))).toBe(expected);
    });
  });

  test("rows follow only a COPY, and end with the text at the latest", () => {
    expect(meanings(sql.lex("copy a from stdin;\n1\t'")).at(-1)).toBe("1\t'");
    expect(meanings(sql.lex("copy a from stdin;\n\n")).at(-1)).toBe(";");
    expect(meanings(sql.lex("select a from stdin;\n-- copy a from stdin;\nb c")).at(-1)).toBe("c");
  });
});

describe("CSS", () => {
  test("a character that is no letter ends a name, and is a symbol", () => {
    expect(css.lex(".content-\\[\\'→\\'\\]").tokens).toMatchObject([
      { kind: "." },
      { name: "content-['" },
      { form: "symbol", text: "→" },
      { name: "']" },
    ]);
    expect(() => css.lex("a\u00a0b")).toThrow("U+00A0");
  });

  test("an escape before a stray character that is no space in CSS is printed as it was", () => {
    const { stream } = css.lexTolerant("\\000041\v");
    expect(String(stream.flatMap((token) => token.withSpan(token.span)))).toBe("\\000041\v");
  });

  test("an escape at the end of a token does not use up the space after it", () => {
    expect(String(css.quote`${css.lex(".a\\31")} .b`)).toBe(".a\\31/**/ .b");
    expect(String(css.quote`${css.lex("#a\\31")} .b`)).toBe("#a\\31/**/ .b");
    const name = pattern("x", { dialect: css });
    expect(String(name.replace(".x\n.b {}", "a\\31"))).toBe(".a\\31/**/\n.b {}");
    expect(name.edits(".x .b {}", "a\\31")).toMatchObject([{ text: "a\\31/**/" }]);
  });
});
