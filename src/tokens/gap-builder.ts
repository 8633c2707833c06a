import type { CommentForm, Lexicon } from "../lexer";
import { type GapParts, joinParts, partsOf } from "./gap-parts";

const LINE_BREAK = /[\n\r\u2028\u2029]/;
const LINE_BREAKS = /[\n\r\u2028\u2029]\s*/g;
const STARTS_NEW_LINE = /^[ \t]*\r?\n/;
const BLANKS = /^[ \t]+/;

/** Comments and the space around them, put on one line. */
export function onOneLine(lexicon: Lexicon, layout: string): string {
  const unbroken = (text: string): string => text.replace(LINE_BREAKS, " ");
  const inline = (body: string, { open, close }: CommentForm): string =>
    close === "" ? lexicon.comments.inline(`${body} `) : open + unbroken(body) + close;
  return lexicon.comments.map(layout, inline, unbroken);
}

/** Puts together one gap from several: those around a token that went away, and the comments of spliced values. */
export class GapBuilder {
  private before = "";
  private comments = "";
  private after = "";
  private endsInLineComment = false;
  /** Whether the surrounding text, as opposed to a spliced value, breaks the line here. */
  private hasOwnBreak = false;
  private hasSplicedComments = false;
  private endsInSplicedComment = false;
  /** Whether what went away touched the token after it. */
  private wasTight = false;
  private isEmpty = true;

  constructor(
    private readonly lexicon: Lexicon,
    private readonly isFirst: boolean,
  ) {}

  /** Adds layout of the surrounding text. If some stands here already, what was between the two has gone. */
  addOwn(layout: string): void {
    const closesOver = !this.isEmpty && !this.endsInSplicedComment;
    this.hasOwnBreak ||= LINE_BREAK.test(layout);
    this.addVerbatim(partsOf(this.lexicon, closesOver ? this.closeOver(layout) : layout));
    this.wasTight = closesOver && layout === "";
  }

  /** Adds layout as it is. */
  addVerbatim(parts: GapParts): void {
    this.append(parts, "");
    this.endsInSplicedComment = false;
  }

  /** Adds the comments at one end of a spliced value, whose lines are indented by `indent`. */
  addSpliced(parts: GapParts, indent: string): void {
    const needsSpace = (this.isEmpty ? !this.isFirst : this.endsInSplicedComment) && parts.before === "";
    this.append(needsSpace ? { ...parts, before: " " } : parts, indent);
    this.hasSplicedComments = this.endsInSplicedComment = true;
    this.wasTight = false;
  }

  /** The gap before a token. `isSeparator` says that it is a `,` or `;`, which follows its word closely. */
  beforeToken(isSeparator: boolean): GapParts {
    const parts = this.parts(this.wasTight && isSeparator && !LINE_BREAK.test(this.after));
    const mustStayOnLine = this.lexicon.lineBreaksMatter && !this.isFirst && !this.hasOwnBreak;
    if (!this.hasSplicedComments || !mustStayOnLine) return parts;
    return partsOf(this.lexicon, onOneLine(this.lexicon, joinParts(parts)));
  }

  /** The gap after the last token. */
  atEnd(): GapParts {
    return this.parts(this.wasTight);
  }

  private parts(isTight: boolean): GapParts {
    const { before, comments, endsInLineComment } = this;
    return { before, comments, after: isTight ? "" : this.after, endsInLineComment };
  }

  /** Drops the space that only served what has gone, and gives what is still to add of `layout`. */
  private closeOver(layout: string): string {
    if (this.isFirst && this.comments === "" && this.after === "") return layout.trimStart();
    if (!STARTS_NEW_LINE.test(layout)) return this.after === "" ? layout : layout.replace(BLANKS, "");
    const lastBreak = this.after.lastIndexOf("\n");
    // If it had a line to itself, the line goes too. A line break of another kind than LF must stay.
    if (lastBreak >= 0) this.after = this.after.slice(0, lastBreak).replace(/\r$/, "");
    else if (!LINE_BREAK.test(this.after)) this.after = "";
    return layout;
  }

  private append({ before, comments, after, endsInLineComment }: GapParts, indent: string): void {
    this.isEmpty = false;
    if (comments === "") {
      this.after += after;
      return;
    }
    const space = this.after + before;
    if (this.comments === "") this.before = space;
    else this.comments += this.endsInLineComment && !space.includes("\n") ? `\n${indent}` : space;
    this.comments += comments;
    this.after = after;
    this.endsInLineComment = endsInLineComment;
  }
}
