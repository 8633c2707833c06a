import type { Span, TokenStream } from "../../core";
import type { Lifetime } from "../../parse";
import type { ObjectType } from "../registry/object-type";

export interface IntegerType {
  readonly kind: "integer";
  readonly name: string;
  readonly min: number | bigint;
  readonly max: number | bigint;
  /** Whether JavaScript holds it as a bigint. */
  readonly isBig: boolean;
}

export interface FloatType {
  readonly kind: "float";
  readonly name: "f32" | "f64";
}

export type Primitive =
  | IntegerType
  | FloatType
  | { readonly kind: "bool"; readonly name: "bool" }
  | { readonly kind: "char"; readonly name: "char" }
  | { readonly kind: "string"; readonly name: "str" };

/** A number of elements that may still be unknown. The first array that meets an unknown one settles it. */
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

function integers(size: string): IntegerType[] {
  if (size === "size") {
    const max = Number.MAX_SAFE_INTEGER;
    return [
      { kind: "integer", name: "usize", min: 0, max, isBig: false },
      { kind: "integer", name: "isize", min: -max, max, isBig: false },
    ];
  }
  const isBig = Number(size) > 32;
  const held = isBig ? BigInt : Number;
  const half = 1n << (BigInt(size) - 1n);
  return [
    { kind: "integer", name: `u${size}`, min: 0, max: held(2n * half - 1n), isBig },
    { kind: "integer", name: `i${size}`, min: held(-half), max: held(half - 1n), isBig },
  ];
}

const primitives: Primitive[] = [
  ...["8", "16", "32", "64", "128", "size"].flatMap(integers),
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
