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
  NestedLevel,
  PARENTHESIZED,
  type Place,
  placesIn,
  Role,
  type Row,
  type Rule,
  type Setting,
  SHORT_ROW,
  type Spelling,
  UNKNOWN,
} from "../../grammar";
import type { Span } from "../../source";
import { rewrite, Stretch, withChanges } from "../editing/rewrite";
import { Layout } from "../layout/layout";
import { LayoutBuilder } from "../layout/layout-builder";
import { Group } from "../model/group";
import { laidOutStream, type TokenStream } from "../model/stream";
import { isPunct } from "../model/token-tests";
import type { TokenTree } from "../model/tree";
import { rowOf } from "../reading/token-row";
import { type OperandTraits, writtenAs } from "./operand";

/** How to settle operands. */
export interface SettleOptions extends FitOptions {
  /** What the top level of the stream most likely is. */
  readonly rule?: Rule | undefined;
}

/** Code that cannot stand in its place in any spelling. It is written there all the same. */
export interface Misfit {
  readonly tokens: TokenStream;
  readonly code: Code;
  readonly place: Place;
  /** The site of the operand, or of the nearest one around it that has a site. */
  site: Span | undefined;
  /** Whether the site is the operand's own. */
  readonly isOwn: boolean;
}

/** What takes the place of a group once the operands in it, or the operand that it is, are settled. */
export interface Settled {
  readonly piece: Group | TokenStream;
  /** Whether the separator after the group goes too. */
  readonly dropsNext: boolean;
  /** The first misfit in the group, at any depth. */
  readonly misfit: Misfit | undefined;
}

/** The contents of a group, with the operands in them settled. */
interface Contents {
  readonly stream: TokenStream;
  readonly misfit: Misfit | undefined;
  /** For an operand: its row, which is abridged if it is long. */
  readonly row?: Row | undefined;
  /** Whether the contents were nothing but an operand that must stay one thing. */
  readonly staysOne?: boolean;
}

/** Reads a level in which each operand is a hole, and gives the inside of an operand the setting of that hole. */
class LevelWithOperands extends NestedLevel {
  private places: Map<number, Place> | undefined;

  constructor(
    grammar: Grammar,
    private readonly level: OperandLevel,
    place: ConstructorParameters<typeof NestedLevel>[2],
  ) {
    super(grammar, () => level.row, place);
  }

  protected override settingInside(index: number): Setting {
    const { grammar, level } = this;
    const { operandTraits, stream } = level.tokens[index] as Group;
    if (!operandTraits) return super.settingInside(index);
    if (level.isOneOperand && level.outer) return this.setting;
    const place = (this.places ??= placesIn(grammar, this.reading)).get(index);
    const rule = place && new Code(grammar, rowOf(stream.layout)).ruleIn(place, operandTraits.kind === "one");
    return { rule: rule ?? grammar.sequence, isCertain: rule !== undefined && this.reading.isCertain };
  }
}

const isBuiltGroup = (token: TokenTree): token is Group =>
  token.type === "Group" && !token.isAsLexed && !token.holdsHostCode;

/** One level whose operands are being settled. */
class OperandLevel {
  /** The indexes of the groups that are operands or may hold some. */
  readonly indexes: readonly number[];
  /** The settled contents of those groups, as far as they are done. */
  readonly contents: Contents[] = [];
  readonly tokens: readonly TokenTree[];
  readonly syntax: LevelWithOperands | undefined;
  /** Whether the level is nothing but an operand, and has no brackets of its own. Its place is then further out. */
  readonly isOneOperand: boolean;
  private knownRow: Row | undefined;

  /** The level is all of a stream, or a row in which only the tokens at some indexes are looked at. */
  constructor(
    grammar: Grammar | undefined,
    readonly source: TokenStream | { readonly row: Row; readonly indexes: readonly number[] },
    readonly outer: OperandLevel | undefined,
    setting: Setting = UNKNOWN,
  ) {
    const isRow = "row" in source;
    const tokens = (this.tokens = isRow ? (source.row.items as TokenTree[]) : source.tokens);
    this.knownRow = isRow ? source.row : undefined;
    this.indexes = (isRow ? source.indexes : [...tokens.keys()]).filter((index) => isBuiltGroup(tokens[index]!));
    const isBare = !isRow && (!outer || outer.nextGroup!.isOperand);
    this.isOneOperand = isBare && tokens.length === 1 && this.nextGroup?.isOperand === true;
    const place = outer?.syntax ? { outer: outer.syntax, index: outer.indexes[outer.contents.length]! } : setting;
    this.syntax = grammar && new LevelWithOperands(grammar, this, place);
  }

  get row(): Row {
    return (this.knownRow ??= rowOf((this.source as TokenStream).layout));
  }

  /** The first group whose contents are not settled yet. */
  get nextGroup(): Group | undefined {
    return this.tokens[this.indexes[this.contents.length] ?? -1] as Group | undefined;
  }
}

/** An operand of a level, with its settled contents. */
interface SettledOperand {
  readonly index: number;
  readonly contents: Contents;
  readonly traits: OperandTraits;
}

/** The operands of one level, fitted into their places. */
class FittedLevel {
  /** What takes the place of each group that has changed, by its index. */
  readonly settled = new Map<number, Settled>();
  private readonly spelled: (Filling & Fit)[] = [];

  constructor(
    private readonly level: OperandLevel,
    options: FitOptions,
  ) {
    const operands: SettledOperand[] = [];
    level.indexes.forEach((index, at) => {
      const [group, contents] = [level.tokens[index] as Group, level.contents[at]!];
      const { stream, misfit } = contents;
      const traits = group.operandTraits;
      if (misfit) misfit.site ??= traits?.site;
      if (traits && !level.isOneOperand && (stream.length > 0 || traits.kind !== "one"))
        operands.push({ index, contents, traits });
      if (traits || stream !== group.stream)
        this.settled.set(index, { piece: traits ? stream : group.refilled(stream), dropsNext: false, misfit });
    });
    if (level.syntax && operands.length > 0) this.fit(level.syntax, operands, options);
    else for (const each of operands) this.write(each, spellingWithoutGrammar(level.tokens, each), undefined);
  }

  /** The level with its operands settled, as the contents of the group that holds it. */
  get contents(): Contents {
    const { level, settled } = this;
    const stream = withSettled(level.source as TokenStream, settled);
    const misfit = [...settled.values()].find((each) => each.misfit)?.misfit;
    if (level.isOneOperand) {
      const [{ row, staysOne }, { operandTraits }] = [level.contents[0]!, level.tokens[0] as Group];
      return { stream, misfit, row, staysOne: staysOne === true || operandTraits!.kind === "one" };
    }
    const isLong = this.spelled.length > 0 && stream.length > SHORT_ROW && level.outer?.nextGroup!.isOperand;
    return { stream, misfit, row: isLong ? this.abridgedRow() : undefined };
  }

  private fit({ grammar, setting }: LevelWithOperands, operands: readonly SettledOperand[], options: FitOptions): void {
    const fillings = operands.map(({ index, contents, traits }): Filling => {
      const code = new Code(grammar, contents.row ?? rowOf(contents.stream.layout));
      const wasOne = traits.wasOperand === true || contents.staysOne === true;
      const staysOne = traits.kind === "one" || (wasOne && code.as(Role.Expression) !== undefined);
      return { index, code, staysOne, continuesChain: traits.continuesChain === true };
    });
    fit(grammar, this.level.row, setting, fillings, options).forEach((found, at) => {
      const [filling, { contents, traits }, place] = [fillings[at]!, operands[at]!, found.misfit];
      const culprit = { tokens: contents.stream, code: filling.code, site: traits.site, isOwn: traits.kind !== "one" };
      this.spelled.push({ ...filling, ...found });
      this.write(operands[at]!, found.spelling, place && { ...culprit, place });
    });
  }

  private write({ index, contents }: SettledOperand, spelling: Spelling, misfit: Misfit | undefined): void {
    const piece = writtenAs(spelling, contents.stream);
    this.settled.set(index, { piece, dropsNext: spelling.separator === "dropped", misfit: contents.misfit ?? misfit });
  }

  /** The row of the settled level. It is put together from the operands' rows, so that their tokens are not copied. */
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

/** The comments that stand before the token at an index, as a stream without tokens. */
export function commentsBefore({ layout, lexicon }: TokenStream, index: number): TokenStream {
  return laidOutStream(new Layout(lexicon, [], [layout.gaps[index]?.trim()], undefined, 0, layout.indentAt(index)));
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
  for (const [index, { piece, dropsNext }] of settled) {
    if (piece instanceof Group) refilled.set(index, piece);
    else if (!dropsNext || index + 1 === stream.length) replaced.set(index, new Stretch(piece.layout, 1));
    else replaced.set(index, new Stretch(withCommentsBefore(piece, stream, index + 1).layout, 2));
  }
  return withChanges(stream, replaced, refilled);
}

/**
 * Settles the groups at some indexes of a row, whose items are its tokens. They must hold no plain `None` groups. The
 * result has those that changed.
 */
export function settleInRow(
  grammar: Grammar | undefined,
  row: Row,
  indexes: readonly number[],
  setting: Setting,
  options: FitOptions,
): ReadonlyMap<number, Settled> {
  return settleFrom(new OperandLevel(grammar, { row, indexes }, undefined, setting), options).settled;
}

/** The stream with each operand replaced by its tokens, in parentheses where it needs them. */
export function settleOperands(root: TokenStream, options: SettleOptions = {}): TokenStream {
  const stream = withoutPlainNoneGroups(root);
  const top = new OperandLevel(stream.lexicon.grammar, stream, undefined, { rule: options.rule, isCertain: false });
  return settleFrom(top, options).contents.stream;
}
