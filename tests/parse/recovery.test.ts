import { type Diagnostic, lex, quote, TokenError } from "tokentree";
import { d, decode } from "tokentree/decode";
import { parse, type Parser, type ParseStream, parseTolerant, token } from "tokentree/parse";
import { typescript } from "tokentree/typescript";
import { errorOf } from "../support/errors";
import { fault, invisible } from "./support";

function pair(input: ParseStream): string {
  const { name } = input.parse(token.ident);
  input.parse("=");
  return `${name}${input.parse(token.number).value}`;
}

const pairs = (input: ParseStream) => input.terminated((list) => list.recover(pair, ";"), ";");
const listed = (diagnostics: readonly Diagnostic[]) =>
  diagnostics.map(({ span, message }) => `${span.start} ${message}`);
const faults = (text: string, parser: Parser<unknown>) => listed(errorOf(() => parse(text, parser)).diagnostics);

describe("recover", () => {
  test("gives the parser's result where there is no fault", () => {
    expect(parse("a = 1; b = -2;", pairs)).toEqual(["a1", "b-2"]);
  });

  test.each([
    ["a = x; b = 2; = 3", ["4 expected number", "14 expected identifier"]],
    ["a (;) b; c", ["2 expected `=`", "10 unexpected end of input, expected `=`"]],
    [";; a = 1", ["0 expected identifier", "1 expected identifier"]],
    ["a = 1 2 3; b = ;", ["6 expected `;`", "15 expected number"]],
  ])("reports every fault of %j", (text, expected) => {
    expect(faults(text, pairs)).toEqual(expected);
  });

  test("keeps the faults from before one that ends the parse, inside groups too", () => {
    const parser = (input: ParseStream) => [input.braced(pairs), input.parse("end")];
    expect(faults("{ a; b } and", parser)).toEqual([
      "3 expected `=`",
      "7 unexpected `}`, expected `=`",
      "9 expected `end`",
    ]);
  });

  test("drops a fault that only follows from the one before", () => {
    const parser = (input: ParseStream) => [input.recover(pair, "end"), input.parse("end")];
    expect(faults("a + 1", parser)).toEqual(["2 expected `=`"]);
    expect(faults("(a + 1)", (input) => input.recover((outer) => outer.parenthesized(parser)))).toEqual([
      "3 expected `=`",
    ]);
    const checked = (input: ParseStream) => {
      const { span } = input;
      if (input.recover(pair) === undefined) throw new TokenError("no pair", span);
    };
    expect(faults("a +", checked)).toEqual(["2 expected `=`", "0 no pair"]);
  });

  test("notes what a recovering parser leaves over in a group", () => {
    const groups = (input: ParseStream) => input.separated((list) => list.bracketed((one) => one.recover(pair)), ",");
    expect(faults("[a = 1 b], [c]", groups)).toEqual(["7 unexpected token", "13 unexpected `]`, expected `=`"]);
  });

  test("a failed attempt and an abandoned fork leave no fault behind", () => {
    const trial = (input: ParseStream) => [input.parenthesized(pairs), input.parse("!")];
    expect(String(parse("(a) ?", (input) => input.attempt(trial) ?? input.rest()))).toBe("(a) ?");
    expect(faults("(a) !", (input) => input.attempt(trial))).toHaveLength(1);
    expect(parse("a", (input) => [pairs(input.fork()), input.next().type])).toEqual([[undefined], "Ident"]);
    const adopting = (input: ParseStream) => {
      input.recover("x", ";");
      const fork = input.fork();
      fork.next();
      pairs(fork);
      input.advanceTo(fork);
    };
    expect(faults("y; 1", adopting)).toEqual(["0 expected `x`", "3 expected identifier"]);
  });

  test("a loop that never takes the stop still ends, with each fault once", () => {
    const statement = (input: ParseStream) => [pair(input), input.parse(";")];
    const untilEmpty = (input: ParseStream) => {
      while (!input.isEmpty) input.recover(statement, ";");
    };
    expect(faults("a + 1; b = 2; 3; c = 4;", untilEmpty)).toEqual(["2 expected `=`", "14 expected identifier"]);
    const untilWord = (input: ParseStream) => {
      while (!input.optional("end")) input.recover(statement, ";");
    };
    expect(faults("a = 1; b", untilWord)).toEqual(["8 unexpected end of input, expected `=`"]);
  });

  test("lets the recursion limit and other exceptions through, and keeps a cause", () => {
    const endless: Parser<unknown> = (input) => input.recover(endless, ";");
    expect(errorOf(() => parse("a", endless)).diagnostics.map(({ code }) => code)).toEqual(["recursion-limit"]);
    const throwing = (error: Error) => (input: ParseStream) =>
      input.recover(() => {
        throw error;
      });
    expect(() => parse("a", throwing(new SyntaxError("mine")))).toThrow(SyntaxError);
    expect(errorOf(() => parse("a", throwing(new TokenError("no", [], { cause: 7 })))).cause).toBe(7);
  });

  test("works in an attribute's arguments and in a decoded value", () => {
    const attribute = parse("#[a(b; c)]", token.attribute);
    expect(errorOf(() => attribute.parseArgs(pairs)).diagnostics).toHaveLength(2);
    const schema = d.struct({ all: d.parsed((input) => input.braced(pairs)) });
    expect(errorOf(() => decode("all = { b; c }", schema)).diagnostics).toHaveLength(2);
  });

  test("takes fifty thousand faults", () => {
    expect(errorOf(() => parse("a;".repeat(50_000), pairs)).diagnostics).toHaveLength(50_000);
  });
});

describe("parseTolerant", () => {
  const tolerant = (text: string, parser: Parser<unknown> = pairs) => {
    const { value, diagnostics } = parseTolerant(text, parser);
    return [value, ...listed(diagnostics)];
  };

  test("gives the value beside the faults of lexing and parsing, in the order of the text", () => {
    expect(tolerant("a = 1")).toEqual([["a1"]]);
    expect(tolerant("{ a; b = 2 €; c = 3", (input) => input.braced(pairs))).toEqual([
      [undefined, "b2", "c3"],
      "0 unclosed delimiter `{`",
      "3 expected `=`",
      "11 unexpected character `€` (U+20AC)",
    ]);
  });

  test("has no value after a fault that was not recovered from, unless that is a token left over", () => {
    expect(tolerant("a = b", pair)).toEqual([undefined, "4 expected number"]);
    expect(tolerant("a = 1 b", pair)).toEqual(["a1", "6 unexpected token"]);
  });

  test("does not miss a token that the lexer has already refused", () => {
    expect(tolerant('a = 0x ; b = 1; c = "2').slice(1)).toEqual([
      expect.stringMatching(/^4 .*digit/),
      "20 unterminated string",
    ]);
  });

  test("takes a dialect, a name and a range, or a stream", () => {
    const { value, diagnostics } = parseTolerant("[$a = .5; b]", pairs, {
      dialect: typescript,
      name: "f",
      start: 1,
      end: 11,
    });
    expect([value, String(diagnostics[0]!.span)]).toEqual([["$a0.5", undefined], "f:1:12"]);
    expect(parseTolerant(lex("a"), "a").value?.name).toBe("a");
  });
});

describe("line", () => {
  const lines = (input: ParseStream) => {
    const found = [];
    while (!input.isEmpty) found.push(String(input.line((line) => line.rest())));
    return found;
  };

  test.each([
    ["a b\n\n  c\r\nd", ["a b", "c", "d"]],
    ["a (\n b\n) c // why\nd", ["a (\n b\n) c", "d"]],
    ['a "\n" b /* \n */ c\nd', ['a "\n" b /* \n */ c', "d"]],
    ["\ufeff\n", []],
  ])("%j has these lines", (text, expected) => {
    expect(parse(text, lines)).toEqual(expected);
  });

  test("goes by the dialect's line breaks, and by the layout of built tokens", () => {
    expect(parse("a\rb\u2028c", lines, { dialect: typescript })).toEqual(["a", "b", "c"]);
    const built = quote`
      a ${lex("x\ny").tokens[1]} b
      c ${invisible("d\ne")} f
    `;
    expect(parse(built, lines)).toEqual(["a y b", "c d", "e f"]);
  });

  test("starts at the next token, and must use all of the line and no more", () => {
    expect(parse("set a = 1", (input) => input.parse("set") && input.line(pair))).toBe("a1");
    expect(fault("a = 1 2\n", (input) => input.line(pair))).toEqual(["unexpected token", "2"]);
    expect(faults("a =\n1", (input) => input.line(pair))).toEqual(["3 unexpected end of line, expected number"]);
  });

  test.each<Parser<unknown>>([
    (input) => input.recover((rest) => rest.line(pair)),
    (input) => input.line((line) => line.recover(pair)),
  ])("a fault ends with its line (%#)", (entry) => {
    const file = (input: ParseStream) => {
      while (!input.isEmpty) entry(input);
    };
    expect(faults("a\n= 1\nb = 2 3\nc = 4", file)).toEqual([
      "1 unexpected end of line, expected `=`",
      "2 expected identifier",
      "12 unexpected token",
    ]);
  });
});
