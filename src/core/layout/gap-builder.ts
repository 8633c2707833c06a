import { defuseBlockComment, endsInLineComment, mapLayout } from "../lexer/comments";
import type { Dialect } from "../lexer/dialect";
import type { Gap } from "./layout";

const LINE_BREAK = /[\n\r\u2028\u2029]/;
const LINE_BREAKS = /[\n\r\u2028\u2029]\s*/g;
const STARTS_NEW_LINE = /^[ \t]*\r?\n/;
const BLANKS = /^[ \t]+/;

/** Comments and the space around them, put on one line. */
export function onOneLine(dialect: Dialect, layout: string): string {
  const unbroken = (text: string): string => text.replace(LINE_BREAKS, " ");
  const asBlock = (comment: string): string =>
    comment.startsWith("//") ? `/*${defuseBlockComment(`${comment.slice(2)} `)}*/` : unbroken(comment);
  return mapLayout(dialect, layout, asBlock, unbroken);
}

/** Puts together one gap from several: those around a token that went away, and the comments of spliced values. */
export class GapBuilder {
  /** Up to the end of the last comment. */
  private comments = "";
  private space = "";
  private endsInLineComment = false;
  /** Whether the surrounding text, as opposed to a spliced value, breaks the line here. */
  private hasOwnBreak = false;
  private hasSplicedComments = false;
  private endsInSplicedComment = false;
  /** Whether what went away touched the token after it. */
  private wasTight = false;
  private isEmpty = true;

  constructor(
    private readonly dialect: Dialect,
    private readonly isFirst: boolean,
  ) {}

  /** Adds layout of the surrounding text. If some stands here already, what was between the two has gone. */
  addOwn(layout: string): void {
    const closesOver = !this.isEmpty && !this.endsInSplicedComment;
    this.addVerbatim(closesOver ? this.closeOver(layout) : layout);
    this.wasTight = closesOver && layout === "";
  }

  /** Adds layout as it is. */
  addVerbatim(layout: string): void {
    this.hasOwnBreak ||= LINE_BREAK.test(layout);
    this.append(layout, "");
    this.endsInSplicedComment = false;
  }

  /** Adds the comments at one end of a spliced value, whose lines are indented by `indent`. */
  addSpliced(layout: string, indent: string): void {
    const needsSpace = (this.isEmpty ? !this.isFirst : this.endsInSplicedComment) && layout.startsWith("/");
    this.append(needsSpace ? ` ${layout}` : layout, indent);
    this.hasSplicedComments = this.endsInSplicedComment = true;
    this.wasTight = false;
  }

  /** The gap before a token. `isSeparator` says that it is a `,` or `;`, which follows its word closely. */
  before(isSeparator: boolean): Gap {
    if (this.wasTight && isSeparator && !LINE_BREAK.test(this.space)) this.space = "";
    const gap = this.comments + this.space;
    const mustStayOnLine = this.dialect.lineBreaksMatter && !this.isFirst && !this.hasOwnBreak;
    return this.hasSplicedComments && mustStayOnLine ? onOneLine(this.dialect, gap) : gap;
  }

  /** The gap after the last token. */
  atEnd(): Gap {
    return this.wasTight ? this.comments : this.comments + this.space;
  }

  /** Drops the space that only served what has gone, and gives what is still to add of `layout`. */
  private closeOver(layout: string): string {
    if (this.isFirst && this.comments === "" && this.space === "") return layout.trimStart();
    if (!STARTS_NEW_LINE.test(layout)) return this.space === "" ? layout : layout.replace(BLANKS, "");
    const lastBreak = this.space.lastIndexOf("\n");
    // If it had a line to itself, the line goes too. A line break of another kind than LF must stay.
    if (lastBreak >= 0) this.space = this.space.slice(0, lastBreak).replace(/\r$/, "");
    else if (!LINE_BREAK.test(this.space)) this.space = "";
    return layout;
  }

  private append(layout: string, indent: string): void {
    this.isEmpty = false;
    const body = layout.trimEnd();
    if (body === "") {
      this.space += layout;
      return;
    }
    const isSwallowed = this.endsInLineComment && !this.space.includes("\n") && !STARTS_NEW_LINE.test(body);
    this.comments += isSwallowed ? `\n${indent}${body.trimStart()}` : this.space + body;
    this.endsInLineComment = endsInLineComment(this.dialect, body);
    this.space = layout.slice(body.length);
  }
}
