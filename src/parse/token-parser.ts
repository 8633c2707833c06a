import { INSPECT } from "../source";
import type { TokenTree } from "../tokens";
import { isCaret, missAtCaret } from "./caret";
import { ANY_LEAD, Lead, type LeadTest } from "./lead";
import type { Level } from "./level";
import type { Parser, ParseStream } from "./parse-stream";

/** A parser that can also be peeked: a keyword, punctuation, or a member of `token`. */
export interface TokenParser<T> extends Parser<T> {
  /** What follows "expected" in a message. */
  readonly description: string;
  /** @internal */
  readonly matches: Matcher;
  /** @internal */
  readonly lead: LeadTest;
  /** @internal How many tokens it takes, if that is fixed. */
  readonly width: number | undefined;
  /** @internal Parses, where `matches` is known to hold. */
  readonly read: Parser<T>;
}

/** What can be peeked. A string stands for `keyword(string)` or `punct(string)`. */
export type Peekable = TokenParser<unknown> | string;

/** Whether a piece of syntax begins at `index`. */
export type Matcher = (level: Level, index: number) => boolean;

/** Whether what `parser` reads begins at `index`. */
export function begins(parser: TokenParser<unknown>, level: Level, index: number): boolean {
  const lead = level.leads[index] ?? Lead.End;
  return lead === Lead.Caret ? missAtCaret(parser.description) : fits(parser, lead, level, index);
}

/** `begins`, for a caller that has the lead at `index` and deals with the caret itself. */
export function fits(
  parser: Pick<TokenParser<unknown>, "lead" | "matches">,
  lead: number,
  level: Level,
  index: number,
): boolean {
  const { mask, value, proof } = parser.lead;
  return (lead & mask) === value && ((lead & proof) !== 0 || parser.matches(level, index));
}

/** The `read` of every parser that gives one token as it is. */
export function takeToken(input: ParseStream): TokenTree {
  return input.level.tokens[input.index++]!;
}

/** Makes a token parser. `read` runs only where `matches` holds. */
export function tokenParser<T>(
  description: string,
  matches: Matcher,
  read: Parser<T>,
  lead = ANY_LEAD,
  width?: number,
): TokenParser<T> {
  const parser = (input: ParseStream): T => {
    const { level, index } = input;
    if (isCaret(level.tokens[index]) ? missAtCaret(description) : matches(level, index)) return read(input);
    const wantsGroup = (lead.proof & Lead.Group) !== 0;
    throw level.errorAt(index, `expected ${description}`, wantsGroup ? level.bracketHelpAt(index) : undefined);
  };
  return Object.assign(parser, {
    description,
    matches,
    lead,
    width,
    read,
    [INSPECT]: () => `TokenParser ${description}`,
  });
}
