import { assert } from "../macros/assert.macro";
import { type Query, sql } from "../macros/sql.macro";

/** @derive Guard */
export interface User {
  id: number;
  name: string;
  role: "admin" | "guest";
  emails?: string[];
}
export declare function isUser(value: unknown): value is User;

export function usersNamed(name: string, page = 1): Query<User> {
  return sql<User>`select id, name, role from users where name = ${name} limit ${page * 20}`;
}

export function readUser(json: string): User {
  const value: unknown = JSON.parse(json);
  assert(json.length < 1000);
  assert(isUser(value));
  return value;
}
