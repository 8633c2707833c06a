// A pattern is read by its dialect's grammar too, with a hole for each variable. That tells which of its parts are
// expressions, whose variables must then bind the operands that the grammar finds in the input.
import {
  type Grammar,
  type Nodes,
  read,
  Reading,
  readsAs,
  Role,
  Row,
  type Rule,
  type Setting,
  Sort,
  StandIn,
  UNKNOWN,
} from "../../grammar";
import type { Lexicon } from "../../lexer";
import { countBelow } from "../../source";
import { RowBuilder } from "../../tokens";
import { opensCondition } from "../input/node-index";
import { type FragmentName, roleOf } from "../text/fragments";
import { type PatternPart, type Sequence, variablesIn } from "../text/parts";

/** What the grammar makes of one level of a pattern. */
export interface PatternShape {
  /** The outermost expressions, as a map from the index of each one's first part to the index past its last. */
  readonly expressions: ReadonlyMap<number, number>;
  /** The types in which a `ty` is an operand, as in `$t:ty[]`, as a map from each one's first part to its last. */
  readonly types: ReadonlyMap<PatternPart, PatternPart>;
  /** The `ty` variables that are operands of none of those types. */
  readonly loneTypes: ReadonlySet<PatternPart>;
  /** The parts that are the `let` of a condition, or repeat one. */
  readonly conditions: ReadonlySet<PatternPart>;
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
  /** By index in the row: the parts of the level or the repetition that the part is one of. */
  readonly siblings: (readonly PatternPart[])[] = [];
  /** By index in the row: where the token is in the pattern's text. */
  readonly positions: number[] = [];
  readonly row: Row;

  constructor(
    { parts }: Sequence,
    private readonly lexicon: Lexicon,
  ) {
    this.builder = new RowBuilder(lexicon);
    this.row = this.builder.row;
    parts.forEach((part, owner) => this.add(part, parts, owner, true));
  }

  private add(part: PatternPart, siblings: readonly PatternPart[], owner: number, isDoubled: boolean): void {
    const { builder, row } = this;
    builder.gap(part.gap);
    if (part.kind === "repetition") {
      const once = part.inside.parts;
      const again = isDoubled && part.count !== "?" ? [...(part.separator ? [part.separator] : []), ...once] : [];
      return [...once, ...again].forEach((inner) =>
        this.add(inner, inner === part.separator ? [inner] : once, owner, false),
      );
    }
    if (part.kind === "token") builder.token([part.token], 0);
    else if (part.kind === "operator") part.tokens.forEach((_, index) => builder.token(part.tokens, index));
    else if (part.kind === "group") builder.token([part.group], 0);
    else if (part.kind === "element") row.push(Sort.Literal, StandIn.Quoted);
    else this.addVariable(part.fragment);
    for (let offset = 0; this.parts.length < row.length; offset++) {
      this.owners.push(owner);
      this.parts.push(part);
      this.siblings.push(siblings);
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

/** The nodes of the likeliest reading that takes no type for an expression. */
function typeNodesOf(sample: SampleRow, grammar: Grammar, setting: Setting | undefined): Nodes | undefined {
  const settings = [setting ?? UNKNOWN, { rule: grammar.type.skip, isCertain: false }];
  for (const each of settings) {
    for (const { notes } of Reading.all(grammar, sample.row, each))
      if (misreadHoles(sample, notes.nodes).length === 0) return notes.nodes;
  }
  return undefined;
}

function typesIn(sample: SampleRow, nodes: Nodes | undefined): Pick<PatternShape, "types" | "loneTypes"> {
  const { row, parts, siblings } = sample;
  const ranges: [start: number, end: number][] = [];
  for (let node = 0; nodes && node < nodes.count; node++)
    if (nodes.role(node) === Role.Type) ranges.push([nodes.start(node), nodes.end(node)]);
  const types = new Map<PatternPart, PatternPart>();
  const loneTypes = new Set<PatternPart>();
  parts.forEach((part, hole) => {
    if (part.kind !== "variable" || part.fragment !== "ty") return;
    // Angle brackets part the type inside them from the one around them, as a group would.
    const opener = row.texts.findLastIndex((_, at) => at < hole && (row.closingAngle(at) ?? -1) > hole);
    const around = ranges.filter(([start, end]) => opener < start && start <= hole && hole < end);
    const [start, end] = around.at(-1) ?? [hole, hole];
    const isOperand = end > start + 1 && around[0]![1] === around[0]![0] + 1;
    if (isOperand && siblings[start] === siblings[end - 1]) types.set(parts[start]!, parts[end - 1]!);
    else if (parts.length > 1) loneTypes.add(part);
  });
  return { types, loneTypes };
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
  if (!lexicon.grammar) {
    const none = new Set<never>();
    const angles = lexicon.operators.splits(">") ? anglesIn(new SampleRow(sequence, lexicon)) : none;
    const [expressions, types] = [new Map<never, never>(), new Map<never, never>()];
    return { expressions, types, loneTypes: none, conditions: none, angles, tuples: none, insides };
  }
  const sample = new SampleRow(sequence, lexicon);
  // The top level is tried as an expression first, since that is what `{ a }` or `a = b` usually means in a pattern.
  const reading = Reading.of(
    lexicon.grammar,
    sample.row,
    setting ?? { rule: lexicon.grammar.operand, isCertain: false },
  );
  sample.parts.forEach((part, index) => {
    if (part.kind === "group") insides.set(part, reading.inside(index));
  });
  return {
    expressions: outermostExpressions(sample, reading.notes.nodes),
    ...typesIn(sample, typeNodesOf(sample, lexicon.grammar, setting)),
    conditions: new Set(
      sample.owners.filter((_, at) => opensCondition(sample.row, at, lexicon)).map((owner) => sequence.parts[owner]!),
    ),
    angles: anglesIn(sample),
    tuples: tuplesIn(sample, reading, lexicon),
    insides,
  };
}

/** Whether the brackets of what reads as an expression hold something that no expression can, as `Some(ref $x:ident)` does. */
function holdsOtherCode({ parts }: Sequence, shape: PatternShape, lexicon: Lexicon): boolean {
  return parts.some((part) => {
    const setting = shape.insides.get(part);
    if (part.kind !== "group" || !setting?.rule || setting.rule.isForeign) return false;
    const fragments = variablesIn(part.inside).map(({ fragment }) => fragment);
    if (fragments.includes("expr")) return false;
    if (fragments.includes("pat") || fragments.includes("pat_param")) return true;
    const isExpression = Reading.whole(new SampleRow(part.inside, lexicon).row, setting) !== undefined;
    return !isExpression || holdsOtherCode(part.inside, shapeOf(part.inside, lexicon, setting), lexicon);
  });
}

/** What else a pattern that reads as an expression is likely to be meant as. */
function otherRoleOf(
  sequence: Sequence,
  shape: PatternShape,
  lexicon: Lexicon,
  row: Row,
  isType: boolean,
): Role | undefined {
  const { parts } = sequence;
  const { pattern, others } = lexicon.grammar!;
  // A word, a literal or a group is far more often meant as a value, as `undefined` and `{}` are.
  const isValue = parts.length === 1 || parts.some((part) => part.kind === "token" && part.token.type === "Literal");
  if (isType && !isValue) return Role.Type;
  if (readsAs(row, pattern.skip) && holdsOtherCode(sequence, shape, lexicon)) return Role.Pattern;
  // A function or a class reads as an expression, but is far more often declared.
  return parts.length > 1 && others.item && readsAs(row, others.item) ? Role.Statement : undefined;
}

/** Whether a part is braces that hold what no expression can, as `{ return a; }` does in TypeScript. */
function isOtherBraces(part: PatternPart, { insides }: PatternShape, lexicon: Lexicon): boolean {
  if (part.kind !== "group" || part.group.delimiter !== "Brace") return false;
  const { row, parts } = new SampleRow(part.inside, lexicon);
  const { file, statementRuns } = lexicon.grammar!;
  const setting = insides.get(part)!;
  if (statementRuns.includes(setting.rule!)) return false;
  const hasStatement = parts.some((each) => each.kind === "variable" && ["item", "stmt"].includes(each.fragment!));
  return hasStatement || (!Reading.whole(row, setting) && readsAs(row, file));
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
  if (parts.length === 1 && first.kind === "element") return [Role.Expression];
  if (parts.length === 1 && isOtherBraces(first, shape, lexicon)) return [];
  const sample = new SampleRow(sequence, lexicon);
  const { nodes, unread } = read(sample.row, lexicon.grammar.type.skip);
  const isType = unread.length === 0 && !variablesIn(sequence).some(({ fragment }) => fragment === "expr");
  if (shape.expressions.get(0) === parts.length) {
    const other = otherRoleOf(sequence, shape, lexicon, sample.row, isType);
    return other === undefined ? [Role.Expression] : [Role.Expression, other];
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

/** What a pattern that finds runs of tokens reads as, so that a search can pass over what only looks like that. */
export interface RunOutline {
  /** Whether it starts like a path, a call or a type with arguments, or is a statement such as `break;`. It is then no member. */
  readonly startsPath: boolean;
  /** Whether it starts with a `pat`. */
  readonly startsPattern: boolean;
  readonly isType: boolean;
  /** If it is a type that ends in angle brackets, the rule for what stands in them. */
  readonly arguments: Rule | undefined;
}

const AFTER_NAME: ReadonlySet<string | undefined> = new Set(["(", "::", ".", "<", "!"]);

/** What a pattern reads as. One that starts with a repetition is taken for bare tokens, as `$( … )+` asks for that. */
export function outlineOf(sequence: Sequence, lexicon: Lexicon): RunOutline {
  const { parts } = sequence;
  const isBare = !lexicon.grammar || parts.length < 2 || parts[0]!.kind === "repetition";
  if (isBare) return { startsPath: false, startsPattern: false, isType: false, arguments: undefined };
  const { row } = new SampleRow(sequence, lexicon);
  const { unread, angled } = read(row, lexicon.grammar.type.skip);
  const [first, last] = [parts[0]!, parts.at(-1)!];
  const isName =
    first.kind === "variable" ? first.fragment === "ident" || first.fragment === "path" : first.kind === "token";
  // A last variable of another kind may well be meant for a part of a type, as in `impl $name:ident`.
  const isType =
    unread.length === 0 && (last.kind === "variable" ? last.fragment === "ty" : last.kind !== "repetition");
  return {
    startsPath:
      isName && (AFTER_NAME.has(row.texts[1]) || (first.kind === "token" && readsAs(row, lexicon.grammar.file))),
    startsPattern: first.kind === "variable" && roleOf(first.fragment as FragmentName) === Role.Pattern,
    isType,
    arguments: isType ? angled.find(({ to }) => to === row.length - 1)?.rule : undefined,
  };
}
