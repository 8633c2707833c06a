import { Bit, Char } from "../../lexer";

const HEAD_LENGTH = 3;

/**
 * A text that the scanner looks for, such as a quote. Its first three bytes are compared as one number, which is
 * quicker than `startsWith`.
 */
export class Needle {
  readonly head: number;
  private readonly mask: number;
  readonly isAllInHead: boolean;

  constructor(
    readonly text: string,
    /** Whether its ASCII letters match in any case. */
    private readonly isCaseless = false,
  ) {
    let head = 0;
    let mask = 0;
    let length = 0;
    for (; length < Math.min(text.length, HEAD_LENGTH); length++) {
      const code = text.charCodeAt(length);
      // The head stops at a NUL, which looks like the zeros after the text, and beyond ASCII, where all bytes look
      // alike.
      if (code === Char.Nul || code >= Char.NonAscii) break;
      head |= code << (8 * length);
      mask |= (isCaseless && /[a-z]/i.test(text[length]!) ? 0xff ^ Bit.Lower : 0xff) << (8 * length);
    }
    this.head = head & mask;
    this.mask = mask;
    this.isAllInHead = length === text.length;
  }

  /** Whether it stands at a position of a text, whose `asciiView` is `bytes`. */
  isAt(text: string, bytes: Uint8Array, position: number): boolean {
    const found = bytes[position]! | (bytes[position + 1]! << 8) | (bytes[position + 2]! << 16);
    return this.isHeadOf(found) && (this.isAllInHead || this.isWholeAt(text, position));
  }

  /** Whether its first bytes are the low ones of a number. */
  isHeadOf(bytes: number): boolean {
    return (bytes & this.mask) === this.head;
  }

  /** The ways in which its first two characters may be written. */
  starts(): string[] {
    const cases = (one = ""): string[] =>
      this.isCaseless && /[a-z]/i.test(one) ? [one.toLowerCase(), one.toUpperCase()] : [one];
    return cases(this.text[0]).flatMap((first) => cases(this.text[1]).map((second) => first + second));
  }

  private isWholeAt(text: string, position: number): boolean {
    if (!this.isCaseless) return text.startsWith(this.text, position);
    return text.slice(position, position + this.text.length).toLowerCase() === this.text.toLowerCase();
  }
}
