/**
 * Reading tokens as typed values.
 *
 * @module tokentree/decode
 */

export {
  d,
  decode,
  type DecodeOptions,
  decoder,
  type Infer,
  type Schema,
  type SchemaLike,
  type Spanned,
  type StructOptions,
  type Syntax,
  syntax,
  type VariantOptions,
} from "../decode";
