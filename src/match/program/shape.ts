// A pattern is read by its dialect's grammar too, with a hole for each variable. That tells which of its parts are
// expressions, whose variables must then bind the operands that the grammar finds in the input.
import { type Grammar, type Nodes, read, Reading, Role, Row, type Setting, Sort, StandIn } from "../../grammar";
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

/** Where a hole was taken for an expression though its fragment is none, as in `&$t:ty`, in order. */
function misreadHoles({ parts }: SampleRow, nodes: Nodes): number[] {
  const misread: number[] = [];
  for (let node = 0; node < nodes.count; node++) {
    const start = nodes.start(node);
    const part = parts[start]!;
    const isExpression = nodes.role(node) === Role.Expression && nodes.end(node) === start + 1;
    if (isExpression && part.kind === "variable" && NO_EXPRESSIONS.has(part.fragment!)) misread.push(start);
  }
  return misread.sort((a, b) => a - b);
}

function outermostExpressions(sample: SampleRow, nodes: Nodes): PatternShape["expressions"] {
  const { row, owners } = sample;
  const expressions = new Map<number, number>();
  const misread = misreadHoles(sample, nodes);
  // Later nodes hold earlier ones, so going backwards meets the outermost first.
  const isTaken = new Uint8Array(row.length);
  for (let node = nodes.count - 1; node >= 0; node--) {
    const [start, end] = [nodes.start(node), nodes.end(node)];
    const isWholeParts = owners[start - 1] !== owners[start] && owners[end - 1] !== owners[end];
    if (nodes.role(node) !== Role.Expression || isTaken[start] || !isWholeParts) continue;
    if ((misread[countBelow(misread, start)] ?? Infinity) < end) continue;
    isTaken.fill(1, start, end);
    expressions.set(owners[start]!, owners[end - 1]! + 1);
  }
  return expressions;
}

function anglesIn({ row, positions }: SampleRow): PatternShape["angles"] {
  const angles = new Set<number>();
  row.texts.forEach((text, index) => {
    const close = text[0] === "<" ? row.closingAngle(index) : undefined;
    if (close !== undefined) angles.add(positions[index]!).add(positions[close]!);
  });
  return angles;
}

function tuplesIn({ row, parts }: SampleRow, reading: Reading, lexicon: Lexicon): PatternShape["tuples"] {
  const { nodes } = reading.notes;
  const isNode = new Set<number>();
  for (let node = 0; node < nodes.count; node++)
    if (nodes.end(node) === nodes.start(node) + 1 && nodes.role(node) !== Role.Statement) isNode.add(nodes.start(node));
  const isTuple = (part: PatternPart, index: number): boolean => {
    if (part.kind !== "group" || part.group.delimiter !== "Parenthesis" || lexicon.data.hasBracketTuples) return false;
    const followsName = (row.sorts[index - 1]! & Sort.Mask) === Sort.Word && !lexicon.isKeyword(row.texts[index - 1]!);
    return reading.isWhole ? isNode.has(index) : !followsName;
  };
  return new Set(parts.filter(isTuple));
}

/** The shape of one level of a pattern. Without a setting, it is the top one. */
export function shapeOf(sequence: Sequence, lexicon: Lexicon, setting: Setting | undefined): PatternShape {
  const insides = new Map<PatternPart, Setting>();
  if (!lexicon.grammar) return { expressions: new Map(), angles: new Set(), tuples: new Set(), insides };
  const sample = new SampleRow(sequence, lexicon);
  const reading = readingOf(lexicon.grammar, sample.row, setting);
  sample.parts.forEach((part, index) => {
    if (part.kind === "group") insides.set(part, reading.inside(index));
  });
  return {
    expressions: outermostExpressions(sample, reading.notes.nodes),
    angles: anglesIn(sample),
    tuples: tuplesIn(sample, reading, lexicon),
    insides,
  };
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
