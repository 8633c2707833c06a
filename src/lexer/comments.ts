import { withVisibleControls } from "../source";
import { Char } from "./ascii";

/** A range of a text. */
export type Range = readonly [start: number, end: number];

/** One way to write a comment. */
export interface CommentForm {
  readonly open: string;
  /** `""` for a comment that ends with its line. */
  readonly close: string;
  /** The end of the comment whose opener is at `start`, or -1 if it is never closed. */
  readonly end: (text: string, start: number) => number;
}

/** What a defined dialect knows of its comments besides their forms. */
interface CommentHooks {
  /** The comment that a rule finds at a position. Rules are tried before any of the forms. */
  readonly ruleAt?: ((text: string, position: number) => CommentForm | undefined) | undefined;
  /** Whether the scanner reads all of a text as one comment. */
  readonly isComment?: (text: string) => boolean;
}

const LINE_BREAKS = /[\n\r\u2028\u2029]/g;

/** `body` with nothing in it that would open or close a comment of this form. */
function defused(body: string, { open, close }: CommentForm): string {
  const closed = body + close;
  let safe = "";
  for (let at = 0; at < body.length; at++) {
    const mark = closed.startsWith(close, at) ? close : closed.startsWith(open, at) ? open : "";
    safe += mark === "" ? body[at] : mark.length > 1 ? `${body[at]}\\` : " ";
  }
  return safe;
}

/** A dialect's comments: how to find them in layout, and how to write one. */
export class CommentSyntax {
  /** Longest opener first. */
  readonly #forms: readonly CommentForm[];
  readonly #line: CommentForm | undefined;
  readonly #block: CommentForm | undefined;

  /** `lineEnd` gives the place where the line that holds a position ends. */
  constructor(
    forms: readonly CommentForm[],
    readonly lineEnd: (text: string, position: number) => number,
    private readonly hooks: CommentHooks = {},
  ) {
    this.#forms = forms.toSorted((a, b) => b.open.length - a.open.length);
    this.#line = forms.find(({ close }) => close === "");
    this.#block = forms.find(({ close }) => close !== "");
  }

  /** The form of the comment that opens at a position, if one does. */
  formAt(text: string, position: number): CommentForm | undefined {
    const ruled = this.hooks.ruleAt?.(text, position);
    if (ruled) return ruled;
    for (const form of this.#forms) if (text.startsWith(form.open, position)) return form;
    return undefined;
  }

  /** Whether the comment at `start` ends with its line. */
  isLineComment(text: string, start = 0): boolean {
    return this.formAt(text, start)?.close === "";
  }

  /** Whether the end of `left` and the start of `right` stand side by side in an opener. */
  couldOpen(left: string, right: string): boolean {
    const [last, first] = [left[left.length - 1]!, right[0]];
    for (const { open } of this.#forms) {
      for (let at = 1; at < open.length; at++) if (open[at] === first && open[at - 1] === last) return true;
    }
    return false;
  }

  /** The comments in the layout between `from` and `to`. `unread` has the stretches that tolerant lexing skipped. */
  find(text: string, from = 0, to = text.length, unread?: ReadonlyMap<number, number>): Range[] {
    const comments: Range[] = [];
    for (let at = from; at < to;) {
      const skipTo = unread?.get(at);
      const form = skipTo === undefined ? this.formAt(text, at) : undefined;
      const end = form ? form.end(text, at) : -1;
      if (end >= 0) comments.push([at, end]);
      else if (form) break;
      at = skipTo ?? Math.max(end, at + 1);
    }
    return comments;
  }

  /** Whether text that is put right after `layout` would become part of a line comment. */
  endsInLineComment(layout: string): boolean {
    let at = layout.length - 1;
    // Nearly all layout ends in a line break and indentation.
    while (at >= 0 && layout.charCodeAt(at) === Char.Space) at--;
    if (at < 0 || layout.charCodeAt(at) === Char.LineFeed) return false;
    const last = this.find(layout).at(-1);
    return last !== undefined && last[1] === layout.length && this.isLineComment(layout, last[0]);
  }

  /** `layout` with each comment, and each stretch of space between them, replaced. */
  map(
    layout: string,
    mapComment: (body: string, form: CommentForm) => string,
    mapSpace: (space: string) => string,
  ): string {
    let mapped = "";
    let position = 0;
    for (const [start, end] of this.find(layout)) {
      const form = this.formAt(layout, start)!;
      const body = layout.slice(start + form.open.length, end - form.close.length);
      mapped += mapSpace(layout.slice(position, start)) + mapComment(body, form);
      position = end;
    }
    return mapped + mapSpace(layout.slice(position));
  }

  /** A comment that code can follow on the same line, or `""` if the dialect has only line comments. */
  inline(body: string): string {
    const block = this.#block;
    return block ? this.#checked(body, (text) => block.open + defused(text, block) + block.close) : "";
  }

  /**
   * One comment that says `text`, whatever that holds, or `""` if the dialect has no comments. `endsLine` says that
   * nothing follows on its line.
   */
  spell(text: string, endsLine: boolean): string {
    const body = withVisibleControls(text);
    const line = this.#line;
    if (!line || (!endsLine && this.#block)) return this.inline(endsLine ? `${body} ` : body);
    const comment = this.#checked(body.replace(LINE_BREAKS, " "), (text) =>
      // The body must not make a longer opener, as `[[` would after Lua's `--`.
      this.formAt(line.open + text, 0) === line ? line.open + text : `${line.open} ${text}`,
    );
    return endsLine || comment === "" ? comment : `${comment}\n`;
  }

  /** The comment that `enclose` makes of the body, or of as much of the body as the scanner accepts; else `""`. */
  #checked(body: string, enclose: (body: string) => string): string {
    const { isComment } = this.hooks;
    if (!isComment) return enclose(body);
    const bodies = [body, ` ${body} `, ` ${body.replace(/[\p{Cc}\p{Cs}]/gu, " ")} `, ` ${body.replace(/\W+/g, " ")} `];
    return bodies.map(enclose).find(isComment) ?? "";
  }
}
