import type { Lexicon } from "../../lexer";
import { type Shift, shifted } from "../../source";

/**
 * A gap, split into its comments and the space around them. A layout keeps its first and last gap in this form too, so
 * that a loop which appends comments to a stream does not scan them all again at each step.
 */
export interface GapParts {
  /** The space before the first comment. */
  readonly before: string;
  /** From the first comment to the last. */
  readonly comments: string;
  /** The space after the last comment, or all the space if there is none. */
  readonly after: string;
  readonly endsInLineComment: boolean;
}

/** The parts of a gap with nothing in it. */
const NO_GAP: GapParts = { before: "", comments: "", after: "", endsInLineComment: false };

/** Takes a gap apart. */
export function partsOf(lexicon: Lexicon, gap: string | undefined): GapParts {
  if (!gap) return NO_GAP;
  const body = gap.trimEnd();
  const comments = body.trimStart();
  const before = body.slice(0, body.length - comments.length);
  return {
    before,
    comments,
    after: gap.slice(body.length),
    endsInLineComment: lexicon.comments.endsInLineComment(comments),
  };
}

/** The parts with their new lines shifted. */
export function shiftedParts(parts: GapParts, shift: Shift | undefined): GapParts {
  if (!shift) return parts;
  const { before, comments, after } = parts;
  return { ...parts, before: shifted(before, shift), comments: shifted(comments, shift), after: shifted(after, shift) };
}

/** Puts a gap together again. */
export function joinParts({ before, comments, after }: GapParts): string {
  return before + comments + after;
}
