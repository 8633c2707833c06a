import { descend, isMismatch, Level, type Parser, ParseStream, throwingNoted } from "../../parse";
import { readBudget } from "../../source";
import { type TokenError, withoutStackTraces } from "../../tokens";

/** How far a parser came from one token. It has read a fragment up to there, unless it has a fault. */
interface ParserReading {
  readonly reached: number;
  readonly fault: TokenError | undefined;
}

/** Reading this many tokens again from each of them still takes linear time. */
const SHORT_READING = 32;

/** What one parser of the user's reads from the tokens of one level. */
export class ParserReadings {
  private reads = 0;
  private furthest = { from: 0, to: 0 };
  /** The tokens that the parser was last shown: all of the level, or the rest of a line. */
  private shown: { readonly from: number; readonly to: number; readonly level: Level };

  constructor(
    private readonly level: Level,
    private readonly parser: Parser<unknown>,
  ) {
    this.shown = { from: 0, to: level.tokens.length, level };
  }

  /**
   * Runs the parser from `start`, on the tokens up to `end`. Doing so from each token of a very long fragment would be
   * quadratic, so once the budget is spent this gives `undefined` in the middle of one.
   */
  at(start: number, end: number): ParserReading | undefined {
    const isInMiddle = this.furthest.from < start && start + SHORT_READING < this.furthest.to;
    if (isInMiddle && this.reads > readBudget(this.level.tokens.length)) return undefined;
    const reading = this.run(start, end);
    this.reads += reading.reached - start;
    if (reading.reached > this.furthest.to) this.furthest = { from: start, to: reading.reached };
    return reading;
  }

  private run(start: number, end: number): ParserReading {
    if (start < this.shown.from || end !== this.shown.to)
      this.shown = { from: start, to: end, level: new Level(this.level.slice(start, end), undefined, "line") };
    const { from, level } = this.shown;
    const input = new ParseStream(level, start - from);
    try {
      withoutStackTraces(() => throwingNoted(input, this.parser, descend));
      return { reached: from + input.index, fault: undefined };
    } catch (error) {
      if (!isMismatch(error)) throw error;
      return { reached: from + input.index, fault: error };
    }
  }
}
