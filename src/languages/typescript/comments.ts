import { Char, CommentSyntax, type Recorder } from "../../lexer";
import { SCRIPT_LINE_BREAK, withVisibleControls } from "../../source";
import { lineEnd } from "./grammar/line-breaks";

/** The end of the comment at `start`, or -1 if it is never closed. */
function commentEnd(text: string, start: number): number {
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

/** JavaScript's comments. */
export const COMMENTS = new CommentSyntax(
  [
    { open: "//", close: "", end: lineEnd },
    { open: "/*", close: "*/", end: commentEnd },
  ],
  lineEnd,
);

/** A JSDoc comment that no text can end early, make look like code, or make invoke a derive. */
export function spellDocComment(text: string): string {
  const lines = withVisibleControls(text)
    .replaceAll("*/", "*\\/")
    .replace(/(?<=^|[\s*])@derive(?![\p{ID_Continue}$-])/gu, "\\$&")
    .split(SCRIPT_LINE_BREAK);
  if (lines.length === 1) return `/** ${lines[0]} */`;
  return `/**\n${lines.map((line) => (line === "" ? " *\n" : ` * ${line}\n`)).join("")} */`;
}
