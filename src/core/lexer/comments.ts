import { Char } from "./ascii";
import type { Dialect } from "./dialect";

/** A range of a text. */
export type Range = readonly [start: number, end: number];

/** The comments in the layout between `from` and `to`. `unread` has the stretches that tolerant lexing skipped. */
export function findComments(
  dialect: Dialect,
  text: string,
  from = 0,
  to = text.length,
  unread?: ReadonlyMap<number, number>,
): Range[] {
  const comments: Range[] = [];
  for (let at = from; at < to;) {
    const skipTo = unread?.get(at);
    const isComment = skipTo === undefined && (text.startsWith("//", at) || text.startsWith("/*", at));
    const end = isComment ? dialect.commentEnd(text, at) : -1;
    if (end >= 0) comments.push([at, end]);
    else if (isComment) break;
    at = skipTo ?? Math.max(end, at + 1);
  }
  return comments;
}

/** Whether text that is put right after `layout` would become part of a line comment. */
export function endsInLineComment(dialect: Dialect, layout: string): boolean {
  let at = layout.length - 1;
  // Nearly all layout ends in a line break and indentation.
  while (at >= 0 && layout.charCodeAt(at) === Char.Space) at--;
  if (at < 0 || layout.charCodeAt(at) === Char.LineFeed) return false;
  const last = findComments(dialect, layout).at(-1);
  return last !== undefined && last[1] === layout.length && layout.startsWith("//", last[0]);
}

/** `layout` with each comment, and each stretch of space between them, replaced. */
export function mapLayout(
  dialect: Dialect,
  layout: string,
  mapComment: (comment: string) => string,
  mapSpace: (space: string) => string,
): string {
  let mapped = "";
  let position = 0;
  for (const [start, end] of findComments(dialect, layout)) {
    mapped += mapSpace(layout.slice(position, start)) + mapComment(layout.slice(start, end));
    position = end;
  }
  return mapped + mapSpace(layout.slice(position));
}

/** `text` with nothing in it that would open or close a block comment. */
export function defuseBlockComment(text: string): string {
  return text.replace(/\*(?=\/)|\/(?=\*|$)/g, "$&\\");
}
