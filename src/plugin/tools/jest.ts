import { createHash } from "node:crypto";
import { setImmediate } from "node:timers/promises";
import { type BuildOptions, requireModulePath } from "../core/options";
import type { Host, ProjectMacros } from "../core/project-macros";
import type { ExpandedCode } from "../core/scripts";
import { sharedMacros } from "../core/teams";
import type { FilePatterns } from "../files/file-filter";
import { type SourceFile, wholeFile } from "../files/module-ids";
import { composeMaps } from "../reporting/compose-maps";
import { dataUrlOf, splitInlineMap, withMapComment } from "../reporting/map-links";
import { resolveAsJest } from "./jest-resolver";
import {
  type JestOptions,
  type JestTransformer,
  loadTransformer,
  type Transformed,
  withRoot,
} from "./next-transformer";

/** Options for the transformer, in Jest's configuration. Paths start from `rootDir`, and patterns must be globs. */
export interface TransformerOptions extends BuildOptions {
  /** The transformer that compiles the expanded code, alone or with its options. The default is `babel-jest`. */
  readonly next?: string | readonly [name: string, options?: unknown] | undefined;
}

/** The next transformer's output, with a map that leads through the expansion to the file. */
function mappedToSource(compiled: Transformed, expanded: ExpandedCode | undefined, path: string): Transformed {
  if (!expanded) return compiled;
  const { code, map: inlineMap } = splitInlineMap(compiled.code);
  const laterMap = compiled.map || inlineMap;
  // A transformer that gives no map is taken to have left everything in its place. Jest reads `sources` as paths.
  const map = { ...(laterMap ? composeMaps(laterMap, expanded.map) : expanded.map), sources: [path] };
  return { code: withMapComment(code, dataUrlOf(map)), map };
}

/** Expands a file and hands it to the next transformer. Jest calls some of the hooks without their `this`. */
class MacroTransformer implements JestTransformer {
  /**
   * Jest reads this just after each file. The next transformer may count the coverage of a file without macros, as it
   * would without us. For any other, Jest must add the counters itself, using the source map of both steps.
   */
  canInstrument = false;
  private readonly nextName: string;
  private readonly nextConfig: unknown;
  private next: JestTransformer | Promise<JestTransformer> | undefined;
  /** This transformer, with those of ours that lead to it or follow it through `next`. */
  private chain: MacroTransformer[] = [this];
  /** For each path, the expansion that was made for its cache key. `process` reuses it, so the macros run only once. */
  private readonly pending = new Map<string, { code: string; expanded: ExpandedCode | undefined }>();

  constructor(private readonly options: TransformerOptions) {
    requireModulePath("tokentree/jest", options);
    const { next = "babel-jest" } = options;
    [this.nextName, this.nextConfig = {}] = Array.isArray(next) ? (next as [string, unknown]) : [next as string];
    if (typeof this.nextName !== "string") throw new TypeError("the option `next` must be a name or `[name, options]`");
  }

  /** The key is made of the expanded code. Running the macros is the only way to know all that they depend on. */
  readonly getCacheKey = (code: string, path: string, jest: JestOptions): string => {
    const expanded = this.macrosFor(jest).expandSync(code, ...jobFor(path, jest));
    this.pending.set(path, { code, expanded });
    const nextKey = this.nextSync(jest).getCacheKey?.(...this.forNext(code, expanded, path, jest));
    return keyOf([code, path, expanded?.code, nextKey], jest);
  };

  readonly getCacheKeyAsync = async (code: string, path: string, jest: JestOptions): Promise<string> => {
    const expanded = await this.macrosFor(jest).expand(code, ...jobFor(path, jest));
    this.pending.set(path, { code, expanded });
    const next = await this.loadNext(jest);
    const args = this.forNext(code, expanded, path, jest);
    const nextKey = await (next.getCacheKeyAsync?.(...args) ?? next.getCacheKey?.(...args));
    return keyOf([code, path, expanded?.code, nextKey], jest);
  };

  readonly process = (code: string, path: string, jest: JestOptions): Transformed => {
    const pending = this.takePending(code, path);
    const expanded = pending ? pending.expanded : this.macrosFor(jest).expandSync(code, ...jobFor(path, jest));
    const next = this.nextSync(jest);
    return this.finish(next.process?.(...this.forNext(code, expanded, path, jest)), expanded, path, next);
  };

  readonly processAsync = async (code: string, path: string, jest: JestOptions): Promise<Transformed> => {
    const pending = this.takePending(code, path);
    const expanded = pending ? pending.expanded : await this.macrosFor(jest).expand(code, ...jobFor(path, jest));
    const next = await this.loadNext(jest);
    const args = this.forNext(code, expanded, path, jest);
    const compiled = await (next.processAsync?.(...args) ?? next.process?.(...args));
    // In a turn of its own, no other file can finish before Jest has read `canInstrument`.
    await setImmediate();
    return this.finish(compiled, expanded, path, next);
  };

  private finish(
    compiled: Transformed | undefined,
    expanded: ExpandedCode | undefined,
    path: string,
    next: JestTransformer,
  ): Transformed {
    if (!compiled) throw new TypeError(`the transformer ${this.nextName} has no \`process\``);
    this.canInstrument = this.isUntouched(expanded) && next.canInstrument === true;
    return mappedToSource(compiled, expanded, path);
  }

  /** Whether the compiler surely gets the file as it was written. In a chain, only the others would know. */
  private isUntouched(expanded: ExpandedCode | undefined): boolean {
    return !expanded && this.chain.length === 1;
  }

  private takePending(code: string, path: string): { expanded: ExpandedCode | undefined } | undefined {
    const found = this.pending.get(path);
    this.pending.delete(path);
    return found?.code === code ? found : undefined;
  }

  private macrosFor(jest: JestOptions): ProjectMacros {
    // Loading the transformers after this one completes the chain.
    for (let next = this.loadNext(jest); next instanceof MacroTransformer;) next = next.loadNext(jest);
    const team = this.chain.map(({ options }) => sharedMacros(optionsFrom(options, jest), jest.config.rootDir));
    return Object.assign(team[this.chain.indexOf(this)]!, { team });
  }

  private loadNext({ config }: JestOptions): JestTransformer | Promise<JestTransformer> {
    if (this.next) return this.next;
    const next = loadTransformer(this.nextName, this.nextConfig, config.rootDir);
    if (next instanceof MacroTransformer) (next.chain = this.chain).push(next);
    return (this.next = next);
  }

  private nextSync(jest: JestOptions): JestTransformer {
    const next = this.loadNext(jest);
    if (!("then" in next)) return next;
    throw new TypeError(`the transformer ${this.nextName} is made asynchronously, so it can follow only in ES modules`);
  }

  private forNext(
    code: string,
    expanded: ExpandedCode | undefined,
    path: string,
    jest: JestOptions,
  ): Parameters<typeof this.process> {
    const instrument = jest.instrument && this.isUntouched(expanded);
    return [expanded?.code ?? code, path, { ...jest, instrument, transformerConfig: this.nextConfig }];
  }
}

/** The options with `<rootDir>` filled in. */
function optionsFrom({ macros, imports, jsx, include, exclude }: BuildOptions, { config }: JestOptions): BuildOptions {
  const filled = (patterns: FilePatterns = []): FilePatterns =>
    [patterns].flat().map((pattern) => (typeof pattern === "string" ? pattern.replace(/^<rootDir>\//, "") : pattern));
  return {
    macros: macros && withRoot(macros, config.rootDir),
    imports,
    jsx,
    include: filled(include),
    exclude: filled(exclude),
  };
}

function jobFor(path: string, { config }: JestOptions): [SourceFile, Host] {
  return [wholeFile(path), { resolve: (specifier) => resolveAsJest(specifier, path, config) }];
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
