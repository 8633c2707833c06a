import { Form, isBytes } from "../../lexer";
import { printable } from "../../source";
import { decode } from "./decoding";
import { FLOAT_SUFFIX } from "./numbers";
import { quoteBytes, spellCharacter, spellFloat, spellString } from "./spelling";
import { isWord } from "./words";

// These functions check the arguments of the builders of `Literal`, and give the text of the literal.

const INT_SUFFIX = /^([iu])(8|16|32|64|128|size)$/;
/** The least magnitudes that round to infinity. */
const FLOAT_LIMITS = new Map(Object.entries({ f16: 65520, f32: 2 ** 128 - 2 ** 103 }));

function demand(isRightType: boolean, builder: string, expected: string): void {
  if (!isRightType) throw new TypeError(`Literal.${builder} takes ${expected}`);
}

function checkSign(value: number | bigint): void {
  if (value < 0 || Object.is(value, -0)) {
    throw new RangeError("a literal cannot be negative: a minus sign is a Punct, which `quote` adds for a number");
  }
}

function withSuffix(form: Form, digits: string, suffix: string): string {
  const isOtherKind = (form === Form.Int ? FLOAT_SUFFIX : INT_SUFFIX).test(suffix);
  const text = digits + suffix;
  const isMisread = /^0[box]/.test(text) || decode(Form.Float, text).suffix !== suffix;
  if (suffix === "" || (isWord(suffix) && !isOtherKind && !isMisread)) return text;
  throw new RangeError(`\`${printable(String(suffix))}\` cannot be the suffix of \`${digits}\``);
}

/** `"…"` */
function str(value: string): string {
  demand(typeof value === "string", "str", "a string");
  const text = spellString(value);
  if (text === undefined) throw new RangeError("a Rust string cannot hold a lone surrogate");
  return text;
}

/** `'…'` */
function char(value: string): string {
  demand(typeof value === "string", "char", "a string");
  if (!/^\P{Cs}$/u.test(value)) throw new RangeError("a character is exactly one code point, and no lone surrogate");
  return spellCharacter(value);
}

/** `b'…'` */
function byte(value: number): string {
  demand(typeof value === "number", "byte", "a number");
  if ((value & 0xff) !== value) throw new RangeError(`a byte is a whole number from 0 to 255, not ${value}`);
  return `b${quoteBytes([value], "'")}`;
}

/** `b"…"` */
function byteStr(value: Uint8Array): string {
  demand(isBytes(value), "byteStr", "a Uint8Array");
  return `b${quoteBytes(value, '"')}`;
}

/** `c"…"` */
function cStr(value: Uint8Array | string): string {
  demand(typeof value === "string" || isBytes(value), "cStr", "a Uint8Array or a string");
  if (typeof value === "string" ? value.includes("\0") : value.includes(0)) {
    throw new RangeError("a C string cannot hold a NUL; the closing one is implied");
  }
  return `c${typeof value === "string" ? str(value) : quoteBytes(value, '"')}`;
}

/** An integer. A signed suffix allows one more than its maximum, since `-128i8` is `-` and `128i8`. */
function int(value: number | bigint, suffix: string): string {
  demand(typeof value === "number" || typeof value === "bigint", "int", "a number or a bigint");
  if (typeof value === "number" && !Number.isSafeInteger(value)) {
    throw new RangeError(`${value} is not an exact whole number; pass a bigint, or use Literal.float`);
  }
  checkSign(value);
  const [, sign, size] = INT_SUFFIX.exec(suffix) ?? [];
  if (size !== undefined) {
    const bits = BigInt(size === "size" ? 64 : size);
    const most = sign === "u" ? (1n << bits) - 1n : 1n << (bits - 1n);
    if (value > most) throw new RangeError(`${value} does not fit in \`${suffix}\``);
  }
  return withSuffix(Form.Int, String(value), suffix);
}

/** A float. */
function float(value: number, suffix: string): string {
  demand(typeof value === "number", "float", "a number");
  if (!Number.isFinite(value)) throw new RangeError(`${value} cannot be written as a literal`);
  checkSign(value);
  if (value >= (FLOAT_LIMITS.get(suffix) ?? Infinity)) throw new RangeError(`${value} does not fit in \`${suffix}\``);
  return withSuffix(Form.Float, spellFloat(value), suffix);
}

/** The text of each kind of literal that `Literal` builds. */
export const LITERAL_TEXT = { str, char, byte, byteStr, cStr, int, float };
