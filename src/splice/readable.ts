// Fitting judges only operands. Tokens that are spliced as they are, and whatever stands inside new brackets, can still
// break the code. So the result is read again, and compared with how the same range was read before.
import { continuesStatement, read, Role, type Row, type RowReader } from "../grammar";
import { countBelow } from "../source";
import type { TokenTree } from "../tokens";
import { type FittedSplice, type SplicedRange, splicedRow } from "./splice";

/** What a splice does to the code around it. */
export type Damage = "unreadable" | "moves-statements";

/** Counts what the grammar cannot read, or a compiler would refuse, in a level and in some of its groups. */
export function faultsIn(top: RowReader, groups: readonly number[]): number {
  let faults = 0;
  const pending: [RowReader, readonly number[] | undefined][] = [[top, groups]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [{ row, insides, unread, compileErrors }, indexes] = next;
    faults += unread.length + compileErrors;
    for (const index of indexes ?? insides.keys()) {
      const rule = insides[index];
      if (rule && !rule.isForeign) pending.push([read(row.contentsAt(index), rule), undefined]);
    }
  }
  return faults;
}

/** The nodes of a reading, indexed for the questions that are asked at each splice. */
interface NodeOutline {
  /** By the index at which statements end: where they start. */
  readonly statementStarts: Map<number, number[]>;
  /** By the index at which a statement starts: its end. */
  readonly statementEnds: number[];
  readonly patternStarts: Set<number>;
}

function outlineOf({ nodes }: RowReader): NodeOutline {
  const outline: NodeOutline = { statementStarts: new Map(), statementEnds: [], patternStarts: new Set() };
  for (let node = 0; node < nodes.count; node++) {
    const [role, start, end] = [nodes.role(node), nodes.start(node), nodes.end(node)];
    if (role === Role.Pattern) outline.patternStarts.add(start);
    if (role !== Role.Statement) continue;
    outline.statementEnds[start] = end;
    if (!outline.statementStarts.has(end)) outline.statementStarts.set(end, []);
    outline.statementStarts.get(end)!.push(start);
  }
  return outline;
}

/** One range, read without its splices and with them. */
class BeforeAndAfter {
  readonly before: RowReader;
  /** For each token that stays, its index in the row before the splices and in the one after. */
  private readonly moved = new Map<number, number>();
  private readonly row: Row;
  private readonly outlines = new Map<RowReader, NodeOutline>();

  constructor(
    private readonly range: SplicedRange,
    private readonly splices: readonly FittedSplice[],
    before?: RowReader,
  ) {
    this.before = before ?? read(splicedRow(range, []).row, range.setting.rule!);
    this.row = splicedRow(range, splices).row;
    let [index, shift] = [0, 0];
    for (const { from, to, code } of splices) {
      for (; index < from - range.from; index++) this.moved.set(index, index + shift);
      [index, shift] = [to - range.from, shift + code.length - (to - from)];
    }
    for (; index <= this.before.row.length; index++) this.moved.set(index, index + shift);
  }

  damage(isFirm: boolean, runs: ReadonlySet<FittedSplice>): Damage | undefined {
    const after = read(this.row, this.range.setting.rule!);
    if (!this.hasNewFaults(after)) return this.movesStatements(after, runs) ? "moves-statements" : undefined;
    if (isFirm) return "unreadable";
    // Where the rule was only guessed, the result may be any other kind of code, and may lack its last `;`.
    const { guesses } = this.range.stream.lexicon.grammar!;
    const readings = [this.row, this.row.ended()].flatMap((row) => guesses.map((guess) => read(row, guess)));
    return readings.every((reading) => this.hasNewFaults(reading)) ? "unreadable" : undefined;
  }

  /** Groups that stay, and are read by the same rule as before, need not be looked into. */
  private hasNewFaults(after: RowReader): boolean {
    const { before } = this;
    const [sameBefore, sameAfter] = [new Set<number>(), new Set<number>()];
    for (const [from, to] of this.moved) {
      if (!after.insides[to] || before.insides[from] !== after.insides[to]) continue;
      sameBefore.add(from);
      sameAfter.add(to);
    }
    const count = (reading: RowReader, same: ReadonlySet<number>): number => {
      const changed = [...reading.insides.keys()].filter((index) => !same.has(index));
      return faultsIn(reading, changed);
    };
    const faults = count(after, sameAfter);
    return faults > 0 && faults > count(before, sameBefore);
  }

  /**
   * Whether an `else` after the tokens from `from` up to `to` has passed to another statement: to one that ended with
   * them, or away from one that began among them. Their replacement starts at `newFrom`.
   */
  private movesElse(after: RowReader, from: number, to: number, newFrom: number): boolean {
    const { before, moved } = this;
    if (!continuesStatement(this.range.stream.lexicon.grammar!, before.row.texts[to])) return false;
    const [old, fresh] = [this.outlineOf(before), this.outlineOf(after)];
    const startsEndingAt = (end: number): number[] => fresh.statementStarts.get(moved.get(end)!) ?? [];
    const ended = new Set(startsEndingAt(to));
    if (old.statementStarts.get(to)?.some((start) => start < from && moved.has(start) && !ended.has(moved.get(start)!)))
      return true;
    const owner = from + old.statementEnds.slice(from, to).findLastIndex((end) => end > to);
    const end = old.statementEnds[owner]!;
    if (owner < from || !moved.has(end)) return false;
    // The innermost comes first. It must be the same `if` or one of the template's, and not one from a capture.
    const newOwner = startsEndingAt(end).find((start) => start < moved.get(to)!) ?? -1;
    const [was, is] = [before.row.items[owner], after.row.items[newOwner]] as TokenTree[];
    return newOwner < newFrom || (is!.tape === was!.tape && is!.entry !== was!.entry);
  }

  /** Whether the name after a splice and a comma was declared with it, as in `let a, b`, and is so no longer. */
  private dropsDeclarator(after: RowReader, to: number, nextSplice: number | undefined): boolean {
    const { before, moved } = this;
    const next = before.row.texts[to] === "," ? to + 1 : to;
    if (before.row.texts[next - 1] !== ",") return false;
    return (
      this.outlineOf(before).patternStarts.has(next) &&
      !this.outlineOf(after).patternStarts.has(moved.get(next) ?? nextSplice!)
    );
  }

  private outlineOf(reading: RowReader): NodeOutline {
    return this.outlines.get(reading) ?? this.outlines.set(reading, outlineOf(reading)).get(reading)!;
  }

  /**
   * Whether a run of tokens has made its statement run into a neighbour, or has split one that is the body of another
   * or has attributes or modifiers. Those would then hold for the first piece alone.
   */
  private movesStatements(after: RowReader, runs: ReadonlySet<FittedSplice>): boolean {
    const { before, range, splices } = this;
    const { parts, nodes } = before;
    if (runs.size === 0) return false;
    const statements: number[] = [];
    for (let node = 0; node < nodes.count; node++)
      if (nodes.role(node) === Role.Statement) statements.push(nodes.start(node));
    statements.sort((a, b) => a - b);
    const startsAfter = new Set([...after.parts, this.row.length]);
    const { starts } = splicedRow(range, splices);
    return splices.some((splice, at) => {
      if (!runs.has(splice)) return false;
      const [from, to] = [splice.from - range.from, splice.to - range.from];
      const start = parts[countBelow(parts, from + 1) - 1]!;
      const end = parts[countBelow(parts, to)] ?? before.row.length;
      const [newStart, newEnd] = [start === from ? starts[at] : this.moved.get(start), this.moved.get(end)];
      if (newStart === undefined || newEnd === undefined) return false;
      // What a deletion leaves of a statement or an element must not become the start of the next.
      const leavesStart = splice.code.length === 0 && start < from && end === to && before.row.texts[from] !== ",";
      if (leavesStart && !startsAfter.has(newEnd)) return true;
      if (statements.length === 0) return false;
      if (this.movesElse(after, from, to, starts[at]!) || this.dropsDeclarator(after, to, starts[at + 1])) return true;
      if (!startsAfter.has(newStart) || (end > to && !startsAfter.has(newEnd))) return true;
      const isGoverned = (statements[countBelow(statements, start + 1)] ?? Infinity) <= from;
      return isGoverned && countBelow(after.parts, newEnd) - countBelow(after.parts, newStart) > 1;
    });
  }
}

/**
 * The first splice that damages the code in a range, if one does. `runs` are the splices whose places were no nodes. A
 * range that is not firm may become any other kind of code.
 */
export function firstDamage(
  range: SplicedRange,
  splices: readonly FittedSplice[],
  runs: ReadonlySet<FittedSplice>,
): { readonly at: number; readonly damage: Damage } | undefined {
  const all = new BeforeAndAfter(range, splices);
  let damage = all.damage(range.setting.isCertain, runs);
  let [good, bad] = [0, splices.length];
  // Halving finds the splice without reading the range again for each.
  while (damage && bad - good > 1) {
    const count = (good + bad) >> 1;
    const found = new BeforeAndAfter(range, splices.slice(0, count), all.before).damage(range.setting.isCertain, runs);
    if (found) [bad, damage] = [count, found];
    else good = count;
  }
  return damage && { at: bad - 1, damage };
}
