import { UNKNOWN } from "../grammar";
import type { Lexicon } from "../lexer";
import { dialectIn, Level, type Parser, type ParseStream } from "../parse";
import type { Span } from "../source";
import {
  type Dialect,
  givenTokens,
  refuseSecondCopy,
  type Replacement,
  settleOperands,
  TokenError,
  TokenStream,
  type ToTokens,
} from "../tokens";
import type { Captures } from "./captures";
import { InputLevel } from "./input/input-level";
import { compile, type Program } from "./program/program";
import { type Replacer, Rewriting } from "./rewrite/replace";
import { readTemplate, TemplateFiller } from "./rewrite/template";
import { bindingsOf, capturesOf, eventsUpTo, type MatchEvent } from "./search/bindings";
import { Furthest } from "./search/expected";
import { freshCopy } from "./search/fresh-copy";
import { Machine } from "./search/machine";
import { type Found, Searcher, surrounds } from "./search/search";
import { MissingCount } from "./text/parts";
import { readPattern } from "./text/pattern-text";

/** Options for `pattern`. */
export interface PatternOptions {
  /** The language of the pattern, and of input that is text. By default text is Rust, and a stream keeps its own. */
  readonly dialect?: Dialect | undefined;
}

/** One place where a pattern matches. */
export interface Match<C = Captures> {
  readonly span: Span;
  readonly tokens: TokenStream;
  readonly captures: C;
}

/** Which matches count, by the patterns that match around them. */
export interface SearchOptions {
  /** Keeps only the matches that stand inside a match of this pattern. */
  readonly inside?: Pattern<unknown> | string | undefined;
  /** Keeps only the matches that stand inside no match of this pattern. */
  readonly outside?: Pattern<unknown> | string | undefined;
}

/** A pattern in the syntax of `macro_rules!`. As a `Parser`, it reads its captures from the front of the input. */
export interface Pattern<C = Captures> extends Parser<C> {
  /** The captures if all of the input matches. */
  match(input: string | TokenStream): C | undefined;
  /** Every match at any depth, in the order of the text, and outer before nested. */
  findAll(input: string | TokenStream, options?: SearchOptions): Match<C>[];
  /**
   * The input with each match replaced: by a template with `$name` and `$( … )*`, or by what a function gives, where
   * `undefined` leaves the match alone. All other text stays as it was, and no comment is lost.
   */
  replace(
    input: string | TokenStream,
    replacement: string | ((captures: C, match: Match<C>) => Replacement | ToTokens | undefined),
    options?: SearchOptions,
  ): TokenStream;
}

/** A pattern's text, compiled for each dialect that it is used in. */
class CompiledPattern {
  private readonly byLexicon = new WeakMap<Lexicon, { readonly program: Program; readonly searcher: Searcher }>();

  constructor(
    readonly text: string,
    readonly dialect: Dialect | undefined,
  ) {}

  in(lexicon: Lexicon): { readonly program: Program; readonly searcher: Searcher } {
    let compiled = this.byLexicon.get(lexicon);
    if (compiled) return compiled;
    try {
      const read = readPattern(this.text, this.dialect?.lexicon ?? lexicon);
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
    try {
      readPattern(this.text, dialectIn(undefined).lexicon);
    } catch (error) {
      if (
        error instanceof TokenError
          ? error.diagnostics[0]!.code === "malformed-pattern"
          : !(error instanceof MissingCount)
      )
        throw error;
    }
  }

  /**
   * The top level of the input. Operands in a built stream first get their parentheses, so that it matches as its text
   * would.
   */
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

  find(top: InputLevel, options: SearchOptions | undefined): Found[] {
    const { lexicon } = top.level.stream;
    let found = this.in(lexicon).searcher.findIn(top);
    for (const [option, isWanted] of [
      [options?.inside, true],
      [options?.outside, false],
    ] as const) {
      if (option === undefined) continue;
      const around = typeof option === "string" ? new CompiledPattern(option, undefined) : COMPILED.get(option);
      if (!around) throw new TypeError("`inside` and `outside` take a pattern, or the text of one");
      const { searcher } = around.in(lexicon);
      const isSurrounded = surrounds(found.length > 0 ? searcher.findIn(top) : []);
      found = found.filter((match) => isSurrounded(match) === isWanted);
    }
    return found;
  }
}

const COMPILED = new WeakMap<object, CompiledPattern>();

/**
 * The spans at which a pattern matches a lexed stream of its dialect. This is `findAll` without the cost of making each
 * match's tokens and captures.
 */
export function spansOfMatches(searched: Pattern, input: TokenStream): Span[] {
  const compiled = COMPILED.get(searched)!;
  if (!compiled.in(input.lexicon).searcher.mayMatchIn(input)) return [];
  const found = compiled.find(compiled.levelOf(input, true), undefined);
  return found.map(({ input: { level }, from, to }) => level.spanOf(from, to));
}

const capturesAfter = (program: Program, events: MatchEvent | undefined): Captures =>
  capturesOf(program, bindingsOf(program, eventsUpTo(events)));

/**
 * A match of more tokens than this makes its tokens and captures only when they are read, because in a long chain of
 * calls each match holds nearly all of the next. Shorter matches make them at once, as V8 is late to free an object
 * with getters.
 */
const MAX_EAGER_LENGTH = 100;

function matchOf(program: Program, { input: { level }, from, to, events }: Found): Match {
  const span = level.spanOf(from, to);
  if (to - from <= MAX_EAGER_LENGTH)
    return freshCopy({ span, tokens: level.slice(from, to), captures: capturesAfter(program, events) });
  let tokens: TokenStream | undefined;
  let captures: Captures | undefined;
  return {
    span,
    get tokens(): TokenStream {
      return (tokens ??= level.slice(from, to));
    },
    get captures(): Captures {
      return (captures ??= capturesAfter(program, events));
    },
  };
}

const parserLevels = new WeakMap<Level, InputLevel>();

function parseFront(compiled: CompiledPattern, stream: ParseStream): Captures {
  const { level, index } = stream;
  const { program } = compiled.in(level.stream.lexicon);
  const input = parserLevels.get(level) ?? parserLevels.set(level, new InputLevel(level, UNKNOWN)).get(level)!;
  const furthest = new Furthest();
  // An `any` takes as few tokens as it can. At the end of a pattern that would be none, so there it must take them all.
  const goal = program.instructions.at(-2)?.op === "any" ? "whole" : "first";
  const [match] = new Machine(program, input, input.length, false, furthest.listener).run(index, goal);
  if (!match) throw furthest.error() ?? stream.error("this does not match the pattern");
  const hasTrailingComma = match.to > index && match.to === input.length - 1 && level.row.texts[match.to] === ",";
  stream.index = match.to + (hasTrailingComma && endsInList(program) ? 1 : 0);
  if (furthest.reaches(match.to)) level.leftOver = { index: match.to, error: () => furthest.error()! };
  return capturesAfter(program, match.events);
}

/** Whether a pattern ends with a repetition that is separated by commas, and so also takes a trailing comma. */
function endsInList({ sequence }: Program): boolean {
  const last = sequence.parts.at(-1);
  return last?.kind === "repetition" && last.separator?.span.text === ",";
}

function replacerFor(
  compiled: CompiledPattern,
  program: Program,
  replacement: Parameters<Pattern["replace"]>[1],
): Replacer {
  const bindings = ({ events }: Found): ReturnType<typeof bindingsOf> => bindingsOf(program, eventsUpTo(events));
  if (typeof replacement === "string") {
    const template = readTemplate(replacement, compiled.text, program);
    return (found, parts) => new TemplateFiller(program, parts, found).fill(template, bindings(found));
  }
  if (typeof replacement !== "function") throw new TypeError("a replacement is the text of a template, or a function");
  return (found, { valueOf }) => {
    const given = replacement(capturesOf(program, bindings(found), valueOf), matchOf(program, found));
    return given === undefined ? undefined : givenTokens(given).inLexicon(program.lexicon).layout;
  };
}

/**
 * A pattern in the syntax of `macro_rules!`, for any dialect. The compiler infers the names and types of its captures
 * from its text.
 *
 * @example
 * ```ts
 * import { pattern } from "tokentree/match";
 *
 * const unwrap = pattern("$x:expr.unwrap()");
 * for (const { captures } of unwrap.findAll("1 + a.b().unwrap()")) console.log(String(captures.x)); // a.b()
 * console.log(String(unwrap.replace("1 + a.b().unwrap()", "$x?"))); // 1 + a.b()?
 * ```
 */
export function pattern<Text extends string>(text: Text, options?: PatternOptions): Pattern<Captures<Text>>;
export function pattern(text: string, options?: PatternOptions): Pattern {
  if (typeof text !== "string") throw new TypeError("a pattern is a string");
  const compiled = new CompiledPattern(text, options?.dialect && dialectIn(options));
  compiled.check();
  const members: Pick<Pattern, keyof Pattern> = {
    match(input) {
      const top = compiled.levelOf(input, false);
      const { program } = compiled.in(top.level.stream.lexicon);
      const [match] = new Machine(program, top, top.length, false).run(0, "whole");
      return match && capturesAfter(program, match.events);
    },
    findAll(input, searchOptions) {
      const top = compiled.levelOf(input, true);
      const { program } = compiled.in(top.level.stream.lexicon).searcher;
      return compiled.find(top, searchOptions).map((found) => matchOf(program, found));
    },
    replace(input, replacement, searchOptions) {
      const top = compiled.levelOf(input, true);
      const replacer = replacerFor(compiled, compiled.in(top.level.stream.lexicon).searcher.program, replacement);
      return new Rewriting(top).run(compiled.find(top, searchOptions), replacer);
    },
  };
  const result = Object.assign((input: ParseStream) => parseFront(compiled, input), members);
  COMPILED.set(result, compiled);
  return result;
}
