const LINE_END = /[\n\r\u2028\u2029]/g;

/** Where the line that holds `start` ends. */
export function lineEnd(text: string, start: number): number {
  LINE_END.lastIndex = start;
  return LINE_END.test(text) ? LINE_END.lastIndex - 1 : text.length;
}
