import type { Diagnostic } from "../errors/diagnostic";
import { TokenError } from "../errors/token-error";
import { Source } from "../source/source";
import { Span } from "../source/span";
import type { Dialect, Scanner } from "./dialect";
import { decodeBytes } from "./encoding";
import { Recorder } from "./recorder";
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

/** @internal */
export const DEFAULT_NAME = "<input>";
const DEFAULT_MAX_DEPTH = 512;
/** @internal */
export const DEFAULT_MAX_LENGTH = 100_000_000;

// A host file's DSL strings are lexed one after another, and should share one index of its lines.
let lastHost: { readonly source: Source; readonly dialect: Dialect } | undefined;

function hostSource(name: string, text: string, dialect: Dialect): Source {
  const source = new Source(name, text, dialect.lineBreak);
  if (lastHost?.dialect !== dialect || !lastHost.source.isSameAs(source)) lastHost = { source, dialect };
  return lastHost.source;
}

function checkCount(option: string, value: number, most: number): number {
  if (value >= 0 && value <= most && Math.floor(value) === value) return value;
  throw new RangeError(`\`${option}\` must be a whole number from 0 to ${most}, but is ${String(value)}`);
}

function tooLong(name: string, maxLength: number): TokenError {
  const message = `the input is longer than ${maxLength.toLocaleString("en-US")} characters, the \`maxLength\` limit`;
  return new TokenError(message, new Span(new Source(name, ""), 0, 0), { code: "too-long" });
}

/** Counts in place, as decoding a text only to refuse it could exhaust the heap. */
function decodesToMoreThan(bytes: Uint8Array, limit: number): boolean {
  if (bytes.length <= limit) return false;
  if (bytes[0]! >= 0xfe) return bytes.length / 2 - 1 > limit;
  let units = bytes[0] === 0xef && bytes[1] === 0xbb ? -1 : 0;
  for (let at = 0; at < bytes.length && units <= limit; at++) {
    if (bytes[at]! >> 6 !== 0b10) units += bytes[at]! >= 0xf0 ? 2 : 1;
  }
  return units > limit || bytes.length > 3 * limit + 3;
}

/** @internal Also true of bytes from another realm, such as a Node `Buffer` inside Jest. */
export function isBytes(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) && (value as Uint8Array)[Symbol.toStringTag] === "Uint8Array";
}

/** @internal The text of an input. Bytes that would make more than `maxLength` characters are refused. */
export function textOf(input: string | Uint8Array, name: string, maxLength = DEFAULT_MAX_LENGTH): string {
  if (typeof input === "string") return input;
  if (!isBytes(input)) throw new TypeError("the input to lex must be a string or a Uint8Array");
  if (decodesToMoreThan(input, maxLength)) throw tooLong(name, maxLength);
  return decodeBytes(input, name);
}

/** @internal Lexes an input onto a tape. Faults go into `diagnostics` if it is given, and are thrown if not. */
export function scan(
  dialect: Dialect,
  input: string | Uint8Array,
  options: LexOptions = {},
  diagnostics?: Diagnostic[],
  scanner: Scanner = dialect.scan,
): Tape {
  const name = options.name ?? DEFAULT_NAME;
  const maxDepth = checkCount("maxDepth", options.maxDepth ?? DEFAULT_MAX_DEPTH, Infinity);
  const maxLength = checkCount("maxLength", options.maxLength ?? DEFAULT_MAX_LENGTH, Infinity);
  const isRange = options.start !== undefined || options.end !== undefined;
  const whole = textOf(input, name, isRange ? Math.max(maxLength, DEFAULT_MAX_LENGTH) : maxLength);
  const end = checkCount("end", options.end ?? whole.length, whole.length);
  const start = checkCount("start", options.start ?? 0, end);
  if (end - start > maxLength) throw tooLong(name, maxLength);

  const text = isRange ? whole.slice(start, end) : whole;
  const source = isRange ? hostSource(name, whole, dialect) : new Source(name, whole, dialect.lineBreak);
  const recorder = new Recorder(dialect, source, text, start, maxDepth, diagnostics);
  if (start === 0) {
    const mark = text.startsWith("\ufeff") ? 1 : 0;
    recorder.preambleLength = mark + dialect.shebangLength(text, mark);
  }
  scanner(recorder, recorder.preambleLength);
  return recorder.finish();
}
