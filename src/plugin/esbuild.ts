// This plugin does not use unplugin. Its adapter for esbuild reports faults and files to watch only when code is
// returned too, and it drops the text of a fault's line.
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { basename, dirname, extname } from "node:path";
import { expanderOf } from "./expand-module";
import { type BuildFault, buildFaultOf, spanOf } from "./faults";
import { dataUrlOf, urlOfPath, withMapComment } from "./map-links";
import { scriptNameOf } from "./module-ids";
import { type PluginOptions, ProjectMacros } from "./project-macros";
import { thrownAt } from "./thrown-at";

/** What we use of the argument of a plugin's `setup`. */
interface Build {
  readonly initialOptions: { readonly absWorkingDir?: string; readonly loader?: Record<string, string> };
  onStart(listener: () => void): void;
  onLoad(
    files: { filter: RegExp; namespace: string },
    load: (file: { path: string; suffix: string }) => Promise<object | undefined>,
  ): void;
}

/** An error as esbuild shows it. Its columns count bytes. */
function messageOf(fault: BuildFault, code: string): object {
  const place = thrownAt(fault.cause ?? fault);
  const message = { text: fault.message, notes: place ? [{ text: `thrown at ${place}` }] : [] };
  const span = spanOf(fault);
  if (span?.source.text !== code) return message;
  const { source, line, start, end } = span;
  const lineStart = Math.max(...["\n", "\r"].map((mark) => code.slice(0, start).lastIndexOf(mark))) + 1;
  const before = code.slice(lineStart, start).replace(/^\ufeff/, "");
  const rest = /^.*/.exec(code.slice(start))![0];
  const [column, length] = [before, rest.slice(0, end - start)].map((text) => Buffer.byteLength(text));
  return { ...message, location: { file: source.name, line, column, length, lineText: before + rest } };
}

/** The plugin for esbuild. */
export function esbuild(options: PluginOptions): { name: string; setup(build: unknown): void | Promise<void> } {
  const macros = new ProjectMacros(options);
  const expandModule = expanderOf(macros);

  function setup(build: Build): void {
    const { absWorkingDir, loader: loaders = {} } = build.initialOptions;
    macros.root = absWorkingDir ?? macros.root;
    build.onStart(() => macros.refresh());
    build.onLoad({ filter: /\.[cm]?[jt]sx?$/, namespace: "file" }, async ({ path, suffix }) => {
      // The path may be one that another plugin has made up.
      if (scriptNameOf(path + suffix) === undefined || !existsSync(path)) return undefined;
      const code = await readFile(path, "utf8");
      const watchFiles: string[] = [];
      try {
        const result = await expandModule(code, path + suffix, (file) => watchFiles.push(file));
        // Without contents, esbuild notes what to watch and goes on to the next plugin.
        if (!result) return { watchFiles };
        const map = { ...result.map, sources: [urlOfPath(basename(path))] };
        const loader = loaders[extname(path)] ?? extname(path).replace(/^\.[cm]?/, "");
        return { contents: withMapComment(result.code, dataUrlOf(map)), loader, resolveDir: dirname(path), watchFiles };
      } catch (error) {
        return { errors: [messageOf(buildFaultOf(error), code)], watchFiles };
      }
    });
  }
  return { name: "tokentree", setup };
}
