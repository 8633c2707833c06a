// The one policy by which both a macro's output and the result of a rewrite go into their places. In a place that the
// grammar has read, the tree after a splice is the place's tree with the code's tree in it. If no spelling of the code
// gives that, the splice is refused.
import type { FitOptions, Row, Setting } from "../grammar";
import {
  Group,
  type Misfit,
  operandOf,
  type OperandTraits,
  RowBuilder,
  type Settled,
  settleInRow,
  TokenStream,
  withCommentsBefore,
  withoutPlainNoneGroups,
  withSettled,
} from "../tokens";
import type { TokenRange } from "./conditions";

/** Code for the place of some tokens. */
export interface Splice extends TokenRange {
  readonly code: TokenStream;
  /**
   * How the code is fitted as a whole. Without traits the place is only a run of tokens, so the code is written as it
   * is, and only the operands in it are fitted.
   */
  readonly traits: OperandTraits | undefined;
}

/** A splice as it is to be written. Its range may have grown by the separator after it. */
export interface FittedSplice extends TokenRange {
  readonly code: TokenStream;
  readonly misfit: Misfit | undefined;
}

/** Some statements or elements of one level, or all of the level, and how the grammar reads them. */
export interface SplicedRange extends TokenRange {
  readonly stream: TokenStream;
  readonly setting: Setting;
}

/** A row in which some ranges of a level's tokens are replaced. */
interface SplicedRow {
  readonly row: Row;
  /** For each replacement, where it starts in the row. */
  readonly starts: readonly number[];
  /** For each token of the row, the indentation of its line. */
  readonly indents: readonly string[];
}

/** The row of a range, with the tokens of each replacement in their place. The replacements are in order. */
export function splicedRow(
  { stream, from, to }: SplicedRange,
  replacements: readonly (TokenRange & { readonly code: TokenStream | Group })[],
): SplicedRow {
  const { tokens, layout, lexicon } = stream;
  const builder = new RowBuilder(lexicon);
  const [starts, indents]: [number[], string[]] = [[], []];
  for (let index = from; index < to;) {
    builder.gap(layout.gaps[index]);
    const next = replacements[starts.length];
    if (next?.from !== index || next.code instanceof Group) indents.push(layout.indentAt(index));
    if (next?.from !== index) {
      builder.token(tokens, index++);
      continue;
    }
    starts.push(builder.row.length);
    const { code } = next;
    if (code instanceof Group) builder.token([code], 0);
    for (let at = 0; code instanceof TokenStream && at < code.length; at++) {
      if (at > 0) builder.gap(code.layout.gaps[at]);
      builder.token(code.tokens, at);
      indents.push(code.layout.indentAt(at));
    }
    index = next.to;
  }
  return { row: builder.row, starts, indents };
}

/** Adds brackets, and adds or drops separators, so that the code of each splice means in its place what it means alone. */
export function fitSplices(range: SplicedRange, splices: readonly Splice[], options: FitOptions): FittedSplice[] {
  const { stream, setting } = range;
  const replacements = splices.map(({ from, to, code, traits }) => {
    const open = traits?.isSettled ? code : withoutPlainNoneGroups(code);
    return { from, to, code: traits ? operandOf(open, traits) : open };
  });
  const { row, starts, indents } = splicedRow(range, replacements);
  const indexes = replacements.map(({ code }, at) =>
    Array.from({ length: code instanceof Group ? 1 : code.length }, (_, offset) => starts[at]! + offset),
  );
  const settled = settleInRow(stream.lexicon.grammar, { row, indexes: indexes.flat(), indents }, setting, options);
  return replacements.map(({ from, to, code }, at) => {
    const own = new Map<number, Settled>();
    for (const index of indexes[at]!) if (settled.has(index)) own.set(index - starts[at]!, settled.get(index)!);
    const written = code instanceof Group ? (own.get(0)!.piece as TokenStream) : withSettled(code, own);
    const misfit = [...own.values()].find((each) => each.misfit)?.misfit;
    const dropsNext = own.get(indexes[at]!.length - 1)?.dropsNext && replacements[at + 1]?.from !== to;
    const start = own.get(0)?.dropsPrevious ? from - 1 : from;
    if (!dropsNext) return { from: start, to, code: written, misfit };
    return { from: start, to: to + 1, code: withCommentsBefore(written, stream, to), misfit };
  });
}
