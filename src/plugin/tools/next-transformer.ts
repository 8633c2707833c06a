import { createRequire } from "node:module";
import { join } from "node:path";
import { defaultExportOf } from "../loading/module-exports";

/** What we read of a project's configuration. */
export interface JestConfig {
  readonly rootDir: string;
  readonly moduleFileExtensions?: readonly string[];
  readonly moduleNameMapper?: readonly (readonly [regex: string, moduleName: string])[];
  readonly haste?: object;
}

/** What Jest tells a transformer, as far as we read it. All of it is passed on. */
export interface JestOptions {
  readonly config: JestConfig;
  readonly configString: string;
  readonly instrument: boolean;
  readonly transformerConfig?: unknown;
}

/** What a transformer gives. The map may be JSON text, or a comment in the code. */
export interface Transformed {
  readonly code: string;
  readonly map?: unknown;
}

type JestHook<Result> = (code: string, path: string, options: JestOptions) => Result;

/** One of Jest's transformers. */
export interface JestTransformer {
  readonly canInstrument?: boolean;
  readonly getCacheKey?: JestHook<string>;
  readonly getCacheKeyAsync?: JestHook<Promise<string>>;
  readonly process?: JestHook<Transformed>;
  readonly processAsync?: JestHook<Promise<Transformed>>;
}

/** A path in Jest's configuration may start with `<rootDir>`, which Jest replaces only in the options that it knows. */
export function withRoot(path: string, rootDir: string): string {
  return path.replace(/^<rootDir>/, () => rootDir);
}

/** Loads a package from the project, or else from Jest, which brings some along. */
export function requireNearJest(name: string, rootDir: string): unknown {
  for (const from of [join(rootDir, "index.js"), require.main?.filename ?? __filename]) {
    const requireThere = createRequire(from);
    try {
      requireThere.resolve(name);
    } catch {
      continue;
    }
    return defaultExportOf(requireThere(name));
  }
  return undefined;
}

/** Loads a transformer as Jest would. Its factory may give a promise. */
export function loadTransformer(
  name: string,
  config: unknown,
  rootDir: string,
): JestTransformer | Promise<JestTransformer> {
  const exported = requireNearJest(withRoot(name, rootDir), rootDir) as
    (JestTransformer & { createTransformer?(config: unknown): JestTransformer | Promise<JestTransformer> }) | undefined;
  if (!exported)
    throw new Error(`cannot find the transformer ${name}, which the option \`next\` names, from ${rootDir}`);
  return exported.createTransformer?.(config) ?? exported;
}
