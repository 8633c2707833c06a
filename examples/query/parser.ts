import { defineDialect } from "tokentree/dialects";
import { expectedAt, operators, parse, type ParseStream, token } from "tokentree/parse";
import type { BinaryOperator, Column, Expression, Query, SortKey, Tokens, UnaryOperator } from "./syntax";

const dialect = defineDialect({
  name: "query",
  comments: ["//"],
  // A column that is named like a keyword is written `order`, in backticks.
  strings: [{ open: '"' }, { open: "`", kind: "Ident" }],
  keywords: "select as from where order by asc desc limit or and not in true false null".split(" "),
  ignoreCase: true,
  operators: ["==", "!=", "<=", ">="],
});

/** Parses queries separated by `;`, and reports all of their faults at once. */
export const parseQueries = (text: string): Query[] => parse(text, queries, { dialect, name: "query" }) as Query[];

/** What could be typed at an offset. */
export const completions = (text: string, offset: number): string[] => expectedAt(text, offset, queries, { dialect });

// After a fault `recover` gives `undefined`. `parse` then throws, so no caller sees a tree with such a gap.
const queries = (input: ParseStream) => input.terminated((list) => list.recover(query, ";"), ";");
const expressions = (input: ParseStream) => input.terminated((list) => list.recover(expression, ",")!, ",");

function query(input: ParseStream): Query {
  input.parse("select");
  const columns = input.separated((list) => list.recover(column, ",", "from", ";")!, ",");
  input.parse("from");
  const table = input.parse(token.name);
  const filter = input.optional("where") && input.recover(expression, "order", "limit", ";");
  const isSorted = input.optional("order") && input.parse("by");
  const order = isSorted ? input.separated((list) => list.recover(sortKey, ",", "limit", ";")!, ",") : [];
  const limit = input.optional("limit") && Number(input.parse(token.int).value);
  return { columns, table: { name: table.name, at: table }, filter, order, limit };
}

function column(input: ParseStream): Column {
  return { value: input.parse(expression), alias: input.optional("as") && input.parse(token.name).name };
}

function sortKey(input: ParseStream): SortKey {
  return { value: input.parse(expression), descending: !input.optional("asc") && !!input.optional("desc") };
}

const spelling = (operator: Tokens): string => operator.toString().toLowerCase();

function unary(at: Tokens, operand: Expression): Expression {
  return { kind: "unary", operator: spelling(at) as UnaryOperator, at, operand };
}

function binary(left: Expression, at: Tokens, right: Expression): Expression {
  return { kind: "binary", operator: spelling(at) as BinaryOperator, left, right, at };
}

const expression = operators(operand, [
  { infix: ["or"], build: binary },
  { infix: ["and"], build: binary },
  { prefix: ["not"], build: unary },
  { infix: ["==", "!=", "<", "<=", ">", ">=", "in"], associativity: "none", build: binary },
  { infix: ["+", "-"], build: binary },
  { infix: ["*", "/", "%"], build: binary },
  { prefix: ["-"], build: unary },
  { infix: ["^"], associativity: "right", build: binary },
]);

const CONSTANTS = Object.entries({ true: true, false: false, null: null });

function operand(input: ParseStream): Expression {
  const at = input.optional(token.name);
  if (at && !input.peek(token.parentheses)) return { kind: "column", name: at.name, at };
  if (at) return { kind: "call", name: at.name, args: input.parenthesized(expressions), at };
  const literal = input.optional(token.number) ?? input.optional(token.str);
  if (literal) return { kind: "value", value: literal.value };
  if (input.peek(token.parentheses)) return input.parenthesized(expression);
  if (input.peek(token.brackets)) return { kind: "list", items: input.bracketed(expressions) };
  for (const [word, value] of CONSTANTS) if (input.optional(word)) return { kind: "value", value };
  throw input.error("expected an expression");
}
