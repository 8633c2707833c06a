import { asciiText, Char } from "../../lexer";

const BASE64 = Uint8Array.from("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/", (digit) =>
  digit.charCodeAt(0),
);

/** A comma, three numbers of up to seven digits, and the source's index. */
const LONGEST_SEGMENT = 23;
/** A distance below this is one digit. */
const ONE_DIGIT = 16;
const CHUNK = 8192;
/** Writing a map calls no code of the user's, so all writers can share one buffer. */
const bytes = /* @__PURE__ */ new Uint8Array(CHUNK);

/**
 * Writes the `mappings` of a source map with one source. Libraries for this keep an array for each segment, which
 * costs ten times as much as lexing the file, so this writes the digits straight into bytes.
 */
export class MappingsWriter {
  private length = 0;
  private text = "";
  private isLineEmpty = true;
  // Each number of a segment is written as its difference from that of the segment before.
  private column = 0;
  private originalLine = 0;
  private originalColumn = 0;

  /** Maps a column of the current line. Columns come in ascending order, and all count from 0. */
  add(column: number, originalLine: number, originalColumn: number): void {
    if (this.length > CHUNK - LONGEST_SEGMENT) this.flush();
    let { length } = this;
    if (!this.isLineEmpty) bytes[length++] = Char.Comma;
    length = writeNumber(length, column - this.column);
    length = writeNumber(length, 0);
    length = writeNumber(length, originalLine - this.originalLine);
    this.length = writeNumber(length, originalColumn - this.originalColumn);
    this.isLineEmpty = false;
    this.column = column;
    this.originalLine = originalLine;
    this.originalColumn = originalColumn;
  }

  /** Maps the place that lies some columns after the latest one in both texts, as most places in untouched text do. */
  addAfter(distance: number): void {
    const { length } = this;
    if (distance >= ONE_DIGIT || length > CHUNK - LONGEST_SEGMENT)
      return this.add(this.column + distance, this.originalLine, this.originalColumn + distance);
    bytes[length] = Char.Comma;
    bytes[length + 1] = bytes[length + 4] = BASE64[distance << 1]!;
    bytes[length + 2] = bytes[length + 3] = BASE64[0]!;
    this.length = length + 5;
    this.column += distance;
    this.originalColumn += distance;
  }

  /** Starts the next line of the generated text. */
  newLine(): void {
    if (this.length === CHUNK) this.flush();
    bytes[this.length++] = Char.Semicolon;
    this.isLineEmpty = true;
    this.column = 0;
  }

  finish(): string {
    while (bytes[this.length - 1] === Char.Semicolon) this.length--;
    this.flush();
    return this.text;
  }

  private flush(): void {
    this.text += asciiText(bytes.subarray(0, this.length));
    this.length = 0;
  }
}

/** Writes a number as base-64 VLQ: the sign in the lowest bit, then five bits to a digit. Gives the new length. */
function writeNumber(length: number, value: number): number {
  let rest = value < 0 ? (-value << 1) | 1 : value << 1;
  for (; rest > 31; rest >>>= 5) bytes[length++] = BASE64[(rest & 31) | 32]!;
  bytes[length] = BASE64[rest]!;
  return length + 1;
}
