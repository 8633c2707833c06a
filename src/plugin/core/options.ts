import { type Macros, Registry } from "../../expand";
import { defaultExportOf } from "../loading/module-exports";

/** The options that every tool takes. */
export interface BuildOptions {
  /** A macro module, by its path from the project's root or its package's name. */
  readonly macros?: string | undefined;
  /**
   * The imports that are loaded at build time, for their macros. `true` means the specifiers that end in `.macro` or
   * `/macro`. In a list, `*` stands for any text.
   */
  readonly imports?: boolean | readonly string[] | undefined;
  /**
   * Only these files are expanded: globs from the project's root, or regular expressions for the whole path. Files in
   * `node_modules` are taken only by a pattern that names that folder.
   */
  readonly include?: string | RegExp | readonly (string | RegExp)[] | undefined;
  /** These files are left as they are. */
  readonly exclude?: BuildOptions["include"];
  /** Whether JavaScript files have JSX. By default that is told from their text. */
  readonly jsx?: boolean | undefined;
}

/** Options for a bundler's plugin. It needs `macros`, `imports` or both. */
export interface PluginOptions extends Omit<BuildOptions, "macros"> {
  /** A macro module, by its path from the project's root or its package's name; or what such a module exports. */
  readonly macros?: string | Macros | undefined;
}

/** Refuses macros that are given as a value, for a tool that hands its options to other threads or processes. */
export function requireModulePath(entry: string, options: BuildOptions | undefined): void {
  if (typeof options?.macros === "string" || (options?.macros === undefined && options?.imports)) return;
  throw new TypeError(`${entry} needs the option \`macros\`, a module's path, or the option \`imports\``);
}

/** The checked macros of the option `macros`, where that is not a path. */
export function registryOfValue({ macros, imports }: PluginOptions): Registry {
  const given = (defaultExportOf(macros) ?? {}) as Macros;
  // `{ macros: { sql } }` is an easy slip for `{ macros: { macros: { sql } } }`.
  if (given.macros || given.attributes || given.derives || (macros === undefined && imports))
    return new Registry(given);
  throw new TypeError(
    "the option `macros` must be a module's path, or an object with `macros` or `derives`, unless `imports` is set",
  );
}
