import { descend } from "../../parse";
import { readFirstFit } from "../reading/choice";
import type { Reader, Site } from "../reading/reader";
import { type Omission, REQUIRED, type Room, Schema, whenOmitted } from "../reading/schema";

/** A value that one of several schemas reads. */
export class UnionSchema<T> extends Schema<T> {
  readonly #members: readonly Schema<unknown>[];

  constructor(members: readonly Schema<unknown>[]) {
    super();
    if (members.length === 0) throw new RangeError("a union needs at least one member");
    this.#members = members;
  }

  read(reader: Reader, slot: Room): unknown {
    return readFirstFit(reader, slot, this.#members);
  }

  override omitted(omission: Omission, site: Site): unknown {
    for (const member of this.#members) {
      const value = whenOmitted(member, omission, site);
      if (value !== REQUIRED) return value;
    }
    return REQUIRED;
  }

  override takesBraces(at: Reader): boolean {
    return this.#members.some((member) => member.takesBraces?.(at));
  }

  override hasVariant(name: string, at: Reader): boolean {
    return this.#members.some((member) => member.hasVariant?.(name, at));
  }
}

/** A schema can refer to itself only through `d.lazy`, so the depth of recursion is counted here. */
export class LazySchema<T> extends Schema<T> {
  readonly #resolve: () => Schema<unknown>;
  #resolved: Schema<unknown> | undefined;

  constructor(resolve: () => Schema<unknown>) {
    super();
    this.#resolve = resolve;
  }

  read(reader: Reader, slot: Room): unknown {
    // Bound, since a closure would cost each level of the input one more stack frame.
    return descend(reader, this.#inner.read.bind(this.#inner, reader, slot));
  }

  override omitted(omission: Omission, site: Site): unknown {
    return descend(site, () => whenOmitted(this.#inner, omission, site));
  }

  override takesBraces(at: Reader): boolean {
    return descend(at, () => this.#inner.takesBraces?.(at) ?? false);
  }

  override hasVariant(name: string, at: Reader): boolean {
    return descend(at, () => this.#inner.hasVariant?.(name, at) ?? false);
  }

  get #inner(): Schema<unknown> {
    return (this.#resolved ??= this.#resolve());
  }
}

/** A value together with its span. */
export class SpannedSchema<T> extends Schema<T> {
  readonly #inner: Schema<unknown>;

  constructor(inner: Schema<unknown>) {
    super();
    this.#inner = inner;
  }

  read(reader: Reader, slot: Room): unknown {
    const start = reader.index;
    const value = this.#inner.read(reader, slot);
    const end = reader.index > start && reader.isMark(reader.index - 1) ? reader.index - 1 : reader.index;
    return { value, span: (end > start ? reader.site(start, end) : reader.whole).span };
  }

  override omitted(omission: Omission, site: Site): unknown {
    const value = whenOmitted(this.#inner, omission, site);
    return value === REQUIRED ? value : { value, span: site.span };
  }

  override takesBraces(at: Reader): boolean {
    return this.#inner.takesBraces?.(at) ?? false;
  }

  override hasVariant(name: string, at: Reader): boolean {
    return this.#inner.hasVariant?.(name, at) ?? false;
  }
}
