// Decides the space and the comments at both ends of each outermost change. All of it is spelled out here, and none is
// left to the printer, so that a change reads the same as an edit of the text and as a part of the new stream.
import type { Lexicon } from "../../lexer";
import { hasLineBreak, shiftBetween } from "../../source";
import { misplaced, type TokenRange } from "../../splice";
import {
  emptyAt,
  escapeEnd,
  type Gap,
  type GapParts,
  isPunct,
  type Layout,
  LayoutBuilder,
  keepsDirectiveLine,
  onOneLine,
  shiftedParts,
  type TokenTree,
  touching,
} from "../../tokens";
import type { InputLevel } from "../input/input-level";
import type { Found } from "../search/search";
import { hasComment } from "./common-ends";
import type { FittedChange } from "./fitting";

/** A change with the exact text at its two ends. */
export interface PlacedChange extends TokenRange {
  readonly match: Found;
  /** The new tokens, without gaps before and after them. */
  readonly core: Layout;
  /** The indentation of the line that they start on. */
  readonly indent: string;
  /** What is written before the new tokens and after them. */
  lead: string;
  trail: string;
  /** How many characters of the gap before the old tokens, and of the gap after them, are replaced too. */
  takenBefore: number;
  takenAfter: number;
}

const leadingSpace = (gap = ""): string => gap.slice(0, gap.length - gap.trimStart().length);
const trailingSpace = (gap = ""): string => gap.slice(gap.trimEnd().length);
const isDeletion = ({ core, lead }: PlacedChange): boolean => core.length === 0 && lead === "";

/** How many tokens on each side can decide whether two may touch. */
const REACH = 3;

/** Places the changes of one level. */
class LevelSeams {
  private readonly layout: Layout;
  private readonly lexicon: Lexicon;

  constructor(
    private readonly input: InputLevel,
    private readonly newline: string,
  ) {
    this.layout = input.level.stream.layout;
    this.lexicon = this.layout.lexicon;
  }

  place({ from, to, code, change }: FittedChange): PlacedChange {
    const { layout } = code;
    const indent = this.layout.indentAt(from);
    const shift = shiftBetween(layout.indent, indent);
    const [first, last] = [shiftedParts(layout.leadingParts, shift), shiftedParts(layout.trailingParts, shift)];
    const { match, takenFromGap: takenBefore } = change;
    const placed = { from, to, match, core: layout.slice(0, layout.length), indent, takenBefore, takenAfter: 0 };
    if (layout.length > 0) return { ...placed, lead: this.lead(first, from), trail: this.trail(last, to) };
    const lead = this.trail(first, to).trimStart();
    return { ...placed, lead: lead !== "" && from > 0 && this.layout.gaps[from] === "" ? ` ${lead}` : lead, trail: "" };
  }

  /** Closes up the space around some deletions that have nothing but white space between them. */
  closeUp(deletions: readonly PlacedChange[], takenAlready: number): void {
    const { gaps } = this.layout;
    const [first, last] = [deletions[0]!, deletions.at(-1)!];
    const before = remainderOf(gaps[first.from], takenAlready, first.takenBefore);
    const between = deletions.map(({ to }, at) => remainderOf(gaps[to], 0, deletions[at + 1]?.takenBefore ?? 0));
    const space = this.spaceInstead(deletions, before, between);
    // If each deletion has a line, each takes the line break before it, which leaves the best layout when it is alone.
    const looksBack = space === leadingSpace(gaps[last.to]) && between.every((gap) => hasLineBreak(gap));
    deletions.forEach((deletion, at) => {
      if (looksBack) deletion.takenBefore += trailingSpace(between[at - 1] ?? before).length;
      else deletion.takenAfter = leadingSpace(between[at]).length;
    });
    if (looksBack || space === trailingSpace(before)) return;
    first.takenBefore += trailingSpace(before).length;
    first.lead = space;
  }

  /** The space that is left of the gap before some deletions and of those after each. */
  private spaceInstead(deletions: readonly PlacedChange[], before: string, between: readonly string[]): string {
    const { layout, lexicon } = this;
    const { tokens } = layout;
    const [{ from: start }, { to: end }] = [deletions[0]!, deletions.at(-1)!];
    const builder = new LayoutBuilder(lexicon, layout.indent);
    if (start > 0) builder.piece(tokens[start - 1]!);
    builder.gap(before);
    deletions.forEach(({ from, to }, at) => {
      builder.drop(tokens[from]!);
      builder.drop(tokens[to - 1]!);
      builder.gap(between[at]);
    });
    if (end < tokens.length) builder.piece(tokens[end]!);
    const merged = builder.finish().gaps[start > 0 ? 1 : 0] ?? "";
    const space = leadingSpace(merged.slice(before.trimEnd().length));
    const isFollowed = end < tokens.length || this.input.outer !== undefined || hasComment(between.at(-1));
    const wouldSwallow = isFollowed && !hasLineBreak(space) && lexicon.comments.endsInLineComment(before.trimEnd());
    return wouldSwallow ? trailingSpace(before) : space;
  }

  /** Adds a space at the ends of each change where tokens would touch that must not. */
  keepApart(all: readonly PlacedChange[]): void {
    const { layout } = this;
    let [left, gap] = [[] as readonly TokenTree[], ""];
    all.forEach((placed, at) => {
      const [previous, next] = [all[at - 1], all[at + 1]];
      const { from, to, core } = placed;
      if (previous?.to !== from) [left, gap] = [touchingEnd(layout, previous?.to ?? 0, from), ""];
      gap += remainderOf(layout.gaps[from], previous?.to === from ? previous.takenAfter : 0, placed.takenBefore);
      if (core.length > 0 && gap + placed.lead === "" && wouldFuse(left, touchingStart(core, 0, core.length)))
        placed.lead = this.spaceAt(from, placed);
      if (core.length > 0 && gap === "") placed.lead = this.escapeEnd(left, placed.lead) + placed.lead;
      [left, gap] = core.length > 0 ? [touchingEnd(core, 0, core.length), placed.trail] : [left, gap + placed.lead];
      const rest = remainderOf(layout.gaps[to], placed.takenAfter, 0);
      const touchesOld = next?.from !== to && gap + rest === "";
      if (touchesOld && wouldFuse(left, touchingStart(layout, to, next?.from ?? layout.length)))
        placed.trail = this.spaceAt(to, placed);
      gap = this.endEscapeIn(placed, left, (gap || placed.trail) + rest) + gap;
    });
  }

  /** Ends an escape in the tokens that the gap after a change follows, and gives what that adds. */
  private endEscapeIn(placed: PlacedChange, left: readonly TokenTree[], gap: string): string {
    const added = this.escapeEnd(left, gap);
    if (placed.core.length > 0) placed.trail = added + placed.trail;
    else placed.lead = added + placed.lead;
    return added;
  }

  /** What keeps an escape at the end of these tokens from using up the gap after them. */
  private escapeEnd(left: readonly TokenTree[], gap: string): string {
    const last = left.at(-1);
    return this.lexicon.probe && last && last.type !== "Group" ? escapeEnd(this.lexicon, String(last), gap) : "";
  }

  /** A space for where there was none. In a CSS selector that would change the meaning, so the change is refused. */
  private spaceAt(index: number, { match }: PlacedChange): string {
    if (this.input.surveyed?.allows(index, true) !== false) return " ";
    const message = "this cannot be replaced, as the new code would need a space beside it, which has a meaning here";
    const help = "make the pattern take in its neighbour too";
    throw misplaced(message, match.input.level.spanOf(match.from, match.to), help);
  }

  /** The comments before new tokens. A line break in them must not end a statement, as one after `return` would. */
  private lead({ comments, after }: GapParts, from: number): string {
    if (comments === "") return "";
    const { lexicon, layout } = this;
    const needsLine = keepsDirectiveLine(layout.tokens[from - 1], comments, lexicon);
    const mayBreak = !lexicon.lineBreaksMatter || from === 0 || hasLineBreak(layout.gaps[from]) || needsLine;
    const space = lexicon.comments.couldOpen(this.input.level.row.texts[from - 1] ?? "", comments) ? " " : "";
    if (!mayBreak) return space + onOneLine(lexicon, comments) + onOneLine(lexicon, after);
    const needsBreak = lexicon.comments.endsInLineComment(comments + after);
    return space + comments + (needsBreak ? this.newline + layout.indentAt(from) : after);
  }

  /** The comments after new tokens. They must not swallow the rest of the line, nor break it where that matters. */
  private trail({ before, comments, endsInLineComment }: GapParts, to: number): string {
    if (comments === "") return "";
    const { lexicon, layout } = this;
    const gap = layout.gaps[to] ?? "";
    const text = (before || " ") + comments;
    if (/^[\r\n]/.test(gap) || (gap === "" && to === layout.length && !this.input.outer)) return text;
    if (lexicon.lineBreaksMatter && to < layout.length && !hasLineBreak(gap)) return onOneLine(lexicon, text);
    return endsInLineComment ? text + this.newline + layout.indentAt(to - 1) : text;
  }
}

/** What is left of a gap when characters are taken from its start and its end. */
export function remainderOf(gap: Gap, fromStart: number, fromEnd: number): string {
  return gap?.slice(fromStart, gap.length - fromEnd) ?? "";
}

/** The last few tokens of a range that touch each other. */
function touchingEnd({ tokens, gaps }: Layout, from: number, to: number): readonly TokenTree[] {
  let start = Math.max(from, to - 1);
  while (start > from && to - start < REACH && !gaps[start] && tokens[start - 1]!.type !== "Group") start--;
  return tokens.slice(start, to);
}

/** The first few tokens of a range that touch each other. */
function touchingStart({ tokens, gaps }: Layout, from: number, to: number): readonly TokenTree[] {
  let end = Math.min(to, from + 1);
  while (end < to && end - from < REACH && !gaps[end] && tokens[end]!.type !== "Group") end++;
  return tokens.slice(from, end);
}

/** Whether the printer would put a space between two runs of tokens that are laid out to touch. */
function wouldFuse(left: readonly TokenTree[], right: readonly TokenTree[]): boolean {
  const [last, first] = [left.at(-1), right[0]];
  if (!last || !first || (last.precedes(first) && last.span.end === first.span.start)) return false;
  const { lexicon } = first;
  const isText = (token: TokenTree): boolean =>
    token.type === "Literal" && (token.kind === "JsxText" || token.kind === "TemplateText");
  const standsAlone = (token: TokenTree): boolean => token.type === "Group" || isPunct(token, ",;");
  if (isText(last) || isText(first) || (!lexicon.probe && (standsAlone(last) || standsAlone(first)))) return false;
  const emptied = (token: TokenTree): TokenTree =>
    token.type === "Group" ? token.refilled(emptyAt(token.span, lexicon)) : token;
  const lengthOf = (tokens: readonly TokenTree[]): number => String(touching(lexicon, ...tokens.map(emptied))).length;
  return lengthOf([...left, ...right]) > lengthOf(left) + lengthOf(right);
}

/** The fitted changes of one level, with the text at their ends. */
export function placeChanges(input: InputLevel, fitted: readonly FittedChange[], newline: string): PlacedChange[] {
  const seams = new LevelSeams(input, newline);
  const { gaps } = input.level.stream.layout;
  const all = fitted.map((each) => seams.place(each));
  for (let first = 0, last = 0; first < all.length; first = ++last) {
    if (!isDeletion(all[first]!)) continue;
    const goesOn = (next: PlacedChange | undefined): boolean =>
      next?.from === all[last]!.to &&
      isDeletion(next) &&
      !hasComment(remainderOf(gaps[next.from], 0, next.takenBefore));
    while (goesOn(all[last + 1])) last++;
    const previous = all[first - 1];
    seams.closeUp(all.slice(first, last + 1), previous?.to === all[first]!.from ? previous.takenAfter : 0);
  }
  seams.keepApart(all);
  return all;
}
