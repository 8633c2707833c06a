import { forgetLastMatch } from "./last-match";

/**
 * Whether the space and comments between two tokens hold anything that some dialect takes for the end of a line. With
 * `from` and `to`, only that part of a longer text is looked at.
 */
export function hasLineBreak(layout = "", from = 0, to = layout.length): boolean {
  for (let at = from; at < to; at++) {
    const code = layout.charCodeAt(at);
    if (code === 0x0a || code === 0x0d || code === 0x2028 || code === 0x2029) return true;
  }
  return false;
}

/** The line ending that a text uses. Its first line decides, and a text of one line gets LF. */
export function newlineOf(text: string): string {
  return text[text.indexOf("\n") - 1] === "\r" ? "\r\n" : "\n";
}

/** How many of the ascending `offsets` are below `limit`. */
export function countBelow(offsets: ArrayLike<number>, limit: number): number {
  let low = 0;
  let high = offsets.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (offsets[middle]! < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** What ends a line in JavaScript. */
export const SCRIPT_LINE_BREAK = /\r\n|[\n\r\u2028\u2029]/g;

const hasRareBreak = (text: string): boolean =>
  text.includes("\r") || text.includes("\u2028") || text.includes("\u2029");

/** Where each match of a global pattern ends. A typed array keeps a huge text's index off the heap. */
function matchEnds(text: string, pattern: RegExp, expected = 0): Int32Array {
  let ends = new Int32Array(16 + expected);
  let count = 0;
  // Looking for one character is several times quicker than running a pattern for each line.
  const isLineFeed = pattern.source === "\\n" || (pattern.source === SCRIPT_LINE_BREAK.source && !hasRareBreak(text));
  const endFrom = (start: number): number =>
    isLineFeed ? text.indexOf("\n", start) + 1 : pattern.test(text) ? pattern.lastIndex : 0;
  pattern.lastIndex = 0;
  for (let end = endFrom(0); end > 0; end = endFrom(end), count++) {
    if (count === ends.length) {
      const grown = new Int32Array(count * 2);
      grown.set(ends);
      ends = grown;
    }
    ends[count] = end;
  }
  forgetLastMatch();
  return ends.subarray(0, count);
}

function hasSurrogate(text: string, from: number, to: number): boolean {
  for (let at = from; at < to; at++) if ((text.charCodeAt(at) & 0xf800) === 0xd800) return true;
  return false;
}

const TYPICAL_LINE_LENGTH = 32;
/** Up to this column a look at the line spares an index of the whole text. */
const SHORT_LINE_LENGTH = 200;
const SURROGATE_PAIR = /[\ud800-\udbff][\udc00-\udfff]/g;
const INDENTATION = /[ \t]*/y;

/** Turns offsets into lines and columns, both from 1, in logarithmic time however long a line is. */
export class Lines {
  readonly #text: string;
  readonly #breakEnds: Int32Array;
  #pairEnds: Int32Array | undefined;
  #lastIndentation: RegExpExecArray | undefined;

  constructor(text: string, lineBreak: RegExp) {
    this.#text = text;
    this.#breakEnds = matchEnds(text, lineBreak, Math.floor(text.length / TYPICAL_LINE_LENGTH));
  }

  lineAt(offset: number): number {
    return countBelow(this.#breakEnds, offset + 1) + 1;
  }

  /** Counted in code points. */
  columnAt(offset: number): number {
    const start = Math.min(this.startOf(this.lineAt(offset)), offset);
    if (offset - start < SHORT_LINE_LENGTH && !hasSurrogate(this.#text, start, offset)) return offset - start + 1;
    const pairs = (this.#pairEnds ??= matchEnds(this.#text, SURROGATE_PAIR));
    return offset - start - (countBelow(pairs, offset + 1) - countBelow(pairs, start + 1)) + 1;
  }

  /** Where a line starts, with any byte-order mark in the first. Past the last line, it is beyond the text. */
  offsetOf(line: number): number {
    return line === 1 ? 0 : line - 2 < this.#breakEnds.length ? this.#breakEnds[line - 2]! : this.#text.length + 1;
  }

  /** Where a line's text starts, which for the first line is after any byte-order mark. */
  startOf(line: number): number {
    return line > 1 ? this.#breakEnds[line - 2]! : this.#text.startsWith("\ufeff") ? 1 : 0;
  }

  /** Where the line's text ends, before its line break. */
  endOf(line: number): number {
    const next = this.#breakEnds[line - 1];
    if (next === undefined) return this.#text.length;
    return this.#text.endsWith("\r\n", next) ? next - 2 : next - 1;
  }

  /** The spaces and tabs that begin the line which holds `offset`. */
  indentationAt(offset: number): string {
    const start = this.startOf(this.lineAt(offset));
    // The result is cached, since every token of a line may ask, and the indentation can be as long as the line.
    if (this.#lastIndentation?.index !== start) {
      INDENTATION.lastIndex = start;
      this.#lastIndentation = INDENTATION.exec(this.#text)!;
      forgetLastMatch();
    }
    return this.#lastIndentation[0];
  }
}
