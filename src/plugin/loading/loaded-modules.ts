import { AsyncLocalStorage } from "node:async_hooks";
import { statSync } from "node:fs";
import { loadAfresh } from "./load-module";

/** A text that changes whenever the file does, and the time of its last change. */
function stateOf(path: string): { stamp: string; changedAt: number } {
  try {
    const { mtimeMs, ctimeMs, size, ino } = statSync(path);
    return { stamp: `${mtimeMs} ${ctimeMs} ${size} ${ino}`, changedAt: ctimeMs };
  } catch {
    return { stamp: "missing", changedAt: 0 };
  }
}

/** Holds a value while a macro module loads. Hooks in Node see those files pass, and must not expand them. */
export const loadingMacros = new AsyncLocalStorage<true>();

interface LoadedModule {
  /** The module and the project's files that it imports. */
  readonly files: Set<string>;
  /** Its exports, or a promise of them. */
  exports: unknown;
}

/** The macro modules of one build. All are loaded again when a file of theirs, or one that a macro declared, changes. */
export class LoadedModules {
  /** How often the modules have been forgotten. An expansion during which this grows may be stale. */
  generation = 0;
  private readonly loaded = new Map<string, LoadedModule>();
  private readonly stamps = new Map<string, string>();
  /** When the oldest of the modules began to load. */
  private loadedAt = Infinity;

  /** Forgets the modules if anything has changed. A declared file counts, since a module may have read it only once. */
  refresh(): void {
    if ([...this.stamps].some(([path, stamp]) => stateOf(path).stamp !== stamp)) this.forget();
  }

  /** The exports of a module, or with `canWait` perhaps a promise of them. Its files are added to `used`, come what may. */
  exportsOf(path: string, used: Set<string>, canWait: boolean): unknown {
    const known = this.loaded.get(path);
    const module = known && (canWait || !(known.exports instanceof Promise)) ? known : this.load(path, used, canWait);
    const addFiles = (): void => module.files.forEach((file) => used.add(file));
    addFiles();
    return module.exports instanceof Promise ? module.exports.finally(addFiles) : module.exports;
  }

  /**
   * Watches the files that macros have declared. A module may have read a file long before a macro first declares it,
   * so the modules are forgotten if it has changed in between.
   */
  adopt(declared: readonly string[]): void {
    if (declared.some((path) => !this.stamps.has(path) && stateOf(path).changedAt > this.loadedAt)) this.forget();
    this.watch(declared);
  }

  private load(path: string, used: Set<string>, canWait: boolean): LoadedModule {
    const module: LoadedModule = { files: new Set(), exports: undefined };
    const start = Date.now();
    this.loadedAt = Math.min(this.loadedAt, start);
    try {
      module.exports = loadingMacros.run(true, () => loadAfresh(path, module.files, canWait));
    } finally {
      module.files.forEach((file) => used.add(file));
      this.watch(module.files, start);
    }
    this.loaded.set(path, module);
    if (module.exports instanceof Promise) {
      const keep = (exports: unknown): void => void (module.exports = exports);
      void module.exports.then(keep, () => this.loaded.delete(path)).then(() => this.watch(module.files, start));
    }
    return module;
  }

  private forget(): void {
    this.generation++;
    this.loaded.clear();
    this.stamps.clear();
    this.loadedAt = Infinity;
  }

  /** A file that has changed since `start` may have been read before that, so it gets a stamp that never holds. */
  private watch(paths: Iterable<string>, start = Infinity): void {
    for (const path of [...paths].filter((path) => !this.stamps.has(path))) {
      const { stamp, changedAt } = stateOf(path);
      this.stamps.set(path, changedAt > start + 1 ? "" : stamp);
    }
  }
}
