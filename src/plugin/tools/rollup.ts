import { refuseMissedImport, specifierFilterOf } from "../core/missed-macros";
import type { PluginOptions } from "../core/options";
import { type Host, ProjectMacros } from "../core/project-macros";
import type { ExpandedCode } from "../core/scripts";
import { joinTeam } from "../core/teams";
import { isComponent } from "../files/component-scripts";
import { kindOf } from "../files/file-filter";
import { type SourceFile, sourceFileOf, wholeFile } from "../files/module-ids";

/** What we use of the `this` of a hook. */
export interface RollupContext {
  addWatchFile(path: string): void;
  resolve(specifier: string, importer: string): Promise<{ readonly id: string } | null>;
}

/** What Rollup does for the expansion of a file. */
export function rollupHost(context: RollupContext, { path }: SourceFile): Required<Host> {
  return {
    watch: (file) => context.addWatchFile(file),
    resolve: async (specifier) => (await context.resolve(specifier, path))?.id,
  };
}

/** The hooks with which Rollup and Vite expand their modules, and refuse the macros in those that are not expanded. */
export function moduleHooks(
  macros: ProjectMacros,
  hostOf: (context: RollupContext, file: SourceFile) => Host,
  expand: (context: RollupContext, code: string, file: SourceFile) => Promise<ExpandedCode | undefined>,
): { transform: object; resolveId?: object } {
  const components = new Set<string>();
  /** The code of the modules that plugins have made up, if it may import macros. */
  const madeUp = new Map<string, string>();
  async function transform(this: RollupContext, code: string, id: string): Promise<ExpandedCode | undefined> {
    const file = sourceFileOf(id);
    if (!file && macros.imports.mayBeImportedIn(code) && kindOf(id) !== "file") madeUp.set(id, code);
    // A component is expanded as a whole. In a script that its plugin then cuts out of it, a derive would run twice.
    if (!file || (file.name !== file.path && components.has(file.path))) return undefined;
    if (isComponent(file.name)) components.add(file.path);
    const result = await expand(this, code, file);
    return result && { code: result.code, map: result.map };
  }
  async function handler(this: RollupContext, specifier: string, id = "", how?: { scan?: boolean }): Promise<void> {
    // Vite's scan for dependencies resolves the imports of scripts that it has not had expanded.
    if (!how?.scan)
      await refuseMissedImport(macros, specifier, { id, code: madeUp.get(id) }, hostOf(this, wholeFile(id)).resolve);
  }
  const { imports } = macros.options;
  if (!imports) return { transform };
  return { transform, resolveId: { order: "pre", filter: { id: specifierFilterOf(imports) }, handler } };
}

// The types of the plugins say only as much as each tool needs, so that users need not install the types of the others.

/** The plugin for Rollup. It goes before the one that compiles TypeScript. */
export function rollup(options: PluginOptions): { name: string } {
  const macros = new ProjectMacros(options);
  const plugin = {
    name: "tokentree",
    // This is for those who give it to Vite.
    enforce: "pre",
    buildStart(inputOptions: object = {}): void {
      joinTeam(macros, inputOptions);
      macros.refresh();
    },
    watchChange: () => macros.refresh(),
    /** Only the watcher drops a module from the cache when a file that it depends on has changed. */
    shouldTransformCachedModule(this: { meta: { watchMode: boolean } }, { id }: { id: string }): true | undefined {
      const file = sourceFileOf(id);
      return (!this.meta.watchMode && file && macros.takes(file.path)) || undefined;
    },
    ...moduleHooks(macros, rollupHost, (context, code, file) => macros.expand(code, file, rollupHost(context, file))),
  };
  return plugin;
}
