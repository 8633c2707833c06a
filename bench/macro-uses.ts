import { deepStrictEqual } from "node:assert";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join as joinPath } from "node:path";
import { transformSync } from "esbuild";
import { join } from "tokentree";
import type { TemplateMacro } from "tokentree/expand";
import { quote } from "tokentree/typescript";
import { expandWithBabel } from "./peers/babel-macros";

/** Makes a query's text and its list of values. */
export const sql: TemplateMacro = {
  dialect: "text",
  expand({ tokens }) {
    let count = 0;
    const text = tokens.map((part) => (part.type === "Literal" ? part.value : `$${++count}`)).join("");
    const values = tokens.filter((part) => part.type === "Group");
    return quote`{ text: ${text}, values: [${join(values, ", ")}] }`;
  },
};

export const NAMES = ["sql", "assert", "@derive"];

export const IMPORT = 'import { assert, sql } from "./app.macro";\n';
export const usesOfMacros = (name: string) => `
function ${name}(author: number, page: number) {
  assert!(Number.isInteger(author));
  assert!(page >= 0 && page < 1000);
  const user = sql\`select id, name from users where id = \${author}\`;
  const posts = sql\`select id, title from posts where author = \${author} limit 20 offset \${page * 20}\`;
  return [user, posts];
}
`;

/** Real modules of an ordinary size, in which none of the names occurs. */
export function zodModules(): string[] {
  const folder = joinPath(dirname(require.resolve("zod/package.json")), "src");
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".ts") && !name.includes("test"))
    .map((name) => readFileSync(joinPath(folder, name), "utf8"))
    .filter((text) => text.length > 2000 && text.length < 20_000 && !NAMES.some((name) => text.includes(name)));
}

/** Checks that a result has a map, and runs as that of Babel does. */
export function checkSameJob(ours: { code: string; map: { mappings: string } } | undefined): void {
  const outcomes = [expandWithBabel(IMPORT + usesOfMacros("queries"), "/a.ts"), ours].map((result) => {
    const queries = new Function(`${transformSync(result!.code!, { loader: "ts" }).code}; return queries`)();
    try {
      return queries(1, -1);
    } catch (error) {
      return [(error as Error).message, queries(7, 2), result!.map!.mappings.length > 0];
    }
  });
  deepStrictEqual(outcomes[0], outcomes[1]);
}
