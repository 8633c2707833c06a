import { lex, quote, Span } from "tokentree";
import { keyword, parse, type ParseStream, punct, token } from "tokentree/parse";
import { fault } from "./support";

const peeks = (text: string, expected: Parameters<ParseStream["peek"]>[0]) =>
  parse(text, (input) => [input.peek(expected), input.rest()])[0];

describe("keyword", () => {
  const kw = { bool: keyword("bool"), str: keyword("str") };
  const argument = (input: ParseStream) => {
    const next = input.lookahead();
    if (next.peek(kw.bool)) return { key: input.parse(kw.bool), eq: input.parse("="), value: input.parse(token.bool) };
    if (next.peek(kw.str)) return { key: input.parse(kw.str), eq: input.parse("="), value: input.parse(token.str) };
    throw next.error();
  };

  test("is peeked and parsed, and gives its span", () => {
    const { key, eq, value } = parse(` str = "v"`, argument);
    expect([key.name, key.span.column, eq.span.column, String(value)]).toEqual(["str", 2, 6, `"v"`]);
    expect(String(parse("bool = true", argument).value)).toBe("true");
    expect(fault("int = 1", argument)).toEqual(["expected `bool` or `str`", "int"]);
    expect(fault("bool = 1", argument)).toEqual(["expected boolean literal", "1"]);
  });

  test("is built, and prints in quote", () => {
    const { span } = lex("here");
    expect([kw.str.at(span).name, kw.str.at(span).span, kw.str.at().span]).toEqual(["str", span, Span.none]);
    expect(String(quote`${kw.bool} = true`)).toBe("bool = true");
  });

  test("reserves nothing, and matches only the word itself", () => {
    expect(parse("str", token.ident).name).toBe("str");
    expect(["r#str", "strs", `"str"`, ""].map((text) => peeks(text, kw.str))).toEqual([false, false, false, false]);
    expect(peeks("caf\u00e9", keyword("cafe\u0301"))).toBe(true);
    expect([peeks("_", "_"), peeks("constructor", "constructor"), peeks("a", "__proto__")]).toEqual([
      true,
      true,
      false,
    ]);
  });

  test.each(["", "a b", "1a", "r#a", "="])("refuses %j", (word) => {
    expect(() => keyword(word)).toThrow(TypeError);
  });
});

describe("punct", () => {
  test.each([
    ["<=>", "<=> 1", true],
    ["<=>", "<= > 1", false],
    ["<=>", "<=>-1", true],
    ["=", "=>", false],
    ["=", "==", false],
    ["=", "=-1", true],
    [":", "::a", false],
    [":", ":&a", true],
    ["..", "..=", false],
    ["<", "<<", false],
    ["&", "&'a", true],
    [">", ">>", true],
    [">", ">=", true],
    [">>", ">>=", false],
    ["|>", "|>", true],
  ])("`%s` at `%s`: %s", (operator, text, matches) => {
    expect([peeks(text, punct(operator)), peeks(text, operator)]).toEqual([matches, matches]);
  });

  test("parses to a stream, is built, and prints in quote", () => {
    const spaceship = punct("<=>");
    const parsed = parse("a <=> b", (input) => [input.next(), input.parse(spaceship), input.next()] as const)[1];
    expect([String(parsed), parsed.span.text]).toEqual(["<=>", "<=>"]);
    expect(spaceship.at(parsed.span).span.text).toBe("<=>");
    expect(String(quote`a ${spaceship} b`)).toBe("a <=> b");
    expect(fault("=> b", punct("="))).toEqual(["expected `=`", "=>"]);
  });

  test.each(["", "a", "< >", "("])("refuses %j", (text) => {
    expect(() => punct(text)).toThrow(TypeError);
  });
});

describe("token", () => {
  const SAMPLES = [
    ["ident", "fn", "identifier"],
    ["lifetime", "'a", "lifetime"],
    ["str", `r"s"`, "string literal"],
    ["char", "'c'", "character literal"],
    ["byte", "b'b'", "byte literal"],
    ["byteStr", `b"b"`, "byte string literal"],
    ["cStr", `c"c"`, "C string literal"],
    ["int", "1u8", "integer literal"],
    ["float", "1.5", "floating-point literal"],
    ["parentheses", "(a)", "parentheses"],
    ["brackets", "[a]", "square brackets"],
    ["braces", "{a}", "curly braces"],
    ["attribute", "#[a]", "attribute"],
  ] as const;

  test.each(SAMPLES)("%s takes its own kind and no other", (name, own, description) => {
    expect(String(parse(own, token[name]))).toBe(own);
    expect(SAMPLES.map(([, text]) => text).filter((text) => peeks(text, token[name]))).toEqual([own]);
    expect(fault("@", token[name])).toEqual([`expected ${description}`, "@"]);
  });

  test("literal and bool", () => {
    expect(["1", `"a"`, "true", "-1"].map((text) => peeks(text, token.literal))).toEqual([true, true, false, false]);
    expect(["true", "false", "r#true"].map((text) => peeks(text, token.bool))).toEqual([true, true, false]);
  });

  test("lifetime", () => {
    const lifetime = parse("'static", token.lifetime);
    expect([lifetime.name, lifetime.span.text, String(quote`&${lifetime} str`)]).toEqual([
      "static",
      "'static",
      "&'static str",
    ]);
  });

  test("path", () => {
    const path = parse("serde :: r#type::fn", token.path);
    expect(path.segments.map(({ name }) => name)).toEqual(["serde", "type", "fn"]);
    expect([path.is("serde::type::fn"), path.is("serde"), path.is("fn")]).toEqual([true, false, false]);
    expect([String(path), path.span.text]).toEqual(["serde::r#type::fn", "serde :: r#type::fn"]);
    const absolute = parse("::a::b", token.path);
    expect([absolute.is("::a::b"), absolute.is("a::b"), String(quote`${absolute}()`)]).toEqual([
      true,
      false,
      "::a::b()",
    ]);
    expect(fault("a::1", token.path)).toEqual(["expected identifier", "1"]);
    expect(fault("a: :b", token.path)).toEqual(["unexpected token", ":"]);
  });
});
