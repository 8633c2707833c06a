import { type FloatName, INTEGER_RANGES, type IntegerRange, type Lifetime } from "../../languages/rust-syntax";
import type { Span } from "../../source";
import type { TokenStream } from "../../tokens";
import type { ObjectType } from "./object-type";

/** One of Rust's integer types. */
export interface IntegerType extends IntegerRange {
  readonly kind: "integer";
  /** The ends of the range as numbers, which compare faster than bigints, and exactly for every safe integer. */
  readonly roughMin: number;
  readonly roughMax: number;
}

/** `f32` or `f64`. */
export interface FloatType {
  readonly kind: "float";
  readonly name: FloatName;
}

type Primitive =
  | IntegerType
  | FloatType
  | { readonly kind: "bool"; readonly name: "bool" }
  | { readonly kind: "char"; readonly name: "char" }
  | { readonly kind: "string"; readonly name: "str" };

/** An array length that may still be unknown. The first array that is checked against an unknown length fixes it. */
export interface Count {
  value: number | undefined;
}

/** The `N` of `[T; N]`. */
export interface Length {
  /** `undefined` for an expression that is left to the compiler. */
  readonly count: Count | undefined;
  /** What to emit, or `undefined` to emit the count. */
  readonly tokens: TokenStream | undefined;
  readonly span: Span;
}

/** An array or a slice. */
export interface ArrayType {
  readonly kind: "array";
  readonly element: ValueType;
  /** `undefined` for a slice. */
  readonly length: Length | undefined;
}

/** What a value is checked against: the type of a parameter, or one that the program declares. */
export type ValueType =
  | Primitive
  | ArrayType
  | { readonly kind: "reference"; readonly target: ValueType; readonly lifetime: Lifetime | undefined }
  | { readonly kind: "object"; readonly type: () => ObjectType<object> }
  /** `param.any`, or with `tokens` a declared type of which nothing is known. */
  | { readonly kind: "any"; readonly tokens?: TokenStream };

function integer(range: IntegerRange): IntegerType {
  return { ...range, kind: "integer", roughMin: Number(range.min), roughMax: Number(range.max) };
}

const primitives: Primitive[] = [
  ...Array.from(INTEGER_RANGES.values(), integer),
  { kind: "float", name: "f32" },
  { kind: "float", name: "f64" },
  { kind: "bool", name: "bool" },
  { kind: "char", name: "char" },
  { kind: "string", name: "str" },
];

/** The primitive types by their Rust names. */
export const PRIMITIVES: ReadonlyMap<string, Primitive> = new Map(primitives.map((type) => [type.name, type]));

/** The type behind any number of `&`s, which make no difference to a value. */
export function referent(type: ValueType): Exclude<ValueType, { kind: "reference" }> {
  while (type.kind === "reference") type = type.target;
  return type;
}

/** What the elements of an array of this type are checked against. */
export function elementOf(type: ValueType): ValueType {
  const target = referent(type);
  return target.kind === "array" ? target.element : target;
}
