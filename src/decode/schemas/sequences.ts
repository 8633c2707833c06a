import { type Alternative, readFirstFit } from "../reading/choice";
import type { Cursor } from "../reading/cursor";
import { standsAlone, valueEnd } from "../reading/extent";
import { mismatch, Reach, report } from "../reading/faults";
import { isTupleNext, separate } from "../reading/lists";
import { Schema, Slot } from "../schema";

abstract class SequenceSchema<T> extends Schema<T> {
  /** In `key([1, 2])` the brackets are the list's own, or else those of its only item. */
  readonly #readings: readonly Alternative[] = [
    { read: (cursor) => this.readItems(cursor.enter()) },
    { read: (cursor) => this.readItems(cursor) },
  ];

  protected abstract readItems(contents: Cursor): unknown[];

  protected readOpen(cursor: Cursor, slot: Slot, isDelimited: boolean): unknown {
    if (!isDelimited || !standsAlone(cursor, cursor.index + 1)) return this.readItems(cursor);
    if (!cursor.endsAt(cursor.index + 1)) return this.readItems(cursor.enter());
    return readFirstFit(cursor, slot, this.#readings);
  }
}

/** @internal */
export class ArraySchema<T> extends SequenceSchema<T[]> {
  readonly #item: Schema<unknown>;

  constructor(item: Schema<unknown>) {
    super();
    this.#item = item;
  }

  read(cursor: Cursor, slot: Slot): unknown {
    const isDelimited = cursor.isGroup(cursor.index, "Bracket");
    if (slot === Slot.Open) return this.readOpen(cursor, slot, isDelimited);
    return isDelimited ? this.readItems(cursor.enter()) : mismatch(cursor, "`[…]`");
  }

  protected readItems(contents: Cursor): unknown[] {
    const items = [];
    while (!contents.isEmpty) {
      items.push(this.#item.read(contents, Slot.Closed));
      separate(contents);
    }
    return items;
  }
}

/** @internal */
export class TupleSchema<T> extends SequenceSchema<T> {
  readonly #items: readonly Schema<unknown>[];

  constructor(items: readonly Schema<unknown>[]) {
    super();
    this.#items = items;
  }

  read(cursor: Cursor, slot: Slot): unknown {
    const isDelimited = isTupleNext(cursor);
    if (slot >= Slot.Payload) return this.readOpen(cursor, slot, isDelimited);
    return isDelimited ? this.readItems(cursor.enter()) : mismatch(cursor, cursor.isTypeScript ? "`[…]`" : "`(…)`");
  }

  protected readItems(contents: Cursor): unknown[] {
    const schemas = this.#items;
    const items: unknown[] = [];
    while (!contents.isEmpty && items.length < schemas.length) {
      items.push(schemas[items.length]!.read(contents, Slot.Closed));
      // Once tokens have been passed over, there is no telling which item comes next.
      if (!separate(contents)) {
        contents.index = contents.limit;
        return items;
      }
    }
    if (!contents.isEmpty || items.length < schemas.length) this.#reportLength(contents, items.length);
    return items;
  }

  #reportLength(contents: Cursor, read: number): void {
    const { index } = contents;
    const { length } = this.#items;
    const site = contents.site(index, valueEnd(contents, index));
    let found = read;
    for (; !contents.isEmpty; found++)
      contents.index = Math.min(valueEnd(contents, contents.index) + 1, contents.limit);
    const message = `expected ${length} ${length === 1 ? "item" : "items"}, found ${found}`;
    const word = (): { code: string; message: string } => ({ code: "wrong-length", message });
    if (found < length) report(contents.whole, word, Reach.Past);
    else report(site, word);
  }
}
