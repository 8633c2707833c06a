import type { AttributeOutline, ElementOutline } from "../../grammar";
import { isGroup, isPunct, stringValueOf, type TokenTree, unpairedTag } from "../../tokens";
import type { InputLevel } from "../input/input-level";
import type { AttributeTest, ElementTest, RegionTest } from "../program/element";
import type { Program } from "../program/program";
import type { Variable } from "../text/pattern-text";
import type { CapturedExtent, Extent, MatchEvent } from "./bindings";
import { freshCopy } from "./fresh-copy";

/** How far a match has come. */
export interface Progress {
  readonly events: MatchEvent | undefined;
  /** The latest captures of the names that are referred to again. */
  readonly referenced: ReadonlyMap<Variable, Extent> | undefined;
}

/** Matches a program with all of an extent. */
export type RegionRunner = (program: Program, extent: Extent, progress: Progress) => Progress | undefined;

/** The progress after a capture. */
export function withCapture(progress: Progress, variable: Variable | undefined, extent: CapturedExtent): Progress {
  if (!variable) return progress;
  const { referenced } = progress;
  const events = freshCopy({ kind: "capture", previous: progress.events, variable, ...extent } as const);
  return { events, referenced: variable.isReferenced ? new Map(referenced).set(variable, events) : referenced };
}

/** Throws for an element whose closing tag has another name, since nobody can tell what it holds. */
export function checkPaired({ level }: InputLevel, element: ElementOutline): void {
  if (!element.isPaired) throw unpairedTag(element, (from, to) => level.spanOf(from, to));
}

/** Matches one element of the input with one of a pattern. */
export class ElementMatcher {
  private readonly texts: readonly string[];
  /** The attributes that the tests so far have taken, in the order of those tests. */
  private readonly taken = new Map<AttributeOutline, AttributeTest>();
  /** For each test of a run of children, the first child from which the rest is known not to match. */
  private readonly failsFrom: number[] = [];

  constructor(
    private readonly test: ElementTest,
    private readonly input: InputLevel,
    private readonly element: ElementOutline,
    private readonly run: RegionRunner,
  ) {
    this.texts = input.level.row.texts;
  }

  match(start: Progress): Progress | undefined {
    const { test, input, element } = this;
    const { from, nameEnd, attributesFrom, to } = element;
    let progress = this.region(test.name, from + 1, nameEnd, start);
    if (progress && test.typeArguments) progress = this.region(test.typeArguments, nameEnd, attributesFrom, progress);
    const single = test.attributes.filter(({ kind }) => kind !== "rest");
    const isExact = single.length === test.attributes.length;
    if (!progress || (isExact && single.length !== element.attributes.length)) return undefined;
    progress = this.attributes(single, progress);
    progress &&= this.children(0, 0, this.withRest(progress));
    if (!progress) return undefined;
    const firstVariable = test.attributes.findIndex(({ kind }) => kind !== "named");
    const named = new Map<AttributeOutline, boolean>();
    for (const [attribute, own] of this.taken) {
      if (own.kind === "named")
        named.set(attribute, firstVariable >= 0 && test.attributes.indexOf(own) > firstVariable);
    }
    const previous = progress.events;
    const events = freshCopy({ kind: "element", previous, input, from, to, outline: element, named } as const);
    return { events, referenced: progress.referenced };
  }

  private region(test: RegionTest, from: number, to: number, progress: Progress): Progress | undefined {
    const { input, texts } = this;
    if (test.kind === "texts") {
      const isSame = test.texts.length === to - from && test.texts.every((text, at) => this.isText(from + at, text));
      return isSame ? progress : undefined;
    }
    const child = test.kind !== "bare" && from < to && texts[from] === "{" ? input.child(from) : undefined;
    const extent = child ? { input: child, from: 0, to: child.length } : { input, from, to };
    const first = extent.input.level.tokens[extent.from];
    if (test.kind === "string")
      return extent.to === extent.from + 1 && stringValueOf(first) === test.value ? progress : undefined;
    if (test.kind !== "capture")
      return test.kind === "braced" && !child ? undefined : this.run(test.program, extent, progress);
    if (extent.from === extent.to || (test.fragment === "expr" && isPunct(first, "."))) return undefined;
    return withCapture(progress, test.variable, { ...extent, form: child && "in-braces" });
  }

  private isText(index: number, text: string): boolean {
    const found = this.texts[index]!;
    return found === text || (this.input.level.tokens[index]!.type === "Punct" && found[0] === text);
  }

  /** Finds an attribute of its own for each test, in any order. */
  private attributes(tests: readonly AttributeTest[], progress: Progress): Progress | undefined {
    const { taken, input } = this;
    const test = tests[taken.size];
    if (!test) return progress;
    for (const attribute of this.element.attributes) {
      if (taken.has(attribute)) continue;
      const { from, to } = attribute;
      const own =
        test.kind === "named"
          ? this.named(test, attribute, progress)
          : withCapture(progress, test.variable, { input, from, to });
      if (!own) continue;
      taken.set(attribute, test);
      const all = this.attributes(tests, own);
      if (all) return all;
      taken.delete(attribute);
      // If a later test passes for no attribute at all, another choice here cannot help it.
      if (!own.referenced && tests.slice(taken.size + 1).some((later) => this.isHopeless(later, progress))) break;
    }
    return undefined;
  }

  private isHopeless(test: AttributeTest, progress: Progress): boolean {
    return test.kind === "named" && this.element.attributes.every((each) => !this.named(test, each, progress));
  }

  private named(
    test: AttributeTest & { kind: "named" },
    attribute: AttributeOutline,
    start: Progress,
  ): Progress | undefined {
    const { from, nameEnd, valueFrom, to } = attribute;
    const progress =
      (test.value !== undefined) === valueFrom < to ? this.region(test.name, from, nameEnd, start) : undefined;
    return progress && test.value ? this.region(test.value, valueFrom, to, progress) : progress;
  }

  /** Captures the attributes that are left. If several variables take those, each ends at the attribute after it. */
  private withRest(start: Progress): Progress {
    const { input, element, taken } = this;
    const tests = this.test.attributes;
    const last = tests.findLastIndex(({ kind }) => kind === "rest");
    let [progress, left] = [start, element.attributes.filter((attribute) => !taken.has(attribute))];
    tests.forEach((test, at) => {
      if (test.kind !== "rest") return;
      const limit = at === last ? Infinity : ([...taken].find(([, other]) => other === tests[at + 1])?.[0].from ?? 0);
      const ranges = left.filter(({ from }) => from < limit);
      const [from, to] = [ranges[0]?.from ?? element.attributesEnd, ranges.at(-1)?.to ?? element.attributesEnd];
      progress = withCapture(progress, test.variable, { input, from, to, ranges });
      left = left.slice(ranges.length);
    });
    return progress;
  }

  private startOf(child: number): number {
    return this.element.children[child] ?? this.element.childrenEnd;
  }

  /** The first child from this one on that the compiler does not drop, as it does blank lines and empty braces. */
  private skipDropped(child: number): number {
    const { children } = this.element;
    const isDropped = (token: TokenTree): boolean =>
      isGroup(token, "Brace") ? token.stream.length === 0 : stringValueOf(token) === "";
    while (child < children.length && isDropped(this.input.level.tokens[children[child]!]!)) child++;
    return child;
  }

  /** Matches the tests from `step` on with the children from `child` on. */
  private children(step: number, child: number, progress: Progress): Progress | undefined {
    const test = this.test.children[step];
    if (test?.kind === "run") return this.runOfChildren(step, child, test.variable, progress);
    const next = this.skipDropped(child);
    const isLeft = next < this.element.children.length;
    if (!test) return isLeft ? undefined : progress;
    if (test.kind === "space") {
      const isSpace = isLeft && stringValueOf(this.input.level.tokens[this.startOf(next)])?.trim() === "";
      return this.children(step + 1, isSpace ? next + 1 : child, progress);
    }
    const own = isLeft ? this.region(test, this.startOf(next), this.startOf(next + 1), progress) : undefined;
    return own && this.children(step + 1, next + 1, own);
  }

  private runOfChildren(
    step: number,
    first: number,
    variable: Variable | undefined,
    progress: Progress,
  ): Progress | undefined {
    const { input, failsFrom } = this;
    const count = this.element.children.length;
    const limit = progress.referenced ? count : Math.min(count, (failsFrom[step] ?? Infinity) - 1);
    const isLast = step === this.test.children.length - 1;
    for (let end = isLast ? count : this.skipDropped(first); end <= limit; end = this.skipDropped(end + 1)) {
      const extent = { input, from: this.startOf(first), to: this.startOf(end), form: "children" } as const;
      const all = this.children(step + 1, end, withCapture(progress, variable, extent));
      if (all) return all;
    }
    if (!progress.referenced && !variable?.isReferenced) failsFrom[step] = Math.min(this.skipDropped(first), limit + 1);
    return undefined;
  }
}
