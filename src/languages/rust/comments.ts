import { Char, CommentSyntax, type DocAttributes } from "../../lexer";

const BLOCK_MARK = /\/\*|\*\//g;
const DOC_OPENER = /\/\/!|\/\/\/(?!\/)|\/\*!|\/\*\*(?![*/])/y;
const SPACE = /\p{Pattern_White_Space}/u;

/** Whether the character is white space to rustc. */
export function isSpace(character: string): boolean {
  return SPACE.test(character);
}

/** Where the line that holds `start` ends, before its LF or CRLF. */
function lineEnd(text: string, start: number): number {
  const end = text.indexOf("\n", start);
  return end < 0 ? text.length : text.charCodeAt(end - 1) === Char.Return ? end - 1 : end;
}

/** The end of the comment at `start`, or -1 if it is never closed. Block comments nest. */
export function commentEnd(text: string, start: number): number {
  if (text.charCodeAt(start + 1) === Char.Slash) return lineEnd(text, start);
  BLOCK_MARK.lastIndex = start + 2;
  for (let depth = 1; BLOCK_MARK.test(text);) {
    depth += text.charCodeAt(BLOCK_MARK.lastIndex - 1) === Char.Star ? 1 : -1;
    if (depth === 0) return BLOCK_MARK.lastIndex;
  }
  return -1;
}

function isDocComment(text: string, start: number): boolean {
  DOC_OPENER.lastIndex = start;
  return DOC_OPENER.test(text);
}

/** What a doc comment says, as the value of its `#[doc]` attribute. */
function docValue(comment: string): string {
  return comment.startsWith("//") ? comment.slice(3) : comment.slice(3, -2).replaceAll("\r\n", "\n");
}

/** The inside of a block comment without the stars that start its lines. */
export function withoutStars(text: string): string {
  return text.replace(/^[ \t]*\* ?/gm, "").trim();
}

/** The length of a shebang line. `#!` starts one unless the next token is the `[` of an inner attribute. */
export function shebangLength(text: string, start: number): number {
  if (text.charCodeAt(start) !== Char.Hash || text.charCodeAt(start + 1) !== Char.Bang) return 0;
  let at = start + 2;
  while (at >= 0 && at < text.length) {
    const isComment = (text.startsWith("//", at) || text.startsWith("/*", at)) && !isDocComment(text, at);
    if (isComment) at = commentEnd(text, at);
    else if (isSpace(text[at]!)) at++;
    else break;
  }
  return text[at] === "[" ? 0 : lineEnd(text, start) - start;
}

/** Rust's ordinary comments. */
export const COMMENTS = new CommentSyntax(
  [
    { open: "//", close: "", end: lineEnd },
    { open: "/*", close: "*/", end: commentEnd },
  ],
  lineEnd,
);

/** Rust's doc comments. */
export const DOC_ATTRIBUTES: DocAttributes = {
  startsAt: isDocComment,
  isInner: (text, start) => text.charCodeAt(start + 2) === Char.Bang,
  value: docValue,
  prose: (comment) =>
    comment.startsWith("//") ? docValue(comment).replace(/^ /, "") : withoutStars(docValue(comment)),
};
