import { Bit, Char, Form, hexValue, isDigit, type LiteralMeaning } from "../../lexer";
import type { NumberSpec } from "./spec";

/** How far the digits of a number go, and which kind they make. */
interface Numeral {
  readonly form: Form.Int | Form.Float;
  readonly end: number;
  readonly radix: number;
}

/** Where a dialect's numbers end, and what they are worth. */
export class NumberSyntax {
  readonly hasLeadingDot: boolean;
  /** Whether any word is a suffix. */
  readonly takesAnyWord: boolean;
  /** The suffixes that the spec lists, longest first. */
  readonly suffixes: readonly string[];
  /** The characters with which a number may go on after decimal digits. */
  readonly continuations: string;
  private readonly hasTrailingDot: boolean;
  private readonly radixes: readonly number[];
  private readonly separator: string;
  private readonly separatorCode: number;

  constructor({ radixes = [], separator = "", leadingDot, trailingDot, suffixes = false, percent }: NumberSpec) {
    this.hasLeadingDot = leadingDot ?? false;
    this.hasTrailingDot = trailingDot ?? false;
    this.takesAnyWord = suffixes === true;
    const listed = [...(typeof suffixes === "boolean" ? [] : suffixes), ...(percent ? ["%"] : [])];
    this.suffixes = listed.sort((a, b) => b.length - a.length);
    this.continuations = `.eE${separator}${radixes.length > 0 ? "xXoObB" : ""}`;
    this.radixes = [...radixes];
    this.separator = separator;
    this.separatorCode = separator === "" ? -1 : separator.charCodeAt(0);
  }

  /** The radix that a prefix such as `0x` at `start` asks for, if the dialect has it; else 10. */
  radixAt(bytes: Uint8Array, start: number): number {
    if (bytes[start] !== Char.Zero) return 10;
    const letter = bytes[start + 1]! | Bit.Lower;
    const radix = letter === Char.LowerX ? 16 : letter === Char.LowerO ? 8 : letter === Char.LowerB ? 2 : 10;
    return radix !== 10 && this.radixes.includes(radix) ? radix : 10;
  }

  /** Reads the number at `start`, without its suffix. */
  read(bytes: Uint8Array, start: number): Numeral {
    const radix = this.radixAt(bytes, start);
    const prefixedEnd = radix === 10 ? 0 : this.digitsEnd(bytes, start + 2, radix);
    if (prefixedEnd > start + 2) return { form: Form.Int, end: prefixedEnd, radix };

    const integerEnd = this.decimalEnd(bytes, start);
    let end = integerEnd;
    if (bytes[end] === Char.Dot) {
      if (isDigit(bytes[end + 1]!)) end = this.decimalEnd(bytes, end + 1);
      else if (this.hasTrailingDot && bytes[end + 1] !== Char.Dot) end++;
    }
    if ((bytes[end]! | Bit.Lower) === Char.LowerE) {
      const digits = bytes[end + 1] === Char.Plus || bytes[end + 1] === Char.Minus ? end + 2 : end + 1;
      if (isDigit(bytes[digits]!)) end = this.decimalEnd(bytes, digits);
    }
    return { form: end > integerEnd ? Form.Float : Form.Int, end, radix: 10 };
  }

  /** The meaning of a number that was scanned, with its suffix as it is written. */
  decode(bytes: Uint8Array, text: string): LiteralMeaning {
    const { form, end } = this.read(bytes, 0);
    const digits = this.separator === "" ? text.slice(0, end) : text.slice(0, end).replaceAll(this.separator, "");
    const suffix = text.slice(end);
    return form === Form.Int ? { value: BigInt(digits), suffix } : { value: Number(digits), suffix, digits };
  }

  private decimalEnd(bytes: Uint8Array, position: number): number {
    while (isDigit(bytes[position]!)) position++;
    return bytes[position] === this.separatorCode ? this.digitsEnd(bytes, position, 10) : position;
  }

  /** A separator counts only before a digit. */
  private digitsEnd(bytes: Uint8Array, position: number, radix: number): number {
    for (;;) {
      const digit = bytes[position] === this.separatorCode ? position + 1 : position;
      const value = hexValue(bytes[digit]!);
      if (value < 0 || value >= radix) return position;
      position = digit + 1;
    }
  }
}
