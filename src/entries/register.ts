/**
 * Running macros in Node itself.
 *
 * @module tokentree/register
 */

export { type BuildOptions, register } from "../plugin";
