import type { Span } from "../../source";
import type { TokenStream } from "../../tokens";
import type { ObjectInstance } from "./object-type";

/**
 * A value that one literal can spell. A number that was written as a literal has a `suffix`, which may be `""`, and
 * such a float has `digits`.
 */
export type Scalar =
  | { readonly kind: "integer"; readonly value: number | bigint; readonly suffix?: string }
  | { readonly kind: "float"; readonly value: number; readonly suffix?: string; readonly digits?: string }
  | { readonly kind: "bool"; readonly value: boolean }
  | { readonly kind: "char"; readonly value: string }
  /** JavaScript has no characters, so a string from a callback or from TypeScript text may stand for one. */
  | { readonly kind: "string"; readonly value: string; readonly mayBeChar?: boolean };

/** What a list stores. Scalars may be bare, so that a long table needs no object for each entry. */
export type Element = Value | Scalar["value"];

/** An array. It never changes, so arrays share their parts. */
export interface List {
  readonly kind: "array";
  readonly items: ArrayLike<Element>;
  /** The kind of the bare items, if their JavaScript type does not tell. */
  readonly itemKind?: Scalar["kind"] | undefined;
  /** Where each item was written, if the array was. */
  readonly sources?: readonly { readonly span: Span }[] | undefined;
  /** Whether it was written with `&`, which matters only under a type that is not checked. */
  readonly isBorrowed?: boolean | undefined;
  /** See `sizeOf`. */
  readonly size: number;
  /** 1 for an array that holds no arrays. */
  readonly depth: number;
  /** Whether it holds an unknown value, at any depth. */
  readonly isPartial?: boolean | undefined;
}

/** What an expression gives. */
export type Value =
  | Scalar
  | List
  /** `width` is the columns that it prints as, or infinite for several lines. */
  | { readonly kind: "tokens"; readonly tokens: TokenStream; readonly size: number; readonly width: number }
  | { readonly kind: "object"; readonly instance: ObjectInstance }
  | { readonly kind: "nothing" }
  | { readonly kind: "unknown" };

/** What a callback gives when it returns no value. */
export const NOTHING: Value = { kind: "nothing" };

/** What stands for a value that a fault kept from being computed. It fits every type, so no fault follows from it. */
export const UNKNOWN: Value = { kind: "unknown" };

/** Whether all of a value was computed. */
export function isKnown(value: Value): boolean {
  return value.kind === "array" ? !value.isPartial : value.kind !== "unknown";
}

/** One more than the largest integer of any Rust type. */
export const U128_END = 1n << 128n;
/** The least size of a value made of tokens, since splicing even one costs as much as writing many numbers. */
const LEAST_TOKENS_SIZE = 16;

/** The value that an item stands for. A whole number counts as an integer only while it is exact. */
export function boxed(item: Element): Value {
  switch (typeof item) {
    case "object":
      return item;
    case "string":
      return { kind: "string", value: item, mayBeChar: true };
    case "boolean":
      return { kind: "bool", value: item };
    case "bigint":
      return { kind: "integer", value: item };
    case "number":
      return { kind: Number.isSafeInteger(item) ? "integer" : "float", value: item };
  }
}

/** One element of an array. */
export function itemAt({ items, itemKind }: List, index: number): Value {
  const item = items[index]!;
  return itemKind === undefined || typeof item === "object" ? boxed(item) : ({ kind: itemKind, value: item } as Scalar);
}

/** The elements and characters in a value, with a shared part counted each time that it would be written out. */
export function sizeOf(item: Element): number {
  if (typeof item === "object") return "size" in item ? item.size : "value" in item ? sizeOf(item.value) : 1;
  if (typeof item === "string") return item.length || 1;
  return typeof item === "bigint" && (item >= U128_END || item <= -U128_END) ? item.toString(16).length : 1;
}

/** An array of these items. */
export function listOf(items: readonly Element[], sources?: List["sources"]): List {
  let [size, depth, isPartial] = [0, 0, false];
  for (const item of items) {
    size += sizeOf(item);
    if (typeof item !== "object") continue;
    if (item.kind === "array") depth = Math.max(depth, item.depth);
    isPartial ||= !isKnown(item);
  }
  return { kind: "array", items, sources, size: size + 1, depth: depth + 1, isPartial };
}

/** An array of bytes or other numbers of fixed width. */
export function numberList(items: ArrayLike<number | bigint>, itemKind: "integer" | "float"): List {
  return { kind: "array", items, itemKind, size: items.length + 1, depth: 1 };
}

/** An expression that is emitted as it is. */
export function tokensValue(tokens: TokenStream): Value {
  const text = String(tokens);
  const width = text.includes("\n") ? Infinity : text.length;
  return { kind: "tokens", tokens, size: Math.max(text.length, LEAST_TOKENS_SIZE), width };
}
