// Matching goes depth first, in the order in which `macro_rules!` would choose. A state that has been met before cannot
// lead anywhere new, so each is tried once. That keeps the time linear, where plain backtracking would be exponential.
import { attributeAround, Role, Sort } from "../../grammar";
import type { Delimiter } from "../../lexer";
import { lineEndAt } from "../../parse";
import { isPunct, TokenError, type TokenTree } from "../../tokens";
import { isBareCall } from "../input/bare-call";
import type { InputLevel } from "../input/input-level";
import type { NodeIndex } from "../input/node-index";
import type { Instruction, Program } from "../program/program";
import { roleOf, SINGLE_TOKENS } from "../text/fragments";
import type { Variable } from "../text/pattern-text";
import type { Extent, MatchEvent } from "./bindings";
import { cutsOperator, hasOneComma, isSameToken, repeatsAt } from "./compare";
import { isOperatorWord, isWholeRun, mayFollowWord } from "./edges";
import { checkPaired, ElementMatcher, type Progress, type RegionRunner } from "./elements";
import { freshCopy } from "./fresh-copy";

/**
 * The states that have been tried, by level. Threads share these for as long as a state means the same to all of them,
 * which ends when one enters a node or binds a name that is used again.
 */
type Visited = Map<InputLevel, Set<number>>;

/** The node of the input that a part of the pattern is being matched as. */
interface OpenNode {
  readonly input: InputLevel;
  readonly nodes: NodeIndex;
  readonly role: Role;
  readonly start: number;
  readonly outer: OpenNode | undefined;
  readonly visited: Visited;
}

/**
 * A repetition that a thread is in. `Visited` stops one that makes no headway, but forgets all when a name that is used
 * again is bound. So only a pattern with such a name keeps these.
 */
interface OpenRepetition {
  readonly start: number;
  /** Where the latest turn ended, or -1. */
  readonly turnEnd: number;
  readonly outer: OpenRepetition | undefined;
}

/** One way through the pattern, as far as it has come. */
interface Thread {
  step: number;
  input: InputLevel;
  index: number;
  events: MatchEvent | undefined;
  visited: Visited;
  node: OpenNode | undefined;
  repetition: OpenRepetition | undefined;
  /** Where the `any` or the fragment that is being matched began, or -1. */
  begun: number;
  /** Whether a `tt` or an `any` has taken the first characters of an operator, so that only another may take the rest. */
  isInOperator: boolean;
  /** The index after the latest word of the pattern's that holds its line, or -1. */
  wordEnd: number;
  /** Where the top level ends for this thread: at the machine's limit, or before that at the end of a line. */
  end: number;
  /** The latest captures of the names that are referred to again. */
  referenced: ReadonlyMap<Variable, Extent> | undefined;
}

/** Where a match ends, and how it came about. */
interface Accepted extends Progress {
  readonly to: number;
}

/** A function that is called for each place where a thread fails, perhaps with the fault of a user's parser. */
export type FailureListener = (
  instruction: Instruction,
  input: InputLevel,
  index: number,
  expected?: string | TokenError,
) => void;

/** Which matches are wanted. */
type Goal = "whole" | "first" | "every-end";

/**
 * Threads that bind a repeated name to different tokens cannot share their states, so such a pattern can take very many
 * steps. It is allowed `FREE_STEPS`, and `STEPS_PER_TOKEN` for each token of the level.
 */
const FREE_STEPS = 3_000_000;
const STEPS_PER_TOKEN = 200;

/** Where an operand may end. A union is one node of any number of types, but `A | B | C` also starts with `A | B`. */
function operandEnds(input: InputLevel, nodes: NodeIndex, role: Role, start: number): readonly number[] {
  const ends = nodes.endsAt(role, start);
  if (role !== Role.Type) {
    const limit = nodes.operandLimit(start);
    return limit === Infinity ? ends : ends.filter((end) => end <= limit);
  }
  const { texts, sorts } = input.level.row;
  // With a leading operator, as in `| A | B`, the first operand is no node that starts here.
  const first = nodes.endsAt(role, start + 1).at(-1) ?? Infinity;
  const hasLead = first < (ends[0] ?? 0) && (sorts[start]! & Sort.Mask) === Sort.Punct && texts[first] === texts[start];
  return (hasLead ? [first, ...ends] : ends).flatMap((end, at, all) => {
    const chain = [end];
    while ((sorts[end]! & Sort.Mask) === Sort.Punct) {
      const next = nodes.endsAt(role, chain.at(-1)! + 1).at(-1);
      if (next === undefined || next >= (all[at + 1] ?? 0) || texts[next] !== texts[end]) break;
      chain.push(next);
    }
    return chain;
  });
}

/** Whether a thread has just taken a `;` that is only implied. A second missing token is not overlooked there. */
function followsImplied({ events, input, index }: Thread): boolean {
  for (let event = events; event; event = event.previous) {
    if ("input" in event && (event.input !== input || event.to !== index)) return false;
    if (event.kind === "implied") return true;
  }
  return false;
}

/** Matches the parts of elements, each with a machine of its own. */
export function regionRunner(isSearch: boolean): RegionRunner {
  return (program, { input, from, to }, progress) =>
    new Machine(program, input, to, isSearch).run(from, "whole", progress)[0];
}

/** Where an `any` that began at an index must end, so that it crosses no end of a tag. */
function limitInMarkup({ markup }: InputLevel, begun: number): number {
  const element = markup.owners[begun];
  if (!element) return Infinity;
  return begun <= element.attributesEnd
    ? element.attributesEnd
    : begun <= element.childrenEnd
      ? element.childrenEnd
      : element.to - 1;
}

/** Matches one program at places of one level. */
export class Machine {
  private visited: Visited = new Map();
  private readonly pending: Thread[] = [];
  private stepsLeft: number;
  /** Where the current run began. */
  private start = 0;

  constructor(
    private readonly program: Program,
    private readonly top: InputLevel,
    /** The top level is taken to end here. */
    private readonly limit: number,
    private readonly isSearch: boolean,
    private readonly onFailure?: FailureListener,
    /** Which of the program's roles a match must have. */
    private readonly role?: Role,
  ) {
    this.stepsLeft = program.hasReferences ? FREE_STEPS + STEPS_PER_TOKEN * top.length : Infinity;
  }

  /**
   * The matches that start at an index. The states that failed are remembered, so that later calls do not try them
   * again.
   */
  run(start: number, goal: Goal, progress?: Progress): Accepted[] {
    const { pending, top, visited } = this;
    const found: Accepted[] = [];
    this.start = start;
    pending.push({
      step: 0,
      input: top,
      index: start,
      events: progress?.events,
      visited,
      node: undefined,
      repetition: undefined,
      begun: -1,
      isInOperator: false,
      wordEnd: -1,
      end: this.endFrom(start),
      referenced: progress?.referenced,
    });
    for (let thread = pending.pop(); thread; thread = pending.pop()) {
      if (!this.advance(thread, goal)) continue;
      found.push({ to: thread.index, events: thread.events, referenced: thread.referenced });
      if (goal !== "every-end") pending.length = 0;
    }
    // The states at the end of a match are forgotten, because they did not fail and a later match may start there.
    for (const { to } of found) {
      for (let step = 0; step < this.program.instructions.length; step++)
        visited.get(top)?.delete(this.keyOf(step, to));
    }
    if (goal === "every-end" && found.length > 0) this.visited = new Map();
    return found;
  }

  private keyOf(step: number, index: number): number {
    return index * this.program.instructions.length + step;
  }

  /** Notes the state of a thread, and says whether this is the first time that it is met. */
  private visit({ visited, input, step, index, end }: Thread): boolean {
    let states = visited.get(input);
    if (!states) {
      states = new Set();
      visited.set(input, states);
    }
    const known = states.size;
    // To be held at the end of a line is another state than to be at the start of the next.
    const isHeld = index === end && end < this.limit && input === this.top;
    states.add(isHeld ? -this.keyOf(step, index) : this.keyOf(step, index));
    return states.size > known;
  }

  private endFrom(index: number): number {
    return this.program.keepsToLines ? Math.min(lineEndAt(this.top.level, index), this.limit) : this.limit;
  }

  private endOf({ input, end }: Thread): number {
    return input === this.top ? end : input.length;
  }

  /** Runs a thread until it fails or is accepted. */
  private advance(thread: Thread, goal: Goal): boolean {
    for (;;) {
      if (--this.stepsLeft < 0) throw this.tooManySteps();
      const instruction = this.program.instructions[thread.step]!;
      const { input, index } = thread;
      if (instruction.op === "accept") {
        if (this.accepts(thread, goal)) return true;
      } else if (
        (index !== thread.wordEnd || mayFollowWord(instruction, input, index)) &&
        this.perform(instruction, thread)
      ) {
        thread.step++;
        continue;
      }
      // A doc comment is skipped only once an instruction has failed on it, because a pattern may also capture it as an
      // attribute, as in `macro_rules!`.
      const ignorable =
        index < this.endOf(thread) && (index > this.start || !this.isSearch || input !== this.top)
          ? input.ignorableAt(index)
          : 0;
      if (ignorable === 0 || ["any", "fork", "jump", "leave"].includes(instruction.op) || thread.begun >= 0) {
        this.onFailure?.(instruction, input, index);
        return false;
      }
      this.skip(thread, ignorable);
    }
  }

  private accepts(thread: Thread, goal: Goal): boolean {
    if (goal === "whole") return this.finishLevel(thread, false);
    if (goal === "every-end") {
      // Each end counts once, whatever the names were bound to on the way there.
      thread.visited = this.visited;
      return this.visit(thread);
    }
    const [from, to] = [this.start, thread.index];
    return !this.isSearch || (to > from && isWholeRun(this.program, { input: this.top, from, to }));
  }

  private skip(thread: Thread, count: number): void {
    const { input, index: from, events: previous } = thread;
    thread.index += count;
    thread.events = freshCopy<MatchEvent>({ kind: "skip", previous, input, from, to: thread.index });
  }

  private capture(thread: Thread, variable: Variable | undefined, from: number): true {
    thread.begun = -1;
    if (!variable) return true;
    const event = freshCopy({
      kind: "capture",
      previous: thread.events,
      variable,
      input: thread.input,
      from,
      to: thread.index,
    } as const);
    thread.events = event;
    if (variable.isReferenced) {
      thread.referenced = new Map(thread.referenced).set(variable, event);
      thread.visited = new Map();
    }
    return true;
  }

  /** Carries out one instruction, and says whether the thread may go on. */
  private perform(instruction: Exclude<Instruction, { op: "accept" }>, thread: Thread): boolean {
    switch (instruction.op) {
      case "token":
        return this.token(instruction, thread);
      case "operator":
        return this.operator(instruction, thread);
      case "open":
        return this.open(instruction.delimiter, thread);
      case "close":
        return this.close(instruction.mayBeTuple, thread);
      case "single":
        return this.single(instruction, thread);
      case "any":
        return this.any(instruction, thread);
      case "gap":
        return this.suitsGap(instruction.isSpace, thread);
      case "fragment":
        return this.fragment(instruction, thread);
      case "own":
        return this.own(instruction, thread);
      case "element":
      case "attribute":
        return this.markup(instruction, thread);
      case "next-line":
        thread.end = this.endFrom(thread.index);
        return true;
      case "line-end":
        return thread.index === thread.end;
      case "same":
        return this.same(instruction.variable, thread);
      case "enter":
        return this.enter(instruction, thread);
      case "leave":
        return this.leave(instruction.takesCondition, thread);
      case "fork":
        return this.fork(instruction, thread);
      case "jump":
        return this.jump(instruction.to, thread);
      case "repeat":
        return this.repeat(instruction, thread);
    }
  }

  /** Goes back for another turn of a repetition, unless that has taken nothing so far. */
  private jump(to: number, thread: Thread): boolean {
    thread.step = to - 1;
    return thread.index !== thread.repetition?.start;
  }

  private repeat({ step, repetition }: Instruction & { op: "repeat" }, thread: Thread): true {
    thread.events = freshCopy<MatchEvent>({ kind: step, previous: thread.events, repetition });
    if (step === "end") thread.repetition = thread.repetition?.outer;
    else if (step === "begin" && this.program.hasReferences)
      thread.repetition = { start: thread.index, turnEnd: -1, outer: thread.repetition };
    return true;
  }

  private nextToken(thread: Thread): TokenTree | undefined {
    return thread.index < this.endOf(thread) ? thread.input.level.tokens[thread.index] : undefined;
  }

  private token({ token: wanted, holdsLine }: Instruction & { op: "token" }, thread: Thread): boolean {
    const token = this.nextToken(thread);
    if (!token) return false;
    if (thread.input.surveyed && isBareCall(token)) return this.openBareCall(wanted, thread);
    if (!isSameToken(wanted, thread.input, thread.index)) return false;
    thread.index++;
    if (holdsLine) thread.wordEnd = thread.index;
    return true;
  }

  /** Takes the start of a literal such as `url(a.png)` for both the word and the `(` that the pattern has here. */
  private openBareCall(wanted: TokenTree, thread: Thread): boolean {
    // A `gap` stands between the two.
    const next = this.program.instructions[thread.step + 2];
    const isName = wanted.type === "Ident" && wanted.name.toLowerCase() === this.program.lexicon.likeness!.bareCall;
    if (!isName || next?.op !== "open" || next.delimiter !== "Parenthesis") return false;
    thread.input = thread.input.insideBareCall(thread.index);
    thread.index = 0;
    thread.step += 2;
    return true;
  }

  /** Whether the pattern's space, or its lack of one, suits the input. The gap before a match is no part of it. */
  private suitsGap(isSpace: boolean | undefined, { input, index }: Thread): boolean {
    return (input === this.top && index === this.start) || input.surveyed?.allows(index, isSpace) !== false;
  }

  private open(delimiter: Delimiter, thread: Thread): boolean {
    const token = this.nextToken(thread);
    if (token?.type !== "Group" || token.delimiter !== delimiter) return false;
    thread.input = thread.input.child(thread.index);
    thread.wordEnd = -1;
    thread.index = 0;
    return true;
  }

  private close(mayBeTuple: boolean, thread: Thread): boolean {
    const isClosed = this.finishLevel(thread, mayBeTuple);
    if (!isClosed) return false;
    thread.index = thread.input.index + 1;
    thread.input = thread.input.around!;
    thread.wordEnd = -1;
    return true;
  }

  private single({ fragment, variable, isInExpression }: Instruction & { op: "single" }, thread: Thread): boolean {
    const { input, index } = thread;
    // A string is captured with its prefix, which is a word of its own.
    const hasPrefix =
      fragment !== "ident" && input.surveyed?.isInValue(index + 1) && this.nextToken(thread)?.type === "Ident";
    if (hasPrefix) thread.index++;
    const token = this.nextToken(thread);
    if (!token || !SINGLE_TOKENS[fragment].accepts(token)) return false;
    if (isInExpression && fragment === "ident" && isOperatorWord(input, index)) return false;
    // A comma that means no more than a space is no token to capture.
    if (input.surveyed && isPunct(token, ",") && input.ignorableAt(index) > 0) return false;
    thread.index++;
    thread.isInOperator = cutsOperator(input, thread.index);
    return this.capture(thread, variable, index);
  }

  private same(variable: Variable, thread: Thread): boolean {
    const { input, index, node } = thread;
    const captured = thread.referenced!.get(variable)!;
    const end = index + captured.to - captured.from;
    const isOperand = node?.input === input && variable.fragment === "expr";
    if (end > this.endOf(thread) || (isOperand && !node.nodes.has(Role.Expression, index, end))) return false;
    if (!repeatsAt(input, index, captured) || this.endsInOperand(thread, end)) return false;
    thread.index = end;
    if (end > index) thread.isInOperator = cutsOperator(input, end);
    return true;
  }

  /** Whether the last part of a search's pattern would be only the start of an expression, as `a` is in `a: a.b`. */
  private endsInOperand({ input, index, step, node }: Thread, end: number): boolean {
    const isLast = this.isSearch && !node && this.program.instructions[step + 1]!.op === "accept";
    return isLast && !!this.program.lexicon.grammar && (input.nodes.endsAt(Role.Expression, index).at(-1) ?? 0) > end;
  }

  private fork({ other, endsTurn }: Instruction & { op: "fork" }, thread: Thread): boolean {
    const { repetition, index } = thread;
    if (endsTurn && repetition) {
      if (index === repetition.turnEnd) return false;
      thread.repetition = { ...repetition, turnEnd: index };
    }
    const isNew = this.visit(thread);
    if (isNew) this.pending.push({ ...thread, step: other });
    return isNew;
  }

  private operator(instruction: Instruction & { op: "operator" }, thread: Thread): boolean {
    const { text, isOptional, isLayout, closesAngles } = instruction;
    const { input, index } = thread;
    if (thread.isInOperator && !closesAngles) return false;
    thread.isInOperator = false;
    if (text === ";" && this.isAtImpliedSemicolon(thread)) {
      thread.wordEnd = -1;
      const previous = thread.events;
      thread.events = freshCopy<MatchEvent>({ kind: "implied", previous, input, from: index, to: index });
      return true;
    }
    if (index === this.endOf(thread)) return (isOptional && this.overlookMissingComma(thread)) || isLayout;
    return this.writtenOperator(instruction, thread) || isLayout;
  }

  private writtenOperator({ text, splits, closesAngles }: Instruction & { op: "operator" }, thread: Thread): boolean {
    const { input, index } = thread;
    const { texts } = input.level.row;
    const end = this.endOf(thread);
    const isAfterComma = closesAngles && texts[index] === "," && texts[index + 1]?.[0] === ">" && index + 1 < end;
    if (isAfterComma) this.skip(thread, 1);
    const found = texts[thread.index]!;
    const isWanted = found === text || (splits && found[0] === text);
    if (!isWanted || input.level.tokens[thread.index]!.type !== "Punct" || thread.index + text.length > end)
      return false;
    thread.index += text.length;
    return true;
  }

  private isAtImpliedSemicolon(thread: Thread): boolean {
    const { input, index } = thread;
    // A match does not start with a `;` that is only implied, as that belongs to the statement before it.
    if (!this.isSearch || (input === this.top && index === this.start)) return false;
    return input.level.row.texts[index] !== ";" && input.impliesSemicolonAt(index) && !followsImplied(thread);
  }

  /** Goes on without the pattern's trailing comma, if the thread is at the end of a level that could have one. */
  private overlookMissingComma(thread: Thread): boolean {
    const { input, index } = thread;
    if (index < input.length || index === 0 || input.level.row.texts[index - 1] === ",") return false;
    if (followsImplied(thread)) return false;
    this.skip(thread, 0);
    return true;
  }

  /** Goes to the end of the level if nothing but a trailing comma is left of it, and says whether that was so. */
  private finishLevel(thread: Thread, mayBeTuple: boolean): boolean {
    const { input, index } = thread;
    const end = input === this.top ? this.limit : input.length;
    if (index === end) return true;
    const { texts } = input.level.row;
    if (index !== end - 1 || texts[index] !== "," || index === 0 || texts[index - 1] === ",") return false;
    if (mayBeTuple && hasOneComma(input)) return false;
    this.skip(thread, 1);
    return true;
  }

  /** Ends an `any` at the current token, and queues a thread in which it takes one more tree or operator. */
  private any({ variable, followsSpace }: Instruction & { op: "any" }, thread: Thread): boolean {
    const { input, index } = thread;
    if (thread.begun < 0) {
      if (!this.suitsGap(followsSpace, thread)) return this.capture(thread, variable, index);
      thread.begun = index;
      if (variable?.isReferenced) thread.visited = new Map();
    }
    const isNew = this.visit(thread);
    if (!isNew) return false;
    const { node } = thread;
    const end =
      node?.input === input
        ? Math.min(this.endOf(thread), node.nodes.endsAt(node.role, node.start).at(-1)!)
        : this.endOf(thread);
    if (index < Math.min(end, limitInMarkup(input, thread.begun))) {
      const isAngle = input.level.row.texts[index]![0] === ">";
      const width = input.ignorableAt(index) || (isAngle ? 1 : input.level.widthAt(index));
      const next = input.markup.starts[index]?.to ?? index + width;
      if (next <= end)
        this.pending.push({ ...thread, index: next, isInOperator: isAngle && cutsOperator(input, next) });
    }
    return this.capture(thread, variable, thread.begun);
  }

  private enter(instruction: Instruction & { op: "enter" }, thread: Thread): boolean {
    const { input, index: start, step, visited } = thread;
    const role = step === 0 ? (this.role ?? instruction.role) : instruction.role;
    const isNew = this.visit(thread);
    if (!isNew) return false;
    // At the start of a search's pattern, the tokens before the match decide how it is read, so the level's own nodes
    // are used. Further on the pattern has matched those tokens itself, so an operand is read afresh.
    const { operand, type } = this.program.lexicon.grammar!;
    const nodes =
      this.isSearch && step === 0 && !instruction.isInner
        ? input.nodes
        : input.read(role === Role.Type ? type.skip : operand, start, role).nodes;
    if (nodes.endsAt(role, start).length === 0) return false;
    thread.node = { nodes, role, start, outer: thread.node, visited, input };
    thread.visited = new Map();
    return true;
  }

  private leave(takesCondition: boolean, thread: Thread): boolean {
    const { nodes, role, start, outer, visited } = thread.node!;
    if (!nodes.has(role, start, thread.index)) return false;
    if (role === Role.Expression && !takesCondition && thread.index > nodes.operandLimit(start)) return false;
    thread.node = outer;
    if (!this.program.hasReferences) thread.visited = visited;
    return true;
  }

  private fragment(instruction: Instruction & { op: "fragment" }, thread: Thread): boolean {
    if (thread.begun >= 0) return this.capture(thread, instruction.variable, thread.begun);
    if (thread.isInOperator) return false;
    const isNew = this.visit(thread);
    if (!isNew) return false;
    const { input, index } = thread;
    // A fragment that may be empty never fails, and so would never be tried again after a doc comment.
    const ignorable = instruction.fragment === "vis" ? input.ignorableAt(index) : 0;
    if (ignorable > 0) {
      const afterComment = { ...thread };
      this.skip(afterComment, ignorable);
      this.pending.push(afterComment);
    }
    const ends = instruction.isOperand
      ? operandEnds(input, thread.node!.nodes, roleOf(instruction.fragment)!, index)
      : input.fragmentEnds(instruction.fragment, instruction.rule, index);
    if (!instruction.isOperand) this.reportUnfinished(instruction, thread);
    // A search first tries the expressions that the grammar found here, since in `if a {}` the braces are no struct's.
    const isPlaced = this.isSearch && !instruction.isOperand && instruction.fragment === "expr";
    const limit = Math.min(this.endOf(thread), isPlaced ? input.expressionLimitAt(index) : Infinity);
    const inOrder = [...ends, ...(isPlaced ? operandEnds(input, input.nodes, Role.Expression, index) : [])].filter(
      (end) => end <= limit,
    );
    const best = inOrder.pop();
    if (best === undefined) return false;
    for (const end of inOrder) this.pending.push({ ...thread, begun: index, index: end });
    thread.index = best;
    return this.capture(thread, instruction.variable, index);
  }

  private own(instruction: Instruction & { op: "own" }, thread: Thread): boolean {
    if (thread.isInOperator) return false;
    const isNew = this.visit(thread);
    if (!isNew) return false;
    const { input, index } = thread;
    const end = this.endOf(thread);
    const reading = input.readingsBy(instruction.own.parser).at(index, this.program.keepsToLines ? end : input.length);
    if (reading?.fault && reading.reached > index) this.onFailure?.(instruction, input, reading.reached, reading.fault);
    if (!reading || reading.fault || reading.reached > end) return false;
    thread.index = reading.reached;
    return this.capture(thread, instruction.variable, index);
  }

  private markup(instruction: Instruction & { op: "attribute" | "element" }, thread: Thread): boolean {
    const { input, index } = thread;
    const { starts, owners, places } = input.markup;
    const element = instruction.op === "element" ? starts[index] : undefined;
    const isAttribute = instruction.op === "attribute" && places[index] === "attribute";
    const to = isAttribute ? attributeAround(owners[index], index)!.to : element?.to;
    if (to === undefined || to > this.endOf(thread)) return false;
    if (element) checkPaired(input, element);
    if (instruction.op === "element" && instruction.test) {
      const progress = new ElementMatcher(instruction.test, input, element!, regionRunner(this.isSearch)).match(thread);
      if (!progress) return false;
      if (progress.referenced !== thread.referenced) thread.visited = new Map();
      [thread.events, thread.referenced] = [progress.events, progress.referenced];
    }
    thread.index = to;
    return this.capture(thread, instruction.variable, index);
  }

  /** Reports a fragment that begins well and then fails, at the token where it fails. */
  private reportUnfinished(instruction: Instruction & { op: "fragment" }, { input, index }: Thread): void {
    if (!this.onFailure) return;
    const { end, reached, expected } = input.read(instruction.rule, index, roleOf(instruction.fragment));
    if (end < 0 && reached > index) this.onFailure(instruction, input, reached, expected);
  }

  private tooManySteps(): TokenError {
    return new TokenError("the pattern can be tried in too many ways here", this.top.level.spanAt(this.start), {
      code: "pattern-limit",
      help: "a name that is used twice should be bound by a fragment other than `any`, and near its second use",
    });
  }
}
