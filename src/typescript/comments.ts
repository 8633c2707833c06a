import { Char } from "../core/lexer/ascii";
import { defuseBlockComment } from "../core/lexer/comments";
import type { Recorder } from "../core/lexer/recorder";

const LINE_END = /[\n\r\u2028\u2029]/g;

/** Where the line that holds `start` ends. */
export function lineEnd(text: string, start: number): number {
  LINE_END.lastIndex = start;
  return LINE_END.test(text) ? LINE_END.lastIndex - 1 : text.length;
}

/** Whether a line ends between two positions. */
export function hasLineBreak(text: string, from: number, to: number): boolean {
  for (let at = from; at < to; at++) {
    const code = text.charCodeAt(at);
    if (code === Char.LineFeed || code === Char.Return || code === 0x2028 || code === 0x2029) return true;
  }
  return false;
}

/** The end of the comment at `start`, or -1 if it is never closed. */
export function commentEnd(text: string, start: number): number {
  if (text.charCodeAt(start + 1) === Char.Slash) return lineEnd(text, start);
  const close = text.indexOf("*/", start + 2);
  return close < 0 ? -1 : close + 2;
}

/** Passes over the comment at `start`, and gives its end. */
export function skipComment(recorder: Recorder, start: number): number {
  const end = commentEnd(recorder.text, start);
  if (end >= 0) return end;
  recorder.report({ code: "unterminated-comment", message: "unterminated block comment", start, end: start + 2 });
  return recorder.leaveUnread(start, recorder.text.length);
}

/** The length of the hashbang line at `start`, or 0. */
export function shebangLength(text: string, start: number): number {
  return text.startsWith("#!", start) ? lineEnd(text, start) - start : 0;
}

/** A Rust comment, changed so that it ends where it did: Rust's nest, and know fewer kinds of line break. */
export function respellComment(comment: string): string {
  return comment.startsWith("//") ? comment.replace(LINE_END, " ") : `/*${defuseBlockComment(comment.slice(2, -2))}*/`;
}

/** A JSDoc comment that no text can end early. */
export function spellDocComment(text: string): string {
  const lines = text.replaceAll("*/", "*\\/").split(/\r\n|[\n\r\u2028\u2029]/);
  if (lines.length === 1) return `/** ${lines[0]} */`;
  return `/**\n${lines.map((line) => (line === "" ? " *\n" : ` * ${line}\n`)).join("")} */`;
}
