import type { Likeness } from "../../lexer";

/**
 * The key under which a ready-made spec says which spellings mean the same. A variant that spreads the spec keeps it.
 * @internal
 */
export const LIKENESS: unique symbol = /* @__PURE__ */ Symbol("likeness");

/**
 * The key of a pattern for the characters that are symbols too, unless they start another token.
 * @internal
 */
export const MORE_SYMBOLS: unique symbol = /* @__PURE__ */ Symbol("more symbols");

/**
 * The key of a rule that would slow down every scan, though few texts need it. It is tried only after the word `cue`, in any case.
 * @internal
 */
export const RARE_RULE: unique symbol = /* @__PURE__ */ Symbol("rare rule");

/**
 * A spec that may have facts which users cannot give.
 * @internal
 */
export type FullSpec = DialectSpec & {
  readonly [LIKENESS]?: Likeness;
  readonly [MORE_SYMBOLS]?: RegExp;
  readonly [RARE_RULE]?: RuleSpec & { readonly cue: string };
};

/** A comment with a mark at each end. */
export interface CommentSpec {
  readonly open: string;
  readonly close: string;
  /** Whether each opener inside needs a closer of its own. */
  readonly nested?: boolean | undefined;
}

/** One way to write a string or a quoted name. */
export interface StringSpec {
  /** The opening quote, with any prefix, as in `"""` or `r"`. */
  readonly open: string;
  /** The default is `open` without its prefix of letters and digits. */
  readonly close?: string | undefined;
  /**
   * How the text between the quotes becomes a value. The default, `"backslash"`, is JSON's escapes with `\'`, `\0`,
   * `\xHH` and `\u{…}`. With a function, a backslash only protects the next character. `following` is the text after
   * the string.
   */
  readonly escapes?: "backslash" | "doubled" | "none" | ((body: string, following: string) => string) | undefined;
  /** With an `escapes` function: what each escape must match, or `false` if a backslash is an ordinary character. */
  readonly backslash?: RegExp | false | undefined;
  /** Text that neither closes the string nor opens an interpolation. It is tried there, and at each backslash. */
  readonly protect?: RegExp | undefined;
  /** The reverse of an `escapes` function, for `quote`. Without it, the usual ways of escaping are tried. */
  readonly spell?: ((value: string) => string) | undefined;
  /** Whether the string may hold a line break. */
  readonly multiline?: boolean | undefined;
  /** Whether each opening mark inside needs a closer of its own, as in DOT's `<a <b> c>`. */
  readonly nested?: boolean | undefined;
  /** The marks around code inside the string, or several such pairs. A string that has any is a `Template` group. */
  readonly interpolation?: readonly string[] | readonly (readonly string[])[] | undefined;
  /** `"Ident"` makes a quoted name, which is `raw`. The default is `"Str"`. */
  readonly kind?: "Str" | "Ident" | "Regex" | undefined;
  /** What `literal.form` gives. */
  readonly form?: string | undefined;
  /** Whether it is no ordinary string: it equals only literals of its own form, and `quote` never writes it. */
  readonly distinct?: boolean | undefined;
}

/** What unquoted names are made of. */
export interface WordSpec {
  /** What may start a word besides letters. The default is `"_"`. */
  readonly start?: string | undefined;
  /** What may follow besides letters and digits. The default is `"_"`. */
  readonly rest?: string | undefined;
  /** Characters that start a word only before one that can, or before each other: CSS's `-`. */
  readonly lead?: string | undefined;
  /** Matches the characters beyond ASCII that count as letters, or is `false` for none. The default is Unicode's. */
  readonly letters?: RegExp | false | undefined;
  /** An escape, which starts with a backslash and counts as a letter. */
  readonly escape?: RegExp | undefined;
  /** The name that a word stands for, if it has an escape or a letter beyond ASCII. */
  readonly value?: ((written: string) => string) | undefined;
  /** The reverse of `value`, for a name that is no plain word. */
  readonly spell?: ((name: string) => string) | undefined;
}

/** How numbers may be written besides in decimal, with a fraction and an exponent. */
export interface NumberSpec {
  /** Any of 2, 8 and 16, for `0b1`, `0o7` and `0xff`. */
  readonly radixes?: readonly number[] | undefined;
  /** A character that may stand between digits. */
  readonly separator?: string | undefined;
  /** Whether `.5` is a number. */
  readonly leadingDot?: boolean | undefined;
  /** Whether `5.` is a number. */
  readonly trailingDot?: boolean | undefined;
  /** What may follow a number at once: `true` for any word, or a list. */
  readonly suffixes?: boolean | readonly string[] | undefined;
  /** Whether `%` is a suffix too. */
  readonly percent?: boolean | undefined;
}

/** A token, a comment or a fault that a regular expression finds. */
export interface RuleSpec {
  /** What `literal.form` gives. For a fault, it is the code. */
  readonly form: string;
  /**
   * The characters that can start it, or a list of longer starts. Without it, the rule is tried wherever a token starts,
   * which is slower.
   */
  readonly first?: string | readonly string[] | undefined;
  /** It is tried where one of `first` stands, and a `^` in it means that place. A match of no characters does not count. */
  readonly pattern: RegExp;
  /** The default is `"Str"`. */
  readonly kind?: "Str" | "Int" | "Float" | "Regex" | "Ident" | "Comment" | undefined;
  /** A literal's value or an Ident's name. The default is the text. */
  readonly value?: ((match: RegExpExecArray) => string | number | bigint) | undefined;
  /** Whether it is no ordinary value of its kind, as `$1` is not 1: it equals only literals of its own form. */
  readonly distinct?: boolean | undefined;
  /** Makes a match a fault with this message. */
  readonly fault?: string | undefined;
}

/** For a language in which users make up operators. */
export interface OperatorRunSpec {
  /** A run of these is one operator. */
  readonly characters: string;
  /** How much of such a run the operator takes, if not all. */
  readonly pattern?: RegExp | undefined;
}

/** The lexical structure of a language, as `defineDialect` takes it. */
export interface DialectSpec {
  /** The language's name in messages. */
  readonly name?: string | undefined;
  /** File endings, such as `".gql"`. */
  readonly extensions?: readonly string[] | undefined;
  /** A string opens a comment that ends with its line. */
  readonly comments?: readonly (string | CommentSpec)[] | undefined;
  /** The default is `[{ open: '"' }]`. `quote` writes a string in the first that can hold it. */
  readonly strings?: readonly StringSpec[] | undefined;
  readonly words?: WordSpec | undefined;
  /** The words that `token.name` refuses and `ident` quotes. */
  readonly keywords?: readonly string[] | undefined;
  /** Whether unquoted words match in any case. `name` stays as written. */
  readonly ignoreCase?: boolean | undefined;
  readonly numbers?: NumberSpec | undefined;
  /** The operators of several characters. Only these hold together. */
  readonly operators?: readonly string[] | undefined;
  readonly operatorRuns?: OperatorRunSpec | undefined;
  /** The Puncts that parsers and patterns also find in a longer operator, as `>` closes two lists in `>>`. */
  readonly splits?: readonly string[] | undefined;
  /**
   * Tokens that no Punct can be, such as `≤`, and brackets that need not match. A bracket brings its partner. Each is a
   * `distinct` literal of the form `symbol`, which parsers and patterns match by its text.
   */
  readonly symbols?: readonly string[] | undefined;
  /** The characters that are Puncts. The default is all of `PunctKind`. */
  readonly punctuation?: string | undefined;
  /** The white space besides the space and line breaks. The default is `"\t\v\f"`. */
  readonly spaces?: string | undefined;
  /** What ends a line besides LF and CR. */
  readonly lineBreaks?: string | undefined;
  /** Whether the printer must neither add nor drop a line break. */
  readonly lineBreaksMatter?: boolean | undefined;
  /** Matches the characters that cannot stand even in a string or a comment. */
  readonly forbidden?: RegExp | undefined;
  /** For all else. They are tried in order, before anything else. */
  readonly rules?: readonly RuleSpec[] | undefined;
}
