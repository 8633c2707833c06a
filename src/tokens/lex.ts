import {
  decodeInput,
  DEFAULT_NAME,
  Entry,
  type Lexicon,
  type LexOptions,
  Refusal,
  scan,
  type ScanSettings,
  scanTolerantly,
  type Tape,
  type TolerantScan,
} from "../lexer";
import { PLACEHOLDER } from "../quote";
import { type Diagnostic, Source, Span, withVisibleControls } from "../source";
import type { Literal } from "./model/literal";
import { lexedStream, type TokenStream } from "./model/stream";
import { TokenError } from "./model/token-error";

function reported(error: unknown): unknown {
  return error instanceof Refusal ? TokenError.from([error.diagnostic]) : error;
}

/** Lexes an input onto a tape, or throws a `TokenError`. */
export function tapeOf(
  lexicon: Lexicon,
  input: string | Uint8Array,
  options?: LexOptions,
  settings?: ScanSettings,
): Tape {
  try {
    return scan(lexicon, input, options, settings);
  } catch (error) {
    throw reported(error);
  }
}

/** Lexes an input that may have faults. Only a limit or a wrong encoding is thrown, as a `TokenError`. */
export function tolerantTapeOf(
  lexicon: Lexicon,
  input: string | Uint8Array,
  options?: LexOptions,
  standIns?: ScanSettings["standIns"],
): TolerantScan {
  try {
    return scanTolerantly(lexicon, input, options, standIns);
  } catch (error) {
    throw reported(error);
  }
}

/** The text of an input. Bytes in a wrong encoding, or too many of them, get a `TokenError`. */
export function inputText(input: string | Uint8Array, { name = DEFAULT_NAME, maxLength }: LexOptions): string {
  try {
    return decodeInput(input, name, maxLength);
  } catch (error) {
    throw reported(error);
  }
}

/** Lexes text that the programmer wrote, where a fault is misuse rather than bad input. */
export function scanOwnText(lexicon: Lexicon, text: string, name: string, options?: LexOptions): Tape {
  try {
    // Starting inside the text keeps a leading `#!` from being a shebang, and a byte-order mark takes no column.
    const host = new Source(name, `\ufeff${text}`, lexicon.lineBreak);
    return tapeOf(lexicon, host.text, { ...options, name, start: 1 }, { host, hole: PLACEHOLDER });
  } catch (error) {
    if (!(error instanceof TokenError)) throw error;
    throw ownTextError(error, lexicon, name);
  }
}

/** The error for a fault in text that the program itself has written, such as a `quote` template. */
export function ownTextError(fault: TokenError, lexicon: Lexicon, name: string): TypeError {
  const { text } = fault.span.source;
  const note = text.includes(PLACEHOLDER) ? ` (${PLACEHOLDER} stands for a hole)` : "";
  return new TypeError(`the ${name} is not valid ${lexicon.title}${note}\n${fault.render()}`, { cause: fault });
}

const UNLIMITED = { maxDepth: Infinity, maxLength: Infinity };

/** Lexes text that the dialect's own spelling functions wrote, and gives every token the same span. */
export function lexSpelled(lexicon: Lexicon, text: string, span: Span): TokenStream {
  return lexedStream(tapeOf(lexicon, text, UNLIMITED).withSpan(span), Entry.Root);
}

/** The literal that the text consists of, or `undefined` if the text is anything else. */
export function soleLiteral(lexicon: Lexicon, text: string): Literal | undefined {
  const diagnostics: Diagnostic[] = [];
  const [token] = lexedStream(tapeOf(lexicon, text, UNLIMITED, { diagnostics }), Entry.Root).tokens;
  return diagnostics.length === 0 && token?.type === "Literal" && token.text === text ? token : undefined;
}

/** A documentation comment that is safe for any text. */
export function docCommentIn(lexicon: Lexicon, text: string): TokenStream {
  if (typeof text !== "string") throw new TypeError("`docComment` takes a string");
  if (lexicon.spellString(text) === undefined) {
    throw new RangeError(`a ${lexicon.title} doc comment cannot hold a lone surrogate`);
  }
  // A line break at the end closes the last line, and starts no further one.
  return lexSpelled(lexicon, lexicon.spellDocComment(text.replace(/\r?\n$|\r$/, "")), Span.none);
}

/**
 * An ordinary comment that is safe for any text. It is a block comment, so that it is one comment however many lines it
 * has, and code can follow it. A backslash goes after each match of `directive`.
 */
export function commentIn(lexicon: Lexicon, text: string, directive?: RegExp): TokenStream {
  if (typeof text !== "string") throw new TypeError("`comment` takes a string");
  const inert = directive ? text.replace(directive, "$&\\") : text;
  const lines = withVisibleControls(inert.replace(/\r?\n$|\r$/, "")).split(/\r\n|[\n\r\u2028\u2029]/);
  const body = lines.length === 1 ? ` ${lines[0]}` : `\n${lines.map((line) => `${` * ${line}`.trimEnd()}\n`).join("")}`;
  return lexSpelled(lexicon, lexicon.comments.inline(`${body} `), Span.none);
}
