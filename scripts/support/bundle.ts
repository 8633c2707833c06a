import { buildSync } from "esbuild";
import { ROOT } from "./project";

/** A minified browser bundle of a module that imports the built package, and the files that went into it. */
export function bundle(contents: string, format: "esm" | "iife" = "esm"): { code: string; files: string[] } {
  const { outputFiles, metafile } = buildSync({
    stdin: { contents, resolveDir: ROOT },
    absWorkingDir: ROOT,
    platform: "browser",
    target: "es2022",
    format,
    bundle: true,
    minify: true,
    metafile: true,
    write: false,
  });
  return { code: outputFiles[0]!.text, files: Object.keys(metafile.inputs).filter((file) => file !== "<stdin>") };
}
