import { createHash } from "node:crypto";
import { refuseMissedImport } from "../core/missed-macros";
import type { PluginOptions } from "../core/options";
import { ProjectMacros } from "../core/project-macros";
import { joinTeam } from "../core/teams";
import { isComponent } from "../files/component-scripts";
import { SCRIPT } from "../files/module-ids";

/** What we use of an import that has been resolved. */
interface Resolved {
  readonly request: string;
  readonly contextInfo?: { readonly issuer?: string };
  readonly createData?: { readonly resource?: string };
}

type Hook<Value> = Record<"tap" | "tapPromise", (name: string, listener: (value: Value) => unknown) => void>;

/** What we use of a compiler of webpack or Rspack. */
interface WebpackCompiler {
  readonly context: string;
  readonly options: { readonly module: { readonly rules: unknown[] } };
  readonly hooks: {
    thisCompilation: Hook<unknown>;
    normalModuleFactory: Hook<{ hooks: { afterResolve: Hook<Resolved> } }>;
  };
}

/** A text that changes with the options. Of macros that are given as a value, only the names can be told. */
function fingerprintOf({ options, fixed }: ProjectMacros): string {
  const macros = fixed ? [...fixed.macros.keys(), fixed.derives.size + fixed.declarationDerives.size] : options.macros;
  const text = JSON.stringify([macros, options.imports, options.jsx]);
  return createHash("sha256").update(text).digest("hex").slice(0, 12);
}

/** The plugin for webpack. */
export function webpack(options: PluginOptions): { apply(compiler: unknown): void } {
  return {
    apply(compiler: WebpackCompiler): void {
      const macros = new ProjectMacros(options).setRoot(compiler.context);
      joinTeam(macros, compiler);
      compiler.hooks.thisCompilation.tap("tokentree", () => macros.refresh());
      // Options that are not JSON are known by their `ident`, which no two plugins may share. It is part of a module's
      // name in the cache on disk, so a change of the options has the module built again.
      const ident = `tokentree-${macros.team.length}-${fingerprintOf(macros)}`;
      const use = [{ loader: require.resolve("tokentree/loader"), options: { plugin: () => macros }, ident }];
      const takes = (path: string): boolean => (SCRIPT.test(path) || isComponent(path)) && macros.takes(path);
      compiler.options.module.rules.push({ enforce: "pre", use: ({ resource = "" }) => (takes(resource) ? use : []) });
      if (!options.imports) return;
      const check = ({ request, contextInfo, createData }: Resolved): Promise<void> =>
        refuseMissedImport(macros, request, { id: contextInfo?.issuer ?? "" }, () => createData?.resource);
      compiler.hooks.normalModuleFactory.tap("tokentree", ({ hooks }) =>
        hooks.afterResolve.tapPromise("tokentree", check),
      );
    },
  };
}

/** The plugin for Rspack. */
export function rspack(options: PluginOptions): { apply(compiler: unknown): void } {
  return webpack(options);
}
