import { findComments } from "../lexer/comments";
import type { Dialect } from "../lexer/dialect";
import { blankTape, type Tape } from "../lexer/tape";
import { RUST } from "../rust/dialect";
import type { Span } from "../source/span";
import { INSPECT } from "../source/terminal-text";
import { describe } from "./describe";
import { areEqual } from "./equality";
import { type TokenJSON, toJSON } from "./json";
import type { TokenTree } from "./tree";

/** An ordinary comment, as written: with its `//` or `/*`. */
export interface Comment {
  readonly text: string;
  readonly span: Span;
}

/** @internal The tape of tokens that the public constructors build. */
export const BUILT: Tape = blankTape(RUST);

/** @internal The `previousEnd` of a token that has no layout of its own before it. */
export const NO_PREVIOUS = -1;

/** @internal The comments in a stretch of layout on a tape. */
export function commentsBetween(tape: Tape, from: number, to: number): Comment[] {
  return findComments(tape.dialect, tape.text, from, to, tape.lexed.unread).map(([start, end]) => ({
    text: tape.text.slice(start, end),
    span: tape.span(start, end),
  }));
}

/**
 * What the four token classes share. A token's own enumerable fields say what it is, and are what Jest's
 * `toEqual` compares; where it came from is private.
 */
export abstract class Token {
  // Making tokens is most of the cost of visiting them, and V8 is quick at it only while it can inline all of a
  // constructor. So each class stores its own place, and its constructor leaves all checks to a function.
  /** @internal */
  abstract get tape(): Tape;
  /** @internal */
  abstract get entry(): number;
  /** @internal Where, on the tape, the layout before this token begins. */
  abstract get previousEnd(): number;

  /** Where the token stands in its source, or `Span.none`. */
  abstract get span(): Span;

  /** The ordinary comments just before the token, in the text that it was lexed from. */
  get comments(): readonly Comment[] {
    if (this.previousEnd === NO_PREVIOUS) return [];
    return commentsBetween(this.tape, this.previousEnd, this.tape.start(this.entry));
  }

  /** The same token at another span. */
  abstract withSpan(span: Span): Token;

  /** The token as source text. */
  abstract toString(): string;

  /** Whether `other` is the same token, whatever its span, layout and spelling. */
  equals(other: TokenTree): boolean {
    return other instanceof Token && areEqual([this as unknown as TokenTree], [other], this.dialect, other.dialect);
  }

  /** The token as plain data. */
  toJSON(): TokenJSON {
    return toJSON([this as unknown as TokenTree])[0]!;
  }

  /** @internal */
  [INSPECT](): string {
    return describe([this as unknown as TokenTree], "");
  }

  /** @internal */
  get dialect(): Dialect {
    return this.tape.dialect;
  }

  /** @internal Whether `next` came right after this token where both were lexed. */
  precedes(next: Token): boolean {
    return this.tape === next.tape && this.entry >= 0 && this.tape.end(this.entry) === next.previousEnd;
  }
}
