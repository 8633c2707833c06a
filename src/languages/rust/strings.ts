import { Char, charTable, type Form } from "../../lexer";
import { checkContents } from "./escapes";
import type { ScanState } from "./scan-state";

const MAX_HASHES = 255;
const NEEDS_A_LOOK = charTable(['"\\\r\0\x80', 1]);

function unterminated(state: ScanState, start: number, bodyStart: number, code: string, closer: string): number {
  const help = `close it with \`${closer}\``;
  state.recorder.report({ code, message: code.replaceAll("-", " "), start, end: bodyStart, help });
  return state.recorder.leaveUnread(start, state.text.length);
}

/** Scans a string with escapes, whose opening quote is at `quote`, and gives its end. */
export function scanString(state: ScanState, start: number, quote: number, form: Form): number {
  const { bytes } = state;
  let isPlain = true;
  for (let at = quote + 1; at < state.text.length;) {
    while (NEEDS_A_LOOK[bytes[at]!] === 0) at++;
    if (bytes[at] === Char.DoubleQuote) {
      const isValid = isPlain || checkContents(state.recorder, quote + 1, at, form, false);
      return state.finishLiteral(form, start, at + 1, isValid);
    }
    isPlain = false;
    at += bytes[at] === Char.Backslash ? 2 : 1;
  }
  return unterminated(state, start, quote + 1, "unterminated-string", '"');
}

/** Scans a raw string, whose hashes or opening quote are at `hashes`, and gives its end. */
export function scanRawString(state: ScanState, start: number, hashes: number, form: Form): number {
  const { bytes, text, recorder } = state;
  let quote = hashes;
  while (bytes[quote] === Char.Hash) quote++;
  if (bytes[quote] !== Char.DoubleQuote) {
    const message = `expected \`"\` after the \`#\` of a raw string${quote === start + 2 ? ", or a name after `r#`" : ""}`;
    return recorder.reject({ code: "invalid-raw-string", message, start, end: quote });
  }
  const closer = `"${text.slice(hashes, quote)}`;
  const close = text.indexOf(closer, quote + 1);
  if (quote - hashes > MAX_HASHES) {
    const message = `a raw string has at most ${MAX_HASHES} \`#\`, but this one has ${quote - hashes}`;
    recorder.report({ code: "too-many-hashes", message, start, end: quote });
    return recorder.leaveUnread(start, close < 0 ? text.length : close + closer.length);
  }
  if (close < 0) return unterminated(state, start, quote + 1, "unterminated-raw-string", closer);
  const isValid = checkContents(recorder, quote + 1, close, form, true);
  return state.finishLiteral(form, start, close + closer.length, isValid);
}
