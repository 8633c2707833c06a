import {
  asciiView,
  characterAt,
  findNonAscii,
  type Recorder,
  SHARED_BYTES,
  SHARED_VIEW,
  type SlotWriter,
} from "../../lexer";
import { printable } from "../../source";
import type { Needle } from "./needle";
import type { StringForm } from "./string-form";
import type { Tables } from "./tables";

/** A position past the end of any string, which V8 can still store as a small integer. */
const NOWHERE = 2 ** 30 - 1;

/**
 * Finds something that is rare in a text. A search may run far past the token that asked, so its result is kept for
 * those that follow, and all searches together read the text once.
 */
class SparseSearch {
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

/** The text being scanned, and the steps that tokens of several kinds share. */
export class ScanContext {
  readonly text: string;
  readonly bytes: Uint8Array;
  readonly view: DataView;
  readonly tokens: SlotWriter;
  /** What stands for a hole of `quote`, and so counts as a letter; `""` in any other text. */
  readonly hole: string;
  /** The forms of the open `Template` groups, from the outside in. */
  readonly templates: StringForm[] = [];
  /** The mark that ends the interpolation in which a probe starts, or `""`. */
  outerCloser = "";
  /** By substitution: how many symbols such as the `(` in `"$(a (b))"` are open, whose partners must not end it. */
  symbolDepths: Map<number, number> | undefined;
  private backslashes: SparseSearch | undefined;
  /** One search for each character that may be forbidden. */
  private suspects: SparseSearch[] | undefined;

  constructor(
    public tables: Tables,
    readonly recorder: Recorder,
  ) {
    this.text = recorder.text;
    this.bytes = asciiView(recorder.text);
    this.view = this.bytes === SHARED_BYTES ? SHARED_VIEW : new DataView(this.bytes.buffer);
    this.tokens = recorder.tokens;
    this.hole = recorder.hole;
  }

  /** Whether a text stands at a position. */
  has(text: string, position: number): boolean {
    return this.text.startsWith(text, position);
  }

  /** A quicker `has`, for texts that are looked for often. */
  hasNeedle(needle: Needle, position: number): boolean {
    return needle.isAt(this.text, this.bytes, position);
  }

  /** The end of the word at `start`, or `start` if there is none. */
  wordEnd(start: number): number {
    const { text, bytes, hole } = this;
    const { words } = this.tables;
    const headEnd = words.headEnd(text, bytes, start, hole);
    return headEnd === start ? start : words.end(text, bytes, headEnd, hole);
  }

  /** Whether there is a backslash from `start` up to `end`. */
  hasBackslash(start: number, end: number): boolean {
    return (this.backslashes ??= this.searchFor("\\")).isBetween(start, end);
  }

  /** Reports the first forbidden character in a range, and says whether there is none. */
  allows(start: number, end: number): boolean {
    const { forbidden } = this.tables;
    const index = forbidden && this.hasSuspect(start, end) ? this.text.slice(start, end).search(forbidden) : -1;
    if (index < 0) return true;
    const character = characterAt(this.text, start + index);
    this.recorder.report({
      code: "unexpected-character",
      message: `the character \`${printable(character)}\` cannot stand anywhere in ${this.recorder.lexicon.title}`,
      start: start + index,
      end: start + index + character.length,
    });
    return false;
  }

  private hasSuspect(start: number, end: number): boolean {
    const suspects = (this.suspects ??= [
      new SparseSearch((position) => findNonAscii(this.bytes, position, this.text.length)),
      ...Array.from(this.tables.forbiddenAscii, (character) => this.searchFor(character)),
    ]);
    for (let index = 0; index < suspects.length; index++) if (suspects[index]!.isBetween(start, end)) return true;
    return false;
  }

  private searchFor(character: string): SparseSearch {
    return new SparseSearch((position) => this.text.indexOf(character, position));
  }
}
