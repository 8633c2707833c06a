import type { Checkpoint, RowReader, Rule, Run } from "./reader";
import { Sort } from "./row";

/** How to read a list with commas. */
interface ListOptions {
  /** Steps over what may stand before each element, such as attributes. */
  readonly before?: Rule;
  /** Set if some elements need no comma after them. The element's own rule must then report a missing comma. */
  readonly checksCommas?: true;
  /** Steps over something that stands for any number of elements, with their commas, if that is next. */
  readonly several?: Rule;
}

/** Gives up on what was read since a checkpoint, and goes on after the next separator. */
function recover(reader: RowReader, checkpoint: Checkpoint, separator: Run["separator"]): void {
  const failedAt = Math.max(reader.index, checkpoint.index);
  reader.rewind(checkpoint);
  reader.index = failedAt;
  reader.firstFailure = Math.min(reader.firstFailure, failedAt);
  while (!reader.atEnd && !reader.eat(separator)) {
    reader.skip();
    // Braces before a word most often end a statement. Stopping there keeps one unreadable item from hiding the next.
    if (separator === ";" && reader.peek(-1) === "{" && reader.isWord()) break;
  }
  for (let index = checkpoint.index; index < reader.index; index++) {
    reader.insides[index] = undefined;
    reader.runs[index] = undefined;
  }
  reader.unread.push([checkpoint.index, reader.index]);
}

/** Makes the rule for a row that consists of parts. A part that cannot be read does not hide the others. */
function partsOf(part: Rule, separator: Run["separator"]): Rule {
  return (reader) => {
    const isOutermost = reader.index === 0;
    while (!reader.atEnd) {
      const checkpoint = reader.checkpoint();
      reader.partStart = reader.index;
      if (isOutermost) reader.parts.push(reader.index);
      if (!part(reader)) recover(reader, checkpoint, separator);
    }
    return true;
  };
}

/** The rule for a list with commas, of which the last is optional. A hole may stand for any number of elements. */
export function listOf(element: Rule, { before, checksCommas, several }: ListOptions = {}): Rule {
  const run: Run = { separator: ",", rule: partsOf(part, ",") };
  function part(reader: RowReader): boolean {
    if (before && !before(reader)) return false;
    if (several?.(reader)) return optional(reader.eat(","));
    const start = reader.index;
    if (reader.has(Sort.Hole) && (reader.peek(1) === "," || reader.peek(1) === "")) {
      reader.runs[start] = { run, from: reader.partStart };
      // Reading the hole as an element gives it a role. In a list whose elements cannot be a bare name, it gets none.
      const checkpoint = reader.checkpoint();
      if (!element(reader)) {
        reader.rewind(checkpoint);
        reader.skip();
      }
    } else if (!element(reader)) {
      return false;
    }
    return reader.atEnd || reader.eat(",") || (checksCommas ?? reader.fail("`,`"));
  }
  return run.rule;
}

/**
 * Makes a run of statements, items or members. `statement` reads one of them, and is given the run so that it can note
 * a hole as a part of it.
 */
export function statementsOf(statement: (reader: RowReader, run: Run) => boolean): Run {
  const run: Run = { separator: ";", rule: partsOf((reader) => reader.eat(";") || statement(reader, run), ";") };
  return run;
}

/** Notes that the statement from `start` up to the reader is one of a run, if it is nothing but a hole. */
export function noteHole(reader: RowReader, start: number, run: Run): void {
  const length = reader.index - start;
  const isAlone = length === 1 || (length === 2 && reader.peek(-1) === ";");
  if (isAlone && reader.has(Sort.Hole, -length))
    reader.runs[start] = { run, from: run.block ? start : reader.partStart };
}

/** Makes a step one that may be left out: the rule goes on whether it was taken or not. */
export const optional: (wasTaken: boolean) => true = () => true;
