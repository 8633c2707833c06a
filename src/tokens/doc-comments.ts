import type { TokenTree } from "./tree";

/** How many tokens from `index` on are one doc comment, whole and unchanged; 0 if none starts there. */
export function docCommentLength(tokens: readonly TokenTree[], index: number): number {
  const pound = tokens[index];
  if (pound?.type !== "Punct" || pound.kind !== "#" || !pound.tape.isDocComment(pound.entry)) return 0;
  const { tape, entry } = pound;
  const isInner = tape.isInnerDocComment(entry);
  const [bang, group] = [tokens[index + 1], tokens[index + (isInner ? 2 : 1)]];
  if (isInner && (bang?.type !== "Punct" || bang.kind !== "!")) return 0;
  return group?.type === "Group" && group.stream.isInside(tape, entry) && group.isAsLexed ? (isInner ? 3 : 2) : 0;
}
