export { d, type Spanned, type StructOptions, type VariantOptions } from "./builders";
export { decode, type DecodeOptions, decoder } from "./decode";
export type { Infer, Schema, SchemaLike } from "./schema";
export { type Syntax, syntax } from "./syntax";
