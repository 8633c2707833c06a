import type { CommentSyntax } from "./comments";
import type { Grammar } from "./grammar";
import type { LitKind, PunctKind } from "./kinds";
import type { Operators } from "./operators";
import type { Recorder } from "./recorder";
import type { LexOptions } from "./scan";
import type { Form } from "./slots";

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
export type Scanner = (recorder: Recorder, start: number, options: LexOptions) => void;

/** What an identifier's text means. */
export interface WordMeaning {
  readonly name: string;
  /** Whether it is quoted in a way that keeps it from being a keyword. */
  readonly raw: boolean;
}

/** For a dialect whose documentation comments are read as the tokens `#[doc = "…"]`. */
export interface DocAttributes {
  /** Whether one starts at a position. */
  startsAt(text: string, position: number): boolean;
  /** Whether the one at `start` is about what encloses it, and so has a `!` after its `#`. */
  isInner(text: string, start: number): boolean;
  /** The value of the attribute. */
  value(comment: string): string;
  /** What the comment says, without the margin that is usual in its form. */
  prose(comment: string): string;
}

/** How a dialect writes data, for the layers that read values. */
export interface DataNotation {
  /** What stands between an enum's name and its variant. */
  readonly variantSeparator: "::" | ".";
  /** Whether a tuple is written `[a, b]`. */
  readonly hasBracketTuples: boolean;
  /** Whether there is a literal for one character. If not, a string stands for one. */
  readonly hasCharacters: boolean;
  /** The suffix of an integer that only says that it is big. */
  readonly bigintSuffix: string | undefined;
  /** The word besides `null` that says that there is no value. */
  readonly undefinedWord: string | undefined;
  /** Whether `Infinity` and `NaN` are numbers. */
  readonly hasNonFiniteWords: boolean;
  /** What opens an ordinary comment that documents the declaration after it. */
  readonly docOpener: string | undefined;
}

/** The kind of each of the forms that `Form` names. */
export const STANDARD_FORMS: readonly LitKind[] = [
  "Str",
  "Char",
  "ByteStr",
  "CStr",
  "Byte",
  "Int",
  "Float",
  "Regex",
  "TemplateText",
  "JsxText",
  "Str",
];

/**
 * All the facts that a dialect must provide. A lexicon knows nothing of token objects, and the public `Dialect` is
 * made from it.
 */
export interface Lexicon {
  readonly name: string;
  /** The language's name in messages. */
  readonly title: string;
  /** File endings, such as `.rs`, in lower case. */
  readonly extensions: readonly string[];
  readonly operators: Operators;
  /** A global pattern for what ends a line. */
  readonly lineBreak: RegExp;
  /** Whether a line break between two tokens can change the meaning. */
  readonly lineBreaksMatter: boolean;
  /** Whether the language has template literals. */
  readonly hasTemplates: boolean;
  /** The Joint punctuation that belongs to the word after it: `'a` or `#a`. */
  readonly sigil: PunctKind | undefined;
  /** The keywords that stay as they are after the sigil, where other keywords are made raw. */
  readonly sigilKeywords?: readonly string[];
  readonly comments: CommentSyntax;
  readonly docAttributes: DocAttributes | undefined;
  /** By `Form`: the kind of literal. */
  readonly forms: readonly LitKind[];
  readonly data: DataNotation;
  /** Where expressions and types end, if the dialect has such things. */
  readonly grammar: Grammar | undefined;

  readonly scan: Scanner;
  /** The length of the shebang line at `start` of a file, or 0. */
  shebangLength(text: string, start: number): number;
  /** Reads an identifier that is more than plain ASCII letters, digits and underscores. */
  readWord(written: string): WordMeaning;
  decode(form: Form, text: string): LiteralMeaning;

  /** Whether the word is reserved, and so cannot name a variable as it stands. */
  isKeyword(word: string): boolean;
  /** How to write a name as one word (`r#match` where `avoidKeyword` asks for it), or `undefined` if it is none. */
  spellWord(name: string, avoidKeyword: boolean): string | undefined;
  /** How to write the name of a raw identifier. */
  spellRaw(name: string): string;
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
  /** A documentation comment that is safe for any text. */
  spellDocComment(text: string): string;
  /** Whether the junction needs a space for a reason that is the dialect's own. */
  wouldFuse(junction: Junction): boolean;
}
