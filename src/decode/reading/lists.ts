import type { Schema, Slot } from "../schema";
import type { Cursor } from "./cursor";
import { valueEnd } from "./extent";
import { mismatchAt, Reach, report } from "./faults";

const COMMA = ["`,`"];

/**
 * Steps over the comma after an item. If there is none it reports that, and moves to the next item: one that
 * `resumption` sees right here, or else the one after the next comma. Gives whether no tokens were passed over.
 * @internal
 */
export function separate(cursor: Cursor, resumption?: { resumesAt(cursor: Cursor, index: number): boolean }): boolean {
  const { index } = cursor;
  if (index >= cursor.limit) return true;
  if (cursor.isPunct(index, ",")) {
    cursor.index++;
    return true;
  }
  cursor.run.faults.push(mismatchAt(cursor.site(index, index), COMMA));
  const mayResume = !cursor.level.isOverread;
  if (mayResume && resumption?.resumesAt(cursor, index)) return true;
  const isSemicolon = mayResume && cursor.isPunct(index, ";");
  cursor.index = Math.min((isSemicolon ? index : valueEnd(cursor, index)) + 1, cursor.limit);
  return isSemicolon;
}

/** @internal Requires that nothing but a trailing comma is left, and moves to the end. */
export function expectEnd(cursor: Cursor): void {
  // What follows a value of the wrong kind is most likely more of the same mistake.
  const last = cursor.run.faults.at(-1);
  const isExplained = last?.expected !== undefined && last.site.cursor === cursor && last.site.start === cursor.origin;
  if (!cursor.endsAt(cursor.index) && !isExplained) {
    const index = cursor.isPunct(cursor.index, ",") ? cursor.index + 1 : cursor.index;
    const site = cursor.site(index, index);
    report(
      site,
      () => ({ code: "unexpected-token", message: `unexpected ${site.quoted} after the value` }),
      Reach.Before,
    );
  }
  cursor.index = cursor.limit;
}

/** @internal Reads all that is left as one value. */
export function readAll(cursor: Cursor, schema: Schema<unknown>, slot: Slot): unknown {
  const value = schema.read(cursor, slot);
  expectEnd(cursor);
  return value;
}

/** @internal Whether a tuple's delimiters are next. TypeScript writes tuples in square brackets. */
export function isTupleNext(cursor: Cursor): boolean {
  return (
    cursor.isGroup(cursor.index, "Parenthesis") || (cursor.isGroup(cursor.index, "Bracket") && cursor.isTypeScript)
  );
}
