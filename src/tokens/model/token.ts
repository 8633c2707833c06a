import type { Lexicon, Tape } from "../../lexer";
import { INSPECT, type Span } from "../../source";
import { describe } from "./describe";
import { areEqual } from "./equality";
import { toJSON, type TokenJSON } from "./json";
import { refuseSecondCopy, THIS_COPY } from "./second-copy";
import type { TokenTree } from "./tree";

/** An ordinary comment, as written, with the marks that open and close it. */
export interface Comment {
  readonly text: string;
  readonly span: Span;
}

/** The `previousEnd` of a token that has no layout of its own before it. */
const NO_PREVIOUS = -1;

/** The comments in a stretch of layout on a tape. */
export function commentsBetween(tape: Tape, from: number, to: number): Comment[] {
  return tape.lexicon.comments.find(tape.text, from, to, tape.lexed.unread).map(([start, end]) => ({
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
  get previousEnd(): number {
    return this.hasOwnGap ? this.tape.gapStart(this.entry) : NO_PREVIOUS;
  }

  /** @internal Whether the token was lexed, with layout of its own before it. */
  get hasOwnGap(): boolean {
    return this.entry >= 0;
  }

  /** Where the token stands in its source, or `Span.none`. */
  abstract get span(): Span;

  /** The ordinary comments just before the token, in the text that it was lexed from. */
  get comments(): readonly Comment[] {
    if (!this.hasOwnGap) return [];
    return commentsBetween(this.tape, this.previousEnd, this.tape.start(this.entry));
  }

  /** Whether the token is one of the `#[doc = "…"]` that a doc comment stands for, and so was never written. */
  get inDocComment(): boolean {
    return this.tape.isForDocComments || this.tape.isDocComment(this.entry);
  }

  /** The same token at another span. */
  abstract withSpan(span: Span): Token;

  /** The token as source text. */
  abstract toString(): string;

  /** Whether `other` is the same token, whatever its span, layout and spelling. */
  equals(other: TokenTree): boolean {
    refuseSecondCopy(other);
    return other instanceof Token && areEqual([this as unknown as TokenTree], [other], this.lexicon, other.lexicon);
  }

  /** The token as plain data. */
  toJSON(): TokenJSON {
    return toJSON([this as unknown as TokenTree])[0]!;
  }

  /** @internal */
  get [THIS_COPY](): true {
    return true;
  }

  /** @internal */
  [INSPECT](): string {
    return describe([this as unknown as TokenTree], "");
  }

  /** @internal */
  get lexicon(): Lexicon {
    return this.tape.lexicon;
  }

  /** @internal Whether `next` came right after this token where both were lexed. */
  precedes(next: Token): boolean {
    const { tape, entry } = this;
    return tape === next.tape && entry >= 0 && tape.skip(entry) === next.entry && tape.end(entry) === next.previousEnd;
  }
}
