import { descend } from "../../parse/recursion";
import { copyOf } from "../data/plain";
import { readFirstFit } from "../reading/choice";
import type { Cursor, Site } from "../reading/cursor";
import { reportForm } from "../reading/faults";
import { readAll } from "../reading/lists";
import { Omission, REQUIRED, Schema, Slot, whenOmitted } from "../schema";
import { isNullAt } from "./scalars";

/** @internal */
export class OptionSchema<T> extends Schema<T> {
  readonly #inner: Schema<unknown>;
  readonly #fallback: unknown;
  /** A field with a default is no `Option` to the one who writes it, so no syntax asks for `Some`. */
  readonly #isAlwaysBare: boolean;

  constructor(inner: Schema<unknown>, fallback: unknown, isAlwaysBare: boolean) {
    super();
    this.#inner = inner;
    this.#fallback = fallback;
    this.#isAlwaysBare = isAlwaysBare;
  }

  read(cursor: Cursor, slot: Slot): unknown {
    const start = cursor.index;
    const word = cursor.wordAt(start);
    const isSome = word === "Some" && cursor.isGroup(start + 1, "Parenthesis");
    if ((isSome || word === "None" || isNullAt(cursor, start)) && endsValue(cursor, start + (isSome ? 2 : 1), slot)) {
      cursor.index++;
      if (!isSome) return copyOf(this.#fallback);
      return readAll(cursor.enter(), this.#inner, cursor.run.rules.structCall ? Slot.Open : Slot.Closed);
    }
    const { faults, rules } = cursor.run;
    const mark = faults.length;
    const value = this.#inner.read(cursor, slot);
    const isAllowed = rules.bareOptions || this.#isAlwaysBare || slot === Slot.Named;
    const fault = faults[mark];
    const isOtherKind = fault?.expected !== undefined && fault.site.cursor === cursor && fault.site.start === start;
    if (!isAllowed && !isOtherKind) reportForm(cursor.site(start, cursor.index), SOME_OR_NONE);
    return value;
  }

  override omitted(omission: Omission, site: Site): unknown {
    return omission === Omission.Value ? whenOmitted(this.#inner, omission, site) : copyOf(this.#fallback);
  }
}

const SOME_OR_NONE = ["`Some(…)`", "`None`"];

/** Whether the tokens before `index` are the whole value: in `None::<T>` and `None = 1` they are not. */
function endsValue(cursor: Cursor, index: number, slot: Slot): boolean {
  if (cursor.separatesAt(index)) return slot < Slot.Payload || cursor.endsAt(index);
  const { type } = cursor.tokens[index]!;
  return type === "Ident" || type === "Literal" || cursor.isPunct(index, ";");
}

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
}

/** @internal A schema can only come back to itself through here, so this is where depth is counted. */
export class LazySchema<T> extends Schema<T> {
  readonly #resolve: () => Schema<unknown>;
  #inner: Schema<unknown> | undefined;

  constructor(resolve: () => Schema<unknown>) {
    super();
    this.#resolve = resolve;
  }

  read(cursor: Cursor, slot: Slot): unknown {
    return descend(cursor, () => (this.#inner ??= this.#resolve()).read(cursor, slot));
  }

  override omitted(omission: Omission, site: Site): unknown {
    return descend(site, () => whenOmitted((this.#inner ??= this.#resolve()), omission, site));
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
}
