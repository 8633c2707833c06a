import {
  Binding,
  FOREIGN,
  markupIn,
  type MarkupOutline,
  NO_MARKUP,
  type Reading,
  Role,
  RowReader,
  type Rule,
  type Setting,
  UNKNOWN,
} from "../../grammar";
import { Level, type Parser } from "../../parse";
import { countBelow, readBudget } from "../../source";
import { docCommentLength, type Group, type Literal, TokenStream, WindowedLevel } from "../../tokens";
import { type GrammaticalName, roleOf } from "../text/fragments";
import { partsOfBareCall } from "./bare-call";
import { NodeIndex, readScattered } from "./node-index";
import { ParserReadings } from "./parser-readings";
import { SurveyedLevel } from "./surveyed-level";

/** The result of reading a fragment that starts at a given token. */
interface FragmentReading {
  /** Where the longest fragment ends, or -1 if there is none. */
  readonly end: number;
  /** How far the reading came, and what it was looking for if it failed there. */
  readonly reached: number;
  readonly expected: string;
  readonly nodes: NodeIndex;
}

// A pattern may mean the braces of `if a {}` for a block, or the last segment of `a::b` for a name. So a fragment may
// also end before these.
const EXPRESSION_BREAKS: ReadonlySet<string> = new Set(["{"]);
const OTHER_BREAKS: ReadonlySet<string> = new Set(["{", "(", "[", "<", "::", ".", "+", "=", "!", "@", "|", "&"]);

/** One level of the tokens that a pattern is matched against, and what is known of it so far. */
export class InputLevel {
  private children: Map<number, InputLevel> | undefined;
  /** What the grammar makes of the level, if the dialect has one. */
  private readonly syntax: WindowedLevel | undefined;
  /** Where case and spaces count, if the dialect has no grammar. */
  readonly surveyed: SurveyedLevel | undefined;
  private knownNodes: NodeIndex | undefined;
  private knownAngles: Map<number, Rule> | undefined;
  private readings: Map<Rule, Map<number, FragmentReading>> | undefined;
  /** For each rule, the reading that has come furthest, and where it started. */
  private longest: Map<Rule, readonly [start: number, FragmentReading]> | undefined;
  private reads = 0;
  private parsed: Map<Parser<unknown>, ParserReadings> | undefined;
  private knownStatements: { readonly starts: number[]; readonly openEnds: Set<number> } | undefined;

  constructor(
    readonly level: Level,
    /** This is given only for the top level. Any other level asks the one around it when it needs its setting. */
    setting: Setting | undefined,
    readonly outer?: InputLevel,
    /** Where its group stands in the outer level. */
    readonly index = -1,
    /** The level that a match returns to. It differs from `outer` for the argument of a bare call, which is in no group. */
    readonly around = outer,
  ) {
    this.surveyed = level.stream.lexicon.likeness && new SurveyedLevel(level, outer?.surveyed, index);
    this.syntax =
      level.stream.lexicon.grammar &&
      new WindowedLevel(level.stream, () => level.row, setting ?? { outer: outer!.syntax!, index });
  }

  get length(): number {
    return this.level.tokens.length;
  }

  /** The inside of the group at an index. */
  child(index: number): InputLevel {
    const children = (this.children ??= new Map<number, InputLevel>());
    let child = children.get(index);
    if (!child) {
      const group = this.level.tokens[index] as Group;
      children.set(index, (child = new InputLevel(new Level(group.stream, group), undefined, this, index)));
    }
    return child;
  }

  /** A level that has the argument of the bare call at an index, in quotes. */
  insideBareCall(index: number): InputLevel {
    const [, argument] = partsOfBareCall(this.level.tokens[index] as Literal);
    return new InputLevel(new Level(new TokenStream([argument])), UNKNOWN, undefined, index, this);
  }

  /** How many tokens at an index are only layout: a doc comment, blank text between JSX tags, or a GraphQL comma. */
  ignorableAt(index: number): number {
    const { tokens } = this.level;
    const token = tokens[index];
    if (token?.type === "Literal") return token.kind === "JsxText" && /^\s*\n\s*$/.test(token.text) ? 1 : 0;
    if (token?.type !== "Punct") return 0;
    if (token.kind === ",") return this.level.stream.lexicon.likeness?.ignoresCommas ? 1 : 0;
    return token.kind === "#" ? docCommentLength(tokens, index) : 0;
  }

  /**
   * The nodes that the grammar finds in the level. Where the level's place does not say how to read it, as among the
   * arguments of a macro, they are guessed from the tokens.
   */
  get nodes(): NodeIndex {
    if (this.knownNodes) return this.knownNodes;
    const grammar = this.level.stream.lexicon.grammar!;
    const { nodes, row, unread, insides } = this.reading.notes;
    const index = new NodeIndex(row, this.level.stream.lexicon).add(nodes);
    for (const [from, to] of unread) {
      const scattered = readScattered(grammar, row, from, to);
      index.add(scattered.nodes);
      for (let at = from; at < to; at++) insides[at] = scattered.insides[at];
    }
    return (this.knownNodes = index);
  }

  /**
   * The rule for what stands before the `>` at an index, if that closes angle brackets. Where the grammar could not
   * read the code, any `>` that pairs with a `<` counts, and the rule is `FOREIGN`.
   */
  anglesClosedAt(index: number): Rule | undefined {
    if (!this.syntax) return undefined;
    if (this.knownAngles) return this.knownAngles.get(index);
    const { row, angled, unread } = this.reading.notes;
    this.knownAngles = new Map(angled.map(({ to, rule }) => [to, rule]));
    for (const [from, to] of unread) {
      for (let at = from; at < to; at++) {
        const close = row.closingAngle(at);
        if (close !== undefined) this.knownAngles.set(close, FOREIGN);
      }
    }
    return this.knownAngles.get(index);
  }

  /** The elements in the level. */
  get markup(): MarkupOutline {
    const { grammar } = this.level.stream.lexicon;
    return grammar?.markup ? markupIn(grammar, this.level.row) : NO_MARKUP;
  }

  /** What the tokens around the level say of it. */
  get setting(): Setting {
    return this.syntax!.setting;
  }

  /**
   * The range of the statement or element that holds an index, with its attributes, modifiers and separator. The range
   * is empty if there is none.
   */
  partAt(index: number): [from: number, to: number] {
    const { parts } = this.reading.notes;
    const next = countBelow(parts, index + 1);
    return next === 0 ? [index, index] : [parts[next - 1]!, parts[next] ?? this.length];
  }

  /** Where the first statement starts, from an index on. */
  statementStartFrom(index: number): number {
    const { starts } = this.statements;
    return starts[countBelow(starts, index)] ?? this.length;
  }

  /** Whether a statement starts at an index with a token that could also continue the line above, as a `(` can. */
  seemsToContinueAt(index: number): boolean {
    const { stream, row } = this.level;
    return stream.lexicon.grammar!.continuesLine(row.texts[index]!) && this.statementStartFrom(index) === index;
  }

  /**
   * Where an expression that starts at an index must end at the latest. Read on its own, the `a` of `if a {}` would take
   * the block, and the `class {}` of an `export default` a `(` that starts the next statement.
   */
  expressionLimitAt(index: number): number {
    const end = this.nodes.endsAt(Role.Expression, index).at(-1) ?? -1;
    return this.reading.isWhole && this.level.row.texts[end] === "{" ? end : this.statementStartFrom(index + 1);
  }

  /** Whether a statement starts at an index. Where the grammar has read none, the token before it tells. */
  startsStatement(index: number): boolean {
    const before = this.level.row.texts[index - 1];
    return this.statementStartFrom(index) === index || index === 0 || before === ";" || before === "{";
  }

  /** Whether a statement ends at an index with no `;`, though one could stand there. */
  impliesSemicolonAt(index: number): boolean {
    const { grammar } = this.level.stream.lexicon;
    return grammar?.impliesSemicolon(this.level.row, index) === true && this.statements.openEnds.has(index);
  }

  private get statements(): NonNullable<InputLevel["knownStatements"]> {
    if (this.knownStatements) return this.knownStatements;
    const { nodes } = this.reading.notes;
    const [starts, openEnds] = [[] as number[], new Set<number>()];
    for (let node = 0; node < nodes.count; node++) {
      if (nodes.role(node) !== Role.Statement) continue;
      starts.push(nodes.start(node));
      if (nodes.binding(node) === Binding.Open) openEnds.add(nodes.end(node));
    }
    return (this.knownStatements = { starts: starts.sort((a, b) => a - b), openEnds });
  }

  get reading(): Reading {
    return this.syntax!.reading;
  }

  /** Whether the level was read by the rule that its place calls for, and not by a guess. */
  get isReadAsExpected(): boolean {
    const { rule } = this.reading;
    return rule !== undefined && rule === this.setting.rule && !rule.isForeign;
  }

  /**
   * Whether the budget for reading fragments is spent. From then on an earlier reading is reused, since reading afresh
   * from each token of a very long expression would be quadratic.
   */
  private get isOverread(): boolean {
    return this.reads > readBudget(this.length);
  }

  /** Reads a fragment from an index on. As in `macro_rules!`, the tokens before the index make no difference. */
  read(rule: Rule, start: number, role: Role | undefined): FragmentReading {
    const readings = (this.readings ??= new Map<Rule, Map<number, FragmentReading>>());
    const byStart = readings.get(rule) ?? readings.set(rule, new Map()).get(rule)!;
    const [from, longest] = this.longest?.get(rule) ?? [Infinity];
    if (this.isOverread && longest && from < start && start < longest.reached && !byStart.has(start)) {
      const end = role === undefined ? -1 : (longest.nodes.endsAt(role, start).at(-1) ?? -1);
      return { ...longest, end, reached: Math.max(end, start) };
    }
    let reading = byStart.get(start);
    if (reading) return reading;
    const reader = new RowReader(this.level.row, start);
    const end = rule(reader) ? reader.index : -1;
    const nodes = new NodeIndex(this.level.row, this.level.stream.lexicon);
    if (role !== undefined) nodes.add(reader.nodes, role);
    byStart.set(start, (reading = { end, reached: reader.index, expected: reader.expected, nodes }));
    this.reads += reader.index - start;
    if (!longest || reading.reached > longest.reached) (this.longest ??= new Map()).set(rule, [start, reading]);
    return reading;
  }

  /** What a parser of the user's reads in this level. */
  readingsBy(parser: Parser<unknown>): ParserReadings {
    this.parsed ??= new Map();
    if (!this.parsed.has(parser)) this.parsed.set(parser, new ParserReadings(this.level, parser));
    return this.parsed.get(parser)!;
  }

  /**
   * The places where a fragment that starts at an index may end, from the shortest up. There may be several because,
   * unlike `macro_rules!`, a pattern lets any token follow a fragment.
   */
  fragmentEnds(fragment: GrammaticalName, rule: Rule, start: number): number[] {
    const role = roleOf(fragment);
    const { end, reached, nodes } = this.read(rule, start, role);
    const ends = new Set(role === undefined ? [] : nodes.endsAt(role, start));
    const { row } = this.level;
    const breaks =
      fragment === "expr" ? EXPRESSION_BREAKS : fragment === "item" || fragment === "vis" ? undefined : OTHER_BREAKS;
    for (let at = start + 1; breaks && at <= reached && !this.isOverread; at++) {
      if (at === end || !breaks.has(row.texts[at]!)) continue;
      const reader = new RowReader(row, start, at);
      this.reads += at - start;
      if (rule(reader) && reader.atEnd) ends.add(at);
    }
    if (end >= 0) ends.add(end);
    const limit = nodes.operandLimit(start);
    return [...ends].filter((each) => each <= limit).sort((a, b) => a - b);
  }
}
