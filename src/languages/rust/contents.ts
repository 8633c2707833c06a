import { Char, characterAt, type Fault, Form, type Recorder } from "../../lexer";
import { holdsBytes, readEscape } from "./escapes";

function nulInCString(start: number, end: number): Fault {
  return { code: "nul-in-c-string", message: "a C string cannot hold a NUL", start, end };
}

/** What is wrong with the unescaped character at `start`, if anything. */
export function characterFault(text: string, start: number, form: Form | undefined): Fault | undefined {
  const code = text.codePointAt(start)!;
  const end = start + characterAt(text, start).length;
  if (code === Char.Return && text.charCodeAt(end) !== Char.LineFeed) {
    const help = form === undefined ? "end lines with LF or CRLF" : "write `\\r`, or end lines with LF or CRLF";
    return { code: "bare-carriage-return", message: "a carriage return without a line feed", start, end, help };
  }
  if (code === Char.Nul && form === Form.CStr) return nulInCString(start, end);
  if (code >= 0xd800 && code <= 0xdfff) {
    return { code: "lone-surrogate", message: "half of a surrogate pair is not a character", start, end };
  }
  if (code >= Char.NonAscii && form !== undefined && holdsBytes(form)) {
    const help = "write each byte as `\\xNN`";
    return { code: "non-ascii-byte", message: "only ASCII can stand unescaped in bytes", start, end, help };
  }
  return undefined;
}

/**
 * Reports every fault between the quotes of a string, or without a `form` in a doc comment. Says whether the text can
 * still be a token, as it can if only escapes are wrong.
 */
export function checkContents(
  recorder: Recorder,
  from: number,
  to: number,
  form: Form | undefined,
  isRaw: boolean,
): boolean {
  const { text } = recorder;
  let isValid = true;
  for (let at = from; at < to;) {
    const code = text.charCodeAt(at);
    if (code === Char.Backslash && !isRaw) {
      const escape = readEscape(text, at, form!);
      if ("code" in escape) recorder.report(escape);
      else if (escape.value === 0 && form === Form.CStr) recorder.report(nulInCString(at, escape.end));
      at = escape.end;
    } else if (code > Char.Return && code < Char.NonAscii) {
      at++;
    } else {
      const fault = characterFault(text, at, form);
      if (fault) recorder.report(fault);
      isValid &&= !fault;
      at += characterAt(text, at).length;
    }
  }
  return isValid;
}
