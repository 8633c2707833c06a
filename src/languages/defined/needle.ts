import { Char } from "../../lexer";

const HEAD_LENGTH = 3;

/**
 * A text that the scanner looks for, such as a quote. Its first three bytes are compared as one number, which is
 * quicker than `startsWith`.
 */
export class Needle {
  private readonly head: number;
  private readonly mask: number;
  private readonly isAllInHead: boolean;

  constructor(readonly text: string) {
    let head = 0;
    let length = 0;
    for (; length < Math.min(text.length, HEAD_LENGTH); length++) {
      const code = text.charCodeAt(length);
      // The head stops at a NUL, which looks like the zeros after the text, and beyond ASCII, where all bytes look
      // alike.
      if (code === Char.Nul || code >= Char.NonAscii) break;
      head |= code << (8 * length);
    }
    this.head = head;
    this.mask = (1 << (8 * length)) - 1;
    this.isAllInHead = length === text.length;
  }

  /** Whether it stands at a position of a text, whose `asciiView` is `bytes`. */
  isAt(text: string, bytes: Uint8Array, position: number): boolean {
    const found = bytes[position]! | (bytes[position + 1]! << 8) | (bytes[position + 2]! << 16);
    return (found & this.mask) === this.head && (this.isAllInHead || text.startsWith(this.text, position));
  }
}
