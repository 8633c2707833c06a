import { Char, charTable, Form, type Recorder, Tag } from "../../lexer";
import { hasLineBreak, printable, shortened } from "../../source";
import type { Context } from "./context/context";
import { readEscape } from "./escapes";
import { wordEnd } from "./words";

const STOPS_STRING = charTable(["\"'\\\n\r\0", 1]);
const STOPS_TEMPLATE = charTable(["`$\\\0", 1]);
const REGEX_FLAGS = /^(?!.*(.).*\1)(?!.*[uv].*[uv])[dgimsuvy]*$/;

/** Scans a string in either kind of quotes, and gives its end. */
export function scanString(recorder: Recorder, bytes: Uint8Array, start: number): number {
  const { text } = recorder;
  const quote = bytes[start];
  for (let at = start + 1; ;) {
    while (STOPS_STRING[bytes[at]!] === 0) at++;
    const byte = bytes[at];
    if (byte === quote) {
      recorder.tokens.add(Tag.Literal, Form.Str, start, at + 1);
      return at + 1;
    }
    if (byte === Char.LineFeed || byte === Char.Return || at >= text.length) {
      const help = `close it with \`${text[start]}\` on the same line`;
      return recorder.reject({ code: "unterminated-string", message: "unterminated string", start, end: at, help });
    }
    const escape = byte === Char.Backslash ? readEscape(text, at, false) : undefined;
    if (escape && "code" in escape) recorder.report(escape);
    at = escape?.end ?? at + 1;
  }
}

/** Scans a template's text up to its end or its next substitution, and steps into or out of that group. */
export function scanTemplateText(recorder: Recorder, bytes: Uint8Array, start: number, context: Context): number {
  const { text, tokens } = recorder;
  let at = start;
  for (;;) {
    while (STOPS_TEMPLATE[bytes[at]!] === 0) at++;
    const byte = bytes[at];
    if (at >= text.length || byte === Char.Backtick || (byte === Char.Dollar && bytes[at + 1] === Char.OpenBrace))
      break;
    const escape = byte === Char.Backslash ? readEscape(text, at, true) : undefined;
    // A tag function may give any meaning to an escape, so no escape is a fault in a tagged template.
    if (escape && "code" in escape && !context.isInTaggedTemplate()) recorder.report(escape);
    at = escape?.end ?? at + 1;
  }
  if (at > start) tokens.add(Tag.Literal, Form.TemplateText, start, at);
  if (at >= text.length) return at;
  if (bytes[at] === Char.Dollar) {
    recorder.open(Tag.Substitution, at);
    return at + 2;
  }
  recorder.close(Tag.Template, at);
  return at + 1;
}

/** Scans a regular expression, and gives its end. The pattern's own grammar is not checked. */
export function scanRegex(recorder: Recorder, bytes: Uint8Array, start: number, allowsJsx: boolean): number {
  const { text } = recorder;
  let [isInClass, isEscaped] = [false, false];
  let at = start + 1;
  for (; bytes[at] !== Char.Slash || isInClass || isEscaped; at++) {
    if (at >= text.length || hasLineBreak(text, at, at + 1)) {
      const advice = allowsJsx
        ? "if this is a closing tag, no element is open here"
        : recorder.hole !== ""
          ? "if this is JSX, use the dialect `tsx`, as in `tsx.quote`"
          : "if this is JSX, name the file `.jsx` or `.tsx`, or pass `jsx: true`";
      const help = bytes[start - 1] === Char.Less ? advice : undefined;
      return recorder.reject({
        code: "unterminated-regex",
        message: "unterminated regular expression",
        start,
        end: at,
        help,
      });
    }
    if (!isEscaped && bytes[at] === Char.OpenBracket) isInClass = true;
    if (!isEscaped && bytes[at] === Char.CloseBracket) isInClass = false;
    isEscaped = !isEscaped && bytes[at] === Char.Backslash;
  }
  const end = wordEnd(text, bytes, at + 1);
  const flags = text.slice(at + 1, end);
  if (flags.length > 7 || !REGEX_FLAGS.test(flags)) {
    const message = `\`${printable(shortened(flags))}\` are not valid flags of a regular expression`;
    recorder.report({ code: "invalid-regex-flags", message, start: at + 1, end });
    return recorder.leaveUnread(start, end);
  }
  recorder.tokens.add(Tag.Literal, Form.Regex, start, end);
  return end;
}
