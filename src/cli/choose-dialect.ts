import { css, type DefinedDialect, defineDialect, type DialectSpec, graphql, sql } from "../languages/defined";
import { typescript, type TypeScriptLexOptions } from "../languages/typescript";
import { type Dialect, rust } from "../tokens";
import { UsageError } from "./usage";
import { loadModule, locateModule } from "./user-module";

/** Any dialect that the command can read. Only TypeScript heeds the `jsx` option. */
export type CommandDialect = Dialect<TypeScriptLexOptions>;

/** What the command knows of a dialect before it loads it. */
interface BuiltIn {
  readonly load: () => CommandDialect;
  readonly endings: RegExp;
  /** A name that is not written with its own letters has one of these in it. */
  readonly escapes: readonly string[];
}

const BUILT_IN = new Map<string, BuiltIn>([
  ["rust", { load: () => rust, endings: /\.rs$/i, escapes: [] }],
  ["typescript", { load: () => typescript, endings: /\.(?:[cm]?[jt]s|[jt]sx)$/i, escapes: ["\\u"] }],
  ["graphql", { load: () => graphql, endings: /\.(?:graphqls?|gql)$/i, escapes: [] }],
  ["sql", { load: () => sql, endings: /\.(?:pg)?sql$/i, escapes: ['&"'] }],
  ["css", { load: () => css, endings: /\.css$/i, escapes: ["\\"] }],
]);

/** The built-in dialect of this name, if there is one. */
export const builtInDialect = (name: string): CommandDialect | undefined => BUILT_IN.get(name)?.load();

/** The marks of an escape in a name. In a dialect of the user's they are unknown, since its functions may give any name. */
export function escapesOf(dialect: Dialect): readonly string[] | undefined {
  return builtInDialect(dialect.name) === dialect ? BUILT_IN.get(dialect.name)!.escapes : undefined;
}

function isDefined(value: unknown): value is DefinedDialect {
  return typeof value === "object" && value !== null && "spec" in value && "lex" in value;
}

/** The spec of the one dialect that a module exports, or the spec that it exports itself. */
function specIn(exported: unknown): DialectSpec {
  if (isDefined(exported)) return exported.spec;
  const members = typeof exported === "object" && exported !== null ? Object.values(exported) : [];
  const dialects = members.filter(isDefined);
  if (dialects.length === 1) return dialects[0]!.spec;
  if (dialects.length === 0 && members.length > 0) return exported as DialectSpec;
  throw new TypeError("its default export must be a dialect from `defineDialect`, or the spec of one");
}

/** The dialect that `--dialect` names: a built-in one, or that of a module. */
export async function dialectNamed(name: string): Promise<CommandDialect> {
  const builtIn = builtInDialect(name);
  if (builtIn) return builtIn;
  // A bare word is more likely a slip than a package, and loading a package runs it.
  if (!/[./\\]/.test(name)) {
    const names = "`rust`, `typescript`, `tsx`, `graphql`, `sql`, `css` or a module's path, such as `./dialect.js`";
    throw new UsageError(`unknown dialect \`${name}\`, expected ${names}; see \`tokentree --help\``);
  }
  const path = locateModule(name);
  if (path === undefined) throw new UsageError(`cannot find the dialect module ${name}`);
  // The module may use another copy of this package than the command does, so the dialect is made anew.
  return loadModule(path, `the dialect module ${name}`, (exported) => defineDialect(specIn(exported)));
}

/** The built-in dialect for files with this name's ending, if there is one. */
export function dialectByEnding(file: string): CommandDialect | undefined {
  for (const { endings, load } of BUILT_IN.values()) if (endings.test(file)) return load();
  return undefined;
}
