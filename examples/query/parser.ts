import { type Ident, type Literal, TokenError, type TokenStream, type TokenTree } from "tokentree";
import { type Keyword, keyword, parse, type ParseStream, punct, type Punctuation, token } from "tokentree/parse";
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
  syntax: Keyword | Punctuation;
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

const WORDS = OPERATORS.filter(({ name }) => /\w/.test(name));
/** The other operators, by their first character. */
const SIGNS = new Map(OPERATORS.map(({ name: [first] }) => [first, OPERATORS.filter(({ name }) => name[0] === first)]));

const kw = {
  select: keyword("select"),
  as: keyword("as"),
  from: keyword("from"),
  where: keyword("where"),
  order: keyword("order"),
  by: keyword("by"),
  asc: keyword("asc"),
  desc: keyword("desc"),
  limit: keyword("limit"),
};

const RESERVED = /^(?:select|as|from|where|order|by|asc|desc|limit|or|and|not|in|true|false|null)$/;

/** Parses queries separated by `;`. */
export function parseQueries(text: string | TokenStream): Query[] {
  return parse(text, (input) => input.terminated(query, ";"));
}

function query(input: ParseStream): Query {
  input.parse(kw.select);
  const columns = input.separated(column, ",");
  input.parse(kw.from);
  const table = name(input);
  return {
    columns,
    table: { name: table.name, at: table },
    filter: input.optional(kw.where) && input.parse(expression),
    order: input.optional(kw.order) && input.parse(kw.by) ? input.separated(sortKey, ",") : [],
    limit: input.optional(kw.limit) && Number(input.parse(token.int).value),
  };
}

function column(input: ParseStream): Column {
  return { value: input.parse(expression), alias: input.optional(kw.as) && name(input).name };
}

function sortKey(input: ParseStream): SortKey {
  const value = input.parse(expression);
  const direction = input.optional(kw.asc) ?? input.optional(kw.desc);
  return { value, descending: direction?.name === "desc" };
}

function name(input: ParseStream): Ident {
  return unreserved(input.parse(token.ident));
}

/** Keywords reserve nothing by themselves. A column named like one is written `r#order`. */
function unreserved(word: Ident): Ident {
  if (word.raw || !RESERVED.test(word.name)) return word;
  throw new TokenError(`expected a name, found the keyword \`${word.name}\``, word);
}

/** Precedence climbing: takes operators for as long as they bind at least as tightly as `minimum`. */
function expression(input: ParseStream, minimum = Precedence.Or): Expression {
  let left = operand(input, minimum);
  let compared = false;
  while (!input.isEmpty) {
    const at = input.fork().next();
    const operator = nextOperator(input, at);
    if (operator === undefined || operator.precedence < minimum) break;
    if (compared && operator.precedence === Precedence.Comparison) throw input.error("comparisons cannot be chained");
    compared = operator.precedence === Precedence.Comparison;
    input.parse(operator.syntax);
    // `^` groups to the right, and its exponent may be negative.
    const tighter = operator.precedence === Precedence.Power ? Precedence.Negation : operator.precedence + 1;
    left = { kind: "binary", operator: operator.name, left, right: expressionFrom(input, tighter), at };
  }
  return left;
}

function expressionFrom(input: ParseStream, minimum: Precedence): Expression {
  return input.parse((rest) => expression(rest, minimum));
}

function nextOperator(input: ParseStream, next: TokenTree): Operator | undefined {
  const candidates = next.type === "Punct" ? SIGNS.get(next.kind) : next.type === "Ident" ? WORDS : undefined;
  for (const operator of candidates ?? []) if (input.peek(operator.syntax)) return operator;
  return undefined;
}

function operand(input: ParseStream, minimum: Precedence): Expression {
  const word = input.optional(token.ident);
  if (word !== undefined) return wordOperand(input, word, minimum);
  const literal = input.optional(token.literal);
  if (literal !== undefined) return { kind: "value", value: valueOf(literal) };
  if (input.peek(token.parentheses)) return input.parenthesized(expression);
  if (input.peek(token.brackets)) return { kind: "list", items: input.bracketed(expressions) };
  if (!input.peek("-")) throw input.error("expected an expression");
  return { kind: "unary", operator: "-", at: input.next(), operand: expressionFrom(input, Precedence.Negation) };
}

function wordOperand(input: ParseStream, at: Ident, minimum: Precedence): Expression {
  const word = at.raw ? "" : at.name;
  if (word === "true" || word === "false") return { kind: "value", value: word === "true" };
  if (word === "null") return { kind: "value", value: null };
  if (word === "not" && minimum <= Precedence.Not) {
    return { kind: "unary", operator: "not", at, operand: expressionFrom(input, Precedence.Not) };
  }
  const { name } = unreserved(at);
  if (!input.peek(token.parentheses)) return { kind: "column", name, at };
  return { kind: "call", name, args: input.parenthesized(expressions), at };
}

function valueOf(literal: Literal): string | number {
  if (literal.suffix !== "") throw new TokenError("literals take no suffix", literal);
  if (literal.kind === "Str") return literal.value;
  if (literal.kind === "Int" || literal.kind === "Float") return Number(literal.value);
  throw new TokenError("expected a string or a number", literal);
}

function expressions(input: ParseStream): Expression[] {
  return input.terminated(expression, ",");
}
