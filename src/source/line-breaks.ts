/**
 * Whether the space and comments between two tokens hold anything that some dialect takes for the end of a line. With
 * `from` and `to`, only that part of a longer text is looked at.
 */
export function hasLineBreak(layout = "", from = 0, to = layout.length): boolean {
  for (let at = from; at < to; at++) {
    const code = layout.charCodeAt(at);
    if (code === 0x0a || code === 0x0d || code === 0x2028 || code === 0x2029) return true;
  }
  return false;
}

/** The line ending that a text uses. Its first line decides, and a text of one line gets LF. */
export function newlineOf(text: string): string {
  return text[text.indexOf("\n") - 1] === "\r" ? "\r\n" : "\n";
}
