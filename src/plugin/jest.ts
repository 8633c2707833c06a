import { createHash } from "node:crypto";
import type { ExpandResult } from "../expand";
import { composeMaps } from "./compose-maps";
import { buildFaultOf } from "./faults";
import { dataUrlOf, withMapComment } from "./map-links";
import {
  type JestOptions,
  type JestTransformer,
  loadTransformer,
  type Transformed,
  withRoot,
} from "./next-transformer";
import { ProjectMacros } from "./project-macros";

/** Options for the transformer, in Jest's configuration. */
export interface TransformerOptions {
  /** A macro module, by its path from `rootDir` or its package's name. */
  readonly macros: string;
  /** The transformer that compiles the expanded code, alone or with its options. The default is `babel-jest`. */
  readonly next?: string | readonly [name: string, options?: unknown] | undefined;
  /** As for `lex`. By default only `.jsx` and `.tsx` files have JSX. */
  readonly jsx?: boolean | undefined;
}

/** Jest makes a transformer for each test file. They share their macros here, so that the module is loaded once. */
const projects = new Map<string, ProjectMacros>();

const INLINE_MAP = /\n\/\/# sourceMappingURL=data:application\/json;(?:charset=utf-8;)?base64,([\w+/=]*)\s*$/;

/** The next transformer's output, with a map that leads through the expansion to the file. */
function mappedToSource(compiled: Transformed, expanded: ExpandResult | undefined): Transformed {
  if (!expanded) return compiled;
  const inline = INLINE_MAP.exec(compiled.code);
  const code = inline ? compiled.code.slice(0, inline.index) : compiled.code;
  const laterMap = compiled.map || (inline && Buffer.from(inline[1]!, "base64").toString());
  // A transformer that gives no map is taken to have left everything in its place.
  const map = laterMap ? composeMaps(laterMap, expanded.map) : expanded.map;
  return { code: withMapComment(code, dataUrlOf(map)), map };
}

/**
 * Expands a file and hands it to the next transformer. This class leaves out `canInstrument`, so that Jest adds the
 * coverage counters itself, using the source map of both steps.
 */
class MacroTransformer implements JestTransformer {
  private readonly nextName: string;
  private readonly nextConfig: unknown;
  private macros: ProjectMacros | undefined;
  private next: JestTransformer | Promise<JestTransformer> | undefined;
  /** For each path, the expansion that was made for its cache key. `process` reuses it, so the macros run only once. */
  private readonly pending = new Map<string, { code: string; expanded: ExpandResult | undefined }>();

  constructor(private readonly options: TransformerOptions) {
    const { macros, next = "babel-jest" } = (options as TransformerOptions | undefined) ?? {};
    if (typeof macros !== "string") throw new TypeError("tokentree/jest needs the option `macros`, a module's path");
    [this.nextName, this.nextConfig = {}] = Array.isArray(next) ? (next as [string, unknown]) : [next as string];
    if (typeof this.nextName !== "string") throw new TypeError("the option `next` must be a name or `[name, options]`");
  }

  /** The key is made of the expanded code. Running the macros is the only way to know all that they depend on. */
  getCacheKey(code: string, path: string, jest: JestOptions): string {
    const expanded = this.expandSync(code, path, jest);
    this.pending.set(path, { code, expanded });
    const nextKey = this.nextSync(jest).getCacheKey?.(expanded?.code ?? code, path, this.forNext(jest));
    return keyOf([code, path, expanded?.code, nextKey], jest);
  }

  async getCacheKeyAsync(code: string, path: string, jest: JestOptions): Promise<string> {
    const expanded = await this.expand(code, path, jest);
    this.pending.set(path, { code, expanded });
    const next = await this.loadNext(jest);
    const args = [expanded?.code ?? code, path, this.forNext(jest)] as const;
    const nextKey = await (next.getCacheKeyAsync?.(...args) ?? next.getCacheKey?.(...args));
    return keyOf([code, path, expanded?.code, nextKey], jest);
  }

  process(code: string, path: string, jest: JestOptions): Transformed {
    const { expanded } = this.takePending(code, path) ?? { expanded: this.expandSync(code, path, jest) };
    const next = this.nextSync(jest);
    if (!next.process) throw new TypeError(`the transformer ${this.nextName} has no \`process\``);
    return mappedToSource(next.process(expanded?.code ?? code, path, this.forNext(jest)), expanded);
  }

  async processAsync(code: string, path: string, jest: JestOptions): Promise<Transformed> {
    const { expanded } = this.takePending(code, path) ?? { expanded: await this.expand(code, path, jest) };
    const next = await this.loadNext(jest);
    const args = [expanded?.code ?? code, path, this.forNext(jest)] as const;
    const compiled = await (next.processAsync?.(...args) ?? next.process?.(...args));
    if (!compiled) throw new TypeError(`the transformer ${this.nextName} has no \`process\``);
    return mappedToSource(compiled, expanded);
  }

  private takePending(code: string, path: string): { expanded: ExpandResult | undefined } | undefined {
    const found = this.pending.get(path);
    this.pending.delete(path);
    return found?.code === code ? found : undefined;
  }

  private expandSync(code: string, path: string, jest: JestOptions): ExpandResult | undefined {
    try {
      return this.macrosFor(jest).expandSync(code, path);
    } catch (error) {
      throw buildFaultOf(error);
    }
  }

  private expand(code: string, path: string, jest: JestOptions): Promise<ExpandResult | undefined> {
    return this.macrosFor(jest)
      .expand(code, path, new Set())
      .catch((error) => Promise.reject(buildFaultOf(error)));
  }

  private macrosFor({ config: { rootDir } }: JestOptions): ProjectMacros {
    if (!this.macros) {
      const options = { macros: withRoot(this.options.macros, rootDir), jsx: this.options.jsx };
      const key = JSON.stringify([rootDir, options]);
      projects.set(key, (this.macros = projects.get(key) ?? new ProjectMacros(options)));
      this.macros.root = rootDir;
    }
    this.macros.refresh();
    return this.macros;
  }

  private loadNext({ config }: JestOptions): JestTransformer | Promise<JestTransformer> {
    return (this.next ??= loadTransformer(this.nextName, this.nextConfig, config.rootDir));
  }

  private nextSync(jest: JestOptions): JestTransformer {
    const next = this.loadNext(jest);
    if (!("then" in next)) return next;
    throw new TypeError(`the transformer ${this.nextName} is made asynchronously, so it can follow only in ES modules`);
  }

  private forNext(jest: JestOptions): JestOptions {
    return { ...jest, instrument: false, transformerConfig: this.nextConfig };
  }
}

function keyOf(parts: unknown[], { configString, instrument }: JestOptions): string {
  return createHash("sha256")
    .update(JSON.stringify([...parts, configString, instrument]))
    .digest("hex");
}

/**
 * Makes the transformer. Jest calls this with the options in its configuration.
 *
 * @example
 * ```ts
 * import type { TransformerOptions } from "tokentree/jest";
 *
 * // In jest.config.ts, `config` is the default export.
 * const options: TransformerOptions = { macros: "./macros.ts", next: "ts-jest" };
 * const config = { transform: { "\\.ts$": ["tokentree/jest", options] } };
 * console.log(config.transform["\\.ts$"][0]); // tokentree/jest
 * ```
 */
export function createTransformer(options: TransformerOptions): object {
  return new MacroTransformer(options);
}

/** What Jest looks for in a transformer's module. */
export const transformerFactory = { createTransformer };
