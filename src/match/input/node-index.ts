import { Binding, type Grammar, type Nodes, Role, type Row, RowReader, type Rule, Sort } from "../../grammar";
import type { Lexicon } from "../../lexer";
import { countBelow } from "../../source";

const NONE: readonly number[] = [];

const conditionWords = new WeakMap<Lexicon, Map<string, boolean>>();

/** Whether the token at an index is a keyword that begins an expression but no operand, as Rust's `let` does. */
export function opensCondition(row: Row, index: number, lexicon: Lexicon): boolean {
  const word = row.texts[index]!;
  if ((row.sorts[index]! & Sort.Mask) !== Sort.Word || !lexicon.isKeyword(word)) return false;
  if (!conditionWords.has(lexicon)) conditionWords.set(lexicon, new Map());
  const known = conditionWords.get(lexicon)!;
  const takesWord = (rule: Rule): boolean => {
    const reader = new RowReader(row, index, index + 1);
    return rule(reader) || reader.index > index;
  };
  const { operand, expression } = lexicon.grammar!;
  if (!known.has(word)) known.set(word, takesWord(expression.skip) && !takesWord(operand));
  return known.get(word)!;
}

/** The nodes of one row, looked up by their role and where they start. */
export class NodeIndex {
  /** By role, and then by start: the ends, from the shortest node up. */
  private readonly ends: Map<number, number[]>[] = [];
  /** By the start of each condition such as `a && let b = c`: where its first `let` stands. */
  private conditions: Map<number, number> | undefined;
  /** By their ends, the few expressions whose kind matters to a rewrite: chains with a `?.`, and shorthands. */
  private marked: Map<number, readonly [start: number, binding: number]> | undefined;

  constructor(
    private readonly row: Row,
    private readonly lexicon: Lexicon,
  ) {}

  /** Adds all the nodes of a reading, or only those of one role. */
  add(nodes: Nodes, only?: Role): this {
    const lets: number[] = [];
    for (let node = 0; node < nodes.count; node++) {
      const role = nodes.role(node);
      if (only !== undefined && role !== only) continue;
      const byStart = (this.ends[role] ??= new Map());
      const [start, end, binding] = [nodes.start(node), nodes.end(node), nodes.binding(node)];
      if (binding === Binding.Chain || binding === Binding.Shorthand)
        (this.marked ??= new Map()).set(end, [start, binding]);
      const ends = byStart.get(start);
      if (!ends) byStart.set(start, [end]);
      else if (ends.at(-1)! < end) ends.push(end);
      if (role === Role.Expression && (binding < Binding.Prefix || lets.length > 0))
        this.noteCondition(start, binding, lets);
    }
    return this;
  }

  /**
   * Passes a `let` on to each operator around it, up to the `if` or the like that takes the condition. A node comes
   * after those that it holds, so `lets` is a stack of the ones that may yet be passed on.
   */
  private noteCondition(start: number, binding: number, lets: number[]): void {
    let first: number | undefined;
    while (lets.length > 0 && lets.at(-1)! >= start) first = lets.pop();
    if (binding >= Binding.Braced) return;
    if (opensCondition(this.row, start, this.lexicon)) first = start;
    if (first === undefined) return;
    lets.push(first);
    (this.conditions ??= new Map()).set(start, first);
  }

  /** Where an operand that starts at an index must end at the latest, since what holds a `let` is no operand. */
  operandLimit(start: number): number {
    return this.conditions?.get(start) ?? Infinity;
  }

  endsAt(role: Role, start: number): readonly number[] {
    return this.ends[role]?.get(start) ?? NONE;
  }

  /** Whether a range is an expression of one of these two kinds. */
  is(binding: Binding.Chain | Binding.Shorthand, start: number, end: number): boolean {
    const found = this.marked?.get(end);
    return found?.[0] === start && found[1] === binding;
  }

  has(role: Role, start: number, end: number): boolean {
    const ends = this.endsAt(role, start);
    return ends[countBelow(ends, end)] === end;
  }
}

/** Notes every expression that can be found in a stretch that the grammar could not read as a whole. */
export function readScattered(grammar: Grammar, row: Row, from: number, to: number): RowReader {
  const reader = new RowReader(row, from, to);
  while (!reader.atEnd) {
    const start = reader.index;
    if (!grammar.skipNonOperand(reader)) grammar.operand(reader);
    if (reader.index === start) reader.skipAny();
  }
  for (const { rule: inside, from: first, to: limit } of reader.angled) {
    [reader.index, reader.limit] = [first, limit];
    inside(reader);
  }
  return reader;
}
