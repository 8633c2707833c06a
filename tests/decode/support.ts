import type { TokenStream } from "tokentree";
import { decode, type DecodeOptions, type SchemaLike } from "tokentree/decode";
import { errorOf } from "../support/errors";

/** Each fault as the text that it points at and its message. */
export function faults(input: string | TokenStream, schema: SchemaLike, options?: DecodeOptions): [string, string][] {
  return errorOf(() => decode(input, schema, options)).diagnostics.map(({ span, message }) => [span.text, message]);
}

/** The text that each fault points at. */
export function places(input: string | TokenStream, schema: SchemaLike, options?: DecodeOptions): string[] {
  return faults(input, schema, options).map(([text]) => text);
}
