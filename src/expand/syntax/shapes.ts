import { isAttributeAt, isPunct, type TokenTree } from "../../tokens";

/** The tokens of one level. */
export type Tokens = readonly TokenTree[];

/** The word that the token is, or `""`. A raw identifier is no keyword, so it keeps its `r#`. */
export function wordOf(token: TokenTree | undefined): string {
  return token?.type === "Ident" ? token.toString() : "";
}

/** Whether a Rust closure starts at the index, after any attributes. */
export function isClosureAt(tokens: Tokens, index: number): boolean {
  while (isAttributeAt(tokens, index)) index += 2;
  while (/^(?:static|async|move)$/.test(wordOf(tokens[index]))) index++;
  return isPunct(tokens[index], "|");
}

/** Whether `::` starts at the index. */
export function isPathSeparatorAt(tokens: Tokens, index: number): boolean {
  const first = tokens[index];
  return first?.type === "Punct" && first.kind === ":" && first.spacing === "Joint" && isPunct(tokens[index + 1], ":");
}

/** The path that starts at the index, without a leading `::`, and the index past it. It may be empty. */
export function pathAt(tokens: Tokens, index: number): { readonly name: string; readonly end: number } {
  const segments: string[] = [];
  let end = index;
  for (let at = isPathSeparatorAt(tokens, index) ? index + 2 : index; ; at = end + 2) {
    const token = tokens[at];
    if (token?.type !== "Ident") break;
    segments.push(token.name);
    end = at + 1;
    if (!isPathSeparatorAt(tokens, end)) break;
  }
  return { name: segments.join("::"), end };
}

/**
 * The last word of the macro's name, if the token at the index is the group of `name!(…)`. A keyword, as in `if !(…)`,
 * names no macro.
 */
export function macroBefore(tokens: Tokens, index: number): string | undefined {
  const name = tokens[index - 2];
  const isCall = isPunct(tokens[index - 1], "!") && name?.type === "Ident" && !name.lexicon.isKeyword(wordOf(name));
  return isCall ? name.name : undefined;
}

/** Whether the name at the index is a member, as in `a.name`. In `...name` and `1..name` it is not. */
export function isMemberAt(tokens: Tokens, index: number): boolean {
  return isPunct(tokens[index - 1], "#$'") || (isPunct(tokens[index - 1], ".") && !isPunct(tokens[index - 2], "."));
}
