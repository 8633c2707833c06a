export { plugins, rollup, rspack, vite, webpack } from "./bundlers";
export { isComponent, scriptsIn } from "./component-scripts";
export { esbuild } from "./esbuild";
export { createTransformer, transformerFactory, type TransformerOptions } from "./jest";
export { importWithJiti, locateFrom } from "./load-module";
export { dataUrlOf, urlOfPath, withMapComment } from "./map-links";
export { defaultExportOf, registryIn } from "./module-exports";
export type { PluginOptions } from "./project-macros";
export { thrownAt } from "./thrown-at";
