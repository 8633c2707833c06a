import type { Delimiter } from "../lexer";
import type { Group, TokenTree } from "../tokens";

/** The tokens of one level. */
export type Tokens = readonly TokenTree[];

/** Whether the token is a Punct with one of these characters. */
export function isPunct(token: TokenTree | undefined, characters: string): boolean {
  return token?.type === "Punct" && characters.includes(token.kind);
}

/** Whether the token is a Group with this delimiter. */
export function isGroup(token: TokenTree | undefined, delimiter: Delimiter): token is Group {
  return token?.type === "Group" && token.delimiter === delimiter;
}

/** The word that the token is, or `""`. A raw identifier is no keyword, so it keeps its `r#`. */
export function wordOf(token: TokenTree | undefined): string {
  return token?.type === "Ident" ? token.toString() : "";
}

/** Whether `#[…]` starts at the index. */
export function isAttributeAt(tokens: Tokens, index: number): boolean {
  return isPunct(tokens[index], "#") && isGroup(tokens[index + 1], "Bracket");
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

/** The path that an attribute's brackets start with. */
export function attributeName(brackets: TokenTree): string {
  return pathAt((brackets as Group).stream.tokens, 0).name;
}
