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

/** By tag: the bits of a head that tell the token's kind. */
const KIND_MASKS = Int32Array.from({ length: Head.TagMask + 1 }, (_, tag) =>
  tag === Tag.Punct || tag === Tag.Literal ? Head.KindMask : Head.TagMask,
);

/** The number that `Slots.kindCode` gives for tokens with this tag, and this character or form. */
export function kindCode(tag: Tag, detail = 0): number {
  return (detail << Head.TagBits) | tag;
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

  /** One small number for the tag and the kind, which can index a table where a branch would be mispredicted. */
  kindCode(entry: number): number {
    const head = this.slots[entry]!;
    return head & KIND_MASKS[head & Head.TagMask]!;
  }

  /** The character code of a Punct. */
  character(entry: number): number {
    return (this.slots[entry]! & Head.KindMask) >>> Head.TagBits;
  }

  bond(entry: number): Bond {
    return this.slots[entry]! >>> Head.BondShift;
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

  /** How many entries come before this one, for tables that are kept beside the tokens. */
  ordinal(entry: number): number {
    return (entry - this.first) / Slot.Count;
  }
}

/** Stored tokens that are still being added to. Only one may be in use at a time. */
export class SlotWriter extends Slots {
  constructor(private readonly textLength: number) {
    super(scratch, 0, 0);
  }

  /** Adds a token that is no Punct, and gives its entry. A Literal's form is below 128. */
  add(tag: Exclude<Tag, Tag.Punct>, detail: number, start: number, end: number): number {
    return this.store((detail << Head.TagBits) | tag, start, end);
  }

  /** Adds the Punct at `position`, whose character code is `character`. */
  addPunct(character: number, bond: Bond, position: number): void {
    this.store((bond << Head.BondShift) | (character << Head.TagBits) | Tag.Punct, position, position + 1);
  }

  private store(head: number, start: number, end: number): number {
    const entry = this.limit;
    if (entry === this.slots.length) this.grow(start);
    const { slots } = this;
    slots[entry] = head;
    slots[entry + Slot.Start] = start;
    slots[entry + Slot.End] = end;
    this.limit = entry + Slot.Count;
    return entry;
  }

  /** Makes the latest token, a Punct, Joint. */
  joinLast(): void {
    this.slots[this.limit - Slot.Count]! |= Bond.Joint << Head.BondShift;
  }

  /** Ends a group: all that was added since belongs to it. */
  seal(group: number, end: number): void {
    this.slots[group]! |= ((this.limit - group) / Slot.Count - 1) << Head.TagBits;
    this.slots[group + Slot.End] = end;
  }

  /** Moves the tokens into storage of their own size. */
  finish(): Slots {
    const count = this.limit;
    const isSnug = this.slots !== scratch && this.slots.length < 1.4 * count;
    if (count > SLAB_SLOTS / 4) return new Slots(isSnug ? this.slots : this.slots.slice(0, count), 0, count);
    if (slabUsed + count > SLAB_SLOTS) [slab, slabUsed] = [new Int32Array(SLAB_SLOTS), 0];
    const [target, first] = [slab, slabUsed];
    for (let slot = 0; slot < count; slot++) target[first + slot] = scratch[slot]!;
    slabUsed += count;
    return new Slots(target, first, first + count);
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
