import { lex, Punct, PunctKind, quote, Span, TokenStream } from "tokentree";
import { d, decode } from "tokentree/decode";
import { keyword, parse, type ParseStream, punct, token } from "tokentree/parse";
import { typescript } from "tokentree/typescript";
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

  test("is spelled in the dialect of the template that it goes into", () => {
    const dollar = keyword("$x");
    expect(String(typescript.quote`${dollar} + ${[dollar]} + ${dollar}Id`)).toBe("$x + $x + $xId");
    expect(dollar.at(undefined, typescript).equals(typescript.lex("$x").tokens[0]!)).toBe(true);
    expect(() => quote`${dollar}`).toThrow("not a valid Rust identifier");
  });

  test("is refused in a dialect that reads it as several tokens", () => {
    expect(() => peeks("a-b", "a-b")).toThrow(
      new TypeError('"a-b" is neither one word nor a run of punctuation in Rust'),
    );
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

  test("with `split`, also takes the start of a longer operator", () => {
    const [less, and] = [punct("<", { split: true }), punct("&", { split: true })];
    const pieces = parse("<<=&&", (input) => [less, "<=", and, and].map((piece) => input.parse(piece)));
    expect(pieces.map(({ span }) => span.text)).toEqual(["<", "<=", "&", "&"]);
    expect([peeks("< <", punct("<<", { split: true })), peeks(">=", punct(">", { split: false }))]).toEqual([
      false,
      false,
    ]);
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

describe("token.name", () => {
  test("takes a word that the dialect does not reserve", () => {
    expect(["a", "r#fn", "class"].map((text) => parse(text, token.name).name)).toEqual(["a", "fn", "class"]);
    expect(parse("fn", token.name, { dialect: typescript }).name).toBe("fn");
    expect(fault("fn", token.name)).toEqual(["expected a name, found the keyword `fn`", "fn"]);
    expect([fault("1", token.name), peeks("fn", token.name)]).toEqual([["expected name", "1"], false]);
  });
});

describe("token.number", () => {
  test.each([
    ["7", 7],
    ["-0x10", -16],
    ["+ 1.5e3", 1500],
    ["-2u8", -2],
    ["-0", 0],
    ["-0.0", -0],
    ["-9007199254740991", Number.MIN_SAFE_INTEGER],
  ])("%s is %d", (text, expected) => {
    const { value, span } = parse(text, token.number);
    expect([value, span.text]).toEqual([expected, text]);
  });

  test.each([
    ["- a", "expected number", "-"],
    ["--1", "expected number", "-"],
    ["-10px", "expected a number without the suffix `px`", "-10px"],
    ["9007199254740993", "this integer is too large to be held exactly", "9007199254740993"],
    ["1e999", "this number is too large", "1e999"],
  ])("%s is a fault", (text, message, underlined) => {
    expect(fault(text, token.number)).toEqual([message, underlined]);
  });
});

test("token.where takes one token that passes its test, and narrows its type", () => {
  const word = token.where("a word", (tree) => tree.type === "Ident");
  const long = token.where("a long token", (tree) => String(tree).length > 2);
  expect(parse("a (b)", (input) => [input.parse(word).name, input.parse(long).type])).toEqual(["a", "Group"]);
  expect([fault("ab", long), peeks("", long)]).toEqual([["expected a long token", "ab"], false]);
  expect(() => token.where("a", undefined as never)).toThrow(TypeError);
});

test("`parse` and `decode` lex text in the dialect that they are given", () => {
  expect(parse("'ab'", token.str, { dialect: typescript }).value).toBe("ab");
  expect(decode("'ab'", d.string, { dialect: typescript })).toBe("ab");
  expect(String(parse("a", token.ident, { name: "f.rs" }).span)).toBe("f.rs:1:1");
  expect(() => parse("a", token.ident, { dialect: "typescript" as never })).toThrow(/expected a Dialect/);
});

test("each Punct is found by its own character, and by no other", () => {
  const kinds = Object.values(PunctKind);
  for (const kind of kinds) {
    const stream = new TokenStream([new Punct(kind)]);
    const found = parse(stream, (input) => [kinds.filter((each) => input.peek(each)), input.rest()][0]);
    expect(found).toEqual([kind]);
  }
});
