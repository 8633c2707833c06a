import { identIn, TokenStream, type TokenTree } from "../tokens";
import type { Level } from "./level";
import type { ParseStream } from "./parse-stream";
import { resolve } from "./terminals";
import { begins, type TokenParser, tokenParser } from "./token-parser";

/** A parser for words or punctuation in a row, such as `not in`. */
export function phrase(words: readonly string[]): TokenParser<TokenStream> {
  const parts = words.map(resolve);
  const width = parts.reduce((sum, part) => sum + part.width!, 0);
  const matches = (level: Level, start: number): boolean => {
    let index = start;
    for (const part of parts) {
      if (!begins(part, level, index)) return false;
      index += part.width!;
    }
    return true;
  };
  // The words are built anew, so that they print one space apart, whatever stood between them.
  const withoutLayout = (token: TokenTree): TokenTree =>
    token.type === "Ident" ? identIn(token.lexicon, token.name, false, token.span) : token;
  const read = (input: ParseStream): TokenStream => new TokenStream(input.take(width).tokens.map(withoutLayout));
  return tokenParser(`\`${words.join(" ")}\``, matches, read, { ...parts[0]!.lead, proof: 0 }, width);
}
