// A run of tokens can look like a pattern, and still be only a piece of something else: the tail of a path, the start
// of a longer type, or a name that is being declared.
import { FOREIGN, Role, Sort } from "../../grammar";
import type { InputLevel } from "../input/input-level";
import type { Program } from "../program/program";
import type { Extent } from "./bindings";
import { isInsideOperator } from "./compare";

const PATH_SEPARATORS: ReadonlySet<string | undefined> = new Set(["::", ".", "?."]);

function followsPathSeparator({ level: { row } }: InputLevel, index: number): boolean {
  // The longest operator is looked for first, since `..` ends in a `.` too.
  const length = [3, 2, 1].find(
    (back) => (row.sorts[index - back]! & Sort.Mask) === Sort.Punct && row.texts[index - back]!.length === back,
  );
  return length !== undefined && PATH_SEPARATORS.has(row.texts[index - length]);
}

/** Whether a run may start at an index. */
export function mayStartRun({ outline, startsStatement }: Program, input: InputLevel, index: number): boolean {
  if (isInsideOperator(input, index) || (outline.startsPath && followsPathSeparator(input, index))) return false;
  return !startsStatement || input.startsStatement(index);
}

/**
 * Gives false if the pattern is a type, and the run is known to be no whole type. It need not be a node: a bound such
 * as `Into<T>` is none, nor is code that the grammar could not read.
 */
export function isWholeRun({ outline }: Program, { input, from, to }: Extent): boolean {
  if (!outline.isType) return true;
  if (input.nodes.endsAt(Role.Type, from).length > 0) return input.nodes.has(Role.Type, from, to);
  if (PATH_SEPARATORS.has(input.level.row.texts[to])) return false;
  // The brackets in `enum Option<T>` hold parameters, and so have another rule than the pattern's.
  const found = outline.arguments && input.anglesClosedAt(to - 1);
  return found === undefined || found === FOREIGN || found === outline.arguments;
}
