import type { Range } from "../lexer";
import type { Template } from "./template";

/** Characters that no word, literal or group can fuse with. */
const SAFE_BEFORE = /^$|[\s([{,;:<&*=|]/;
const SAFE_AFTER = /^$|[\s()[\]{},;:<>=?]/;

/**
 * A template's text, cut at its holes. Most holes stand where their value cannot fuse with a neighbour. The result can
 * then be printed by putting the values' text between the segments, without visiting the template's own tokens.
 */
export class Stencil {
  private constructor(
    /** The text before each hole, and after the last. */
    readonly segments: readonly string[],
    /** The indentation of each hole's line. */
    readonly indents: readonly string[],
  ) {}

  /** The stencil of a template, or `undefined` if a hole touches something that its value could fuse with. */
  static of({ tape, words }: Template): Stencil | undefined {
    // A defined dialect's rules can match any text, so no hole is known to be safe.
    if (tape.lexicon.probe) return undefined;
    const { text } = tape;
    const ranges = [...words.values()].flat().map(({ range }) => range);
    const isSafe = ([start, end]: Range): boolean =>
      SAFE_BEFORE.test(text.charAt(start - 1)) && SAFE_AFTER.test(text.charAt(end));
    if (!ranges.every(isSafe)) return undefined;
    const ends = [...ranges.map(([start]) => start), text.length];
    return new Stencil(
      ends.map((end, index) => text.slice(ranges[index - 1]?.[1] ?? 0, end)),
      ranges.map(([start]) => tape.indentationAt(start)),
    );
  }
}
