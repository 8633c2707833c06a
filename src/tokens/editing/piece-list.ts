// Takes a list apart into its pieces, which move with their comments, and the space between them, which stays.
import { hasLineBreak, lastIndentation } from "../../source";
import { indentedAs } from "../layout/closing-up";
import { type DividedGap, divideGap, divideTopGap, joinTails } from "../layout/comment-owners";
import type { Layout } from "../layout/layout";
import { isGroup, isPunct } from "../model/token";
import type { ListSyntax, PieceBounds } from "./piece-bounds";

/** A piece of a list, and what moves with it. */
export interface ListPiece {
  readonly code: Layout;
  separator: Layout | undefined;
  /** The comments before the code, with the space after them. */
  head: string;
  /** The indentation of the first of them, if that is not the code's. */
  margin: string | undefined;
  /** The comments between the code and its separator, with the space before them. */
  beside: string;
  /** The comments at the end of its line, with the space before them. */
  tail: string;
}

/** The space on the two sides of the separator between two pieces. Without a separator, it is all `after`. */
export interface PieceSpacing {
  readonly before: string;
  readonly after: string;
}

/** How many tokens at the start are inner attributes or doc comments, which are about what holds the list. */
function headerLength({ tokens, lexicon }: Layout): number {
  const isInner = (at: number): boolean =>
    isPunct(tokens[at], "#") && isPunct(tokens[at + 1], "!") && isGroup(tokens[at + 2], "Bracket");
  let length = 0;
  while (lexicon.docAttributes && isInner(length)) length += 3;
  return length;
}

/** A stream, taken apart. */
export class PieceList {
  readonly pieces: ListPiece[] = [];
  /** The spacing after each piece. That after the last leads up to `bottom`. */
  readonly spacings: PieceSpacing[] = [];
  /** The tokens that stay before all pieces. */
  readonly header: Layout;
  /** The comments that stay at the top, and the space after them. */
  readonly top: { readonly tail: string; readonly space: string };
  /** A separator before the first piece, as in `| A | B`, and the space after it. */
  readonly opener: { readonly tokens: Layout; readonly after: string } | undefined;
  /** The comments below the last piece, with the space after them. */
  readonly bottom: string;
  /** The `margin` of the piece that is added next. */
  private margin: string | undefined;

  constructor(
    private readonly layout: Layout,
    syntax: ListSyntax,
    separator: string,
    private readonly lineStart: string,
  ) {
    const start = headerLength(layout);
    const bounds = syntax.bounds(start);
    const top = divideTopGap(layout, start);
    this.header = layout.slice(0, start);
    if (bounds.length === 0) {
      const { before, comments, after } = layout.trailingParts;
      this.top = { tail: before + comments, space: after };
      this.bottom = "";
      return;
    }
    this.top = { tail: top.tail, space: this.spaceBefore(top) };
    let { head } = top;
    // Before a comma, nothing is an element too: the hole in `[, a]`.
    if (bounds.length > 1 && bounds[0]!.to === start && separator !== ",") {
      const { end } = bounds.shift()!;
      const next = divideGap(layout.lexicon, layout.gaps[end]);
      this.opener = { tokens: layout.slice(start, end), after: next.space };
      head += this.asHead(next.tail) + next.head;
    }
    for (const piece of bounds) head = this.add(piece, head);
    this.bottom = head;
  }

  /** Adds a piece, and gives the comments that belong to the next. */
  private add({ from, to, end }: PieceBounds, head: string): string {
    const { layout } = this;
    const { lexicon, gaps, length } = layout;
    const separator = end > to ? layout.slice(to, end) : undefined;
    const piece = { code: layout.slice(from, to), separator, head, margin: this.margin, beside: "", tail: "" };
    this.pieces.push(piece);
    const before = divideGap(lexicon, separator && from < to ? gaps[to] : "", true);
    const after = divideGap(lexicon, gaps[end], end === length);
    this.spacings.push({ before: before.space, after: end < length ? this.spaceBefore(after) : after.space });
    if (hasLineBreak(before.space) && end < length) {
      // The separator starts the line of the next piece.
      piece.tail = before.tail;
      return before.head + this.asHead(after.tail) + after.head;
    }
    for (const { tail, space } of [before, after]) {
      const endsLine = piece.tail !== "" || hasLineBreak(space) || lexicon.comments.endsInLineComment(tail);
      if (endsLine) piece.tail = joinTails(lexicon, piece.tail, tail, this.lineStart);
      else piece.beside += tail;
    }
    return before.head + after.head;
  }

  /** The space of a gap, indented for the code after it rather than for a comment above that. */
  private spaceBefore({ space, head }: DividedGap): string {
    const isAbove = /\n[ \t]*$/.test(head);
    const indented = isAbove ? indentedAs(space, head) : space;
    this.margin = indented === space ? undefined : lastIndentation(space);
    return indented;
  }

  private asHead(tail: string): string {
    return tail && tail.trimStart() + this.lineStart;
  }
}
