// A pattern is read by its dialect's grammar too, with a hole for each variable. That tells which of its parts are
// expressions, whose variables must then bind the operands that the grammar finds in the input.
import { type Grammar, read, Reading, Role, Row, type Setting, Sort, StandIn } from "../../grammar";
import type { Lexicon } from "../../lexer";
import { countBelow } from "../../source";
import { RowBuilder } from "../../tokens";
import { type FragmentName, roleOf } from "../text/fragments";
import { type PatternPart, type Sequence, variablesIn } from "../text/parts";

/** What the grammar makes of one level of a pattern. */
export interface PatternShape {
  /** The outermost expressions, as a map from the index of each one's first part to the index past its last. */
  readonly expressions: ReadonlyMap<number, number>;
  /** The `<` and `>` that are brackets, as the positions of their characters. */
  readonly angles: ReadonlySet<number>;
  /** The parentheses that a trailing comma would make a tuple of. */
  readonly tuples: ReadonlySet<PatternPart>;
  /** What is known of the inside of each group. */
  readonly insides: ReadonlyMap<PatternPart, Setting>;
}

/**
 * A sample of what one level of a pattern matches, for the grammar to read. Each repetition is written twice, so that a
 * list is not taken for a single operand.
 */
class SampleRow {
  private readonly builder: RowBuilder;
  /** By index in the row: the index of the part of the level that it comes from. */
  readonly owners: number[] = [];
  /** By index in the row: the part itself, which may be one inside a repetition. */
  readonly parts: PatternPart[] = [];
  /** By index in the row: where the token is in the pattern's text. */
  readonly positions: number[] = [];
  readonly row: Row;

  constructor(
    { parts }: Sequence,
    private readonly lexicon: Lexicon,
  ) {
    this.builder = new RowBuilder(lexicon);
    this.row = this.builder.row;
    parts.forEach((part, owner) => this.add(part, owner, true));
  }

  private add(part: PatternPart, owner: number, isDoubled: boolean): void {
    const { builder, row } = this;
    builder.gap(part.gap);
    if (part.kind === "repetition") {
      const once = part.inside.parts;
      const again = isDoubled && part.count !== "?" ? [...(part.separator ? [part.separator] : []), ...once] : [];
      return [...once, ...again].forEach((inner) => this.add(inner, owner, false));
    }
    if (part.kind === "token") builder.token([part.token], 0);
    else if (part.kind === "operator") part.tokens.forEach((_, index) => builder.token(part.tokens, index));
    else if (part.kind === "group") builder.token([part.group], 0);
    else this.addVariable(part.fragment);
    for (let offset = 0; this.parts.length < row.length; offset++) {
      this.owners.push(owner);
      this.parts.push(part);
      this.positions.push(part.span.start + offset);
    }
  }

  private addVariable(fragment: string | undefined): void {
    const { builder, row } = this;
    if (fragment === "vis") return;
    if (fragment === "block") return row.push(Sort.Group, "{", new Row(row.open));
    if (fragment === "lifetime") row.push(Sort.Punct, this.lexicon.sigil!);
    if (fragment === "literal" || fragment === "str") return row.push(Sort.Literal, StandIn.Quoted);
    builder.hole(fragment === "item" ? Sort.Braced | Sort.Whole : 0, undefined);
  }
}

function readingOf(grammar: Grammar, row: Row, setting: Setting | undefined): Reading {
  // The top level is tried as an expression first, since that is what a pattern such as `{ a }` or `a = b` usually
  // means.
  return Reading.of(grammar, row, setting ?? { rule: grammar.operand, isCertain: false });
}

const NO_EXPRESSIONS = new Set(["item", "meta", "pat", "pat_param", "stmt", "ty"]);

/** The shape of one level of a pattern. Without a setting, it is the top one. */
export function shapeOf(sequence: Sequence, lexicon: Lexicon, setting: Setting | undefined): PatternShape {
  const { row, owners, parts, positions } = new SampleRow(sequence, lexicon);
  const reading = lexicon.grammar && readingOf(lexicon.grammar, row, setting);
  const shape = {
    expressions: new Map<number, number>(),
    angles: new Set<number>(),
    tuples: new Set<PatternPart>(),
    insides: new Map<PatternPart, Setting>(),
  };
  const isNode = new Set<number>();
  const nodes = reading?.notes.nodes;
  /** Where a hole was taken for an expression though its fragment is none, as in `&$t:ty`. */
  const misread: number[] = [];
  for (let node = 0; node < (nodes?.count ?? 0); node++) {
    const [start, part] = [nodes!.start(node), parts[nodes!.start(node)]!];
    const isExpression = nodes!.role(node) === Role.Expression && nodes!.end(node) === start + 1;
    if (isExpression && part.kind === "variable" && NO_EXPRESSIONS.has(part.fragment!)) misread.push(start);
  }
  misread.sort((a, b) => a - b);
  // Later nodes hold earlier ones, so going backwards meets the outermost first.
  const isTaken = new Uint8Array(row.length);
  for (let node = (nodes?.count ?? 0) - 1; node >= 0; node--) {
    const [start, end, role] = [nodes!.start(node), nodes!.end(node), nodes!.role(node)];
    if (end === start + 1 && role !== Role.Statement) isNode.add(start);
    const isWholeParts = owners[start - 1] !== owners[start] && owners[end - 1] !== owners[end];
    if (role !== Role.Expression || isTaken[start] || !isWholeParts) continue;
    if ((misread[countBelow(misread, start)] ?? Infinity) < end) continue;
    isTaken.fill(1, start, end);
    shape.expressions.set(owners[start]!, owners[end - 1]! + 1);
  }
  parts.forEach((part, index) => {
    const close = row.texts[index]![0] === "<" && lexicon.grammar ? row.closingAngle(index) : undefined;
    if (close !== undefined) shape.angles.add(positions[index]!).add(positions[close]!);
    if (part.kind !== "group" || !reading) return;
    shape.insides.set(part, reading.inside(index));
    const followsName = (row.sorts[index - 1]! & Sort.Mask) === Sort.Word && !lexicon.isKeyword(row.texts[index - 1]!);
    const isOperand = reading.isWhole ? isNode.has(index) : !followsName;
    if (part.group.delimiter === "Parenthesis" && isOperand && !lexicon.data.hasBracketTuples) shape.tuples.add(part);
  });
  return shape;
}

/** The roles in which a search takes all of a pattern for one node. With none, it finds any run of tokens. */
export function rolesOf(sequence: Sequence, shape: PatternShape, lexicon: Lexicon): Role[] {
  const { parts } = sequence;
  const [first] = parts;
  if (!first || !lexicon.grammar) return [];
  if (parts.length === 1 && first.kind === "variable") {
    const role = roleOf(first.fragment as FragmentName);
    return role === undefined ? [] : [role];
  }
  const sample = new SampleRow(sequence, lexicon);
  const { nodes, unread } = read(sample.row, lexicon.grammar.type.skip);
  const isType = unread.length === 0 && !variablesIn(sequence).some(({ fragment }) => fragment === "expr");
  if (shape.expressions.get(0) === parts.length) {
    // A word, a literal or a group is far more often meant as a value, as `undefined` and `{}` are.
    const isValue = parts.length === 1 || parts.some((part) => part.kind === "token" && part.token.type === "Literal");
    return isType && !isValue ? [Role.Expression, Role.Type] : [Role.Expression];
  }
  // Only the grammar can tell how much a type at the edge takes: in `A | B[]`, the `$t:ty` of `$t:ty[]` is `B`.
  for (let node = 0; isType && node < nodes.count; node++) {
    const start = nodes.start(node);
    const part = sample.parts[start]!;
    const isAtEdge = nodes.end(node) === start + 1 && (part === first || part === parts.at(-1));
    if (isAtEdge && part.kind === "variable" && part.fragment === "ty") return [Role.Type];
  }
  return [];
}
