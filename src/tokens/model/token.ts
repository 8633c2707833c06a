import { type Delimiter, type Lexicon, SYMBOL_FORM, type Tape } from "../../lexer";
import { INSPECT, type Span } from "../../source";
import { describe } from "./describe";
import { areEqual } from "./equality";
import type { Group } from "./group";
import type { Ident } from "./ident";
import { toJSON, type TokenJSON } from "./json";
import type { Literal } from "./literal";
import type { Punct } from "./punct";
import { refuseSecondCopy, THIS_COPY } from "./second-copy";
import type { TokenStream } from "./stream";

/** One token, or a delimited group of them. `type` tells which. */
export type TokenTree = Group | Ident | Punct | Literal;

/** Anything that can stand in a hole of `quote` by turning itself into tokens. */
export interface ToTokens {
  toTokens(): TokenStream | TokenTree;
}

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
