import { forgetLastMatch } from "../source";

/** Character codes, by name. */
export const enum Char {
  Nul = 0,
  LineFeed = 10,
  Return = 13,
  Space = 32,
  Bang = 33,
  DoubleQuote = 34,
  Hash = 35,
  Dollar = 36,
  Percent = 37,
  Quote = 39,
  Star = 42,
  Plus = 43,
  Comma = 44,
  Minus = 45,
  Dot = 46,
  Slash = 47,
  Zero = 48,
  Nine = 57,
  Semicolon = 59,
  Less = 60,
  Equals = 61,
  Greater = 62,
  OpenBracket = 91,
  Backslash = 92,
  CloseBracket = 93,
  Underscore = 95,
  Backtick = 96,
  LowerB = 98,
  LowerE = 101,
  LowerF = 102,
  LowerO = 111,
  LowerR = 114,
  LowerX = 120,
  OpenBrace = 123,
  CloseBrace = 125,
  /** Stands for every UTF-16 unit above 127 in the result of `asciiView`. */
  NonAscii = 128,
}

/** Bits of a character code. */
export const enum Bit {
  /** Or-ing this into a letter gives its lower case. */
  Lower = 32,
}

/** The ASCII digits. */
export const DIGITS = "0123456789";
/** The ASCII letters. */
export const LETTERS = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

/** A table from character code to the number listed with that character, else 0. Later entries win. */
export function charTable(...entries: readonly (readonly [characters: string, value: number])[]): Uint8Array {
  const table = new Uint8Array(256);
  // This runs as a module loads, before any optimizing, where an iterator costs several times as much as an index.
  for (const [characters, value] of entries) {
    for (let at = 0; at < characters.length; at++) table[characters.charCodeAt(at)] = value;
  }
  return table;
}

/** Whether the code is that of an ASCII digit. */
export function isDigit(code: number): boolean {
  return code >= Char.Zero && code <= Char.Nine;
}

/** The first position from `position` on whose byte is not marked 1 in `table`. */
export function skipWhile(bytes: Uint8Array, position: number, table: Uint8Array): number {
  while (table[bytes[position]!] === 1) position++;
  return position;
}

/**
 * `skipWhile` for identifiers and indentation. Their lengths defeat branch prediction, so this takes one branch for
 * four bytes.
 */
export function skipRun(bytes: Uint8Array, position: number, table: Uint8Array): number {
  // Each `| 0` spares V8 a test for overflow.
  for (; ; position = (position + 4) | 0) {
    const one = table[bytes[position]!]!;
    const two = one & table[bytes[(position + 1) | 0]!]!;
    const three = two & table[bytes[(position + 2) | 0]!]!;
    if ((three & table[bytes[(position + 3) | 0]!]!) === 0) return (position + one + two + three) | 0;
  }
}

/** The value of a hexadecimal digit, or -1. */
export function hexValue(code: number): number {
  if (isDigit(code)) return code - Char.Zero;
  const letter = (code | Bit.Lower) - 97;
  return letter >= 0 && letter < 6 ? letter + 10 : -1;
}

/** The whole character at an offset, or `""` past the end. */
export function characterAt(text: string, offset: number): string {
  const code = text.codePointAt(offset);
  return code === undefined ? "" : String.fromCodePoint(code);
}

const BEYOND_PLAIN_TEXT = /[^ !#-[\]-~]/;

/** Whether the text can stand between double quotes without escapes, in both Rust and TypeScript. */
export function isPlainText(text: string): boolean {
  return !BEYOND_PLAIN_TEXT.test(text);
}

/** The number of zeros after a view's text. `sharedName` reads twelve bytes from the start of any name. */
const PADDING = 12;
const CHUNK = 8192;
/** Below this length a loop is quicker than a call into the encoder. */
const MIN_NATIVE_LENGTH = 48;
/** From this length on it pays to make a Buffer, whose speed does not depend on the characters. */
const MIN_BUFFER_LENGTH = 1024;
const BLOCK = 32;
/**
 * The character class is repeated for each unit of a block, so that V8 tests the text's length once for the whole
 * block. That is three times as quick as a plain `*`.
 */
const ASCII_BLOCKS = /* @__PURE__ */ new RegExp(`(?:${"[\\0-\\x7f]".repeat(BLOCK)})*`, "y");

/**
 * Scanning calls no user code, so one buffer serves every text that fits. The operating system commits memory only for
 * the part that is used.
 */
export const SHARED_BYTES = new Uint8Array(1 << 21);
/** The same bytes, to be read several at a time. */
export const SHARED_VIEW = new DataView(SHARED_BYTES.buffer);
/**
 * Fresh memory is slow to touch, so the buffer of a text that outgrew `SHARED_BYTES` is reused until it is collected.
 */
let spare: WeakRef<Uint8Array> | undefined;
/** Counts the calls of `asciiView`. A number tells whose bytes the buffer holds without keeping that text alive. */
let viewCount = 0;
// Jest's jsdom environment has no TextEncoder, and browsers have no Buffer.
const encoder = typeof TextEncoder === "undefined" ? undefined : new TextEncoder();
const NodeBuffer = globalThis.Buffer as typeof Buffer | undefined;

function bufferOf(size: number): Uint8Array {
  if (size <= SHARED_BYTES.length) return SHARED_BYTES;
  let bytes = spare?.deref();
  if (!bytes || bytes.length < size) spare = new WeakRef((bytes = new Uint8Array(size)));
  return bytes;
}

function copyUnits(text: string, bytes: Uint8Array, from: number, to: number): void {
  for (let at = from; at < to; at++) bytes[at] = Math.min(text.charCodeAt(at), Char.NonAscii);
}

/** Copies a text of a few words, and the zeros after it, four bytes at a time. Gives false if it is not all ASCII. */
function copyShort(text: string): boolean {
  const { length } = text;
  let at = 0;
  let all = 0;
  for (; at + 4 <= length; at += 4) {
    const first = text.charCodeAt(at);
    const second = text.charCodeAt(at + 1);
    const third = text.charCodeAt(at + 2);
    const fourth = text.charCodeAt(at + 3);
    all |= first | second | third | fourth;
    SHARED_VIEW.setInt32(at, first | (second << 8) | (third << 16) | (fourth << 24), true);
  }
  for (; at < length; at++) {
    all |= text.charCodeAt(at);
    SHARED_BYTES[at] = text.charCodeAt(at);
  }
  SHARED_VIEW.setFloat64(length, 0);
  SHARED_VIEW.setInt32(length + 8, 0);
  return all < Char.NonAscii;
}

/**
 * Copies with the encoder, whose UTF-8 is the view for any chunk that is all ASCII. Other chunks are copied by a loop.
 */
function copyByEncoder(text: string, bytes: Uint8Array): void {
  for (let from = 0; from < text.length; from += CHUNK) {
    const to = Math.min(from + CHUNK, text.length);
    if (encoder) {
      const { read, written } = encoder.encodeInto(text.slice(from, to), from === 0 ? bytes : bytes.subarray(from));
      if (read === to - from && written === read) continue;
    }
    copyUnits(text, bytes, from, to);
  }
}

/**
 * Copies each unit's low byte, and then corrects the blocks that are not all ASCII. One wide character anywhere in a
 * text makes the encoder several times slower than this.
 */
function copyLowBytes(text: string, bytes: Uint8Array): void {
  NodeBuffer!.from(bytes.buffer).write(text, "latin1");
  for (let at = 0; at < text.length;) {
    ASCII_BLOCKS.lastIndex = at;
    ASCII_BLOCKS.test(text);
    at = Math.min(ASCII_BLOCKS.lastIndex + 2 * BLOCK, text.length);
    copyUnits(text, bytes, ASCII_BLOCKS.lastIndex, at);
  }
  forgetLastMatch();
}

/**
 * One byte for each UTF-16 unit of `text`, then a few zeros; valid until the next call.
 * Scanners read this instead of the string: a byte load is far cheaper than `charCodeAt`, which must ask
 * each time how the string is stored, and the zeros let them look ahead without a bounds test.
 */
export function asciiView(text: string): Uint8Array {
  viewCount++;
  return text.length < MIN_NATIVE_LENGTH && copyShort(text) ? SHARED_BYTES : viewOfAny(text);
}

function viewOfAny(text: string): Uint8Array {
  const { length } = text;
  const bytes = bufferOf(length + PADDING);
  if (NodeBuffer && length > MIN_BUFFER_LENGTH) copyLowBytes(text, bytes);
  else copyByEncoder(text, bytes);
  for (let at = length; at < length + PADDING; at++) bytes[at] = 0;
  return bytes;
}

/** The first `Char.NonAscii` of a view from `start` up to `end`, or -1. */
export function findNonAscii(bytes: Uint8Array, start: number, end: number): number {
  // A Buffer searches many bytes at a time, but making one takes as long as looping over a hundred bytes.
  const loopEnd = NodeBuffer ? Math.min(start + 128, end) : end;
  for (let at = start; at < loopEnd; at++) if (bytes[at] === Char.NonAscii) return at;
  return loopEnd < end ? NodeBuffer!.from(bytes.buffer, 0, end).indexOf(Char.NonAscii, loopEnd) : -1;
}

/** A stamp for the next call of `asciiView`, to give to `viewWithStamp` later. */
export function nextViewStamp(): number {
  return viewCount + 1;
}

/** The bytes of the text that was viewed under this stamp, unless they have been overwritten or were never shared. */
export function viewWithStamp(stamp: number, text: string): DataView | undefined {
  return stamp === viewCount && text.length + PADDING <= SHARED_BYTES.length ? SHARED_VIEW : undefined;
}

const decoder = typeof TextDecoder === "undefined" ? undefined : new TextDecoder();

/** A few thousand ASCII bytes as a string. */
export function asciiText(bytes: Uint8Array): string {
  return decoder ? decoder.decode(bytes) : String.fromCharCode(...bytes);
}
