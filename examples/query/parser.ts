import { type Ident, TokenError, type TokenStream, type TokenTree } from "tokentree";
import { keyword, parse, type ParseStream, type Peekable, punct, token } from "tokentree/parse";
import type { BinaryOperator, Column, Expression, Query, SortKey } from "./syntax";

// query      = "select" column,+ "from" name ["where" expression] ["order" "by" key,+] ["limit" integer]
// column     = expression ["as" name]
// key        = expression ["asc" | "desc"]
// expression = the operators below, over literals, names, calls, [lists] and (parentheses)

/** From the loosest to the tightest. */
enum Precedence {
  Or,
  And,
  Not,
  Comparison,
  Sum,
  Product,
  Negation,
  Power,
}

interface Operator {
  name: BinaryOperator;
  syntax: Peekable;
  precedence: Precedence;
}

function level(precedence: Precedence, ...names: BinaryOperator[]): Operator[] {
  return names.map((name) => ({ name, syntax: /\w/.test(name) ? keyword(name) : punct(name), precedence }));
}

// `>` also matches the start of `>=`, so it comes after it.
const OPERATORS = [
  ...level(Precedence.Or, "or"),
  ...level(Precedence.And, "and"),
  ...level(Precedence.Comparison, "==", "!=", "<=", ">=", "<", ">", "in"),
  ...level(Precedence.Sum, "+", "-"),
  ...level(Precedence.Product, "*", "/", "%"),
  ...level(Precedence.Power, "^"),
];

const RESERVED = new Set("select from where order by limit as asc desc or and not in true false null".split(" "));

/** Parses queries separated by `;`. */
export function parseQueries(text: string | TokenStream): Query[] {
  return parse(text, (input) => input.terminated(query, ";"));
}

function query(input: ParseStream): Query {
  input.parse("select");
  const columns = input.separated(column, ",");
  input.parse("from");
  const table = name(input);
  return {
    columns,
    table: { name: table.name, at: table },
    filter: input.optional("where") && input.parse(expression),
    order: input.optional("order") && input.parse("by") ? input.separated(sortKey, ",") : [],
    limit: input.optional("limit") && Number(input.parse(token.int).value),
  };
}

function column(input: ParseStream): Column {
  return { value: input.parse(expression), alias: input.optional("as") && name(input).name };
}

function sortKey(input: ParseStream): SortKey {
  const value = input.parse(expression);
  const direction = input.optional("asc") ?? input.optional("desc");
  return { value, descending: direction?.name === "desc" };
}

/** Keywords reserve nothing by themselves. A column named like one is written `r#order`. */
function name(input: ParseStream): Ident {
  const word = input.fork().parse(token.ident);
  if (!word.raw && RESERVED.has(word.name)) throw input.error(`expected a name, found the keyword \`${word.name}\``);
  return input.parse(token.ident);
}

/** Precedence climbing: takes operators for as long as they bind at least as tightly as `minimum`. */
function expression(input: ParseStream, minimum = Precedence.Or): Expression {
  let left = operand(input, minimum);
  let compared = false;
  while (!input.isEmpty) {
    const operator = OPERATORS.find(({ syntax }) => input.peek(syntax));
    if (operator === undefined || operator.precedence < minimum) break;
    if (compared && operator.precedence === Precedence.Comparison) throw input.error("comparisons cannot be chained");
    compared = operator.precedence === Precedence.Comparison;
    const at = take(input, operator.syntax);
    // `^` groups to the right, and its exponent may be negative.
    const tighter = operator.precedence === Precedence.Power ? Precedence.Negation : operator.precedence + 1;
    left = { kind: "binary", operator: operator.name, left, right: expressionFrom(input, tighter), at };
  }
  return left;
}

/** Recursing through `input.parse` turns input that is too deep into an error. */
function expressionFrom(input: ParseStream, minimum: Precedence): Expression {
  return input.parse((rest) => expression(rest, minimum));
}

function take(input: ParseStream, syntax: Peekable): TokenTree {
  const first = input.fork().next();
  input.optional(syntax);
  return first;
}

function operand(input: ParseStream, minimum: Precedence): Expression {
  if (input.peek(token.ident)) {
    if (minimum <= Precedence.Not && input.peek("not")) {
      return { kind: "unary", operator: "not", at: input.next(), operand: expressionFrom(input, Precedence.Not) };
    }
    if (input.peek(token.bool)) return { kind: "value", value: input.parse(token.bool).name === "true" };
    if (input.optional("null")) return { kind: "value", value: null };
    const at = name(input);
    if (!input.peek(token.parentheses)) return { kind: "column", name: at.name, at };
    return { kind: "call", name: at.name, args: input.parenthesized(expressions), at };
  }
  if (input.peek(token.str)) return { kind: "value", value: input.parse(token.str).value };
  if (input.peek(token.int)) return number(input, token.int);
  if (input.peek(token.float)) return number(input, token.float);
  if (input.peek(token.parentheses)) return input.parenthesized(expression);
  if (input.peek(token.brackets)) return { kind: "list", items: input.bracketed(expressions) };
  if (input.peek("-")) {
    return { kind: "unary", operator: "-", at: input.next(), operand: expressionFrom(input, Precedence.Negation) };
  }
  throw input.error("expected an expression");
}

function number(input: ParseStream, kind: typeof token.int | typeof token.float): Expression {
  const literal = input.parse(kind);
  if (literal.suffix !== "") throw new TokenError("numbers take no suffix", literal);
  return { kind: "value", value: Number(literal.value) };
}

function expressions(input: ParseStream): Expression[] {
  return input.terminated(expression, ",");
}
