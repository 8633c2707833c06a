export { createTransformer, transformerFactory as default, type TransformerOptions } from "../plugin";
