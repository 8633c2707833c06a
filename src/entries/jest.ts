/**
 * Running macros in Jest.
 *
 * @module tokentree/jest
 */

export { createTransformer, transformerFactory as default, type TransformerOptions } from "../plugin";
