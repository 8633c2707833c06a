// A replacement mostly begins or ends as the match did. Those tokens are left as they were, with their layout and their
// comments, and only what lies between is new. That is how a person would make the change.
import { markupIn, type Row } from "../../grammar";
import type { Lexicon } from "../../lexer";
import { evenShiftBetween, hasLineBreak, lastIndentation, newlineOf, shifted } from "../../source";
import {
  type Gap,
  isMarkupText,
  isPunct,
  laidOutStream,
  Layout,
  LayoutBuilder,
  onOneLine,
  rowOf,
  type TokenTree,
} from "../../tokens";
import { needsOwnGap } from "../input/surveyed-level";
import { CommonEnds, endsElement, type GroupMerger, hasComment, operatorAround, type SpareComma } from "./common-ends";
import type { MatchParts } from "./match-parts";

/** Groups that are nested deeper than this are replaced whole. */
const MAX_DEPTH = 100;

/** Lays out `fresh` like `old`, and gives `old` itself if nothing has changed. `comments` go before the first change. */
export function reconcile(old: Layout, fresh: Layout, parts: MatchParts, comments?: string): Layout {
  const { leniency, shared } = parts;
  const merge = (from: Layout, to: Layout, depth: number, comma: SpareComma): Layout => {
    const mergeGroups: GroupMerger = (a, b, inner) => {
      if (depth === MAX_DEPTH || shared.has(a.stream) || shared.has(b.stream)) return undefined;
      const inside = merge(a.stream.layout, b.stream.layout, depth + 1, inner);
      return inside === a.stream.layout ? a : a.refilled(laidOutStream(inside));
    };
    const ends = new CommonEnds(from, to, leniency, mergeGroups).find(comma, depth > 0);
    const own = depth === 0 ? comments : undefined;
    return ends.isUnchanged && !own ? from : new MergedLayout(ends, own).build();
  };
  return merge(old, fresh, 0, "if-same");
}

/** Puts together the old tokens that stay and the fresh ones between them. */
class MergedLayout {
  private readonly builder: LayoutBuilder;
  /** The indentation of the line that is being built. */
  private indent: string;
  private readonly commentsAt: number;
  /** Whether the first change is at the first token, before which a doc comment may stand. */
  private readonly changesStart: boolean;
  private freshRow: Row | undefined;
  private listSeparators: ReadonlySet<number> | undefined;

  constructor(
    private readonly ends: CommonEnds,
    private readonly comments: string | undefined,
  ) {
    const { old, start, refilled } = ends;
    this.builder = new LayoutBuilder(old.lexicon, old.indent);
    this.indent = old.indent;
    let at = Math.min(start, ...refilled.keys());
    // Comments must not come between tokens that touch, such as a `.` and its name.
    while (at > 0 && at < old.length && old.gaps[at] === "") at--;
    this.changesStart = at === 0;
    // Nor should a line comment break a line in two.
    const breaksLine = !old.lexicon.lineBreaksMatter && hasLineBreak(comments);
    while (breaksLine && at > 0 && !hasLineBreak(old.gaps[at])) at--;
    this.commentsAt = at;
  }

  build(): Layout {
    const { old, fresh, start, end, freshStart, freshEnd } = this.ends;
    for (let at = 0; at < start; at++) {
      this.addGap(old.gaps[at]);
      this.addComments(at);
      this.keep(at);
    }
    if (freshStart < freshEnd) {
      const before = this.seam(start, freshStart, 0);
      // Where tokens are only added, one old gap could serve on both sides, but its comments may stand only once.
      const isUsedUp = start === end && hasComment(before) && before === old.gaps[start];
      const isNeededAfter = isUsedUp && this.seam(end, freshEnd, -1) === before;
      this.addGap(isNeededAfter ? fresh.gaps[freshStart] : before);
      this.addComments(start);
      this.addFreshMiddle();
      this.addGap(this.seam(end, freshEnd, -1));
    } else {
      const isAtEdge = (start === 0 || end === old.length) && fresh.length > 0;
      const keepsGap = (start === end || isAtEdge) && !this.ends.addsComment;
      this.addGap(keepsGap ? old.gaps[start === 0 ? 0 : end] : this.seam(start, freshStart, 0));
      this.addComments(start);
    }
    for (let at = end; at < old.length; at++) {
      this.keep(at);
      this.addGap(old.gaps[at + 1]);
    }
    return this.builder.finish();
  }

  private addGap(gap: Gap): void {
    this.builder.gap(gap);
    this.indent = lastIndentation(gap) ?? this.indent;
  }

  private keep(at: number): void {
    const { old, refilled } = this.ends;
    this.builder.piece(refilled.get(at) ?? old.tokens[at]!, old.shifts?.[at]);
    if (isMarkupText(old.tokens[at])) this.indent = old.indentAt(at + 1);
  }

  private addComments(at: number): void {
    const { comments, indent, builder } = this;
    if (!comments || at !== this.commentsAt) return;
    const { old, start, end, freshStart, freshEnd } = this.ends;
    const { lexicon } = old;
    // A line comment after a `return` must not end the statement.
    const staysOnLine = lexicon.lineBreaksMatter && at > 0 && !hasLineBreak(old.gaps[at]);
    const plain = !this.changesStart && lexicon.docAttributes ? withoutDocMarks(comments, lexicon) : comments;
    const text = staysOnLine ? onOneLine(lexicon, plain) : plain.replace(/\n(?![ \t])/g, `\n${indent}`);
    const written = text.trimEnd();
    builder.splice(new Layout(lexicon, [], [written], undefined, 0, indent), indent);
    if (at < start || freshStart < freshEnd || end < old.length) builder.gap(text.slice(written.length) || " ");
  }

  /** Adds the fresh tokens that are used. In a list that has a line for each element, they get a line after each separator. */
  private addFreshMiddle(): void {
    const { fresh, freshStart, freshEnd } = this.ends;
    const middle = fresh.slice(freshStart, freshEnd);
    for (let at = freshStart + 1; at < freshEnd; at++)
      middle.gaps[at - freshStart] = this.lineAfterSeparator(at, middle.indent) ?? fresh.gaps[at];
    this.builder.piece(middle, evenShiftBetween(middle.indent, this.indent));
  }

  /** The line break before a fresh token, if it follows a separator of the template in a list with a line for each element. */
  private lineAfterSeparator(at: number, indent: string): string | undefined {
    const { old, fresh } = this.ends;
    if (!isPunct(fresh.tokens[at - 1], ",;") || hasComment(fresh.gaps[at]) || at === fresh.length) return undefined;
    this.listSeparators ??= new Set(
      [",", ";"].flatMap((mark) => (hasLineForEach(old, mark) ? ownSeparatorsOf(fresh, old, mark) : [])),
    );
    return this.listSeparators.has(at - 1) ? newlineOf(old.leading!) + indent : undefined;
  }

  /** A fresh gap is relative to the line that corresponds to the one that is being built. */
  private freshGap(at: number, side: 0 | -1): Gap {
    const { fresh, freshStart } = this.ends;
    const freshIndent = fresh.indentAt(side === 0 ? Math.max(at - 1, 0) : freshStart);
    const shift = evenShiftBetween(freshIndent, this.indent);
    return this.lineAfterSeparator(at, this.indent) ?? shifted(fresh.gaps[at], shift);
  }

  /**
   * Chooses the gap between kept tokens and new ones, which are after the gap for the side 0 and before it for -1. The
   * old gap is used at the edge of a group, or if it suits both.
   */
  private seam(at: number, other: number, side: 0 | -1): Gap {
    const { old, fresh } = this.ends;
    const gap = old.gaps[at];
    const freshGap = this.freshGap(other, side);
    if (hasComment(freshGap) || old.length === 0 || fresh.length === 0) return freshGap;
    if (at === 0 || at === old.length) return other === 0 || other === fresh.length ? gap : freshGap;
    // The gaps of a new element are chosen already, and between its children a space would be text.
    if (markupIn(fresh.lexicon.grammar, (this.freshRow ??= rowOf(fresh))).owners[other]) return freshGap;
    if (needsOwnGap(fresh, other, gap) || (hasLineBreak(gap) && needsOneLine(fresh, other))) return freshGap;
    return this.suitsBoth(at, other, side, freshGap) ? gap : freshGap;
  }

  /** Whether an old gap suits the fresh token beside it as well as it did the old one. */
  private suitsBoth(at: number, other: number, side: 0 | -1, freshGap: Gap): boolean {
    const { old, fresh } = this.ends;
    const gap = old.gaps[at];
    if (side < 0 && precedesElement(fresh.tokens[other - 1], old.tokens[at - 1]!)) return false;
    // The space at the end of the fresh tokens does not belong before a trailing comma that stays.
    if (other === fresh.length && isPunct(old.tokens[at], ",")) return true;
    const keepsOld = hasLineBreak(gap) && (!!freshGap || (side < 0 && isPunct(old.tokens[at], ";")));
    if (keepsOld || hasLineBreak(freshGap) || !isLike(old.tokens[at + side], fresh.tokens[other + side]))
      return keepsOld;
    return (
      old.tokens[at + side]!.type !== "Punct" || operatorAround(old, at + side) === operatorAround(fresh, other + side)
    );
  }
}

/** Makes ordinary comments of doc comments, which are tokens and so cannot stand in the middle of an item. */
function withoutDocMarks(text: string, { comments }: Lexicon): string {
  return comments.map(
    text,
    (body, { open, close }) => open + body.replace(/^[/!*](?![/*])/, "") + close,
    (space) => space,
  );
}

/** Whether a new token is a word in front of an element. The line break that began the element must not follow it. */
function precedesElement(fresh: TokenTree | undefined, oldBefore: TokenTree): boolean {
  return fresh?.type === "Ident" && (endsElement(oldBefore) || oldBefore.inDocComment);
}

/** Whether the space that suited one token is likely to suit the other. */
export function isLike(a: TokenTree | undefined, b: TokenTree | undefined): boolean {
  return a?.type === b?.type && (a?.type !== "Punct" || String(a) === String(b));
}

function needsOneLine(layout: Layout, gap: number): boolean {
  const { texts } = rowOf(layout.slice(Math.max(gap - 1, 0), Math.min(gap + 2, layout.length)));
  return gap > 0 && layout.lexicon.grammar?.needsOneLine(texts[0]!, texts[1] ?? "") === true;
}

/** The indexes of the separators that part the elements of a level, and not the commas of some type arguments. */
function separatorsOf(layout: Layout, mark: string): number[] {
  const row = rowOf(layout);
  const separators: number[] = [];
  for (let index = 0; index < row.length; index++) {
    if (row.texts[index] === mark) separators.push(index);
    else if (row.texts[index]![0] === "<") index = row.closingAngle(index) ?? index;
  }
  return separators;
}

function hasLineForEach(old: Layout, mark: string): boolean {
  const separators = separatorsOf(old, mark);
  return (
    hasLineBreak(old.leading) && separators.length > 0 && separators.every((index) => hasLineBreak(old.gaps[index + 1]))
  );
}

/** The list's separators that the replacement itself has written, if it has left the choice of lines open. */
function ownSeparatorsOf(fresh: Layout, old: Layout, mark: string): number[] {
  const inputTape = old.tokens.find((token) => isPunct(token, mark))!.tape;
  const own = separatorsOf(fresh, mark).filter((index) => fresh.tokens[index]!.tape !== inputTape);
  return own.some((index) => hasLineBreak(fresh.gaps[index + 1]) && !fresh.tokens[index + 1]?.inDocComment) ? [] : own;
}
