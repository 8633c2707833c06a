import { type Dialect, lex, quote, TokenError, type TokenStream } from "tokentree";
import { d, decode, syntax } from "tokentree/decode";
import { defineDialect, type DialectSpec, graphql } from "tokentree/dialects";
import { pattern } from "tokentree/match";
import { operators, parse, type ParseStream, token } from "tokentree/parse";
import shell from "../../examples/dialects/shell";
import { errorOf } from "../support/errors";

const texts = (stream: TokenStream): string[] => stream.tokens.map(String);
const rewrite = (dialect: Dialect, text: string, from: string, to: string): string =>
  String(pattern(from, { dialect }).replace(text, to));

describe("symbols", () => {
  const lucene = defineDialect({ name: "lucene", symbols: ["[", "}", "≤", "\\"], words: { start: "_*" } });

  test("explain why a bracket is no group, and the reverse", () => {
    const helpOf = (run: () => unknown) => errorOf(run).diagnostics[0]!.help;
    const [list, help] = [lucene.lex("[1]"), "`[` is one of the dialect's `symbols`, so it opens no group"];
    expect(helpOf(() => parse(list, (input) => input.bracketed(token.int)))).toBe(help);
    expect(helpOf(() => decode(list, d.array(d.u8), { syntax: syntax.jsony }))).toBe(help);
    expect(helpOf(() => parse(list, token.name))).toBeUndefined();
    expect(() => parse(lucene.lex("(1)"), (input) => input.parse("("))).toThrow(/`symbols`/);
  });

  test("are distinct literals, and a bracket brings its partner", () => {
    const stream = lucene.lex("[a TO b} {c TO d] (≤)");
    expect(texts(stream)).toEqual(["[", "a", "TO", "b", "}", "{", "c", "TO", "d", "]", "(≤)"]);
    expect(stream.tokens[0]).toMatchObject({ type: "Literal", kind: "Str", form: "symbol", value: "[" });
    expect(lucene.lex("≤").equals(lucene.lex('"≤"'))).toBe(false);
    expect(lucene.lex("a ≤ b≤c").split("≤").map(String)).toEqual(["a", "b", "c"]);
  });

  test("yield to a longer opener", () => {
    const ml = defineDialect({ symbols: ["(", "⟦", "⟦⟦"], comments: [{ open: "(*", close: "*)" }] });
    expect(texts(ml.lex("( (* a *) ⟦⟦⟦"))).toEqual(["(", "⟦⟦", "⟦"]);
  });

  test("are parsed by their text", () => {
    const range = (input: ParseStream): string => {
      const open: TokenStream = input.optional("[") ?? input.parse("{");
      const [low, , high] = [input.parse(token.int), input.parse("TO"), input.parse(token.int)];
      return [open, low, high, input.optional("]") ?? input.parse("}")].join(" ");
    };
    const chain = operators(range, [{ infix: ["≤", "<"], build: (a, sign, b) => `${a} ${String(sign)} ${b}` }]);
    expect(parse("[1 TO 2}≤{3 TO 4]", chain, { dialect: lucene })).toBe("[ 1 2 } ≤ { 3 4 ]");
    expect(() => parse('"≤"', "≤", { dialect: lucene })).toThrow("expected `≤`");
    expect(() => parse("≤", token.str, { dialect: lucene })).toThrow(TokenError);
    expect(() => parse("a", "≥", { dialect: lucene })).toThrow(TypeError);
  });

  test("are matched and rewritten", () => {
    expect(rewrite(lucene, "p:[1 TO 5} q:[1 TO 2]", "[$a:tt TO $b:tt}", "{$b TO $a]")).toBe("p:{5 TO 1] q:[1 TO 2]");
    expect(rewrite(lucene, '≤ "≤"', "$s:str", "x")).toBe("≤ x");
  });

  test("are quoted, and never become a string or a group of another dialect", () => {
    expect(String(lucene.quote`x:[${"a"} TO ${1}}`)).toBe('x:["a" TO 1}');
    expect(String(defineDialect({ symbols: ["≤"] }).quote`${lucene.lex("a ≤ b")}`)).toBe("a ≤ b");
    expect(() => quote`${lucene.lex("a ≤ b")}`).toThrow("`≤` has no counterpart in Rust");
    expect(() => lucene.quote`${lex("[a]")}`).toThrow("no counterpart in lucene");
  });

  test("are kept apart from what they would fuse with", () => {
    const ml = defineDialect({ symbols: ["("], comments: [{ open: "(*", close: "*)" }] });
    expect(String(ml.quote`(${ml.lex("*")} a)`)).toBe("( * a)");
  });

  test("let a shell script be read and rewritten", () => {
    const script = 'case "$1" in\n  a) [ -f x ] && echo "$(f $(g x) y)z" ;; # it\'s\nesac\ncat <<E\nx )\nE\n';
    expect(rewrite(shell, script, "x", "(w)")).toBe(script.replace("-f x", "-f (w)").replace("g x", "g (w)"));
    expect(rewrite(shell, "f(a(),b()) x)", "f($($a:ident ()),*)", "g[$($a)-*]")).toBe("g[a-b] x)");
  });
});

describe("splits", () => {
  const spec = { operators: [">>", ">=", "&&"] };
  const dialect = defineDialect({ ...spec, splits: [">", "&"] });
  const type = (input: ParseStream): string => {
    const { name } = input.parse(token.name);
    if (!input.optional("<")) return name;
    const argument = type(input);
    input.parse(">");
    return `${argument} ${name}`;
  };

  test("are found by parsers", () => {
    expect(parse("A<B<c>>", type, { dialect })).toBe("c B A");
    expect(() => parse("A<B<c>>", type, { dialect: defineDialect(spec) })).toThrow("expected `>`");
  });

  test.each([
    ["Map<a, List<b>>", "List<$t:ident>", "Vec<Box<$t>>", "Map<a, Vec<Box<b>>>"],
    ["Z<A<B<c>>> A<B<d> >", "A<B<$t:ident>>", "$t", "Z<c> d"],
    ["Map<List<b>>", "Map<$t:any>", "$t", "List<b>"],
    ["&&b", "&$a:ident", "*$a", "&*b"],
    ["a >= b", "$a:ident > $b:any", "x", "a >= b"],
  ])("in %s, %s → %s", (text, from, to, result) => {
    expect(rewrite(dialect, text, from, to)).toBe(result);
  });

  test("may touch in print, unless that makes another operator", () => {
    expect(String(dialect.quote`A<${dialect.lex("B<c>")}>`)).toBe("A<B<c>>");
    expect(String(dialect.quote`${dialect.lex("B<c>")}=1`)).toBe("B<c> =1");
    expect(String(dialect.quote`${dialect.lex("a>")}>>=`)).toBe("a>>> =");
  });
});

test("a nested string counts its inner marks", () => {
  const dot = defineDialect({
    strings: [
      { open: "<", nested: true, escapes: "none", multiline: true },
      { open: "q{", nested: true },
    ],
  });
  expect(dot.lex("<a <b>c</b>> q{a{b}\\{}").tokens).toMatchObject([{ value: "a <b>c</b>" }, { value: "a{b}{" }]);
  expect(String(dot.quote`${"a<b>"} ${"a>{"}`)).toBe("<a<b>> q{a>\\{}");
  expect(() => dot.lex("<a<b>")).toThrow("1:1: unterminated string");
});

test("a rule without `first` is tried wherever a token starts", () => {
  const dialect = defineDialect({ rules: [{ form: "version", pattern: /[vé]?\d+\.\d+\.\d+/ }] });
  for (const each of [dialect, defineDialect(dialect.spec)]) {
    expect(texts(each.lex("1.2.3 v1.0.0 é0.0.1 av1 (2)"))).toEqual(["1.2.3", "v1.0.0", "é0.0.1", "av1", "(2)"]);
  }
  const words = defineDialect({ rules: [{ form: "word", pattern: /[^\s"]+/, kind: "Ident" }] });
  expect(String(words.quote`a/b ${"c"}`)).toBe('a/b "c"');
});

test.each<[DialectSpec, string]>([
  [{ symbols: ["<="] }, "`symbols[0]` is made of Puncts"],
  [{ symbols: ["λ"] }, "belongs to words"],
  [{ symbols: ["≤ ≥"] }, "cannot be part of a symbol"],
  [{ symbols: ['"'] }, "as `strings[0]` does"],
  [{ splits: [">>"] }, "`splits[0]` must be one Punct"],
  [{ strings: [{ open: '"', nested: true }] }, "needs a closer that differs"],
  [{ strings: [{ open: "<", nested: true, interpolation: ["${", "}"] }] }, "goes with no `interpolation`"],
])("refuses %j", (spec, message) => {
  expect(() => defineDialect(spec)).toThrow(message);
});

test("a pattern repeats in a dialect that has no `*`, `+` or `?`", () => {
  const swapped = rewrite(graphql, "{ f(a: 1e+5, b: 2) }", "f($($a:ident: $b:tt)*)", "g($($a: [$b]),*)");
  expect(swapped).toBe("{ g(a: [1e+5], b: [2]) }");
  expect(rewrite(graphql, "{ a b }", "{ $($a:ident)+ $(@x)? }", "{ $($a) x+ }")).toBe("{ a x b }");
  expect(() => rewrite(graphql, "a", "f(a)*", "b")).toThrow("1:5: unexpected character `*`");
});
