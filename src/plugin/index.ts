export { esbuild, plugins, rollup, rspack, vite, webpack } from "./bundlers";
export { createTransformer, transformerFactory, type TransformerOptions } from "./jest";
export { importWithJiti } from "./load-module";
export { dataUrlOf, urlOfPath, withMapComment } from "./map-links";
export { defaultExportOf, macrosIn } from "./module-exports";
export type { PluginOptions } from "./project-macros";
