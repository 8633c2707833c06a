import { descend } from "../../parse/recursion";
import { readFirstFit } from "../reading/choice";
import type { Cursor, Site } from "../reading/cursor";
import { type Omission, REQUIRED, Schema, type Slot, whenOmitted } from "../schema";

/** @internal */
export class UnionSchema<T> extends Schema<T> {
  readonly #members: readonly Schema<unknown>[];

  constructor(members: readonly Schema<unknown>[]) {
    super();
    if (members.length === 0) throw new RangeError("a union needs at least one member");
    this.#members = members;
  }

  read(cursor: Cursor, slot: Slot): unknown {
    return readFirstFit(cursor, slot, this.#members);
  }

  override omitted(omission: Omission, site: Site): unknown {
    for (const member of this.#members) {
      const value = whenOmitted(member, omission, site);
      if (value !== REQUIRED) return value;
    }
    return REQUIRED;
  }

  override hasVariant(name: string, at: Cursor): boolean {
    return this.#members.some((member) => member.hasVariant?.(name, at));
  }
}

/** @internal A schema can only come back to itself through here, so this is where depth is counted. */
export class LazySchema<T> extends Schema<T> {
  readonly #resolve: () => Schema<unknown>;
  #resolved: Schema<unknown> | undefined;

  constructor(resolve: () => Schema<unknown>) {
    super();
    this.#resolve = resolve;
  }

  read(cursor: Cursor, slot: Slot): unknown {
    // Bound, since a closure would cost each level of the input one more stack frame.
    return descend(cursor, this.#inner.read.bind(this.#inner, cursor, slot));
  }

  override omitted(omission: Omission, site: Site): unknown {
    return descend(site, () => whenOmitted(this.#inner, omission, site));
  }

  override hasVariant(name: string, at: Cursor): boolean {
    return descend(at, () => this.#inner.hasVariant?.(name, at) ?? false);
  }

  get #inner(): Schema<unknown> {
    return (this.#resolved ??= this.#resolve());
  }
}

/** @internal */
export class SpannedSchema<T> extends Schema<T> {
  readonly #inner: Schema<unknown>;

  constructor(inner: Schema<unknown>) {
    super();
    this.#inner = inner;
  }

  read(cursor: Cursor, slot: Slot): unknown {
    const start = cursor.index;
    const value = this.#inner.read(cursor, slot);
    const end = cursor.index > start && cursor.isPunct(cursor.index - 1, ",") ? cursor.index - 1 : cursor.index;
    return { value, span: (end > start ? cursor.site(start, end) : cursor.whole).span };
  }

  override omitted(omission: Omission, site: Site): unknown {
    const value = whenOmitted(this.#inner, omission, site);
    return value === REQUIRED ? value : { value, span: site.span };
  }

  override hasVariant(name: string, at: Cursor): boolean {
    return this.#inner.hasVariant?.(name, at) ?? false;
  }
}
