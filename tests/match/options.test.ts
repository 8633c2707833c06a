import { lex, quote, TokenError } from "tokentree";
import { defineDialect, sql } from "tokentree/dialects";
import { pattern } from "tokentree/match";
import { parse, type Parser, token } from "tokentree/parse";
import { typescript } from "tokentree/typescript";
import { typeErrors } from "../support/compilers";
import { found, textsOf } from "./support";

const texts = (matches: readonly { span: { text: string } }[]) => matches.map(({ span }) => span.text);

describe("`where`", () => {
  const call = pattern("$name:ident($($each:expr),*)", { dialect: typescript });
  const source = "useA(1, 2); useB(1, b); user(); useC()";

  test.each([/^use[A-Z]/, /^use[A-Z]/g, /use[A-Z]/y, Object.freeze(/^use[A-Z]/g)])("%s tests the text", (name) => {
    expect(texts(call.findAll(source, { where: { name } }))).toEqual(["useA(1, 2)", "useB(1, b)", "useC()"]);
    expect(name.lastIndex).toBe(0);
  });

  test("each turn of a repetition must pass, and no turn is the empty text", () => {
    expect(texts(call.findAll(source, { where: { each: /^\d$/ } }))).toEqual(["useA(1, 2)"]);
    expect(texts(call.findAll(source, { where: { each: /^$/, name: /^use[A-Z]/ } }))).toEqual(["useC()"]);
    expect(found("let $_:ident $(: $t:ty)?", "let a: u8; let b;", undefined, { where: { t: /u/ } })).toEqual([
      "let a: u8",
    ]);
  });

  test("a function gets the capture, in `replace` too", () => {
    const where = { each: (all: readonly unknown[]) => all.length === 0, name: undefined };
    expect(String(call.replace(source, "$name", { where }))).toBe("useA(1, 2); useB(1, b); user; useC");
  });

  test("`__proto__` is a name like any other", () => {
    for (const where of [{ __proto__: /a/ }, { ["__proto__"]: /a/ }])
      expect(found("f($__proto__:ident)", "f(a); f(b);", undefined, { where })).toEqual(["f(a)"]);
  });

  test.each([
    [{ nam: /a/ }, "`where` tests `$nam`, which the pattern does not bind; did you mean `$name`?"],
    [{ toString: /a/ }, "`where` tests `$toString`"],
    [{ __proto__: /a/ }, "`where` tests `$__proto__`"],
    [{ name: "a" }, "`where` needs a RegExp or a function for `$name`"],
    [/a/, "`where` takes an object"],
    [null, "`where` takes an object"],
  ])("a wrong one is refused even where nothing matches, number %#", (where, message) => {
    expect(() => call.findAll("", { where: where as never })).toThrow(message);
  });
});

describe("`fragments`", () => {
  const comparison: Parser<unknown> = (input) => [input.parse(token.name), input.parse("="), input.parse(token.int)];
  const cond: Parser<unknown> = (input) => input.separated(comparison, "and");
  const filter = pattern("where $c:cond;", { dialect: sql, fragments: { cond } });

  test("a parser's tokens are captured, wherever a pattern is used", () => {
    const source = "select 1 where a = 1 and b = 2; select (2 where c = 3;) where d;";
    expect(textsOf(filter.match("WHERE a = 1 AND b = 2;"))).toEqual({ c: "a = 1 AND b = 2" });
    expect(filter.findAll(source).map(({ captures }) => String(captures.c))).toEqual(["a = 1 and b = 2", "c = 3"]);
    expect(String(filter.replace("x where a = 1; y", "where not ($c);"))).toBe("x where not (a = 1); y");
    expect(textsOf(parse("where a = 1;", filter, { dialect: sql }))).toEqual({ c: "a = 1" });
  });

  test.each([
    ["where a = b;", "expected integer literal", "b"],
    ["where 1;", "expected cond", "1"],
  ])("as a parser, it says what %j lacks", (input, message, text) => {
    expect(() => parse(input, filter, { dialect: sql })).toThrow(
      expect.objectContaining({
        diagnostics: [expect.objectContaining({ message, span: expect.objectContaining({ text }) })],
      }),
    );
  });

  test("it may repeat, be used again, be a pattern, and have the name of a standard one", () => {
    const fragments = { expr: pattern("$_:ident = $_:literal") };
    const list = pattern("$first : expr, $($rest:expr),* ; $first", { dialect: sql, fragments });
    expect(textsOf(list.match("a = 1, b = 2, c = 3; a = 1"))).toEqual({ first: "a = 1", rest: ["b = 2", "c = 3"] });
    expect(texts(pattern("1", { fragments }).findAll("a = 1; b + 1", { inside: "$_:expr" }))).toEqual(["1"]);
  });

  test("a parser that recovers has not matched, one that takes nothing ends, and other errors pass through", () => {
    const using = (own: Parser<unknown>) => pattern("$($a:own)*", { fragments: { own } }).match("a");
    expect(using((input) => input.recover(token.int))).toBeUndefined();
    expect(using(() => 0)).toBeUndefined();
    expect(() => using(() => JSON.parse("{"))).toThrow("JSON");
  });

  test("wrong names and values are refused", () => {
    expect(() => pattern("$c:cnd", { fragments: { cond } })).toThrow(TokenError);
    expect(() => pattern("$c:toString", { fragments: { cond } })).toThrow("unknown fragment");
    expect(() => pattern("$c:cond $c:cond", { fragments: { cond } })).toThrow("bound twice");
    expect(() => pattern("a", { fragments: { "a-b": cond } })).toThrow("must be a word");
    expect(() => pattern("a", { fragments: { cond: 1 as never } })).toThrow("must be a parser");
  });

  test("a long fragment is not read again from each of its tokens", () => {
    let calls = 0;
    const counted: Parser<unknown> = (input) => input.separated((each) => [calls++, comparison(each)], "and");
    const source = `${"a = 1 and ".repeat(10_000)}a = 1 x; b = 2;`;
    const search = pattern("$c:counted;", { dialect: sql, fragments: { counted } });
    expect(texts(search.findAll(source))).toEqual(["b = 2;"]);
    expect(calls).toBeLessThan(1_000_000);
  });
});

describe("`lines`", () => {
  const dialect = defineDialect({ comments: ["#"] });
  const words: Parser<unknown> = (input) => {
    do input.parse(token.name);
    while (input.peek(token.name));
  };
  const byLines = (text: string) => pattern(text, { dialect, lines: true, fragments: { words } });

  test.each([
    ["set $a:ident", "set\na\nset b", ["set b"]],
    ["set $($a:ident)*", "set a b # c\r\nset\rset d", ["set a b", "set", "set d"]],
    ["set $a:tt end", "set (a\nb) end", ["set (a\nb) end"]],
    ["f($a:ident $b:ident)", "f(a\nb) f\n(a b)", ["f(a\nb)"]],
    ["a b", "(a\nb) (a b)", ["a b"]],
    ["a\nb c", "a\nb c\na\nb\nc\na b c", ["a\nb c", "a b c"]],
    ["$a:any ;", "x\ny ;\n;", ["y ;", ";"]],
    ["say $a:any", "say a b\nsay\nc", ["say a b", "say"]],
    ["if $a:any\n$b:ident", "if x y\nz", ["if x y\nz"]],
    ["$($k:ident = $v:tt\n)+", "a = 1\nb = 2\nc =\n3", ["a = 1\nb = 2"]],
    ["> $w:words", "> a b\nc\n>\nd", ["> a b"]],
  ])("%j finds in %j", (text, input, matches) => {
    expect(texts(byLines(text).findAll(input))).toEqual(matches);
  });

  test("it holds for `match`, `replace`, a parser, expressions and built streams", () => {
    const say = byLines("say $a:any");
    expect([textsOf(say.match("\nsay a\n")), say.match("say a\nb")]).toEqual([{ a: "a" }, undefined]);
    expect(String(say.replace("say a b\nc", "log($a)"))).toBe("log(a b)\nc");
    expect(parse("say a\nsay b c", (input) => [say(input), say(input)].map(textsOf), { dialect })).toEqual([
      { a: "a" },
      { a: "b c" },
    ]);
    const sum = pattern("$a:expr + $b:expr", { lines: true });
    expect(texts(sum.findAll("a + f(\n1)\n+ c"))).toEqual(["a + f(\n1)"]);
    expect(pattern("a b", { lines: true }).findAll(quote`${lex("a\nb")} a b`)).toHaveLength(1);
  });
});

test("the compiler knows the captures of `where` and `fragments`", () => {
  const program = `
    import type { Ident, TokenStream } from "tokentree";
    import { type Pattern, pattern, type PatternOptions, type SearchOptions } from "tokentree/match";
    import { token } from "tokentree/parse";
    const own = pattern("$a:ident $($b:cond),* $c:tt", { fragments: { cond: token.int, tt: token.name } });
    const { a, b, c } = own.match("")!;
    const typed: [Ident, TokenStream[], TokenStream] = [a, b, c];
    own.findAll("", { where: { a: ({ name }) => name === "", b: (all) => all.length > 0, c: /c/ }, inside: own });
    // @ts-expect-error There is no such capture.
    own.findAll("", { where: { d: /d/ } });
    pattern(String(a)).findAll("", { where: { any: (capture) => capture !== undefined } });
    const search = <C>(each: Pattern<C>, options: SearchOptions) => each.findAll("", options);
    const plain: Pattern[] = [own];
    const withOptions = (options: PatternOptions): [Ident, TokenStream] => {
      const captures = pattern("$a:ident $b:cond", options).match("")!;
      return [captures.a, captures.b];
    };`;
  expect(typeErrors({ "options.ts": program })).toEqual([]);
});
