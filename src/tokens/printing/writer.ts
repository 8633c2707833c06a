import { Atom, type Delimiter, type Lexicon, type Marks } from "../../lexer";
import { lastIndentation, newlineOf } from "../../source";
import type { Gap } from "../layout/layout";
import type { Group } from "../model/group";
import type { Punct } from "../model/punct";
import type { TokenTree } from "../model/token";
import { Proofs } from "./proofs";
import { needsSpace, prefersSpace } from "./spacing";

/** Told where in the output each token begins, and each group's closing delimiter. */
export type TokenObserver = (token: TokenTree, offset: number, isCloser: boolean) => void;

const LONE_LINE_FEED = /(?<!\r)\n/g;

/** Writes gaps and tokens, and keeps apart whatever would fuse. */
export class Writer {
  private output = "";
  /** Takes the place of `output` for a defined dialect, whose printed text must be lexed again to check it. */
  private readonly proofs: Proofs | undefined;
  private gap: Gap;
  private gapEndsInLineComment = false;
  private leftIsLineComment = false;
  private leftAtom = Atom.Delimiter;
  private left = "";
  private leftToken: TokenTree | undefined;

  // Joined punctuation that is not written yet. Whether it may touch the token before depends on the whole run, and on
  // what follows it (`1.max` but `1 .5`).
  private run = "";
  private runGap: Gap;
  private runGapEndsInLineComment = false;
  private runFirst: Punct | undefined;
  private runLast: Punct | undefined;

  constructor(
    private readonly lexicon: Lexicon,
    /** The latest gap that broke a line, which tells the line ending and the indentation. */
    private lineGap: string,
    /** What new lines end with, if not with what they do in the layout. */
    private readonly newline: string | undefined,
    private readonly observer: TokenObserver | undefined,
  ) {
    this.proofs = lexicon.probe && new Proofs(lexicon, lexicon.probe);
  }

  /** `isUnread` says that the gap may hold faulty text, and is to be written just as it is. */
  addGap(gap: Gap, isUnread: boolean): void {
    if (gap === undefined) return;
    if (isUnread) return this.unread(gap);
    const endsInComment = gap !== "" && gap !== " " && this.lexicon.comments.endsInLineComment(gap);
    if (this.gap === undefined) this.gap = gap;
    else if (this.gapEndsInLineComment) this.gap += this.onNewLine(gap);
    else if (gap !== " " || this.gap !== " ") this.gap += gap;
    this.gapEndsInLineComment = endsInComment;
  }

  punct(token: Punct): void {
    const last = this.runLast;
    if (last?.joins(token) && this.mayJoin(last, token)) {
      this.run += token.kind;
    } else {
      this.flushRun(token.kind);
      this.run = token.kind;
      this.runFirst = token;
      this.runGap = this.gap;
      this.runGapEndsInLineComment = this.gapEndsInLineComment;
    }
    this.runLast = token;
    this.clearGap();
  }

  word(token: TokenTree, text: string): void {
    const last = this.runLast;
    if (!last || last.kind !== this.lexicon.sigil || (last.spacing === "Alone" && last.kind !== "'")) {
      return this.atom(Atom.Word, text, token);
    }
    this.clearGap();
    this.verbatim(text, token);
    this.leftAtom = Atom.Word;
    this.left = last.kind + text;
  }

  /** Writes a token or a delimiter, after the gap that it needs. */
  atom(atom: Atom, text: string, token: TokenTree | undefined): void {
    this.flushRun(text);
    this.write(this.gap, this.gapEndsInLineComment, atom, text, token, "");
    this.clearGap();
  }

  open(group: Group, delimiter: Delimiter, [opener, closer]: Marks): void {
    this.atom(Atom.Delimiter, opener, group);
    this.proofs?.opened(delimiter, closer);
  }

  close(group: TokenTree, closer: string): void {
    // If the group was never closed, there is no delimiter that a comment at its end could swallow.
    if (closer !== "") this.atom(Atom.Delimiter, closer, undefined);
    this.proofs?.closed(closer);
    this.observer?.(group, this.output.length - closer.length, true);
  }

  /** Writes a host's substitution, with all that it holds. */
  hostCode(group: Group, text: string): void {
    this.atom(Atom.Delimiter, text, group);
    this.proofs?.hideLatest();
  }

  /** Writes text that must touch what came before, such as the parts of a template literal. */
  verbatim(text: string, token: TokenTree | undefined): void {
    this.gap = "";
    this.gapEndsInLineComment = false;
    this.atom(Atom.Delimiter, text, token);
  }

  /** Writes a comment that stands for tokens, or a shebang. */
  comment(text: string, token: TokenTree | undefined, runsToLineEnd: boolean): void {
    if (this.runLast && this.lexicon.comments.couldOpen(this.runLast.kind, text)) this.gap ||= " ";
    this.atom(Atom.Delimiter, this.withNewlines(text), token);
    this.leftIsLineComment = runsToLineEnd;
  }

  /** The text. With `isFollowed`, more may be put after it on the same line. */
  finish(isFollowed: boolean): string {
    this.flushRun("");
    const gap = this.gap ?? "";
    if (isFollowed) this.atom(Atom.Delimiter, "", undefined);
    else if (gap !== "") this.write(gap, false, Atom.Delimiter, "", undefined, "");
    return this.proofs?.corrected() ?? this.output;
  }

  private unread(gap: string): void {
    this.flushRun(gap);
    const text = this.leftIsLineComment ? this.onNewLine(gap) : gap;
    this.leftIsLineComment = false;
    this.verbatim(text, undefined);
    this.gap = "";
    if (gap.includes("\n")) this.lineGap = gap;
  }

  private mayJoin(left: Punct, right: Punct): boolean {
    if (!this.proofs && this.lexicon.comments.couldOpen(left.kind, right.kind)) return false;
    return !this.gap?.trim() || this.lexicon.operators.canBond(left.kind, right.kind);
  }

  private clearGap(): void {
    this.gap = undefined;
    this.gapEndsInLineComment = false;
  }

  private flushRun(next: string): void {
    if (this.runLast === undefined) return;
    const following = this.gap ? "" : next;
    this.write(this.runGap, this.runGapEndsInLineComment, Atom.Punctuation, this.run, this.runFirst, following);
    this.leftToken = this.runLast;
    this.runLast = undefined;
  }

  private write(
    given: Gap,
    endsInComment: boolean,
    atom: Atom,
    text: string,
    token: TokenTree | undefined,
    following: string,
  ): void {
    const touchesDelimiter = given === "" && (atom === Atom.Delimiter || this.leftAtom === Atom.Delimiter);
    const isPlain = (given === " " || touchesDelimiter) && !this.leftIsLineComment;
    const gap = isPlain ? given : this.safeGap(given, endsInComment, atom, text, token, following);
    if (token) this.observer?.(token, this.output.length + gap.length, false);
    if (this.proofs) {
      this.proofs.add(gap, atom, text, token);
    } else {
      // Two steps, as joining two short strings first would copy them.
      if (gap !== "") this.output += gap;
      this.output += text;
    }
    this.leftIsLineComment = false;
    this.leftAtom = atom;
    this.left = text;
    this.leftToken = token;
  }

  /** The gap to write: the given one, with any space or line break that the two sides need. */
  private safeGap(
    given: Gap,
    endsInComment: boolean,
    atom: Atom,
    text: string,
    token: TokenTree | undefined,
    following: string,
  ): string {
    const { leftAtom, left, leftToken, lexicon } = this;
    let gap = given ?? (text !== "" && prefersSpace(leftAtom, left, text) ? " " : "");
    if (this.leftIsLineComment) gap = this.onNewLine(gap);
    if (gap !== "" && gap !== " ") {
      if (leftAtom === Atom.Punctuation && !this.proofs && lexicon.comments.couldOpen(left, gap)) gap = ` ${gap}`;
      if (gap.includes("\n")) this.lineGap = gap;
      if (endsInComment) gap = gap.trimEnd() + this.onNewLine("");
      gap = this.withNewlines(gap);
    } else if (gap === "" && leftAtom !== Atom.Delimiter && atom !== Atom.Delimiter) {
      const wereNeighbours = leftToken!.precedes(token!) && token!.tape.start(token!.entry) === token!.previousEnd;
      if (needsSpace(lexicon, { leftAtom, rightAtom: atom, left, right: text, following, wereNeighbours })) gap = " ";
    }
    return gap;
  }

  /** `gap`, made to start with a line break. */
  private onNewLine(gap: string): string {
    const endsComment = (layout: string): boolean => layout !== "" && this.lexicon.comments.lineEnd(layout, 0) === 0;
    if (endsComment(gap)) return gap;
    const rest = gap.replace(/^[ \t]+/, "");
    if (endsComment(rest)) return rest;
    return `${newlineOf(this.lineGap)}${lastIndentation(this.lineGap)}${rest}`;
  }

  private withNewlines(layout: string): string {
    if (this.newline === undefined) return layout;
    return this.newline === "\n" ? layout.replaceAll("\r\n", "\n") : layout.replace(LONE_LINE_FEED, this.newline);
  }
}
