/**
 * Finds something that is rare in a text. A search may run far past the token that asked, so its result is kept for
 * those that follow, and all searches together read the text once.
 */
export class SparseSearch {
  private from = 0;
  private found = -1;

  /** `search` gives the first place from a position on, or -1. */
  constructor(private readonly search: (position: number) => number) {}

  /** Whether the search finds anything from `start` up to `end`. */
  isBetween(start: number, end: number): boolean {
    if (start > this.found || start < this.from) {
      const found = this.search(start);
      this.from = start;
      this.found = found < 0 ? NOWHERE : found;
    }
    return this.found < end;
  }
}

/** A position past the end of any string, which V8 can still store as a small integer. */
const NOWHERE = 2 ** 30 - 1;
