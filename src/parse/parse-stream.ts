import type { Span } from "../source";
import { type Group, type TokenError, type TokenStream, type TokenTree, withoutStackTraces } from "../tokens";
import { missAtCaret } from "./caret";
import { Lead } from "./lead";
import { Level } from "./level";
import { blockEndAt, lineEndAt, placeBlock } from "./lines";
import { Lookahead, unexpected } from "./lookahead";
import { type Miss, missedAt } from "./misses";
import { type Note, recoverFrom, type StoppedList } from "./recovery";
import { descend, isMismatch } from "./recursion";
import { braces, brackets, parentheses } from "./single-tokens";
import { type Parsed, resolve } from "./terminals";
import { begins, fits, type Peekable, takeToken, type TokenParser } from "./token-parser";

/** Reads a `T` from the front of the input, or throws a `TokenError`. */
export type Parser<T> = (input: ParseStream) => T;

/** Runs `parser`, which must use all of `input`. Tokens that a recovering parser leaves over are only noted. */
export function parseToEnd<T>(input: ParseStream, parser: Parser<T>): T {
  let result: T;
  try {
    result = descend(input, parser);
  } catch (error) {
    if (input.stoppedList?.index === input.index && isMismatch(error)) recoverFrom(input, error, input.index, []);
    throw error;
  }
  if (input.isEmpty) return result;
  const error = unexpected(input.level, input.index, missedAt(input.missed, input.index));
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
  /** @internal Those of the level, which every peek needs. */
  declare readonly leads: readonly number[];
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
   * @internal Where the tokens end that `line` or `indented` is parsing, or that its parser has failed on. Otherwise -1.
   */
  declare faultyLineEnd: number;
  /** @internal What was looked for in vain most recently, for the message about tokens that are left over. */
  declare missed: Miss | undefined;
  /** @internal The stops of the latest call of `recover`. */
  declare stops: readonly TokenParser<unknown>[] | undefined;
  /** @internal Where the latest `separated` with recovering elements found no separator. */
  declare stoppedList: StoppedList | undefined;

  /** @internal */
  constructor(level: Level, index: number, owner?: ParseStream) {
    this.level = level;
    this.leads = level.leads;
    this.index = index;
    this.owner = owner ?? this;
    this.notes = undefined;
    this.recoverCalls = 0;
    this.faultyLineEnd = -1;
    this.missed = undefined;
    this.stops = undefined;
    this.stoppedList = undefined;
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
    return ahead === 0 ? this.finds(resolve(expected)) : this.peekAhead(expected, ahead);
  }

  /** @internal */
  private peekAhead(expected: Peekable, ahead: number): boolean {
    if (!(Number.isInteger(ahead) && ahead > 0)) {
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
    if (run.read !== undefined && this.finds(run as TokenParser<unknown>)) return this.readBy(run.read);
    return descend<ParseStream, unknown>(this, run);
  }

  /** Parses `expected` if it is next. */
  optional<P extends Peekable>(expected: P): Parsed<P> | undefined {
    const parser = resolve(expected);
    return this.finds(parser) ? (this.readBy(parser.read) as Parsed<P>) : undefined;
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
    return new Lookahead(this);
  }

  /** An error at `span`. At the end, its message begins by naming that, as in "unexpected end of input, ". */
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
    this.missed = fork.missed;
  }

  /** Runs a parser here. If it throws a `TokenError`, rewinds and gives `undefined`. */
  attempt<T>(parser: Parser<T>): T | undefined;
  attempt<P extends Parser<unknown> | string>(parser: P): Parsed<P> | undefined;
  attempt(parser: Parser<unknown> | string): unknown {
    const run = toParser(parser);
    const { index: start, recoverCalls, missed, stoppedList } = this;
    const { notes } = this.owner;
    if (run.matches !== undefined && !this.finds(run as TokenParser<unknown>)) return undefined;
    try {
      return withoutStackTraces(() => descend<ParseStream, unknown>(this, run));
    } catch (error) {
      if (!isMismatch(error)) throw error;
      this.index = start;
      this.owner.notes = notes;
      this.recoverCalls = recoverCalls;
      this.stoppedList = stoppedList;
      if (this.missed?.index !== start) this.missed = missed;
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
    } finally {
      this.stops = parsers;
    }
  }

  /** Parses all of the next token's line, from that token on. A group counts as one token, however many lines it has. */
  line<T>(parser: Parser<T>): T;
  line<P extends Parser<unknown> | string>(parser: P): Parsed<P>;
  line(parser: Parser<unknown> | string): unknown {
    return this.parseLines(toParser(parser), lineEndAt(this.level, this.index), "line");
  }

  /**
   * Parses all of the lines below that are indented further than the line that was just parsed. There may be none.
   */
  indented<T>(parser: Parser<T>): T;
  indented<P extends Parser<unknown> | string>(parser: P): Parsed<P>;
  indented(parser: Parser<unknown> | string): unknown {
    if (this.level.extent === "line") throw new TypeError("`line` hides the lines below, so call `indented` after it");
    return this.parseLines(toParser(parser), blockEndAt(this.level, this.index), "block");
  }

  /** Runs a parser here, and gives its result with the span of the tokens that it took. */
  spanned<T>(parser: Parser<T>): { value: T; span: Span };
  spanned<P extends Parser<unknown> | string>(parser: P): { value: Parsed<P>; span: Span };
  spanned(parser: Parser<unknown> | string): { value: unknown; span: Span } {
    const { level, index: start } = this;
    const value = this.parse(parser);
    return { value, span: this.index > start ? level.spanOf(start, this.index) : level.slice(start, start).span };
  }

  /** Parses all the contents of the `(…)` that is next. */
  parenthesized<T>(parser: Parser<T>): T;
  parenthesized<P extends Parser<unknown> | string>(parser: P): Parsed<P>;
  parenthesized(parser: Parser<unknown> | string): unknown {
    return parseToEnd(this.enter(parentheses), toParser(parser));
  }

  /** Parses all the contents of the `[…]` that is next. */
  bracketed<T>(parser: Parser<T>): T;
  bracketed<P extends Parser<unknown> | string>(parser: P): Parsed<P>;
  bracketed(parser: Parser<unknown> | string): unknown {
    return parseToEnd(this.enter(brackets), toParser(parser));
  }

  /** Parses all the contents of the `{…}` that is next. */
  braced<T>(parser: Parser<T>): T;
  braced<P extends Parser<unknown> | string>(parser: P): Parsed<P>;
  braced(parser: Parser<unknown> | string): unknown {
    return parseToEnd(this.enter(braces), toParser(parser));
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
    const callsBefore = this.recoverCalls;
    do {
      const { index: start, recoverCalls } = this;
      elements.push(descend<ParseStream, unknown>(this, element));
      if (this.recoverCalls === recoverCalls) this.requireProgress(start);
    } while (this.skip(between));
    if (this.recoverCalls > callsBefore)
      this.stoppedList = { index: this.index, element, between, stops: this.stops ?? [] };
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

  /** @internal Records that something was looked for here in vain. */
  miss(wanted: Miss["wanted"]): void {
    const { index, missed } = this;
    this.missed = { index, wanted, previous: missed?.index === index ? missed : undefined };
  }

  /** @internal Whether what `parser` reads is next. */
  private finds(parser: TokenParser<unknown>): boolean {
    const { index } = this;
    const lead = this.leads[index]!;
    if (fits(parser, lead, this.level, index)) return true;
    if (lead === Lead.Caret) return missAtCaret(parser.description);
    if (lead !== Lead.End) this.miss(parser);
    return false;
  }

  /** @internal Runs the `read` of a token parser. The commonest one is called by name, so that V8 can inline it. */
  private readBy(read: Parser<unknown>): unknown {
    return read === takeToken ? takeToken(this) : read(this);
  }

  /** @internal */
  private parseLines(parser: Parser<unknown>, end: number, extent: "line" | "block"): unknown {
    const start = this.index;
    const isEmptyBlock = extent === "block" && end === start && start > 0;
    // What a block without lines lacks belongs after its heading, and not at the line that follows.
    const tokens = isEmptyBlock ? this.level.emptyAfter(start - 1) : this.take(end - start);
    const level = new Level(tokens, undefined, extent);
    if (extent === "block") placeBlock(level, this.level, start);
    this.faultyLineEnd = end;
    const result = parseToEnd(new ParseStream(level, 0, this.owner), parser);
    this.faultyLineEnd = -1;
    return result;
  }

  /** @internal Like `optional`, for a result that nobody needs. */
  skip(parser: TokenParser<unknown>): boolean {
    if (!this.finds(parser)) return false;
    if (parser.width === undefined) parser.read(this);
    else this.index += parser.width;
    return true;
  }

  /** @internal */
  private enter(kind: TokenParser<Group>): ParseStream {
    const group = this.finds(kind) ? (takeToken(this) as Group) : kind(this);
    return new ParseStream(new Level(group.stream, group), 0, this.owner);
  }

  /** @internal */
  private requireProgress(start: number): void {
    if (this.index <= start) throw this.level.errorAt(start, "expected a list element");
  }
}
