import { UNKNOWN } from "../grammar";
import type { Lexicon } from "../lexer";
import { dialectIn, Level } from "../parse";
import { type Dialect, refuseSecondCopy, settleOperands, TokenError, TokenStream, type TokenTree } from "../tokens";
import { InputLevel } from "./input/input-level";
import type { SearchOptions } from "./interfaces";
import { compile, type Program } from "./program/program";
import { type Found, Searcher, surrounds } from "./search/search";
import { testOf } from "./search/where";
import { MARKUP_NAMES } from "./text/fragments";
import { MissingCount } from "./text/parts";
import { readPattern, type TextOptions } from "./text/pattern-text";

/** A pattern's text, compiled for each dialect that it is used in. */
export class CompiledPattern {
  private readonly byLexicon = new WeakMap<Lexicon, { readonly program: Program; readonly searcher: Searcher }>();

  constructor(
    readonly text: string,
    readonly dialect: Dialect | undefined,
    private readonly options: TextOptions,
  ) {}

  in(lexicon: Lexicon): { readonly program: Program; readonly searcher: Searcher } {
    let compiled = this.byLexicon.get(lexicon);
    if (compiled) return compiled;
    try {
      const read = readPattern(this.text, this.dialect?.lexicon ?? lexicon, this.options);
      compiled = { program: compile(read, lexicon, false), searcher: new Searcher(compile(read, lexicon, true)) };
    } catch (error) {
      throw error instanceof MissingCount ? error.toTokenError() : error;
    }
    this.byLexicon.set(lexicon, compiled);
    return compiled;
  }

  /**
   * Throws at once for a fault that does not depend on the dialect. Without a dialect the pattern is tried as Rust, and
   * other faults are ignored, since the input may turn out to be in another language.
   */
  check(): void {
    if (this.dialect) return void this.in(this.dialect.lexicon);
    if (MARKUP_NAMES.some((name) => this.text.includes(`:${name}`))) return;
    try {
      readPattern(this.text, dialectIn(undefined).lexicon, this.options);
    } catch (error) {
      if (error instanceof MissingCount) return;
      if (!(error instanceof TokenError) || error.diagnostics[0]!.code === "malformed-pattern") throw error;
    }
  }

  /** The top level of the input. Operands first get their parentheses, so that a stream matches as its text would. */
  levelOf(input: string | TokenStream, isFile: boolean): InputLevel {
    if (typeof input !== "string" && !(input instanceof TokenStream)) {
      refuseSecondCopy(input);
      throw new TypeError("the input of a pattern must be a string or a TokenStream");
    }
    const given =
      typeof input === "string" ? dialectIn(this).lex(input) : input.inLexicon(this.dialect?.lexicon ?? input.lexicon);
    const stream = given.isLexed ? given : settleOperands(given);
    // A whole text is most likely a file, but may be any piece of code.
    const rule = isFile ? stream.lexicon.grammar?.file : undefined;
    return new InputLevel(new Level(stream), rule ? { rule, isCertain: false } : UNKNOWN);
  }

  find(top: InputLevel, options: SearchOptions | undefined, closed?: TokenTree): Found[] {
    const { lexicon } = top.level.stream;
    const own = this.in(lexicon).searcher;
    const passes = options?.where === undefined ? undefined : testOf(own.program, options.where);
    let found = own.findIn(top, closed);
    for (const [option, isWanted] of [
      [options?.inside, true],
      [options?.outside, false],
    ] as const) {
      if (option === undefined) continue;
      const textOptions = { ...this.options, keepsToLines: false };
      const around =
        typeof option === "string" ? new CompiledPattern(option, undefined, textOptions) : COMPILED.get(option);
      if (!around) throw new TypeError("`inside` and `outside` take a pattern, or the text of one");
      const { searcher } = around.in(lexicon);
      const isSurrounded = surrounds(found.length > 0 ? searcher.findIn(top) : []);
      found = found.filter((match) => isSurrounded(match) === isWanted);
    }
    return passes ? found.filter(passes) : found;
  }
}

/** What stands behind each pattern that `pattern` has given out. */
export const COMPILED = new WeakMap<object, CompiledPattern>();
