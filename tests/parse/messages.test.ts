import { execFileSync } from "node:child_process";
import { defineDialect } from "tokentree/dialects";
import { operators, parse, type Parser, type ParseStream, parseTolerant, token } from "tokentree/parse";
import { errorOf } from "../support/errors";
import { fault } from "./support";

const build = () => 0;
const operand = (input: ParseStream) => input.parse(token.name) && 0;

describe("tokens that are left over", () => {
  test("are told what could have come there", () => {
    const sort = (input: ParseStream) =>
      input.separated((key) => key.parse(token.name) && (key.optional("up") ?? key.optional("down")), ",");
    expect(fault("a up, b dwon", sort)).toEqual(["unexpected token, expected one of: `up`, `down`, `,`", "dwon"]);
    expect(fault("(a, b up c)", (input) => input.parenthesized(sort))).toEqual(["unexpected token, expected `,`", "c"]);
  });

  test("hear of the operators that could have, but of nothing that was tried elsewhere", () => {
    const sum = operators(operand, [
      { infix: ["<"], associativity: "none", build },
      { infix: ["+"], build },
    ]);
    expect(fault("a b", sum)[0]).toBe("unexpected token, expected `<` or `+`");
    expect(fault("a < b c", sum)[0]).toBe("unexpected token, expected `+`");
    const tries = (input: ParseStream) => [
      input.next(),
      input.optional("x"),
      input.attempt((trial) => [trial.next(), trial.parse("y")]),
      input.peek("z", 1),
    ];
    expect(fault("a b c", tries)).toEqual(["unexpected token, expected `x`", "b"]);
  });
});

test("the end of a group is named by its closer", () => {
  const list = (input: ParseStream) => input.parenthesized((items) => items.separated(token.ident, ","));
  expect(fault("(a,) b", list)).toEqual(["unexpected `)`, expected identifier", ")"]);
  expect(parseTolerant("(a,", list).diagnostics.some(({ message }) => message.includes("unexpected `)`"))).toBe(false);
});

describe("an operator that the spec lacks", () => {
  const dialect = defineDialect({});
  const help = (text: string, parser: Parser<unknown>) =>
    errorOf(() => parse(text, parser, { dialect })).diagnostics[0]!.help;

  test.each<Parser<unknown>>([
    (input) => [operand(input), input.parse(">="), operand(input)],
    (input) => [operand(input), input.optional(">=") ?? input.parse(">"), operand(input)],
    operators(operand, [{ infix: [">="], build }]),
    operators(operand, [{ infix: [">", ">="], build }]),
  ])("is named where the text has it, %#", (parser) => {
    expect(help("a >= b", parser)).toBe(
      "`>=` is not in the `operators` of the dialect's spec, so it is lexed as several",
    );
    expect(help("a > = b", parser)).toBeUndefined();
  });
});

describe("`separated` with `recover`", () => {
  const list = (input: ParseStream) => input.separated((items) => items.recover(token.int, ",", "end"), ",");
  const statement = (input: ParseStream) => [list(input), input.parse("end")];
  const places = (text: string, parser: Parser<unknown>) =>
    errorOf(() => parse(text, parser)).diagnostics.map(({ span }) => span.text);

  test("reports each bad element", () => {
    expect(places("x, 1, y", list)).toEqual(["x", "y"]);
    expect(places("1 x, 2 y y, z, 3", list)).toEqual(["x", "y", "z"]);
    expect(places("1 x, 2 y end", statement)).toEqual(["x", "y"]);
    const statements = (input: ParseStream) => input.terminated((all) => all.recover(statement, ";"), ";");
    expect(places("1 x, y end; 2 end; (1 z)", statements)).toEqual(["x", "y", "(1 z)"]);
    expect(places("(1 x, y)", (input) => input.recover((group) => group.parenthesized(statement)))).toEqual(["x", "y"]);
  });

  test("still ends where no separator follows", () => {
    const sizes = (input: ParseStream) => [list(input).length, input.parse("and"), list(input).length].join();
    expect(parse("1, 2 and 3", sizes)).toBe("2,and,1");
  });
});

test("asking for a name from the input keeps no file alive", () => {
  const script = `
    const { parse, token } = require("tokentree/parse");
    const element = (input) => input.parse(input.parse(token.ident).name);
    gc();
    const before = process.memoryUsage().heapUsed;
    for (let n = 0; n < 100; n++) parse(("a_rather_long_name_" + n + " ").repeat(2) + " ".repeat(500_000), element);
    gc();
    console.log(process.memoryUsage().heapUsed - before);`;
  expect(Number(execFileSync(process.execPath, ["--expose-gc", "-e", script], { encoding: "utf8" }))).toBeLessThan(1e7);
});
