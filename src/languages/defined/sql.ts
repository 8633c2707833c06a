import { type DefinedDialect, defineDialect } from "./define";
import { type FullSpec, LIKENESS, RARE_RULE } from "./spec";
import { sqlStrings } from "./sql-strings";

/** The words that cannot name a column or a table without quotes. */
const RESERVED = `all analyse analyze and any array as asc asymmetric authorization binary both case cast check collate
  collation column concurrently constraint create cross current_catalog current_date current_role current_schema
  current_time current_timestamp current_user default deferrable desc distinct do else end except false fetch for
  foreign freeze from full grant group having ilike in initially inner intersect into is isnull join lateral leading
  left like limit localtime localtimestamp natural not notnull null offset on only or order outer overlaps placing
  primary references returning right select session_user similar some symmetric system_user table tablesample then to
  trailing true union unique user using variadic verbose when where window with`;

const DOLLAR_QUOTE = "\\$(?:[A-Za-z_\\x80-\\uffff][\\w\\x80-\\uffff]*)?\\$";

/** The commands for psql that `pg_dump` writes among the statements. */
const DUMP_COMMANDS = ["\\restrict ", "\\unrestrict ", "\\connect ", "\\encoding "];

/**
 * The rows after `COPY … FROM stdin;`, with the line break before them. As in psql, they end with a line that is just
 * `\.`, or else with the text. A lookbehind is matched from its end, so at other line breaks it fails at once.
 */
function copiedRows(): RegExp {
  const words = `(?:[^;'"]|'[^']*'|"[^"]*")`;
  const statement = `(?:^|[;\\n]|\\*/)\\s*copy\\b${words}{1,200000}\\bfrom\\s+stdin\\b${words}{0,1000};`;
  const rows = `\\r?\\n(?:\\\\\\.|(?=\\s*\\S)([^]*?(?:\\n(?=\\\\\\.(?![^\\r\\n]))|$))(?:\\\\\\.)?)(?![^\\r\\n])`;
  return new RegExp(`(?<=${statement}[ \\t]*(?:--.*)?)${rows}`, "i");
}

function sqlSpec(): FullSpec {
  return {
    name: "sql",
    extensions: [".sql", ".pgsql"],
    comments: ["--", { open: "/*", close: "*/", nested: true }, ...DUMP_COMMANDS],
    strings: sqlStrings(),
    words: { rest: "_$", letters: /[^\0-\x7f]/ },
    keywords: RESERVED.split(/\s+/),
    ignoreCase: true,
    [LIKENESS]: { foldsNames: true, stringPrefixes: ["N", "n"] },
    numbers: { radixes: [2, 8, 16], separator: "_", leadingDot: true, trailingDot: true },
    operators: ["::", ":=", "..", "=>", "<=", ">=", "<>", "!=", "||", "->", "->>"],
    // An operator ends in a sign only if it has a character that standard SQL lacks, so `a<-1` compares with -1.
    operatorRuns: { characters: "+-*/<>=~!@#%^&|?", pattern: /.*[~!@#%^&|?].*|.*[^+-]/ },
    forbidden: /[\0\p{Cs}]/u,
    [RARE_RULE]: {
      cue: "stdin",
      form: "rows",
      first: "\r\n",
      pattern: copiedRows(),
      value: ([, rows = ""]) => rows,
      distinct: true,
    },
    rules: [
      // PostgreSQL would read `e3$` in `1e3$` as a word. Any other `$` after a letter is inside a word already.
      { form: "invalid-suffix", first: "$", pattern: /(?<=[A-Za-z_]\d*)\$/, fault: "`$` cannot follow this number" },
      {
        form: "parameter",
        first: "$",
        pattern: /\$(\d+)/,
        kind: "Int",
        value: ([, digits]) => BigInt(digits!),
        distinct: true,
      },
      {
        form: "dollar",
        first: "$",
        pattern: new RegExp(`(${DOLLAR_QUOTE})([^$]*(?:\\$[^$]*)*?)\\1`),
        value: ([, , body]) => body!,
      },
      {
        form: "unterminated-string",
        first: "$",
        pattern: new RegExp(`${DOLLAR_QUOTE}[^]*`),
        fault: "unterminated dollar-quoted string",
      },
      {
        form: "invalid-identifier",
        first: ['""', 'u&""', 'U&""'],
        pattern: /(?:[uU]&)?""(?!")/,
        fault: "a quoted name cannot be empty",
      },
    ],
  };
}

/**
 * SQL, with PostgreSQL's lexical structure. `"a b"` is a raw Ident, and `$1` an Int of the form `parameter`.
 *
 * @example
 * ```ts
 * import { sql } from "tokentree/dialects";
 *
 * console.log(String(sql.quote`select ${"it's"}`)); // select 'it''s'
 * ```
 */
export const sql: DefinedDialect = /* @__PURE__ */ defineDialect(/* @__PURE__ */ sqlSpec());
