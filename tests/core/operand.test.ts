import { Group, join, lex, operand, quote, type TokenStream } from "tokentree";
import { sql } from "tokentree/dialects";
import { expand } from "tokentree/expand";
import { parse, token } from "tokentree/parse";
import * as typescript from "tokentree/typescript";

const sum = operand(lex("a + b"));

test.each([
  [quote`${sum} * 2`, "(a + b) * 2"],
  [quote`f(${sum})`, "f(a + b)"],
  [quote`${sum} - ${sum}`, "a + b - (a + b)"],
  [quote`${sum}`, "a + b"],
  [sum, "a + b"],
  [quote`[${join([sum, sum], " * ")}]`, "[(a + b) * (a + b)]"],
  [quote`0 => ${sum}, _ => -${sum}`, "0 => a + b, _ => -(a + b)"],
  [quote`&${operand(lex("dyn A + Send"))}`, "&(dyn A + Send)"],
  [quote`&${operand(lex("Vec<u8>"))}`, "&Vec<u8>"],
  [quote`let x @ ${operand(lex("A | B"))} = y;`, "let x @ (A | B) = y;"],
  [quote`if x == ${operand(lex("S { a }"))} {}`, "if x == (S { a }) {}"],
  [quote`f(${operand(lex("a, b"))})`, "f((a, b))"],
  [quote`f(${operand([])})`, "f()"],
  [quote`other!(${sum}, ${operand(lex("c.d()"))})`, "other!((a + b), c.d())"],
  [quote`select ${sum} from t`, "select (a + b) from t"],
  [quote`${operand(quote`${sum} * c`)}.d()`, "((a + b) * c).d()"],
  [quote`${new Group("None", quote`${sum}`)} * 2`, "(a + b) * 2"],
  [quote`${new Group("None", lex("a + b"))} * 2`, "a + b * 2"],
])("an operand has parentheses where it needs them: %s", (tokens, expected) => {
  expect(String(tokens)).toBe(expected);
});

test("it is decided anew wherever its stream is spliced", () => {
  const inner = quote`x + ${operand(lex("S {}"))} + y`;
  expect([inner, quote`while ${inner} {}`].map(String)).toEqual(["x + S {} + y", "while x + (S {}) + y {}"]);
});

test("it is a `None` group with the span of its tokens, and stays an operand through edits and respelling", () => {
  expect([sum.delimiter, sum.span.text, Object.keys(sum)]).toEqual(["None", "a + b", ["type", "delimiter", "stream"]]);
  const renamed = quote`${sum.withSpan(lex("x").span)} * 2`.transform((t) =>
    String(t) === "b" ? lex("c") : undefined,
  );
  expect([renamed, typescript.quote`${renamed}`].map(String)).toEqual(["(a + c) * 2", "(a + c) * 2"]);
  expect(String(parse(quote`${sum} * 2`, token.expr))).toBe("(a + b) * 2");
});

test("in TypeScript it keeps statements apart, and its comments on its line", () => {
  const { quote, lex } = typescript;
  const both = operand(lex("// why\na + b"));
  const text = String(quote`
    x
    ${both}.c()
    return ${both}
  `);
  expect(text).toBe("x\n;(// why\na + b).c()\nreturn /* why */ a + b");
});

test("in a dialect without a grammar, only commas and brackets are trusted", () => {
  const either = operand(sql.lex("a or b"));
  expect(String(sql.quote`f(${either}, c) where d and ${either}`)).toBe("f(a or b, c) where d and (a or b)");
});

test("a macro's operands are settled in its output", async () => {
  const macros = { double: (input: TokenStream) => quote`${operand(input)} * 2` };
  expect((await expand("x = 1 / double!(a + b) + double!(c.d);", { macros })).code).toBe(
    "x = 1 / ((a + b) * 2) + c.d * 2;",
  );
});

test("20,000 operands may be nested", () => {
  let total = lex("0");
  for (let step = 0; step < 20_000; step++) total = quote`${operand(total)} - 1`;
  expect(new Function(`return ${total}`)()).toBe(-20_000);
});

test("an object from `value` is never read as a block", () => {
  const { quote, value } = typescript;
  const data = value({ a: 1 });
  expect(
    [
      quote`() => /* c */ ${data}`,
      quote`if (a) ${data}.a;`,
      quote`f(${data})`,
      quote`key: ${data}`,
      quote`${data}`,
    ].map(String),
  ).toEqual(["() => /* c */ ({ a: 1 })", "if (a) ({ a: 1 }).a;", "f({ a: 1 })", "key: { a: 1 }", "{ a: 1 }"]);
});

test("a negative number keeps its sign before any postfix", () => {
  expect(String(typescript.quote`${-1} /* c */ ["toFixed"]() + ${-2}`)).toBe('(-1) /* c */ ["toFixed"]() + -2');
});
