// Finds where the pieces of a list begin and end, with the help of the dialect's grammar if it has one.
import {
  read,
  Reading,
  readsAs,
  Role,
  type Row,
  type RowReader,
  type Rule,
  Sort,
  StandIn,
  UNKNOWN,
} from "../../grammar";
import { hasLineBreak } from "../../source";
import type { Layout } from "../layout/layout";
import { rangesBetween } from "../model/operator-runs";
import { isGroup, isPunct } from "../model/token";
import { rowOf } from "../reading/token-row";

/** A piece has the tokens from `from` up to `to`. Its separator, if it has one, goes on up to `end`. */
export interface PieceBounds {
  readonly from: number;
  readonly to: number;
  readonly end: number;
}

/** Where each separator ends, by where it starts. */
type Cuts = Map<number, number>;

function hasStatements({ nodes }: RowReader): boolean {
  for (let node = nodes.count - 1; node >= 0; node--) if (nodes.role(node) === Role.Statement) return true;
  return false;
}

/** What the grammar can tell of a list. Nothing says where a stream stands, so every way to read it counts. */
export class ListSyntax {
  /** What ends a part of the list, if the grammar reads it as statements or as elements. */
  readonly terminator: ";" | "," | undefined;
  private readonly row: Row;
  private readonly likeliest: RowReader | undefined;
  /** The readings as a list of the kind that the separator asks for. */
  private readonly lists: readonly Reading[];

  constructor(
    private readonly layout: Layout,
    private readonly separator: string,
  ) {
    const { grammar } = layout.lexicon;
    this.row = rowOf(layout);
    const readings = grammar ? [...Reading.all(grammar, this.row, UNKNOWN)] : [];
    const terminatorOf = ({ notes }: Reading): ";" | "," => (layout.length === 0 || hasStatements(notes) ? ";" : ",");
    const lists = readings.filter((reading) =>
      separator === "\n"
        ? terminatorOf(reading) === ";" || reading.notes.parts.length > 1
        : terminatorOf(reading) === separator,
    );
    // `f(a), g(b)` can be read as one statement too, but whoever asks for its lines means the elements.
    const isOneStatement = lists[0]?.notes.parts.length === 1;
    const best = (isOneStatement ? lists.find((list) => terminatorOf(list) === ",") : undefined) ?? lists[0];
    this.terminator = best && terminatorOf(best);
    this.lists = best ? [best, ...lists.filter((list) => list !== best && terminatorOf(list) === this.terminator)] : [];
    this.likeliest = (best ?? readings[0])?.notes;
  }

  /** The pieces from the token at `start` on. */
  bounds(start: number): PieceBounds[] {
    const { length } = this.layout;
    const parts = this.lists[0] && new Set([...this.lists[0].notes.parts, length]);
    const cuts = this.separator === "\n" ? this.lineCuts(start, parts) : this.separatorCuts(start, parts);
    const bounds: PieceBounds[] = [];
    for (let from = start, to = start; from < length; to++) {
      const end = to === length ? length : cuts.get(to);
      if (end === undefined) continue;
      bounds.push({ from, to, end });
      from = end;
    }
    return bounds;
  }

  /** Whether two pieces stay two with no separator between them, or `undefined` if the grammar cannot read them. */
  staysApart(left: Layout, right: Layout, breaksLine: boolean): boolean | undefined {
    const [row, next] = [rowOf(left), rowOf(right)];
    const rules = this.rules().filter((rule) => readsAs(row, rule) && readsAs(next, rule));
    if (rules.length === 0 || left.length === 0 || right.length === 0) return undefined;
    const pair = row.slice(0, row.length).append(next);
    // After an operand, the `/` of a regular expression would be lexed as a division, even on the next line.
    if (breaksLine && next.texts[0] !== StandIn.Regex) pair.sorts[row.length]! |= Sort.StartsLine;
    const readings = rules.map((rule) => read(pair, rule));
    return readings.every(({ unread, parts }) => unread.length === 0 && parts.includes(row.length));
  }

  /** Whether a statement needs its `;` even at the end, as Rust's `let` does. */
  needsTerminator(piece: Layout): boolean {
    const [list] = this.lists;
    if (this.terminator !== ";" || list!.notes.compileErrors > 0) return false;
    const row = rowOf(piece);
    return !this.rules().some((rule) => readsAs(row, rule) && read(row, rule).compileErrors === 0);
  }

  private lineCuts(start: number, parts: ReadonlySet<number> | undefined): Cuts {
    const { tokens, gaps, length } = this.layout;
    const isAngled = parts ? [] : this.angled();
    const cuts: Cuts = new Map();
    for (let index = start + 1; index < length; index++) {
      // The `;` that guards the start of a line ends the statement above it.
      const startsPart = parts?.has(index) || (isPunct(tokens[index], ";") && parts?.has(index + 1));
      const isFree = parts ? startsPart : !isAngled[index] && !this.followsAttribute(index);
      if (isFree && hasLineBreak(gaps[index])) cuts.set(index, index);
    }
    return cuts;
  }

  private separatorCuts(start: number, parts: ReadonlySet<number> | undefined): Cuts {
    const { tokens, length, lexicon } = this.layout;
    const isAngled = parts ? [] : this.angled();
    const cuts: Cuts = new Map();
    const ranges = rangesBetween(tokens, this.separator, lexicon);
    ranges.forEach(([, to], at) => {
      const end = ranges[at + 1]?.[0] ?? length;
      if (to < end && (parts ? parts.has(end) : !isAngled[to])) cuts.set(to, end);
    });
    // Some parts need no separator, as `fn f() {}` and the arm `_ => {}` do not.
    for (const part of parts ?? []) {
      const isImplied = !cuts.has(part) && !isPunct(tokens[part - 1], ",;:");
      if (part > start && part < length && isImplied) cuts.set(part, part);
    }
    return cuts;
  }

  private rules(): readonly Rule[] {
    const { grammar, lineBreaksMatter } = this.layout.lexicon;
    // Lines that are no code as a whole may still be statements that could run into each other.
    const isLines = this.lists.length === 0 && this.separator === "\n" && lineBreaksMatter && !this.likeliest;
    return isLines ? (grammar?.statementRuns ?? []) : this.lists.map(({ rule }) => rule!);
  }

  private followsAttribute(index: number): boolean {
    const { tokens, lexicon } = this.layout;
    return !!lexicon.docAttributes && isGroup(tokens[index - 1], "Bracket") && isPunct(tokens[index - 2], "#");
  }

  /** For each token, whether it is in angle brackets. In code that cannot be read, a `<` that touches a name opens them. */
  private angled(): boolean[] {
    const { tokens, gaps, lexicon } = this.layout;
    const closers = new Map(this.likeliest?.angled.map(({ from, to }) => [from - 1, to]));
    let closer = -1;
    return tokens.map((token, index) => {
      if (index <= closer) return true;
      const followsName =
        gaps[index] === "" && (tokens[index - 1]?.type === "Ident" || isPunct(tokens[index - 1], ":"));
      const isGuessed = lexicon.grammar && !this.likeliest && followsName && isPunct(token, "<");
      closer = (isGuessed ? this.row.closingAngle(index) : closers.get(index)) ?? -1;
      return false;
    });
  }
}
