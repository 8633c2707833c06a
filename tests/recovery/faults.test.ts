import { type Diagnostic, lexTolerant, type Literal, rust } from "tokentree";
import { defineDialect, graphql, sql } from "tokentree/dialects";
import { type ParseStream, parseTolerant, token } from "tokentree/parse";
import { lex, typescript } from "tokentree/typescript";
import { checkLexers } from "../../fuzz/support/lexer-laws";

const raw = String.raw;
const placed = ({ code, span }: Diagnostic): string => `${code} ${span.line}:${span.column}`;

describe("a string with a bad escape", () => {
  test.each([
    [rust, raw`"a\q\n"`, "a\\q\n"],
    [rust, raw`"\u{110000}\xff"`, raw`\u{110000}\xff`],
    [rust, raw`b"\x4"`, new TextEncoder().encode(raw`\x4`)],
    [typescript, raw`'\xZ\n'`, "\\xZ\n"],
  ])("%# stays a token, and the escape stays as it is written", (dialect, text, value) => {
    const { stream, diagnostics } = dialect.lexTolerant(text);
    expect(diagnostics).not.toEqual([]);
    expect([...((stream.tokens[0] as Literal).value as string)]).toEqual([...value]);
    checkLexers(dialect, text, "input");
  });

  test("costs a parser no second message", () => {
    const { value, diagnostics } = parseTolerant(raw`["C:\Users", "b"]`, (input) =>
      input.bracketed((list) => list.terminated(token.str, ",")),
    );
    expect([value?.length, diagnostics.map(placed)]).toEqual([2, ["unknown-escape 1:5"]]);
  });
});

describe("the cause is listed before what follows from it", () => {
  test("a string that swallows closing brackets", () => {
    expect(lexTolerant('a {\n  f("x)\n}').diagnostics.map(placed)).toEqual([
      "unterminated-string 2:5",
      "unclosed-delimiter 1:3",
      "unclosed-delimiter 2:4",
    ]);
    expect(typescript.lexTolerant("€\nf('x);\n€").diagnostics.map(placed)).toEqual([
      "unexpected-character 1:1",
      "unterminated-string 2:3",
      "unclosed-delimiter 2:2",
      "unexpected-character 3:1",
    ]);
  });

  const field = (input: ParseStream) => [input.parse(token.name), input.parse(":"), input.parse(token.name)];
  const schema = (input: ParseStream): string[] => {
    const names: string[] = [];
    while (!input.isEmpty) {
      input.parse("type");
      names.push(input.parse(token.name).name);
      input.braced((block) => {
        while (!block.isEmpty) block.recover(field);
      });
    }
    return names;
  };
  const read = (text: string) => parseTolerant(text, schema, { dialect: graphql });

  test("a block without its `}` hides no fault of the later ones", () => {
    const { value, diagnostics } = read("type A {\n  a: X\n\ntype B {\n  b X\n}\n\ntype C {\n  c: 1\n}\n");
    expect(value).toEqual(["A", "B", "C"]);
    expect(diagnostics.map(placed)).toEqual(["unclosed-delimiter 1:8", "unexpected-token 5:5", "unexpected-token 9:6"]);
  });

  test("a missing `{` is found at its `}`, but comes before the parser's fault", () => {
    expect(read("type A {\n  a X\n}\ntype B\n  b: X\n}\n").diagnostics.map(placed)).toEqual([
      "unexpected-token 2:5",
      "unexpected-closing-delimiter 6:1",
      "unexpected-token 5:3",
    ]);
  });
});

describe("lexInside with onFault", () => {
  const inside = (host: string, options = {}) => {
    const faults: Diagnostic[] = [];
    const stream = sql.lexInside(lex(host).tokens[0]!, { ...options, onFault: (fault) => faults.push(fault) });
    return { stream, faults: faults.map(({ code, span }) => `${code} ${span.text}`), diagnostics: faults };
  };

  test("reports each fault at its place in the host, and keeps the tokens", () => {
    const { stream, faults, diagnostics } = inside("`a\\t\\u005c f(${x}\\nb ] ${y}`");
    expect(faults).toEqual(["unexpected-character \\u005c", "unclosed-delimiter (", "unexpected-closing-delimiter ]"]);
    expect(diagnostics[1]!.labels[0]!.span.column).toBe(18);
    expect(stream.tokens.map(String)).toEqual(["a", "f", "(${x}", "b", "${y}"]);
    expect(String(stream)).toBe("a\t\\ f(${x}\nb ] ${y}");
  });

  test("reports every misplaced substitution, but none that only follows from another fault", () => {
    expect(inside("`'${a}' /* ${b} */ ${c}`").faults).toEqual([
      "misplaced-substitution ${a}",
      "misplaced-substitution ${b}",
    ]);
    expect(inside("`'a ${b}`").faults).toEqual(["unterminated-string '"]);
  });

  test("works with `raw`, is silent for good text, and still throws for a limit", () => {
    expect(inside("`a \\n`", { raw: true }).faults).toEqual(["unexpected-character \\"]);
    expect(inside("`a \\n`").faults).toEqual([]);
    expect(() => inside("`((a))`", { maxDepth: 1 })).toThrow(/:1:3: .*maxDepth/);
  });
});

describe.each([
  ["${", "}"],
  ["{{", "}}"],
  ["\\(", ")"],
  ["{%", "%}"],
])("an interpolation that opens with %s", (open, close) => {
  const pieces = 'a { b = "x <y> z"\r\n  c = f("<g(1)>", "<d> and <e>") }\r\nh = ["<i[0]>"]\r\nlast'.split(">");
  const withMarks = (text: string): string => text.replace(/[<>]/g, (mark) => (mark === "<" ? open : close));

  test.each([false, true])("costs one message without its closer, with multiline %s", (multiline) => {
    const dialect = defineDialect({ strings: [{ open: '"', multiline, interpolation: [open, close] }] });
    for (let cut = 1; cut < pieces.length; cut++) {
      const before = `\ufeff${withMarks(pieces.slice(0, cut).join(">"))}`;
      const text = before + withMarks(pieces.slice(cut).join(">"));
      const { stream, diagnostics } = dialect.lexTolerant(text);
      expect(diagnostics.map(({ code, span }) => [code, span.start, span.text])).toEqual([
        ["unclosed-delimiter", before.lastIndexOf(open), open],
      ]);
      expect([stream.length, String(stream)]).toEqual([6, text]);
    }
  });
});

test.each([
  ["a shebang that looks like a regular expression", typescript, "#!/\r/a\nclass A { m(x)&< {\n`a${x! / 2}b`\n}\n}\n"],
  ["a stray byte-order mark at the end of a group that is left open", rust, '{ b, \ufeff\n“a"b" }'],
  ["a no-break space at the end of a group that is left open", rust, "(a\u00a0// c\na"],
])("recovery loses nothing of %s", (_, dialect, text) => checkLexers(dialect, text, "a.tsx"));
