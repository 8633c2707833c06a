import type { Rule } from "./reader";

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
  /** Whether a line break can end a statement. */
  readonly impliesSemicolons: boolean;
  /** Whether `#[…]` is an attribute of what follows it. */
  readonly hasAttributes: boolean;
  /** Whether a name can be a path such as `a::b`. */
  readonly hasPaths: boolean;
  /** The words that begin the definition of one of the language's own macros. */
  readonly macroDefiners: readonly string[];
  /** The well-known macros that take their arguments as tokens to keep, rather than as code to run. */
  readonly quotingMacros: readonly string[];
}

/** The rule for the arguments of a macro that is not ours. It reads nothing, as only that macro knows their syntax. */
export const FOREIGN: Rule = () => false;
