import { type Alternative, readFirstFit } from "../reading/choice";
import { standsAlone, valueEnd } from "../reading/extent";
import { mismatch, Reach, report, type Wording } from "../reading/faults";
import { isTupleNext, separate } from "../reading/lists";
import type { Reader } from "../reading/reader";
import { Room, Schema } from "../reading/schema";

abstract class SequenceSchema<T> extends Schema<T> {
  /** In `key([1, 2])`, the brackets may be the list's own, or those of its only item. */
  readonly #readings: readonly Alternative[] = [
    { read: (reader) => this.readItems(reader.enter()) },
    { read: (reader) => this.readItems(reader) },
  ];

  protected abstract readItems(contents: Reader): unknown[];

  protected readOpen(reader: Reader, slot: Room, isDelimited: boolean): unknown {
    if (!isDelimited || !standsAlone(reader, reader.index + 1)) return this.readItems(reader);
    if (!reader.endsAt(reader.index + 1)) return this.readItems(reader.enter());
    return readFirstFit(reader, slot, this.#readings);
  }
}

/** Any number of items of one schema. */
export class ArraySchema<T> extends SequenceSchema<T[]> {
  readonly #item: Schema<unknown>;

  constructor(item: Schema<unknown>) {
    super();
    this.#item = item;
  }

  read(reader: Reader, slot: Room): unknown {
    const isDelimited = reader.isGroup(reader.index, "Bracket");
    if (slot === Room.Open) return this.readOpen(reader, slot, isDelimited);
    return isDelimited ? this.readItems(reader.enter()) : mismatch(reader, "`[…]`");
  }

  protected readItems(contents: Reader): unknown[] {
    const items = [];
    while (!contents.isEmpty) {
      items.push(this.#item.read(contents, Room.Closed));
      separate(contents);
    }
    return items;
  }
}

/** A fixed number of items, each with its own schema. */
export class TupleSchema<T> extends SequenceSchema<T> {
  readonly #items: readonly Schema<unknown>[];

  constructor(items: readonly Schema<unknown>[]) {
    super();
    this.#items = items;
  }

  read(reader: Reader, slot: Room): unknown {
    const isDelimited = isTupleNext(reader);
    if (slot >= Room.Payload) return this.readOpen(reader, slot, isDelimited);
    if (isDelimited) return this.readItems(reader.enter());
    return mismatch(reader, reader.notation.hasBracketTuples ? "`[…]`" : "`(…)`");
  }

  protected readItems(contents: Reader): unknown[] {
    const schemas = this.#items;
    const items: unknown[] = [];
    while (!contents.isEmpty && items.length < schemas.length) {
      items.push(schemas[items.length]!.read(contents, Room.Closed));
      // Once tokens have been passed over, there is no telling which item comes next.
      if (!separate(contents)) {
        contents.index = contents.limit;
        return items;
      }
    }
    if (!contents.isEmpty || items.length < schemas.length) this.#reportLength(contents, items.length);
    return items;
  }

  #reportLength(contents: Reader, read: number): void {
    const { index } = contents;
    const { length } = this.#items;
    const site = contents.site(index, valueEnd(contents, index));
    let found = read;
    for (; !contents.isEmpty; found++) contents.index = contents.pastSeparator(valueEnd(contents, contents.index));
    const message = `expected ${length} ${length === 1 ? "item" : "items"}, found ${found}`;
    const word = (): Wording => ({ code: "wrong-length", message });
    if (found < length) report(contents.whole, word, Reach.Past);
    else report(site, word);
  }
}
