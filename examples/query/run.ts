import { TokenError } from "tokentree";
import type { BinaryOperator, Expression, Query, Tokens, Value } from "./syntax";

export type Row = Readonly<Record<string, Value>>;

const FUNCTIONS = new Map<string, (value: Value, at: Tokens) => Value>([
  ["abs", (value, at) => Math.abs(asNumber(value, at))],
  ["round", (value, at) => Math.round(asNumber(value, at))],
  ["upper", (value, at) => asString(value, at).toUpperCase()],
  ["len", (value, at) => (Array.isArray(value) ? value : asString(value, at)).length],
]);

const ARITHMETIC = {
  "+": (a: number, b: number) => a + b,
  "-": (a: number, b: number) => a - b,
  "*": (a: number, b: number) => a * b,
  "/": (a: number, b: number) => a / b,
  "%": (a: number, b: number) => a % b,
  "^": (a: number, b: number) => a ** b,
};

/** Runs a query over tables of rows. Sort keys may use the query's own aliases. */
export function run(query: Query, tables: Readonly<Record<string, readonly Row[]>>): Row[] {
  const { columns, table, filter, order, limit } = query;
  if (!Object.hasOwn(tables, table.name)) throw new TokenError(`unknown table \`${table.name}\``, table.at);
  const names = columns.map(
    ({ value, alias }, index) => alias ?? (value.kind === "column" ? value.name : `#${index + 1}`),
  );
  const results = tables[table.name]!.filter((row) => filter === undefined || evaluate(filter, row) === true).map(
    (row) => {
      const selected = Object.fromEntries(columns.map(({ value }, index) => [names[index]!, evaluate(value, row)]));
      return { selected, keys: order.map(({ value }) => evaluate(value, { ...row, ...selected })) };
    },
  );
  results.sort((a, b) => {
    const signs = order.map(({ descending }, index) => compare(a.keys[index]!, b.keys[index]!) * (descending ? -1 : 1));
    return signs.find((sign) => sign !== 0) ?? 0;
  });
  return results.slice(0, limit).map(({ selected }) => selected);
}

function evaluate(node: Expression, row: Row): Value {
  switch (node.kind) {
    case "value":
      return node.value;
    case "list":
      return node.items.map((item) => evaluate(item, row));
    case "column":
      if (!Object.hasOwn(row, node.name)) throw new TokenError(`unknown column \`${node.name}\``, node.at);
      return row[node.name]!;
    case "call": {
      const apply = FUNCTIONS.get(node.name);
      if (apply === undefined) throw new TokenError(`unknown function \`${node.name}\``, node.at);
      if (node.args.length !== 1) throw new TokenError(`\`${node.name}\` takes one argument`, node.at);
      return apply(evaluate(node.args[0]!, row), node.at);
    }
    case "unary": {
      const value = evaluate(node.operand, row);
      return node.operator === "not" ? !asBoolean(value, node.at) : -asNumber(value, node.at);
    }
    case "binary": {
      // A long `a + b + c + …` leans to the left, so it is walked by a loop.
      const chain = [];
      let first: Expression = node;
      for (; first.kind === "binary"; first = first.left) chain.push(first);
      return chain.reduceRight(
        (left, { operator, right, at }) => binary(operator, left, () => evaluate(right, row), at),
        evaluate(first, row),
      );
    }
  }
}

function binary(operator: BinaryOperator, left: Value, right: () => Value, at: Tokens): Value {
  switch (operator) {
    case "or":
      return asBoolean(left, at) || asBoolean(right(), at);
    case "and":
      return asBoolean(left, at) && asBoolean(right(), at);
    case "==":
      return compare(left, right()) === 0;
    case "!=":
      return compare(left, right()) !== 0;
    case "<":
      return compare(left, right()) < 0;
    case "<=":
      return compare(left, right()) <= 0;
    case ">":
      return compare(left, right()) > 0;
    case ">=":
      return compare(left, right()) >= 0;
    case "in":
      return asList(right(), at).some((item) => compare(left, item) === 0);
    default:
      return ARITHMETIC[operator](asNumber(left, at), asNumber(right(), at));
  }
}

/** Orders any two values: numbers by size, the rest by how they are written. */
function compare(a: Value, b: Value): number {
  const [x, y] = typeof a === "number" && typeof b === "number" ? [a, b] : [JSON.stringify(a), JSON.stringify(b)];
  return x < y ? -1 : x > y ? 1 : 0;
}

function mismatch(expected: string, value: Value, at: Tokens): never {
  throw new TokenError(`expected ${expected}, found ${JSON.stringify(value)}`, at);
}

function asNumber(value: Value, at: Tokens): number {
  return typeof value === "number" ? value : mismatch("a number", value, at);
}

function asString(value: Value, at: Tokens): string {
  return typeof value === "string" ? value : mismatch("a string", value, at);
}

function asBoolean(value: Value, at: Tokens): boolean {
  return typeof value === "boolean" ? value : mismatch("true or false", value, at);
}

function asList(value: Value, at: Tokens): readonly Value[] {
  return typeof value === "object" && value !== null ? value : mismatch("a list", value, at);
}
