import { expectedAt, operators, parse, type Parser, token } from "tokentree/parse";
import { fault } from "./support";

const build = (...parts: unknown[]): string => `(${parts.join(" ")})`;

const expression: Parser<string> = operators(
  (input) => input.parse(token.ident).name,
  [
    {
      suffix: (input, test) =>
        input.optional("?") && build(test, "?", input.parse(expression), input.parse(":"), input.parse(expression)),
    },
    { prefix: ["not"], build },
    { infix: ["in", "not in", "is", "is not", "! in"], associativity: "none", build },
    { postfix: ["is not null"], build },
    { infix: ["+"], build },
    { prefix: ["-"], build },
    { postfix: ["!"], build },
    {
      suffix: (input, target) =>
        input.peek(token.brackets) ? build(target, "at", input.bracketed(expression)) : undefined,
    },
  ],
);

test.each([
  ["a not in b", "(a not in b)"],
  ["not a not /* so */\n in b + c", "(not (a not in (b + c)))"],
  ["a is not b", "(a is not b)"],
  ["a is not null", "(a is not null)"],
  ["a is b", "(a is b)"],
  ["a ! in b", "(a ! in b)"],
  ["a ! /* c */\n in b", "(a ! in b)"],
  ["-a[b][c] + d", "((- ((a at b) at c)) + d)"],
  ["a![b]!", "(((a !) at b) !)"],
  ["a + b ? c : d ? e : f[g]", "((a + b) ? c : (d ? e : (f at g)))"],
  ["not a ? b : c", "((not a) ? b : c)"],
])("%j is %s", (text, tree) => {
  expect(parse(text, expression)).toBe(tree);
});

test("a phrase is one operator in messages and completions", () => {
  expect(fault("a in b not in c", expression)).toEqual(["`not in` cannot be chained with `in`", "not"]);
  expect(expectedAt("a ", 2, expression)).toEqual(expect.arrayContaining(["not in", "?", "square brackets"]));
  expect(expectedAt("a not ", 6, expression)).toEqual(["in"]);
  expect(() => operators(expression, [{ infix: ["not in", "not  in"], build }])).toThrow(RangeError);
});

test("a suffix that does not apply takes nothing, and one that applies must take something", () => {
  const name: Parser<string> = (input) => input.parse(token.ident).name;
  const probing = operators(name, [{ infix: ["+"], build }, { suffix: (input) => void input.optional("+") }]);
  expect(parse("a + b", probing)).toBe("(a + b)");
  expect(() => parse("a", operators(name, [{ suffix: (_, left) => left }]))).toThrow(/must take a token/);
});

describe("a suffix that starts as a phrase does", () => {
  const name = (input: Parameters<Parser<string>>[0]) => input.parse(token.ident).name;
  const withSuffix = (suffix: (input: Parameters<typeof name>[0], left: string) => string | undefined) =>
    operators(name, [{ infix: ["not in", "is not"], build }, { infix: ["+"], build }, { suffix }]);

  test("gives way if it stops short of the phrase's end", () => {
    const applied = withSuffix((input, left) => (input.peek(token.ident) ? build(left, name(input)) : undefined));
    expect(parse("a + f x not in b", applied)).toBe("((a + (f x)) not in b)");
    const tested = withSuffix((input, left) => input.optional("not") && build(left, "not", input.parse("null")));
    expect(parse("a not null not in b", tested)).toBe("((a not null) not in b)");
  });

  test("is taken if it gets as far, and so is its fault", () => {
    const tested = withSuffix(
      (input, left) => input.optional("is") && build(left, input.parse("not"), input.parse("null")),
    );
    expect(parse("a is not null", tested)).toBe("(a not null)");
    expect(fault("a is not b", tested)).toEqual(["expected `null`", "b"]);
  });
});
