import { Char, charTable } from "../../lexer";

/** A copy of a user's pattern that matches only at its `lastIndex`. */
export function sticky(pattern: RegExp): RegExp {
  return new RegExp(pattern.source, `${pattern.flags.replace(/[gy]/g, "")}y`);
}

/** A copy of a user's pattern that searches a whole text, and keeps no state. */
export function searching(pattern: RegExp): RegExp {
  return new RegExp(pattern.source, pattern.flags.replace(/[gy]/g, ""));
}

/** A copy of a user's pattern that finds all matches. */
export function everywhere(pattern: RegExp): RegExp {
  return new RegExp(pattern.source, `${pattern.flags.replace(/[gy]/g, "")}g`);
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

/** The byte that `asciiView` shows for the start of `text`. */
export function firstByte(text: string): number {
  return Math.min(text.charCodeAt(0), Char.NonAscii);
}

/** A table for `skipRun` that passes every byte but those of the characters in `stops`. */
export function allBut(stops: string): Uint8Array {
  const table = charTable().fill(1);
  for (let at = 0; at < stops.length; at++) table[Math.min(stops.charCodeAt(at), Char.NonAscii)] = 0;
  return table;
}
