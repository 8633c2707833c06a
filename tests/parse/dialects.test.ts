import { css, defineDialect, sql } from "tokentree/dialects";
import { expectedAt, keyword, operators, parse, type ParseStream, parseTolerant, punct, token } from "tokentree/parse";
import { fault } from "./support";

const filter = defineDialect({
  comments: ["#"],
  words: { rest: "_-" },
  keywords: ["and", "über", "is-not"],
  ignoreCase: true,
  operators: [">=", "<<"],
  rules: [{ form: "continuation", first: "\\", pattern: /\\\r?\n/, kind: "Comment" }],
});

const condition = operators(
  (input) => input.parse(token.name).name,
  [
    { infix: ["and", "Über"], build: (left, word, right) => `(${left} ${word} ${right})` },
    { infix: ["is-not", ">"], build: (left, word, right) => `(${left} ${word} ${right})` },
  ],
);

test("keywords match in any case where the dialect ignores it, unless they are quoted", () => {
  expect(parse("a AND due-by Is-Not b üBER c", condition, { dialect: filter })).toBe(
    "((a AND (due-by Is-Not b)) üBER c)",
  );
  expect(fault(filter.lex("And"), token.name)).toEqual(["expected a name, found the keyword `And`", "And"]);
  expect(parse("SeLeCt", "select", { dialect: sql }).name).toBe("SeLeCt");
  expect(fault(sql.lex('"select"'), keyword("select"))).toEqual(["expected `select`", '"select"']);
  expect(parse('"select"', token.name, { dialect: sql }).name).toBe("select");
  expect(fault("AND", keyword("and"))).toEqual(["expected `and`", "AND"]);
});

test("a keyword is printed bare, though the dialect reserves it", () => {
  const select = keyword("select");
  expect(String(sql.quote`${select} 1; ${select.at(undefined, sql)} 2`)).toBe("select 1; select 2");
  expect(String(css.quote`${keyword("font-size")}: 0`)).toBe("font-size: 0");
});

test("`>` does not split where there are no generics to close", () => {
  expect(fault(filter.lex("a >= b"), condition)).toEqual([
    "unexpected token, expected one of: `and`, `Über`, `is-not`, `>`",
    ">=",
  ]);
  const less = punct("<", { split: true });
  expect(parse("<<", (input) => [input.parse(less), input.parse(less)].join(), { dialect: filter })).toBe("<,<");
});

test("a number has the dialect's value, and a parameter is none", () => {
  expect(parse("-02134", token.number, { dialect: filter }).value).toBe(-2134);
  expect(fault(sql.lex("$1"), token.number)).toEqual(["expected number", "$1"]);
  expect(fault(css.lex("50%"), token.number)).toEqual(["expected a number without the suffix `%`", "50%"]);
});

test("a comment can continue a line", () => {
  const lengths = (input: ParseStream) => [0, 1].map(() => input.line((line) => line.rest().length));
  expect(parse("a \\\n b # c\nd", lengths, { dialect: filter })).toEqual([2, 1]);
});

test("completion knows the dialect's words, strings and comments", () => {
  const at = (text: string) => expectedAt(text, text.length, condition, { dialect: filter });
  expect([at("a IS-"), at("a # b "), at('a and "b')]).toEqual([["and", "Über", "is-not", ">"], [], []]);
});

test("a literal of a distinct form is no integer or string", () => {
  expect(fault(sql.lex("$1"), token.int)).toEqual(["expected integer literal", "$1"]);
  expect(fault(css.lex("#fff"), token.str)).toEqual(["expected string literal", "#fff"]);
  expect(parse(sql.lex("$1"), token.literal).form).toBe("parameter");
  expect(parse(sql.lex("$$a$$"), token.str).value).toBe("a");
});

test("a line that ends in text which cannot be lexed has one fault", () => {
  const setting = (line: ParseStream) => [line.parse(token.name), line.parse("="), line.parse(token.literal)];
  const file = (input: ParseStream) => {
    while (!input.isEmpty) input.recover((rest) => rest.line(setting));
  };
  const { diagnostics } = parseTolerant('a = "open\nb = 5x\nc = )\nd =\n¤\ne = 1', file, { dialect: filter });
  expect(diagnostics.map(({ span, code }) => `${span.line} ${code}`)).toEqual([
    "1 unterminated-string",
    "2 invalid-suffix",
    "3 unexpected-closing-delimiter",
    "4 unexpected-end",
    "5 unexpected-character",
  ]);
});

test("the bytes of a file are parsed as `lex` reads them", () => {
  for (const encoding of ["utf8", "utf16le"] as const) {
    const bytes = Buffer.from("\ufeffüber-all\r\n", encoding);
    expect(parse(bytes, token.name, { dialect: filter }).name).toBe("über-all");
    expect(parseTolerant(bytes, token.name, { dialect: filter }).value?.name).toBe("über-all");
  }
});

test("a bracket or a phrase as a terminal says what to write instead", () => {
  expect(() => parse("()", (input) => input.peek("("))).toThrow(/use `token.parentheses`/);
  expect(() => parse("not in", "not in")).toThrow(/one word at a time/);
});
