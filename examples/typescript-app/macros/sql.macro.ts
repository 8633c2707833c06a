import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { type Ident, join, TokenError, type TokenStream, type TokenTree } from "tokentree";
import { sql as dialect } from "tokentree/dialects";
import { macro } from "tokentree/expand";
import { parse, type ParseStream, token } from "tokentree/parse";
import { quote } from "tokentree/typescript";

const SCHEMA = fileURLToPath(new URL("../schema.json", import.meta.url));
const columnsByTable = new Map<string, string[]>(Object.entries(JSON.parse(readFileSync(SCHEMA, "utf8"))));

const COMPARISONS = ["=", "<>", "<=", ">=", "<", ">", "like"];

const isSubstitution = (tree: TokenTree) => tree.type === "Group" && tree.delimiter === "Substitution";
const value = token.where("a literal or `${…}`", (tree) => tree.type === "Literal" || isSubstitution(tree));

/** PostgreSQL reads a name in lower case, unless it is quoted. */
const nameOf = ({ name, raw }: Ident) => (raw ? name : name.toLowerCase());

/** Reads `column = value`, and gives the column. */
function condition(input: ParseStream): Ident {
  const column = input.parse(token.name);
  const next = input.lookahead();
  const comparison = COMPARISONS.find((text) => next.peek(text));
  if (comparison === undefined) throw next.error();
  input.parse(comparison);
  input.parse(value);
  return column;
}

/** Reads `select a, b from table where a = 1 and b = 2 limit 3`. */
function select(input: ParseStream): { table: Ident; columns: Ident[] } {
  input.parse("select");
  const columns = input.separated(token.name, ",");
  input.parse("from");
  const table = input.parse(token.name);
  if (input.optional("where")) columns.push(...input.separated(condition, "and"));
  if (input.optional("limit")) input.parse(value);
  return { table, columns };
}

function checkNames(query: TokenStream): void {
  const { table, columns } = parse(query, select);
  const known = columnsByTable.get(nameOf(table));
  if (!known) throw new TokenError(`there is no table \`${table.name}\``, table);
  const help = `its columns are ${known.join(", ")}`;
  const faults = columns
    .filter((column) => !known.includes(nameOf(column)))
    .map((column) => new TokenError(`\`${table.name}\` has no column \`${column.name}\``, column, { help }));
  if (faults.length > 0) throw faults.reduce((all, fault) => all.combine(fault));
}

export interface Query<Row> {
  readonly text: string;
  readonly values: readonly unknown[];
  /** Never set. It carries the type of the rows. */
  readonly row?: Row;
}

/** `` sql`select …` `` is checked against schema.json, and becomes `{ text, values }`. Each `${…}` is a parameter. */
export const sql = macro<<Row>(text: TemplateStringsArray, ...values: unknown[]) => Query<Row>>({
  dialect,
  expand(query, context) {
    context.addDependency(SCHEMA);
    checkNames(query);
    const values: TokenTree[] = [];
    const text = query.transform((tree) => (isSubstitution(tree) ? dialect.lex(`$${values.push(tree)}`) : undefined));
    return quote`{ text: ${String(text).trim()}, values: [${join(values, ", ")}] }`;
  },
});
