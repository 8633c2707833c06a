import { TokenError } from "../tokens";
import type { Level } from "./level";
import type { ParseStream } from "./parse-stream";
import { resolve } from "./terminals";
import { begins, type Peekable } from "./token-parser";

/** Peeks at one place, and remembers what was not there for the error message. */
export class Lookahead {
  readonly #input: ParseStream;
  readonly #level: Level;
  readonly #index: number;
  readonly #expected: string[] = [];

  /** @internal */
  constructor(input: ParseStream) {
    this.#input = input;
    this.#level = input.level;
    this.#index = input.index;
  }

  /** Whether `expected` is next. */
  peek(expected: Peekable): boolean {
    const parser = resolve(expected);
    if (begins(parser, this.#level, this.#index)) return true;
    this.#expected.push(parser.description);
    if (this.#input.index === this.#index) this.#input.miss(parser);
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
  return level.errorAt(index, expectation(expected));
}

function expectation(expected: readonly string[]): string {
  return `expected ${expected.length > 2 ? `one of: ${expected.join(", ")}` : expected.join(" or ")}`;
}

/** The error for a place where nothing had to come, though any of `allowed` could have. */
export function unexpected(level: Level, index: number, allowed: readonly string[] = []): TokenError {
  if (level.leftOver?.index === index) return level.leftOver.error();
  if (allowed.length > 0) return level.errorAt(index, `unexpected token, ${expectation(allowed)}`);
  if (index < level.tokens.length) return level.errorAt(index, "unexpected token");
  return new TokenError(`unexpected ${level.ending}`, level.spanAt(index), { code: "unexpected-end" });
}
