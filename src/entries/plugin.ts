/**
 * Running macros in a bundler.
 *
 * @module tokentree/plugin
 */

export { esbuild, type PluginOptions, plugins as default, rollup, rspack, vite, webpack } from "../plugin";
