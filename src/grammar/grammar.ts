import type { Markup } from "./markup";
import type { RowReader, Rule } from "./reader";
import type { Row } from "./row";

/** One kind of syntax: whether it starts at a place, and how to step over it. */
export interface Fragment {
  readonly starts: Rule;
  readonly skip: Rule;
}

/** The kinds of syntax that only some languages have, under the names that patterns give them. */
export type OptionalFragment = "item" | "lifetime" | "meta" | "pat_param" | "path" | "stmt" | "vis";

/** A language's syntax, as rules that each read one level of tokens. */
export interface Grammar {
  readonly expression: Fragment;
  readonly type: Fragment;
  readonly pattern: Fragment;
  /** Reads all that parentheses can make one expression of. */
  readonly sequence: Rule;
  /** Reads an expression that can stand anywhere that one can. */
  readonly operand: Rule;
  readonly others: Readonly<Partial<Record<OptionalFragment, Rule>>>;
  /** Reads the top level of a file. */
  readonly file: Rule;
  /** The rules that read a level of statements or items. */
  readonly statementRuns: readonly Rule[];
  /** Whether, in such a level, a statement surely ends between two tokens, whatever else stands around them. */
  readonly separatesStatements: (before: string, after: string) => boolean;
  /** The rules to try for a level when nothing around it says what it is, the likeliest first. */
  readonly guesses: readonly Rule[];
  /** The expression that has no value, for messages. */
  readonly nothing: string;
  /** What to do about statements that stand where an expression is needed, for messages. */
  readonly helpForStatements: string;
  /** Steps over what may stand before a statement or an element and goes with it, such as attributes or `export`. */
  readonly modifiers: Rule;
  /** The further words and signs that may come before a declaration or an element, and mean nothing without it. */
  readonly qualifiers: ReadonlySet<string>;
  /** The punctuation that starts an attribute, which is `""` if the language has none. */
  readonly attributeMark: string;
  /** Whether a statement that ends before an index has a `;` there that is only implied. */
  readonly impliesSemicolon: (row: Row, index: number) => boolean;
  /** The tokens that the grammar may imply where they are not written. */
  readonly impliedTokens: readonly string[];
  /** Whether a token with this text continues the expression on the line above, though a statement may start with it. */
  readonly continuesLine: (text: string) => boolean;
  /** Whether a line break between tokens with these texts would change what they mean, as one after `return` does. */
  readonly needsOneLine: (before: string, after: string) => boolean;
  /**
   * In tokens that cannot be read as a whole, steps over some at which no expression starts although they look like
   * one, such as the name of a member.
   */
  readonly skipNonOperand: Rule;
  /** What a comment says something about to a compiler or a bundler, if it is such a comment. */
  readonly annotationTarget: (comment: string) => "call" | "parentheses" | undefined;
  /** Finds each comment that tells a tool something about the next line, but has code after it on its own. It is global. */
  readonly strandedDirective?: RegExp;
  /** Whether the body of an `if` or a loop may be a statement without braces. */
  readonly hasBareBodies?: true;
  /** Matches each literal that tells a compiler or a bundler something if it is all of a statement. */
  readonly directive?: RegExp;
  /** How to write the key of a shorthand field before a value, for the names that would mean something else there. */
  readonly specialKeys?: ReadonlyMap<string, string>;
  readonly macros: MacroSyntax;
  readonly markup: Markup | undefined;
}

/** Whether a token with this text goes on with a statement whose body has just ended, as `else` does. */
export function continuesStatement({ separatesStatements }: Grammar, text: string | undefined): boolean {
  return text !== undefined && !separatesStatements(";", text);
}

/** What a language has by way of macros of its own. */
export interface MacroSyntax {
  /** The words that begin the definition of one. */
  readonly definers: readonly string[];
  /** The well-known macros that take their arguments as tokens to keep, rather than as code to run. */
  readonly quoting: readonly string[];
  /** The names that need no definition after a `$`, as in `$crate`. */
  readonly builtInVariables: readonly string[];
  /** The tag of a doc comment that invokes derives, if derives are not invoked by an attribute. */
  readonly deriveTag: string | undefined;
  /** Whether a macro's name is an ordinary name, which an import can bind and a variable can hide. */
  readonly areBindings: boolean;
}

/**
 * Makes the rule for the arguments of a macro that is not ours. Only that macro knows their syntax, so `likely` is no
 * more than the first guess.
 */
export function foreign(likely: Rule): Rule {
  return Object.assign((reader: RowReader) => likely(reader), { isForeign: true } as const);
}

/** The rule for the arguments of a macro of which nothing is known. It reads nothing. */
export const FOREIGN: Rule = foreign(() => false);

/** The rule for tokens that are known to be no code, such as the patterns of a `macro_rules!`. It notes no nodes. */
export const NOT_CODE: Rule = foreign((reader) => reader.skip(reader.limit - reader.index));
