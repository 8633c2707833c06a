import type { CommentForm } from "../../lexer";
import type { RuleForm } from "./rule-form";
import type { CommentSpec } from "./spec";

/** Gives the place where the line that holds a position ends. */
export type LineEnd = (text: string, position: number) => number;

/** `LineEnd` for a dialect whose lines end at any of these characters. */
export function lineEndAt(lineBreaks: string): LineEnd {
  const pattern = new RegExp(`[${lineBreaks}]`, "g");
  return (text, position) => {
    pattern.lastIndex = position;
    return pattern.test(text) ? pattern.lastIndex - 1 : text.length;
  };
}

/** The end of the nested comment at `start`, or -1 if it has none. */
export function nestedEnd(text: string, start: number, open: string, close: string): number {
  let at = start + open.length;
  for (let depth = 1; depth > 0;) {
    if (at >= text.length) return -1;
    const closes = text[at] === close[0] && text.startsWith(close, at);
    const step = closes ? -1 : Number(text[at] === open[0] && text.startsWith(open, at));
    depth += step;
    at += step < 0 ? close.length : step > 0 ? open.length : 1;
  }
  return at;
}

/** One of a spec's `comments`. */
export function commentForm(spec: string | CommentSpec, lineEnd: LineEnd): CommentForm {
  if (typeof spec === "string") return { open: spec, close: "", end: lineEnd };
  const { open, close, nested } = spec;
  if (nested) return { open, close, end: (text, start) => nestedEnd(text, start, open, close) };
  const end = (text: string, start: number): number => {
    const closer = text.indexOf(close, start + open.length);
    return closer < 0 ? -1 : closer + close.length;
  };
  return { open, close, end };
}

/** The marks at the start and at the end of a comment that a rule found. */
const OPENING_MARKS = /^[^\p{L}\d\s]{0,8}/u;
const CLOSING_MARKS = /[^\p{L}\d\s]{1,8}$|[^]$/u;

/** The form of the comment that one of the rules finds at a position, if any does. */
export function ruleCommentAt(rules: readonly RuleForm[], text: string, start: number): CommentForm | undefined {
  for (const rule of rules) {
    const end = rule.starts.some((mark) => text.startsWith(mark, start)) ? rule.end(text, start) : start;
    if (end === start) continue;
    const comment = text.slice(start, end);
    // The comment is taken for a line comment if the rule would match more text after it.
    const endsLine = rule.end(`${comment} a`, 0) > comment.length;
    const close = endsLine ? "" : CLOSING_MARKS.exec(comment.slice(-8))![0];
    return { open: OPENING_MARKS.exec(comment.slice(0, comment.length - close.length))![0], close, end: () => end };
  }
  return undefined;
}
