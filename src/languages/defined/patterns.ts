/** A copy of a user's pattern that matches only at its `lastIndex`. */
export function sticky(pattern: RegExp): RegExp {
  return new RegExp(pattern.source, `${pattern.flags.replace(/[gy]/g, "")}y`);
}

/** A copy of a user's pattern that searches a whole text, and keeps no state. */
export function searching(pattern: RegExp): RegExp {
  return new RegExp(pattern.source, pattern.flags.replace(/[gy]/g, ""));
}

/** Where the match of a sticky pattern at `start` ends; `start` itself if there is none. */
export function matchEnd(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  // A pattern with the `u` flag steps back when it is started inside a surrogate pair.
  return pattern.test(text) ? Math.max(pattern.lastIndex, start) : start;
}

/** The characters of `text` that are ASCII, and `\x80` for any others, as `asciiView` shows them. */
export function asViewed(text: string): string {
  return text.replace(/[^\0-\x7f]/g, "\x80");
}
