// Lays out a stream as the new contents of a group.
import { hasLineBreak, lastIndentation, type Shift, shiftBetween, shifted, withNewline } from "../../source";
import type { Group } from "../model/group";
import { isSamePlace } from "./alignment";
import { leansLeft } from "./closing-up";
import { type Gap, type GapParts, indentationOf, type Layout } from "./layout";
import { isBlank, LayoutBuilder } from "./layout-builder";
import { withOwnComments } from "./moved-comments";

const DEFAULT_STEP = "    ";
/** How many characters on each side of a group are searched for a block to learn the indentation from. */
const NEARBY = 1000;
const FIRST_LINE_OF_BLOCK = /\n([ \t]*)(?:\S.*)?\{\r?\n\1([ \t]+)\S/;

/** The space that a group has inside its delimiters, and the indentation of its contents. */
interface Padding {
  readonly opening: string;
  readonly closing: string;
  readonly indent: string;
}

const firstLine = (text: string): string => text.split("\n", 1)[0]!;

/**
 * Whether the contents take several lines. A nested group of several lines counts only in a block, since parentheses
 * and brackets can hug it.
 */
function takesLines(layout: Layout, isBlock: boolean): boolean {
  return layout.tokens.some(
    (token, index) =>
      (index > 0 && hasLineBreak(layout.gaps[index])) ||
      (isBlock && token.type === "Group" && hasLineBreak(token.stream.layout.leading)),
  );
}

/** By how much the text around a group indents a block. */
function indentStep({ tape, entry }: Group): string {
  const from = entry < 0 ? 0 : Math.max(0, tape.start(entry) - NEARBY);
  const nearby = (from === 0 ? "\n" : "") + tape.text.slice(from, from + 2 * NEARBY);
  return FIRST_LINE_OF_BLOCK.exec(nearby)?.[2] ?? DEFAULT_STEP;
}

/** The padding for new contents: the group's own, unless it was empty, or was on one line and now needs several. */
function paddingFor(group: Group, layout: Layout): Padding {
  const old = group.stream.layout;
  const { before, comments, after } = old.leadingParts;
  // After a comment on the delimiter's line, it is the first token that tells where the contents start.
  const beforeComments = hasLineBreak(after) && !hasLineBreak(before) ? group.tape.newline + old.indent : before;
  const opening = comments === "" ? after : beforeComments;
  const isBlock = group.delimiter === "Brace";
  const hadLines = hasLineBreak(opening) || takesLines(old, isBlock);
  const needsLines =
    takesLines(layout, isBlock) ||
    (layout.leadingParts.comments !== "" && hasLineBreak(layout.leadingParts.after)) ||
    layout.trailingParts.endsInLineComment;
  if (group.delimiter !== "None" && (hadLines ? old.length === 0 : needsLines)) {
    const [{ newline }, outer] = [group.tape, indentationOf(group)];
    const indent = outer + (outer.endsWith("\t") ? "\t" : indentStep(group));
    return { opening: newline + indent, closing: newline + outer, indent };
  }
  const space = isBlock ? " " : "";
  if (old.length === 0) return { opening: space, closing: space, indent: indentationOf(group) };
  return { opening, closing: old.trailingParts.after, indent: lastIndentation(opening) ?? old.indent };
}

/**
 * Chooses the gaps where new tokens were put before or after the old contents, if the caller gave no layout there. The
 * keys are token indexes.
 */
function seamsIn(old: Layout, layout: Layout, { opening, indent }: Padding, newline: string): Map<number, Gap> {
  const { tokens, gaps } = layout;
  const seams = new Map<number, Gap>();
  const isSeam = (index: number, outer: Gap): boolean =>
    index > 0 && index < tokens.length && (gaps[index] === undefined || (outer !== "" && gaps[index] === outer));
  const start = tokens.findIndex((token) => isSamePlace(token, old.tokens[0]));
  if (isSeam(start, old.leading)) {
    const { comments, after } = old.leadingParts;
    const space = hasLineBreak(opening) ? newline + indent : undefined;
    seams.set(start, comments === "" ? (space ?? gaps[start]) : (space ?? " ") + comments + after);
  }
  const end = tokens.findLastIndex((token) => isSamePlace(token, old.tokens.at(-1))) + 1;
  if (isSeam(end, old.trailing)) {
    const { before, comments, endsInLineComment } = old.trailingParts;
    const isTight = leansLeft(undefined, "", { kept: tokens[end], gone: undefined }) && !endsInLineComment;
    const space = isTight ? "" : hasLineBreak(opening) || endsInLineComment ? newline + indent : undefined;
    seams.set(end, comments === "" ? (space ?? (gaps[end] && " ")) : before + comments + (space ?? " "));
  }
  return seams;
}

/** The layout with the group's padding, indentation and line endings. */
export function layoutInside(group: Group, given: Layout): Layout {
  const old = group.stream.layout;
  const { newline } = group.tape;
  const layout = withOwnComments(old, given, newline);
  const padding = paddingFor(group, layout);
  const builder = new LayoutBuilder(layout.lexicon, padding.indent);
  if (isBlank(layout)) return isBlank(old) ? old : builder.finish();

  const { tokens, leadingParts, trailingParts } = layout;
  const hasItsEnds = layout !== given && !layout.isBare;
  const seams = hasItsEnds ? new Map<number, Gap>() : seamsIn(old, layout, padding, newline);
  const shiftFrom = (indent: string): Shift | undefined => withNewline(shiftBetween(indent, padding.indent), newline);
  // A plain list of tokens has lost the comments at both ends of the group. The user did not mean to remove them, so
  // they are put back.
  const leftBehind = ({ comments }: GapParts): boolean =>
    layout.isBare && comments !== "" && ![...layout.gaps, ...seams.values()].some((gap) => gap?.includes(comments));
  const staysPut =
    layout.isBare && padding.indent === old.indent && old.tokens.some((token) => isSamePlace(token, tokens[0]));
  const firstShift = staysPut ? undefined : shiftFrom(layout.indent);

  if (leftBehind(old.leadingParts)) {
    builder.gap(old.leading);
  } else if (tokens.length === 0) {
    builder.gap(padding.opening + shifted(leadingParts.comments, firstShift) + padding.closing);
    return builder.finish();
  } else {
    const { comments, after } = leadingParts;
    const hasOldComments =
      comments !== "" && old.length > 0 && firstLine(comments) === firstLine(old.leadingParts.comments);
    const opening = hasOldComments ? old.leadingParts.before : padding.opening;
    builder.gap(opening + (comments && shifted(comments + after, firstShift)));
  }
  const cuts = [0, ...[...seams.keys()].sort((a, b) => a - b), tokens.length];
  let shift = firstShift;
  for (let part = 0; part + 1 < cuts.length; part++) {
    const from = cuts[part]!;
    if (part > 0) {
      builder.gap(seams.get(from));
      shift = shiftFrom(layout.placedIndentation(from));
    }
    builder.piece(layout.slice(from, cuts[part + 1]!), shift);
  }
  const { before, comments } = trailingParts;
  builder.gap(leftBehind(old.trailingParts) ? old.trailing : shifted(before + comments, shift) + padding.closing);
  return builder.finish();
}
