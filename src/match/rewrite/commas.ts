import { Role } from "../../grammar";
import type { Level } from "../../parse";
import { misplaced } from "../../splice";
import { commentsBefore, laidOutStream, LayoutBuilder, withCommentsBefore } from "../../tokens";
import type { InputLevel } from "../input/input-level";
import type { Extent } from "../search/bindings";
import type { Change } from "./changes";

/** Whether a level is a tuple in parentheses, which needs its comma even if only one element is left. */
function isTuple({ outer, index, level }: InputLevel): boolean {
  const { grammar, data } = level.stream.lexicon;
  if (!outer || !grammar || data.hasBracketTuples || outer.level.row.texts[index] !== "(") return false;
  return [Role.Expression, Role.Type, Role.Pattern].some((role) => outer.nodes.has(role, index, index + 1));
}

function withCommaAfter(change: Change, { stream }: Level): Change {
  return { ...change, to: change.to + 1, code: withCommentsBefore(change.code, stream, change.to) };
}

function withCommaBefore(change: Change, { stream }: Level): Change {
  const builder = new LayoutBuilder(stream.lexicon, stream.layout.indentAt(change.from));
  const comments = commentsBefore(stream, change.from, change.takenFromGap);
  for (const { layout } of [comments, change.code]) builder.splice(layout, layout.indent);
  return { ...change, from: change.from - 1, takenFromGap: 0, code: laidOutStream(builder.finish()) };
}

/** Whether the deleted elements from `first` to `last` end a list that has no trailing comma, and leave some before. */
function takeCommasBefore({ input, from, to }: Extent, first: Change, last: Change): boolean {
  const { texts } = input.level.row;
  if (last.to < to && texts[last.to] === ",") return false;
  // In `[a, , b]` the second comma is what makes a hole.
  const followsElement = first.from - 2 >= from && texts[first.from - 1] === "," && texts[first.from - 2] !== ",";
  return followsElement && !(texts.indexOf(",") === first.from - 1 && isTuple(input));
}

/** Throws if only the last element of a tuple is left. Without a comma after it, that would be no tuple. */
function refuseLoneElement({ input }: Extent, changes: readonly Change[]): void {
  const { texts } = input.level.row;
  let end = 0;
  for (const change of changes) if (change.separator && change.from === end) end = change.to;
  if (end === 0 || end === texts.length || texts.includes(",", end) || !isTuple(input)) return;
  const { match } = changes[0]!;
  const message = "this cannot be replaced by nothing, as what is left would be no tuple";
  throw misplaced(message, input.level.spanOf(match.from, match.to), "make the pattern take in the whole tuple");
}

/**
 * The changes, with each deleted element widened by one comma. That is the one after it, except at the end of a list,
 * so that the list gains no trailing comma. No two changes take the same comma, and each is right alone.
 */
export function withCommas(extent: Extent, changes: Change[]): Change[] {
  const { level } = extent.input;
  if (!changes.some(({ separator }) => separator)) return changes;
  const widened = [...changes];
  for (let first = 0, last = 0; first < changes.length; first = ++last) {
    if (!changes[first]!.separator) continue;
    while (changes[last + 1]?.separator && changes[last + 1]!.from === changes[last]!.to + 1) last++;
    const isFree = changes[first - 1]?.to !== changes[first]!.from;
    const looksBack =
      isFree && changes[first]!.separator === "," && takeCommasBefore(extent, changes[first]!, changes[last]!);
    for (let at = first; at <= last; at++) {
      const change = changes[at]!;
      const hasComma =
        change.to < extent.to && level.row.texts[change.to] === change.separator && changes[at + 1]?.from !== change.to;
      if (looksBack) widened[at] = withCommaBefore(change, level);
      else if (hasComma) widened[at] = withCommaAfter(change, level);
    }
  }
  refuseLoneElement(extent, widened);
  return widened;
}
