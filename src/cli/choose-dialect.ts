import { HOST_DIALECTS } from "../expand";
import type * as Defined from "../languages/defined";
import type { TypeScriptLexOptions } from "../languages/typescript";
import { type Dialect, dialectForFile } from "../tokens";
import { UsageError } from "./usage";
import { loadModule, locateModule } from "./user-module";

/** Any dialect that the command can read. Only TypeScript heeds the `jsx` option. */
export type CommandDialect = Dialect<TypeScriptLexOptions>;

/** The defined dialects are loaded on demand, so that a command on Rust or TypeScript starts sooner. */
const loadDefined = (): Promise<typeof Defined> => import("../languages/defined/index.js");

async function readyMadeDialects(): Promise<CommandDialect[]> {
  const { css, graphql, sql } = await loadDefined();
  return [graphql, sql, css];
}

function isDefined(value: unknown): value is Defined.DefinedDialect {
  return typeof value === "object" && value !== null && "spec" in value && "lex" in value;
}

/** The spec of the one dialect that a module exports, or the spec that it exports itself. */
function specIn(exported: unknown): Defined.DialectSpec {
  if (isDefined(exported)) return exported.spec;
  const members = typeof exported === "object" && exported !== null ? Object.values(exported) : [];
  const dialects = members.filter(isDefined);
  if (dialects.length === 1) return dialects[0]!.spec;
  if (dialects.length === 0 && members.length > 0) return exported as Defined.DialectSpec;
  throw new TypeError("its default export must be a dialect from `defineDialect`, or the spec of one");
}

/** The dialect that `--dialect` names: a built-in one, or that of a module. */
export async function dialectNamed(name: string): Promise<CommandDialect> {
  const isNamed = (dialect: Dialect): boolean => dialect.name === name;
  const builtIn = HOST_DIALECTS.find(isNamed) ?? (await readyMadeDialects()).find(isNamed);
  if (builtIn) return builtIn;
  // A bare word is more likely a slip than a package, and loading a package runs it.
  if (!/[./\\]/.test(name)) {
    const names = "`rust`, `typescript`, `tsx`, `graphql`, `sql`, `css` or a module's path, such as `./dialect.js`";
    throw new UsageError(`unknown dialect \`${name}\`, expected ${names}; see \`tokentree --help\``);
  }
  const path = locateModule(name);
  if (path === undefined) throw new UsageError(`cannot find the dialect module ${name}`);
  const { defineDialect } = await loadDefined();
  // The module may use another copy of this package than the command does, so the dialect is made anew.
  return loadModule(path, `the dialect module ${name}`, (exported) => defineDialect(specIn(exported)));
}

/** The built-in dialect for files with this name's ending, if there is one. */
export async function dialectByEnding(file: string): Promise<CommandDialect | undefined> {
  return dialectForFile(HOST_DIALECTS, file) ?? dialectForFile(await readyMadeDialects(), file);
}
