import type { Delimiter } from "../../lexer";
import type { Group } from "./group";
import type { TokenTree } from "./tree";

/** Whether the token is a Punct with one of these characters. */
export function isPunct(token: TokenTree | undefined, characters: string): boolean {
  return token?.type === "Punct" && characters.includes(token.kind);
}

/** Whether the token is a Group with this delimiter. */
export function isGroup(token: TokenTree | undefined, delimiter: Delimiter): token is Group {
  return token?.type === "Group" && token.delimiter === delimiter;
}
