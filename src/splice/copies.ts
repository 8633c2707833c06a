// Code that is written a second time leaves its comments with the first copy.
import type { Lexicon } from "../lexer";
import { lastIndentation, newlineOf } from "../source";
import { rewrite, type TokenStream } from "../tokens";

/** Takes the comments out of a gap, apart from those that a tool reads. A line break stays, as it may end a statement. */
export function gapWithoutComments(gap: string, { comments, grammar }: Lexicon): string {
  const isAnnotation = (range: readonly [number, number]): boolean => !!grammar?.annotationTarget(gap.slice(...range));
  if (gap.trim() === "" || comments.find(gap).some(isAnnotation)) return gap;
  const indent = lastIndentation(gap);
  if (indent !== undefined) return newlineOf(gap) + indent;
  return gap.trim().length + 2 <= gap.length ? " " : "";
}

/** A copy of some code without its comments, at any depth. */
export function withoutComments(code: TokenStream): TokenStream {
  const { lexicon } = code;
  const mapGap = (gap: string): string => gapWithoutComments(gap, lexicon);
  return rewrite(code, { lexicon, isDeep: true, replace: () => undefined, mapGap });
}
