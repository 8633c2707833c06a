import { isDeepStrictEqual } from "node:util";
import type { PluginOptions } from "../core/options";
import { type Host, ProjectMacros } from "../core/project-macros";
import { chained, type ExpandedCode } from "../core/scripts";
import { joinTeam } from "../core/teams";
import { isComponent } from "../files/component-scripts";
import { kindOf, withSlashes } from "../files/file-filter";
import { type SourceFile, sourceFileOf, wholeFile } from "../files/module-ids";
import { esbuildPluginOf } from "./esbuild";
import { moduleHooks, type RollupContext, rollupHost } from "./rollup";
import { followsSvelte, loadVueScript, mapSvelteOnce, type VitePlugin, VUE_SCRIPT } from "./vite-frameworks";

/** What we use of Vite's resolved configuration. */
interface ViteConfig {
  readonly root: string;
  readonly plugins: readonly VitePlugin[];
  readonly resolve?: { readonly conditions?: readonly string[] };
  createResolver(options: object): (id: string, importer: string) => Promise<string | undefined>;
}

/** What we use of the dev server's watcher. */
interface Watcher {
  add(path: string): void;
  emit(event: "change", path: string): void;
}

interface ViteContext extends RollupContext {
  readonly meta?: { readonly rolldownVersion?: string };
  readonly environment?: { transformRequest?(url: string): Promise<unknown> };
}

/** How the scan for dependencies names a script that it has cut out of a component or a page. */
const SCANNED_SCRIPT = /^virtual-module:(.*)\?id=\d+$/;

const builds = new WeakMap<ProjectMacros, ViteMacros>();

/** The macros of one of Vite's builds or servers. */
class ViteMacros {
  watcher: Watcher | undefined;
  private resolver: ReturnType<ViteConfig["createResolver"]> | undefined;
  /** The latest expansion of each component. */
  readonly components = new Map<string, ExpandedCode | undefined>();
  /** For each file that the dev server has expanded, what it depends on, and whether Vite's graph of modules has that. */
  private readonly dependencies = new Map<string, Map<string, boolean>>();

  readonly hooks: ReturnType<typeof moduleHooks>;

  constructor(readonly macros: ProjectMacros) {
    this.hooks = moduleHooks(macros, this.hostOf.bind(this), this.expand.bind(this));
    builds.set(macros, this);
  }

  configure(config: ViteConfig): void {
    joinTeam(this.macros.setRoot(config.root), config);
    // Macros run in Node, even when the bundle is for a browser.
    const conditions = ["node", ...(config.resolve?.conditions ?? []).filter((name) => name !== "browser")];
    this.resolver = config.createResolver?.({ conditions, mainFields: ["module", "main"] });
  }

  /** A hook's `this.resolve` would give the bundle that the server makes of a package, so it is only the fallback. */
  readonly resolve = async (specifier: string, { path }: SourceFile): Promise<string | undefined> =>
    this.resolver?.(specifier, path).catch(() => undefined);

  private hostOf(context: RollupContext, file: SourceFile): Required<Host> {
    const { watch, resolve } = rollupHost(context, file);
    return { watch, resolve: async (specifier) => (await this.resolve(specifier, file)) ?? resolve(specifier) };
  }

  private async expand(context: RollupContext, code: string, file: SourceFile): Promise<ExpandedCode | undefined> {
    const expanded = await this.expandWatching(context, code, file);
    if (isComponent(file.name)) this.components.set(file.path, expanded);
    return expanded;
  }

  private async expandWatching(
    context: RollupContext,
    code: string,
    file: SourceFile,
  ): Promise<ExpandedCode | undefined> {
    const host = this.hostOf(context, file);
    if (!this.watcher) return this.macros.expand(code, file, host);

    const dependencies = new Map<string, boolean>();
    const watch = (path: string): void => void dependencies.set(withSlashes(path), false);
    try {
      const expanded = await this.macros.expand(code, file, { ...host, watch });
      // The server takes a watched file for an import, and fails if it cannot resolve that.
      for (const path of dependencies.keys()) dependencies.set(path, kindOf(path) === "file");
      return expanded;
    } finally {
      this.dependencies.set(file.path, dependencies);
      this.addToGraph(context, file.path);
      for (const [path, isInGraph] of dependencies) if (!isInGraph) this.watcher.add(path);
    }
  }

  addToGraph(context: RollupContext, file: string): void {
    for (const [path, isInGraph] of this.dependencies.get(file) ?? []) if (isInGraph) context.addWatchFile(path);
  }

  /** Reports a file as changed if it depends on one whose change the server would not lead back to it. */
  noteChange(changed: string, event: string | undefined): void {
    this.macros.refresh();
    const isMissed = ([path, isInGraph]: [string, boolean]): boolean =>
      (changed === path || changed.startsWith(`${path}/`)) && !(isInGraph && event === "update");
    for (const [file, dependencies] of this.dependencies) {
      if (file === changed || ![...dependencies].some(isMissed)) continue;
      // Without this, two files that declare each other would report each other for ever.
      this.dependencies.delete(file);
      this.watcher?.emit("change", file);
    }
  }
}

/** The scan for dependencies reads the sources with none of Vite's plugins. It must see what expansions import. */
function scanOptions(build: ViteMacros, hasRolldown: boolean): object {
  const { macros } = build;
  if (!hasRolldown) return { esbuildOptions: { plugins: [esbuildPluginOf(macros, build.resolve)] } };
  const plugin = {
    name: "tokentree:scan",
    // The scan repeats the imports of a script that it cuts out. This plugin also bundles packages, which need theirs.
    resolveId: (id: string, importer = "") =>
      SCANNED_SCRIPT.test(importer) && macros.imports.selects(id) ? { id, external: true } : undefined,
    async transform(code: string, id: string, { moduleType }: { moduleType: string }): Promise<string | undefined> {
      const path = SCANNED_SCRIPT.exec(id)?.[1];
      const file = path ? { path, name: `${path}.${moduleType}` } : sourceFileOf(id);
      return file && (await macros.expand(code, file, { resolve: (name) => build.resolve(name, file) }))?.code;
    },
  };
  return { rolldownOptions: { plugins: [plugin] } };
}

/** The plugin that goes into the builds of workers, which get none of the others. It yields to one that the user gave. */
function workerPlugin(options: PluginOptions): object {
  const build = new ViteMacros(new ProjectMacros(options));
  const plugin = {
    name: "tokentree:worker",
    enforce: "pre",
    configResolved(config: ViteConfig): void {
      if (config.plugins.some(({ api }) => isDeepStrictEqual(api?.tokentree, options))) return;
      build.configure(config);
      Object.assign(plugin, build.hooks);
    },
  };
  return plugin;
}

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
  const build = new ViteMacros(new ProjectMacros(options));
  let plugins: readonly VitePlugin[] = [];
  const plugin = {
    name: "tokentree",
    // Macros come before the compiler, which would drop the types and comments that they read.
    enforce: "pre",
    api: { tokentree: options },
    config(this: ViteContext | undefined): object {
      const optimizeDeps = scanOptions(build, this?.meta?.rolldownVersion !== undefined);
      // The server keeps its bundles of packages from one start to the next, whatever has happened to the macros.
      if (String(options.include).includes("node_modules")) Object.assign(optimizeDeps, { force: true });
      return { optimizeDeps, worker: { plugins: () => [workerPlugin(options)] } };
    },
    configResolved(config: ViteConfig): void {
      build.configure(config);
      plugins = config.plugins ?? [];
      mapSvelteOnce(plugins, (id) => build.components.get(id) !== undefined);
      if (followsSvelte(plugins, plugin)) plugin.transform = { order: "pre", handler: build.hooks.transform };
    },
    configureServer: (server: { watcher: Watcher }): void => void (build.watcher = server.watcher),
    buildStart: () => build.macros.refresh(),
    watchChange: (path: string, change?: { event: string }) => build.noteChange(path, change?.event),
    async load(this: ViteContext, id: string, ...rest: unknown[]): Promise<object | undefined> {
      const path = VUE_SCRIPT.exec(id)?.[1];
      if (path === undefined || !build.macros.takes(path)) return undefined;
      // After an edit, Vue's server would cut the script from the file on disk, unless it gets the expansion again.
      await this.environment?.transformRequest?.(path);
      // Only one plugin can load the script, so it speaks for all of ours.
      const team = build.macros.team.flatMap((macros) => builds.get(macros) ?? []);
      for (const member of team) member.addToGraph(this, path);
      const expanded = team.map(({ components }) => components.get(path)).reduce(chained, undefined);
      return expanded && loadVueScript(plugins, expanded, this, [id, ...rest]);
    },
    /** Vue reads an edited component by itself, to learn which of its parts have changed. */
    handleHotUpdate(update: { readonly file: string; read(): string | Promise<string> }): void {
      if (!update.file.endsWith(".vue")) return;
      const [read, file] = [update.read.bind(update), wholeFile(update.file)];
      update.read = async (): Promise<string> => {
        const code = await read();
        const expansion = build.macros.expand(code, file, { resolve: (specifier) => build.resolve(specifier, file) });
        // After a fault all parts count as changed. So the page asks for the component, and `transform` shows the fault.
        return expansion.then((expanded) => expanded?.code ?? code).catch(() => "");
      };
    },
    ...build.hooks,
  };
  return plugin;
}
