import { UNKNOWN } from "../../grammar";
import { DELIMITER_TEXT } from "../../lexer";
import { expectedOneOf, type Level, type ParseStream } from "../../parse";
import { printable, shown } from "../../source";
import type { TokenError } from "../../tokens";
import { InputLevel } from "../input/input-level";
import type { Instruction, Program } from "../program/program";
import type { Captures } from "../text/captures";
import { GRAMMATICAL, SINGLE_TOKENS } from "../text/fragments";
import { type FailureListener, Machine } from "./machine";
import { capturesAfter } from "./match";

const GROUPS = { Parenthesis: "parentheses", Bracket: "square brackets", Brace: "curly braces" };

/** What an instruction was looking for, if it looks for anything. */
function describe(instruction: Instruction, input: InputLevel): string | undefined {
  switch (instruction.op) {
    case "token":
      return shown(String(instruction.token));
    case "operator":
      return `\`${instruction.text}\``;
    case "open":
      return GROUPS[instruction.delimiter as keyof typeof GROUPS] ?? `\`${DELIMITER_TEXT[instruction.delimiter][0]}\``;
    case "close": {
      const group = input.around!.level.tokens[input.index]!;
      return group.type === "Group" ? `\`${DELIMITER_TEXT[group.delimiter][1]}\`` : undefined;
    }
    case "single":
      return SINGLE_TOKENS[instruction.fragment].description;
    case "fragment":
      return GRAMMATICAL[instruction.fragment];
    case "element":
      return instruction.test ? "a JSX element like the pattern's" : "JSX element";
    case "attribute":
      return "JSX attribute";
    case "own":
      return printable(instruction.own.name);
    case "enter":
      return GRAMMATICAL.expr;
    case "same":
      return `the same tokens as for \`$${printable(instruction.variable.name)}\``;
    default:
      return undefined;
  }
}

/** The indexes that lead from the top level to a place. */
function pathTo(input: InputLevel, index: number): number[] {
  const path = [index];
  for (let level = input; level.around; level = level.around) path.push(level.index);
  return path.reverse();
}

function compare(a: readonly number[], b: readonly number[]): number {
  const differs = a.findIndex((index, depth) => index !== b[depth]);
  return differs < 0 || differs === b.length ? a.length - b.length : a[differs]! - b[differs]!;
}

/** Keeps what was expected at the furthest token that any way of matching has reached. */
class Furthest {
  private path: readonly number[] = [];
  private input: InputLevel | undefined;
  private readonly expected = new Set<string>();
  private fault: TokenError | undefined;

  readonly listener: FailureListener = (instruction, input, index, expected = describe(instruction, input)) => {
    const path = pathTo(input, index);
    const order = compare(path, this.path);
    if (expected === undefined || order < 0) return;
    if (order > 0) {
      this.expected.clear();
      this.fault = undefined;
    }
    [this.path, this.input] = [path, input];
    if (typeof expected === "string") this.expected.add(expected);
    else this.fault ??= expected;
  };

  /** Whether something was expected at this index of the top level, or further on. */
  reaches(index: number): boolean {
    return (this.path[0] ?? -1) >= index;
  }

  /** The fault, or `undefined` if nothing was expected anywhere. */
  error(): TokenError | undefined {
    return this.fault ?? (this.input && expectedOneOf(this.input.level, this.path.at(-1)!, [...this.expected]));
  }
}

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
