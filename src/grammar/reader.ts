import { Nodes, type Role } from "./nodes";
import { type Row, Sort } from "./row";

/**
 * Steps over one piece of syntax, and says whether there was one. Rules report failure by their result because
 * failing is routine here, and they loop rather than recurse, so that no input is too deep for them.
 */
export interface Rule {
  (reader: RowReader): boolean;
  /** Set if the rule is for the arguments of someone else's macro. */
  readonly isForeign?: true;
}

/** A place where any number of things may stand, such as statements or arguments. */
export interface Run {
  /** Reads all the parts of the run. */
  readonly rule: Rule;
  readonly separator: ";" | ",";
  /** Set if several parts must be put in braces, as in the body of an `if`. It reads the inside of those. */
  readonly block?: Rule;
}

/** The inside of a pair of angle brackets, which is read after what surrounds it. */
interface Angled {
  readonly rule: Rule;
  readonly from: number;
  readonly to: number;
}

/** What a rule says of some tokens, for those who ask what names mean. Each language numbers its own kinds. */
export interface RangeNote {
  readonly kind: number;
  readonly from: number;
  readonly to: number;
}

/** All that is needed to take back a reading. */
export interface Checkpoint {
  readonly index: number;
  readonly nodes: number;
  readonly angled: number;
  readonly notes: number;
  readonly compileErrors: number;
  readonly awkwardSpots: number;
}

/** The cursor that rules move along a row, and what they note on the way. */
export class RowReader {
  /** What the rule that failed last was looking for. */
  expected = "";
  readonly nodes = new Nodes();
  /** At the index of each group, the rule by which its contents would be read. */
  readonly insides: (Rule | undefined)[] = [];
  /**
   * At the index of each hole that is a whole part of a run, that run and where the part starts. The part includes any
   * attributes or `export` before the hole.
   */
  readonly runs: ({ readonly run: Run; readonly from: number } | undefined)[] = [];
  /** At the index of some holes, what else may happen there: the code may be left out, or may take a comma after it. */
  readonly options: ("may-be-empty" | "may-take-comma" | undefined)[] = [];
  /** Where the current part of a run starts. */
  partStart = 0;
  /** Where each part of the outermost run starts, with its attributes. */
  readonly parts: number[] = [];
  /** The stretches that could not be read. */
  readonly unread: [from: number, to: number][] = [];
  /** The index of the first token at which a rule failed for good. */
  firstFailure = Infinity;
  readonly angled: Angled[] = [];
  /** The depth of recursion, which the few rules that cannot loop count so that they can limit it. */
  depth = 0;
  /** How often the reading was clear, but the language's compiler would refuse it, as with `a < b < c`. */
  compileErrors = 0;
  /** How often the code was valid, but easier to read with brackets, as with `& &a`. */
  awkwardSpots = 0;
  /** The declarations, uses and scopes that were met. They are noted only for a caller that sets this. */
  nameNotes: RangeNote[] | undefined = undefined;

  constructor(
    readonly row: Row,
    public index = 0,
    /** The reader takes the row to end here. */
    public limit = row.length,
  ) {}

  get atEnd(): boolean {
    return this.index >= this.limit;
  }

  /** The text of a token, or `""` past the end. */
  peek(ahead = 0): string {
    const at = this.index + ahead;
    return at < this.limit && at >= 0 ? this.row.texts[at]! : "";
  }

  isWord(ahead = 0): boolean {
    return (this.sortAt(ahead) & Sort.Mask) === Sort.Word;
  }

  isLiteral(ahead = 0): boolean {
    return (this.sortAt(ahead) & Sort.Mask) === Sort.Literal;
  }

  isGroup(ahead = 0): boolean {
    return (this.sortAt(ahead) & Sort.Mask) === Sort.Group;
  }

  /** Whether a token has one of the flags of `Sort`. */
  has(flag: Sort, ahead = 0): boolean {
    return (this.sortAt(ahead) & flag) !== 0;
  }

  /** Whether this punctuation character is next, even as the start of a longer operator. */
  isPunct(character: string, ahead = 0): boolean {
    return this.peek(ahead).charCodeAt(0) === character.charCodeAt(0);
  }

  skip(count = 1): true {
    this.index += count;
    return true;
  }

  /** Steps over one token, or all of one operator. */
  skipAny(): true {
    return this.skip((this.sortAt(0) & Sort.Mask) === Sort.Punct ? this.peek().length : 1);
  }

  /** Steps over a word or a whole operator, if it is next. */
  eat(text: string): boolean {
    return this.peek() === text && this.skipAny();
  }

  /** Steps over one punctuation character, even from the start of a longer operator. */
  eatPunct(character: string): boolean {
    return this.isPunct(character) && this.skip();
  }

  /** Steps over a group with this opening delimiter, if one is next, and notes how to read its contents. */
  eatGroup(opener: string, inside: Rule | undefined): boolean {
    if (this.peek() !== opener) return false;
    this.insides[this.index++] = inside;
    return true;
  }

  /** Steps from a `<` past its `>`, if it has one, and notes how to read what is between. */
  eatAngles(inside: Rule | undefined): boolean {
    const to = this.isPunct("<") ? this.row.closingAngle(this.index) : undefined;
    if (to === undefined || to >= this.limit) return false;
    if (inside) this.angled.push({ rule: inside, from: this.index + 1, to });
    this.index = to + 1;
    return true;
  }

  /** Steps over the `<…>` that must be next. */
  angles(inside: Rule | undefined): boolean {
    return this.eatAngles(inside) || this.fail(this.isPunct("<") ? "a `>` to close this `<`" : "`<`");
  }

  /** Steps over the `(…)` that must be next. */
  parentheses(inside: Rule | undefined): boolean {
    return this.eatGroup("(", inside) || this.eatHole() || this.fail("parentheses");
  }

  /** Steps over the `{…}` that must be next. */
  braces(inside: Rule | undefined): boolean {
    return this.eatGroup("{", inside) || this.eatHole() || this.fail("curly braces");
  }

  /** Steps over the word that must be next, whatever it is. */
  name(): boolean {
    return this.isWord() ? this.skip() : this.fail("identifier");
  }

  /** Steps over the word or operator that must be next. */
  need(text: string): boolean {
    return this.eat(text) || this.fail(`\`${text}\``);
  }

  fail(expected: string): false {
    this.expected = expected;
    return false;
  }

  /** Notes a node from `start` up to here. */
  node(start: number, role: Role, binding: number): true {
    this.nodes.add(start, this.index, role, binding);
    return true;
  }

  /** Notes what the token at an index is. A later note about the same token takes the place of an earlier one. */
  noteName(kind: number, index = this.index): true {
    this.nameNotes?.push({ kind, from: index, to: index + 1 });
    return true;
  }

  /** Notes what the tokens from `from` up to here are. Of two notes about the same range, the later is the outer. */
  noteRange(kind: number, from: number): true {
    this.nameNotes?.push({ kind, from, to: this.index });
    return true;
  }

  checkpoint(): Checkpoint {
    const { index, compileErrors, awkwardSpots } = this;
    const notes = this.nameNotes?.length ?? 0;
    return { index, nodes: this.nodes.count, angled: this.angled.length, notes, compileErrors, awkwardSpots };
  }

  /** Goes back to a checkpoint, and gives `false` for a rule that has found nothing there. */
  rewind({ index, nodes, angled, notes, compileErrors, awkwardSpots }: Checkpoint): false {
    this.index = index;
    this.nodes.truncate(nodes);
    this.angled.length = angled;
    if (this.nameNotes) this.nameNotes.length = notes;
    this.compileErrors = compileErrors;
    this.awkwardSpots = awkwardSpots;
    return false;
  }

  private eatHole(): boolean {
    return this.has(Sort.Hole) && this.skip();
  }

  private sortAt(ahead: number): number {
    const at = this.index + ahead;
    return at < this.limit && at >= 0 ? this.row.sorts[at]! : Sort.End;
  }
}
