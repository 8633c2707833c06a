import { createRequire } from "node:module";
import { join } from "node:path";
import { defaultExportOf } from "./module-exports";

/** What Jest tells a transformer, as far as we read it. All of it is passed on. */
export interface JestOptions {
  readonly config: { readonly rootDir: string };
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
  readonly getCacheKey?: JestHook<string>;
  readonly getCacheKeyAsync?: JestHook<Promise<string>>;
  readonly process?: JestHook<Transformed>;
  readonly processAsync?: JestHook<Promise<Transformed>>;
}

/** A path in Jest's configuration may start with `<rootDir>`, which Jest replaces only in the options that it knows. */
export function withRoot(path: string, rootDir: string): string {
  return path.replace(/^<rootDir>/, () => rootDir);
}

/** Finds a transformer from the project, or else from Jest, which brings `babel-jest` along. */
function locate(name: string, rootDir: string): string {
  for (const from of [join(rootDir, "index.js"), require.main?.filename ?? __filename]) {
    try {
      return createRequire(from).resolve(withRoot(name, rootDir));
    } catch {
      continue;
    }
  }
  throw new Error(`cannot find the transformer ${name}, which the option \`next\` names, from ${rootDir}`);
}

/** Loads a transformer as Jest would. Its factory may give a promise. */
export function loadTransformer(
  name: string,
  config: unknown,
  rootDir: string,
): JestTransformer | Promise<JestTransformer> {
  const exported = defaultExportOf(createRequire(__filename)(locate(name, rootDir))) as JestTransformer & {
    createTransformer?(config: unknown): JestTransformer | Promise<JestTransformer>;
  };
  return exported.createTransformer?.(config) ?? exported;
}
