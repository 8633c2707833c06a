import { type Delimiter, SYMBOL_FORM } from "../../lexer";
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

/** Whether an outer attribute, such as Rust's `#[…]`, starts at the index. */
export function isAttributeAt(tokens: readonly TokenTree[], index: number): boolean {
  const [mark, brackets] = [tokens[index], tokens[index + 1]];
  return isGroup(brackets, "Bracket") && isPunct(mark, brackets.lexicon.grammar?.attributeMark ?? "");
}

/** Whether a token is one of its dialect's `symbols`, or the one with this text. */
export function isSymbol(token: TokenTree | undefined, text?: string): boolean {
  if (token?.type !== "Literal" || token.form !== SYMBOL_FORM) return false;
  return token.text === (text ?? token.text) && token.lexicon.symbols?.has(token.text) === true;
}
