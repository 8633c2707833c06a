import { NOT_CODE, type Role } from "../../grammar";
import { lineEndAt } from "../../parse";
import { countBelow } from "../../source";
import { isPunct, type TokenStream, type TokenTree } from "../../tokens";
import type { InputLevel } from "../input/input-level";
import type { Instruction, Program } from "../program/program";
import { Anchor, namesDoc } from "./anchor";
import { eventsUpTo, type Extent, type MatchEvent } from "./bindings";
import { mayStartRun } from "./edges";
import { checkPaired, ElementMatcher, type Progress, withCapture } from "./elements";
import { freshCopy } from "./fresh-copy";
import { Machine, regionRunner } from "./machine";

/** A match, as the search finds it. */
export interface Found extends Extent {
  readonly events: MatchEvent | undefined;
}

const NO_PROGRESS: Progress = { events: undefined, referenced: undefined };

const inTextOrder = (a: Extent, b: Extent): number => a.from - b.from || b.to - a.to;

/** Finds the matches of one program. */
export class Searcher {
  private readonly anchor: Anchor | undefined;
  private readonly findsDocs: boolean;
  /** Whether a match may start with what is otherwise passed over. */
  private readonly findsLayout: boolean;
  private readonly hasDollar: boolean;
  /** Set if all of the pattern is one element. */
  private readonly element: (Instruction & { op: "element" }) | undefined;

  constructor(readonly program: Program) {
    this.anchor = Anchor.of(program);
    this.findsDocs = namesDoc(program.sequence);
    this.findsLayout = this.findsDocs || program.sequence.parts[0]?.span.text === ",";
    const [, second, , fourth] = program.instructions;
    this.element = second?.op === "element" && fourth?.op === "accept" && program.roles.length > 0 ? second : undefined;
    this.hasDollar = program.instructions.some((step) => step.op === "operator" && step.text.includes("$"));
  }

  /** Gives false if a stream surely has no match. This looks only at the tape, and makes no token objects. */
  mayMatchIn(stream: TokenStream): boolean {
    return this.anchor?.mayBeIn(stream) !== false;
  }

  /** The matches at any depth, in the order of the text and outer before nested. `closed` is not looked into. */
  findIn(top: InputLevel, closed?: TokenTree): Found[] {
    const all: Found[] = [];
    if (!this.mayMatchIn(top.level.stream)) return all;
    for (const stack = [{ input: top, index: 0, found: this.inLevel(top), next: 0 }]; stack.length > 0;) {
      const frame = stack.at(-1)!;
      const { input, found } = frame;
      const group = this.nextGroup(input, frame.index, closed);
      while (frame.next < found.length && found[frame.next]!.from <= group) all.push(found[frame.next++]!);
      frame.index = group + 1;
      if (group === input.length) stack.pop();
      else stack.push({ input: input.child(group), index: 0, found: this.inLevel(input.child(group)), next: 0 });
    }
    return all;
  }

  /** The index of the next group that may hold a match, or the level's length. */
  private nextGroup(input: InputLevel, from: number, closed: TokenTree | undefined): number {
    const { tokens } = input.level;
    for (let index = from; index < tokens.length; index++) {
      const token = tokens[index]!;
      if (token.type !== "Group" || token === closed || !this.mayMatchIn(token.stream) || token.holdsHostCode) continue;
      if (this.findsDocs || !token.tape.isDocComment(token.entry)) return index;
    }
    return tokens.length;
  }

  private inLevel(input: InputLevel): Found[] {
    const { anchor, program } = this;
    const { tokens } = input.level;
    const anchors: number[] = [];
    if (anchor) for (let index = 0; index < tokens.length; index++) if (anchor.isAt(input, index)) anchors.push(index);
    if (tokens.length === 0 || (anchor && anchors.length === 0)) return [];
    const holdsAnchor = (from: number, to: number): boolean =>
      !anchor || (anchors[countBelow(anchors, from)] ?? Infinity) < to;
    if (this.element) return this.elementsIn(input, this.element, holdsAnchor);
    const { roles } = program;
    if (roles.length === 0) return this.runsIn(input, holdsAnchor).filter((found) => this.isAmongCode(found));
    const found = roles.flatMap((role, at) =>
      this.nodesIn(input, role, holdsAnchor).filter(
        ({ from, to }) => !roles.slice(0, at).some((earlier) => input.nodes.has(earlier, from, to)),
      ),
    );
    return roles.length > 1 ? found.sort(inTextOrder) : found;
  }

  /**
   * Gives false for a run of tokens that only looks like code, as part of a macro's definition does: `a: ty` in `$a:ty`.
   * Only a pattern that has a `$` of its own, or no variables, can be meant for the syntax that a macro takes.
   */
  private isAmongCode({ input, from, to }: Found): boolean {
    if (!input.level.stream.lexicon.grammar || this.hasDollar) return true;
    const { tokens } = input.level;
    const splitsName = (index: number): boolean => isPunct(tokens[index - 1], "$") && tokens[index]?.type === "Ident";
    if (splitsName(from) || splitsName(to)) return false;
    return this.program.variables.size === 0 || input.setting.rule !== NOT_CODE;
  }

  /** An element is one wherever it stands, so the code around it need not be read. */
  private elementsIn(
    input: InputLevel,
    { test, variable }: Instruction & { op: "element" },
    holdsAnchor: (from: number, to: number) => boolean,
  ): Found[] {
    const found: Found[] = [];
    const run = regionRunner(true);
    for (const element of input.markup.elements) {
      const { from, to } = element;
      checkPaired(input, element);
      if (!holdsAnchor(from, to) || (this.program.keepsToLines && lineEndAt(input.level, from) < to)) continue;
      const progress = test ? new ElementMatcher(test, input, element, run).match(NO_PROGRESS) : NO_PROGRESS;
      if (progress)
        found.push(freshCopy({ input, from, to, events: withCapture(progress, variable, { input, from, to }).events }));
    }
    return found.sort(inTextOrder);
  }

  private nodesIn(input: InputLevel, role: Role, holdsAnchor: (from: number, to: number) => boolean): Found[] {
    const { nodes, length } = input;
    const machine = new Machine(this.program, input, length, true, undefined, role);
    const found: Found[] = [];
    for (let from = 0; from < length; from++) {
      const longest = nodes.endsAt(role, from).at(-1);
      if (longest === undefined || !holdsAnchor(from, longest)) continue;
      for (const { to, events } of machine.run(from, "every-end").sort((a, b) => b.to - a.to))
        found.push(freshCopy({ input, from, to, events }));
    }
    return found;
  }

  /**
   * Finds the matches of a pattern that is not one node. They do not overlap, but one may stand in a capture of
   * another, as in `Option<Option<T>>`.
   */
  private runsIn(input: InputLevel, holdsAnchor: (from: number, to: number) => boolean): Found[] {
    const found: Found[] = [];
    const stretches: { from: number; to: number }[] = [{ from: 0, to: input.length }];
    for (const stretch of stretches) {
      const machine = new Machine(this.program, input, stretch.to, true);
      for (let from = stretch.from; from < stretch.to && holdsAnchor(from, stretch.to);) {
        const ignorable = this.findsLayout ? 0 : input.ignorableAt(from);
        const mayStart = ignorable === 0 && mayStartRun(this.program, input, from);
        const [match] = mayStart ? machine.run(from, "first") : [];
        if (match) found.push(freshCopy({ input, from, to: match.to, events: match.events }));
        for (const event of eventsUpTo(match?.events)) {
          const isNested =
            event.kind === "capture" && event.input === input && event.to - event.from < match!.to - from;
          if (isNested && event.to - event.from > 1) stretches.push(event);
        }
        from = match?.to ?? from + (ignorable || 1);
      }
    }
    return found.sort(inTextOrder);
  }
}

/** Makes a test of whether an extent lies inside one of the matches. A match of the very same tokens does not count. */
export function surrounds(matches: readonly Found[]): (extent: Extent) => boolean {
  /** By level, and then by index: the furthest end of the matches that start there or before. */
  const reaches = new Map<InputLevel, Int32Array>();
  for (const { input, from, to } of matches) {
    const ends = reaches.get(input) ?? reaches.set(input, new Int32Array(input.length)).get(input)!;
    ends[from] = Math.max(ends[from]!, to);
  }
  for (const ends of reaches.values())
    ends.forEach((end, index) => (ends[index] = Math.max(end, ends[index - 1] ?? 0)));
  const covered = new Map<InputLevel | undefined, boolean>([[undefined, false]]);
  const isCovered = (input: InputLevel): boolean => {
    const unknown: InputLevel[] = [];
    for (let level: InputLevel | undefined = input; !covered.has(level); level = level!.outer) unknown.push(level!);
    for (const level of unknown.reverse()) {
      covered.set(level, covered.get(level.outer)! || (reaches.get(level.outer!)?.[level.index] ?? -1) > level.index);
    }
    return covered.get(input)!;
  };
  return ({ input, from, to }) => {
    const ends = reaches.get(input);
    return (ends !== undefined && (ends[from]! > to || (ends[from - 1] ?? 0) >= to)) || isCovered(input);
  };
}
