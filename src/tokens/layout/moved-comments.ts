// Lists and slices of a group's tokens have lost the comments at each cut. This file puts them back beside their code.
import { hasLineBreak, shiftBetween, shifted } from "../../source";
import { isGroup, isPunct, type TokenTree } from "../model/token";
import { originFinder } from "./alignment";
import { type DividedGap, divideGap, divideTopGap, joinTails } from "./comment-owners";
import { type Gap, Layout } from "./layout";

const isSeparator = (token: TokenTree | undefined): boolean => isPunct(token, ",;");

/** Lays out new contents that hold some of the old tokens. */
class CommentMover {
  /** For each new token its old index, unless it is new or a second copy. */
  private readonly origins: (number | undefined)[];
  /** The new index of each old token that is still there. */
  private readonly places = new Map<number, number>();
  private readonly gaps: Gap[];
  /** The comments to put at the start and at the end of each new gap. */
  private readonly tails: string[] = [];
  private readonly heads: string[] = [];
  /** The indexes of the old gaps that are still there as they were. */
  private readonly intact = new Set<number>();
  /** How often the new contents have each comment outside those gaps, by its first line. */
  private readonly present = new Map<string, number>();
  private isReordered = false;

  constructor(
    private readonly old: Layout,
    private readonly layout: Layout,
    private readonly newline: string,
  ) {
    const found = layout.tokens.map(originFinder(old.tokens));
    let latest = -1;
    this.origins = found.map((origin, index) => {
      if (origin === undefined) return undefined;
      this.isReordered ||= origin <= latest;
      latest = origin;
      if (this.places.has(origin)) return undefined;
      this.places.set(origin, index);
      return origin;
    });
    this.gaps = layout.gaps.map((gap, index) => this.keptOf(gap, index, found));
    for (const [index, token] of layout.tokens.entries()) {
      if (token.type !== "Group" || found[index] !== undefined || this.places.size === 0) continue;
      for (const inner of [token, ...token.stream.walk()]) {
        if (inner.type === "Group") inner.stream.layout.gaps.forEach((gap) => this.count(gap));
      }
    }
  }

  result(): Layout {
    const { old, layout, places, gaps, tails, heads } = this;
    if (places.size === 0) return layout;
    // While a plain list is in order, the group's first and last gap stay where they are.
    const movesEnds = this.isReordered || !layout.isBare;
    let survivor: number | undefined;
    for (let index = old.length; index >= 0; index--) {
      survivor = places.get(index) ?? survivor;
      const isEnd = index === 0 || index === old.length;
      if (!this.intact.has(index) && (movesEnds || !isEnd)) this.restore(index, survivor);
    }
    if (!this.isReordered && tails.length + heads.length === 0) return layout;
    const merged = gaps.map((_, index) => this.gapAt(index));
    if (movesEnds) merged[0] ??= "";
    return new Layout(layout.lexicon, [...layout.tokens], merged, layout.shifts, layout.length, layout.indent);
  }

  /** A gap that came along between two old neighbours loses its comments if they are not about the code there. */
  private keptOf(gap: Gap, index: number, found: readonly (number | undefined)[]): Gap {
    const origin = found[index];
    if (!gap?.trim()) return gap;
    if (origin === undefined || found[index - 1] !== origin - 1) return this.count(gap);
    const { tail, space } = divideGap(this.old.lexicon, gap);
    const owner = tail === "" ? undefined : this.places.get(this.ownerBefore(origin));
    const isCopy = this.origins[index] === undefined;
    if (isCopy || (this.isReordered && owner !== undefined && owner !== index - 1 && owner !== index - 2)) return space;
    this.intact.add(origin);
    return gap;
  }

  private firstLines(gap: string): string[] {
    return this.old.lexicon.comments.find(gap).map((range) => /.*/.exec(gap.slice(...range))![0].trimEnd());
  }

  private count(gap: Gap): Gap {
    for (const line of this.firstLines(gap ?? "")) this.present.set(line, (this.present.get(line) ?? 0) + 1);
    return gap;
  }

  /** Whether there are comments that the new contents lack. Each that they have answers for one old comment. */
  private areMissing(comments: string): boolean {
    const lines = this.firstLines(comments);
    if (!lines.every((line) => this.present.get(line))) return true;
    for (const line of lines) this.present.set(line, this.present.get(line)! - 1);
    return false;
  }

  /** The old token that owns the comments at the start of a gap. They look past a separator, to its code. */
  private ownerBefore(index: number): number {
    return isSeparator(this.old.tokens[index - 1]) && this.places.has(index - 2) ? index - 2 : index - 1;
  }

  private divided(index: number): DividedGap {
    const { lexicon, gaps, tokens, length } = this.old;
    if (index === 0) return divideTopGap(this.old);
    return divideGap(lexicon, gaps[index], index === length || isSeparator(tokens[index]));
  }

  /** Places the comments of an old gap. `survivor` is the new index of the first token after it that is left. */
  private restore(index: number, survivor: number | undefined): void {
    const { old, layout, places } = this;
    const { tail, space, head } = this.divided(index);
    // Deleting from a plain list leaves the comments, as `filter` does. A template takes only what it names.
    const orphanage = layout.isBare ? (survivor ?? layout.length) : undefined;
    if (this.areMissing(head)) {
      const place = index === old.length ? layout.length : (places.get(index) ?? orphanage);
      if (place !== undefined) this.addHead(place, head, index);
    }
    if (!this.areMissing(tail)) return;
    const owner = places.get(this.ownerBefore(index));
    const endsLine = hasLineBreak(space) || isSeparator(old.tokens[index - 1]);
    if (index > 0 && owner === undefined) {
      if (orphanage !== undefined) this.addHead(orphanage, tail.trimStart() + (space || " "), index);
      return;
    }
    if (index === 0) {
      this.tails[0] = tail;
      this.gaps[0] = shifted(space, shiftBetween(old.indent, layout.indent)) + (this.gaps[0] ?? "").trimStart();
      return;
    }
    let place = owner! + 1;
    while (endsLine && !this.isBetweenParts(place)) place++;
    this.tails[place] = joinTails(old.lexicon, tail, this.tails[place] ?? "", this.lineStart(place));
  }

  private addHead(index: number, head: string, origin: number): void {
    let place = index;
    // The comment goes above any words that were put before its code.
    while (hasLineBreak(head) && this.followsNewPrefix(place)) place--;
    const shift = shiftBetween(this.old.indentAt(origin), this.layout.indentAt(place));
    this.heads[place] = shifted(head, shift) + (this.heads[place] ?? "");
  }

  private followsNewPrefix(index: number): boolean {
    const previous = this.layout.tokens[index - 1];
    if (!previous || this.origins[index - 1] !== undefined || hasLineBreak(this.gaps[index])) return false;
    return !isSeparator(previous) && !isGroup(previous, "Brace");
  }

  /** Whether a statement, an element or a line ends at a new gap. */
  private isBetweenParts(index: number): boolean {
    const { tokens, length } = this.layout;
    if (index === 0 || index === length || isSeparator(tokens[index - 1])) return true;
    return !isSeparator(tokens[index]) && (hasLineBreak(this.gaps[index]) || this.startedLine(index));
  }

  /** Whether a token that was given no gap stood at the start of a line. */
  private startedLine(index: number): boolean {
    const origin = this.origins[index];
    if (origin === undefined || this.layout.gaps[index] !== undefined) return false;
    return hasLineBreak(this.old.gaps[origin]) || (origin === 0 && hasLineBreak(this.old.gaps.at(-1)));
  }

  private lineStart(index: number): string {
    return this.newline + this.layout.indentAt(index);
  }

  private gapAt(index: number): Gap {
    const { lexicon, tokens, length } = this.layout;
    const [gap, tail = "", head = ""] = [this.gaps[index], this.tails[index], this.heads[index]];
    const isInside = index > 0 && index < length;
    if (tail + head === "") {
      const followsPart = isSeparator(tokens[index - 1]) || this.origins[index - 1] !== undefined;
      const keepsLine = isInside && this.isReordered && followsPart && this.startedLine(index);
      return gap ?? (keepsLine ? this.lineStart(index) : undefined);
    }
    const given = divideGap(lexicon, gap, index === length);
    const before = joinTails(lexicon, given.tail, tail, this.lineStart(index));
    const breaksLine =
      lexicon.comments.endsInLineComment(before) || hasLineBreak(head + before) || this.startedLine(index);
    const inline = given.space || (isSeparator(tokens[index]) ? "" : " ");
    return before + (breaksLine && !hasLineBreak(inline) ? this.lineStart(index) : inline) + given.head + head;
  }
}

/** New contents for a group, with each of its old comments beside its code. Gives `layout` itself if none is missing. */
export function withOwnComments(old: Layout, layout: Layout, newline: string): Layout {
  return new CommentMover(old, layout, newline).result();
}
