export { importWithJiti } from "./load-module";
export { dataUrlOf, urlOfPath, withMapComment } from "./map-links";
export { defaultExportOf, macrosIn } from "./module-exports";
