import { readFileSync } from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import { dirname, posix, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { isInstalled } from "../files/file-filter";
import { awaitsAtTop, compilingJiti, type Jiti, LINKER } from "./compiler";
import { locateByPaths, locateImport } from "./locate";
import { type Tsconfig, tsconfigOf } from "./tsconfig";

const requireHere = createRequire(__filename);

/** Whether a file is the user's own. Others are neither watched nor loaded again. */
const isOfProject = (file: string): boolean =>
  !isInstalled(file) && !file.startsWith(dirname(requireHere.resolve("tokentree")) + sep);

/**
 * This package's entry points by name, each loaded on first use. The macro module is given these, because the expander
 * refuses tokens from any other copy of tokentree.
 */
function thisCopy(): Record<string, unknown> {
  const { name, exports } = requireHere("tokentree/package.json") as { name: string; exports: object };
  const modules = Object.create(null) as Record<string, unknown>;
  for (const path of Object.keys(exports)) {
    const specifier = posix.join(name, path);
    Object.defineProperty(modules, specifier, { get: () => requireHere(specifier) as unknown });
  }
  return modules;
}

type Importer = (specifier: string, ...rest: never[]) => unknown;

/** One run of a module and of what it imports. The project's files among them are added to `files`, even on a fault. */
class ModuleRun {
  private readonly modules = thisCopy();
  private readonly cache: Jiti["cache"] = {};
  private readonly tsconfigs = new Map<string, Tsconfig>();
  private readonly jiti: Jiti;

  /** With `isAfresh`, files run again that Node has run before. Otherwise JavaScript imports are left to Node. */
  constructor(
    private readonly path: string,
    private readonly files: Set<string>,
    private readonly isAfresh: boolean,
  ) {
    this.modules[LINKER] = { link: this.link.bind(this) };
    this.jiti = compilingJiti(path, this.tsconfigOf(path), this.modules);
  }

  require(): unknown {
    return this.pastNodesCache(() => this.evaluate(this.path, {}));
  }

  async import(): Promise<unknown> {
    try {
      return await this.evaluate(this.path, { async: true, forceTranspile: true });
    } finally {
      this.noteFiles([]);
    }
  }

  private evaluate(filename: string, options: object): unknown {
    return this.jiti.evalModule(readFileSync(filename, "utf8"), { filename, cache: this.cache, ...options });
  }

  private noteFiles(more: string[]): void {
    const loaded = [...Object.keys(this.cache).map((file) => resolve(file)), ...more];
    for (const file of loaded) if (!this.isAfresh || file === this.path || isOfProject(file)) this.files.add(file);
  }

  /** jiti leaves CommonJS and JSON to Node, whose cache would hide both that they are used and that they have changed. */
  private pastNodesCache(load: () => unknown): unknown {
    const nodeCache = requireHere.cache;
    const isOwn = (file: string): boolean => (file === this.path || isOfProject(file)) && !file.endsWith(".node");
    const takeOut = (): [string, NodeJS.Module | undefined][] => {
      const entries = Object.entries(nodeCache).filter(([file]) => isOwn(file));
      for (const [file] of entries) delete nodeCache[file];
      return entries;
    };
    const hidden = takeOut();
    try {
      return load();
    } finally {
      this.noteFiles(takeOut().map(([file]) => file));
      for (const [file, module] of hidden) nodeCache[file] = module;
    }
  }

  private tsconfigOf(file: string): Tsconfig {
    const tsconfig = this.tsconfigs.get(file) ?? tsconfigOf(file);
    this.tsconfigs.set(file, tsconfig);
    for (const read of tsconfig.files.filter(isOfProject)) this.files.add(resolve(read));
    return tsconfig;
  }

  /** The ways of importing of a compiled file, made to heed its `tsconfig.json`. jiti's own heed only simple ones. */
  private link(file: string, jiti: Jiti, importModule: Importer, resolveImport: Importer): Importer[] {
    const heedingPaths = (importer: Importer): Importer =>
      Object.assign((specifier: string, ...rest: never[]) => importer(this.mapped(specifier, file), ...rest), importer);
    const importAfresh: Importer = (specifier) => this.importAfresh(specifier, jiti);
    const requireModule = Object.assign(heedingPaths(jiti), { resolve: heedingPaths(jiti.resolve) });
    return [requireModule, heedingPaths(this.isAfresh ? importAfresh : importModule), heedingPaths(resolveImport)];
  }

  private isBare(specifier: string): boolean {
    return !/^[./]|^\w+:/.test(specifier) && !isBuiltin(specifier) && !(specifier in this.modules);
  }

  private mapped(specifier: string, file: string): string {
    if (!this.isBare(specifier)) return specifier;
    const tsconfig = this.tsconfigOf(file);
    // If the specifier leads nowhere, this throws an error that names the likely cause.
    if (tsconfig.fault) locateImport(specifier, file, tsconfig, `\`${specifier}\``);
    return locateByPaths(specifier, file, tsconfig) ?? specifier;
  }

  /** jiti would leave the project's JavaScript to Node's `import`, which never runs a file again. */
  private async importAfresh(specifier: string, jiti: Jiti): Promise<unknown> {
    const isFile = !isBuiltin(specifier) && !(specifier in this.modules) && !specifier.startsWith("data:");
    const path = isFile ? fileURLToPath(jiti.esmResolve(specifier)) : "";
    if (!/\.(?:[cm]?js|json)$/.test(path) || !isOfProject(path) || path in this.cache) return jiti.import(specifier);
    const isModule = !/\.(?:cjs|json)$/.test(path) && /^\s*(?:import|export)\b/m.test(readFileSync(path, "utf8"));
    return isModule
      ? this.evaluate(path, { async: true, forceTranspile: true })
      : this.pastNodesCache(() => jiti(path));
  }
}

/** Runs a module that may be TypeScript and may await at its top. The files that jiti ran are added to `files`. */
export async function importWithJiti(path: string, files: Set<string>): Promise<unknown> {
  return new ModuleRun(path, files, false).import();
}

/**
 * Runs a module and the project's files that it imports, even those that ran before. Their paths are added to `files`.
 * If it awaits at its top, the result is a promise with `canWait`, and otherwise an error.
 */
export function loadAfresh(path: string, files: Set<string>, canWait: boolean): unknown {
  files.add(path);
  try {
    return new ModuleRun(path, files, true).require();
  } catch (error) {
    if (!canWait || !awaitsAtTop(error)) throw error;
    return new ModuleRun(path, files, true).import();
  }
}
