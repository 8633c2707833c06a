// Expansion is limited by counting rather than by a clock, so that a file gives the same result on every machine. The
// unit of cost is the time that it takes to search one token for invocations.
import { DEFAULT_MAX_LENGTH, type Tape } from "../../lexer";
import type { TokenStream, TokenTree } from "../../tokens";
import type { Registry } from "../macros/registry";
import { ownLength, sizeOf, widthOf } from "./sizes";

const MAX_STEPS = 128;
/** With less than this left for each invocation, the rest of a file is not expanded. */
const LEAST_ALLOWANCE = 1000;

/**
 * What each kind of work costs when a macro's output caused it. An invocation that the user wrote (`isWritten`) is
 * nearly free, because only generated ones can multiply.
 */
const PRICES = { run: 350, fault: 500, token: 8, group: 30, character: 1, fitted: 8, parsed: 30, lexed: 4 } as const;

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
class Overdrawn extends Runaway {}

/** What the expansion of a file may still cost. */
export class WorkBudget {
  private allowance: number;
  private spent = 0;
  /** How many characters all macros have given so far. */
  private characters = 0;
  private readonly maxCharacters: number;
  private readonly claimed = new Set<number>();
  private readonly runaways = new Set<string>();

  constructor(
    private readonly registry: Registry,
    private readonly file: Tape,
    maxLength = DEFAULT_MAX_LENGTH,
  ) {
    this.allowance = registry.maxWork;
    this.maxCharacters = Math.max(maxLength, DEFAULT_MAX_LENGTH);
  }

  /** Whether the rest of the file should be left unexpanded. A fault has always been reported by then. */
  get isExhausted(): boolean {
    return this.allowance < LEAST_ALLOWANCE || this.characters > this.maxCharacters;
  }

  /** Starts the next step of an invocation. Step 1 is that of an outermost one, which has a new allowance. */
  startStep(step: number): void {
    if (step === 1) this.spent = 0;
    if (step > MAX_STEPS) throw new Runaway(`this is still expanding after ${MAX_STEPS} steps`);
  }

  /**
   * Whether an invocation counts as written by the user: its group stands in the file, and is met for the first time. A
   * macro that repeats its input therefore pays for each further copy.
   */
  claim({ tape, entry }: TokenTree): boolean {
    return tape === this.file && !this.claimed.has(entry) && !!this.claimed.add(entry);
  }

  /**
   * Takes what a runaway has wasted from the allowance of later invocations, so that a thousand runaways take little
   * longer than one. Gives whether to report this one, since a sound macro may fail only because earlier ones left it
   * too little.
   */
  writeOff(name: string, runaway: Runaway): boolean {
    const hadFairChance = this.allowance > this.registry.maxWork / 2 || !(runaway instanceof Overdrawn);
    this.allowance = Math.max(this.allowance - this.spent, this.allowance / 8);
    if (hadFairChance) this.runaways.add(name);
    return this.runaways.has(name);
  }

  payForRun(isWritten: boolean): void {
    if (!isWritten) this.pay(PRICES.run);
  }

  payForFault(isWritten: boolean): void {
    if (!isWritten) this.pay(PRICES.fault);
  }

  /** Pays for fitting an expansion into the output of another macro, which is done again for each step around it. */
  payForFitting(expansion: TokenStream): void {
    this.pay(expansion.length * PRICES.fitted);
  }

  /** Pays for lexing the text of a tagged template. So far that text has counted as only a few tokens. */
  payForTemplate(template: TokenStream, isWritten: boolean): void {
    if (!isWritten) this.pay(ownLength(template) * PRICES.lexed);
  }

  /** Pays for reading an item into nodes. */
  payForItem(item: TokenStream, isWritten: boolean): void {
    if (isWritten) return;
    for (let pending = [item], next; (next = pending.pop());) {
      this.pay((next.isLexed ? sizeOf(next) : next.length) * PRICES.parsed);
      if (!next.isLexed) for (const token of next) if (token.type === "Group") pending.push(token.stream);
    }
  }

  /**
   * Pays for a macro's output. Each level is paid for before its tokens are read, because a stream that was doubled
   * many times takes little memory until then. A lexed group is measured without making its tokens, unless the expander
   * will need them anyway.
   */
  payForOutput(output: TokenStream, isWritten: boolean): void {
    const isRespelled = output.lexicon !== this.file.lexicon;
    const pending: [stream: TokenStream, isInLexed: boolean][] = [[output, false]];
    for (let next; (next = pending.pop());) {
      const [stream, isInLexed] = next;
      const { tape, entry, isLexed } = stream;
      if (isLexed && !isInLexed) {
        this.payForText(tape.innerEnd(entry) - tape.innerStart(entry), isWritten);
        if (!isWritten) this.pay(sizeOf(stream) * PRICES.token);
      }
      const isSearched = this.registry.mayBeInvokedIn(stream);
      if (isLexed && stream !== output && !isRespelled && !isSearched) continue;
      const width = widthOf(stream);
      this.pay(isWritten ? width : PRICES.group + (isLexed ? 0 : width * PRICES.token));
      // The grammar has to read a generated level that holds invocations, even if the user wrote the outer one.
      if (isWritten && tape !== this.file && (isLexed ? isSearched : stream.tokens.some(this.registry.isName)))
        this.pay(width * PRICES.token);
      for (const token of stream.tokens) if (token.type === "Group") pending.push([token.stream, isLexed]);
      if (!isLexed) this.payForText(ownLength(stream), isWritten);
    }
  }

  private payForText(length: number, isWritten: boolean): void {
    if (!isWritten) this.pay(length * PRICES.character);
    if ((this.characters += length) <= this.maxCharacters) return;
    const most = this.maxCharacters.toLocaleString("en-US");
    throw new Runaway(`the macros of this file give more than ${most} characters`, "`maxLength` raises the limit");
  }

  private pay(price: number): void {
    if ((this.spent += price) <= this.allowance) return;
    const most = this.registry.maxWork.toLocaleString("en-US");
    const help = `${ENDLESS}; if this one does end, \`maxWork\` raises the limit`;
    throw new Overdrawn(`this expands to more than ${most} tokens, or to as much work`, help);
  }
}
