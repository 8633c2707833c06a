import type { Span } from "../../source";
import { describeValue, Token, TokenStream, type TokenTree, type ToTokens } from "../../tokens";
import { checkDepth, checkSize } from "./limits";
import { ObjectInstance } from "./object-type";
import { boxed, type Element, listOf, NOTHING, numberList, sizeOf, tokensValue, type Value } from "./value";

/** A computed value. A character is a string, and an expression that a callback gave as tokens is a stream. */
export type ConstValue = string | boolean | number | bigint | TokenStream | ConstValue[];

type TypedArray = ArrayBufferView & ArrayLike<number | bigint>;

/** What a callback may return. Tokens are an expression, which is emitted as it is. */
export type ConstResult =
  ConstValue | TypedArray | readonly ConstResult[] | ObjectInstance | TokenTree | ToTokens | null | undefined | void;

/** A value as JavaScript data that shares no array with the run. Only `param.any` lets objects through. */
export function toPlain(item: Element): ConstValue {
  if (typeof item !== "object") return item;
  switch (item.kind) {
    case "array": {
      const plain = new Array<ConstValue>(item.items.length);
      for (let index = 0; index < plain.length; index++) plain[index] = toPlain(item.items[index]!);
      return plain;
    }
    case "tokens":
      return item.tokens;
    case "object":
      return item.instance as never;
    case "nothing":
    case "unknown":
      return undefined as never;
    default:
      return item.value;
  }
}

function isTypedArray(value: unknown): value is TypedArray & { readonly [Symbol.toStringTag]: string } {
  return ArrayBuffer.isView(value) && "length" in value;
}

function streamOf(value: unknown): TokenStream | undefined {
  if (value instanceof TokenStream) return value;
  return value instanceof Token ? new TokenStream([value as TokenTree]) : undefined;
}

/** What the callback `name` returned, copied, so that later changes to its arrays do not reach the run. */
export function fromPlain(result: unknown, name: string, span: Span): Value {
  let size = 0;
  const reserve = (more: number): void => checkSize((size += more), span);

  function copy(value: unknown, depth: number): Element {
    if (Array.isArray(value)) {
      checkDepth(depth, span);
      checkSize(value.length, span);
      reserve(1);
      const items = new Array<Element>(value.length);
      for (let index = 0; index < items.length; index++) items[index] = copy(value[index], depth + 1);
      return listOf(items);
    }
    if (isTypedArray(value)) {
      checkDepth(depth, span);
      reserve(value.length + 1);
      // Not `value.slice()`, which gives a view of the same memory for a Node `Buffer`.
      const items = Uint8Array.prototype.slice.call(value);
      return numberList(items, value[Symbol.toStringTag].startsWith("Float") ? "float" : "integer");
    }
    const item = leaf(value);
    reserve(sizeOf(item));
    return item;
  }

  function leaf(value: unknown): Element {
    const type = typeof value;
    if (type === "number" || type === "string" || type === "boolean" || type === "bigint") return value as Element;
    if (value === undefined || value === null) return NOTHING;
    if (value instanceof ObjectInstance) return { kind: "object", instance: value as ObjectInstance };
    const tokens = streamOf(value) ?? streamOf((value as Partial<ToTokens>).toTokens?.());
    if (tokens) return tokens.length === 0 ? NOTHING : tokensValue(tokens);
    const advice =
      "then" in Object(value)
        ? "callbacks cannot be async"
        : "return a string, boolean, number, bigint, array, tokens, or an object from `newInstance`";
    throw new TypeError(`\`${name}\` returned ${describeValue(value)}, which is no value of the language; ${advice}`);
  }

  return boxed(copy(result, 1));
}
