import { isGroup, isPunct, type TokenTree } from "./token";

/** The tokens `#[doc = "…"]` or `#![doc = "…"]`, however they were written. */
interface DocAttribute {
  readonly length: 2 | 3;
  readonly value: string;
}

/** The documentation attribute that starts at `index`, if one does. */
export function docAttributeAt(tokens: readonly TokenTree[], index: number): DocAttribute | undefined {
  if (!isPunct(tokens[index], "#")) return undefined;
  const length = isPunct(tokens[index + 1], "!") ? 3 : 2;
  const group = tokens[index + length - 1];
  if (!isGroup(group, "Bracket") || group.stream.length !== 3) return undefined;
  const [name, sign, text] = group.stream.tokens;
  const isDoc = name!.type === "Ident" && name.name === "doc" && !name.raw && isPunct(sign, "=");
  if (!isDoc || text?.type !== "Literal" || text.kind !== "Str" || text.suffix) return undefined;
  return { length, value: text.value };
}

/** How many tokens from `index` on are one doc comment that still says what it did; 0 if none starts there. */
export function docCommentLength(tokens: readonly TokenTree[], index: number): number {
  const pound = tokens[index];
  if (pound?.type !== "Punct" || pound.kind !== "#" || !pound.tape.isDocComment(pound.entry)) return 0;
  const { tape, entry } = pound;
  const length = tape.isInnerDocComment(entry) ? 3 : 2;
  const group = tokens[index + length - 1];
  if (!isGroup(group, "Bracket")) return 0;
  if (length === 3 && !isPunct(tokens[index + 1], "!")) return 0;
  if (group.stream.isInside(tape, entry)) return length;
  return docAttributeAt(tokens, index)?.value === tape.lexicon.docAttributes!.value(tape.textOf(entry)) ? length : 0;
}
