// In a chain of a thousand rewritten calls, each operand holds the one before. To read all of it again for each would
// take quadratic time. But what code does to its surroundings depends only on its two ends, and on which tokens it has
// outside brackets. So a long row is replaced by a shorter one that is the same in those respects.
import type { RowReader, Rule } from "./reader";
import { read } from "./reading";
import { type Row, Sort } from "./row";

/** A row of up to this many tokens is cheap enough to read again. */
export const SHORT_ROW = 64;

/** How many tokens are kept as they are around the cut. No rule looks further ahead or back. */
const MARGIN = 8;

/** The nodes of a reading that each hold the next, from the longest in. */
function nestedNodes({ nodes }: RowReader): number[] {
  const lengthOf = (node: number): number => nodes.end(node) - nodes.start(node);
  const path: number[] = [];
  for (const node of Array.from({ length: nodes.count }, (_, each) => each).sort((a, b) => lengthOf(b) - lengthOf(a))) {
    const outer = path.at(-1);
    if (outer === undefined || (nodes.start(outer) <= nodes.start(node) && nodes.end(node) <= nodes.end(outer)))
      path.push(node);
  }
  return path;
}

/** The texts of a row, with `""` for each name, since no rule tells one name from another. */
function textsWithoutNames({ row, nodes }: RowReader): string[] {
  const isWord = (index: number): boolean => (row.sorts[index]! & Sort.Mask) === Sort.Word;
  const texts = row.texts.map((text, index) => (isWord(index) && row.texts[index - 1] === "." ? "" : text));
  for (let node = 0; node < nodes.count; node++) {
    const start = nodes.start(node);
    if (nodes.end(node) === start + 1 && isWord(start)) texts[start] = "";
  }
  return texts;
}

/** A row that any place reads as it reads this one. One long node in it is replaced by a like node from inside that. */
export function abridged(row: Row, rule: Rule): Row {
  const reading = row.length > SHORT_ROW ? read(row, rule) : undefined;
  if (!reading || reading.unread.length > 0) return row;
  const { nodes } = reading;
  const path = nestedNodes(reading);
  const outer = path.find((node) => nodes.end(node) - nodes.start(node) <= row.length - MARGIN);
  if (outer === undefined) return row;
  const [from, to] = [nodes.start(outer), nodes.end(outer)];
  const texts = textsWithoutNames(reading);
  const variety = new Set(texts).size;
  const keepsVariety = (start: number, end: number): boolean =>
    new Set([...texts.slice(0, from), ...texts.slice(start, end), ...texts.slice(to)]).size === variety;
  const inner = path.findLast((node) => {
    const [start, end] = [nodes.start(node), nodes.end(node)];
    const isAlike = nodes.role(node) === nodes.role(outer) && nodes.binding(node) === nodes.binding(outer);
    const keepsEnds = (from > 0 || start === 0) && (to < row.length || end === row.length);
    return isAlike && keepsEnds && end - start >= MARGIN && keepsVariety(start, end);
  });
  return inner === undefined
    ? row
    : row.slice(0, from).append(row, nodes.start(inner), nodes.end(inner)).append(row, to);
}
