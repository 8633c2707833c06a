import { TokenError } from "../tokens";
import type { Level } from "./level";
import { resolve } from "./terminals";
import { begins, type Peekable } from "./token-parser";

/** Peeks at one place, and remembers what was not there for the error message. */
export class Lookahead {
  readonly #level: Level;
  readonly #index: number;
  readonly #expected: string[] = [];

  /** @internal */
  constructor(level: Level, index: number) {
    this.#level = level;
    this.#index = index;
  }

  /** Whether `expected` is next. */
  peek(expected: Peekable): boolean {
    const parser = resolve(expected);
    if (begins(parser, this.#level, this.#index)) return true;
    this.#expected.push(parser.description);
    return false;
  }

  /** An error that lists everything that was peeked in vain. */
  error(): TokenError {
    const expected = [...new Set(this.#expected)];
    if (expected.length === 0) return unexpected(this.#level, this.#index);
    return expectedOneOf(this.#level, this.#index, expected);
  }
}

/** The error for a place where any of these would have done. */
export function expectedOneOf(level: Level, index: number, expected: readonly string[]): TokenError {
  return level.errorAt(
    index,
    `expected ${expected.length > 2 ? `one of: ${expected.join(", ")}` : expected.join(" or ")}`,
  );
}

/** The error for a place where nothing in particular was expected. */
export function unexpected(level: Level, index: number): TokenError {
  if (level.leftOver?.index === index) return level.leftOver.error();
  if (index < level.tokens.length) return level.errorAt(index, "unexpected token");
  return new TokenError(`unexpected end of ${level.extent}`, level.spanAt(index), { code: "unexpected-end" });
}
