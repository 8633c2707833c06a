import { UNKNOWN } from "../../grammar";
import type { Level, ParseStream } from "../../parse";
import { InputLevel } from "../input/input-level";
import type { Program } from "../program/program";
import type { Captures } from "../text/captures";
import { Furthest } from "./expected";
import { Machine } from "./machine";
import { capturesAfter } from "./match";

const parserLevels = new WeakMap<Level, InputLevel>();

/** Uses a pattern as a parser: reads a match from the front of the input, or throws what was expected. */
export function parseFront(program: Program, stream: ParseStream): Captures {
  const { level, index } = stream;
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
