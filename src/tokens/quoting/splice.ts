import { Entry } from "../../lexer";
import { type Hole, holeName, isTightOperator } from "../../quote";
import { shiftBetween, shifted, type Span } from "../../source";
import { type Gap, Layout, type Piece } from "../layout/layout";
import { isBlank, type LayoutBuilder } from "../layout/layout-builder";
import { scanOwnText } from "../lex";
import { Group } from "../model/group";
import { jointRun } from "../model/operator-runs";
import { lexedStream, TokenStream, toPiece } from "../model/stream";
import { Token, type TokenTree } from "../model/token";
import { isCapturedOperand, operand } from "../splicing/operand";
import { Joined } from "./join";
import { describeValue, isIterable, scalarTokens } from "./scalars";

/** What goes between the items of a list. */
interface Separator {
  readonly before: Gap;
  readonly tokens: Layout | undefined;
  readonly after: Gap;
}

/** A list that is being spliced. */
interface OpenList {
  readonly source: object;
  readonly items: readonly unknown[];
  readonly separator: Separator;
  readonly trailing: boolean;
  /** Whether the lists directly in it get a line for each item too. */
  readonly passesLinesOn: boolean;
  readonly isTight: boolean;
  index: number;
}

/**
 * Joins consecutive tokens into one item if they look like a piece of code: some were lexed side by side, or are
 * punctuation. Otherwise each would get its own line, which changes the meaning of `return x`.
 */
export function withCodeAsStreams(values: Iterable<unknown>): unknown[] {
  const all = Array.from(values);
  const items: unknown[] = [];
  for (let from = 0, to = 1; from < all.length; from = to++) {
    while (all[from] instanceof Token && all[to] instanceof Token) to++;
    const run = all.slice(from, to) as TokenTree[];
    const isCode =
      run.length > 1 &&
      run.some((token, index) => token.type === "Punct" || (index > 0 && run[index - 1]!.precedes(token)));
    if (isCode) items.push(new TokenStream(run));
    else for (const item of run) items.push(item);
  }
  return items;
}

/** What the holes in one use of a template share. */
export interface SpliceTarget {
  /** The span for the tokens that are made of plain values. */
  readonly span: Span;
  /** The shebang of the first file that was spliced with one, or `""`. */
  shebang: string;
}

/** Puts the value of one hole into a layout. */
export class Splicer {
  constructor(
    private readonly builder: LayoutBuilder,
    private readonly hole: Hole,
    private readonly target: SpliceTarget,
    /** Whether a `{` in a hole would open a block rather than an object. */
    private readonly opensBlock?: (hole: Hole) => boolean,
  ) {}

  /** Splices a value and gives the piece that it became, or `undefined` if it was empty or a list. */
  splice(value: unknown): Piece | undefined {
    if (this.isNothing(value)) return undefined;
    const piece = this.pieceOf(value, this.hole.precedesTightOperator);
    if (piece) this.builder.splice(piece, this.hole.indent);
    else this.spliceList(value);
    return piece;
  }

  private isNothing(value: unknown): boolean {
    return value === undefined || (value === null && this.builder.lexicon.nullText === "");
  }

  private pieceOf(value: unknown, isTight: boolean): Piece | undefined {
    const { lexicon } = this.builder;
    const tokens = scalarTokens(value, lexicon, this.target.span, this.hole.number);
    if (isCapturedOperand(tokens)) return toPiece(operand(tokens!), lexicon);
    const fragility = tokens instanceof TokenStream ? tokens.layout.fragility : undefined;
    if (fragility === "negative" ? isTight : fragility === "object" && this.opensBlock?.(this.hole)) {
      return toPiece(new Group("Parenthesis", tokens as TokenStream, this.target.span), lexicon);
    }
    const piece = tokens && toPiece(tokens, lexicon);
    if (piece instanceof Layout && piece.preamble !== "") this.target.shebang ||= piece.preamble.replace(/^\ufeff/, "");
    return piece;
  }

  private spliceList(value: unknown): void {
    const lists = [this.open(value, this.hole.standsAlone, this.hole.precedesTightOperator)];
    const inProgress = new Set([value]);
    /** The list whose separator goes before the next thing that is spliced. */
    let due: OpenList | undefined;
    /** Comments take no separator, so they wait until it is known whether one goes before them. */
    const comments: Layout[] = [];
    for (let list = lists.at(-1); list; list = lists.at(-1)) {
      if (list.index === list.items.length) {
        inProgress.delete(lists.pop()!.source);
        if (due !== list) continue;
        if (list.trailing) this.separate({ ...list.separator, after: undefined });
        due = lists.at(-1);
        continue;
      }
      const item = list.items[list.index++];
      if (this.isNothing(item)) continue;
      const piece = this.pieceOf(item, list.isTight);
      if (!piece) {
        if (inProgress.has(item)) throw new TypeError(`the list in ${holeName(this.hole.number)} holds itself`);
        inProgress.add(item);
        lists.push(this.open(item, list.passesLinesOn && !(item instanceof Joined), list.isTight));
      } else if (piece instanceof Layout && piece.length === 0 && list.separator.tokens && !isBlank(piece)) {
        comments.push(piece);
      } else if (!(piece instanceof Layout && isBlank(piece))) {
        if (due) this.separate(due.separator);
        for (const comment of comments.splice(0)) {
          this.builder.splice(comment, this.hole.indent);
          this.builder.gap(" ");
        }
        this.builder.splice(piece, this.hole.indent);
        due = list;
      }
    }
    for (const comment of comments) {
      this.builder.gap(" ");
      this.builder.splice(comment, this.hole.indent);
    }
  }

  private open(source: unknown, breaksLines: boolean, isTight: boolean): OpenList {
    const newLine = breaksLines ? `\n${this.hole.indent}` : undefined;
    if (source instanceof Joined) {
      const separator = this.separatorOf(source, newLine);
      isTight ||= isTightOperator(jointRun(separator.tokens?.tokens ?? [], 0));
      const { items, trailing } = source;
      return { source, items, separator, trailing, passesLinesOn: false, isTight, index: 0 };
    }
    if (!isIterable(source)) {
      throw new TypeError(
        `${holeName(this.hole.number)} has ${describeValue(source)}, which cannot be quoted; ` +
          "give it a `toTokens()` method, or pass tokens, a string, a number, a boolean or a list of them",
      );
    }
    const items = withCodeAsStreams(source);
    const separator = { before: undefined, tokens: undefined, after: newLine };
    return { source, items, separator, trailing: false, passesLinesOn: breaksLines, isTight, index: 0 };
  }

  private separatorOf({ separator }: Joined, newLine: string | undefined): Separator {
    const { lexicon } = this.builder;
    if (typeof separator !== "string") {
      const piece = this.pieceOf(separator, false);
      if (!piece) throw new TypeError(`a separator is text or tokens, not ${describeValue(separator)}`);
      const tokens = piece instanceof Layout ? piece : Layout.natural(lexicon, [piece]);
      return { before: undefined, tokens, after: newLine };
    }
    // Between two operands, a `/` is not the start of a regular expression.
    const tape = scanOwnText(lexicon, `()${separator}`, "separator of join").withSpan(this.target.span);
    const { layout } = lexedStream(tape, Entry.Root);
    const gapAt = (index: number): Gap => shifted(layout.gaps[index], shiftBetween("", this.hole.indent));
    const tokens = layout.length > 1 ? layout.slice(1, layout.length) : undefined;
    const keepsOwnGap = !newLine || separator.includes("\n") || (tokens && !/[\s,;]/.test(separator));
    const after = gapAt(layout.length);
    return { before: tokens && gapAt(1), tokens, after: keepsOwnGap ? after : after!.trimEnd() + newLine };
  }

  private separate({ before, tokens, after }: Separator): void {
    const { builder } = this;
    builder.gap(before);
    if (tokens) builder.splice(tokens.length === 1 && !tokens.trailing ? tokens.tokens[0]! : tokens, this.hole.indent);
    builder.gap(after);
  }
}
