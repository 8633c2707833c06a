export { createTransformer, type TransformerOptions } from "../plugin";
