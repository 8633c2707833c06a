import { dirname, join } from "node:path";
import { createUnplugin, type UnpluginContextMeta, type UnpluginOptions } from "unplugin";
import { esbuild } from "./esbuild";
import { expanderOf, type ExpandModule } from "./expand-module";
import { scriptNameOf } from "./module-ids";
import { type PluginOptions, ProjectMacros } from "./project-macros";

type Hooks = Omit<UnpluginOptions, "name">;

function rollupHooks(macros: ProjectMacros, expandModule: ExpandModule): Hooks {
  return {
    async transform(code, id) {
      const result = await expandModule(code, id, (path) => this.addWatchFile(path));
      return result && { code: result.code, map: result.map };
    },
    // Vite's server calls `buildStart` only once, so the macros are also refreshed whenever a file changes.
    watchChange: () => macros.refresh(),
    vite: { configResolved: ({ root }: { root: string }) => void (macros.root = root) },
  };
}

/** What we use of a compiler of webpack or Rspack. */
interface WebpackCompiler {
  readonly context: string;
  readonly options: { readonly module: { readonly rules: unknown[] } };
  readonly hooks: { readonly thisCompilation: { tap(name: string, listener: () => void): void } };
}

let loaderCount = 0;

function webpackHooks(macros: ProjectMacros, expandModule: ExpandModule): Hooks {
  const addLoader = ({ context, options, hooks }: WebpackCompiler): void => {
    macros.root = context;
    hooks.thisCompilation.tap("tokentree", () => macros.refresh());
    const loader = join(dirname(require.resolve("tokentree")), "plugin/webpack-loader.js");
    // webpack looks up options that hold a function by their `ident`, so no two plugins may share one.
    const use = [{ loader, options: { expandModule }, ident: `tokentree-${loaderCount++}` }];
    options.module.rules.push({
      enforce: "pre",
      use: ({ resource = "", resourceQuery = "" }) => (resource && scriptNameOf(resource + resourceQuery) ? use : []),
    });
  };
  return { webpack: addLoader, rspack: addLoader };
}

function createPlugin(options: PluginOptions, { framework }: UnpluginContextMeta): UnpluginOptions {
  const macros = new ProjectMacros(options);
  const expandModule = expanderOf(macros);
  const name = "tokentree";
  if (framework === "webpack" || framework === "rspack") return { name, ...webpackHooks(macros, expandModule) };
  // Macros come before the compiler, which would drop the types and comments that they read.
  return { name, enforce: "pre", buildStart: () => macros.refresh(), ...rollupHooks(macros, expandModule) };
}

const unplugin = (): ReturnType<typeof createUnplugin<PluginOptions, false>> => createUnplugin(createPlugin);

// The types below say only as much as each tool needs, so that users need not install the types of the others.

/**
 * The plugin for Vite and Vitest.
 *
 * @example
 * ```ts
 * import { vite } from "tokentree/plugin";
 *
 * // In vite.config.ts, this object is the default export.
 * const config = { plugins: [vite({ macros: "./macros.ts" })] };
 * console.log(config.plugins[0]?.name); // tokentree
 * ```
 */
export function vite(options: PluginOptions): { name: string } {
  return unplugin().vite(options) as { name: string };
}

/** The plugin for Rollup. It goes before the one that compiles TypeScript. */
export function rollup(options: PluginOptions): { name: string } {
  return unplugin().rollup(options);
}

/** The plugin for webpack. */
export function webpack(options: PluginOptions): { apply(compiler: unknown): void } {
  return unplugin().webpack(options) as { apply(compiler: unknown): void };
}

/** The plugin for Rspack. */
export function rspack(options: PluginOptions): { apply(compiler: unknown): void } {
  return unplugin().rspack(options) as { apply(compiler: unknown): void };
}

/** The plugins that run macros in a build, one for each bundler. */
export const plugins = { vite, rollup, webpack, rspack, esbuild };
