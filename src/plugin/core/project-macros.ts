import { existsSync } from "node:fs";
import { dirname, isAbsolute, resolve } from "node:path";
import { expandSyncWith, expandWith, ImportSelection, Registry } from "../../expand";
import { fileFilter, patternsOf } from "../files/file-filter";
import type { SourceFile } from "../files/module-ids";
import { locateFrom, locateImport } from "../loading/locate";
import { warningIfSlow } from "../loading/long-waits";
import { LoadedModules } from "../loading/loaded-modules";
import { defaultExportOf, registryIn } from "../loading/module-exports";
import { buildFaultOf, unreachableMacro } from "../reporting/faults";
import { compiledAway } from "./missed-macros";
import { type PluginOptions, registryOfValue } from "./options";
import { type ExpandedCode, expandScripts, type Script } from "./scripts";
import { runAtOnce, runWaiting, settled, type Work } from "./work";

/** What a tool does for the expansion of one file. */
export interface Host {
  /** Is told of each file that the outcome depends on, even after a fault. The file may not exist. */
  readonly watch?: (path: string) => void;
  /** Resolves an import as the tool does. Where that gives no file, it is resolved as Node and TypeScript do. */
  readonly resolve?: (specifier: string) => string | undefined | Promise<string | undefined>;
}

/** The expansion of one file while it is under way. */
interface FileJob extends Host {
  readonly file: SourceFile;
  readonly canWait: boolean;
  /** The files of the macro modules that it has used. */
  readonly used: Set<string>;
  /** The files that its macros have declared. */
  readonly declared: Set<string>;
}

function jobOf(file: SourceFile, host: Host, canWait: boolean): FileJob {
  return { ...host, file, canWait, used: new Set(), declared: new Set() };
}

const COMPILED_FIRST = [
  "a compiler has read the file first",
  "put tokentree before the compiler, and use one that takes its output rather than the file on disk",
] as const;

/** The macros that one plugin, transformer or loader was set up with. Every tool expands its files through this. */
export class ProjectMacros {
  /** The macros of all plugins in the same build, in their order. */
  team: ProjectMacros[] = [this];
  readonly imports: ImportSelection;
  /** The macros, unless they come from a module. */
  readonly fixed: Registry | undefined;
  private readonly modules = new LoadedModules();
  private readonly patterns: [include: (string | RegExp)[], exclude: (string | RegExp)[]];
  private root = process.cwd();
  private filter: ((path: string) => boolean) | undefined;
  /** Where the macro module was last found, and the macros that were read from it. */
  private path: string | undefined;
  private last: { exports: unknown; registry: Registry } | undefined;

  constructor(readonly options: PluginOptions = {}) {
    this.fixed = typeof options.macros === "string" ? undefined : registryOfValue(options);
    this.imports = new ImportSelection(options.imports);
    this.patterns = [patternsOf("include", options.include), patternsOf("exclude", options.exclude)];
  }

  /** Sets the folder that the paths in the options start from. */
  setRoot(root: string): this {
    [this.root, this.filter, this.path] = [root, undefined, undefined];
    return this;
  }

  /** Makes sure that the next expansion sees every edit so far. */
  refresh(): void {
    if (this.path !== undefined && !existsSync(this.path)) this.path = undefined;
    this.modules.refresh();
  }

  /** Whether the options let a file be expanded. */
  takes(path: string): boolean {
    return (this.filter ??= fileFilter(...this.patterns, this.root))(path);
  }

  /** The expansion of a file, or `undefined` if there is nothing to expand. What it throws is a `BuildFault`. */
  expand(code: string, file: SourceFile, host: Host = {}): Promise<ExpandedCode | undefined> {
    // Most files have no macros, and without a macro module they have nothing to watch either.
    if (this.fixed && !this.mayBeUsedIn(code, this.fixed, true)) return Promise.resolve(undefined);
    return runWaiting(this.expansion(code, jobOf(file, host, true)));
  }

  /** Like `expand`, for a tool that cannot wait. */
  expandSync(code: string, file: SourceFile, host: Host = {}): ExpandedCode | undefined {
    return runAtOnce(this.expansion(code, jobOf(file, host, false)));
  }

  /** Notes the names that an import declaration gives to macros. A module that does not load may be another tool's. */
  async noteImportedNames(code: string, file: SourceFile, host: Host, importedNames: Set<string>): Promise<void> {
    const imports = (specifier: string): unknown => runWaiting(this.imported(specifier, jobOf(file, host, true)));
    await expandWith(new Registry({}), code, { dialect: "typescript", imports, importedNames }, new Set()).catch(
      () => {},
    );
  }

  private *expansion(code: string, job: FileJob): Work<ExpandedCode | undefined> {
    if (!this.takes(job.file.path)) return undefined;
    for (let isRetry = false; ; isRetry = true) {
      const { generation } = this.modules;
      let outcome: { expanded: ExpandedCode | undefined } | { error: unknown };
      try {
        outcome = { expanded: yield* this.attempt(code, job) };
      } catch (error) {
        outcome = { error };
      }
      const declared = [...job.declared].map((path) => resolve(path));
      this.modules.adopt(declared);
      if (this.modules.generation !== generation && !isRetry) continue;
      // Even a file without invocations depends on the macro module, since an edit there may register a name that the
      // file uses.
      for (const path of [...job.used, ...declared]) job.watch?.(path);
      if ("error" in outcome) throw buildFaultOf(outcome.error);
      return outcome.expanded;
    }
  }

  private mayBeUsedIn(text: string, registry: Registry, orCalled: boolean): boolean {
    return registry.mayBeInvokedInText(text, orCalled) || this.imports.mayBeImportedIn(text);
  }

  private *attempt(text: string, job: FileJob): Work<ExpandedCode | undefined> {
    const registry = yield* this.registry(job);
    if (!this.mayBeUsedIn(text, registry, true)) return undefined;
    const { name, path } = job.file;
    // In a team, the file may have been changed by another member.
    const lost = this.team.length === 1 && compiledAway(text, path, [...registry.macros.keys()]);
    // Only an expansion tells whether a local variable hides the macro.
    if (lost && (yield* this.attempt(lost[0], job))) throw unreachableMacro(name, ...lost, ...COMPILED_FIRST);
    if (!this.mayBeUsedIn(text, registry, false)) return undefined;
    const otherDerives = new Set<string>();
    for (const other of this.team.filter((other) => other !== this && other.takes(path)))
      for (const derive of (yield* other.registry(job)).declarationDerives.keys()) otherDerives.add(derive);
    const imports = (specifier: string): unknown => {
      if (!this.imports.selects(specifier)) return undefined;
      return (job.canWait ? runWaiting : runAtOnce)(this.imported(specifier, job));
    };
    return yield* expandScripts({ text, name, jsx: this.options.jsx }, registry, function* (code, script: Script) {
      const options = { ...script, name, dialect: "typescript", imports, otherDerives } as const;
      const result = yield* settled(
        job.canWait
          ? expandWith(registry, code, options, job.declared, (promise, { name, span, isModule }) =>
              warningIfSlow(promise, () => `the ${isModule ? "module" : "macro"} \`${name}\` at ${String(span)}`),
            )
          : expandSyncWith(registry, code, options, job.declared),
      );
      return result.code === code ? undefined : result;
    });
  }

  /** The exports of a module that the file imports. */
  private *imported(specifier: string, job: FileJob): Work<unknown> {
    const importer = job.file.path;
    let path = yield* settled(job.resolve?.(specifier));
    try {
      if (!path || !isAbsolute(path) || !existsSync(path)) path = locateImport(specifier, importer);
    } catch (error) {
      if (specifier.startsWith(".")) this.awaitFile(resolve(dirname(importer), specifier), job);
      throw error;
    }
    return yield* settled(this.modules.exportsOf(resolve(path), job.used, job.canWait));
  }

  /** A module that is missing is watched too, so that the build goes on once it is there. */
  private awaitFile(stem: string, job: FileJob): void {
    for (const ending of ["", ".ts", ".js"]) job.used.add(stem + ending);
  }

  /** The macros that are known by their names. */
  private *registry(job: FileJob): Work<Registry> {
    if (this.fixed) return this.fixed;
    const specifier = this.options.macros as string;
    this.path ??= locateFrom(this.root, specifier);
    if (this.path === undefined) {
      this.awaitFile(resolve(this.root, specifier), job);
      throw new Error(`cannot find the macro module ${specifier} from ${this.root}`);
    }
    try {
      let exports = this.modules.exportsOf(this.path, job.used, job.canWait);
      if (exports instanceof Promise) exports = yield warningIfSlow(exports, () => `the macro module ${specifier}`);
      if (!this.last || this.last.exports !== exports)
        this.last = { exports, registry: registryIn(defaultExportOf(exports)) };
      return this.last.registry;
    } catch (cause) {
      const reason = (cause as Partial<Error> | null | undefined)?.message ?? String(cause);
      throw new Error(`cannot load the macro module ${specifier}: ${reason.trim()}`, { cause });
    }
  }
}
