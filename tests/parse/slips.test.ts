import { d, decode, decoder } from "tokentree/decode";
import { defineDialect } from "tokentree/dialects";
import { completeAt, operators, type Parser, type ParseStream, parseTolerant, token } from "tokentree/parse";
import { z } from "zod";
import { errorOf } from "../support/errors";

const dialect = defineDialect({ operators: ["<="] });
const name = (input: ParseStream) => input.parse(token.name).name;

function statement(input: ParseStream) {
  input.parse("let");
  name(input);
  input.parse("=");
  return input.peek(token.parentheses) ? input.parenthesized(name) : name(input);
}

const statements = (input: ParseStream) => input.terminated((list) => list.recover(statement, ";"), ";");

const comparison = operators(name, [
  { infix: ["<", "<=", "not in", "not like"], build: (left) => left },
  { postfix: ["is null", "is not null"], build: (operand) => operand },
]);

function outcome(text: string, parser: Parser<unknown>) {
  const { value, diagnostics } = parseTolerant(text, parser, { dialect });
  expect(String(dialect.lexTolerant(text).stream)).toBe(text);
  return [value, ...diagnostics.map(({ span, message }) => `${span.line}:${span.column} ${message}`)];
}

function completions(marked: string, parser: Parser<unknown>) {
  const { span, items } = completeAt(marked.replace("|", ""), marked.indexOf("|"), parser, { dialect });
  return `${span.text}: ${items.map(({ label }) => label).join(" ")}`;
}

test.each([
  ["let a = (b;\nlet c = d;", ["b", "d"], "1:9 unclosed delimiter `(`"],
  ["let a = (b ;\r\nlet c = d;", ["b", "d"], "1:9 unclosed delimiter `(`"],
  ["let a = b;\nlet c = (d;", ["b", undefined], "2:9 unclosed delimiter `(`"],
  ["(let a = b;\nlet c = d;", [undefined, "d"], "1:1 unclosed delimiter `(`"],
  ["le§t a = b;\nlet c = d;", [undefined, "d"], "1:3 unexpected character `§` (U+00A7)"],
])("one slip in %j costs one message", (text, value, message) => {
  expect(outcome(text, statements)).toEqual([value, message]);
});

test("a fault of its own is still reported after an unclosed group, and in unclosed braces", () => {
  expect(outcome("let a = (b;\nlet c d;", statements).slice(2)).toEqual(["2:7 expected `=`"]);
  const block = (input: ParseStream) => input.braced(statements);
  expect(outcome("{\n  let c d;", block).slice(1)).toEqual(["1:1 unclosed delimiter `{`", "2:9 expected `=`"]);
});

test.each([
  ["a is nul", "1:6 expected `null` or `not`"],
  ["a is not", "1:9 unexpected end of input, expected `null`"],
  ["a not b", "1:7 expected `in` or `like`"],
])("a slip in the phrase of %j is blamed on the word that is wrong", (text, message) => {
  expect(outcome(text, comparison)).toEqual(["a", message]);
});

describe("sections", () => {
  const settings = d.struct({ host: d.string });
  const body = decoder(settings, { separators: ["\n"] });

  function sections(input: ParseStream) {
    const all = [];
    while (!input.isEmpty) {
      input.recover((lines) => lines.line((heading) => name(heading) && heading.parse(":")));
      all.push(input.recover((lines) => lines.indented(body))?.host);
    }
    return all;
  }

  test("what an empty block lacks is reported at its heading", () => {
    expect(outcome("a:\n\nb:\n  host = x", sections)).toEqual([[undefined, "x"], "1:3 missing field `host`"]);
  });

  test("a slip in a heading leaves its block readable", () => {
    expect(outcome("a\n  host = x", sections)).toEqual([["x"], "1:2 unexpected end of line, expected `:`"]);
  });

  test("a heading in brackets is not taken for a list of pairs", () => {
    const { diagnostics } = errorOf(() => decode("[server]\nhost = a", settings, { separators: ["\n"] }));
    expect(diagnostics.map(({ message }) => message)).toEqual(["expected a field name, found `[server]`"]);
  });
});

test("completion goes on below an unclosed group, and inside one that is being typed", () => {
  expect(completions("let a = (b;\nlet c |= d;", statements)).toBe(": =");
  expect(completions("let a = (b;\nlet c = d;\n|", statements)).toBe(": let");
  expect(completions("let a = (\n|", statements)).toBe(": name");
});

test("completion replaces the operator that it stands in, and follows a sign", () => {
  expect(completions("a <|= b", comparison)).toBe("<=: < <=");
  expect(completions("-|", token.number)).toBe(": number");
});

describe("a value that seems to go on in the next line", () => {
  const lines = { separators: ["\n"], dialect };
  const schema = z.object({ name: z.string(), debug: z.boolean().default(false) });
  const faults = (text: string) => errorOf(() => decode(text, schema, lines)).diagnostics.map(({ span }) => span.text);

  test("is not joined to it by a dot", () => {
    expect(faults("name = Inc.\ndebug")).toEqual(["Inc."]);
  });

  test("is not dropped if it is indented", () => {
    expect(faults("name = east\n  west")).toEqual(["west"]);
    expect(decode("{ name = east\n  debug }", schema, lines)).toEqual({ name: "east", debug: true });
  });
});

test("a stray character at the end of a line does not hide the next line's fault", () => {
  const lines = (input: ParseStream) => {
    while (!input.isEmpty) input.recover((rest) => rest.line(statement));
  };
  expect(outcome("let a = €\n= b", lines).slice(1)).toEqual([expect.stringMatching(/^1:9/), "2:1 expected `let`"]);
});

test("a number that would become zero is out of range", () => {
  expect(outcome("1e-999", token.number)).toEqual([undefined, "1:1 this number is too close to zero"]);
  expect(outcome("0.0e5", (input) => input.parse(token.number).value)).toEqual([0]);
});
