import { type Group, lex, type Literal } from "tokentree";
import { css, defineDialect, type DialectSpec, graphql, sql } from "tokentree/dialects";
import { checkLexers } from "../../fuzz/support/lexer-laws";
import { errorOf } from "../support/errors";
import { literalsOf, outline } from "../support/outline";

const read = (spec: DialectSpec, text: string) => outline(defineDialect(spec).lex(text));
const values = (spec: DialectSpec, text: string) => literalsOf(defineDialect(spec).lex(text)).map(({ value }) => value);

describe("the fields of a spec", () => {
  test.each<[DialectSpec, string, string]>([
    [{}, 'é_1 "s" -1.5e3 <= (a)', 'é_1 Str«"s"» - Float«1.5e3» < = Parenthesis⟨a⟩'],
    [{ comments: ["--", { open: "--[[", close: "]]" }] }, "a --[[\n]] b -- c\rd", "a b d"],
    [{ comments: [{ open: "(*", close: "*)", nested: true }] }, "a (* (* *) *) (b)", "a Parenthesis⟨b⟩"],
    [
      { strings: [{ open: '"' }, { open: '"""' }, { open: 'r"' }] },
      '"" """a"b""" r"c" ar"d"',
      'Str«""» Str«"""a"b"""» Str«r"c"» ar Str«"d"»',
    ],
    [{ strings: [{ open: "[", kind: "Ident" }] }, "[a b]", "r#a b"],
    [{ words: { start: "$", rest: "-" } }, "$a-b - c", "$a-b - c"],
    [{ words: { lead: "-" } }, "-a --b -1 -", "-a --b - Int«1» -"],
    [
      { comments: [{ open: "--[[", close: "]]" }], words: { lead: "-" }, operatorRuns: { characters: "+-" } },
      "---[[ c ]] a -b",
      "- a -b",
    ],
    [{ words: { start: "$", rest: "-" }, operators: ["$-"], comments: ["--"] }, "$a-b $- $-- c", "$a-b $‿ - $"],
    [{ operators: ["<=", "<=>"] }, "a<-1 <=> <==", "a < - Int«1» <‿ =‿ > <‿ = ="],
    [{ operators: ["+/"], comments: ["//"] }, "+/ +//", "+‿ / +"],
    [{ numbers: { leadingDot: true, trailingDot: true } }, ".5 5. 1..2", "Float«.5» Float«5.» Int«1» . Float«.2»"],
    [{}, ".5 5.", ". Int«5» Int«5» ."],
    [{ rules: [{ form: "r", first: "a", pattern: /b*/ }] }, "a ab", "a ab"],
    [{ rules: [{ form: "r", first: "→😀", pattern: /\S+/, kind: "Ident" }] }, "→a 😀", "→a 😀"],
    [{ rules: [{ form: "r", first: ["@@"], pattern: /@+\w/g }] }, "@a @@b @@c", "@ a Str«@@b» Str«@@c»"],
    [
      { strings: [{ open: '"', interpolation: ["{{", "}}"] }] },
      '"a{{ {b}}}" "c"',
      'Template⟨TemplateText«a» Substitution⟨Brace⟨b⟩⟩⟩ Str«"c"»',
    ],
  ])("%j reads %j", (spec, text, expected) => {
    expect(read(spec, text)).toBe(expected);
    checkLexers(defineDialect(spec), text, "input");
  });

  test.each<[DialectSpec, string, unknown[]]>([
    [{}, String.raw`"\n\/\'\0\x41\u0042\u{1F600}" 02134`, ["\n/'\0AB😀", 2134n]],
    [{ strings: [{ open: "'", escapes: "doubled", multiline: true }] }, "'it''s\\\r\n' '''' ''", ["it's\\\n", "'", ""]],
    [{ strings: [{ open: "'", escapes: "none" }] }, "'a\\''b'", ["a\\", "b"]],
    [{ strings: [{ open: "'", escapes: (body) => body.toUpperCase() }] }, "'a\\'b'", ["A\\'B"]],
    [{ numbers: { radixes: [16], separator: "_", suffixes: true } }, "0xff 1_000 2.5em", [255n, 1000n, 2.5]],
    [
      { rules: [{ form: "size", first: "12", pattern: /(\d)k/, kind: "Int", value: ([, n]) => Number(n) * 1024 }] },
      "2k",
      [2048n],
    ],
  ])("%j gives values to %j", (spec, text, expected) => expect(values(spec, text)).toEqual(expected));

  test("`form` names what made a literal, and is no field of it", () => {
    const literals = literalsOf(sql.lex("'a' $$a$$ $1 1"));
    expect(literals.map(({ form }) => form)).toEqual(["", "dollar", "parameter", ""]);
    expect([(lex("1").tokens[0] as Literal).form, Object.keys(literals[1]!).includes("form")]).toEqual(["", false]);
    expect(literals.map((literal) => "form" in literal.toJSON())).toEqual([false, true, true, false]);
  });

  test("equality goes by value, but for a distinct form; and by name in any case, but for a quoted one", () => {
    const same = (a: string, b: string) => sql.lex(a).equals(sql.lex(b));
    expect([same("'a'", "$$a$$"), same("select", "SELECT")]).toEqual([true, true]);
    expect([same("1", "$1"), same('"a"', '"A"'), same("a>>b", "a> >b")]).toEqual([false, false, false]);
    expect(css.lex("#a").equals(css.lex('"a"'))).toBe(false);
  });

  test("a value function runs only when a value is read, and may itself lex", () => {
    const value = jest.fn(([text]: RegExpExecArray) => sql.lex(`1 + ${text.slice(1)}`).length);
    const stream = defineDialect({ rules: [{ form: "n", first: "#", pattern: /#\d/, kind: "Int", value }] }).lex(
      "#1 a",
    );
    expect([outline(stream), value.mock.calls.length]).toEqual(["Int«#1» a", 0]);
    expect(stream.tokens[0]).toHaveProperty("value", 3n);
  });

  test("`spec` makes a variant, and a later change to it reaches nothing", () => {
    const comments = ["#"];
    const spec = { ...sql.spec, name: "variant", comments };
    const variant = defineDialect(spec);
    comments.push("a");
    expect([variant.spec === spec, variant.lex("a # b").dialect === variant]).toEqual([true, true]);
    expect([outline(variant.lex("a # b")), outline(sql.lex("a # b"))]).toEqual(["a", "a # b"]);
  });

  test("the marks of a template have their own spans", () => {
    const dialect = defineDialect({ strings: [{ open: '"""', interpolation: ["<%=", "%>"] }] });
    const groups = [...dialect.lex('"""<%= a % 2%>"""').walk()].filter(
      (token): token is Group => token.type === "Group",
    );
    expect(groups.flatMap(({ spanOpen, spanClose }) => [spanOpen.text, spanClose.text])).toEqual([
      '"""',
      '"""',
      "<%=",
      "%>",
    ]);
  });

  test.each<[unknown, string]>([
    [{ comment: ["#"] }, "comment"],
    [{ comments: [""] }, "comments[0]"],
    [{ comments: ['"'] }, "strings[0]"],
    [{ comments: [{ open: "##", close: "##", nested: true }] }, "comments[0].nested"],
    [{ strings: [{ open: "r" }] }, "strings[0].close"],
    [{ strings: [{ open: "'", escapes: "twice" }] }, "strings[0].escapes"],
    [{ strings: [{ open: "'", kind: "Ident", interpolation: ["{", "}"] }] }, "strings[0].interpolation"],
    [{ words: { rest: "(" } }, "words.rest"],
    [{ words: { start: "#" }, comments: ["#"] }, "words.start"],
    [{ numbers: { radixes: [3] } }, "numbers.radixes[0]"],
    [{ numbers: { separator: "." } }, "numbers.separator"],
    [{ operators: ["and"] }, "operators[0]"],
    [{ operators: ["-->"], comments: ["--"] }, "operators[0]"],
    [{ extensions: ["gql"] }, "extensions[0]"],
    [{ rules: [{ form: "a", first: "", pattern: /a/ }] }, "rules[0].first"],
    [{ rules: [{ form: "a", first: "a", pattern: "a" }] }, "rules[0].pattern"],
    [{ rules: Array(200).fill({ form: "a", first: "a", pattern: /a/ }) }, "rules"],
  ])("the spec %# is a RangeError that names its field", (spec, field) => {
    expect(() => defineDialect(spec as DialectSpec)).toThrow(RangeError);
    expect(() => defineDialect(spec as DialectSpec)).toThrow(`\`${field}\` `);
  });
});

describe("faults", () => {
  const plain = defineDialect({ comments: [{ open: "/*", close: "*/" }], numbers: { radixes: [2] } });
  const template = defineDialect({ strings: [{ open: "'", interpolation: ["#{", "}"] }] });

  test.each([
    [plain, 'a "b\nc', "unterminated-string", '"b'],
    [plain, '"a\\qb"', "unknown-escape", "\\q"],
    [plain, '"\\u{110000}"', "unicode-escape-out-of-range", "\\u{110000}"],
    [plain, "a /* b", "unterminated-comment", "/*"],
    [plain, "10px", "invalid-suffix", "px"],
    [plain, "0b12", "invalid-digit", "2"],
    [plain, "a “b”", "unexpected-character", "“b”"],
    [plain, "(a]", "mismatched-delimiter", "]"],
    [template, "'a#{b}c\nd", "unterminated-string", "'a#{b}c"],
    [template, "'a#{(b}'", "mismatched-delimiter", "}"],
    [template, "'a#{b", "unclosed-delimiter", "#{"],
    [graphql, "{ a(b: 'c') }", "unexpected-character", "'"],
    [graphql, '"""a\ud800"""', "unexpected-character", "\ud800"],
    [sql, "select $a$ b $$", "unterminated-string", "$a$ b $$"],
    [sql, "'a' 'b\0'", "unexpected-character", "\0"],
    [sql, "@".repeat(64), "overlong-operator", "@".repeat(64)],
    [css, "[a\\", "unexpected-character", "\\"],
    [css, "url(a b) c", "invalid-url", "url(a b)"],
  ])("%# is reported at its place, and tolerant lexing keeps the text", (dialect, text, code, place) => {
    expect(errorOf(() => dialect.lex(text)).diagnostics[0]).toMatchObject({ code, span: { text: place } });
    checkLexers(dialect, text, "input");
  });

  test("a wrong quote is answered with the dialect's own", () => {
    expect(errorOf(() => sql.lex("`a`")).diagnostics[0]!.help).toBe("strings are written in these quotes: `'`");
  });

  test("the limits hold, and depth needs no stack", () => {
    expect(errorOf(() => template.lex("'#{".repeat(300))).diagnostics[0]!.code).toBe("too-deep");
    expect(errorOf(() => sql.lex("abc", { maxLength: 2 })).diagnostics[0]!.code).toBe("too-long");
    expect(template.lex(`${"'#{".repeat(50_000)}${"}'".repeat(50_000)}`, { maxDepth: Infinity }).length).toBe(1);
  });

  test("a token that is too long for a rule's pattern is a fault, and none is for a ready-made dialect", () => {
    const greedy = defineDialect({ rules: [{ form: "long", first: "#", pattern: /#(a|b)*/ }] });
    expect(errorOf(() => greedy.lex(`#${"ab".repeat(10_000_000)}`)).diagnostics[0]!.code).toBe("too-long");
    const long = "a$b/".repeat(5_000_000);
    expect([sql.lex(`$$${long}$$`).length, css.lex(`url(${long})`).length]).toEqual([1, 1]);
  });

  test.each([
    [graphql, '# a\n{ b(c: """\n  d\n  é\n""") }\n'],
    [sql, "-- a\nselect 'b'\n'é';\n"],
    [css, '/* a */\nb { c: "d\\\né" }\n'],
  ])("a file gives the same tokens however it was saved", (dialect, text) => {
    const saved = `\ufeff${text.replaceAll("\n", "\r\n")}`;
    for (const input of [saved, Buffer.from(saved), Buffer.from(saved, "utf16le")]) {
      expect(dialect.lex(input).equals(dialect.lex(text))).toBe(true);
      expect(dialect.lex(input).tokens.map(({ span }) => span.line)).toEqual(
        dialect.lex(text).tokens.map(({ span }) => span.line),
      );
    }
    expect(errorOf(() => dialect.lex(Buffer.from(text, "latin1"))).diagnostics[0]!.code).toBe("invalid-encoding");
  });
});

describe("a long text", () => {
  const lines = 40_000;

  // The low byte of `Ģ` is a quote, that of `Ġ` a space, and that of `Ĩ` a parenthesis.
  test.each([1, 7, 501])("with letters beyond ASCII on one line in %i reads as its lines do", (period) => {
    const line = (index: number) => (index % period === 0 ? "aĢ éĠ Ĩ" : `b${index} (c)`);
    const parts = Array.from({ length: lines }, (_, index) => line(lines - 1 - index));
    for (const dialect of [sql, { lex }]) {
      expect(outline(dialect.lex(parts.join("\n")))).toBe(parts.map((part) => outline(dialect.lex(part))).join(" "));
    }
  });

  test("shows nothing of a longer one that was read before it", () => {
    expect(sql.lex("a".repeat(400_000)).length).toBe(1);
    expect(sql.lex("a".repeat(300_000)).tokens[0]!.span.end).toBe(300_000);
  });

  test("has a forbidden character found, however far into a string it stands", () => {
    const text = `"é" """${"a".repeat(lines)}\ud800"""`;
    expect(errorOf(() => graphql.lex(text)).span.start).toBe(text.length - 4);
  });
});

test("a range among the characters of a spec is refused", () => {
  const rule = { form: "days", pattern: /\d+d/ };
  expect(() => defineDialect({ rules: [{ ...rule, first: "0-9" }] })).toThrow(/`rules\[0\].first` has `0-9`/);
  expect(() => defineDialect({ words: { rest: "_a-z" } })).toThrow(/`words.rest` has `a-z`, but takes no ranges/);
  expect(defineDialect({ rules: [{ ...rule, first: "09-" }] }).lex("9d").length).toBe(1);
});
