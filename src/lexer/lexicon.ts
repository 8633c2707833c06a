import type { Grammar } from "../grammar";
import type { Diagnostic, Span } from "../source";
import type { CommentSyntax } from "./comments";
import type { LitKind, Marks, PunctKind } from "./kinds";
import type { Operators } from "./operators";
import type { Recorder } from "./recorder";
import type { LexOptions } from "./scan";
import { Form, type Tag, type Word } from "./slots";
import type { StringBody } from "./string-body";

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
  /**
   * The suffix, or `""` if it only names a type. Any other suffix, as in `5px`, says something that must not be lost.
   */
  readonly suffix: string;
  /** The digits of an Int. They are as written if every language reads them alike, and otherwise in base 10. */
  readonly numeral: string;
  readonly form: NamedForm | undefined;
}

/** A form of literal that a defined dialect has besides the standard ones. */
export interface NamedForm {
  readonly name: string;
  /** Whether it is no ordinary value of its kind, as SQL's `$1` is not the number 1. */
  readonly isDistinct: boolean;
}

/** The name of the form of a dialect's `symbols`. */
export const SYMBOL_FORM = "symbol";

/** One way to write a string with code inside it. */
export interface TemplateForm {
  readonly marks: Marks;
  /** The marks that may stand around the code. The first pair is the usual one. */
  readonly substitutions: readonly Marks[];
  /** The form of the texts in it. */
  readonly textForm: Form;
  /**
   * Spells a text that stands before the substitution `next`, or else at the end. It gives `written` if that will do.
   */
  spellText(value: string, next?: Marks, written?: string): string | undefined;
}

/**
 * What a scanner finds at a place: a token, a whole operator or a delimiter. For layout or a fault there is no `tag`.
 */
export interface Sighting {
  readonly tag: Tag | undefined;
  readonly detail: number;
  readonly end: number;
  readonly isFaulty: boolean;
}

/** Scans one step of a text. `closer` is what would end the substitution that the place is directly in. */
export type Probe = (start: number, closer?: string) => Sighting;

/** Where a token stands, for a dialect in which that can bear on what it means. */
export interface TokenPlace {
  readonly text: string;
  readonly start: number;
  /** Where a fault in the token is reported. */
  readonly token: { readonly span: Span };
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
  readonly rightAtom: Atom;
  readonly left: string;
  readonly right: string;
  /** The text that will touch `right` on its other side, or `""`. */
  readonly following: string;
  /** Whether the two already touched in the text that they were lexed from. */
  readonly wereNeighbours: boolean;
}

/** Records every token of `recorder.text` from `start` on. */
export type Scanner = (recorder: Recorder, start: number, options: LexOptions) => void;

/** A part of a source's text that may have misled the scanner, because the bracket in it has no partner. */
export interface Suspect {
  readonly start: number;
  readonly end: number;
  readonly bracket: number;
  /** The bracket's text, if it is a mark of the dialect's own that opens an interpolation. */
  readonly opener?: string;
}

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
  /** Whether `None` is the language's own word for no value, and so outranks a variant of that name. */
  readonly hasOptions: boolean;
  /** The word besides `null` that says that there is no value. */
  readonly undefinedWord: string | undefined;
  /** Whether `Infinity` and `NaN` are numbers. */
  readonly hasNonFiniteWords: boolean;
  /** What opens an ordinary comment that documents the declaration after it. */
  readonly docOpener: string | undefined;
}

/** What counts in one level of tokens, by index. */
export interface LevelSurvey {
  /** Whether the token means the same in any case. */
  readonly isCaseless: readonly boolean[];
  /** Whether a space before the token means something else than none. */
  readonly spaceCounts: readonly boolean[];
  /** For a group, the context in which its contents stand. The dialect numbers its own contexts. */
  readonly insides: readonly number[];
}

/** Which spellings mean the same in a dialect that has no grammar, so that a pattern for one finds the others. */
export interface Likeness {
  /** Whether a bare word that is no keyword is the quoted name with its ASCII letters in lower case. */
  readonly foldsNames?: true;
  /** Whether a comma means no more than a space. */
  readonly ignoresCommas?: true;
  /** Whether a `+` or `-` that touches a number is a part of it. */
  readonly hasSignedNumbers?: true;
  /** Whether `1PX` is `1px`. */
  readonly hasCaselessUnits?: true;
  /** The letters that are a word of their own before a string, but a part of its value if they touch it: SQL's `N`. */
  readonly stringPrefixes?: readonly string[];
  /** The function whose string may go without quotes. Such a call is one literal, whose form has the same name. */
  readonly bareCall?: string;
  /** Surveys a level, given the text of each token, or a group's opening delimiter. A file has no context. */
  readonly survey?: (texts: readonly string[], context: number | undefined) => LevelSurvey;
  /** Whether a space between two tokens with these texts counts in some context. */
  readonly spaceMayCount?: (before: string, after: string) => boolean;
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

/** `Lexicon.formOf` for a language that spells strings in double quotes, and numbers in base 10. */
export function standardFormOf(spelled: string): Form {
  return spelled.startsWith('"') ? Form.Str : /[.e]/.test(spelled) ? Form.Float : Form.Int;
}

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
  /** The texts of the literals that stand for marks which no Punct can be, such as `≤`. */
  readonly symbols?: Pick<ReadonlySet<string>, "has">;
  /** A global pattern for what ends a line. */
  readonly lineBreak: RegExp;
  /** Whether a line break between two tokens can change the meaning. */
  readonly lineBreaksMatter: boolean;
  /** Whether words that are not quoted match in any case. */
  readonly ignoresCase: boolean;
  /** The language's template literals, the usual form first. */
  readonly templates: readonly TemplateForm[];
  /** The Joint punctuation that belongs to the word after it: `'a` or `#a`. */
  readonly sigil: PunctKind | undefined;
  /** The keywords that stay as they are after the sigil, where other keywords are made raw. */
  readonly sigilKeywords?: readonly string[];
  readonly comments: CommentSyntax;
  readonly docAttributes: DocAttributes | undefined;
  /** By `Form`: the kind of literal. */
  readonly forms: readonly LitKind[];
  /** By `Form`: the name of each that is not a standard one. */
  readonly namedForms: readonly (NamedForm | undefined)[];
  /** The suffixes of numbers that only name a type. */
  readonly typeSuffixes: readonly string[];
  /** Whether a number may have a unit, as in `10px`. */
  readonly hasUnits: boolean;
  readonly data: DataNotation;
  /** The syntax above the tokens, if the dialect has expressions and types. */
  readonly grammar: Grammar | undefined;
  /** A dialect that has this is not known to round its numbers, so they are the same only if all their digits are. */
  readonly likeness?: Likeness;

  readonly scan: Scanner;
  /** For a scanner that goes by the open groups: what may have misled it into these faults, the likeliest first. */
  readonly suspects?: (text: string, faults: readonly Diagnostic[]) => Iterable<Suspect>;
  /**
   * Lets the printer scan its own output, in a dialect whose tokens can fuse in ways that `wouldFuse` does not foresee.
   * The probe is valid until any other text is scanned.
   */
  readonly probe: ((text: string) => Probe) | undefined;
  /** The length of the shebang line at `start` of a file, or 0. */
  shebangLength(text: string, start: number): number;
  /** Reads an identifier that is more than plain ASCII letters, digits and underscores. */
  readWord(written: string, lexed?: TokenPlace & { readonly word: Word }): WordMeaning;
  decode(form: Form, written: string, place?: TokenPlace): LiteralMeaning;
  /** Where in a string literal its value is written, or `undefined` if only a user's function knows. */
  bodyOf(form: Form, written: string): StringBody | undefined;
  /** For a raw string, longer marks between which this body can stand. */
  readonly widenMarks?: (marks: Marks, body: string) => Marks;

  /** Whether the word is reserved, and so cannot name a variable as it stands. */
  isKeyword(word: string): boolean;
  /** How to write a name as one word (`r#match` where `avoidKeyword` asks for it), or `undefined` if it is none. */
  spellWord(name: string, avoidKeyword: boolean): string | undefined;
  /** How to write the identifier that has this `name` and `raw`, or `undefined` if there is none. */
  spellIdent(name: string, raw: boolean): string | undefined;
  /** Whether another dialect's Punct can stand here. */
  hasPunct(kind: PunctKind): boolean;
  /** A string literal, or `undefined` if the language's strings cannot hold this text. */
  spellString(value: string): string | undefined;
  /** A number that is not negative, or `undefined` if the language has no way to write it. */
  spellNumber(value: number | bigint): string | undefined;
  /** The form of a literal that `spellString` or `spellNumber` gave. */
  formOf(spelled: string): Form;
  spellBytes(value: Uint8Array): string | undefined;
  /** What `null` in a hole becomes. */
  readonly nullText: string;
  /** An expression with the value of another dialect's literal, or `undefined` if there is none. */
  respellLiteral(literal: ForeignLiteral): string | undefined;
  /** A documentation comment that is safe for any text. */
  spellDocComment(text: string): string;
  /** Whether the junction needs a space for a reason that is the dialect's own. */
  wouldFuse(junction: Junction): boolean;
}
