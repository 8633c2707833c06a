import type { Level } from "./level";
import type { Parser, ParseStream } from "./parse-stream";

/** A parser that can also be peeked: a keyword, punctuation, or a member of `token`. */
export interface TokenParser<T> extends Parser<T> {
  /** What follows "expected" in a message. */
  readonly description: string;
  /** @internal */
  readonly matches: Matcher;
}

/** What can be peeked. A string stands for `keyword(string)` or `punct(string)`. */
export type Peekable = TokenParser<unknown> | string;

/**
 * Whether a piece of syntax begins at `index`.
 * @internal
 */
export type Matcher = (level: Level, index: number) => boolean;

/**
 * Makes a token parser. `read` runs only where `matches` holds.
 * @internal
 */
export function tokenParser<T>(description: string, matches: Matcher, read: Parser<T>): TokenParser<T> {
  const parser = (input: ParseStream): T => {
    if (!matches(input.level, input.index)) throw input.error(`expected ${description}`);
    return read(input);
  };
  return Object.assign(parser, { description, matches });
}
