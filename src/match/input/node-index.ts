import { type Grammar, type Nodes, type Role, type Row, RowReader } from "../../grammar";
import { countBelow } from "../../source";

const NONE: readonly number[] = [];

/** Nodes, looked up by their role and where they start. */
export class NodeIndex {
  /** By role, and then by start: the ends, from the shortest node up. */
  private readonly ends: Map<number, number[]>[] = [];

  /** Adds all the nodes of a reading, or only those of one role. */
  add(nodes: Nodes, only?: Role): this {
    for (let node = 0; node < nodes.count; node++) {
      const role = nodes.role(node);
      if (only !== undefined && role !== only) continue;
      const byStart = (this.ends[role] ??= new Map());
      const [start, end] = [nodes.start(node), nodes.end(node)];
      const ends = byStart.get(start);
      if (!ends) byStart.set(start, [end]);
      else if (ends.at(-1)! < end) ends.push(end);
    }
    return this;
  }

  endsAt(role: Role, start: number): readonly number[] {
    return this.ends[role]?.get(start) ?? NONE;
  }

  has(role: Role, start: number, end: number): boolean {
    const ends = this.endsAt(role, start);
    return ends[countBelow(ends, end)] === end;
  }
}

/** A word after one of these is the name of a member, a lifetime or a function, and so starts no expression. */
const LEADS_TO_NAME = new Set([".", "#", "'", "fn", "function"]);

/** Notes every expression that can be found in a stretch that the grammar could not read as a whole. */
export function readScattered(grammar: Grammar, row: Row, from: number, to: number): RowReader {
  const reader = new RowReader(row, from, to);
  while (!reader.atEnd) {
    const start = reader.index;
    const isName = reader.isWord() && LEADS_TO_NAME.has(reader.peek(-1)) && reader.peek(-2) !== "..";
    if (isName) reader.skip(reader.peek(1) === "(" ? 2 : 1);
    else grammar.operand(reader);
    if (reader.index === start) reader.skipAny();
  }
  for (const { rule: inside, from: first, to: limit } of reader.angled) {
    [reader.index, reader.limit] = [first, limit];
    inside(reader);
  }
  return reader;
}
