const MOST_SHOWN = process.env.ALL ? Infinity : 10;

/** A file that the user gave. */
export interface RealFile {
  readonly path: string;
  readonly text: string;
}

/** Counts the outcomes of one comparison, and prints its first differences. */
export class Tally {
  private readonly counts = new Map([["agree", 0]]);
  private differences = 0;

  constructor(private readonly title: string) {}

  /** Counts cases that agree, or that are set aside for the reason given. */
  count(outcome = "agree", cases = 1): void {
    this.counts.set(outcome, (this.counts.get(outcome) ?? 0) + cases);
  }

  differ(where: string, what: string): void {
    if (++this.differences <= MOST_SHOWN) console.log(`  ${where}: ${JSON.stringify(what.slice(0, 300))}`);
  }

  /** Runs one file's comparison. An exception is a difference, and does not end the run. */
  attempt(path: string, compare: () => void): void {
    try {
      compare();
    } catch (error) {
      this.differ(path, String(error));
    }
  }

  /** Prints the counts. The run fails if anything differed, or if nothing could be compared. */
  report(): void {
    const parts = [...this.counts, ["differ", this.differences] as const];
    console.log(`${this.title}: ${parts.map(([what, count]) => `${count.toLocaleString("en")} ${what}`).join(", ")}`);
    if (this.differences > 0 || this.counts.get("agree") === 0) process.exitCode = 1;
  }
}

/** The neighbourhood of the first place where two lists differ, if there is one. */
export function firstDifference(ours: readonly string[], theirs: readonly string[]): string | undefined {
  const at = (ours.length > theirs.length ? ours : theirs).findIndex((_, index) => ours[index] !== theirs[index]);
  const around = (list: readonly string[]) => list.slice(Math.max(0, at - 2), at + 3).join(" ");
  return at < 0 ? undefined : `ours «${around(ours)}», theirs «${around(theirs)}»`;
}
