// To settle an operand is to replace it by its tokens, with the brackets and separators that its place calls for. Places
// are worked out from the outside in, and operands are settled from the inside out.
import {
  abridged,
  BARE,
  Code,
  FilledRow,
  type Filling,
  type Fit,
  fit,
  type FitOptions,
  FOREIGN,
  type Grammar,
  markupIn,
  PARENTHESIZED,
  type Place,
  Role,
  type Row,
  type Rule,
  type Setting,
  SHORT_ROW,
  type Spelling,
} from "../../grammar";
import { Span } from "../../source";
import { rewrite, Stretch, withChanges } from "../editing/rewrite";
import { Layout } from "../layout/layout";
import { LayoutBuilder } from "../layout/layout-builder";
import { Group } from "../model/group";
import { emptyAt, laidOutStream, type TokenStream } from "../model/stream";
import { isPunct, type TokenTree } from "../model/token";
import { rowOf } from "../reading/token-row";
import { ChildPlacer, withTextsJoined } from "./markup-children";
import { asChildren, asValue, inBraces, inFragment, isRunOfChildren, type MarkupCode } from "./markup-code";
import { type OperandTraits, writtenAs } from "./operand";
import { type Contents, isBuiltGroup, type LevelWithOperands, OperandLevel, type PartOfRow } from "./operand-level";

/** How to settle operands. */
interface SettleOptions extends FitOptions {
  /** What the top level of the stream most likely is. */
  readonly rule?: Rule | undefined;
}

/** Code that cannot stand in its place in any spelling. It is written there all the same. */
export interface Misfit {
  readonly tokens: TokenStream;
  readonly code: Code;
  readonly place: Pick<Place, "role" | "run">;
  /** The site of the operand, or of the nearest one around it that has a site. */
  site: Span | undefined;
  /** Whether the site is the operand's own. */
  readonly isOwn: boolean;
}

/** What takes the place of a group once the operands in it, or the operand that it is, are settled. */
export interface Settled {
  readonly piece: Group | TokenStream;
  /** Whether the token after the group is replaced too, such as a separator, and whether the one before it is. */
  readonly dropsNext: boolean;
  readonly dropsPrevious?: boolean;
  /** The first misfit in the group, at any depth. */
  readonly misfit: Misfit | undefined;
}

/** An operand of a level, with its settled contents. */
interface SettledOperand {
  readonly index: number;
  readonly contents: Contents;
  readonly traits: OperandTraits;
}

const kindOf = ({ traits, contents }: SettledOperand): Contents["innerKind"] =>
  traits.kind === "children" ? "children" : (contents.innerKind ?? (traits.kind === "one" ? "one" : undefined));

const IN_MARKUP = { role: Role.Expression, run: undefined };

/** The operands of one level, fitted into their places. */
class FittedLevel {
  /** What takes the place of each group that has changed, by its index. */
  readonly settled = new Map<number, Settled>();
  private readonly spelled: (Filling & Fit)[] = [];
  private placer: ChildPlacer | undefined;
  /** Whether text may have come to stand beside other text. */
  private hasNewText = false;

  constructor(
    private readonly level: OperandLevel,
    options: FitOptions,
  ) {
    const inCode: SettledOperand[] = [];
    level.indexes.forEach((index, at) => {
      const [group, contents] = [level.tokens[index] as Group, level.contents[at]!];
      const { stream, misfit } = contents;
      const traits = group.operandTraits;
      if (misfit) misfit.site ??= traits?.site;
      if (traits || stream !== group.stream)
        this.settled.set(index, { piece: traits ? stream : group.refilled(stream), dropsNext: false, misfit });
      if (!traits || level.isOneOperand) return;
      const place = level.markupPlaceAt(index);
      if (place) this.fitInMarkup({ index, contents, traits }, place);
      else if (stream.length > 0 || traits.kind !== "one") inCode.push({ index, contents, traits });
    });
    if (level.syntax && inCode.length > 0) this.fit(level.syntax, inCode, options);
    else for (const each of inCode) this.write(each, spellingWithoutGrammar(level.tokens, each), undefined);
  }

  /** The level with its operands settled, as the contents of the group that holds it. */
  get contents(): Contents {
    const { level, settled } = this;
    const changed = withSettled(level.source as TokenStream, settled);
    const stream = this.hasNewText ? withTextsJoined(changed) : changed;
    const misfit = [...settled.values()].find((each) => each.misfit)?.misfit;
    if (level.isOneOperand) {
      const only = { index: 0, contents: level.contents[0]!, traits: (level.tokens[0] as Group).operandTraits! };
      return { stream, misfit, row: only.contents.row, innerKind: kindOf(only) };
    }
    const isLong = level.syntax && settled.size > 0 && stream.length > SHORT_ROW && level.outer?.nextGroup!.isOperand;
    return { stream, misfit, row: isLong ? this.abridgedRow() : undefined };
  }

  private fit({ grammar, setting }: LevelWithOperands, given: readonly SettledOperand[], options: FitOptions): void {
    const operands = given.map((each) => asExpression(each, grammar));
    const fillings = operands.map((each): Filling => {
      const { index, contents, traits } = each;
      const code = codeOf(contents, grammar);
      const wasOne = traits.wasOperand === true || kindOf(each) === "one";
      const staysOne = traits.kind === "one" || (wasOne && code.as(Role.Expression) !== undefined);
      return { index, code, staysOne, continuesChain: traits.continuesChain === true };
    });
    fit(grammar, this.level.row, setting, fillings, options).forEach((found, at) => {
      const [each, filling] = [operands[at]!, fillings[at]!];
      this.spelled.push({ ...filling, ...found });
      this.write(each, found.spelling, found.misfit && misfitOf(each, filling.code, found.misfit));
    });
  }

  private fitInMarkup(each: SettledOperand, place: "child" | "value"): void {
    const { index, contents, traits } = each;
    const { stream } = contents;
    const { grammar } = this.level.syntax!;
    const markup = grammar.markup!;
    const [code, kind] = [codeOf(contents, grammar), kindOf(each)];
    const given: MarkupCode = { stream, code, kind: kind === "one" ? "expression" : kind, braces: traits.braces };
    const written = place === "child" ? asChildren(given, markup) : asValue(given, markup);
    const misfit = contents.misfit ?? (written ? undefined : misfitOf(each, code, IN_MARKUP));
    const piece = written ?? inBraces(stream);
    if (place === "value") return void this.settled.set(index, { piece, dropsNext: false, misfit });
    this.placer ??= new ChildPlacer(this.level, stream.lexicon, markup);
    const isElement = kind !== "children" && markupIn(grammar, code.row).starts[0]?.to === code.row.length;
    const placed = this.placer.place(index, piece, !isElement);
    this.hasNewText ||= placed.piece !== piece;
    this.settled.set(index, { ...placed, misfit });
  }

  private write({ index, contents }: SettledOperand, spelling: Spelling, misfit: Misfit | undefined): void {
    const piece = writtenAs(spelling, contents.stream);
    this.settled.set(index, { piece, dropsNext: spelling.separator === "dropped", misfit: contents.misfit ?? misfit });
  }

  /**
   * The row of the settled level. It is put together from the operands' rows, so that their tokens are not copied.
   * Children and attributes' values stay holes in it, since they cannot affect what is around their element.
   */
  private abridgedRow(): Row {
    const { row, syntax } = this.level;
    const filled = new FilledRow(row.slice(0, 0));
    for (let index = 0, next = 0; index < row.length;) {
      if (this.spelled[next]?.index === index) index += filled.fill(row, this.spelled[next++]!);
      else filled.copy(row, index++);
    }
    return abridged(filled.row, syntax!.reading.rule ?? FOREIGN);
  }
}

function codeOf({ row, stream }: Contents, grammar: Grammar): Code {
  return new Code(grammar, row ?? rowOf(stream.layout));
}

function misfitOf({ contents, traits }: SettledOperand, code: Code, place: Misfit["place"]): Misfit {
  return { tokens: contents.stream, code, place, site: traits.site, isOwn: traits.kind !== "one" };
}

/** An operand for a place in code. If it is children, it is made one expression by `<>` and `</>` around it. */
function asExpression(each: SettledOperand, grammar: Grammar): SettledOperand {
  const { contents } = each;
  const { stream } = contents;
  const kind = kindOf(each) === "children" ? "children" : undefined;
  const mayBeChildren = kind ?? (!contents.row && stream.length > 1 && !each.traits.isSettled);
  if (!grammar.markup || !mayBeChildren) return each;
  const code = codeOf(contents, grammar);
  const hasMarkup = markupIn(grammar, code.row).elements.length > 0;
  if (!kind && !(hasMarkup && isRunOfChildren({ stream, code, kind }, grammar.markup))) return each;
  const children = asChildren({ stream, code, kind }, grammar.markup)!;
  const row = rowOf(inFragment(emptyAt(Span.none, stream.lexicon)).layout);
  return { ...each, contents: { ...contents, stream: inFragment(children), row, innerKind: "one" } };
}

/** In a dialect without a grammar, only a comma, a semicolon or a bracket is known to leave an operand whole. */
function spellingWithoutGrammar(tokens: readonly TokenTree[], { index, contents }: SettledOperand): Spelling {
  const divides = (token: TokenTree | undefined): boolean => !token || isPunct(token, ",;");
  const isWhole = divides(tokens[index - 1]) && divides(tokens[index + 1]) && !contents.stream.tokens.some(divides);
  return isWhole || contents.stream.length === 1 ? BARE : PARENTHESIZED;
}

/** Settles all below a level, and then fits its own operands. This loops, since streams can nest very deeply. */
function settleFrom(top: OperandLevel, options: FitOptions): FittedLevel {
  for (let level = top; ;) {
    const group = level.nextGroup;
    if (group?.operandTraits?.isSettled) {
      level.contents.push({ stream: group.stream, misfit: undefined });
    } else if (group) {
      level = new OperandLevel(group.stream.lexicon.grammar, group.stream, level);
    } else if (level.outer) {
      level.outer.contents.push(new FittedLevel(level, options).contents);
      level = level.outer;
    } else {
      return new FittedLevel(level, options);
    }
  }
}

/**
 * Replaces each `None` group that is no operand by its contents, at any depth. Such a group leaves no trace in print,
 * so the grammar must not take it for one token.
 */
export function withoutPlainNoneGroups(stream: TokenStream): TokenStream {
  return rewrite(stream, {
    lexicon: stream.lexicon,
    isDeep: true,
    replace: (token) => (isBuiltGroup(token) ? undefined : token),
    leave: (group) => (group.delimiter === "None" && !group.isOperand ? group.stream.layout : undefined),
  });
}

/** The comments before the token at an index, but for the last `taken` characters there, as a stream without tokens. */
export function commentsBefore({ layout, lexicon }: TokenStream, index: number, taken = 0): TokenStream {
  const gap = layout.gaps[index] ?? "";
  const comments = gap.slice(0, gap.length - taken).trim();
  return laidOutStream(new Layout(lexicon, [], [comments], undefined, 0, layout.indentAt(index)));
}

/** Code that takes the place of the token at an index too. The comments before that token are added to the code. */
export function withCommentsBefore(code: TokenStream, stream: TokenStream, index: number): TokenStream {
  if (!stream.layout.gaps[index]?.trim()) return code;
  const builder = new LayoutBuilder(stream.lexicon, code.layout.indent);
  builder.splice(code.layout, code.layout.indent);
  builder.splice(commentsBefore(stream, index).layout, code.layout.indent);
  return laidOutStream(builder.finish());
}

/** One level with what has been settled in it, which is given by the indexes of its tokens. */
export function withSettled(stream: TokenStream, settled: ReadonlyMap<number, Settled>): TokenStream {
  if (settled.size === 0) return stream;
  const [replaced, refilled] = [new Map<number, Stretch>(), new Map<number, Group>()];
  for (const [index, { piece, dropsNext, dropsPrevious }] of settled) {
    if (piece instanceof Group) {
      refilled.set(index, piece);
      continue;
    }
    const [from, takesNext] = [dropsPrevious && index > 0 ? index - 1 : index, dropsNext && index + 1 < stream.length];
    const { layout } = takesNext ? withCommentsBefore(piece, stream, index + 1) : piece;
    replaced.set(from, new Stretch(layout, index + (takesNext ? 2 : 1) - from));
  }
  return withChanges(stream, replaced, refilled);
}

/** Settles some groups of a row, which must hold no plain `None` groups. The result has those that changed. */
export function settleInRow(
  grammar: Grammar | undefined,
  part: PartOfRow,
  setting: Setting,
  options: FitOptions,
): ReadonlyMap<number, Settled> {
  return settleFrom(new OperandLevel(grammar, part, undefined, setting), options).settled;
}

/** The stream with each operand replaced by its tokens, in parentheses where it needs them. */
export function settleOperands(root: TokenStream, options: SettleOptions = {}): TokenStream {
  const stream = withoutPlainNoneGroups(root);
  const top = new OperandLevel(stream.lexicon.grammar, stream, undefined, { rule: options.rule, isCertain: false });
  const { stream: settled, innerKind } = settleFrom(top, options).contents;
  if (innerKind === "children") settled.layout.isMarkup = true;
  return settled;
}
