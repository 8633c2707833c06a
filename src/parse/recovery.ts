import type { Diagnostic } from "../source";
import { TokenError } from "../tokens";
import { isCaret } from "./caret";
import type { ParseStream } from "./parse-stream";
import { begins, type TokenParser } from "./token-parser";

/** One recovery from a fault. The list is never changed in place, so a fork shares it and `attempt` can go back. */
export interface Note {
  readonly previous: Note | undefined;
  /** `undefined` if the fault only followed from the one before it. */
  readonly error: TokenError | undefined;
  /** The cursor that recovered, and the index from which it went on. */
  readonly input: ParseStream;
  readonly index: number;
  /** How many recoveries in a row before this one ended at the same place. */
  readonly stalls: number;
}

/**
 * A list that ended because no separator came. Only if the parser then fails at that place does it turn out that the
 * last element had stray tokens after it, and that the list went on.
 */
export interface StoppedList {
  readonly index: number;
  readonly element: (input: ParseStream) => unknown;
  readonly between: TokenParser<unknown>;
  /** Where its elements stop when they recover. */
  readonly stops: readonly TokenParser<unknown>[];
}

/**
 * A loop that never consumes its stop token would fail there for ever. Rules that share a stop fail there only a few
 * times.
 */
const MAX_STALLS = 32;

/** Whether the fault is that of a token which is out of place or missing. */
export function isUnexpected({ code }: Diagnostic): boolean {
  return code === "unexpected-token" || code === "unexpected-end";
}

/** Whether `error` only says that the place where the latest recovery stopped does not suit the next rule. */
function followsFrom(note: Note | undefined, error: TokenError): boolean {
  if (note === undefined || note.input.index !== note.index) return false;
  return error.diagnostics.every((fault) => isUnexpected(fault) && fault.span.start === note.input.span.start);
}

function skipTo(input: ParseStream, stops: readonly TokenParser<unknown>[]): void {
  const { level } = input;
  // Stops are not tested at the caret, since `expectedAt` would then offer them in the middle of faulty text.
  const isStop = (index: number): boolean =>
    !isCaret(level.tokens[index]) && stops.some((stop) => begins(stop, level, index));
  if (stops.length === 0 && input.index === input.faultyLineEnd) return;
  while (!input.isEmpty && !isStop(input.index)) input.index += level.widthAt(input.index);
}

/** Notes the fault of a parser that began at `start`, and moves `input` to the next stop. */
export function recoverFrom(
  input: ParseStream,
  error: TokenError,
  start: number,
  stops: readonly TokenParser<unknown>[],
): void {
  const list = input.stoppedList;
  input.stoppedList = undefined;
  if (list?.index !== input.index || stops.some(({ description }) => description === list.between.description)) {
    return noteAndSkip(input, error, start, stops);
  }
  const listStops = [list.between, ...list.stops, ...stops];
  noteAndSkip(input, error, start, listStops);
  while (input.skip(list.between)) {
    input.recover(list.element, ...listStops);
    if (input.isEmpty || listStops.some((stop) => begins(stop, input.level, input.index))) continue;
    noteAndSkip(input, input.error(`expected ${list.between.description}`), input.index, listStops);
  }
  skipTo(input, stops);
}

function noteAndSkip(
  input: ParseStream,
  error: TokenError,
  start: number,
  stops: readonly TokenParser<unknown>[],
): void {
  const previous = input.owner.notes;
  const isEcho = followsFrom(previous, error);
  skipTo(input, stops);
  const { index } = input;
  const stalls = index === start && previous?.input === input && previous.index === index ? previous.stalls + 1 : 0;
  if (stalls >= MAX_STALLS) {
    if (input.isEmpty) throw error;
    input.index += input.level.widthAt(index);
  }
  input.owner.notes = { previous, error: isEcho || stalls > 0 ? undefined : error, input, index, stalls };
}

/** The faults that were noted, and then the one that ended the parse, if any did. */
export function faultsOf({ notes }: ParseStream, fatal?: TokenError): TokenError[] {
  const errors = fatal && !followsFrom(notes, fatal) ? [fatal] : [];
  for (let note = notes; note; note = note.previous) if (note.error) errors.push(note.error);
  // A fault that stopped a list is noted and then thrown on.
  return [...new Set(errors.reverse())];
}

function joined(errors: readonly TokenError[]): TokenError {
  const cause = errors.find((error) => error.cause !== undefined)?.cause;
  return TokenError.from(
    errors.flatMap((error) => error.diagnostics),
    { cause },
  );
}

/** Gives the result of `run(input, parser)`, unless it noted faults. Then it throws one error with all of them. */
export function throwingNoted<T>(
  input: ParseStream,
  parser: (input: ParseStream) => T,
  run: (input: ParseStream, parser: (input: ParseStream) => T) => T,
): T {
  let result: T;
  try {
    result = run(input, parser);
  } catch (error) {
    throw input.notes && error instanceof TokenError ? joined(faultsOf(input, error)) : error;
  }
  if (input.notes) throw joined(faultsOf(input));
  return result;
}
