// A scanner pairs brackets as it meets them, so one slip can spoil every group after it. Once the whole text is known,
// this nests the same tokens again, and reports each slip once.
import { Char } from "./ascii";
import { type BracketOutline, endsBlock, type OutlineBracket, type OutlineLine, outlinesOf } from "./bracket-outline";
import { unpairedAmong } from "./bracket-pairing";
import { CLOSERS, OPENERS, type Recorder } from "./recorder";
import { Entry, Tag } from "./slots";

/** Gives the groups of one outline their ends. */
class Renesting {
  private readonly open: OutlineBracket[] = [];
  private readonly unpaired: ReadonlySet<OutlineBracket>;
  /** In a text without any indentation, the last bracket: it holds the lines below it, if it ends its own. */
  private readonly lastOfFlatText: OutlineBracket | undefined;

  constructor(
    private readonly recorder: Recorder,
    private readonly outline: BracketOutline,
  ) {
    const brackets = outline.parts.filter((part) => part.kind !== "line");
    const isFlat = outline.parts.every((part) => part.kind !== "line" || part.indent === 0);
    this.unpaired = unpairedAmong(brackets);
    this.lastOfFlatText = isFlat ? brackets.at(-1) : undefined;
  }

  run(): void {
    const { outline, open } = this;
    for (const part of outline.parts) {
      if (part.kind === "line") this.startLine(part);
      else if (part.kind === "opener") open.push(part);
      else if (this.unpaired.has(part)) this.passStray(part);
      else this.close(part);
    }
    this.finish(outline.group);
  }

  /** Ends the groups that are open where the outline ends. */
  private finish(group: number): void {
    const { recorder, open } = this;
    const { tokens, text } = recorder;
    const [limit, end] = group === Entry.Root ? [tokens.limit, text.length] : [tokens.skip(group), tokens.end(group)];
    if (group !== Entry.Root && !recorder.unclosed?.has(tokens.start(group))) {
      const [, closer] = recorder.marksOf(group);
      return this.abandonBefore(end - closer.length, limit, closer);
    }
    const unclosed = group !== Entry.Root && tokens.tag(group) < Tag.Template ? [group] : [];
    while (open.length > 0) unclosed.push(this.abandon(end, limit));
    const tokensEnd = unclosed.length > 0 ? text.slice(0, end).trimEnd().length : end;
    for (const each of unclosed) recorder.reportUnclosed(each, tokensEnd, "before the input ends");
  }

  /** The innermost open group, if it has no closer. */
  private get unclosed(): OutlineBracket | undefined {
    const opener = this.open.at(-1);
    return opener && this.unpaired.has(opener) ? opener : undefined;
  }

  /** A group that has no closer ends with the block of its opener's line. */
  private startLine(line: OutlineLine): void {
    for (let opener; (opener = this.unclosed) && endsBlock(opener.line, line);) {
      const endsItsLine = opener.line.blockEnd < line.start || line.previousEnd === opener.start + 1;
      if (opener === this.lastOfFlatText && endsItsLine) return;
      const [end, limit] = this.endBefore(line, opener);
      this.recorder.reportUnclosed(this.abandon(end, limit), end, "here, going by the indentation");
    }
  }

  /** Where an unclosed group ends above a line. Only in braces does a `;` at the end belong to the group itself. */
  private endBefore({ previousEnd, entry }: OutlineLine, opener: OutlineBracket): [end: number, limit: number] {
    const { tokens } = this.recorder;
    let last = tokens.after(opener.entry);
    while (last < entry && tokens.skip(last) < entry) last = tokens.skip(last);
    const isSemicolon = last < entry && tokens.tag(last) === Tag.Punct && tokens.character(last) === Char.Semicolon;
    const isLeftOut = isSemicolon && opener.tag !== Tag.Brace && tokens.end(last) === previousEnd;
    return isLeftOut ? [tokens.start(last), last] : [previousEnd, entry];
  }

  private close({ start, entry, tag }: OutlineBracket): void {
    const { recorder } = this;
    this.abandonBefore(start, entry, CLOSERS[tag]!);
    const opener = this.open.pop()!;
    recorder.tokens.reseal(opener.entry, entry, start + 1);
    recorder.unclosed?.delete(opener.start);
    recorder.unread?.delete(start);
  }

  /** Ends the groups that are still open where the group around them is closed. */
  private abandonBefore(position: number, limit: number, closer: string): void {
    for (let opener; (opener = this.unclosed);) {
      const group = this.abandon(position, limit);
      if (CLOSERS[opener.tag] === closer) this.recorder.reportUnclosed(group, position, "here");
      else this.recorder.reportMismatch(group, position, closer);
    }
  }

  private passStray({ start, entry, tag, line, previousEnd, isLeading }: OutlineBracket): void {
    const { recorder, unclosed } = this;
    recorder.leaveUnread(start, start + 1);
    // A closer of the wrong kind leaves two brackets without a partner, but is one slip.
    if (unclosed) return recorder.reportMismatch(this.abandon(previousEnd, entry), start, CLOSERS[tag]!);
    const heading = isLeading && line.heading?.indent === line.indent ? line.heading : undefined;
    const message = `if this block needs it, a \`${OPENERS[tag]}\` is missing`;
    const labels = heading ? [{ span: recorder.span(heading.start, heading.start), message }] : [];
    recorder.reportStray(tag, start, this.open.length === 0 && this.outline.group === Entry.Root, labels);
  }

  /** Ends the innermost group, which has no closer, and gives its entry. */
  private abandon(end: number, limit: number): number {
    const { entry, start } = this.open.pop()!;
    this.recorder.tokens.reseal(entry, limit, end);
    (this.recorder.unclosed ??= new Set()).add(start);
    return entry;
  }
}

/** A text with slips may only seem deep to the scanner, so the limit is applied to the groups as they finally are. */
function checkDepth(recorder: Recorder): void {
  const { tokens, maxDepth } = recorder;
  const limits: number[] = [];
  for (let entry = tokens.first; entry < tokens.limit; entry = tokens.after(entry)) {
    while (limits.at(-1) === entry) limits.pop();
    if (tokens.tag(entry) >= Tag.Ident) continue;
    if (limits.push(tokens.skip(entry)) > maxDepth) recorder.refuseDepth(tokens.start(entry));
  }
}

/** Mends the nesting of a text that was scanned with `defersBrackets`, and reports its slips. */
export function repairBrackets(recorder: Recorder): void {
  recorder.closeAll();
  const hasSlips = recorder.strayClosers !== undefined || recorder.unclosed !== undefined;
  if (hasSlips) for (const outline of outlinesOf(recorder)) new Renesting(recorder, outline).run();
  if (hasSlips || recorder.seemsTooDeep) checkDepth(recorder);
}
