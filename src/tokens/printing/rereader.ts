import type { Probe } from "../../lexer";

/** How many characters on each side of an excerpt are there for rules that look behind or ahead. */
const CONTEXT = 64;

/**
 * Scans the tokens of a printed text again, in linear time. A misread token may run on to the end of the text, and so
 * may each one after it, as SQL's strings do on lines of their own. Once that has cost as much as reading the text, the
 * rest are scanned in excerpts. The last round finds no misread token, so it always scans the text itself.
 */
export class Rereader {
  private readonly probe: Probe;
  private overrun = 0;

  constructor(
    private readonly probeOf: (text: string) => Probe,
    private readonly text: string,
  ) {
    this.probe = probeOf(text);
  }

  /** Scans the token that was printed from `start` to `end`. `nextEnd` gives the end of the token after it. */
  scan(start: number, end: number, closer: string | undefined, nextEnd: () => number): ReturnType<Probe> {
    if (this.overrun <= this.text.length + CONTEXT) {
      const found = this.probe(start, closer);
      this.overrun += Math.max(0, found.end - end);
      return found;
    }
    const offset = Math.max(0, start - CONTEXT);
    const found = this.probeOf(this.text.slice(offset, nextEnd() + CONTEXT))(start - offset, closer);
    return { ...found, end: found.end + offset };
  }
}
