import type { Parser } from "../parse";
import type { Dialect, Replacement, TokenStream, ToTokens } from "../tokens";
import type { Edit } from "./rewrite/replacer";
import type { Match } from "./search/match";
import type { Captures } from "./text/captures";

/** Options for `pattern`. `Own` are the names of its `fragments`. */
export interface PatternOptions<Own extends string = string> {
  /** The language of the pattern, and of input that is text. By default text is Rust, and a stream keeps its own. */
  readonly dialect?: Dialect | undefined;
  /** Fragments of your own. With `{ cond: parser }`, `$c:cond` matches what the parser reads, and captures its tokens. */
  readonly fragments?: { readonly [Name in Own]: Parser<unknown> } | undefined;
  /** Lets a match cross a line break only inside a group, or where the pattern has one. */
  readonly lines?: boolean | undefined;
}

/** Which matches count, by their captures and by the patterns that match around them. */
export interface SearchOptions<C = unknown> {
  /** Keeps only the matches that stand inside a match of this pattern. */
  readonly inside?: Pattern<unknown> | string | undefined;
  /** Keeps only the matches that stand inside no match of this pattern. */
  readonly outside?: Pattern<unknown> | string | undefined;
  /** Keeps only the matches whose captures pass: a regular expression tests the text, and a function the capture. */
  readonly where?: { readonly [Name in keyof C]?: RegExp | ((capture: C[Name]) => boolean) | undefined } | undefined;
}

/** A pattern in the syntax of `macro_rules!`. As a `Parser`, it reads its captures from the front of the input. */
export interface Pattern<C = Captures> extends Parser<C> {
  /** The captures if all of the input matches. */
  match(input: string | TokenStream): C | undefined;
  /** Every match at any depth, in the order of the text, and outer before nested. */
  findAll(input: string | TokenStream, options?: SearchOptions<C>): Match<C>[];
  /**
   * The input with each match replaced: by a template with `$name` and `$( … )*`, or by what a function gives, where
   * `undefined` leaves the match alone. All other text stays as it was, and no comment is lost.
   */
  replace(
    input: string | TokenStream,
    replacement: string | ((captures: C, match: Match<C>) => Replacement | ToTokens | undefined),
    options?: SearchOptions<C>,
  ): TokenStream;
  /**
   * What `replace` does, as one edit of the input's text for each outermost match that changes. The edits are in order
   * and do not overlap. Each is right alone, so any of them may be left out.
   */
  edits(
    input: string | TokenStream,
    replacement: string | ((captures: C, match: Match<C>) => Replacement | ToTokens | undefined),
    options?: SearchOptions<C>,
  ): Edit<C>[];
}
