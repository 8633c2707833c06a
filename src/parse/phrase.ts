import { identIn, laidOutStream, LayoutBuilder, TokenStream, type TokenTree } from "../tokens";
import type { Level } from "./level";
import { expectedOneOf } from "./lookahead";
import type { ParseStream } from "./parse-stream";
import { resolve } from "./terminals";
import { begins, type TokenParser, tokenParser } from "./token-parser";

/** A parser for words or punctuation in a row, such as `not in`. */
export interface Phrase extends TokenParser<TokenStream> {
  readonly parts: readonly TokenParser<unknown>[];
}

/** The first part of a phrase that is not in its place if the phrase starts at `start`, and that place. */
function firstMissing(
  parts: Phrase["parts"],
  level: Level,
  start: number,
): { part: TokenParser<unknown>; index: number } | undefined {
  let index = start;
  for (const part of parts) {
    if (!begins(part, level, index)) return { part, index };
    index += part.width!;
  }
  return undefined;
}

/** If some phrases begin at `start` but none goes on to its end, makes that the fault of tokens that are left over there. */
export function noteUnfinished(phrases: readonly Phrase[], level: Level, start: number): void {
  const gaps = phrases.map(({ parts }) => firstMissing(parts, level, start));
  if (!gaps.every((gap) => gap !== undefined)) return;
  const furthest = Math.max(...gaps.map(({ index }) => index));
  const expected = new Set(gaps.filter(({ index }) => index === furthest).map(({ part }) => part.description));
  if (furthest > start) level.leftOver = { index: start, error: () => expectedOneOf(level, furthest, [...expected]) };
}

/** Makes the parser for a phrase. */
export function phrase(words: readonly string[]): Phrase {
  const parts = words.map(resolve);
  const width = parts.reduce((sum, part) => sum + part.width!, 0);
  const matches = (level: Level, start: number): boolean => !firstMissing(parts, level, start);
  // The words are built anew, so that they print one space apart, whatever stood between them.
  const withoutLayout = (token: TokenTree): TokenTree =>
    token.type === "Ident" ? identIn(token.lexicon, token.name, false, token.span) : token;
  const read = (input: ParseStream): TokenStream => {
    const builder = new LayoutBuilder(input.level.stream.lexicon, "");
    for (const [index, part] of parts.entries()) {
      if (index > 0) builder.gap(" ");
      builder.splice(new TokenStream(input.take(part.width!).tokens.map(withoutLayout)).layout, "");
    }
    return laidOutStream(builder.finish());
  };
  const lead = { ...parts[0]!.lead, proof: 0 };
  return Object.assign(tokenParser(`\`${words.join(" ")}\``, matches, read, lead, width), { parts });
}
