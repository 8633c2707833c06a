import { asciiView, characterAt, type Recorder, type SlotWriter } from "../../lexer";
import { printable } from "../../source";
import type { StringForm } from "./string-form";
import type { Tables } from "./tables";

/** The text being scanned, and the steps that tokens of several kinds share. */
export class ScanContext {
  readonly text: string;
  readonly bytes: Uint8Array;
  readonly tokens: SlotWriter;
  /** What stands for a hole of `quote`, and so counts as a letter; `""` in any other text. */
  readonly hole: string;
  /** The forms of the open `Template` groups, from the outside in. */
  readonly templates: StringForm[] = [];
  /** For a probe that starts inside an interpolation: what ends that. */
  outerCloser = "";

  constructor(
    readonly tables: Tables,
    readonly recorder: Recorder,
  ) {
    this.text = recorder.text;
    this.bytes = asciiView(recorder.text);
    this.tokens = recorder.tokens;
    this.hole = recorder.hole;
  }

  /** Whether `mark` stands at a position. Most candidates fail at their last character, which is quick to test. */
  has(mark: string, position: number): boolean {
    const last = mark.length - 1;
    const code = mark.charCodeAt(last);
    if (code > 0 && code < 128) {
      if (this.bytes[position + last] !== code) return false;
      if (last === 0) return position < this.text.length;
    }
    return this.text.startsWith(mark, position);
  }

  /** The end of the word at `start`, or `start` if there is none. */
  wordEnd(start: number): number {
    const { text, bytes, hole } = this;
    const { words } = this.tables;
    const headEnd = words.headEnd(text, bytes, start, hole);
    return headEnd === start ? start : words.end(text, bytes, headEnd, hole);
  }

  /** Reports the first forbidden character in a range, and says whether there is none. */
  allows(start: number, end: number): boolean {
    const index = this.tables.forbidden ? this.text.slice(start, end).search(this.tables.forbidden) : -1;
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
}
