import { expectedAt, operators, type ParseOptions, type Parser, type ParseStream, token } from "tokentree/parse";
import { typescript } from "tokentree/typescript";

const build = () => 0;
const expression = operators(operand, [
  { infix: ["or"], build },
  { prefix: ["not"], build },
  { infix: ["!=", "<"], associativity: "none", build },
  { infix: ["+"], build },
]);

function operand(input: ParseStream): number {
  if (input.peek(token.brackets)) input.bracketed((list) => list.terminated(expression, ","));
  else if (!input.optional(token.str)) input.parse(token.name);
  return 0;
}

function statement(input: ParseStream): void {
  if (input.optional("show")) input.parse(expression);
  else if (input.attempt((trial) => [trial.parse("set"), trial.parse("all")])) input.parenthesized(token.number);
  else if (input.parse("set")) token.ident(input);
}

const program = (input: ParseStream) => input.terminated((list) => list.recover(statement, ";"), ";");

/** What could come at the `|`. */
const at = (text: string, parser: Parser<unknown> = program, options?: ParseOptions) =>
  expectedAt(text.replace("|", ""), text.indexOf("|"), parser, options).join(", ");

const OPERAND = "not, square brackets, string literal, name";

test.each([
  ["|", "show, set"],
  ["show a; |", "show, set"],
  ["show |", OPERAND],
  ["show a |", "or, !=, <, +, ;"],
  ["show a or b < c |", "or, +, ;"],
  ["show a < not b |", "or, !=, <, +, ;"],
  ["show a +| b; )", OPERAND],
  ["set |", "all, identifier"],
  ["set all |", "parentheses"],
  ["set all (|)", "number"],
  ["show [a, [|", OPERAND],
  ["show [a, [b |", "or, !=, <, +, ,"],
  ["show [a]|", "or, !=, <, +, ;"],
  ["show + +; oops; show |", OPERAND],
  ["show a // why\r\n|", "or, !=, <, +, ;"],
  ["\ufeff|", "show, set"],
])("%j", (text, expected) => {
  expect(at(text)).toBe(expected);
});

test.each([
  ["sh|", "show, set"],
  ["sh|ow a", "show, set"],
  ["show a o|", "or, !=, <, +, ;"],
  ["show [é|", OPERAND],
  ["show a !|", "!="],
])("what is being typed in %j can be replaced", (text, expected) => {
  expect(at(text)).toBe(expected);
});

test.each(['show "a |b"', "show // a |", "show /* | */", "show + + |", "show a ?|"])("nothing fits in %j", (text) => {
  expect(at(text)).toBe("");
});

test("loops that run to the end, by tokens or by lines, are asked too", () => {
  const words = (input: ParseStream) => {
    while (!input.isEmpty) if (!input.optional("a")) input.until("a");
  };
  expect(at("a b |", words)).toBe("a");
  const lines = (input: ParseStream) => {
    while (!input.isEmpty) input.line(statement);
  };
  expect([at("show a\n|", lines), at("show a |", lines)]).toEqual(["show, set", "or, !=, <, +"]);
});

test("a test of `token.where` is listed, and never sees the caret", () => {
  const test = jest.fn(() => true);
  expect(at("|", token.where("a colour", test))).toBe("a colour");
  expect(test).not.toHaveBeenCalled();
});

test("takes a dialect and a range", () => {
  expect(at("show 'a' |", program, { dialect: typescript })).toBe("or, !=, <, +, ;");
  expect(at("show `a |", program, { dialect: typescript })).toBe("");
  expect(at('run("set |")', program, { start: 5, end: 9 })).toBe("all, identifier");
});

test.each([-1, 2, 0.5, NaN])("refuses the offset %d", (offset) => {
  expect(() => expectedAt("a", offset, program)).toThrow(RangeError);
});
