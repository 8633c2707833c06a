// A user's Jest test. Jest loads modules in a realm of its own, and compares objects by their fields.
import { readFileSync } from "node:fs";
import { Ident, lex, Literal, quote, TokenError } from "tokentree";
import { tour } from "./tour";

test("every entry point works", async () => {
  expect(await tour()).toEqual(JSON.parse(readFileSync("expected.json", "utf8")));
});

test("toEqual calls the same tokens equal", () => {
  expect(lex(`a "b"`).tokens).toEqual([new Ident("a"), Literal.str("b")]);
  expect(quote`f(${1})`).toEqual(lex("f( 1 )"));
});

test.each([
  ["a", "b"],
  ["a", "r#a"],
  ["+", "-"],
  ["1", "2"],
  ["1u8", "1u16"],
  [`"a"`, "'a'"],
  ["(a)", "[a]"],
  ["f((a))", "f((b))"],
  ["a", "a a"],
])("toEqual tells %s from %s", (left, right) => {
  expect(lex(left)).not.toEqual(lex(right));
  expect(lex(left).tokens).not.toEqual(lex(right).tokens);
});

test("a Buffer is input", () => {
  expect(String(lex(Buffer.from("é")))).toBe("é");
});

test("toThrow knows a TokenError", () => {
  expect(() => lex("(")).toThrow(TokenError);
});
