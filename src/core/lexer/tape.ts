import type { Source } from "../source/source";
import { Span } from "../source/span";
import type { Dialect } from "./dialect";

// The only module that knows how tokens are stored. A token is three integers in a flat array: a head
// (its tag, and above that a detail), its start and its end. A group's contents follow it, and its detail is
// their number. An "entry" is the index of a token's head.

/** What an entry is. The groups come first. */
export const enum Tag {
  Parenthesis,
  Bracket,
  Brace,
  Template,
  Substitution,
  Ident,
  Punct,
  Literal,
}

/** The detail of an `Ident`: whether its name is simply its text. */
export const enum Word {
  Plain,
  NeedsDecoding,
}

/** The detail of a `Punct`. */
export const enum Bond {
  Alone,
  Joint,
}

/** The detail of a `Literal`. */
export const enum Form {
  Str,
  Char,
  ByteStr,
  CStr,
  Byte,
  Int,
  Float,
  Regex,
  TemplateText,
  JsxText,
  /** The value of a JSX attribute: a string without escapes. */
  JsxString,
  /** One entry, which is read as the tokens `#[doc = "…"]`. */
  DocComment,
}

/** Entries that stand for no token. */
export const enum Entry {
  /** The whole text, in place of a group. */
  Root = -1,
  /** A token that was built, not lexed. */
  None = -2,
}

const enum Slot {
  Start = 1,
  End = 2,
  Count = 3,
}

const enum Head {
  TagBits = 3,
  TagMask = 7,
}

const SCRATCH_SLOTS = 3 << 16;
const SLAB_SLOTS = 2048;

// Allocating a typed array costs more than lexing a short string. So tokens are recorded in one scratch array,
// and a short tape is then copied into a slab that it shares with others.
const scratch = new Int32Array(SCRATCH_SLOTS);
let slab = new Int32Array(SLAB_SLOTS);
let slabUsed = 0;

/** The stored tokens of one text. */
export class Slots {
  protected slots: Int32Array;
  /** The first entry. */
  readonly first: number;
  /** Just past the last entry. */
  limit: number;

  constructor(slots: Int32Array, first: number, limit: number) {
    this.slots = slots;
    this.first = first;
    this.limit = limit;
  }

  tag(entry: number): Tag {
    return this.slots[entry]! & Head.TagMask;
  }

  detail(entry: number): number {
    return this.slots[entry]! >>> Head.TagBits;
  }

  start(entry: number): number {
    return this.slots[entry + Slot.Start]!;
  }

  end(entry: number): number {
    return this.slots[entry + Slot.End]!;
  }

  /** The next entry in the order of the text: for a group, the first of its contents. */
  after(entry: number): number {
    return entry + Slot.Count;
  }

  /** The entry past this token and all that it holds. */
  skip(entry: number): number {
    const head = this.slots[entry]!;
    // All ones for a group and zero for any other token: a branch here is mispredicted too often.
    const ifGroup = ((head & Head.TagMask) - Tag.Ident) >> 31;
    return entry + Slot.Count * (((head >>> Head.TagBits) & ifGroup) + 1);
  }

  /** The entry before this one in the order of the text: after a group, the last of its contents. */
  before(entry: number): number {
    return entry - Slot.Count;
  }
}

/** Stored tokens that are still being added to. Only one may be in use at a time. */
export class SlotWriter extends Slots {
  constructor(private readonly textLength: number) {
    super(scratch, 0, 0);
  }

  /** Adds a token, and gives its entry. */
  add(tag: Tag, detail: number, start: number, end: number): number {
    const entry = this.limit;
    if (entry === this.slots.length) this.grow(start);
    const { slots } = this;
    slots[entry] = (detail << Head.TagBits) | tag;
    slots[entry + Slot.Start] = start;
    slots[entry + Slot.End] = end;
    this.limit = entry + Slot.Count;
    return entry;
  }

  /** Makes the latest token, a Punct, Joint. */
  joinLast(): void {
    this.slots[this.limit - Slot.Count]! |= Bond.Joint << Head.TagBits;
  }

  /** Ends a group: all that was added since belongs to it. */
  seal(group: number, end: number): void {
    this.slots[group]! |= ((this.limit - group) / Slot.Count - 1) << Head.TagBits;
    this.slots[group + Slot.End] = end;
  }

  /** Moves the tokens into storage of their own size. */
  toTape(text: LexedText): Tape {
    const count = this.limit;
    const isSnug = this.slots !== scratch && this.slots.length < 1.4 * count;
    if (count > SLAB_SLOTS / 4) return new Tape(isSnug ? this.slots : this.slots.slice(0, count), 0, count, text);
    if (slabUsed + count > SLAB_SLOTS) [slab, slabUsed] = [new Int32Array(SLAB_SLOTS), 0];
    const [target, first] = [slab, slabUsed];
    for (let slot = 0; slot < count; slot++) target[first + slot] = scratch[slot]!;
    slabUsed += count;
    return new Tape(target, first, first + count, text);
  }

  /** Fresh memory is slow to touch, so this aims at the final size, going by the text so far. */
  private grow(position: number): void {
    const count = this.limit / Slot.Count;
    const expected = Math.max(1.1 * count * (this.textLength / position), 1.25 * count);
    const grown = new Int32Array(Slot.Count * Math.ceil(Math.min(expected, count + this.textLength - position + 1)));
    grown.set(this.slots);
    this.slots = grown;
  }
}

/** What a tape knows besides its tokens. */
export interface LexedText {
  readonly dialect: Dialect;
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
  /** The span of every token, in place of its position: for the tokens of a template. */
  readonly fixedSpan: Span | undefined;
}

/** A lexed text and its tokens. */
export class Tape extends Slots {
  readonly lexed: LexedText;
  readonly text: string;
  readonly dialect: Dialect;
  private isMultiline: boolean | undefined;

  constructor(slots: Int32Array, first: number, limit: number, lexed: LexedText) {
    super(slots, first, limit);
    this.lexed = lexed;
    this.text = lexed.text;
    this.dialect = lexed.dialect;
  }

  /** The same tokens, all with one span. */
  withSpan(fixedSpan: Span): Tape {
    return new Tape(this.slots, this.first, this.limit, { ...this.lexed, fixedSpan });
  }

  span(start: number, end: number): Span {
    const { fixedSpan, source, offset } = this.lexed;
    return fixedSpan ?? new Span(source, offset + start, offset + end);
  }

  spanOf(entry: number): Span {
    return entry === Entry.None ? Span.none : this.span(this.start(entry), this.end(entry));
  }

  textOf(entry: number): string {
    return this.text.slice(this.start(entry), this.end(entry));
  }

  isDocComment(entry: number): boolean {
    return entry >= 0 && this.tag(entry) === Tag.Literal && this.detail(entry) === Form.DocComment;
  }

  isInnerDocComment(entry: number): boolean {
    return this.text[this.start(entry) + 2] === "!";
  }

  isUnclosed(group: number): boolean {
    return this.lexed.unclosed?.has(this.start(group)) ?? false;
  }

  /** Where the inside of a group, or of the whole text, starts. */
  innerStart(group: number): number {
    if (group === Entry.Root) return this.lexed.preambleLength;
    return this.start(group) + (this.tag(group) === Tag.Substitution ? 2 : 1);
  }

  /** Where the inside of a group, or of the whole text, ends. */
  innerEnd(group: number): number {
    if (group === Entry.Root) return this.text.length;
    return this.end(group) - (this.isUnclosed(group) ? 0 : 1);
  }

  /** The indentation of the line that holds a position. */
  indentationAt(position: number): string {
    // Indentation matters only across lines, and a text of one line should not pay for an index.
    if (!(this.isMultiline ??= this.text.includes("\n"))) return "";
    return this.lexed.source.lines.indentationAt(this.lexed.offset + position);
  }
}

const blankTapes = new Map<Dialect, Tape>();

/** The tape of all that is built rather than lexed. It holds nothing, and tells the dialect. */
export function blankTape(dialect: Dialect): Tape {
  let tape = blankTapes.get(dialect);
  if (!tape) {
    const nothing = { text: "", offset: 0, preambleLength: 0, unread: undefined, unclosed: undefined };
    tape = new Tape(new Int32Array(0), 0, 0, { dialect, source: Span.none.source, ...nothing, fixedSpan: Span.none });
    blankTapes.set(dialect, tape);
  }
  return tape;
}
