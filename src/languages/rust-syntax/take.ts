import { RowReader, type Rule } from "../../grammar";
import { type Level, type ParseStream, takeBy } from "../../parse";
import type { TokenStream } from "../../tokens";
import { RUST } from "../rust";

/** Takes the tokens that a rule of Rust's grammar steps over, whatever dialect they were lexed in. */
export function takeRust(input: ParseStream, rule: Rule): TokenStream {
  return takeBy(input, rule, input.level.rowIn(RUST));
}

/** Where each element of a list with commas is, for the list that fills a level from `from` up to `to`. */
export function listRanges(level: Level, element: Rule, from = 0, to = level.tokens.length): [number, number][] {
  const reader = new RowReader(level.rowIn(RUST), from, to);
  const ranges: [number, number][] = [];
  while (!reader.atEnd) {
    const start = reader.index;
    const isValid = element(reader);
    ranges.push([start, reader.index]);
    if (!isValid || !(reader.atEnd || reader.need(",")))
      throw level.errorAt(reader.index, `expected ${reader.expected}`);
  }
  return ranges;
}
