import type { Span } from "../source";
import { type Group, type TokenError, type TokenStream, type TokenTree, withoutStackTraces } from "../tokens";
import { Level } from "./level";
import { lineEndAt } from "./lines";
import { Lookahead, unexpected } from "./lookahead";
import { type Note, recoverFrom } from "./recovery";
import { descend, isMismatch } from "./recursion";
import { braces, brackets, parentheses } from "./single-tokens";
import { type Parsed, resolve } from "./terminals";
import { begins, type Peekable, type TokenParser } from "./token-parser";

/** Reads a `T` from the front of the input, or throws a `TokenError`. */
export type Parser<T> = (input: ParseStream) => T;

/** Runs `parser`, which must use all of `input`. Tokens that a recovering parser leaves over are only noted. */
export function parseToEnd<T>(input: ParseStream, parser: Parser<T>): T {
  const result = descend(input, parser);
  if (input.isEmpty) return result;
  const error = unexpected(input.level, input.index);
  if (input.recoverCalls === 0) throw error;
  recoverFrom(input, error, input.index, []);
  return result;
}

/** The parser that a function is, or that a string stands for. */
export function toParser(parser: Parser<unknown> | string): Parser<unknown> & Partial<TokenParser<unknown>> {
  if (typeof parser === "function") return parser;
  if (typeof parser === "string") return resolve(parser);
  throw new TypeError("a parser must be a function or a string");
}

/** A position in one stream of tokens, which moves forward as they are parsed. */
export class ParseStream {
  /** @internal */
  declare readonly level: Level;
  /** @internal */
  declare index: number;
  /**
   * @internal The cursor that holds the recovered faults: this one, or for a group or a line, the owner of the cursor
   * around it.
   */
  declare readonly owner: ParseStream;
  /** @internal The latest recovery. */
  declare notes: Note | undefined;
  /** @internal How often `recover` was called here, with or without a fault. */
  declare recoverCalls: number;
  /**
   * @internal The index at which a line ends while `line` is parsing it, and after its parser has failed. Otherwise -1.
   */
  declare faultyLineEnd: number;

  /** @internal */
  constructor(level: Level, index: number, owner?: ParseStream) {
    this.level = level;
    this.index = index;
    this.owner = owner ?? this;
    this.notes = undefined;
    this.recoverCalls = 0;
    this.faultyLineEnd = -1;
  }

  /** Whether all tokens of this group or input are used. */
  get isEmpty(): boolean {
    return this.index >= this.level.tokens.length;
  }

  /** The span of the next token or operator. At the end, that of the closing delimiter or the end of the text. */
  get span(): Span {
    return this.level.spanAt(this.index);
  }

  /** Whether `expected` is next, or would be after `ahead` calls of `next()`. */
  peek(expected: Peekable, ahead = 0): boolean {
    if (ahead !== 0 && !(Number.isInteger(ahead) && ahead > 0)) {
      throw new RangeError(`\`ahead\` must be a whole number of tokens, not ${ahead}`);
    }
    return begins(resolve(expected), this.level, this.index + ahead);
  }

  /** Runs a parser here. A string stands for that keyword or punctuation. */
  parse<T>(parser: Parser<T>): T;
  parse<P extends Parser<unknown> | string>(parser: P): Parsed<P>;
  parse(parser: Parser<unknown> | string): unknown {
    const run = toParser(parser);
    // Token parsers run no parser of the user's, so they need no guard against recursion.
    if (run.read !== undefined && begins(run as TokenParser<unknown>, this.level, this.index)) return run.read(this);
    return descend<ParseStream, unknown>(this, run);
  }

  /** Parses `expected` if it is next. */
  optional<P extends Peekable>(expected: P): Parsed<P> | undefined {
    const parser = resolve(expected);
    return begins(parser, this.level, this.index) ? (parser.read(this) as Parsed<P>) : undefined;
  }

  /** Takes the next token, whatever it is. */
  next(): TokenTree {
    const token = this.level.tokens[this.index];
    if (token === undefined) throw this.error("expected a token");
    this.index++;
    return token;
  }

  /** Takes all remaining tokens. */
  rest(): TokenStream {
    return this.take(this.level.tokens.length - this.index);
  }

  /** Takes the tokens before the first of `stops`, or all if there is none. It never stops inside a group or operator. */
  until(...stops: Peekable[]): TokenStream {
    const { level } = this;
    const parsers = stops.map(resolve);
    let end = this.index;
    while (end < level.tokens.length && !parsers.some((stop) => begins(stop, level, end))) end += level.widthAt(end);
    return this.take(end - this.index);
  }

  /** Starts a choice between alternatives, whose error lists them all. */
  lookahead(): Lookahead {
    return new Lookahead(this.level, this.index);
  }

  /** An error at `span`. At the end, its message begins "unexpected end of input, ". */
  error(message: string): TokenError {
    return this.level.errorAt(this.index, message);
  }

  /** An independent cursor at the same place. No tokens are copied. */
  fork(): ParseStream {
    const fork = new ParseStream(this.level, this.index);
    fork.advanceTo(this);
    return fork;
  }

  /** Moves to where a fork of this stream is, and takes over the faults that it noted. */
  advanceTo(fork: ParseStream): void {
    if (fork?.level !== this.level) throw new TypeError("advanceTo needs a fork of the same stream");
    this.index = fork.index;
    this.owner.notes = fork.owner.notes;
    this.recoverCalls = fork.recoverCalls;
  }

  /** Runs a parser here. If it throws a `TokenError`, rewinds and gives `undefined`. */
  attempt<T>(parser: Parser<T>): T | undefined;
  attempt<P extends Parser<unknown> | string>(parser: P): Parsed<P> | undefined;
  attempt(parser: Parser<unknown> | string): unknown {
    const run = toParser(parser);
    const { index: start, recoverCalls } = this;
    const { notes } = this.owner;
    if (run.matches !== undefined && !begins(run as TokenParser<unknown>, this.level, start)) return undefined;
    try {
      return withoutStackTraces(() => descend<ParseStream, unknown>(this, run));
    } catch (error) {
      if (!isMismatch(error)) throw error;
      this.index = start;
      this.owner.notes = notes;
      this.recoverCalls = recoverCalls;
      return undefined;
    }
  }

  /**
   * Runs a parser here. If it throws a `TokenError`, notes that, skips up to the next of `stops` or the end, and gives
   * `undefined`. `parse` throws all noted faults when it is done.
   */
  recover<T>(parser: Parser<T>, ...stops: Peekable[]): T | undefined;
  recover<P extends Parser<unknown> | string>(parser: P, ...stops: Peekable[]): Parsed<P> | undefined;
  recover(parser: Parser<unknown> | string, ...stops: Peekable[]): unknown {
    const run = toParser(parser);
    const parsers = stops.map(resolve);
    const start = this.index;
    this.recoverCalls++;
    this.faultyLineEnd = -1;
    try {
      return withoutStackTraces(() => descend<ParseStream, unknown>(this, run));
    } catch (error) {
      if (!isMismatch(error)) throw error;
      recoverFrom(this, error, start, parsers);
      return undefined;
    }
  }

  /** Parses all of the next token's line, from that token on. A group counts as one token, however many lines it has. */
  line<T>(parser: Parser<T>): T;
  line<P extends Parser<unknown> | string>(parser: P): Parsed<P>;
  line(parser: Parser<unknown> | string): unknown {
    const run = toParser(parser);
    const end = lineEndAt(this.level, this.index);
    const level = new Level(this.take(end - this.index), undefined, "line");
    this.faultyLineEnd = end;
    const result = parseToEnd(new ParseStream(level, 0, this.owner), run);
    this.faultyLineEnd = -1;
    return result;
  }

  /** Parses all the contents of the `(…)` that is next. */
  parenthesized<T>(parser: Parser<T>): T;
  parenthesized<P extends Parser<unknown> | string>(parser: P): Parsed<P>;
  parenthesized(parser: Parser<unknown> | string): unknown {
    return parseToEnd(this.enter(parentheses(this)), toParser(parser));
  }

  /** Parses all the contents of the `[…]` that is next. */
  bracketed<T>(parser: Parser<T>): T;
  bracketed<P extends Parser<unknown> | string>(parser: P): Parsed<P>;
  bracketed(parser: Parser<unknown> | string): unknown {
    return parseToEnd(this.enter(brackets(this)), toParser(parser));
  }

  /** Parses all the contents of the `{…}` that is next. */
  braced<T>(parser: Parser<T>): T;
  braced<P extends Parser<unknown> | string>(parser: P): Parsed<P>;
  braced(parser: Parser<unknown> | string): unknown {
    return parseToEnd(this.enter(braces(this)), toParser(parser));
  }

  /** Parses zero or more elements up to the end of the stream. A trailing separator is allowed. */
  terminated<T>(parser: Parser<T>, separator: Peekable): T[];
  terminated<P extends Parser<unknown> | string>(parser: P, separator: Peekable): Parsed<P>[];
  terminated(parser: Parser<unknown> | string, separator: Peekable): unknown[] {
    const element = toParser(parser);
    const between = resolve(separator);
    const elements = [];
    while (!this.isEmpty) {
      const { index: start, recoverCalls } = this;
      elements.push(descend<ParseStream, unknown>(this, element));
      const recovers = this.recoverCalls > recoverCalls;
      if (!recovers) this.requireProgress(start);
      if (this.isEmpty || this.skip(between)) continue;
      const error = this.error(`expected ${between.description}`);
      if (!recovers) throw error;
      recoverFrom(this, error, start, [between]);
      this.skip(between);
    }
    return elements;
  }

  /** Parses one or more elements, for as long as a separator follows. */
  separated<T>(parser: Parser<T>, separator: Peekable): T[];
  separated<P extends Parser<unknown> | string>(parser: P, separator: Peekable): Parsed<P>[];
  separated(parser: Parser<unknown> | string, separator: Peekable): unknown[] {
    const element = toParser(parser);
    const between = resolve(separator);
    const elements = [];
    do {
      const { index: start, recoverCalls } = this;
      elements.push(descend<ParseStream, unknown>(this, element));
      if (this.recoverCalls === recoverCalls) this.requireProgress(start);
    } while (this.skip(between));
    return elements;
  }

  /**
   * Takes the next `count` tokens.
   * @internal
   */
  take(count: number): TokenStream {
    return this.level.slice(this.index, (this.index += count));
  }

  /**
   * The tokens that were parsed since `index` was `start`.
   * @internal
   */
  since(start: number): TokenStream {
    return this.level.slice(start, this.index);
  }

  /** @internal Like `optional`, for a result that nobody needs. */
  private skip(parser: TokenParser<unknown>): boolean {
    if (!begins(parser, this.level, this.index)) return false;
    if (parser.width === undefined) parser.read(this);
    else this.index += parser.width;
    return true;
  }

  /** @internal */
  private enter(group: Group): ParseStream {
    return new ParseStream(new Level(group.stream, group), 0, this.owner);
  }

  /** @internal */
  private requireProgress(start: number): void {
    if (this.index <= start) throw this.level.errorAt(start, "expected a list element");
  }
}
