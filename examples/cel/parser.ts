// A parser for the expressions of CEL, the Common Expression Language. It leaves out messages, such as `Point{x: 1}`.
import { type Ident, type Literal, TokenError, type TokenStream } from "tokentree";
import { operators, parse, type Parser, type ParseStream, token } from "tokentree/parse";
import { cel } from "./dialect";
import type { Expression } from "./syntax";

export const parseCel = (text: string): Expression => parse(text, expression, { dialect: cel });

const call = (name: string, args: Expression[]): Expression => ({ kind: "call", name, args });
const binary = (left: Expression, operator: Ident | TokenStream, right: Expression) =>
  call(operator.toString(), [left, right]);

const expression: Parser<Expression> = operators(primary, [
  { suffix: conditional },
  { infix: ["||"], build: binary },
  { infix: ["&&"], build: binary },
  { infix: ["==", "!=", "<", "<=", ">", ">=", "in"], build: binary },
  { infix: ["+", "-"], build: binary },
  { infix: ["*", "/", "%"], build: binary },
  { prefix: ["!", "-"], build: (operator, operand) => call(operator.toString(), [operand]) },
  { suffix: member },
]);

const expressions = (input: ParseStream) => input.terminated(expression, ",");
const entries = (input: ParseStream) => input.terminated(entry, ",");

function entry(input: ParseStream): [Expression, Expression] {
  const key = input.parse(expression);
  input.parse(":");
  return [key, input.parse(expression)];
}

function conditional(input: ParseStream, condition: Expression): Expression | undefined {
  return input.optional("?") && call("?:", [condition, ...entry(input)]);
}

function member(input: ParseStream, target: Expression): Expression | undefined {
  if (input.optional(".")) {
    const { name } = input.parse(token.ident);
    if (!input.peek(token.parentheses)) return { kind: "field", target, name };
    return { kind: "method", target, name, args: input.parenthesized(expressions) };
  }
  return input.peek(token.brackets) ? call("[]", [target, input.bracketed(expression)]) : undefined;
}

function primary(input: ParseStream): Expression {
  const name = input.optional(token.name)?.name;
  if (name)
    return input.peek(token.parentheses) ? call(name, input.parenthesized(expressions)) : { kind: "name", name };
  const literal = input.optional(token.literal);
  if (literal) return constant(literal);
  if (input.peek(token.parentheses)) return input.parenthesized(expression);
  if (input.peek(token.brackets)) return { kind: "list", items: input.bracketed(expressions) };
  if (input.peek(token.braces)) return { kind: "map", entries: input.braced(entries) };
  if (input.optional("true")) return { kind: "value", value: true };
  if (input.optional("false")) return { kind: "value", value: false };
  if (input.optional("null")) return { kind: "value", value: null };
  throw input.error("expected an expression");
}

function constant(literal: Literal): Expression {
  if (literal.kind === "Int") return { kind: literal.suffix ? "unsigned" : "value", value: literal.value };
  if (literal.kind === "Float" && !literal.suffix) return { kind: "value", value: literal.value };
  if (literal.kind !== "Str") throw new TokenError("only an integer can be unsigned", literal);
  if (literal.form !== "bytes") return { kind: "value", value: literal.value };
  return { kind: "bytes", value: Uint8Array.from(literal.value, (byte) => byte.charCodeAt(0)) };
}
