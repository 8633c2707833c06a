import { existsSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { type ExpandOptions, type ExpandResult, expandSyncWith, expandWith, type Macros, Registry } from "../expand";
import { importWithJiti, locateFrom, requireAfresh } from "./load-module";
import { warningIfSlow } from "./long-waits";
import { defaultExportOf, registryIn } from "./module-exports";

/** Options for a bundler's plugin. */
export interface PluginOptions {
  /** A macro module, by its path from the project's root or its package's name; or what such a module exports. */
  readonly macros: string | Macros;
  /** As for `lex`. By default only `.jsx` and `.tsx` files have JSX. */
  readonly jsx?: boolean | undefined;
}

/** A text that changes whenever the file does. */
function stampOf(path: string): string {
  try {
    const { mtimeMs, ctimeMs, size, ino } = statSync(path);
    return `${mtimeMs} ${ctimeMs} ${size} ${ino}`;
  } catch {
    return "missing";
  }
}

function hasChangedSince(time: number, path: string): boolean {
  return existsSync(path) && statSync(path).ctimeMs > time;
}

const awaitsAtTop = (error: unknown): boolean => /await is only valid/.test(String(error));

/**
 * The macros of one build. They are loaded again when one of their own files, or a file that they declared, changes.
 */
export class ProjectMacros {
  /** The folder that the module's path starts from. */
  root = process.cwd();
  /** The macro module and the project's files that it imports. All output depends on them. */
  readonly moduleFiles = new Set<string>();
  private readonly stamps = new Map<string, string>();
  private registry: Registry | undefined;
  private loading: Promise<Registry> | undefined;
  /** When the module last began to load. */
  private loadedAt = Infinity;
  private readonly specifier: string = "";
  private readonly jsx: boolean | undefined;

  constructor(options: PluginOptions) {
    const macros = (options as PluginOptions | undefined)?.macros;
    if (typeof macros === "string") this.specifier = macros;
    else this.registry = registryOfValue(macros);
    this.jsx = options.jsx;
  }

  /** Forgets the module if anything has changed. A declared file counts, since the module may have read it only once. */
  refresh(): void {
    if (this.specifier === "") return;
    const isCurrent = this.registry && [...this.stamps].every(([path, stamp]) => stampOf(path) === stamp);
    if (!isCurrent) this.forget();
  }

  /** The expansion of a file, or `undefined` if there is nothing to expand. `declared` is filled even on a fault. */
  async expand(code: string, name: string, declared: Set<string>, mayRetry = true): Promise<ExpandResult | undefined> {
    const registry = this.registry ?? (await (this.loading ??= this.load()));
    if (!registry.mayBeInvokedInText(code)) return undefined;
    const attempt = expandWith(registry, code, this.optionsFor(name), declared, (promise, macro) =>
      warningIfSlow(promise, () => `the macro \`${macro.name}\` at ${String(macro.span)}`),
    );
    await Promise.allSettled([attempt]);
    // The module may have read a file when it loaded, long before a macro first declares that file. If the file has
    // changed in between, the module is stale, so it is loaded again.
    if (mayRetry && [...declared].some((path) => !this.stamps.has(path) && hasChangedSince(this.loadedAt, path))) {
      this.forget();
      return this.expand(code, name, declared, false);
    }
    this.watch(declared);
    return ifChanged(code, await attempt);
  }

  /** Like `expand`, for a tool that cannot wait. */
  expandSync(code: string, name: string): ExpandResult | undefined {
    const registry = this.registry ?? this.loadSync();
    if (!registry.mayBeInvokedInText(code)) return undefined;
    const declared = new Set<string>();
    try {
      return ifChanged(code, expandSyncWith(registry, code, this.optionsFor(name), declared));
    } finally {
      this.watch(declared);
    }
  }

  private forget(): void {
    this.registry = this.loading = undefined;
    this.stamps.clear();
  }

  private optionsFor(name: string): ExpandOptions {
    return { name, dialect: "typescript", jsx: this.jsx && !/\.[cm]?ts$/.test(name) };
  }

  private watch(paths: Iterable<string>): void {
    for (const path of paths) if (!this.stamps.has(path)) this.stamps.set(path, stampOf(path));
  }

  private locate(): string {
    const path = locateFrom(this.root, this.specifier);
    // A module that is missing is watched too, so that the build goes on once it is there.
    this.moduleFiles.add(path ?? resolve(this.root, this.specifier));
    if (path === undefined) throw new Error(`cannot find the macro module ${this.specifier} from ${this.root}`);
    return path;
  }

  private loadSync(): Registry {
    const path = this.locate();
    this.loadedAt = Date.now();
    try {
      return this.adopt(requireAfresh(path, this.moduleFiles));
    } catch (error) {
      throw this.loadingFault(error);
    }
  }

  private async load(): Promise<Registry> {
    try {
      return this.loadSync();
    } catch (error) {
      if (!awaitsAtTop(error)) throw error;
    }
    // Importing is only the fallback, because it leaves the module's JavaScript imports to Node, which never reloads
    // them.
    try {
      const module = importWithJiti(this.locate(), this.moduleFiles);
      return this.adopt(await warningIfSlow(module, () => `the macro module ${this.specifier}`));
    } catch (error) {
      throw this.loadingFault(error);
    }
  }

  private adopt(module: unknown): Registry {
    this.watch(this.moduleFiles);
    return (this.registry = registryIn(defaultExportOf(module)));
  }

  private loadingFault(cause: unknown): Error {
    const reason = (cause as Partial<Error> | null | undefined)?.message ?? String(cause);
    return new Error(`cannot load the macro module ${this.specifier}: ${reason.trim()}`, { cause });
  }
}

function registryOfValue(value: unknown): Registry {
  const given = (defaultExportOf(value) ?? {}) as Macros;
  // `{ macros: { sql } }` is an easy slip for `{ macros: { macros: { sql } } }`.
  if (given.macros || given.attributes || given.derives) return new Registry(given);
  throw new TypeError("the option `macros` must be a module's path, or an object with `macros` or `derives`");
}

function ifChanged(code: string, result: ExpandResult): ExpandResult | undefined {
  return result.code === code ? undefined : result;
}
