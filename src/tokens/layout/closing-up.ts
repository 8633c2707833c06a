// Decides which space remains where tokens were deleted. The aim is to leave what a person would leave in an editor.
import { hasLineBreak } from "../../source";
import { isPunct, type TokenTree } from "../model/token";

/** The tokens at one end of a deleted stretch. A token is `undefined` if it is part of a spliced value or a hole. */
export interface Edge {
  /** The token that stays. */
  readonly kept: TokenTree | undefined;
  /** The deleted token beside it. */
  readonly gone: TokenTree | undefined;
}

const countLines = (space: string): number => space.split("\n").length;

/** The line breaks of `space`, with the indentation that `other` ends in. */
export function indentedAs(space: string, other: string): string {
  const [end, otherEnd] = [space.lastIndexOf("\n"), other.lastIndexOf("\n")];
  return end < 0 || otherEnd < 0 ? space : space.slice(0, end) + other.slice(otherEnd);
}

/** Merges the spaces before and after a deletion into one, so that blank lines do not pile up. */
export function mergedSpace(left: string, right: string): string {
  if (!hasLineBreak(right)) return left === "" ? right : left;
  return countLines(left) > countLines(right) ? indentedAs(left, right) : right;
}

/**
 * Like `mergedSpace`, for a deletion at the start of a stream. What follows moves up into a place that is indented by
 * `indent`.
 */
export function mergedSpaceAtStart(left: string, right: string, indent: string): string {
  if (hasLineBreak(left)) return indentedAs(left, right);
  return left === "" || left === indent || !hasLineBreak(right) ? left : right;
}

/** Whether the token before a deleted word is a prefix that now belongs to the next, as the `&` of `&mut x` does. */
export function leansRight({ kept, gone }: Edge): boolean {
  const wasOperand = gone === undefined || gone.type === "Ident" || gone.type === "Literal" || isPunct(gone, "'#");
  return wasOperand && isPunct(kept, "&<|*!-");
}

/**
 * Whether the token that touched the end of a deletion should now touch `previous`, as a `;` does, so that `space` is
 * dropped.
 */
export function leansLeft(previous: TokenTree | undefined, space: string, { kept, gone }: Edge): boolean {
  if (kept?.type !== "Punct") return false;
  const changesLine = hasLineBreak(space);
  // An empty statement or element that had a line to itself keeps it.
  if (isPunct(kept, ",;")) return !changesLine || !isPunct(previous, ",;");
  const followsOperand = previous?.type !== "Punct" || isPunct(previous, ">?!");
  // What is left of an operator that lost its first character, such as the `>` of `=>`, closes nothing.
  if (!followsOperand || (gone?.type === "Punct" && !isPunct(gone, ">?"))) return false;
  if (isPunct(kept, ">?")) return true;
  // A line break before a dot is kept, as method chains are written that way. In a dialect without a grammar, such as
  // CSS, any space there may have a meaning.
  return !changesLine && isPunct(kept, ".:") && kept.spacing === "Alone" && kept.lexicon.grammar !== undefined;
}
