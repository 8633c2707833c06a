export { d, type Spanned, type VariantOptions } from "./builders";
export { decode, type DecodeOptions, decoder } from "./decode";
export { type Infer, Schema, type SchemaLike } from "./reading/schema";
export { type Syntax, syntax } from "./reading/syntax";
export type { StructOptions } from "./schemas/struct-shape";
