import { Group, lex, quote, TokenError, TokenStream } from "tokentree";
import { keyword, parse, type Parser, type ParseStream, type Peekable, punct, token } from "tokentree/parse";
import { errorOf } from "../support/errors";
import { fault, invisible } from "./support";

describe("all input must be used", () => {
  test("at the top", () => {
    expect(fault("a b c", token.ident)).toEqual(["unexpected token", "b"]);
    expect(fault("a => c", token.ident)).toEqual(["unexpected token", "=>"]);
  });

  test.each([
    ["parenthesized", "(a b)", "parentheses", ")"],
    ["bracketed", "[a b]", "square brackets", "]"],
    ["braced", "{a b}", "curly braces", "}"],
  ] as const)("and in %s", (method, text, description, close) => {
    expect(parse(text, (input) => input[method]((inner) => String(inner.rest())))).toBe("a b");
    expect(fault(text, (input) => input[method](token.ident))).toEqual(["unexpected token", "b"]);
    expect(fault("x", (input) => input[method](token.ident))).toEqual([`expected ${description}`, "x"]);
    const three: Parser<unknown> = (inner) => [inner.next(), inner.next(), inner.parse(";")];
    expect(fault(text, (input) => input[method](three))).toEqual([`unexpected \`${close}\`, expected \`;\``, close]);
  });
});

test("the end of the text is where a missing token is reported", () => {
  const error = errorOf(() =>
    parse(lex("a =\n", { name: "f" }), (input) => [input.next(), input.next(), input.next()]),
  );
  expect(error.message).toBe("f:2:1: unexpected end of input, expected a token");
  expect(error.diagnostics[0]!.code).toBe("unexpected-end");
});

test("peek looks ahead by tokens, and moves nothing", () => {
  parse("a (b c) => 1", (input) => {
    expect([input.peek("a"), input.peek(token.parentheses, 1), input.peek("=>", 2)]).toEqual([true, true, true]);
    expect([input.peek(token.int, 4), input.peek(token.int, 5), input.peek("b", 1)]).toEqual([true, false, false]);
    expect(input.span.text).toBe("a");
    expect(input.rest().length).toBe(5);
    expect(input.isEmpty).toBe(true);
  });
});

test("optional takes only what is there", () => {
  const signed = (input: ParseStream) => [input.optional("-") !== undefined, input.parse(token.int).value];
  expect([parse("-1", signed), parse("1", signed)]).toEqual([
    [true, 1n],
    [false, 1n],
  ]);
});

test.each([
  ["a + b; c", [";"], "a + b"],
  ["a == b <= c = d", ["="], "a == b <= c"],
  ["f -> g => h > i", [">"], "f -> g => h"],
  ["(a, b) c, d", [","], "(a, b) c"],
  ["&'end end", ["end"], "&'end"],
  ["a <= b <=> c", ["<=>"], "a <= b"],
  ["x y { z }", [";", token.braces], "x y"],
  ["x y", [";"], "x y"],
  ["; y", [";"], ""],
])("until in `%s`", (text, stops, taken) => {
  expect(String(parse(text, (input) => [input.until(...stops), input.rest()])[0])).toBe(taken);
});

describe("lookahead", () => {
  const choice =
    (...options: Peekable[]): Parser<never> =>
    (input) => {
      const next = input.lookahead();
      for (const option of options) next.peek(option);
      throw next.error();
    };

  test("lists what was tried, once each", () => {
    expect(fault("1", choice())).toEqual(["unexpected token", "1"]);
    expect(fault("1", choice("a", keyword("a")))).toEqual(["expected `a`", "1"]);
    expect(fault("1", choice("a", punct("=>")))).toEqual(["expected `a` or `=>`", "1"]);
    expect(fault("1", choice("a", "b", token.str))).toEqual(["expected one of: `a`, `b`, string literal", "1"]);
  });

  test("says when the input has ended", () => {
    expect(fault("", choice())[0]).toBe("unexpected end of input");
    expect(fault("", choice("a", "b"))[0]).toBe("unexpected end of input, expected `a` or `b`");
  });
});

describe("backtracking", () => {
  const assignment = (input: ParseStream) => [input.parse(token.ident), input.parse("="), input.parse(token.int)];

  test("a fork moves on its own until it is joined", () => {
    parse("a b", (input) => {
      const fork = input.fork();
      const first = fork.next();
      expect(input.fork().next()).toBe(first);
      input.advanceTo(fork);
      expect(String(input.next())).toBe("b");
    });
  });

  test("attempt keeps a success and rewinds a failure", () => {
    expect(parse("a = 1", (input) => input.attempt(assignment))).toHaveLength(3);
    expect(String(parse("a = b", (input) => input.attempt(assignment) ?? input.rest()))).toBe("a = b");
    expect(String(parse("(a b)", (i) => i.attempt((j) => j.parenthesized(token.ident)) ?? i.rest()))).toBe("(a b)");
    expect(String(parse("a", (input) => input.attempt("b") ?? input.attempt("a")))).toBe("a");
  });

  test("attempt lets a bug through", () => {
    const broken = () => JSON.parse("{");
    expect(() => parse("", (input) => input.attempt(broken))).toThrow(/JSON/);
  });

  test("errors inside attempt have no stack but can be read, and later errors have one", () => {
    let inside!: TokenError;
    parse("a", (input) => {
      input.attempt(() => {
        throw (inside = input.error("no"));
      });
      expect(input.error("later").stack).toContain("cursor.test.ts");
      input.next();
    });
    expect(inside.stack ?? "").not.toContain("cursor.test.ts");
    expect(inside.message).toMatch(/1:1: no$/);
  });
});

describe("lists", () => {
  const terminated = (input: ParseStream) => input.terminated(token.ident, ",").map(String);
  const separated = (input: ParseStream) => input.separated(token.ident, "and").map(String);

  test("terminated", () => {
    expect(["", "a", "a, b", "a, b,"].map((text) => parse(text, terminated))).toEqual([
      [],
      ["a"],
      ["a", "b"],
      ["a", "b"],
    ]);
    expect(fault("a b", terminated)).toEqual(["expected `,`", "b"]);
    expect(fault("a,, b", terminated)).toEqual(["expected identifier", ","]);
  });

  test("separated", () => {
    expect(parse("a and b;", (input) => [separated(input), input.parse(";")])[0]).toEqual(["a", "b"]);
    expect(fault("", separated)[0]).toBe("unexpected end of input, expected identifier");
    expect(fault("a and", separated)[0]).toBe("unexpected end of input, expected identifier");
  });

  test.each(["terminated", "separated"] as const)("%s refuses a parser that consumes nothing", (method) => {
    expect(fault(", ,", (input) => input[method](() => 1, ","))).toEqual(["expected a list element", ","]);
  });
});

describe("None groups", () => {
  test("are seen through, empty ones too", () => {
    const stream = quote`${invisible("")} ${invisible(quote`a ${invisible("= 1")}`)} (${invisible("b")}) ${invisible("")}`;
    const parts = parse(stream, (i) => [i.parse("a"), i.parse("="), i.parse(token.int), i.parenthesized(token.ident)]);
    expect(parts.map(String)).toEqual(["a", "=", "1", "b"]);
  });

  test("stay whole in the streams that come back", () => {
    const sum = invisible("1 + 1");
    const [value] = parse(quote`${sum} * 3, x`, (input) => input.terminated(token.expr, ","));
    expect(value!.equals(quote`${sum} * 3`)).toBe(true);
    expect(parse(quote`${sum} * 3`, (input) => input.next() && input.rest()).equals(lex("+ 1 * 3"))).toBe(true);
  });

  test("may nest to any depth", () => {
    let stream = lex("x");
    for (let depth = 0; depth < 50_000; depth++) stream = new TokenStream([invisible(stream)]);
    expect(parse(stream, token.ident).name).toBe("x");
  });
});

describe("recursion", () => {
  const codeOf = (input: string | TokenStream, parser: Parser<unknown>) =>
    errorOf(() => parse(input, parser)).diagnostics[0]!.code;
  const negation: Parser<number> = (input) => (input.optional("-") ? input.parse(negation) + 1 : 0);
  const list: Parser<unknown> = (input) => input.bracketed((items) => items.terminated((i) => i.parse(list), ","));

  test("without end is an error, and leaves the next parse unharmed", () => {
    const forever: Parser<never> = (input) => input.parse(forever);
    expect(codeOf("a", forever)).toBe("recursion-limit");
    expect(parse("-".repeat(1000), negation)).toBe(1000);
  });

  test("on 100,000 minus signs is an error among them", () => {
    const error = errorOf(() => parse("-".repeat(100_000), negation));
    expect([error.diagnostics[0]!.code, error.span.text, error.cause]).toEqual(["recursion-limit", "-", undefined]);
  });

  test("that bypasses input.parse is caught too", () => {
    const direct: Parser<number> = (input) => (input.optional("-") ? direct(input) + 1 : 0);
    expect(codeOf("-".repeat(100_000), direct)).toBe("recursion-limit");
  });

  test("through forks, lists and nested calls of parse is counted", () => {
    const forks: Parser<never> = (input) => input.fork().parse(forks);
    const lists: Parser<unknown> = (input) => input.separated(lists, ",");
    const calls: Parser<never> = (input) => parse(input.rest(), calls);
    for (const parser of [forks, lists, calls]) expect(codeOf("a", parser)).toBe("recursion-limit");
  });

  test("is not swallowed by attempt", () => {
    const either: Parser<unknown> = (input) => input.attempt(either) ?? input.attempt(either);
    expect(codeOf("", either)).toBe("recursion-limit");
  });

  test("reaches as deep as the lexer does, and stops in deeper streams", () => {
    expect(JSON.stringify(parse("[".repeat(512) + "]".repeat(512), list))).toHaveLength(1024);
    let stream = new TokenStream();
    for (let depth = 0; depth < 20_000; depth++) stream = new TokenStream([new Group("Bracket", stream)]);
    expect(codeOf(stream, list)).toBe("recursion-limit");
  });

  test("does not build up over errors that the parser catches", () => {
    const recovering = (input: ParseStream) => {
      for (let tries = 0; tries < 2000; tries++) expect(() => input.parse(token.int)).toThrow(TokenError);
      return input.parse(token.ident).name;
    };
    expect(parse("a", recovering)).toBe("a");
  });
});

test("misuse is not a TokenError", () => {
  expect(() => parse(7 as never, token.ident)).toThrow(TypeError);
  expect(() => parse("a", undefined as never)).toThrow(TypeError);
  expect(() => parse("a", (input) => input.peek((() => 1) as never))).toThrow(/can be peeked/);
  expect(() => parse("a", (input) => input.peek("order by"))).toThrow(/neither one word/);
  expect(() => parse("a", (input) => input.peek("a", -1))).toThrow(RangeError);
  expect(() => parse("(a)", (outer) => outer.parenthesized((inner) => outer.advanceTo(inner)))).toThrow(TypeError);
});

test("an empty run of tokens has a place, also beside `None` groups and in a built group", () => {
  const [word, comma] = lex("a , b").tokens;
  const stream = new TokenStream([comma!, invisible(new TokenStream([word!]))]);
  const [before, , after] = parse(stream, (input) => [input.until(","), input.rest(), input.rest()]);
  expect([before!.span.start, after!.span.start]).toEqual([2, 1]);

  const built = new TokenStream([new Group("Parenthesis", new TokenStream(), comma!.span)]);
  expect(parse(built, (input) => input.parenthesized((inside) => inside.rest())).span.source.text).toBe("a , b");
});
