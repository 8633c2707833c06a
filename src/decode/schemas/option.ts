import { mismatchAt, reportForm } from "../reading/faults";
import { readAll } from "../reading/lists";
import type { Reader, Site } from "../reading/reader";
import { Omission, Room, Schema, whenOmitted } from "../reading/schema";
import { copyOf } from "./plain";
import { isNullAt } from "./scalars";

const SOME_OR_NONE = ["`Some(…)`", "`None`"];

/** A value that may be missing. */
export class OptionSchema<T> extends Schema<T> {
  readonly #inner: Schema<unknown>;
  readonly #fallback: unknown;
  /**
   * To the user who writes it, a field with a default is not an `Option`. So no syntax requires `Some` for it, and
   * `None` means the enum's own variant if it has one.
   */
  readonly #hasDefault: boolean;

  constructor(inner: Schema<unknown>, fallback: unknown, hasDefault: boolean) {
    super();
    this.#inner = inner;
    this.#fallback = fallback;
    this.#hasDefault = hasDefault;
  }

  read(reader: Reader, slot: Room): unknown {
    const start = reader.index;
    const end = this.#explicitEnd(reader);
    if (end > start && endsValue(reader, end, slot)) return this.#readExplicit(reader);
    const mark = reader.run.faults.length;
    const value = this.#inner.read(reader, slot);
    // A `decoder` may stand in a list, where `None, 1` is two values unless the inner schema takes it as one.
    if (reader.parent === undefined && end > start && reader.index <= end && reader.separatesAt(end)) {
      reader.run.faults.length = mark;
      reader.index = start;
      return this.#readExplicit(reader);
    }
    if (!reader.run.rules.bareOptions && !this.#hasDefault && slot !== Room.Named) reportBare(reader, start, mark);
    return value;
  }

  override takesBraces(at: Reader): boolean {
    return this.#inner.takesBraces?.(at) ?? false;
  }

  override omitted(omission: Omission, site: Site): unknown {
    return omission === Omission.Value ? whenOmitted(this.#inner, omission, site) : copyOf(this.#fallback);
  }

  /** The index past the `Some(…)`, `None` or `null` that is next. If none is, the reader's own. */
  #explicitEnd(reader: Reader): number {
    const start = reader.index;
    const word = reader.wordAt(start);
    const isSome = word === "Some" && reader.continuesWith(start + 1, "Parenthesis");
    if (!isSome && word !== "None" && !isNullAt(reader, start)) return start;
    const prefersVariant = this.#hasDefault || (word === "None" && !reader.notation.hasOptions);
    if (prefersVariant && this.#inner.hasVariant?.(word, reader)) return start;
    return start + (isSome ? 2 : 1);
  }

  #readExplicit(reader: Reader): unknown {
    if (reader.wordAt(reader.index++) !== "Some") return copyOf(this.#fallback);
    return readAll(reader.enter(), this.#inner, reader.run.rules.structCall ? Room.Open : Room.Closed);
  }
}

/** Whether the tokens before `index` are the whole value: in `None::<T>` and `None = 1` they are not. */
function endsValue(reader: Reader, index: number, slot: Room): boolean {
  if (reader.separatesAt(index)) return slot < Room.Payload || reader.endsAt(index);
  const { type } = reader.tokens[index]!;
  return type === "Ident" || type === "Literal" || reader.isPunct(index, ";");
}

/** Reports that the value which was read from `start` should have been written in `Some(…)`. */
function reportBare(reader: Reader, start: number, mark: number): void {
  const { faults } = reader.run;
  const fault = faults[mark];
  const isOtherKind = fault?.expected !== undefined && fault.site.reader === reader && fault.site.start === start;
  // The fault names `Some` and `None`, since what the inner schema expected would be refused too without a `Some`
  // around it.
  if (isOtherKind) faults[mark] = mismatchAt(fault.site, SOME_OR_NONE);
  else reportForm(reader.site(start, reader.index), SOME_OR_NONE);
}
