import { Char } from "../../../lexer";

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
