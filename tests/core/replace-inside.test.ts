import fc from "fast-check";
import { type Dialect, replaceInside, rust, TokenError, type TokenStream, type TokenTree } from "tokentree";
import { css, sql } from "tokentree/dialects";
import { pattern } from "tokentree/match";
import { typescript } from "tokentree/typescript";
import ts from "typescript";
import { runRust, testWithRustc } from "../support/compilers";
import { errorOf } from "../support/errors";

/** Tolerant lexing prints back any text, whatever the dialect. */
const asStream = (text: string) => sql.lexTolerant(text).stream;
const isText = (token: TokenTree) =>
  token.type === "Group" ? token.delimiter === "Template" : token.type === "Literal" && /Str|JsxText/.test(token.kind);
const hostToken = (text: string, host: Dialect = typescript) => host.lex(text, { name: "a.tsx" }).tokens.find(isText)!;
const rewritten = (text: string, value: string, host?: Dialect, raw?: boolean) =>
  String(replaceInside(hostToken(text, host), asStream(value), { raw }));

function edited(text: string, dialect: Dialect, edit: (stream: TokenStream) => TokenStream, raw?: boolean) {
  const change = (token: TokenTree) => replaceInside(token, edit(dialect.lexInside(token, { raw })), { raw });
  return String(
    typescript.lex(text, { name: "a.tsx" }).transform((token) => (isText(token) ? change(token) : undefined)),
  );
}
const replacing = (dialect: Dialect, from: string, to: string) => (stream: TokenStream) =>
  pattern(from, { dialect }).replace(stream, to);

test.each<[string, string, string, Dialect?]>([
  [String.raw`"\x61 b \u{63}"`, "a x c", String.raw`"\x61 x \u{63}"`],
  [`'a'`, `a "b" 'c'\n\\`, String.raw`'a "b" \'c\'\n\\'`],
  ["`a`", "a`${b}\n\r", "`a\\`\\${b}\n\\r`"],
  ["`a\r\nb`", "a\nb\nc", "`a\r\nb\r\nc`"],
  ["`$ {`", "${", "`$\\{`"],
  [String.raw`"\0"`, "\x001", String.raw`"\0\u{31}"`],
  ['"a \\\n b"', "x  b", '"x \\\n b"'],
  ['"a"', "a\u202e\ud800", String.raw`"a\u202e\ud800"`],
  ['"a,\\\n   b"', "a, b", '"a,\\\n   \\u{20}b"', rust],
  ['"a\nb"', "a\nb\n'c'", `"a\nb\n'c'"`, rust],
  ['r"a"', 'a "b" \\', 'r#"a "b" \\"#', rust],
  ['r#"a"#', '"##', 'r###""##"###', rust],
  ['r##"a"##x', "b", 'r##"b"##x', rust],
  ["'it''s'", "it's 'so' x", "'it''s ''so'' x'", sql],
])("%j with the value %j is %j", (text, value, expected, host = typescript) => {
  expect(rewritten(text, value, host)).toBe(expected);
});

test.each<[string, string, Dialect, boolean]>([
  ["t`a`", "`", typescript, true],
  ["t`a`", "${a}", typescript, true],
  ["t`a`", "a\\", typescript, true],
  ["t`a`", "\ud800", typescript, true],
  ['"a"', 'a", "b', typescript, true],
  ['r"a"', "a\rb", rust, false],
  ['r"a"', `"${"#".repeat(255)}`, rust, false],
  ['"a"', "\ud800", rust, false],
  ["<a>b</a>", "{c}", typescript, false],
  ["<a>b</a>", "</a>;<a>", typescript, false],
  ['<a b="c"/>', `"'`, typescript, false],
])("%j cannot hold %j", (text, value, host, raw) => {
  const { code, span } = errorOf(() => rewritten(text, value, host, raw)).diagnostics[0]!;
  expect([code, span.start]).toEqual(["unspellable", hostToken(text, host).span.start]);
});

test("an unchanged stream gives the token itself, and a changed one keeps its span", () => {
  const token = hostToken("`a \\x62 ${ c }`");
  expect(replaceInside(token, sql.lexInside(token))).toBe(token);
  expect(replaceInside(token, sql.lex("d")).span.text).toBe(token.span.text);
  expect(() => replaceInside(token, "d" as never)).toThrow(TypeError);
});

test.each<[string, Dialect, string, string, string]>([
  [
    "t`f(${ a /* 1 */ }, ${<b/>}) \\x61`",
    sql,
    "f($x:any, $y:any)",
    "g($y, $x, $y)",
    "t`g(${<b/>}, ${ a /* 1 */ }, ${<b/>}) \\x61`",
  ],
  ["t`f(${a}) -- hole hole_0_`", sql, "f($x:any)", "$x || '`'", "t`${a} || '\\`' -- hole hole_0_`"],
  ["t`f(${a})`", sql, "f($x:any)", "1", "t`1`"],
  ["t`a + ${b} + f${c}`", typescript, "a", "d", "t`d + ${b} + f${c}`"],
  ["  x = t`\n    a ${{\n      b,\n    }}\n  `;", sql, "a", "c", "  x = t`\n    c ${{\n      b,\n    }}\n  `;"],
  ['<a b="c">c</a>', sql, "c", "'\\'", `<a b="'\\'">'\\'</a>`],
  ['<a b="c" />', sql, "c", '"\\"', `<a b='"\\"' />`],
])("in %j, a rewrite keeps the host's code", (text, dialect, from, to, expected) => {
  expect(edited(text, dialect, replacing(dialect, from, to))).toBe(expected);
});

test("substitutions are edited and added, but only in a template", () => {
  const renamed = (stream: TokenStream) =>
    stream.transform((token) => (String(token) === "b" ? typescript.lex("c.d") : undefined));
  expect(edited("`\\x61 ${ b }`", sql, renamed)).toBe("`\\x61 ${ c.d }`");
  const added = (stream: TokenStream) => sql.quote`${stream} = ${sql.lexInside(hostToken("`${x}`"))}`;
  expect(edited("`a`", sql, added)).toBe("`a = ${x}`");
  expect(() => edited("'a'", sql, added)).toThrow("only a template");
});

test("with `raw`, backslashes are the DSL's", () => {
  const edit = replacing(css, "red", String.raw`"\201C"`);
  expect(edited("css`.\\31 a { b: red ${c} }`", css, edit, true)).toBe('css`.\\31 a { b: "\\201C" ${c} }`');
});

test("a thousand edits keep the escapes between them", () => {
  const text = (word: string) => `"${`${word},\\x20`.repeat(1_000)}"`;
  expect(edited(text("a"), sql, replacing(sql, "a", "b.c"))).toBe(text("b.c"));
});

describe("against the compilers", () => {
  const pieces = (...texts: string[]) =>
    fc.array(fc.constantFrom(...texts), { maxLength: 6 }).map((all) => all.join(""));
  const inserted = pieces(..."a1 \n\r\t\\\"'`${}#é😀\0\u2028");
  const splice = fc.tuple(fc.nat(), fc.nat(3), inserted);
  function spliced(value: string, [at, count, text]: [number, number, string]): string {
    const characters = [...value];
    return characters.toSpliced(at % (characters.length + 1), count, text).join("");
  }
  const attempt = (action: () => string) => {
    try {
      return action();
    } catch (error) {
      if (error instanceof TokenError && error.diagnostics[0]!.code === "unspellable") return undefined;
      throw error;
    }
  };

  /** The cooked and raw values of a source that is one string or one tagged template, and nothing else. */
  function valuesOf(source: string) {
    const file = ts.createSourceFile("a.ts", source, ts.ScriptTarget.Latest);
    const { expression } = file.statements[0] as ts.ExpressionStatement;
    const node = (ts.isTaggedTemplateExpression(expression)
      ? expression.template
      : expression) as unknown as ts.TemplateHead;
    if (file.statements.length > 1 || node.end < source.length || !ts.isStringLiteralLike(node)) return undefined;
    const { text, rawText, isUnterminated } = node as ts.TemplateHead;
    return isUnterminated ? undefined : { cooked: text, raw: rawText?.replace(/\r\n?/g, "\n") };
  }

  test("TypeScript reads the edited value, cooked or raw", () => {
    const body = pieces(..."a$ {😀", "\\0", "\\x61", "\\u{1F600}", "\\\n", "\\\\", "\\`", "\\n", "\r\n", "\r", "\\'");
    const form = fc.constantFrom(["'", "'", false], ['"', '"', false], ["t`", "`", false], ["t`", "`", true]);
    let refused = 0;
    const property = fc.property(form, body, splice, ([open, close, raw], text, edit) => {
      const source = open + text + close;
      const [old, key] = [valuesOf(source), raw ? "raw" : "cooked"] as const;
      fc.pre(old !== undefined);
      const value = spliced(old[key]!, edit);
      const result = attempt(() => open.slice(0, -1) + rewritten(source, value, typescript, raw));
      if (result !== undefined) return expect(valuesOf(result)?.[key]).toBe(value);
      // Only raw text is refused, and only if writing it as it is would be wrong.
      refused++;
      expect([raw, valuesOf(open + value + close)?.raw === value]).toEqual([true, false]);
    });
    fc.assert(property, { seed: 22, numRuns: 1_500 });
    expect(refused).toBeGreaterThan(0);
  });

  test("substitutions keep their code and their places among edited text", () => {
    const side = pieces("a", " ", "\\x24 ", "$ ", "\\\n", "\n  ", "\\x2c", "${ b }", "${{\n      c }}", "${`${d}`}");
    const partsOf = (source: string) => {
      const { expression } = ts.createSourceFile("a.ts", source, ts.ScriptTarget.Latest, true)
        .statements[0] as ts.ExpressionStatement;
      const { head, templateSpans } = expression as ts.TemplateExpression;
      return [head.text, ...templateSpans.flatMap((span) => [span.expression.getFullText(), span.literal.text])];
    };
    const property = fc.property(side, side, fc.constantFrom("`", "${e}", "\\", "$"), (left, right, text) => {
      const source = `  \`${left} old \${f}${right}\``;
      const edit = (stream: TokenStream) =>
        stream.transform((token) => (String(token) === "old" ? sql.quote`${text}` : undefined));
      const result = edited(source, sql, edit);
      const expected = partsOf(source).map((part) => part.replace("old", () => `'${text}'`));
      expect(partsOf(result)).toEqual(expected);
    });
    fc.assert(property, { seed: 22, numRuns: 300 });
  });

  test("what stands on both sides of an edit keeps its bytes", () => {
    const side = pieces("\\x61", "\\u0062", "c", " ", "\\t", "\t", "\\\n", "\\\\", "\r\n", "\\u{1F600}");
    const property = fc.property(side, side, inserted, (left, right, text) => {
      const [before, after] = [left, right].map((part) => valuesOf(`t\`${part}\``)!.cooked);
      const result = rewritten(`\`${left}<old>${right}\``, `${before}<${text}>${after}`);
      expect([result.slice(1, left.length + 2), result.slice(-right.length - 2, -1)]).toEqual([
        `${left}<`,
        `>${right}`,
      ]);
    });
    fc.assert(property, { seed: 22, numRuns: 500 });
  });

  testWithRustc("rustc reads the edited value", () => {
    const body = pieces(..."a #😀\n", "\\0", "\\x61", "\\u{1F600}", "\\\n  ", "\\\\", "\r\n");
    const marks = fc.constantFrom(['"', '"'], ['r"', '"'], ['r#"', '"#']);
    const cases = fc
      .sample(fc.tuple(marks, body, splice), { seed: 22, numRuns: 600 })
      .flatMap(([[open, close], text, edit]) => {
        const source = open + text + close;
        const value = spliced(String((hostToken(source, rust) as { value: unknown }).value), edit);
        const result = attempt(() => rewritten(source, value, rust));
        expect(result === undefined).toBe(open !== '"' && value.includes("\r"));
        return result === undefined ? [] : [{ result, bytes: `[${Buffer.from(value).join(", ")}]\n` }];
      });
    const program = `fn main() { for s in [${cases.map(({ result }) => result).join(",")}] { println!("{:?}", s.as_bytes()) } }`;
    expect(runRust(program)).toBe(cases.map(({ bytes }) => bytes).join(""));
  });
});
