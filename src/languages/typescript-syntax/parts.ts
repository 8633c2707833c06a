import type { RowReader } from "../../grammar";
import type { Level } from "../../parse";
import type { TokenError, TokenStream } from "../../tokens";

/** The tokens of a part of an outline, without the mark that begins it, such as a `:`. */
export function afterMark(level: Level, part: readonly [number, number] | undefined): TokenStream | undefined {
  return part && level.slice(part[0] + 1, part[1]);
}

/** The fault of a rule that has just failed. */
export function faultOf(level: Level, reader: RowReader): TokenError {
  return level.errorAt(reader.index, `expected ${reader.expected}`);
}
