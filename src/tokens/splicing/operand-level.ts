import {
  Code,
  type Grammar,
  markupIn,
  NestedLevel,
  type Place,
  placesIn,
  Role,
  type Row,
  type Setting,
  UNKNOWN,
} from "../../grammar";
import { shifted } from "../../source";
import type { Group } from "../model/group";
import { isMarkupText } from "../model/markup-text";
import type { TokenStream } from "../model/stream";
import type { TokenTree } from "../model/token";
import { rowOf } from "../reading/token-row";
import type { MarkupLevel } from "./markup-children";
import type { Misfit } from "./settle";

/** The contents of a group, with the operands in them settled. */
export interface Contents {
  readonly stream: TokenStream;
  readonly misfit: Misfit | undefined;
  /** For an operand: its row, which is abridged if it is long. */
  readonly row?: Row | undefined;
  /** If the contents were nothing but an operand, and that was known to be one thing or to be children, its kind. */
  readonly innerKind?: "one" | "children" | undefined;
}

/** A row whose items are its tokens. Only the tokens at some indexes are looked at. */
export interface PartOfRow {
  readonly row: Row;
  readonly indexes: readonly number[];
  /** For each token, the indentation of its line. */
  readonly indents: readonly string[];
}

/** Reads a level in which each operand is a hole, and gives the inside of an operand the setting of that hole. */
export class LevelWithOperands extends NestedLevel {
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
    const { markup } = grammar;
    if (markup && operandTraits.kind === "children")
      return { rule: markup.children, isCertain: this.setting.isCertain };
    if (level.isOneOperand && level.outer) return this.setting;
    const code = new Code(grammar, rowOf(stream.layout));
    if (markup && level.markupPlaceAt(index)) {
      const rule = code.as(Role.Expression) ? grammar.sequence : markup.children;
      return { rule, isCertain: this.setting.isCertain };
    }
    const place = (this.places ??= placesIn(grammar, this.reading)).get(index);
    const rule = place && code.ruleIn(place, operandTraits.kind === "one");
    return { rule: rule ?? grammar.sequence, isCertain: rule !== undefined && this.reading.isCertain };
  }
}

/** Whether a token is a group that is an operand, or may hold one. */
export const isBuiltGroup = (token: TokenTree): token is Group =>
  token.type === "Group" && !token.isAsLexed && !token.holdsHostCode;

/** One level whose operands are being settled. */
export class OperandLevel implements MarkupLevel {
  /** The indexes of the groups that are operands or may hold some. */
  readonly indexes: readonly number[];
  /** The settled contents of those groups, as far as they are done. */
  readonly contents: Contents[] = [];
  readonly tokens: readonly TokenTree[];
  readonly syntax: LevelWithOperands | undefined;
  /** Whether the level is nothing but an operand, and has no brackets of its own. Its place is then further out. */
  readonly isOneOperand: boolean;
  /** Whether the level is a run of children, without the tags around it. */
  private readonly isChildren: boolean;
  private knownRow: Row | undefined;

  /** The level is all of a stream, or a row in which only the tokens at some indexes are looked at. */
  constructor(
    grammar: Grammar | undefined,
    readonly source: TokenStream | PartOfRow,
    readonly outer: OperandLevel | undefined,
    setting: Setting = UNKNOWN,
  ) {
    const isRow = "row" in source;
    const tokens = (this.tokens = isRow ? (source.row.items as TokenTree[]) : source.tokens);
    this.knownRow = isRow ? source.row : undefined;
    this.indexes = (isRow ? source.indexes : [...tokens.keys()]).filter((index) => isBuiltGroup(tokens[index]!));
    const isBare = !isRow && (!outer || outer.nextGroup!.isOperand);
    this.isChildren = outer ? outer.nextGroup!.operandTraits?.kind === "children" : !isRow && source.layout.isMarkup;
    this.isOneOperand = isBare && !this.isChildren && tokens.length === 1 && this.nextGroup?.isOperand === true;
    const place = outer?.syntax ? { outer: outer.syntax, index: outer.indexes[outer.contents.length]! } : setting;
    this.syntax = grammar && new LevelWithOperands(grammar, this, place);
  }

  get row(): Row {
    return (this.knownRow ??= rowOf((this.source as TokenStream).layout));
  }

  /** Whether the token at an index is a child of an element or the value of an attribute. */
  markupPlaceAt(index: number): "child" | "value" | undefined {
    const { syntax, row } = this;
    if (!syntax?.grammar.markup || this.isOneOperand) return undefined;
    const { places, owners } = markupIn(syntax.grammar, row);
    const place = places[index];
    if (place === "child" || place === "value") return place;
    const isAmongChildren =
      this.isChildren || (this.outer?.nextGroup!.isOperand && syntax.setting.rule === syntax.grammar.markup.children);
    return isAmongChildren && !owners[index] ? "child" : undefined;
  }

  indentAt(index: number): string {
    return "row" in this.source ? this.source.indents[index]! : this.source.layout.indentAt(index);
  }

  textAt(index: number): string {
    const token = this.tokens[index];
    if (!isMarkupText(token)) return "";
    return "row" in this.source ? token.text : shifted(token.text, this.source.layout.shifts?.[index]);
  }

  /** The first group whose contents are not settled yet. */
  get nextGroup(): Group | undefined {
    return this.tokens[this.indexes[this.contents.length] ?? -1] as Group | undefined;
  }
}
