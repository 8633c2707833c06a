import type { CommentForm, Lexicon } from "../../lexer";
import { hasLineBreak } from "../../source";
import type { TokenTree } from "../model/token";
import { type Edge, indentedAs, leansLeft, leansRight, mergedSpace, mergedSpaceAtStart } from "./closing-up";
import { type GapParts, partsOf } from "./layout";

const LINE_BREAKS = /[\n\r\u2028\u2029]\s*/g;

/** Comments and the space around them, put on one line. */
export function onOneLine(lexicon: Lexicon, layout: string): string {
  const unbroken = (text: string): string => text.replace(LINE_BREAKS, " ");
  const inline = (body: string, { open, close }: CommentForm): string =>
    close === "" ? lexicon.comments.inline(`${body.trimEnd()} `) : open + unbroken(body) + close;
  return lexicon.comments.map(layout, inline, unbroken);
}

/** Whether some comments hold one such as `// @ts-expect-error`, which works only on the line above its code. */
export function holdsDirective(comments: string, lexicon: Lexicon): boolean {
  const directive = lexicon.grammar?.strandedDirective;
  return directive !== undefined && onOneLine(lexicon, comments).search(directive) >= 0;
}

/** Whether some comments keep their line breaks for a directive's sake. After punctuation, a break ends no statement. */
export function keepsDirectiveLine(previous: TokenTree | undefined, comments: string, lexicon: Lexicon): boolean {
  return previous?.type === "Punct" && holdsDirective(comments, lexicon);
}

/** Builds one gap from several: the gaps on both sides of a deleted token, and the comments of spliced values. */
export class GapBuilder {
  private before = "";
  private comments = "";
  private after = "";
  private endsInLineComment = false;
  /** Whether the surrounding text, as opposed to a spliced value, breaks the line here. */
  private hasOwnBreak = false;
  private hasSplicedComments = false;
  private endsInSplicedComment = false;
  /** The space before and after a deletion, if nothing has been added since. */
  private closed: { readonly left: string; readonly right: string } | undefined;
  private isEmpty = true;

  constructor(
    private readonly lexicon: Lexicon,
    private readonly isFirst: boolean,
    /** The indentation of the first token's line. */
    private readonly indent: string,
  ) {}

  /**
   * Adds layout of the surrounding text. If layout was added already, the token between the two was deleted, and they
   * are merged.
   */
  addOwn(layout: string): void {
    this.hasOwnBreak ||= hasLineBreak(layout);
    const parts = partsOf(this.lexicon, layout);
    if (this.isEmpty || this.endsInSplicedComment) return this.addVerbatim(parts);
    const hasComments = parts.comments !== "";
    const closed = { left: this.closed?.left ?? this.after, right: hasComments ? parts.before : parts.after };
    const space = this.closeOver(closed.left, closed.right);
    this.after = "";
    this.addVerbatim(hasComments ? { ...parts, before: space } : { ...parts, after: space });
    if (!hasComments) this.closed = closed;
  }

  /** Adds layout as it is. */
  addVerbatim(parts: GapParts): void {
    this.append(parts, "\n");
    this.endsInSplicedComment = false;
  }

  /**
   * Adds the comments at one end of a spliced value, whose lines start with `lineStart`. `headsLine` says that the
   * comments stood on their own lines above the value. They then start a new line, so as not to seem to be about the
   * code before them.
   */
  addSpliced(parts: GapParts, lineStart: string, headsLine = false): void {
    const needsBreak = headsLine && !this.isFirst && !this.lexicon.lineBreaksMatter && !hasLineBreak(this.after);
    if (needsBreak) this.after = lineStart;
    const needsSpace = !needsBreak && (this.isEmpty ? !this.isFirst : this.endsInSplicedComment) && parts.before === "";
    this.append(needsSpace ? { ...parts, before: " " } : parts, lineStart);
    this.hasSplicedComments = this.endsInSplicedComment = true;
  }

  /** Finishes the gap before a token. `left` and `right` are the edges of any deletion in it. */
  beforeToken(left: Edge, right: Edge): GapParts {
    const parts = this.parts(this.isTight(left, right) ? "" : this.after);
    const mustStayOnLine = this.lexicon.lineBreaksMatter && !this.isFirst && !this.hasOwnBreak;
    if (!this.hasSplicedComments || !mustStayOnLine || keepsDirectiveLine(left.kept, parts.comments, this.lexicon))
      return parts;
    // The space after the comments is handled separately, so that it does not become part of a line comment.
    const { before, comments, after } = parts;
    return partsOf(this.lexicon, onOneLine(this.lexicon, before + comments) + onOneLine(this.lexicon, after));
  }

  /** The gap after the last token. */
  atEnd(): GapParts {
    const { closed } = this;
    if (!closed) return this.parts(this.after);
    if (this.isFirst && this.comments === "") return this.parts("");
    // The closing delimiter keeps the space that it had, unless a comment would swallow it.
    const needsBreak = this.endsInLineComment && closed.right !== "" && !closed.right.includes("\n");
    return this.parts(needsBreak ? this.after : closed.right);
  }

  private parts(after: string): GapParts {
    const { before, comments, endsInLineComment } = this;
    return { before, comments, after, endsInLineComment };
  }

  /** Whether the tokens on both sides of a deletion should touch. */
  private isTight(left: Edge, right: Edge): boolean {
    const { closed, after } = this;
    if (!closed) return false;
    const changesLine = hasLineBreak(after);
    if (changesLine && (this.isFirst || this.comments !== "")) return false;
    if (closed.right === "" && leansLeft(left.kept, after, right)) return true;
    return closed.left === "" && this.comments === "" && !changesLine && leansRight(left);
  }

  /** The space that replaces a deletion which had `left` before it and `right` after it. */
  private closeOver(left: string, right: string): string {
    if (this.isFirst && this.comments === "") {
      return mergedSpaceAtStart(hasLineBreak(left) ? left : this.after, right, this.indent);
    }
    const space = mergedSpace(this.after, right);
    if (!hasLineBreak(space)) return left === "" ? right : left;
    return hasLineBreak(right) ? space : indentedAs(space, left);
  }

  private append({ before, comments, after, endsInLineComment }: GapParts, lineStart: string): void {
    this.closed = undefined;
    this.isEmpty = false;
    if (comments === "") {
      this.after += after;
      return;
    }
    const space = this.after + before;
    if (this.comments === "") this.before = space;
    else this.comments += this.endsInLineComment && !space.includes("\n") ? lineStart : space;
    this.comments += comments;
    this.after = after;
    this.endsInLineComment = endsInLineComment;
  }
}
