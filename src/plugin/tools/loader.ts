import { isUtf8 } from "node:buffer";
import { type BuildOptions, requireModulePath } from "../core/options";
import type { Host, ProjectMacros } from "../core/project-macros";
import { sharedMacros } from "../core/teams";
import { kindOf } from "../files/file-filter";
import { NOT_CODE, wholeFile } from "../files/module-ids";
import { composeMaps } from "../reporting/compose-maps";

/** The options of a loader that the plugin has added. */
interface FromPlugin {
  readonly plugin: () => ProjectMacros;
}

type Content = string | Uint8Array;

/** What we use of a loader's `this`. */
interface LoaderContext {
  readonly rootContext: string;
  readonly context: string;
  readonly resourcePath: string;
  readonly resourceQuery: string;
  readonly sourceMap?: boolean;
  readonly loaders?: readonly { readonly path?: string; readonly options?: unknown }[];
  readonly _module?: { readonly type?: string };
  getOptions(): BuildOptions | FromPlugin;
  getResolve(options: object): (folder: string, specifier: string) => Promise<string | false>;
  addDependency(path: string): void;
  addContextDependency(path: string): void;
  addMissingDependency(path: string): void;
  cacheable(flag: boolean): void;
  async(): (error: Error | null, code?: Content, map?: unknown) => void;
}

const TSCONFIG = /[\\/]tsconfig[^\\/]*\.json$/;

function macrosOf(context: LoaderContext): ProjectMacros {
  const macrosFor = (options: BuildOptions | FromPlugin): ProjectMacros => {
    if ("plugin" in options) return options.plugin();
    requireModulePath("tokentree/loader", options);
    return sharedMacros(options, context.rootContext);
  };
  const options = context.getOptions();
  const macros = macrosFor(options);
  const ours = context.loaders?.filter(({ path }) => path === require.resolve("tokentree/loader")) ?? [];
  if (ours.length > 1 && !("plugin" in options))
    macros.team = ours.flatMap(({ options }) => (options && typeof options === "object" ? macrosFor(options) : []));
  return macros;
}

function hostOf(context: LoaderContext): Host {
  return {
    watch(path): void {
      // Turbopack fails on a file outside its root, where a stray `tsconfig.json` may lie.
      if (process.env.TURBOPACK && TSCONFIG.test(path) && !path.startsWith(context.rootContext)) return;
      const kind = kindOf(path);
      if (kind === "folder") context.addContextDependency(path);
      else if (kind === "file") context.addDependency(path);
      else context.addMissingDependency(path);
    },
    async resolve(specifier): Promise<string | undefined> {
      // Macros run in Node, even when the bundle is for a browser.
      const resolve = context.getResolve({ conditionNames: ["node", "import", "require", "default"] });
      return (await resolve(context.context, specifier).catch(() => undefined)) || undefined;
    },
  };
}

async function outputOf(context: LoaderContext, input: Content, earlierMap: unknown): Promise<[Content, unknown?]> {
  const type = context._module?.type ?? "";
  // An asset whose name ends in `.ts` may be a video.
  const isBinary = type.startsWith("asset") && typeof input !== "string" && !isUtf8(input);
  if (NOT_CODE.test(context.resourceQuery) || type === "asset/source" || isBinary) return [input, earlierMap];
  const code = typeof input === "string" ? input : new TextDecoder().decode(input);
  const macros = macrosOf(context);
  // Nothing tells when macros that are given as a value have changed, so no cache may keep what they gave.
  if (macros.fixed?.mayBeInvokedInText(code)) context.cacheable(false);
  const result = await macros.expand(code, wholeFile(context.resourcePath), hostOf(context));
  if (!result) return [input, earlierMap];
  if (context.sourceMap === false) return [result.code];
  return [result.code, earlierMap ? composeMaps(result.map, earlierMap) : result.map];
}

/** The loader, which a rule of Turbopack, webpack or Rspack names as `tokentree/loader`. It runs before the compiler. */
export function loader(this: unknown, code: string | Uint8Array, earlierMap?: unknown): void {
  const context = this as LoaderContext;
  const done = context.async();
  outputOf(context, code, earlierMap).then(
    (output) => done(null, ...output),
    // With `hideStack`, webpack prints the message once rather than twice.
    (error: Error) => done(Object.assign(error, { hideStack: true })),
  );
}

/** Asks the bundler for bytes, so that a file without macros is passed on exactly as it came. */
export const raw = true;
