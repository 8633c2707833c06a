// What is left of a scanned text when only its brackets and the indentation of its lines are kept.
import { hasLineBreak } from "../source";
import { Char } from "./ascii";
import type { Recorder } from "./recorder";
import { Entry, Tag } from "./slots";

const TAB_WIDTH = 4;

/** A line that starts with a token or with unread text. Other lines say nothing about nesting. */
export interface OutlineLine {
  readonly kind: "line";
  /** Where its first token starts. */
  readonly start: number;
  /** The first entry from there on. */
  readonly entry: number;
  readonly indent: number;
  readonly startsWithCloser: boolean;
  /** Where the last token before the line ends. */
  readonly previousEnd: number;
  /** Where the line starts that ends the block of this one. */
  blockEnd: number;
  /** For a line that starts with a closing bracket: the line above whose block it seems to close. */
  heading: OutlineLine | undefined;
}

/** One bracket, whether or not the scanner found a partner for it. */
export interface OutlineBracket {
  readonly kind: "opener" | "closer";
  readonly tag: Tag;
  readonly start: number;
  /** An opener's own entry, or the first one after a closer. */
  readonly entry: number;
  readonly line: OutlineLine;
  /** Where the token before it ends. */
  readonly previousEnd: number;
  /** Whether only closing brackets stand before it on its line. */
  readonly isLeading: boolean;
}

/** Whether `later` is outside the block that `line` heads. A closing bracket below the heading is still inside. */
export function endsBlock(line: OutlineLine, later: OutlineLine): boolean {
  return later.indent < line.indent || (later.indent === line.indent && !later.startsWithCloser);
}

/** The indentation before a position, or `undefined` if something else stands before it on its line. */
function indentBefore(text: string, position: number, textStart: number): number | undefined {
  let indent = 0;
  let at = position;
  for (; text.charCodeAt(at - 1) === Char.Space || text[at - 1] === "\t"; at--) {
    indent += text[at - 1] === "\t" ? TAB_WIDTH : 1;
  }
  return at === textStart || hasLineBreak(text, at - 1, at) ? indent : undefined;
}

/**
 * The outline of the whole text, or of the inside of a group that no bracket can cross: a template, a substitution or
 * braces in JSX. The scanner read what follows such a group in another way, so its end cannot be moved.
 */
export class BracketOutline {
  readonly parts: (OutlineLine | OutlineBracket)[] = [];
  /** Where the latest token ends. */
  end = 0;
  /** The entry past the latest JSX element, which counts as one token. */
  elementEnd = 0;
  private line: OutlineLine | undefined;
  private hasOnlyClosers = false;
  /** The lines whose blocks have not ended, from the outside in. */
  private readonly headings: OutlineLine[] = [];

  constructor(
    private readonly recorder: Recorder,
    /** The group, or `Entry.Root`. */
    readonly group: number,
  ) {}

  /** Notes a token that is no bracket, or some unread text. */
  addText(start: number, end: number, entry: number): void {
    this.lineAt(start, entry, false);
    this.hasOnlyClosers = false;
    this.end = end;
  }

  addBracket(kind: OutlineBracket["kind"], tag: Tag, start: number, entry: number): void {
    const line = this.lineAt(start, entry, kind === "closer");
    this.parts.push({ kind, tag, start, entry, line, previousEnd: this.end, isLeading: this.hasOnlyClosers });
    this.hasOnlyClosers &&= kind === "closer";
    this.end = start + 1;
  }

  /** The line of the token at `start`, which may begin a new one. */
  private lineAt(start: number, entry: number, isCloser: boolean): OutlineLine {
    const { headings, recorder } = this;
    const indent = indentBefore(recorder.text, start, recorder.preambleLength);
    if (this.line && indent === undefined) return this.line;
    const line: OutlineLine = {
      kind: "line",
      start,
      entry,
      // Code that starts in the middle of a line, as in a substitution, holds all the lines below it.
      indent: indent ?? (this.group === Entry.Root ? 0 : -1),
      startsWithCloser: isCloser,
      previousEnd: this.end,
      blockEnd: Infinity,
      heading: undefined,
    };
    while (headings.length > 0 && endsBlock(headings.at(-1)!, line)) headings.pop()!.blockEnd = start;
    if (isCloser) line.heading = headings.at(-1);
    headings.push(line);
    this.parts.push(line);
    this.hasOnlyClosers = true;
    return (this.line = line);
  }
}

/** The outlines of a text that was scanned to its end. */
export function outlinesOf(recorder: Recorder): BracketOutline[] {
  const { tokens, strayClosers, unclosed, elementEnds } = recorder;
  const unread = [...(recorder.unread ?? [])].sort(([a], [b]) => b - a);
  const finished: BracketOutline[] = [];
  const outlines = [new BracketOutline(recorder, Entry.Root)];
  const groups: number[] = [];

  /** Adds the unread text before a position, and gives the outline that the position is in. */
  const reach = (position: number, entry: number): BracketOutline => {
    const outline = outlines.at(-1)!;
    while (unread.length > 0 && unread.at(-1)![0] < position) {
      const [start, end] = unread.pop()!;
      const tag = strayClosers?.get(start);
      if (tag !== undefined) outline.addBracket("closer", tag, start, entry);
      else if (entry >= outline.elementEnd) outline.addText(start, end, entry);
    }
    return outline;
  };
  const leave = (group: number, entry: number): void => {
    const [tag, end] = [tokens.tag(group), tokens.end(group)];
    if (group === outlines.at(-1)!.group) {
      finished.push(reach(end, entry));
      outlines.pop();
      outlines.at(-1)!.end = end;
    } else if (!unclosed?.has(tokens.start(group))) reach(end - 1, entry).addBracket("closer", tag, end - 1, entry);
  };

  for (let entry = tokens.first; ; entry = tokens.after(entry)) {
    while (groups.length > 0 && tokens.skip(groups.at(-1)!) === entry) leave(groups.pop()!, entry);
    if (entry === tokens.limit) return [...finished, reach(Infinity, entry)];
    const [tag, start] = [tokens.tag(entry), tokens.start(entry)];
    const outline = reach(start, entry);
    const isInElement = entry < outline.elementEnd;
    if (isInElement) outline.end = tokens.end(entry);
    else if (tag < Tag.Template) outline.addBracket("opener", tag, start, entry);
    else outline.addText(start, tokens.end(entry), entry);
    // An element that never ends may have a slip in its own braces, so those are paired like any others.
    const elementEnd = elementEnds?.get(entry) ?? Infinity;
    if (elementEnd < Infinity) outline.elementEnd = elementEnd;
    if (tag >= Tag.Ident) continue;
    groups.push(entry);
    if (isInElement || tag >= Tag.Template) outlines.push(new BracketOutline(recorder, entry));
  }
}
