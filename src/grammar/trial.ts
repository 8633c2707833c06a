// Whether code keeps its meaning in a place is found out by trying. The tokens around the place are read twice: once
// with a hole there, and once with the code in it. If the nodes outside the code are the same both times, and the code
// is still one node, then nothing around it has taken a part of it, and it has taken nothing from around it.
import type { Code } from "./code";
import { Binding, Role } from "./nodes";
import type { RowReader, Rule } from "./reader";
import { read } from "./reading";
import { type Row, Sort } from "./row";
import type { Candidates, Spelling } from "./spellings";

/** Code, written in one spelling into the hole at an index. */
export interface Proposal {
  readonly index: number;
  readonly code: Code;
  readonly spelling: Spelling;
  readonly candidates: Candidates;
  readonly continuesChain: boolean;
}

/** Builds a row in which some holes are filled. */
export class FilledRow {
  /** A line break that stood before a token that was left out. It passes to the next token that is written. */
  private pendingBreak = 0;

  constructor(readonly row: Row) {}

  copy(from: Row, index: number): void {
    this.push(from.sorts[index]!, from.texts[index]!, from.items[index]);
  }

  /** Writes a proposal in the place of its hole, and gives how many tokens of `from` that replaces. */
  fill(from: Row, { index, code, spelling }: Pick<Proposal, "code" | "index" | "spelling">): number {
    this.pendingBreak |= from.sorts[index]! & Sort.StartsLine;
    if (spelling.isGuarded) this.push(Sort.Punct, ";");
    const { brackets, separator } = spelling;
    if (brackets === "<") this.push(Sort.Punct, "<");
    if (brackets === "(" || brackets === "{") this.push(Sort.Group, brackets, code.row);
    else for (let at = 0; at < code.row.length; at++) this.copy(code.row, at);
    if (brackets === "<") this.push(Sort.Punct, ">");
    if (separator === ";" || separator === ",") this.push(Sort.Punct, separator);
    if (separator !== "dropped") return 1;
    this.pendingBreak |= from.sorts[index + 1]! & Sort.StartsLine;
    return 2;
  }

  private push(sort: number, text: string, item?: unknown): void {
    this.row.push(sort | this.pendingBreak, text, item);
    this.pendingBreak = 0;
  }
}

/**
 * The rank of each index of a row, which is how many tokens stand before it. A spelling may add or drop a separator, so
 * those do not count.
 */
function ranksIn({ texts }: Row): number[] {
  const ranks = [0];
  for (const text of texts) ranks.push(ranks.at(-1)! + (text === ";" || text === "," ? 0 : 1));
  return ranks;
}

/** Tries spellings of the code for the holes of one row. */
export class Trial {
  private readonly withHoles: RowReader;

  constructor(
    private readonly row: Row,
    private readonly rule: Rule,
    withHoles?: RowReader,
  ) {
    this.withHoles = withHoles ?? read(row, rule);
  }

  /** Whether all these proposals, which are in the order of the row, keep their meaning together. */
  accepts(proposals: readonly Proposal[], avoidsAwkward: boolean): boolean {
    const { row, withHoles } = this;
    const filled = new FilledRow(row.slice(0, 0));
    /** For each index of the row with holes, the index of the same place in the filled row. */
    const moved: number[] = [];
    for (let index = 0, next = 0; index < row.length;) {
      moved[index] = filled.row.length;
      if (proposals[next]?.index !== index) filled.copy(row, index++);
      else if (filled.fill(row, proposals[next++]!) === 1) index++;
      else [moved[index + 1], index] = [filled.row.length, index + 2];
    }
    moved[row.length] = filled.row.length;

    const withCode = read(filled.row, this.rule);
    // Only what the splice itself causes counts, so the errors and awkward spots that the code has alone are allowed.
    let { compileErrors, awkwardSpots } = withHoles;
    for (const { spelling, candidates } of proposals) {
      compileErrors += spelling.brackets === "" ? (candidates.alone?.compileErrors ?? 0) : 0;
      awkwardSpots += spelling.brackets === "" ? (candidates.alone?.awkwardSpots ?? 0) : 0;
    }
    if (withCode.unread.length > withHoles.unread.length || withCode.compileErrors > compileErrors) return false;
    if (avoidsAwkward && withCode.awkwardSpots > awkwardSpots) return false;
    const ranksAfter = ranksIn(filled.row);
    const ranksBefore = moved.map((index) => ranksAfter[index]!);
    return (
      keepsParts(withHoles, withCode, ranksBefore, ranksAfter) &&
      haveSameNodes(withHoles, withCode, proposals, ranksBefore, ranksAfter)
    );
  }
}

/**
 * Whether a part of the run still starts wherever one did. The nodes do not show this, because a member's node leaves
 * out its modifiers: it would be the same if a field named `static` had become a modifier of the next member.
 */
function keepsParts(
  before: RowReader,
  after: RowReader,
  ranksBefore: readonly number[],
  ranksAfter: readonly number[],
): boolean {
  const starts = new Set([...after.parts, after.row.length].map((index) => ranksAfter[index]));
  return before.parts.every((index) => starts.has(ranksBefore[index]));
}

/**
 * Whether both readings have the same nodes outside the code, and each code that must be one node is one. Nodes are
 * compared by the ranks of their ends in the filled row, since the two rows have different indexes.
 */
function haveSameNodes(
  { nodes: before }: RowReader,
  { nodes: after }: RowReader,
  proposals: readonly Proposal[],
  ranksBefore: readonly number[],
  ranksAfter: readonly number[],
): boolean {
  /** For each rank, the proposal whose code that token belongs to. */
  const owners = new Array<Proposal | undefined>(ranksAfter.at(-1)! + 1).fill(undefined);
  for (const proposal of proposals) owners.fill(proposal, ranksBefore[proposal.index], ranksBefore[proposal.index + 1]);
  const isInCode = (start: number, end: number): boolean =>
    start === end || (owners[start] !== undefined && owners[start] === owners[end - 1]);
  const missing = new Set(proposals.filter(({ candidates }) => candidates.role !== undefined));

  // Both readings list their nodes in the same order, so each node's twin is the next one outside the code.
  let twin = 0;
  const findTwin = (): boolean => {
    while (twin < before.count && isInCode(ranksBefore[before.start(twin)]!, ranksBefore[before.end(twin)]!)) twin++;
    return twin < before.count;
  };
  for (let node = 0; node < after.count; node++) {
    const [start, end, role] = [ranksAfter[after.start(node)]!, ranksAfter[after.end(node)]!, after.role(node)];
    if (isInCode(start, end)) {
      const owner = owners[start];
      const isWhole = owner && ranksBefore[owner.index] === start && ranksBefore[owner.index + 1] === end;
      if (isWhole && owner.candidates.role === role) missing.delete(owner);
      continue;
    }
    if (!findTwin() || ranksBefore[before.start(twin)] !== start || ranksBefore[before.end(twin)] !== end) return false;
    const goesOn = after.binding(node) === Binding.Chain && owners[start]?.continuesChain === true;
    const bindsAlike = role === Role.Statement || goesOn || before.binding(twin) === after.binding(node);
    if (before.role(twin) !== role || !bindsAlike) return false;
    twin++;
  }
  return !findTwin() && missing.size === 0;
}
