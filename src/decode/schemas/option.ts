import { copyOf } from "../data/plain";
import type { Cursor, Site } from "../reading/cursor";
import { reportForm } from "../reading/faults";
import { readAll } from "../reading/lists";
import { Omission, Schema, Slot, whenOmitted } from "../schema";
import { isNullAt } from "./scalars";

const SOME_OR_NONE = ["`Some(…)`", "`None`"];

/** @internal */
export class OptionSchema<T> extends Schema<T> {
  readonly #inner: Schema<unknown>;
  readonly #fallback: unknown;
  /**
   * A field with a default is no `Option` to the one who writes it. So no syntax asks for `Some`, and an enum's own
   * `None` is that variant.
   */
  readonly #hasDefault: boolean;

  constructor(inner: Schema<unknown>, fallback: unknown, hasDefault: boolean) {
    super();
    this.#inner = inner;
    this.#fallback = fallback;
    this.#hasDefault = hasDefault;
  }

  read(cursor: Cursor, slot: Slot): unknown {
    const start = cursor.index;
    const end = this.#explicitEnd(cursor);
    if (end > start && endsValue(cursor, end, slot)) return this.#readExplicit(cursor);
    const mark = cursor.run.faults.length;
    const value = this.#inner.read(cursor, slot);
    // A `decoder` may stand in a list, where `None, 1` is two values unless the inner schema takes it as one.
    if (cursor.parent === undefined && end > start && cursor.index <= end && cursor.separatesAt(end)) {
      cursor.run.faults.length = mark;
      cursor.index = start;
      return this.#readExplicit(cursor);
    }
    if (!cursor.run.rules.bareOptions && !this.#hasDefault && slot !== Slot.Named) reportBare(cursor, start, mark);
    return value;
  }

  override omitted(omission: Omission, site: Site): unknown {
    return omission === Omission.Value ? whenOmitted(this.#inner, omission, site) : copyOf(this.#fallback);
  }

  /** The index past the `Some(…)`, `None` or `null` that is next. If none is, the cursor's own. */
  #explicitEnd(cursor: Cursor): number {
    const start = cursor.index;
    const word = cursor.wordAt(start);
    const isSome = word === "Some" && cursor.isGroup(start + 1, "Parenthesis");
    if (!isSome && word !== "None" && !isNullAt(cursor, start)) return start;
    if (this.#hasDefault && this.#inner.hasVariant?.(word, cursor)) return start;
    return start + (isSome ? 2 : 1);
  }

  #readExplicit(cursor: Cursor): unknown {
    if (cursor.wordAt(cursor.index++) !== "Some") return copyOf(this.#fallback);
    return readAll(cursor.enter(), this.#inner, cursor.run.rules.structCall ? Slot.Open : Slot.Closed);
  }
}

/** Whether the tokens before `index` are the whole value: in `None::<T>` and `None = 1` they are not. */
function endsValue(cursor: Cursor, index: number, slot: Slot): boolean {
  if (cursor.separatesAt(index)) return slot < Slot.Payload || cursor.endsAt(index);
  const { type } = cursor.tokens[index]!;
  return type === "Ident" || type === "Literal" || cursor.isPunct(index, ";");
}

/** Reports the value that was read from `start` as lacking its `Some`, unless fault `mark` says it is no such value. */
function reportBare(cursor: Cursor, start: number, mark: number): void {
  const fault = cursor.run.faults[mark];
  const isOtherKind = fault?.expected !== undefined && fault.site.cursor === cursor && fault.site.start === start;
  if (!isOtherKind) reportForm(cursor.site(start, cursor.index), SOME_OR_NONE);
}
