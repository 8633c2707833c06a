import {
  asciiView,
  Char,
  charTable,
  DIGITS,
  type Form,
  LETTERS,
  type Recorder,
  type SlotWriter,
  Tag,
} from "../../lexer";
import { startsWord, wordEnd } from "./words";

const IN_WORD = charTable([`${LETTERS}${DIGITS}_`, 1]);
const STARTS_WORD = charTable([`${LETTERS}_`, 1]);

/** The text being scanned, and the steps that tokens of several kinds share. */
export class ScanState {
  readonly text: string;
  readonly bytes: Uint8Array;
  readonly tokens: SlotWriter;
  /** Where the latest lifetime began: it may turn out to have opened a `'single-quoted string'`. */
  lastLifetime = -1;

  constructor(readonly recorder: Recorder) {
    this.text = recorder.text;
    this.bytes = asciiView(recorder.text);
    this.tokens = recorder.tokens;
  }

  startsWord(position: number): boolean {
    const byte = this.bytes[position]!;
    return STARTS_WORD[byte] === 1 || (byte === Char.NonAscii && startsWord(this.text, position));
  }

  wordEnd(position: number): number {
    const { bytes } = this;
    while (IN_WORD[bytes[position]!] === 1) position++;
    return bytes[position] === Char.NonAscii ? wordEnd(this.text, position) : position;
  }

  /** Adds a literal whose body ends at `bodyEnd`, with any suffix, unless it was found faulty. Gives its end. */
  finishLiteral(form: Form, start: number, bodyEnd: number, isValid: boolean): number {
    const end = this.startsWord(bodyEnd) ? this.wordEnd(bodyEnd) : bodyEnd;
    if (end === bodyEnd + 1 && this.bytes[bodyEnd] === Char.Underscore) {
      this.recorder.report({ code: "underscore-suffix", message: "`_` cannot be a suffix", start: bodyEnd, end });
      isValid = false;
    }
    if (!isValid) return this.recorder.leaveUnread(start, end);
    this.tokens.add(Tag.Literal, form, start, end);
    return end;
  }
}
