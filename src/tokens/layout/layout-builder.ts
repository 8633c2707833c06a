import type { Lexicon } from "../../lexer";
import { hasLineBreak, type Shift, shiftBetween, withNewline } from "../../source";
import type { TokenTree } from "../model/token";
import { GapBuilder } from "./gap-builder";
import { type Gap, type GapParts, indentationOf, joinParts, Layout, partsOf, type Piece, shiftedParts } from "./layout";

/** Whether a layout has neither tokens nor comments. */
export function isBlank(layout: Layout): boolean {
  return layout.length === 0 && layout.leadingParts.comments === "";
}

/** Builds a layout from left to right. All that it is given must be of its dialect. */
export class LayoutBuilder {
  private readonly pieces: Piece[] = [];
  private readonly gaps: Gap[] = [];
  private shifts: (Shift | undefined)[] | undefined;
  private length = 0;
  private leadingParts: GapParts | undefined;
  /** The gap since the last piece. It nearly always comes in one call, and then stays a plain string. */
  private pending: Gap | GapBuilder;
  /** The first and last of the tokens that were deleted since the last piece. */
  private firstGone: TokenTree | undefined;
  private lastGone: TokenTree | undefined;

  constructor(
    readonly lexicon: Lexicon,
    private readonly indent: string,
  ) {}

  /** Adds a gap. Two gaps in a row mean that the token between them was deleted, so they are merged. */
  gap(gap: Gap): void {
    if (this.pending === undefined) this.pending = gap;
    else if (gap !== undefined || this.lastGone) this.gapBuilder().addOwn(gap ?? "");
  }

  /** Whether no piece was added yet. */
  get isEmpty(): boolean {
    return this.pieces.length === 0;
  }

  /** Adds a gap as it is, after any that was added since the last piece. */
  verbatim(gap: string): void {
    if (this.pending === undefined) this.pending = gap;
    else this.gapBuilder().addVerbatim(partsOf(this.lexicon, gap));
  }

  /** Notes which token was deleted between two gaps. */
  drop(token: TokenTree): void {
    this.firstGone ??= token;
    this.lastGone = token;
  }

  /** Adds a piece without adapting it to a new place. It must stand where it stood before, or hold no line break. */
  piece(piece: Piece, shift?: Shift): void {
    const { pending } = this;
    const isLayout = piece instanceof Layout;
    if (typeof pending !== "object") this.gaps.push(pending);
    else this.addParts(this.gapBefore(piece, pending));
    this.pending = this.firstGone = this.lastGone = undefined;
    if (shift) (this.shifts ??= [])[this.pieces.length] = shift;
    this.pieces.push(piece);
    this.length += isLayout ? piece.length : 1;
  }

  /**
   * Adds a value from elsewhere, on a line that is indented by `indent`. Its comments are kept, and the space around it
   * is dropped.
   */
  splice(value: Piece, indent: string, newline = "\n"): void {
    const isLayout = value instanceof Layout;
    if (!isLayout && value.type !== "Group") return this.piece(value);
    const shift = withNewline(shiftBetween(isLayout ? value.indent : indentationOf(value), indent), newline);
    if (!isLayout) return this.piece(value, shift);
    const { leadingParts, trailingParts, length } = value;
    if (leadingParts.comments !== "") {
      const after = length === 0 ? "" : leadingParts.after;
      const headsLine = hasLineBreak(leadingParts.before) && hasLineBreak(after);
      const parts = shiftedParts({ ...leadingParts, before: "", after }, shift);
      this.gapBuilder().addSpliced(parts, newline + indent, headsLine);
    }
    if (length === 0) return;
    this.piece(value, shift);
    if (trailingParts.comments !== "") {
      this.gapBuilder().addSpliced(shiftedParts({ ...trailingParts, after: "" }, shift), newline + indent);
    }
  }

  /** Adds a layout with its outer gaps as they are. */
  append(layout: Layout): void {
    if (layout.leading) this.gapBuilder().addVerbatim(layout.leadingParts);
    if (layout.length === 0) return;
    this.piece(layout);
    if (layout.trailing) this.gapBuilder().addVerbatim(layout.trailingParts);
  }

  finish(): Layout {
    const { pending } = this;
    const trailingParts = typeof pending === "object" ? pending.atEnd() : undefined;
    if (trailingParts) this.addParts(trailingParts);
    else this.gaps.push(pending as Gap);
    const layout = new Layout(this.lexicon, this.pieces, this.gaps, this.shifts, this.length, this.indent);
    layout.knowParts(this.leadingParts, trailingParts);
    return layout;
  }

  private gapBefore(next: Piece, pending: GapBuilder): GapParts {
    // A nested layout counts as unknown. Reading its tokens would flatten it, which is quadratic for a stream that
    // grows in a loop.
    const known = (piece: Piece | undefined): TokenTree | undefined => (piece instanceof Layout ? undefined : piece);
    const left = { kept: known(this.pieces.at(-1)), gone: this.firstGone };
    return pending.beforeToken(left, { kept: known(next), gone: this.lastGone });
  }

  private addParts(parts: GapParts): void {
    if (this.gaps.push(joinParts(parts)) === 1) this.leadingParts = parts;
  }

  private gapBuilder(): GapBuilder {
    const { pending } = this;
    if (typeof pending === "object") return pending;
    const builder = new GapBuilder(this.lexicon, this.pieces.length === 0, this.indent);
    if (pending !== undefined) builder.addOwn(pending);
    return (this.pending = builder);
  }
}
