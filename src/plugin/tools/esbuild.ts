import { readFile } from "node:fs/promises";
import { basename, dirname } from "node:path";
import { refuseMissedImport, specifierFilterOf } from "../core/missed-macros";
import type { PluginOptions } from "../core/options";
import { ProjectMacros } from "../core/project-macros";
import { chained, type ExpandedCode } from "../core/scripts";
import { joinTeam } from "../core/teams";
import { isComponent } from "../files/component-scripts";
import { kindOf } from "../files/file-filter";
import { NOT_CODE, type SourceFile, wholeFile } from "../files/module-ids";
import { type BuildFault, buildFaultOf, spanOf, unusedExpansion } from "../reporting/faults";
import { dataUrlOf, urlOfPath, withMapComment } from "../reporting/map-links";
import { thrownAt } from "../reporting/thrown-at";

/** What we use of the argument of a plugin's `setup`. */
interface Build {
  readonly initialOptions: {
    readonly absWorkingDir?: string;
    readonly loader?: Record<string, string>;
    readonly stdin?: { readonly contents: string; readonly sourcefile?: string };
  };
  resolve(specifier: string, options: object): Promise<{ readonly path: string }>;
  onStart(listener: () => void): void;
  onResolve(imports: { filter: RegExp }, resolve: (request: ResolveRequest) => Promise<object | void>): void;
  onLoad(files: { filter: RegExp; namespace: string }, load: (file: LoadRequest) => Promise<object | undefined>): void;
}

type ResolveRequest = Readonly<Record<"path" | "importer" | "resolveDir" | "pluginData", string>>;

interface LoadRequest {
  readonly path: string;
  readonly suffix: string;
  readonly with?: { readonly type?: string };
}

type Resolve = (specifier: string, importer: SourceFile) => Promise<string | undefined>;

/** By a build's options, the files that esbuild has offered to us. An earlier plugin may have taken others. */
const loadedFiles = new WeakMap<object, Set<string>>();

const COMPONENT_FAULT = [
  "esbuild gives a component to one plugin alone",
  "move the macro into a module that the component imports",
] as const;

/** An error as esbuild shows it. Its columns count bytes. */
function messageOf(fault: BuildFault, code: string): object {
  const place = thrownAt(fault.cause ?? fault);
  const message = { text: fault.message, notes: place ? [{ text: `thrown at ${place}` }] : [] };
  const span = spanOf(fault);
  if (span?.source.text !== code) return message;
  const { source, line, start, end } = span;
  const lineStart = Math.max(...["\n", "\r"].map((mark) => code.slice(0, start).lastIndexOf(mark))) + 1;
  const before = code.slice(lineStart, start).replace(/^\ufeff/, "");
  const rest = /^.*/.exec(code.slice(start))![0];
  const [column, length] = [before, rest.slice(0, end - start)].map((text) => Buffer.byteLength(text));
  return { ...message, location: { file: source.name, line, column, length, lineText: before + rest } };
}

/** Whether a file is loaded as code, and not as text or as an asset. The longest of its endings picks the loader. */
function isCode({ path, suffix, with: attributes }: LoadRequest, loaders: Record<string, string> = {}): boolean {
  const endings = Object.keys(loaders).filter((ending) => path.endsWith(ending));
  const loader = loaders[endings.sort((a, b) => b.length - a.length)[0] ?? ""] ?? "default";
  return /^(?:[jt]sx?|default)$/.test(loader) && attributes?.type === undefined && !NOT_CODE.test(suffix);
}

/** Only one plugin can load a file, so the first of ours runs the macros of all. */
async function load(team: readonly ProjectMacros[], path: string, resolve: Resolve): Promise<object> {
  const [code, file] = [await readFile(path, "utf8"), wholeFile(path)];
  const watchFiles: string[] = [];
  const watchDirs: string[] = [];
  const watch = (path: string): unknown => (kindOf(path) === "folder" ? watchDirs : watchFiles).push(path);
  let result: ExpandedCode | undefined;
  try {
    for (const macros of team) {
      const host = { watch, resolve: (specifier: string) => resolve(specifier, file) };
      result = chained(result, await macros.expand(result?.code ?? code, file, host));
    }
    // Without contents, esbuild notes what to watch and goes on to the next plugin.
    if (!result) return { watchFiles, watchDirs };
    if (isComponent(path)) throw unusedExpansion(path, code, result.code, ...COMPONENT_FAULT);
  } catch (error) {
    return { errors: [messageOf(buildFaultOf(error), code)], watchFiles, watchDirs };
  }
  const contents = withMapComment(result.code, dataUrlOf({ ...result.map, sources: [urlOfPath(basename(path))] }));
  return { contents, loader: "default", resolveDir: dirname(path), watchFiles, watchDirs };
}

/** Resolves an import for our own use. The mark keeps `refuseMissedImports` from taking it for the bundle's. */
async function resolveIn(build: Build, specifier: string, importer: string, resolveDir: string): Promise<string> {
  return (await build.resolve(specifier, { kind: "import-statement", importer, resolveDir, pluginData: "tokentree" }))
    .path;
}

/** Fails the build if a module that we have not expanded invokes an imported macro. */
function refuseMissedImports(build: Build, macros: ProjectMacros, loaded: Set<string>): void {
  const { stdin } = build.initialOptions;
  build.onResolve({ filter: specifierFilterOf(macros.options.imports) }, async (request) => {
    const { path, importer: id, resolveDir, pluginData } = request;
    if (pluginData === "tokentree") return undefined;
    const isStdin = stdin && !loaded.has(id) && basename(id) === basename(stdin.sourcefile ?? "<stdin>");
    const code = isStdin ? Buffer.from(stdin.contents).toString() : undefined;
    const resolve = (): Promise<string> => resolveIn(build, path, id, resolveDir);
    return refuseMissedImport(macros, path, { id, code, isHidden: !loaded.has(id) }, resolve).catch((fault: Error) => ({
      errors: [{ text: fault.message }],
    }));
  });
}

/** The plugin for esbuild, for macros that are already set up. Vite's scan brings its own way to resolve. */
export function esbuildPluginOf(macros: ProjectMacros, resolve?: Resolve): ReturnType<typeof esbuild> {
  function setup(build: Build): void {
    const { absWorkingDir, loader } = build.initialOptions;
    if (!resolve) joinTeam(macros.setRoot(absWorkingDir ?? process.cwd()), build.initialOptions);
    build.onStart(() => macros.refresh());
    const loaded = loadedFiles.get(build.initialOptions) ?? new Set();
    loadedFiles.set(build.initialOptions, loaded);
    if (!resolve && macros.options.imports) refuseMissedImports(build, macros, loaded);
    if (macros.team[0] !== macros) return;
    const resolveInBuild: Resolve = (specifier, { path }) => resolveIn(build, specifier, path, dirname(path));
    build.onLoad({ filter: /\.(?:[cm]?[jt]sx?|vue|svelte)$/, namespace: "file" }, async (request) => {
      loaded.add(request.path);
      const team = macros.team.filter((member) => member.takes(request.path));
      // The path may be one that another plugin has made up.
      if (team.length === 0 || !isCode(request, loader) || kindOf(request.path) !== "file") return undefined;
      return load(team, request.path, resolve ?? resolveInBuild);
    });
  }
  return { name: "tokentree", setup };
}

/** The plugin for esbuild. */
export function esbuild(options: PluginOptions): { name: string; setup(build: unknown): void | Promise<void> } {
  return esbuildPluginOf(new ProjectMacros(options));
}
