// The only module that knows how tokens are stored. A token is three integers in a flat array: a head
// (its tag, and above that a detail), its start and its end. A group's contents follow it, and its detail is
// their number. An "entry" is the index of a token's head.

/** What an entry is. The tags below `Ident` are groups. There is room for three more of those, and four others. */
export const enum Tag {
  Parenthesis,
  Bracket,
  Brace,
  Template,
  Substitution,
  Ident = 8,
  Punct,
  Literal,
  /** A comment that is read as the tokens `#[doc = "…"]`. */
  DocComment,
}

/**
 * The detail of an `Ident`: `Plain` if it is all ASCII, and its name is simply its text. A defined dialect numbers its
 * quoted names, and those that a rule finds, after these.
 */
export const enum Word {
  Plain,
  NeedsDecoding,
  /** In a defined dialect: it has an escape, so a part of its text is no part of its name. */
  Escaped,
}

/** Whether a `Punct` is joined to the next. Its detail holds this and its character. */
export const enum Bond {
  Alone,
  Joint,
}

/** The detail of a `Literal`: an index into `Lexicon.forms`. A dialect may number further forms after these. */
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
  TagBits = 4,
  TagMask = 15,
  /** The tag, and a Punct's character or a Literal's form. */
  KindMask = 0x7ff,
  BondShift = 11,
}

/**
 * A kind code packs a token's tag and kind into one small number, so that a table can replace a branch that would be
 * mispredicted. The kind code of a doc comment is just its tag.
 */
export const enum KindCode {
  Count = Head.KindMask + 1,
}

/** The tag in a kind code. */
export function tagOfKind(code: number): Tag {
  return code & Head.TagMask;
}

/** The character of a Punct, or the form of a Literal, in a kind code. For other tokens it means nothing. */
export function detailOfKind(code: number): number {
  return code >>> Head.TagBits;
}

// The functions below take the bare array, for the hottest loops, which keep it in a local variable.

/** The tag of an entry. */
export function tagAt(slots: Int32Array, entry: number): Tag {
  return slots[entry]! & Head.TagMask;
}

/** The kind code of an entry. */
export function kindCodeAt(slots: Int32Array, entry: number): number {
  return slots[entry]! & Head.KindMask;
}

/** Whether the Punct of an entry is joined to the next. */
export function bondAt(slots: Int32Array, entry: number): Bond {
  return slots[entry]! >>> Head.BondShift;
}

/** Where the token of an entry starts. Here and below, `| 0` spares V8 a test for overflow. */
export function startAt(slots: Int32Array, entry: number): number {
  return slots[(entry + Slot.Start) | 0]!;
}

/** Where the token of an entry ends. */
export function endAt(slots: Int32Array, entry: number): number {
  return slots[(entry + Slot.End) | 0]!;
}

/** The next entry in the order of the text. */
export function entryAfter(entry: number): number {
  return (entry + Slot.Count) | 0;
}

/** The entry past a token and all that it holds. */
export function entryPast(slots: Int32Array, entry: number): number {
  const head = slots[entry]!;
  // The mask is all ones for a group and zero for any other token. A branch here would be mispredicted too often.
  const ifGroup = ((head & Head.TagMask) - Tag.Ident) >> 31;
  return (entry + Slot.Count * (((head >>> Head.TagBits) & ifGroup) + 1)) | 0;
}

/** Stores a token at an entry for which there is room, and gives the next entry. */
export function putToken(
  slots: Int32Array,
  entry: number,
  tag: Tag,
  detail: number,
  start: number,
  end: number,
): number {
  slots[entry] = (detail << Head.TagBits) | tag;
  slots[(entry + Slot.Start) | 0] = start;
  slots[(entry + Slot.End) | 0] = end;
  return (entry + Slot.Count) | 0;
}

/** `putToken` for the Punct at `position`, whose character code is `character`. */
export function putPunct(slots: Int32Array, entry: number, character: number, bond: Bond, position: number): number {
  const detail = (bond << (Head.BondShift - Head.TagBits)) | character;
  return putToken(slots, entry, Tag.Punct, detail, position, position + 1);
}

/** Makes the Punct before an entry Joint. */
export function joinBefore(slots: Int32Array, entry: number): void {
  slots[entry - Slot.Count]! |= Bond.Joint << Head.BondShift;
}

/** Ends a group: all entries after it and before `limit` belong to it. */
export function sealGroup(slots: Int32Array, group: number, limit: number, end: number): void {
  slots[group]! |= ((((limit - group) / Slot.Count) | 0) - 1) << Head.TagBits;
  slots[group + Slot.End] = end;
}

/**
 * Allocating a typed array costs more than lexing a short string. So tokens are recorded in this one for as long as
 * they fit, and a short tape is then copied into a slab that it shares with others.
 */
export const SHARED_SLOTS = new Int32Array(Slot.Count << 18);

const SLAB_SLOTS = 2048;
let slab = new Int32Array(SLAB_SLOTS);
let slabUsed = 0;

/** The stored tokens of one text. */
export class Slots {
  declare slots: Int32Array;
  /** The first entry. */
  declare readonly first: number;
  /** Just past the last entry. */
  declare limit: number;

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

  /** The character code of a Punct. */
  character(entry: number): number {
    return (this.slots[entry]! & Head.KindMask) >>> Head.TagBits;
  }

  bond(entry: number): Bond {
    return bondAt(this.slots, entry);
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
    return entryPast(this.slots, entry);
  }

  /** The entry before this one in the order of the text: after a group, the last of its contents. */
  before(entry: number): number {
    return entry - Slot.Count;
  }

  /** How many entries come before this one, for tables that are kept beside the tokens. */
  ordinal(entry: number): number {
    return (entry - this.first) / Slot.Count;
  }
}

/** Stored tokens that are still being added to. Only one may be in use at a time. */
export class SlotWriter extends Slots {
  constructor(private readonly textLength: number) {
    super(SHARED_SLOTS, 0, 0);
  }

  /** Adds a token that is no Punct, and gives its entry. A Literal's form is below 128. */
  add(tag: Exclude<Tag, Tag.Punct>, detail: number, start: number, end: number): number {
    const entry = this.limit;
    if (entry === this.slots.length) this.grow(start);
    this.limit = putToken(this.slots, entry, tag, detail, start, end);
    return entry;
  }

  /** Adds the Punct at `position`, whose character code is `character`. */
  addPunct(character: number, bond: Bond, position: number): void {
    if (this.limit === this.slots.length) this.grow(position);
    this.limit = putPunct(this.slots, this.limit, character, bond, position);
  }

  /** Makes the latest token, a Punct, Joint. */
  joinLast(): void {
    joinBefore(this.slots, this.limit);
  }

  /** Ends a group: all that was added since belongs to it. */
  seal(group: number, end: number): void {
    sealGroup(this.slots, group, this.limit, end);
  }

  /** Gives a group that was sealed another end: the entries after it and before `limit` now belong to it. */
  reseal(group: number, limit: number, end: number): void {
    this.slots[group]! &= Head.TagMask;
    sealGroup(this.slots, group, limit, end);
  }

  /** Moves the tokens into storage of their own size. */
  finish(): Slots {
    const count = this.limit;
    const isSnug = this.slots !== SHARED_SLOTS && this.slots.length < 1.4 * count;
    if (count > SLAB_SLOTS / 4) return new Slots(isSnug ? this.slots : this.slots.slice(0, count), 0, count);
    if (slabUsed + count > SLAB_SLOTS) [slab, slabUsed] = [new Int32Array(SLAB_SLOTS), 0];
    const [target, first] = [slab, slabUsed];
    for (let slot = 0; slot < count; slot++) target[first + slot] = SHARED_SLOTS[slot]!;
    slabUsed += count;
    return new Slots(target, first, first + count);
  }

  /**
   * Fresh memory is slow to touch, so this tries to grow only once. It estimates the final size from the text so far.
   */
  private grow(position: number): void {
    const count = this.limit / Slot.Count;
    const expected = Math.max(1.1 * count * (this.textLength / position), 1.25 * count);
    const grown = new Int32Array(Slot.Count * Math.ceil(Math.min(expected, count + this.textLength - position + 1)));
    grown.set(this.slots);
    this.slots = grown;
  }
}
