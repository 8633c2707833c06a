import { esbuild } from "./esbuild";
import { rollup } from "./rollup";
import { vite } from "./vite";
import { rspack, webpack } from "./webpack";

/** The plugins that run macros in a build, one for each bundler. */
export const plugins = { vite, rollup, webpack, rspack, esbuild };
