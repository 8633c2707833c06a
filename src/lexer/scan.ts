import { type Diagnostic, hostSource, Source, Span } from "../source";
import { nextViewStamp } from "./ascii";
import { decodeBytes } from "./encoding";
import type { Lexicon, Scanner } from "./lexicon";
import { Recorder } from "./recorder";
import { Refusal } from "./refusal";
import type { Tape } from "./tape";

/** Options for `lex` and `lexTolerant`. */
export interface LexOptions {
  /** The file name in messages. */
  readonly name?: string | undefined;
  /** The UTF-16 offset at which to start. Spans still refer to the whole text. */
  readonly start?: number | undefined;
  /** The UTF-16 offset at which to stop. */
  readonly end?: number | undefined;
  /** How deep groups may nest. The default is 512. */
  readonly maxDepth?: number | undefined;
  /** How many characters may be lexed. The default is 100,000,000. */
  readonly maxLength?: number | undefined;
}

/** The name in messages of a text that was given none. */
export const DEFAULT_NAME = "<input>";
const DEFAULT_MAX_DEPTH = 512;
/** The default of `maxLength`. */
export const DEFAULT_MAX_LENGTH = 100_000_000;

function checkCount(option: string, value: number, most: number): number {
  if (value >= 0 && value <= most && Math.floor(value) === value) return value;
  throw new RangeError(`\`${option}\` must be a whole number from 0 to ${most}, but is ${String(value)}`);
}

function tooLong(name: string, maxLength: number): Refusal {
  const message = `the input is longer than ${maxLength.toLocaleString("en-US")} characters, the \`maxLength\` limit`;
  return new Refusal("too-long", message, new Span(new Source(name, ""), 0, 0));
}

/** Counts the characters without decoding them, as decoding a text only to refuse it could exhaust the heap. */
function decodesToMoreThan(bytes: Uint8Array, limit: number): boolean {
  if (bytes.length <= limit) return false;
  if (bytes[0]! >= 0xfe) return bytes.length / 2 - 1 > limit;
  let units = bytes[0] === 0xef && bytes[1] === 0xbb ? -1 : 0;
  for (let at = 0; at < bytes.length && units <= limit; at++) {
    if (bytes[at]! >> 6 !== 0b10) units += bytes[at]! >= 0xf0 ? 2 : 1;
  }
  return units > limit || bytes.length > 3 * limit + 3;
}

/**
 * Whether a value is a `Uint8Array`. Unlike `instanceof`, this accepts one from another realm, such as a `Buffer` in
 * Jest.
 */
export function isBytes(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) && (value as Uint8Array)[Symbol.toStringTag] === "Uint8Array";
}

/** The text of an input. Bytes that would make more than `maxLength` characters are refused. */
export function decodeInput(input: string | Uint8Array, name: string, maxLength = DEFAULT_MAX_LENGTH): string {
  if (typeof input === "string") return input;
  if (!isBytes(input)) throw new TypeError("the input to lex must be a string or a Uint8Array");
  if (decodesToMoreThan(input, maxLength)) throw tooLong(name, maxLength);
  return decodeBytes(input, name);
}

/** How the library itself can vary a scan. */
export interface ScanSettings {
  /** Where faults are collected. Without it, the first is thrown. */
  readonly diagnostics?: Diagnostic[];
  /** Takes the place of the lexicon's own scanner. */
  readonly scanner?: Scanner;
  /** The source that the input is the text of, if there is one already. */
  readonly host?: Source;
  /** In a template of `quote`: the letter that stands for a hole. */
  readonly hole?: string;
  /** Where, in the lexed range, a `STAND_IN` keeps the place of a token. */
  readonly standIns?: ReadonlySet<number> | undefined;
}

/** Lexes an input onto a tape, or throws a `Refusal`. */
export function scan(
  lexicon: Lexicon,
  input: string | Uint8Array,
  options: LexOptions = {},
  { diagnostics, scanner = lexicon.scan, host, hole = "", standIns }: ScanSettings = {},
): Tape {
  const name = options.name ?? DEFAULT_NAME;
  const maxDepth = checkCount("maxDepth", options.maxDepth ?? DEFAULT_MAX_DEPTH, Infinity);
  const maxLength = checkCount("maxLength", options.maxLength ?? DEFAULT_MAX_LENGTH, Infinity);
  const isRange = options.start !== undefined || options.end !== undefined;
  const whole = decodeInput(input, name, isRange ? Math.max(maxLength, DEFAULT_MAX_LENGTH) : maxLength);
  const end = checkCount("end", options.end ?? whole.length, whole.length);
  const start = checkCount("start", options.start ?? 0, end);
  if (end - start > maxLength) throw tooLong(name, maxLength);

  const text = isRange ? whole.slice(start, end) : whole;
  const source =
    host ?? (isRange ? hostSource(name, whole, lexicon.lineBreak) : new Source(name, whole, lexicon.lineBreak));
  const recorder = new Recorder(lexicon, source, text, start, maxDepth, diagnostics);
  recorder.hole = hole;
  recorder.standIns = standIns;
  if (start === 0) {
    const mark = text.startsWith("\ufeff") ? 1 : 0;
    recorder.preambleLength = mark + lexicon.shebangLength(text, mark);
  }
  const viewStamp = nextViewStamp();
  scanner(recorder, recorder.preambleLength, options);
  const tape = recorder.finish();
  // A scanner views its text once. If it did anything else, the buffer may hold some other text.
  if (nextViewStamp() === viewStamp + 1) tape.viewStamp = viewStamp;
  return tape;
}
