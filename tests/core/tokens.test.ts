import { inspect } from "node:util";
import {
  Delimiter,
  Group,
  Ident,
  ident,
  lex,
  Literal,
  LitKind,
  Punct,
  PunctKind,
  quote,
  Spacing,
  Span,
  TokenError,
  TokenStream,
} from "tokentree";
import { lex as lexTypeScript } from "tokentree/typescript";

const first = (text: string) => lex(text).tokens[0]!;

test("every read gives the same objects", () => {
  const stream = lex("f(x)");
  expect(stream.tokens).toBe(stream.tokens);
  expect(Array.isArray(stream.tokens)).toBe(true);
  expect((stream.tokens[1] as Group).stream.tokens[0]).toBe([...stream.walk()][2]);
});

test("`type` and `kind` narrow without a cast", () => {
  const token = first("7u8");
  if (token.type !== "Literal" || token.kind !== LitKind.Int) throw new Error("not an integer");
  const value: bigint = token.value;
  // @ts-expect-error -- an integer's value is no string
  const wrong: string = token.value;
  expect([value, wrong, token.digits, token instanceof Literal]).toEqual([7n, 7n, "7", true]);
});

test.each([
  [new Ident("r#fn"), "r#fn"],
  [new Ident("match"), "match"],
  [ident("match"), "r#match"],
  [ident("self"), "self"],
  [ident("e\u0301"), "é"],
  [new Punct(PunctKind.Comma, Spacing.Joint), ","],
  [new Group(Delimiter.Bracket, lex("1, 2")), "[1, 2]"],
  [new Group(Delimiter.Brace, quote`x`), "{ x }"],
  [Literal.str('\b\u202e"\\\n é'), String.raw`"\u{8}\u{202e}\"\\\n é"`],
  [Literal.char("'"), String.raw`'\''`],
  [Literal.byte(200), String.raw`b'\xc8'`],
  [Literal.byteStr(Uint8Array.of(34, 0, 97)), String.raw`b"\"\0a"`],
  [Literal.cStr("é"), 'c"é"'],
  [Literal.int(2n ** 128n - 1n, "u128"), "340282366920938463463374607431768211455u128"],
  [Literal.int(128, "i8"), "128i8"],
  [Literal.float(6), "6.0"],
  [Literal.float(1e21), "1e21"],
  [Literal.float(1.5e-7, "f32"), "1.5e-7f32"],
])("a built token prints as text that lexes back: %s", (token, text) => {
  expect(String(token)).toBe(text);
  expect(first(text).equals(token)).toBe(true);
  expect(token.span).toBe(Span.none);
});

test.each([
  () => new Ident(""),
  () => new Ident("a b"),
  () => new Ident("r#self"),
  () => ident("1st"),
  () => new Punct("+=" as never),
  () => new Group("constructor" as never, lex("")),
  () => Literal.str("\ud800"),
  () => Literal.char("ab"),
  () => Literal.byte(256),
  () => Literal.cStr(Uint8Array.of(0)),
  () => Literal.int(300, "u8"),
  () => Literal.int(-1),
  () => Literal.int(2 ** 53),
  () => Literal.int(1, "f32"),
  () => Literal.int(1, "e5"),
  () => Literal.int(0, "x1"),
  () => Literal.float(NaN),
  () => Literal.float(-0),
  () => Literal.float(1e39, "f32"),
])("%s is a RangeError", (build) => {
  expect(build).toThrow(RangeError);
});

test.each([
  () => new TokenStream("a" as never),
  () => new TokenStream([1] as never),
  () => new Group("Brace", first("a") as never),
  () => Literal.str(1 as never),
  () => first("a").withSpan(1 as never),
])("%s is a TypeError", (build) => expect(build).toThrow(TypeError));

test("a bad name with a span is a fault in the input", () => {
  expect(() => ident("two words", first('"two words"').span)).toThrow(TokenError);
});

test("withSpan changes only the span", () => {
  const { span } = first("elsewhere");
  for (const token of lex("a + 1 (b)")) {
    expect(token.withSpan(span).span).toBe(span);
    expect(token.withSpan(span)).toEqual(token);
  }
  expect((first("(b)") as Group).withSpan(span).spanClose).toBe(span);
});

test("toEqual tells different tokens apart", () => {
  const texts = [
    "a",
    "b",
    "r#a",
    "+",
    "-",
    "1",
    "2",
    "1u8",
    '"a"',
    '"b"',
    "'a'",
    "(a)",
    "(b)",
    "[a]",
    "((a))",
    "((b))",
    "010",
  ];
  const tokens = [...texts.map(first), lexTypeScript("010").tokens[0], first("+=")];
  tokens.forEach((a, i) => tokens.forEach((b, j) => i !== j && expect(a).not.toEqual(b)));
  expect(lex("a b")).not.toEqual(lex("a c"));
  expect(lex("a  (b)")).toEqual(lex("a (b)"));
});

test.each([
  ['f ( 1_0 , r"a" ) // c', 'f(0xa,"\\x61")', true],
  ["Vec<Vec<u8>>", "Vec<Vec<u8> >", true],
  ["x?;", "x? ;", true],
  ["/// d", '#[doc = " d"]', true],
  ["a += 1", "a + = 1", false],
  ["a >>= 1", "a > >= 1", false],
  ["..=", ". .=", false],
  ["1", "1u8", false],
  ["1", "1.0", false],
  ["r#a", "a", false],
  ["(a)", "[a]", false],
])("%j equals %j: %s", (a, b, expected) => {
  expect([lex(a).equals(lex(b)), lex(b).equals(lex(a))]).toEqual([expected, expected]);
});

test("toJSON is plain data", () => {
  const span = (start: number, end: number) => ({ start, end, line: 1, column: start + 1 });
  expect(JSON.parse(JSON.stringify(lex('r#a(9u8,b"A")').concat(Literal.float(0.5))))).toEqual([
    { type: "Ident", name: "a", raw: true, span: span(0, 3) },
    {
      type: "Group",
      delimiter: "Parenthesis",
      span: span(3, 13),
      stream: [
        { type: "Literal", kind: "Int", value: "9", suffix: "u8", text: "9u8", span: span(4, 7) },
        { type: "Punct", kind: ",", spacing: "Alone", span: span(7, 8) },
        { type: "Literal", kind: "ByteStr", value: [65], suffix: "", text: 'b"A"', span: span(8, 12) },
      ],
    },
    { type: "Literal", kind: "Float", value: 0.5, suffix: "", text: "0.5", span: null },
  ]);
});

test("console.log shows a tree, and no control character", () => {
  expect(inspect(lex('f((::"\x1b"))'))).toBe(
    'TokenStream\n  Ident f\n  Group Parenthesis\n    Group Parenthesis\n      Punct : Joint\n      Punct :\n      Literal Str "\\u{1b}"',
  );
});
