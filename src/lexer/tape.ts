import { newlineOf, type Source, Span } from "../source";
import type { Marks } from "./kinds";
import type { Lexicon, WordMeaning } from "./lexicon";
import { Entry, Slots, Tag } from "./slots";

/** Gives the span of a range of some text. */
export type Locator = (start: number, end: number) => Span;

/** What a tape knows besides its tokens. */
interface LexedText {
  readonly lexicon: Lexicon;
  readonly source: Source;
  /** The lexed range. Starts and ends on the tape are offsets in this. */
  readonly text: string;
  /** Where `text` starts in the source. */
  readonly offset: number;
  /** The length of the byte-order mark and shebang. */
  readonly preambleLength: number;
  /** After tolerant lexing: the end of each stretch that could not be read, by its start. */
  readonly unread: ReadonlyMap<number, number> | undefined;
  /** After tolerant lexing: the starts of the groups that have no closing delimiter. */
  readonly unclosed: ReadonlySet<number> | undefined;
  /** The opening and closing marks of the groups, by their starts, if they differ from those in `DELIMITER_TEXT`. */
  readonly marks?: ReadonlyMap<number, Marks> | undefined;
  /** If this is set, every token has this span instead of its own position. The tokens of a template need that. */
  readonly fixedSpan: Span | undefined;
  /**
   * If the text is the value of a string in another file, this maps its ranges to where they are written in that file.
   */
  readonly locate?: Locator | undefined;
}

/** Where a token came from. All tokens of a tape share one origin until they are asked for their span. */
export class Origin {
  declare readonly tape: Tape;
  declare readonly span: Span | undefined;
  /** For an Ident that is a copy: the one that it was respelled from, or the macro that has signed it as its own. */
  declare readonly signature: object | undefined;

  constructor(tape: Tape, span: Span | undefined, signature?: object) {
    this.tape = tape;
    this.span = span;
    // Few tokens have one, and the others should not pay for the field.
    if (signature) this.signature = signature;
  }
}

/** A lexed text and its tokens. */
export class Tape extends Slots {
  readonly lexed: LexedText;
  readonly text: string;
  readonly lexicon: Lexicon;
  /** The origin of every token that has not been given a span of its own. */
  readonly origin: Origin;
  /** The stamp of the `asciiView` that the scanner took of the text, for `viewWithStamp`. */
  viewStamp = -1;
  private docTwin: Tape | undefined;
  private isMultiline: boolean | undefined;
  private knownNewline: string | undefined;
  private gapStarts: Int32Array | undefined;

  constructor({ slots, first, limit }: Slots, lexed: LexedText) {
    super(slots, first, limit);
    this.lexed = lexed;
    this.text = lexed.text;
    this.lexicon = lexed.lexicon;
    this.origin = new Origin(this, lexed.fixedSpan);
  }

  /** The same tokens, all with one span. */
  withSpan(fixedSpan: Span): Tape {
    return new Tape(this, { ...this.lexed, fixedSpan });
  }

  /** The entries of one level from `first` up to `limit`, as if the text around them were all the text that was lexed. */
  part(first: number, limit: number, textStart: number, textEnd: number): Tape {
    const lexed = { ...this.lexed, text: this.text.slice(0, textEnd), preambleLength: textStart };
    return new Tape(new Slots(this.slots, first, limit), lexed);
  }

  /** The same tokens, with their spans in a host's text. */
  locatedBy(locate: Locator): Tape {
    return new Tape(this, { ...this.lexed, locate });
  }

  /**
   * A second blank tape, by which the tokens that are made from a doc comment are recognised. That tape is its own
   * twin.
   */
  get forDocComments(): Tape {
    if (!this.docTwin) {
      const twin = (this.docTwin = this.withSpan(Span.none));
      twin.docTwin = twin;
    }
    return this.docTwin;
  }

  /** Whether this is a tape that `forDocComments` gave. */
  get isForDocComments(): boolean {
    return this.docTwin === this;
  }

  span(start: number, end: number): Span {
    const { fixedSpan, locate, source, offset } = this.lexed;
    return fixedSpan ?? locate?.(start, end) ?? new Span(source, offset + start, offset + end);
  }

  /** Whether an entry was lexed at this span, so that its parts have spans of their own. */
  isAt(entry: number, { source, start, end }: Span): boolean {
    if (entry < 0 || this.isDocComment(entry)) return false;
    const own = this.spanOf(entry);
    return own.source === source && own.start === start && own.end === end;
  }

  spanOf(entry: number): Span {
    return entry === Entry.None ? Span.none : this.span(this.start(entry), this.end(entry));
  }

  textOf(entry: number): string {
    return this.text.slice(this.start(entry), this.end(entry));
  }

  isDocComment(entry: number): boolean {
    return entry >= 0 && this.tag(entry) === Tag.DocComment;
  }

  isInnerDocComment(entry: number): boolean {
    return this.lexicon.docAttributes!.isInner(this.text, this.start(entry));
  }

  isUnclosed(group: number): boolean {
    return this.lexed.unclosed?.has(this.start(group)) ?? false;
  }

  /** The name of an Ident, and whether it is raw. */
  wordAt(entry: number): WordMeaning {
    const place = {
      text: this.text,
      start: this.start(entry),
      word: this.detail(entry),
      token: { span: this.spanOf(entry) },
    };
    return this.lexicon.readWord(this.textOf(entry), place);
  }

  /** The marks of a group, if they are the dialect's own. */
  marksOf(group: number): Marks | undefined {
    return this.lexed.marks?.get(this.start(group));
  }

  /** Where the inside of a group, or of the whole text, starts. */
  innerStart(group: number): number {
    if (group === Entry.Root) return this.lexed.preambleLength;
    return this.start(group) + (this.marksOf(group)?.[0].length ?? (this.tag(group) === Tag.Substitution ? 2 : 1));
  }

  /** Where the inside of a group, or of the whole text, ends. */
  innerEnd(group: number): number {
    if (group === Entry.Root) return this.text.length;
    return this.end(group) - (this.isUnclosed(group) ? 0 : (this.marksOf(group)?.[1].length ?? 1));
  }

  /** The first entry inside a group, or of the whole text. */
  firstIn(group: number): number {
    return group === Entry.Root ? this.first : this.after(group);
  }

  /** The entry past the contents of a group, or of the whole text. */
  limitOf(group: number): number {
    return group === Entry.Root ? this.limit : this.skip(group);
  }

  /** Where the layout before a token starts: at the end of the token before it, or of the opening delimiter. */
  gapStart(entry: number): number {
    return (this.gapStarts ??= this.findGapStarts())[this.ordinal(entry)]!;
  }

  /** Closing delimiters have no entries, so the token before another cannot be found by looking back. */
  private findGapStarts(): Int32Array {
    const starts = new Int32Array(this.ordinal(this.limit) + 1);
    starts[0] = this.innerStart(Entry.Root);
    for (let entry = this.first; entry < this.limit; entry = this.after(entry)) {
      const next = this.ordinal(this.skip(entry));
      // The last token in a group is followed by the same entry as the group itself. The gap starts at the end of the
      // group, which this loop has met first, so that is not overwritten.
      if (starts[next] === 0) starts[next] = this.end(entry);
      if (this.skip(entry) > this.after(entry)) starts[this.ordinal(entry) + 1] = this.innerStart(entry);
    }
    return starts;
  }

  /** What the first line ends with, which is what new lines in this text should end with. */
  get newline(): string {
    return (this.knownNewline ??= newlineOf(this.text));
  }

  /** The indentation of the line that holds a position. */
  indentationAt(position: number): string {
    // Indentation matters only across lines, and a text of one line should not pay for an index.
    if (!(this.isMultiline ??= this.text.includes("\n"))) return "";
    return this.lexed.source.lines.indentationAt(this.lexed.offset + position);
  }
}

const blankTapes = new WeakMap<Lexicon, Tape>();

/** The tape of all tokens that are built rather than lexed. It is empty, and serves only to tell their dialect. */
export function blankTape(lexicon: Lexicon): Tape {
  let tape = blankTapes.get(lexicon);
  if (!tape) {
    const nothing = { text: "", offset: 0, preambleLength: 0, unread: undefined, unclosed: undefined };
    tape = new Tape(new Slots(new Int32Array(0), 0, 0), {
      lexicon,
      source: Span.none.source,
      ...nothing,
      fixedSpan: Span.none,
    });
    blankTapes.set(lexicon, tape);
  }
  return tape;
}
