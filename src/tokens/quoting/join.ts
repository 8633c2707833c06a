import { THIS_COPY } from "../model/second-copy";
import type { TokenStream } from "../model/stream";
import type { TokenTree, ToTokens } from "../model/token";
import { isIterable } from "./scalars";

/** What may stand in a hole of `quote`. */
export type Quotable =
  | TokenTree
  | TokenStream
  | ToTokens
  | Joined
  | string
  | number
  | bigint
  | boolean
  | Uint8Array
  | null
  | undefined
  | Iterable<Quotable>;

/** Items with a separator, as `join` gives them. It takes its dialect from the template that it is spliced into. */
export class Joined {
  readonly #items: readonly Quotable[];

  /** @internal */
  constructor(
    items: Iterable<Quotable>,
    /** @internal */
    readonly separator: string | TokenTree | TokenStream | ToTokens,
    /** @internal */
    readonly trailing: boolean,
  ) {
    this.#items = Array.from(items);
  }

  /** @internal */
  get [THIS_COPY](): true {
    return true;
  }

  /** @internal */
  get items(): readonly Quotable[] {
    return this.#items;
  }
}

/**
 * For a hole of `quote`: the items with a separator between them, spaced as it is written (`", "`, `" + "`, `"::"`).
 * Items that are nothing get no separator. `trailing` adds one after the last item.
 *
 * @example
 * ```ts
 * import { ident, join, quote } from "tokentree";
 *
 * console.log(String(quote`use ${join([ident("std"), ident("fmt")], "::")};`)); // use std::fmt;
 * ```
 */
export function join(
  items: Iterable<Quotable>,
  separator: string | TokenTree | TokenStream | ToTokens,
  options: { readonly trailing?: boolean | undefined } = {},
): Joined {
  if (!isIterable(items)) throw new TypeError("`join` takes a list of items first");
  if (separator === undefined || separator === null) throw new TypeError('`join` needs a separator, such as ", "');
  return new Joined(items, separator, options.trailing ?? false);
}
