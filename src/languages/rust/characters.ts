import { Bond, Char, characterAt, type Fault, findNonAscii, Form, isDigit, Tag, Word } from "../../lexer";
import { printable, shortened } from "../../source";
import { characterFault, readEscape } from "./escapes";
import type { ScanState } from "./scan-state";
import { canBeRaw } from "./words";

/** How far a wrongly quoted string is looked for, so that a line full of faults stays linear. */
const REACH = 200;
const QUOTED = /^'(?:[^'\\\n]|\\.)*'/;
const MUST_ESCAPE = new Map(Object.entries({ "\n": "\\n", "\r": "\\r", "\t": "\\t", "'": "\\'" }));

/** The text from the quote at `at` through the next one on its line, if that is within reach. */
function quotedAt(text: string, at: number): string | undefined {
  return QUOTED.exec(text.slice(at, at + REACH))?.[0];
}

function singleQuotedString(start: number, quote: number, quoted: string): Fault {
  const prefix = quote > start ? "b" : "";
  return {
    code: "overlong-char",
    message: "a character literal holds exactly one character",
    start,
    end: quote + quoted.length,
    help: `a string needs double quotes: \`${prefix}"${shortened(quoted.slice(1, -1))}"\``,
  };
}

/** Reports a quote that opens no single character, and gives the place to go on from. */
function rejectQuote(state: ScanState, start: number, quote: number): number {
  const { text, recorder, lastLifetime } = state;
  if (text[quote + 1] === "'") {
    return recorder.reject({ code: "empty-char", message: "empty character literal", start, end: quote + 2 });
  }
  // In `'a string'`, `'a` was read as a lifetime, and the fault shows only at a later quote.
  const mayClose = lastLifetime >= 0 && quote - lastLifetime < REACH && !/[\s&<]/.test(text[quote - 1]!);
  const earlier =
    mayClose && !text.slice(lastLifetime, quote).includes("\n") ? quotedAt(text, lastLifetime) : undefined;
  state.lastLifetime = -1;
  if (earlier !== undefined) {
    recorder.report(singleQuotedString(lastLifetime, lastLifetime, earlier));
    return recorder.leaveUnread(start, quote + 1);
  }
  const quoted = quotedAt(text, quote);
  if (quoted !== undefined) return recorder.reject(singleQuotedString(start, quote, quoted));
  const help = text.startsWith("\\'", quote + 1) ? "a backslash is written `'\\\\'`" : undefined;
  const message = "unterminated character literal";
  return recorder.reject({ code: "unterminated-char", message, start, end: quote + 1, help });
}

/** Scans a character or byte literal, whose opening quote is at `quote`, and gives its end. */
export function scanCharacter(state: ScanState, start: number, quote: number, form: Form): number {
  const { text, bytes, recorder } = state;
  const body = quote + 1;
  let fault: Fault | undefined;
  let end: number;
  if (bytes[body] === Char.Backslash) {
    const escape = readEscape(text, body, form);
    if ("code" in escape) fault = escape;
    end = escape.end;
    if (fault && bytes[end] !== Char.Quote) {
      recorder.report(fault);
      return recorder.leaveUnread(start, quote + (quotedAt(text, quote)?.length ?? end - quote));
    }
  } else {
    const character = characterAt(text, body);
    const escaped = MUST_ESCAPE.get(character);
    end = body + character.length;
    if (escaped === undefined) fault = characterFault(text, body, form);
    else {
      const message = `\`${printable(character)}\` must be escaped in a character literal`;
      fault = { code: "unescaped-char", message, start: body, end, help: `write \`'${escaped}'\`` };
    }
  }
  if (bytes[end] !== Char.Quote) return rejectQuote(state, start, quote);
  if (fault) recorder.report(fault);
  return state.finishLiteral(form, start, end + 1, !fault);
}

/** Scans what begins with `'`: a lifetime or a character. Gives its end. */
export function scanLifetimeOrCharacter(state: ScanState, start: number): number {
  const { bytes, recorder, tokens } = state;
  const first = bytes[start + 1]!;
  if (!isDigit(first) && !state.startsWord(start + 1)) return scanCharacter(state, start, start, Form.Char);

  const isRaw = first === Char.LowerR && bytes[start + 2] === Char.Hash && state.startsWord(start + 3);
  const nameStart = start + (isRaw ? 3 : 1);
  const end = state.wordEnd(nameStart);
  if (bytes[end] === Char.Quote) {
    state.lastLifetime = -1;
    return scanCharacter(state, start, start, Form.Char);
  }
  if (isDigit(first)) {
    const help = "if this is a string, it needs double quotes";
    const message = "a lifetime cannot start with a digit";
    return recorder.reject({ code: "invalid-lifetime", message, start, end, help });
  }
  if (isRaw && !canBeRaw(state.text.slice(nameStart, end))) {
    const message = `\`${state.text.slice(nameStart, end)}\` cannot be a raw lifetime`;
    return recorder.reject({ code: "invalid-raw-identifier", message, start, end });
  }
  state.lastLifetime = start;
  tokens.addPunct(Char.Quote, Bond.Joint, start);
  const isPlain = !isRaw && findNonAscii(bytes, nameStart, end) < 0;
  tokens.add(Tag.Ident, isPlain ? Word.Plain : Word.NeedsDecoding, start + 1, end);
  return end;
}
