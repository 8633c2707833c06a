import { valueEnd } from "./extent";
import { mismatchAt, Reach, report, type Wording } from "./faults";
import type { Reader } from "./reader";
import type { Room, Schema } from "./schema";

/**
 * Steps over the separator after an item. If it is missing, reports that and moves to the next item, which starts right
 * here if `resumption` says so, and otherwise after the next separator. Gives true if no tokens were skipped.
 */
export function separate(reader: Reader, resumption?: { resumesAt(reader: Reader, index: number): boolean }): boolean {
  const { index } = reader;
  if (index >= reader.limit) return true;
  if (reader.isMark(index)) {
    reader.index++;
    return true;
  }
  if (reader.breaksAt(index)) return true;
  reader.run.faults.push(mismatchAt(reader.site(index, index), reader.run.separators.names));
  const mayResume = !reader.level.isOverread;
  if (mayResume && resumption?.resumesAt(reader, index)) return true;
  const isSemicolon = mayResume && reader.isPunct(index, ";");
  reader.index = reader.pastSeparator(isSemicolon ? index : valueEnd(reader, index));
  return isSemicolon;
}

/** Requires that nothing but a trailing separator is left, and moves to the end. */
export function expectEnd(reader: Reader): void {
  // What follows a value of the wrong kind is most likely more of the same mistake.
  const last = reader.run.faults.at(-1);
  const isExplained = last?.expected !== undefined && last.site.reader === reader && last.site.start === reader.origin;
  if (!reader.endsAt(reader.index) && !isExplained) {
    const index = reader.isMark(reader.index) ? reader.index + 1 : reader.index;
    const site = reader.site(index, index);
    const word = (): Wording => ({ code: "unexpected-token", message: `unexpected ${site.quoted} after the value` });
    report(site, word, Reach.Before);
  }
  reader.index = reader.limit;
}

/** Reads all that is left as one value. */
export function readAll(reader: Reader, schema: Schema<unknown>, slot: Room): unknown {
  const value = schema.read(reader, slot);
  expectEnd(reader);
  return value;
}

/** Whether a tuple's delimiters are next. TypeScript writes tuples in square brackets. */
export function isTupleNext(reader: Reader): boolean {
  const { index } = reader;
  return reader.isGroup(index, "Parenthesis") || (reader.isGroup(index, "Bracket") && reader.notation.hasBracketTuples);
}
