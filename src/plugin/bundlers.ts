import { existsSync } from "node:fs";
import { dirname, extname, join, resolve } from "node:path";
import { createUnplugin, type UnpluginContextMeta, type UnpluginOptions } from "unplugin";
import type { ExpandResult } from "../expand";
import { buildFaultOf } from "./faults";
import { scriptNameOf } from "./module-ids";
import { type PluginOptions, ProjectMacros } from "./project-macros";

/** Expands one of a bundler's modules, and tells `watch` of each file that the outcome depends on. */
export type ExpandModule = (
  code: string,
  id: string,
  watch: (path: string) => void,
) => Promise<ExpandResult | undefined>;

type Hooks = Omit<UnpluginOptions, "name">;

function expanderOf(macros: ProjectMacros): ExpandModule {
  return async (code, id, watch) => {
    const name = scriptNameOf(id);
    if (name === undefined) return undefined;
    const declared = new Set<string>();
    try {
      return await macros.expand(code, name, declared);
    } catch (error) {
      throw buildFaultOf(error);
    } finally {
      // A file without macros depends on the module too, which may come to define a name that it uses.
      macros.moduleFiles.forEach((path) => watch(path));
      declared.forEach((path) => watch(resolve(path)));
    }
  };
}

function rollupHooks(macros: ProjectMacros, expandModule: ExpandModule): Hooks {
  return {
    async transform(code, id) {
      const result = await expandModule(code, id, (path) => this.addWatchFile(path));
      return result && { code: result.code, map: result.map };
    },
    // Vite's server starts one build for its whole life.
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
    // Options that hold a function are found again by `ident`, so no two plugins may share one.
    const use = [{ loader, options: { expandModule }, ident: `tokentree-${loaderCount++}` }];
    options.module.rules.push({
      enforce: "pre",
      use: ({ resource = "", resourceQuery = "" }) => (resource && scriptNameOf(resource + resourceQuery) ? use : []),
    });
  };
  return { webpack: addLoader, rspack: addLoader };
}

function esbuildHooks(macros: ProjectMacros, expandModule: ExpandModule): Hooks {
  let loaders: Record<string, string> = {};
  return {
    // unplugin reads the file, though the path may be one that another plugin has made up.
    transformInclude: (id) => scriptNameOf(id) !== undefined && existsSync(id.replace(/\?.*/, "")),
    async transform(code, id) {
      // unplugin passes on errors and files to watch only along with some code.
      try {
        const result = await expandModule(
          code,
          id,
          (path) => this.getWatchFiles().includes(path) || this.addWatchFile(path),
        );
        return result && { code: result.code || "\n", map: result.map };
      } catch (error) {
        const { message, loc } = buildFaultOf(error);
        this.error({ message, loc });
        return "\n";
      }
    },
    esbuild: {
      onLoadFilter: /\.[cm]?[jt]sx?$/,
      config(options) {
        macros.root = options.absWorkingDir ?? macros.root;
        loaders = options.loader ?? loaders;
      },
      loader: (_, path) => (loaders[extname(path)] ?? extname(path).replace(/^\.[cm]?/, "")) as "ts",
    },
  };
}

function createPlugin(options: PluginOptions, { framework }: UnpluginContextMeta): UnpluginOptions {
  const macros = new ProjectMacros(options);
  const expandModule = expanderOf(macros);
  const name = "tokentree";
  if (framework === "webpack" || framework === "rspack") return { name, ...webpackHooks(macros, expandModule) };
  const hooks = (framework === "esbuild" ? esbuildHooks : rollupHooks)(macros, expandModule);
  // Macros come before the compiler, which would drop the types and comments that they read.
  return { name, enforce: "pre", buildStart: () => macros.refresh(), ...hooks };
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

/** The plugin for esbuild. */
export function esbuild(options: PluginOptions): { name: string; setup(build: unknown): void | Promise<void> } {
  return unplugin().esbuild(options);
}

/** The plugins that run macros in a build, one for each bundler. */
export const plugins = { vite, rollup, webpack, rspack, esbuild };
