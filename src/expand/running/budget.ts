// Expansion is limited by counting rather than by a clock, so that a file gives the same result on every machine.
import { DEFAULT_MAX_LENGTH, type Tape } from "../../lexer";
import type { TokenStream, TokenTree } from "../../tokens";
import type { Invocable } from "../sites/invocable";
import { coveredBy, type Invocation } from "../sites/sites";
import type { FileFaults } from "./file-faults";
import { bulkOf, ownBulk, ownLength, TOKEN_BULK, widthOf } from "./sizes";

const MAX_STEPS = 128;
/** What an invocation takes of the allowance, which invocations and tokens each have in full. */
const INVOCATION_SHARE = { plain: 5, recursive: 12 } as const;
/** What an invocation adds to the bulk of its tokens (see `ownBulk`) until those beside it are expanded too. */
const INVOCATION_BULK = 50;
/** A file with a fault fails anyway, so recursion that has led to this many is not worth finishing. */
const MAX_FAULTS = 10_000;
/** The least that a runaway takes from the allowance of later invocations, even if it was stopped at once. */
const LEAST_WASTE = 50_000;
/** With less than this left for each invocation, the rest of a file is not expanded. */
const LEAST_ALLOWANCE = 1000;

const ENDLESS = "a macro's output is expanded again, so one that always invokes itself never ends";

/**
 * Stops the expansion of an outermost invocation altogether. After an ordinary fault, the other invocations in its
 * output would still be expanded.
 */
export class Runaway extends Error {
  constructor(
    message: string,
    readonly help = ENDLESS,
  ) {
    super(message);
  }
}

/** A runaway that was stopped because its allowance ran out. */
class Overdrawn extends Runaway {
  constructor(message: string) {
    super(message, `${ENDLESS}; if this one does end, \`maxWork\` raises the limit`);
  }
}

/** An invocation whose expansion is not finished. */
interface OpenStep {
  readonly name: string;
  /** Whether a macro made it, in the course of expanding an invocation of the same name. */
  readonly isRecursive: boolean;
  /** The bulk of what recursion has added, in this step and those around it. */
  growth: number;
}

const spelled = (count: number): string => Math.floor(count).toLocaleString("en-US");

/** Counts the steps, the invocations and the output that each outermost invocation of a file leads to. */
export class WorkBudget {
  private allowance: number;
  private tokens = 0;
  /** The shares of the invocations so far. */
  private invocations = 0;
  private earlierFaults = 0;
  /** How many characters all macros have given so far. */
  private characters = 0;
  private readonly maxCharacters: number;
  private readonly claimed = new Set<number>();
  /** The latest step, after those that led to it. */
  private readonly steps: OpenStep[] = [];
  private readonly runaways = new Set<string>();

  constructor(
    private readonly macros: Invocable,
    private readonly file: Tape,
    private readonly faults: FileFaults,
    maxLength = DEFAULT_MAX_LENGTH,
  ) {
    this.allowance = macros.registry.maxWork;
    this.maxCharacters = Math.max(maxLength, DEFAULT_MAX_LENGTH);
  }

  /** Whether the rest of the file should be left unexpanded. A fault has always been reported by then. */
  get isExhausted(): boolean {
    return this.allowance < LEAST_ALLOWANCE || this.characters > this.maxCharacters;
  }

  /** Starts to expand an invocation. At depth 1 it is an outermost one, for which the counts start from zero. */
  startStep(depth: number, site: Invocation, isWritten: boolean): void {
    const { steps } = this;
    const { name } = site;
    if (depth === 1) [this.tokens, this.invocations, this.earlierFaults] = [0, 0, this.faults.count];
    if (depth > MAX_STEPS) throw new Runaway(`this is still expanding after ${MAX_STEPS} steps`);
    while (steps.length >= depth) steps.pop();
    const isRecursive = !isWritten && this.isOpen(name);
    if (isRecursive && this.faults.count - this.earlierFaults > MAX_FAULTS) {
      this.tokens = this.allowance;
      throw new Runaway(`this is still expanding after ${spelled(MAX_FAULTS)} faults`);
    }
    // The output takes the place of the invocation, so handing an input on adds nothing. Lexing it anew adds a little.
    const replaced = isRecursive ? bulkOf(coveredBy(site)) * (site.stream.isLexed ? 2 / 3 : 1) : 0;
    steps.push({ name, isRecursive, growth: (steps.at(-1)?.growth ?? 0) - replaced });
  }

  /**
   * Whether an invocation counts as written by the user: its group stands in the file, and is met for the first time.
   * Such invocations cannot multiply, so they are not counted.
   */
  claim({ tape, entry }: TokenTree): boolean {
    if (tape !== this.file || this.claimed.has(entry)) return false;
    this.claimed.add(entry);
    return true;
  }

  /**
   * Takes what a runaway has wasted from the allowance of later invocations, so that a thousand runaways take little
   * longer than one. Gives whether to report this one, since a sound macro may fail only because earlier ones left it
   * too little.
   */
  writeOff(name: string, runaway: Runaway): boolean {
    const hadFairChance = this.allowance > this.macros.registry.maxWork / 2 || !(runaway instanceof Overdrawn);
    const wasted = Math.max(this.tokens, this.invocations, LEAST_WASTE);
    this.allowance = Math.max(this.allowance - wasted, this.allowance / 8);
    if (hadFairChance) this.runaways.add(name);
    return this.runaways.has(name);
  }

  /** Counts the invocations that the latest step has made. Those that are faulty have no name. */
  countInvocations(names: readonly (string | undefined)[]): void {
    const recurs = names.some((name) => this.isOpen(name));
    if (recurs) this.steps.at(-1)!.growth += names.length * INVOCATION_BULK;
    this.invocations += names.length * INVOCATION_SHARE[recurs ? "recursive" : "plain"];
    if (this.invocations > this.allowance) throw new Overdrawn("this leads to too many further invocations");
  }

  /** Counts a finished expansion, which the step at a depth keeps while its other invocations are expanded. */
  countKept(depth: number, expansion: TokenStream): void {
    const step = this.steps[depth - 1];
    if (step?.isRecursive) step.growth += expansion.length * TOKEN_BULK;
  }

  countTokens(count: number): void {
    this.tokens += count;
    if (this.tokens <= this.allowance) return;
    throw new Overdrawn(`this expands to more than ${spelled(this.macros.registry.maxWork)} tokens`);
  }

  /** Stops a generator that has given this many tokens, if they take too much memory. */
  checkGenerated(count: number, weight: number): void {
    if (count <= this.allowance / 5 || weight <= this.allowance) return;
    this.tokens += weight;
    throw new Overdrawn(`this is still giving tokens after ${spelled(count - 1)}`);
  }

  /**
   * Counts the output of the latest step. Each level is counted before its tokens are read, because a stream that was
   * doubled many times takes little memory until then. A lexed group without invocations is only text, and counts as one.
   */
  countOutput(output: TokenStream): void {
    const step = this.steps.at(-1)!;
    const isRespelled = output.lexicon !== this.file.lexicon;
    const pending: [stream: TokenStream, isInLexed: boolean][] = [[output, false]];
    let [bulk, goesOn] = [0, false];
    for (let next; (next = pending.pop());) {
      const [stream, isInLexed] = next;
      const { isLexed } = stream;
      const isSearched = isLexed && this.macros.mayBeInvokedIn(stream);
      const isOpened = !isLexed || isSearched || isRespelled || stream === output;
      if (isOpened) this.countTokens(widthOf(stream));
      if (!isInLexed) this.countText(ownLength(stream));
      if (step.isRecursive && !isInLexed) {
        bulk += ownBulk(stream);
        goesOn ||= isLexed ? isSearched : stream.tokens.some(this.macros.isName);
        if (goesOn) this.checkGrowth(step.growth + bulk);
      }
      if (!isOpened) continue;
      for (const token of stream.tokens) if (token.type === "Group") pending.push([token.stream, isLexed]);
    }
    step.growth += bulk;
  }

  private isOpen(name: string | undefined): boolean {
    return this.steps.some((step) => step.name === name);
  }

  /** What is endless is recursive, so recursion is stopped long before the other limits would let it fill the memory. */
  private checkGrowth(growth: number): void {
    if (growth <= this.allowance) return;
    this.tokens = Math.max(this.tokens, growth);
    throw new Overdrawn("this has grown very large, and is still invoking itself");
  }

  private countText(length: number): void {
    this.characters += length;
    if (this.characters <= this.maxCharacters) return;
    const message = `the macros of this file give more than ${spelled(this.maxCharacters)} characters`;
    throw new Runaway(message, "`maxLength` raises the limit");
  }
}
