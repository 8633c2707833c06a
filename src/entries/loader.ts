/**
 * Running macros in Turbopack, or in another tool that takes webpack's loaders.
 *
 * @module tokentree/loader
 */

export { loader as default, raw } from "../plugin";
