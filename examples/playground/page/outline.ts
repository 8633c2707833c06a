import type { TextRange, TokenLabel, TokenTable } from "../messages";

/** The last index of a sorted array whose value is at most `limit`, or -1. */
function lastAtMost(sorted: ArrayLike<number>, limit: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle]! <= limit) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** Follows offsets from one text into another, which is taken to differ in one range. An offset in that gives -1. */
function offsetsAcross(before: string, after: string): (offset: number) => number {
  const shorter = Math.min(before.length, after.length);
  let [same, sameAtEnd] = [0, 0];
  while (same < shorter && before[same] === after[same]) same++;
  while (sameAtEnd < shorter - same && before.at(-1 - sameAtEnd) === after.at(-1 - sameAtEnd)) sameAtEnd++;
  return (offset) =>
    offset < same ? offset : offset >= before.length - sameAtEnd ? offset + after.length - before.length : -1;
}

/** A table of tokens in which groups can be folded. A row is a token's number, and a line is its place on the screen. */
export class Outline {
  /** The row on each line. */
  rows: Int32Array = new Int32Array();
  private readonly folded = new Set<number>();

  constructor(
    readonly table: TokenTable,
    private readonly text: string,
  ) {
    this.layOut();
  }

  /** Folds the groups that were folded in an earlier outline, and gives the row that its row `current` has become, or -1. */
  carryOver(earlier: Outline, current: number): number {
    const moved = offsetsAcross(earlier.text, this.text);
    const follow = (row: number): number => {
      const [start, { starts }] = [earlier.table.starts[row]!, this.table];
      // The tokens of a doc comment all have one start.
      const found = lastAtMost(starts, moved(start)) - (lastAtMost(earlier.table.starts, start) - row);
      return starts[found] === moved(start) ? found : -1;
    };
    for (const row of Array.from(earlier.folded, follow)) if (row >= 0) this.folded.add(row);
    this.layOut();
    return current < 0 ? -1 : (this.rows[this.lineOf(follow(current))] ?? -1);
  }

  label(row: number): TokenLabel {
    const { labels, labelOffsets } = this.table;
    return JSON.parse(labels.slice(labelOffsets[row], labelOffsets[row + 1]));
  }

  range(row: number): TextRange {
    return { start: this.table.starts[row]!, end: this.table.ends[row]! };
  }

  /** Whether a row's contents are shown, or `undefined` if it has none. */
  isOpen(row: number): boolean | undefined {
    return this.table.nexts[row]! > row + 1 ? !this.folded.has(row) : undefined;
  }

  toggle(row: number): void {
    if (!this.folded.delete(row)) this.folded.add(row);
    this.layOut();
  }

  /** The line of a row, or of the folded group that hides it. */
  lineOf(row: number): number {
    return lastAtMost(this.rows, row);
  }

  /** The innermost row on the screen whose token covers the character at an offset, or -1. */
  rowAt(offset: number): number {
    const { starts, ends, parents } = this.table;
    let row = lastAtMost(starts, offset);
    while (row >= 0 && ends[row]! <= offset) row = parents[row]!;
    return this.rows[this.lineOf(row)] ?? -1;
  }

  private layOut(): void {
    const { nexts } = this.table;
    const rows = new Int32Array(nexts.length);
    let lines = 0;
    for (let row = 0; row < nexts.length; row = this.folded.has(row) ? nexts[row]! : row + 1) rows[lines++] = row;
    this.rows = rows.subarray(0, lines);
  }
}
