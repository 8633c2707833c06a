// A replacement mostly begins or ends as the match did. Those tokens are left as they were, with their layout and their
// comments, and only what lies between is new. That is how a person would make the change.
import { lastIndentation, shiftBetween, shifted } from "../../source";
import {
  type Group,
  isPunct,
  laidOutStream,
  Layout,
  LayoutBuilder,
  onOneLine,
  type TokenStream,
  type TokenTree,
} from "../../tokens";

/** The differences between the pattern and a match that matching has overlooked. */
export interface Leniency {
  /** The tokens of the match that the pattern lacks: trailing commas and doc comments. */
  readonly skipped: ReadonlySet<TokenTree>;
  /** Whether the pattern has a trailing comma that the match lacks. */
  readonly lacksComma: boolean;
  /** The offsets in the input at which a `;` of the pattern is only implied. */
  readonly impliedAt: ReadonlySet<number>;
}

/**
 * What becomes of a trailing comma that the replacement lacks. With `if-same`, it stays if nothing before it changes.
 */
type SpareComma = "goes" | "if-same" | "stays";

/** Groups that are nested deeper than this are replaced whole. */
const MAX_DEPTH = 100;

const isComma = (token: TokenTree | undefined): boolean => isPunct(token, ",");
const withoutSpace = (gap = ""): string => gap.replace(/\s/g, "");
const hasComment = (gap: string | undefined): boolean => gap !== undefined && gap.trim() !== "";

function isSame(old: TokenTree, fresh: TokenTree): boolean {
  if (old.type === "Group")
    return fresh.type === "Group" && old.stream === fresh.stream && old.delimiter === fresh.delimiter;
  return old.type === fresh.type && String(old) === String(fresh);
}

function isAlike(old: TokenTree, fresh: TokenTree): boolean {
  if (old.type !== "Group" || fresh.type !== "Group") return false;
  return (
    old.delimiter === fresh.delimiter &&
    ["Parenthesis", "Bracket", "Brace"].includes(old.delimiter) &&
    !old.tape.isDocComment(old.entry)
  );
}

/** Lays out a replacement like the tokens that it replaces. */
export class Reconciler {
  constructor(
    private readonly leniency: Leniency,
    /** The insides of the groups that were captured. Those have a layout of their own, and move as they are. */
    private readonly captured: ReadonlySet<TokenStream>,
  ) {}

  /**
   * Merges `fresh` into `old`, and gives `old` itself if nothing has changed. `comments` go before the first change.
   */
  reconcile(old: Layout, fresh: Layout, depth = 0, comma: SpareComma = "if-same", comments?: string): Layout {
    const { skipped, lacksComma, impliedAt } = this.leniency;
    const [before, after] = [old.tokens, fresh.tokens];
    const kept = new Map<number, TokenTree>();
    /**
     * Whether an old token can be kept in place of a fresh one. The old gap on the given side is kept with it, so the
     * fresh gap must have no new comment, which would be lost.
     */
    const pairs = (at: number, other: number, side: 0 | 1): boolean => {
      const [a, b] = [before[at]!, after[other]!];
      const gap = fresh.gaps[other + side];
      if (hasComment(gap) && withoutSpace(gap) !== withoutSpace(old.gaps[at + side])) return false;
      if (a.type === "Punct" && b.type === "Punct" && bondsOn(old, at) !== bondsOn(fresh, other)) return false;
      if (isSame(a, b)) return true;
      if (depth === MAX_DEPTH || !isAlike(a, b)) return false;
      const [group, freshGroup] = [a as Group, b as Group];
      if (this.captured.has(group.stream) || this.captured.has(freshGroup.stream)) return false;
      const inside = takesTrailingComma(group, freshGroup, after[other - 1])
        ? "stays"
        : side === 0
          ? "if-same"
          : "goes";
      kept.set(at, this.group(group, freshGroup, inside, depth));
      return true;
    };

    let [start, freshStart, end, freshEnd] = [0, 0, before.length, after.length];
    if (lacksComma && isComma(after.at(-1)) && !isComma(before.at(-1))) freshEnd--;
    const isImplied = (): boolean =>
      start > 0 &&
      isPunct(after[freshStart], ";") &&
      !hasComment(fresh.gaps[freshStart]) &&
      impliedAt.has(before[start - 1]!.span.end);
    for (; start < end; start++) {
      if (skipped.has(before[start]!) && !isComma(before[start])) continue;
      if (skipped.has(before[start]!) && start < end - 1 && !isComma(after[freshStart])) continue;
      // A `;` that was implied between two tokens is implied still, if both of them stay.
      if (isImplied() && freshStart + 1 < freshEnd && pairs(start, freshStart + 1, 0)) freshStart++;
      else if (freshStart === freshEnd || !pairs(start, freshStart, 0)) break;
      freshStart++;
    }
    if (depth > 0 && start === end && freshStart + 1 === freshEnd && isImplied()) freshStart++;
    const hasSpareComma =
      start < end && skipped.has(before[end - 1]!) && isComma(before[end - 1]) && !isComma(after.at(-1));
    if (
      hasSpareComma &&
      after.length > 0 &&
      (comma === "stays" || (comma === "if-same" && start === end - 1 && freshStart === freshEnd))
    )
      end--;
    while (start < end && freshStart < freshEnd && pairs(end - 1, freshEnd - 1, 1))
      [end, freshEnd] = [end - 1, freshEnd - 1];

    const isUnchanged = start === end && freshStart === freshEnd && !comments;
    if (isUnchanged && [...kept].every(([at, token]) => token === before[at])) return old;
    const builder = new LayoutBuilder(old.lexicon, old.indent);
    let { indent } = old;
    const addGap = (gap: string | undefined): void => {
      builder.gap(gap);
      indent = lastIndentation(gap) ?? indent;
    };
    const keep = (at: number): void => builder.piece(kept.get(at) ?? before[at]!, old.shifts?.[at]);
    /**
     * Chooses the gap between kept tokens and new ones. The old gap is used at the edge of a group, or if it suits
     * both.
     */
    const seam = (at: number, other: number, side: number): string | undefined => {
      const [gap, freshGap] = [old.gaps[at], fresh.gaps[other]];
      if (hasComment(freshGap) || before.length === 0 || after.length === 0) return indented(freshGap, fresh, indent);
      const isEdge = side < 0 ? at === before.length && other === after.length : at === 0 && other === 0;
      if (isEdge) return gap;
      if (at === 0 || at === before.length)
        return other === 0 || other === after.length ? gap : indented(freshGap, fresh, indent);
      const [a, b] = [before[at + side], after[other + side]];
      const fitsBoth = a?.type === b?.type && (a?.type !== "Punct" || String(a) === String(b));
      return fitsBoth || (freshGap && gap?.includes("\n")) ? gap : indented(freshGap, fresh, indent);
    };

    // Comments must not come between tokens that touch, such as a `.` and its name.
    let commentsAt = start;
    for (const [at, token] of kept) if (at < commentsAt && token !== before[at]) commentsAt = at;
    while (commentsAt > 0 && commentsAt < before.length && old.gaps[commentsAt] === "") commentsAt--;
    const addComments = (at: number): void => {
      if (!comments || at !== commentsAt) return;
      const { lexicon } = old;
      // A line comment after a `return` must not end the statement.
      const staysOnLine = lexicon.lineBreaksMatter && at > 0 && !old.gaps[at]?.includes("\n");
      const text = staysOnLine ? onOneLine(lexicon, comments) : comments.replace(/\n(?![ \t])/g, `\n${indent}`);
      const written = text.trimEnd();
      builder.splice(new Layout(lexicon, [], [written], undefined, 0, indent), indent);
      if (at < start || freshStart < freshEnd || end < before.length) builder.gap(text.slice(written.length) || " ");
    };
    for (let at = 0; at < start; at++) {
      addGap(old.gaps[at]);
      addComments(at);
      keep(at);
    }
    if (freshStart < freshEnd) {
      addGap(seam(start, freshStart, 0));
      addComments(start);
      builder.splice(fresh.slice(freshStart, freshEnd), indent);
      addGap(seam(end, freshEnd, -1));
    } else {
      const isAtEdge = start === 0 || end === before.length;
      addGap(
        start === end || (isAtEdge && after.length > 0) ? old.gaps[start === 0 ? 0 : end] : seam(start, freshStart, 0),
      );
      addComments(start);
    }
    for (let at = end; at < before.length; at++) {
      keep(at);
      addGap(old.gaps[at + 1]);
    }
    return builder.finish();
  }

  private group(old: Group, fresh: Group, comma: SpareComma, depth: number): Group {
    const { layout } = old.stream;
    const changed = this.reconcile(layout, fresh.stream.layout, depth + 1, comma);
    return changed === layout ? old : old.refilled(laidOutStream(changed));
  }
}

/**
 * Whether the trailing comma of a group may stay when it gets new contents. It must not make a tuple of parentheses,
 * end a block or an index, or stand after the length in `[a; 2]` or the rest in `{ a, ..b }`.
 */
function takesTrailingComma(old: Group, fresh: Group, previous: TokenTree | undefined): boolean {
  const { tokens } = fresh.stream;
  const kept = old.stream.tokens.slice(0, -1);
  const endsInRest = (list: readonly TokenTree[]): boolean => isPunct(list[list.findLastIndex(isComma) + 1], ".");
  if ((endsInRest(tokens) && !endsInRest(kept)) || tokens.some((token) => isPunct(token, ";"))) return false;
  if (tokens.some(isComma)) return true;
  const followsName =
    previous?.type === "Ident" && (!previous.lexicon.isKeyword(previous.name) || previous.name === "fn");
  const followsOperand = followsName || previous?.type === "Group" || isPunct(previous, "?");
  if (old.delimiter === "Parenthesis") return followsOperand || isPunct(previous, "!") || isPunct(previous, ">");
  if (old.delimiter === "Bracket") return !followsOperand;
  // Braces are taken to hold a list, rather than a block, if they start with a field or their tokens are unchanged.
  const isField = isPunct(tokens[1], ":") && !isPunct(tokens[2], ":");
  return isField || (kept.length === tokens.length && tokens.every((token, index) => isSame(kept[index]!, token)));
}

/** The neighbours with which the Punct at an index makes an operator, as two characters with a space for none. */
function bondsOn({ tokens, gaps, lexicon }: Layout, index: number): string {
  const bonds = (left: TokenTree | undefined, right: TokenTree | undefined, gap: string | undefined): boolean =>
    left?.type === "Punct" &&
    right?.type === "Punct" &&
    left.spacing === "Joint" &&
    !gap &&
    left.kind !== ">" &&
    lexicon.operators.canBond(left.kind, right.kind);
  const [previous, token, next] = [tokens[index - 1], tokens[index], tokens[index + 1]];
  return `${bonds(previous, token, gaps[index]) ? String(previous) : " "}${bonds(token, next, gaps[index + 1]) ? String(next) : " "}`;
}

function indented(gap: string | undefined, { indent: own }: Layout, indent: string): string | undefined {
  return shifted(gap, shiftBetween(own, indent));
}
