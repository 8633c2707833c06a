import type { MarkupOutline } from "./markup";

/** What a grammar knows of a token besides its text: one sort, and any of the flags above it. */
export const enum Sort {
  End,
  Word,
  Punct,
  Literal,
  Group,
  Mask = 7,
  /** A line ends before the token. */
  StartsLine = 8,
  /** A word that stands for code that is still to come. */
  Hole = 16,
  /** A hole that may end a statement without a `;`, as `name! { … }` does. */
  Braced = 32,
  /** A hole that is known to be all of the statement that it starts. */
  Whole = 64,
  /** A hole in the place of an expression. It is no type, so it makes no type arguments of the `<` and `>` around it. */
  Value = 128,
}

/** The texts that stand in a row for tokens whose own text does not matter. */
export const enum StandIn {
  /** A word that is never a keyword: a raw identifier, or a hole. */
  Name = "name",
  /** A number that a `.` after it would become a part of. */
  Integer = "0",
  /** A number that ends in a `.`. */
  OpenFloat = "0.",
  Number = "0.0",
  Quoted = '"',
  Regex = '"regex',
  JsxText = '"jsx',
}

/** The text that stands in a row for a number with this spelling. */
export function numberStandIn(text: string): StandIn {
  return text.endsWith(".") ? StandIn.OpenFloat : /^[\d_]+$/.test(text) ? StandIn.Integer : StandIn.Number;
}

/**
 * The tokens of one level, as a grammar reads them, whether they were lexed or built. A word's text is its name, a
 * group's is its opening delimiter, and a Punct's is the longest operator that starts with it.
 */
export class Row {
  readonly sorts: number[] = [];
  readonly texts: string[] = [];
  /** For each token, a value that the row's maker chose. The grammar only passes it to `open`, to look into a group. */
  readonly items: unknown[] = [];
  /** The outline of the row's elements, once `markupIn` has worked it out. */
  markup: MarkupOutline | undefined;
  private angles: Map<number, number> | undefined;

  constructor(readonly open: (group: unknown) => Row) {}

  get length(): number {
    return this.sorts.length;
  }

  push(sort: number, text: string, item?: unknown): void {
    this.sorts.push(sort);
    this.texts.push(text);
    this.items.push(item);
  }

  /** Adds the tokens of another row from `from` up to `to`. */
  append(other: Row, from = 0, to = other.length): this {
    for (let index = from; index < to; index++) this.push(other.sorts[index]!, other.texts[index]!, other.items[index]);
    return this;
  }

  /** A new row of some of these tokens. */
  slice(from: number, to: number): Row {
    return new Row(this.open).append(this, from, to);
  }

  /** A copy of the row with a `;` at its end. */
  ended(): Row {
    const row = this.slice(0, this.length);
    row.push(Sort.Punct, ";");
    return row;
  }

  /**
   * The row inside the group at an index. Brackets that a trial added have no token, so their item is that row itself.
   */
  contentsAt(index: number): Row {
    const group = this.items[index];
    return group instanceof Row ? group : this.open(group);
  }

  /**
   * The index of the `>` that would close the `<` at `index`, were it a bracket. All pairs are found in one pass,
   * since searching from each `<` would make a long list of comparisons quadratic.
   */
  closingAngle(index: number): number | undefined {
    return (this.angles ??= this.pairAngles()).get(index);
  }

  private pairAngles(): Map<number, number> {
    const pairs = new Map<number, number>();
    const open: number[] = [];
    const { sorts, texts } = this;
    for (let index = 0; index < sorts.length; index++) {
      if ((sorts[index]! & Sort.Mask) !== Sort.Punct) continue;
      const text = texts[index]!;
      if (text === "->" || text === "=>") index++;
      else if (text[0] === "<") open.push(index);
      else if (text[0] === ">" && open.length > 0) pairs.set(open.pop()!, index);
      else if (text === ";") open.length = 0;
    }
    return pairs;
  }
}
