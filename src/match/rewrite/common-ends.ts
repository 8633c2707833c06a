import { type Gap, type Group, isGroup, isPunct, type Layout, type TokenTree } from "../../tokens";
import { needsOwnGap } from "../input/surveyed-level";
import type { Leniency } from "./match-parts";
import { keyOfToken, type TokenKey } from "./own-levels";

/** What becomes of a trailing comma that the replacement lacks. With `if-same`, it stays if nothing before it changes. */
export type SpareComma = "goes" | "if-same" | "stays";

/** Gives an old group with the contents of a fresh one merged into it, or `undefined` if the two cannot be merged. */
export type GroupMerger = (old: Group, fresh: Group, comma: SpareComma) => Group | undefined;

const isComma = (token: TokenTree | undefined): boolean => isPunct(token, ",");

/** Whether a field, an item or a statement most likely ends with a token. */
export const endsElement = (token: TokenTree | undefined): boolean => isPunct(token, ",;") || isGroup(token, "Brace");

/** Whether a gap has more than white space. */
export const hasComment = (gap: string | undefined): boolean => gap !== undefined && gap.trim() !== "";

/** Whether a gap has comments, and others than an old one, however they are indented. */
export function hasNewComment(gap: Gap, old: Gap = ""): boolean {
  return hasComment(gap) && gap!.replace(/\s/g, "") !== old.replace(/\s/g, "");
}

function isSame(old: TokenTree, fresh: TokenTree): boolean {
  if (old.type === "Group")
    return fresh.type === "Group" && old.stream === fresh.stream && old.delimiter === fresh.delimiter;
  return old.type === fresh.type && String(old) === String(fresh);
}

/** Whether two tokens of the input cannot stand for each other, since one has comments or is a part of a doc comment. */
function onlyLookAlike(old: TokenTree, fresh: TokenTree): boolean {
  if (old.tape !== fresh.tape || old.entry === fresh.entry) return false;
  // The comments after a captured statement are found by its last token.
  if (isPunct(fresh, ";")) return true;
  return [old, fresh].some((token) => token.inDocComment || (token.type !== "Group" && token.comments.length > 0));
}

function isAlike(old: TokenTree, fresh: TokenTree): boolean {
  if (old.type !== "Group" || fresh.type !== "Group") return false;
  const isBracketed = ["Parenthesis", "Bracket", "Brace"].includes(old.delimiter);
  return old.delimiter === fresh.delimiter && isBracketed && !old.tape.isDocComment(old.entry);
}

/** The index after the field or the item that starts at an index. */
function elementEnd({ tokens }: Layout, start: number): number {
  let end = start;
  while (end < tokens.length && !endsElement(tokens[end++]));
  return end;
}

/** The tokens with which a match and its replacement both begin, and those with which both end. */
export class CommonEnds {
  /** The old tokens from `start` up to `end` are replaced by the fresh ones from `freshStart` up to `freshEnd`. */
  start = 0;
  end: number;
  freshStart = 0;
  freshEnd: number;
  /** The old groups that stay but have new contents, by their indexes. */
  readonly refilled = new Map<number, Group>();
  private oldIndexes: Map<TokenKey, number> | undefined;

  constructor(
    readonly old: Layout,
    readonly fresh: Layout,
    private readonly leniency: Leniency,
    private readonly mergeGroups: GroupMerger,
  ) {
    [this.end, this.freshEnd] = [old.length, fresh.length];
  }

  get isUnchanged(): boolean {
    const isAllKept = this.start === this.end && this.freshStart === this.freshEnd;
    return isAllKept && this.refilled.size === 0 && !this.addsComment;
  }

  /** Whether there are no fresh tokens between the two ends, but a comment that the old ones lack. */
  get addsComment(): boolean {
    const { old, fresh, start, freshStart } = this;
    return freshStart === this.freshEnd && hasNewComment(fresh.gaps[freshStart], old.gaps[start]);
  }

  /** Finds both ends. `isInGroup` says that the tokens are all that a group holds. */
  find(comma: SpareComma, isInGroup: boolean): this {
    const [before, after] = [this.old.tokens, this.fresh.tokens];
    if (this.leniency.lacksComma && isComma(after.at(-1)) && !isComma(before.at(-1))) this.freshEnd--;
    this.findStart(comma === "stays" && this.hasSpareComma ? this.end - 1 : this.end);
    if (isInGroup && this.start === this.end && this.freshStart + 1 === this.freshEnd && this.isImplied)
      this.freshStart++;
    if (this.keepsSpareComma(comma)) this.end--;
    while (this.start < this.end && this.freshStart < this.freshEnd && this.pairs(this.end - 1, this.freshEnd - 1, 1)) {
      this.end--;
      this.freshEnd--;
    }
    return this;
  }

  private findStart(limit: number): void {
    for (; this.start < limit; this.start++) {
      if (this.isSkipped) continue;
      const { start, freshStart, freshEnd } = this;
      // A `;` that was implied between two tokens is implied still, if both of them stay.
      if (this.isImplied && freshStart + 1 < freshEnd && this.pairs(start, freshStart + 1, 0)) this.freshStart++;
      else if (freshStart === freshEnd || !this.pairs(start, freshStart, 0)) return;
      this.freshStart++;
    }
  }

  /** Whether the next old token is one that the pattern lacks, and that has no twin among the fresh ones. */
  private get isSkipped(): boolean {
    const token = this.old.tokens[this.start]!;
    if (!this.leniency.skipped.has(token)) return false;
    const startsDocs = token.inDocComment && !this.old.tokens[this.start - 1]?.inDocComment;
    if (startsDocs && this.isElementDropped) return false;
    return !isComma(token) || (this.start < this.end - 1 && !isComma(this.fresh.tokens[this.freshStart]));
  }

  /** Whether the next fresh element is made of a later old one, and has nothing of the next. */
  private get isElementDropped(): boolean {
    const { old, fresh, start, freshStart } = this;
    const { tape } = old.tokens[start]!;
    const indexes = (this.oldIndexes ??= new Map(old.tokens.map((token, index) => [keyOfToken(token, tape), index])));
    const element = fresh.tokens.slice(freshStart, elementEnd(fresh, freshStart));
    const taken = element.map((token) => indexes.get(keyOfToken(token, tape)) ?? -1).filter((index) => index >= start);
    const end = elementEnd(old, start);
    return taken.length > 0 && taken.every((index) => index >= end);
  }

  /** Whether the next fresh token is a `;` that the match only implies there. */
  private get isImplied(): boolean {
    const { old, fresh, start, freshStart } = this;
    if (start === 0 || !isPunct(fresh.tokens[freshStart], ";") || hasComment(fresh.gaps[freshStart])) return false;
    return this.leniency.impliedAt.has(old.tokens[start - 1]!.span.end);
  }

  /** Whether the old tokens end in a trailing comma that both the pattern and the fresh tokens lack. */
  private get hasSpareComma(): boolean {
    const last = this.old.tokens.at(-1);
    return isComma(last) && this.leniency.skipped.has(last!) && !isComma(this.fresh.tokens.at(-1));
  }

  private keepsSpareComma(comma: SpareComma): boolean {
    const { fresh, start, end } = this;
    if (start === end || !this.hasSpareComma || fresh.length === 0) return false;
    return comma === "stays" || (comma === "if-same" && start === end - 1 && this.freshStart === this.freshEnd);
  }

  /**
   * Whether an old token can be kept in place of a fresh one. The old gap on the given side is kept with it, so the
   * fresh gap must have no new comment, which would be lost.
   */
  private pairs(at: number, other: number, side: 0 | 1): boolean {
    const { old, fresh } = this;
    const [a, b] = [old.tokens[at]!, fresh.tokens[other]!];
    if (hasNewComment(fresh.gaps[other + side], old.gaps[at + side])) return false;
    if (a.type === "Punct" && b.type === "Punct" && operatorAround(old, at) !== operatorAround(fresh, other))
      return false;
    if ([0, side].some((by) => needsOwnGap(fresh, other + by, old.gaps[at + by]))) return false;
    if (onlyLookAlike(a, b)) return false;
    if (isSame(a, b)) return true;
    if (!isAlike(a, b)) return false;
    const staysAnyway = takesTrailingComma(a as Group, b as Group, fresh.tokens[other - 1]);
    const merged = this.mergeGroups(a as Group, b as Group, staysAnyway ? "stays" : side === 0 ? "if-same" : "goes");
    if (merged && merged !== a) this.refilled.set(at, merged);
    return merged !== undefined;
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

/** The operator that the Punct at an index is a part of, with a space before that Punct. */
export function operatorAround({ tokens, gaps, lexicon }: Layout, index: number): string {
  const bondsBefore = (at: number): boolean => {
    const [left, right] = [tokens[at - 1], tokens[at]];
    if (left?.type !== "Punct" || right?.type !== "Punct" || left.spacing === "Alone" || gaps[at]) return false;
    return left.kind !== ">" && lexicon.operators.canBond(left.kind, right.kind);
  };
  let [from, to] = [index, index + 1];
  while (index - from < lexicon.operators.longest && bondsBefore(from)) from--;
  while (to - index < lexicon.operators.longest && bondsBefore(to)) to++;
  return `${tokens.slice(from, index).join("")} ${tokens.slice(index, to).join("")}`;
}
