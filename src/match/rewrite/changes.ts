import type { Splice } from "../../splice";
import { Group, type Layout, LayoutBuilder, operandOf, type TokenTree, withContents } from "../../tokens";
import type { InputLevel } from "../input/input-level";
import type { Extent } from "../search/bindings";
import type { Found } from "../search/search";
import { withCommas } from "./commas";

/** What takes the place of some tokens of a level. The range may be wider than the match. */
export interface Change extends Splice {
  readonly match: Found;
  /** If the change deletes an element of a list: its separator, of which one goes too. */
  readonly separator: "," | ";" | undefined;
  /** How many characters at the end of the gap before the change are a comment that goes with it. */
  readonly takenFromGap: number;
  /** Whether the new code, or that of a change inside it, is in another language. */
  readonly isTranslation: boolean;
}

/** What stands in a layout in the place of the tokens from one index up to `to`. */
export interface Substitute {
  readonly to: number;
  readonly piece: TokenTree | Layout;
  readonly takenFromGap: number;
}

/** The group of the input that a level is the inside of. */
export const groupOf = ({ outer, index }: InputLevel): Group => outer!.level.tokens[index] as Group;

/** The changes to one level. Changes that start at the same index are listed with the innermost first. */
class LevelChanges {
  readonly byStart = new Map<number, Change[]>();
  /** The indexes of the groups that have changes somewhere inside. */
  readonly groups = new Set<number>();

  /**
   * Visits, in order, the indexes in a range at which a change starts or a group has some. Each visit returns the index
   * to go on from, so the changes inside a change are passed over. Once a walk through the tokens has taken a step for
   * every change, the rest are found by sorting, so that one change to a long file costs little too.
   */
  visitRange(from: number, to: number, visit: (index: number) => number): void {
    const { byStart, groups } = this;
    let next = from;
    for (let steps = byStart.size + groups.size; steps > 0 && next < to; steps--)
      next = byStart.has(next) || groups.has(next) ? visit(next) : next + 1;
    if (next >= to) return;
    const rest = [...byStart.keys(), ...groups].filter((index) => index >= next && index < to);
    for (const index of rest.sort((a, b) => a - b)) if (index >= next) next = visit(index);
  }
}

/** The changes that have been made to an input so far, at all depths. */
export class Changes {
  private readonly levels = new Map<InputLevel, LevelChanges>();
  /** The groups that have been rebuilt with all their changes, by the levels inside them. */
  private readonly finished = new Map<InputLevel, Group>();

  add(input: InputLevel, change: Change): void {
    const { byStart } = this.of(input);
    if (!byStart.has(change.from)) byStart.set(change.from, []);
    byStart.get(change.from)!.push(change);
    for (let level = input; level.outer && !this.of(level.outer).groups.has(level.index); level = level.outer) {
      this.of(level.outer).groups.add(level.index);
    }
  }

  /** How much of the gap before an extent the change at its start has taken. */
  takenBefore({ input, from, to }: Extent): number {
    return this.outermostAt(input, from, to)?.takenFromGap ?? 0;
  }

  /** The outermost changes that lie wholly in an extent, and the groups between them that hold others. */
  within(extent: Extent): { readonly changes: Change[]; readonly groups: number[] } {
    const { input, from, to } = extent;
    const level = this.levels.get(input);
    const [changes, groups]: [Change[], number[]] = [[], []];
    level?.visitRange(from, to, (index) => {
      const change = this.outermostAt(input, index, to);
      if (change) changes.push(change);
      else if (level.groups.has(index)) groups.push(index);
      return change?.to ?? index + 1;
    });
    return { changes: withCommas(extent, changes), groups };
  }

  /** The tokens of an extent with its changes. Each change that must be fitted is an operand in the result. */
  render(extent: Extent, hasEdges = false): Layout {
    const { changes, groups } = this.within(extent);
    const substitutes = new Map<number, Substitute | Group>();
    for (const { from, to, code, traits, takenFromGap } of changes)
      substitutes.set(from, { to, piece: traits ? operandOf(code, traits) : code.layout, takenFromGap });
    for (const index of groups) substitutes.set(index, this.groupAround(extent.input.child(index)));
    return layoutOf(extent, hasEdges, (index) => substitutes.get(index));
  }

  /**
   * The group that holds a level, with all the changes in it. This loops from the innermost group out, since built
   * streams can nest too deeply for recursion.
   */
  groupAround(input: InputLevel): Group {
    if (!this.levels.has(input)) return groupOf(input);
    const unfinished = this.finished.has(input) ? [] : [input];
    for (const level of unfinished) {
      for (const index of this.of(level).groups)
        if (!this.finished.has(level.child(index))) unfinished.push(level.child(index));
    }
    for (const level of unfinished.reverse()) {
      const layout = this.render({ input: level, from: 0, to: level.length }, true);
      this.finished.set(level, withContents(groupOf(level), layout));
    }
    return this.finished.get(input)!;
  }

  private outermostAt(input: InputLevel, index: number, limit: number): Change | undefined {
    const changes = this.levels.get(input)?.byStart.get(index);
    return changes?.findLast(({ to }) => to <= limit);
  }

  private of(input: InputLevel): LevelChanges {
    if (!this.levels.has(input)) this.levels.set(input, new LevelChanges());
    return this.levels.get(input)!;
  }
}

/**
 * The layout of an extent, with what `substituteAt` gives in place of some tokens. A `Substitute` is indented to fit
 * its line, whereas a `Group` keeps the indentation of the group that it replaces.
 */
export function layoutOf(
  { input, from, to }: Extent,
  hasEdges: boolean,
  substituteAt: (index: number) => Substitute | Group | undefined,
): Layout {
  const { layout } = input.level.stream;
  const { tokens, gaps, shifts, lexicon } = layout;
  const builder = new LayoutBuilder(lexicon, hasEdges ? layout.indent : layout.indentAt(from));
  for (let index = from; index < to;) {
    const [found, gap] = [substituteAt(index), gaps[index]];
    const substitute = found instanceof Group ? undefined : found;
    if (hasEdges || index > from) builder.gap(gap?.slice(0, gap.length - (substitute?.takenFromGap ?? 0)));
    if (substitute) builder.splice(substitute.piece, layout.indentAt(index));
    else builder.piece((found as Group | undefined) ?? tokens[index]!, shifts?.[index]);
    index = substitute?.to ?? index + 1;
  }
  if (hasEdges) builder.gap(gaps[to]);
  return builder.finish();
}
