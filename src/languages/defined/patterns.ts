import { Char, charTable, TextBuilder } from "../../lexer";

/** The pieces of a pattern's source that tell whether a `^` is an anchor, and whether it stands in a lookaround. */
const PATTERN_PIECE = /\\[^]|\[(?:\\[^]|[^\\\]])*\]|\((?:\?<?!|\?<=)?|\)|\^(?![|)])/g;

/**
 * Whoever writes `/^ab/` means the start of the token, but the engine would take it for the start of the text. A `^`
 * keeps its meaning where it is a condition: in a lookbehind, in a negative lookahead, and as an alternative by itself.
 */
function withoutAnchors(source: string): string {
  const openers: string[] = [];
  return source.replace(PATTERN_PIECE, (piece) => {
    if (piece[0] === "(") openers.push(piece);
    if (piece === ")") openers.pop();
    return piece === "^" && openers.every((opener) => opener === "(") ? "(?:)" : piece;
  });
}

/** A copy of a user's pattern that matches only at its `lastIndex`. With the flag `m`, a `^` is the start of a line. */
export function sticky({ source, flags, multiline }: RegExp): RegExp {
  const hasAnchor = !multiline && /(?<!\[)\^/.test(source);
  return new RegExp(hasAnchor ? withoutAnchors(source) : source, `${flags.replace(/[gy]/g, "")}y`);
}

/** For some of our own `protect` patterns: what the second character of a match can be. This spares trying them. */
export const SECOND_CHARACTERS = /* @__PURE__ */ new WeakMap<RegExp, string>();

/** A copy of a user's pattern that searches a whole text. It keeps no state, unless `flags` adds a `g`. */
export function searching(pattern: RegExp, flags = ""): RegExp {
  return new RegExp(pattern.source, pattern.flags.replace(/[gy]/g, "") + flags);
}

/** Where the match of a sticky pattern at `start` ends; `start` itself if there is none. */
export function matchEnd(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  // A pattern with the `u` flag steps back when it is started inside a surrogate pair.
  return pattern.test(text) ? Math.max(pattern.lastIndex, start) : start;
}

/**
 * `replace` for a global pattern that matches no empty text. The built-in keeps every match until it has found the last,
 * which takes a hundred bytes for each escape of a string.
 */
export function replaceEach(text: string, pattern: RegExp, replace: (match: RegExpExecArray) => string): string {
  pattern.lastIndex = 0;
  let match = pattern.exec(text);
  if (!match) return text;
  const result = new TextBuilder();
  let end = 0;
  for (; match; match = pattern.exec(text)) {
    if (match.index > end) result.add(text.slice(end, match.index));
    result.add(replace(match));
    pattern.lastIndex = end = match.index + match[0].length;
  }
  return result.toString() + text.slice(end);
}

/** The source of a pattern that matches just this text. */
export function literally(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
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
