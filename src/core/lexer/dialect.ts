import type { LitKind, PunctKind } from "./kinds";
import type { Operators } from "./operators";
import type { Recorder } from "./recorder";
import type { Form } from "./tape";

/** What a literal's text means. */
export interface LiteralMeaning {
  readonly value: string | number | bigint | Uint8Array;
  readonly suffix: string;
  readonly digits?: string;
}

/** A literal of any dialect, as far as respelling needs it. */
export interface ForeignLiteral extends LiteralMeaning {
  readonly kind: LitKind;
  readonly text: string;
}

/** What the printer wrote last, as far as the next token's safety depends on it. */
export const enum Atom {
  Delimiter,
  Word,
  Number,
  Quoted,
  Punctuation,
}

/** Two pieces of text that the printer would like to put side by side. */
export interface Junction {
  readonly leftAtom: Atom;
  readonly left: string;
  readonly right: string;
  /** The text that will touch `right` on its other side, or `""`. */
  readonly following: string;
  /** Whether the two already touched in the text that they were lexed from. */
  readonly wereNeighbours: boolean;
}

/** Records every token of `recorder.text` from `start` on. */
export type Scanner = (recorder: Recorder, start: number) => void;

/** All that differs between Rust and TypeScript. It deals in text alone, and knows nothing of token objects. */
export interface Dialect {
  readonly name: "rust" | "typescript";
  /** The language's name in messages. */
  readonly title: string;
  readonly operators: Operators;
  /** A global pattern for what ends a line. */
  readonly lineBreak: RegExp;
  /** Whether a line break between two tokens can change the meaning. */
  readonly lineBreaksMatter: boolean;
  /** Whether the language has template literals. */
  readonly hasTemplates: boolean;
  /** The Joint punctuation that belongs to the word after it: `'a` or `#a`. */
  readonly sigil: PunctKind;

  readonly scan: Scanner;
  /** The length of the shebang line at `start` of a file, or 0. */
  shebangLength(text: string, start: number): number;
  /** The end of the comment that starts at `start`, or -1 if it has none. */
  commentEnd(text: string, start: number): number;
  /** The name of an identifier that is more than plain ASCII letters, digits and underscores. */
  identName(written: string): string;
  decode(form: Form, text: string): LiteralMeaning;

  /** Whether the word is reserved, and so cannot name a variable as it stands. */
  isKeyword(word: string): boolean;
  /** How to write a name as one word (`r#match` where `avoidKeyword` asks for it), or `undefined` if it is none. */
  spellWord(name: string, avoidKeyword: boolean): string | undefined;
  /** Whether the character is punctuation here. */
  hasPunct(kind: PunctKind): boolean;
  /** A string literal, or `undefined` if the language's strings cannot hold this text. */
  spellString(value: string): string | undefined;
  /** A number that is not negative, or `undefined` if the language has no way to write it. */
  spellNumber(value: number | bigint): string | undefined;
  spellBytes(value: Uint8Array): string;
  /** What `null` in a hole becomes. */
  readonly nullText: string;
  /** An expression with the value of another dialect's literal, or `undefined` if there is none. */
  respellLiteral(literal: ForeignLiteral): string | undefined;
  /** Another dialect's comment, changed so that it is one ordinary comment here. */
  respellComment(comment: string): string;
  /** A documentation comment that is safe for any text. */
  spellDocComment(text: string): string;
  /** Whether the junction needs a space for a reason that is the dialect's own. */
  wouldFuse(junction: Junction): boolean;
}
