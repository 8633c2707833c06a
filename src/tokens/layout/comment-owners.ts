// Says which code the comments in a gap are about, so that they can move with it.
import type { Lexicon } from "../../lexer";
import { hasLineBreak } from "../../source";
import type { Gap, Layout } from "./layout";

/** A gap, divided between the code on its two sides. */
export interface DividedGap {
  /** The comments that belong to what stands before the gap, with the space before them. */
  readonly tail: string;
  readonly space: string;
  /** The comments that belong to what follows the gap, with the space after them. */
  readonly head: string;
}

const BLANK_LINE = /\n[^\S\n]*\n/;

function dividedAt(gap: string, end: number): DividedGap {
  // In some dialects a line comment runs up to the LF of a CRLF.
  const tail = gap.slice(0, gap[end - 1] === "\r" ? end - 1 : end);
  const head = gap.slice(end).trimStart();
  return { tail, space: gap.slice(tail.length, gap.length - head.length), head };
}

/**
 * Comments at the end of a line belong to the code on that line, and all others to the code after them. `endsCode` says
 * that what follows the gap can own no comment.
 */
export function divideGap(lexicon: Lexicon, gap: Gap = "", endsCode = false): DividedGap {
  const end = endOnFirstLine(lexicon, gap);
  return dividedAt(gap, endsCode || hasLineBreak(gap.slice(end)) ? end : 0);
}

/** Where the comments end that begin on the first line of a gap, or 0 if none does. */
export function endOnFirstLine({ comments }: Lexicon, gap: string): number {
  let end = 0;
  for (const [from, to] of comments.find(gap)) {
    if (hasLineBreak(gap.slice(end, from))) break;
    end = to;
  }
  return end;
}

/**
 * Divides the gap before a token that only the start of the stream, or its header, precedes. The `tail` stays at the
 * top: a comment on the line of an opening delimiter, and all that a blank line parts from the token.
 */
export function divideTopGap({ lexicon, gaps, ends, leadingParts }: Layout, index = 0): DividedGap {
  const gap = gaps[index] ?? "";
  const followsCode = index > 0 || (ends ? ends.entry >= 0 : leadingParts.before !== "");
  const comments = lexicon.comments.find(gap);
  const lastApart = comments.findLast(([, to], at) => BLANK_LINE.test(gap.slice(to, comments[at + 1]?.[0])));
  return dividedAt(gap, lastApart?.[1] ?? (followsCode ? divideGap(lexicon, gap).tail.length : 0));
}

/** The comments at the end of two lines, for one line. A line comment would swallow what is put after it. */
export function joinTails(lexicon: Lexicon, first: string, second: string, lineStart: string): string {
  return first + (second !== "" && lexicon.comments.endsInLineComment(first) ? lineStart + second.trimStart() : second);
}
