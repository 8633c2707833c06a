import { Group, lex, quote, TokenStream } from "tokentree";
import { defineDialect } from "tokentree/dialects";
import { parse, type ParseStream, parseTolerant, token } from "tokentree/parse";
import { typescript } from "tokentree/typescript";
import { errorOf } from "../support/errors";
import { fault } from "./support";

const dialect = defineDialect({ comments: ["#", { open: "/*", close: "*/" }] });

/** Each line's words, with the lines under it in brackets. */
function outline(input: ParseStream): string {
  const nodes = [];
  while (!input.isEmpty) {
    const head = input.line((line) => String(line.rest()));
    const body = input.indented(outline);
    nodes.push(body ? `${head}[${body}]` : head);
  }
  return nodes.join(" ");
}

describe("`indented`", () => {
  test.each([
    ["a\n  b\n    c\n  d\ne", "a[b[c] d] e"],
    ["\ufeffa\r\n\tb\r\n\r\n\t\tc\r\nd\r\n", "a[b[c]] d"],
    ["a\r  b\r    c\r  d\re", "a[b[c] d] e"],
    ["  a\n    b\n  c", "a[b] c"],
    ["a # one\n# two\n  /* three */ b\n  c\n      # four\nd", "a[b c] d"],
    ["a (\n)\n  b", "a (\n)[b]"],
    ["a\nb", "a b"],
  ])("reads %j", (text, expected) => {
    expect(parse(text, outline, { dialect })).toBe(expected);
  });

  test("reads built tokens, a group's contents and a host's string", () => {
    const inner = new TokenStream([new Group("None", lex("b\n  c"))]);
    const built = quote`
      a
        ${inner}
      d
    `;
    expect(parse(built, outline)).toBe("a[b[c]] d");
    expect(parse("{\n  a\n    b\n  c\n}", (input) => input.braced(outline))).toBe("a[b] c");
    const [host] = typescript.lex(String.raw`"a\n\tb\n\t\tc\n\td\ne"`).tokens;
    expect(parse(dialect.lexInside(host!), outline)).toBe("a[b[c] d] e");
  });

  const section = (input: ParseStream) => [input.parse(token.name), input.parse(":"), input.indented(token.int)];

  test("says what is wrong with a block", () => {
    expect(fault("a: 1", section)).toEqual(["expected a line break", "1"]);
    expect(fault("a:\n1", section)[0]).toBe("unexpected end of block, expected integer literal");
    expect(fault("a:\n  1\n  2", section)).toEqual(["unexpected token", "2"]);
    expect(errorOf(() => parse("a\n\tb\n    c", outline)).diagnostics[0]!.code).toBe("mixed-indentation");
    expect(() => parse("a:\n  1", (input) => input.line(section))).toThrow(TypeError);
  });

  test("a fault costs one block", () => {
    const { diagnostics } = parseTolerant("a:\n  x\n  y\nb:\n  1\nc:\n  z", (input) => {
      while (!input.isEmpty) input.recover(section);
    });
    expect(diagnostics.map(({ span }) => span.text)).toEqual(["x", "z"]);
  });
});

test("`spanned` gives the span of what a parser took, which may be nothing", () => {
  const [sum, nothing, arrow] = parse(" f(1) + 2 => x", (input) => {
    const parts = [input.spanned((rest) => rest.until("=>")), input.spanned(() => 0), input.spanned("=>")] as const;
    input.rest();
    return parts;
  });
  expect([sum.span.text, String(sum.value), arrow.span.text]).toEqual(["f(1) + 2", "f(1) + 2", "=>"]);
  expect([nothing.value, nothing.span.start, nothing.span.end]).toEqual([0, 10, 10]);
});

test("a dialect's own spaces indent too", () => {
  const wide = defineDialect({ spaces: "\u00a0\u3000" });
  expect(parse("a\n\u00a0\u00a0b\nc\n\u3000d", outline, { dialect: wide })).toBe("a[b] c[d]");
});
