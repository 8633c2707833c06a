import type { Ident, TokenStream } from "tokentree";

export type Value = string | number | boolean | null | readonly Value[];

export type UnaryOperator = "not" | "-";
export type BinaryOperator =
  "or" | "and" | "==" | "!=" | "<=" | ">=" | "<" | ">" | "in" | "+" | "-" | "*" | "/" | "%" | "^";

/** A word or an operator. */
export type Tokens = Ident | TokenStream;

/** Nodes keep tokens in `at`, so that faults found while running can point at the query. */
export type Expression =
  | { kind: "value"; value: Value }
  | { kind: "column"; name: string; at: Ident }
  | { kind: "list"; items: Expression[] }
  | { kind: "call"; name: string; args: Expression[]; at: Ident }
  | { kind: "unary"; operator: UnaryOperator; operand: Expression; at: Tokens }
  | { kind: "binary"; operator: BinaryOperator; left: Expression; right: Expression; at: Tokens };

export interface Column {
  value: Expression;
  alias: string | undefined;
}

export interface SortKey {
  value: Expression;
  descending: boolean;
}

export interface Query {
  columns: Column[];
  table: { name: string; at: Ident };
  filter: Expression | undefined;
  order: SortKey[];
  limit: number | undefined;
}
