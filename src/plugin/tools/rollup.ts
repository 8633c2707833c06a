import type { PluginOptions } from "../core/options";
import { type Host, ProjectMacros } from "../core/project-macros";
import type { ExpandedCode } from "../core/scripts";
import { joinTeam } from "../core/teams";
import { isComponent } from "../files/component-scripts";
import { type SourceFile, sourceFileOf } from "../files/module-ids";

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

/**
 * The `transform` hook of Rollup and Vite. A component is expanded as a whole, so a script that its plugin then cuts
 * out of it is left alone: a derive would run twice.
 */
export function transformHook<Context>(
  expand: (context: Context, code: string, file: SourceFile) => Promise<ExpandedCode | undefined>,
): (this: Context, code: string, id: string) => Promise<ExpandedCode | undefined> {
  const components = new Set<string>();
  return async function (code, id) {
    const file = sourceFileOf(id);
    if (!file || (file.name !== file.path && components.has(file.path))) return undefined;
    if (isComponent(file.name)) components.add(file.path);
    const result = await expand(this, code, file);
    return result && { code: result.code, map: result.map };
  };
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
    transform: transformHook<RollupContext>((context, code, file) =>
      macros.expand(code, file, rollupHost(context, file)),
    ),
  };
  return plugin;
}
