import { asciiText, Char } from "../../lexer";

const BASE64 = Uint8Array.from("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/", (digit) =>
  digit.charCodeAt(0),
);

/** A comma, three numbers of up to seven digits, and the source's index. */
const LONGEST_SEGMENT = 23;
const CHUNK = 8192;

/**
 * Writes the `mappings` of a source map with one source. Libraries for this keep an array for each segment, which
 * costs ten times as much as lexing the file, so this writes the digits straight into bytes.
 */
export class MappingsWriter {
  private readonly bytes = new Uint8Array(CHUNK);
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
    const { bytes } = this;
    let { length } = this;
    if (!this.isLineEmpty) bytes[length++] = Char.Comma;
    length = writeNumber(bytes, length, column - this.column);
    length = writeNumber(bytes, length, 0);
    length = writeNumber(bytes, length, originalLine - this.originalLine);
    this.length = writeNumber(bytes, length, originalColumn - this.originalColumn);
    this.isLineEmpty = false;
    this.column = column;
    this.originalLine = originalLine;
    this.originalColumn = originalColumn;
  }

  /** Starts the next line of the generated text. */
  newLine(): void {
    if (this.length === CHUNK) this.flush();
    this.bytes[this.length++] = Char.Semicolon;
    this.isLineEmpty = true;
    this.column = 0;
  }

  finish(): string {
    while (this.bytes[this.length - 1] === Char.Semicolon) this.length--;
    this.flush();
    return this.text;
  }

  private flush(): void {
    this.text += asciiText(this.bytes.subarray(0, this.length));
    this.length = 0;
  }
}

/** Writes a number as base-64 VLQ: the sign in the lowest bit, then five bits to a digit. Gives the new length. */
function writeNumber(bytes: Uint8Array, length: number, value: number): number {
  let rest = value < 0 ? (-value << 1) | 1 : value << 1;
  for (; rest > 31; rest >>>= 5) bytes[length++] = BASE64[(rest & 31) | 32]!;
  bytes[length] = BASE64[rest]!;
  return length + 1;
}
