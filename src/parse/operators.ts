import type { Ident, TokenStream } from "../tokens";
import { missAtCaret } from "./caret";
import { Lead } from "./lead";
import type { Parser, ParseStream } from "./parse-stream";
import { noteUnfinished, type Phrase, phrase } from "./phrase";
import { descend, isMismatch } from "./recursion";
import { type Keyword, type Punctuation, resolve } from "./terminals";
import { fits, type TokenParser } from "./token-parser";

type Spellings = readonly (string | Keyword | Punctuation)[];

/** A keyword's token, or the tokens of punctuation or of a phrase. */
type Matched = Ident | TokenStream;

/** Operators that bind equally tightly, and how to make a `T` of one with its operands. */
export type OperatorLevel<T> =
  | {
      readonly infix: Spellings;
      readonly prefix?: never;
      readonly postfix?: never;
      /** The default is `"left"`. With `"none"`, `a < b < c` is a fault. */
      readonly associativity?: "left" | "right" | "none" | undefined;
      readonly build: (left: T, operator: Matched, right: T) => T;
    }
  | {
      readonly prefix: Spellings;
      readonly infix?: never;
      readonly postfix?: never;
      readonly build: (operator: Matched, operand: T) => T;
    }
  | {
      readonly postfix: Spellings;
      readonly infix?: never;
      readonly prefix?: never;
      readonly build: (operand: T, operator: Matched) => T;
    }
  | {
      /** Reads what may follow an operand, such as a call's arguments or `? a : b`. Gives `undefined` if none does. */
      readonly suffix: (input: ParseStream, left: T) => T | undefined;
      readonly infix?: never;
      readonly prefix?: never;
      readonly postfix?: never;
      readonly build?: never;
    };

/** A level that lists its operators. */
type ListingLevel<T> = Exclude<OperatorLevel<T>, { readonly suffix: unknown }>;

interface Suffix<T> {
  readonly rank: number;
  readonly read: (input: ParseStream, left: T) => T | undefined;
}

/** It repeats the hot members of its `syntax`, since they are quicker to load from objects that all have one shape. */
interface Operator<T> extends Pick<TokenParser<Matched>, "lead" | "matches" | "read"> {
  readonly syntax: TokenParser<Matched>;
  /** The index of its level. A higher one binds more tightly. */
  readonly rank: number;
  readonly chains: boolean;
  readonly isPhrase: boolean;
  /** Reads the operand after it, which takes the ranks from `operandRank` on. A postfix operator has none. */
  readonly operand: Parser<T> | undefined;
  readonly operandRank: number;
  readonly build: (...parts: (T | Matched)[]) => T;
}

/** A search for operators that ended at the caret. */
interface Climb {
  readonly minimum: number;
  /** The rank that cannot come next, as that of `<` cannot after `a < b`. */
  readonly barred: number | undefined;
}

const LEAD_MASK = 127;
/** Above every rank. */
const NO_RANK = 2 ** 20;

/** The operators that can stand before an operand, or those that can stand after one. */
class OperatorTable<T> {
  private readonly all: Operator<T>[] = [];
  /**
   * The operators, indexed by the low bits of their lead. Each list has the longest first, so that `>` does not hide
   * `>=`, whatever their levels.
   */
  private readonly candidates = Array.from({ length: LEAD_MASK + 1 }, (): Operator<T>[] => []);

  add(operator: Operator<T>): void {
    const { description, lead } = operator.syntax;
    const twin = this.all.find(({ syntax }) => syntax.description === description);
    if (twin) {
      throw new RangeError(`${description} is in both \`levels[${twin.rank}]\` and \`levels[${operator.rank}]\``);
    }
    this.all.push(operator);
    for (const rivals of lead.mask & LEAD_MASK ? [this.candidates[lead.value & LEAD_MASK]!] : this.candidates) {
      rivals.push(operator);
      rivals.sort((a, b) => (b.syntax.width ?? 0) - (a.syntax.width ?? 0));
    }
  }

  /** The operator that is next, if any is. */
  next({ level, leads, index }: ParseStream): Operator<T> | undefined {
    const lead = leads[index]!;
    if (lead === Lead.End) return undefined;
    const rivals = this.candidates[lead & LEAD_MASK]!;
    for (let at = 0; at < rivals.length; at++) {
      const rival = rivals[at]!;
      if (fits(rival, lead, level, index)) return rival;
    }
    return undefined;
  }

  /** The operators of all ranks but one. */
  except(rank: number): TokenParser<Matched>[] {
    return this.all.filter((operator) => operator.rank !== rank).map(({ syntax }) => syntax);
  }

  /**
   * Tells `expectedAt` which operators could come next. One is left out if the innermost climb that would take it bars
   * its rank.
   */
  offer(climbs: readonly Climb[]): void {
    for (const { syntax, rank } of this.all) {
      if (climbs.find(({ minimum }) => rank >= minimum)?.barred !== rank) missAtCaret(syntax.description);
    }
  }
}

function isSuffixLevel<T>(level: OperatorLevel<T>): level is Exclude<OperatorLevel<T>, ListingLevel<T>> {
  return level?.build === undefined && typeof level?.suffix === "function";
}

function spellingsOf<T>(level: ListingLevel<T>, rank: number): Spellings {
  const lists = [level?.infix, level?.prefix, level?.postfix].filter((list) => list !== undefined);
  if (lists.length !== 1 || !Array.isArray(lists[0]) || typeof level.build !== "function") {
    throw new TypeError(
      `\`levels[${rank}]\` needs \`build\`, and one list: \`infix\`, \`prefix\` or \`postfix\`; or only a \`suffix\``,
    );
  }
  if (level.infix && ![undefined, "left", "right", "none"].includes(level.associativity)) {
    throw new RangeError(`\`levels[${rank}].associativity\` must be "left", "right" or "none"`);
  }
  return lists[0] as Spellings;
}

function syntaxOf(spelling: Spellings[number]): TokenParser<Matched> {
  const words = typeof spelling === "string" ? spelling.trim().split(/\s+/) : [];
  return words.length > 1 ? phrase(words) : (resolve(spelling) as TokenParser<Matched>);
}

/** Tries the suffixes from rank `from` up to `to`, and gives the result of the first that applies. */
function readSuffix<T>(
  suffixes: readonly Suffix<T>[],
  input: ParseStream,
  left: T,
  from: number,
  to: number,
): T | undefined {
  const start = input.index;
  for (let at = 0; at < suffixes.length; at++) {
    const { rank, read } = suffixes[at]!;
    if (rank < from) break;
    if (rank >= to) continue;
    const result = read(input, left);
    if (result === undefined) input.index = start;
    else if (input.index > start) return result;
    else throw new TypeError(`\`levels[${rank}].suffix\` must take a token, or give \`undefined\``);
  }
  return undefined;
}

/** `readSuffix` where a phrase is next. That is the operator, unless a suffix gets at least as far. */
function readSuffixOver<T>(
  width: number,
  suffixes: readonly Suffix<T>[],
  input: ParseStream,
  left: T,
  from: number,
  to: number,
): T | undefined {
  const fork = input.fork();
  const isAsLong = (): boolean => fork.index >= input.index + width;
  try {
    const result = readSuffix(suffixes, fork, left, from, to);
    return isAsLong() ? result : undefined;
  } catch (error) {
    if (isAsLong() || !isMismatch(error)) throw error;
    return undefined;
  } finally {
    if (isAsLong()) input.advanceTo(fork);
  }
}

/** Reads operands and operators by precedence climbing. */
class Climber<T> {
  private readonly before = new OperatorTable<T>();
  private readonly after = new OperatorTable<T>();
  /** The tightest first. */
  private readonly suffixes: Suffix<T>[] = [];
  /** All of `after`, for the message about tokens that are left over. */
  private readonly continuations: TokenParser<Matched>[] = [];
  private readonly phrases: Phrase[] = [];
  /** Innermost first. */
  private readonly atCaret: Climb[] = [];
  /** The operator at which the latest climb stopped, so that the climbs around it need not look for it again. */
  private stoppedAt: Operator<T> | undefined;
  /** The rank that could not have continued the latest climb. */
  private barred: number | undefined;

  constructor(
    private readonly operand: Parser<T>,
    levels: readonly OperatorLevel<T>[],
  ) {
    levels.forEach((level, rank) => {
      if (isSuffixLevel(level)) this.suffixes.unshift({ rank, read: level.suffix });
      else for (const spelling of spellingsOf(level, rank)) this.add(syntaxOf(spelling), level, rank);
    });
  }

  private add(syntax: TokenParser<Matched>, level: ListingLevel<T>, rank: number): void {
    const associativity = level.infix && level.associativity;
    const operandRank = associativity === "right" ? rank : rank + 1;
    const operand = level.postfix ? undefined : (input: ParseStream): T => this.climb(input, operandRank);
    const { lead, matches, read } = syntax;
    const build = level.build.bind(level) as Operator<T>["build"];
    const isPhrase = "parts" in syntax;
    const chains = associativity !== "none";
    (level.prefix ? this.before : this.after).add({
      syntax,
      lead,
      matches,
      read,
      rank,
      chains,
      isPhrase,
      operand,
      operandRank,
      build,
    });
    if (!level.prefix) this.continuations.push(syntax);
    if (!level.prefix && isPhrase) this.phrases.push(syntax as Phrase);
  }

  parse(input: ParseStream): T {
    const { atCaret, after } = this;
    // If a `build` threw during an earlier parse, it may have left climbs in the list.
    if (atCaret.length > 0) atCaret.length = 0;
    const result = this.climb(input, 0);
    if (isAtCaret(input)) after.offer(atCaret.splice(0));
    if (input.isEmpty) return result;
    input.miss(this.barred === undefined ? this.continuations : after.except(this.barred));
    if (this.phrases.length > 0 && !isAtCaret(input)) noteUnfinished(this.phrases, input.level, input.index);
    return result;
  }

  /** Takes operators for as long as their rank is at least `minimum`. */
  private climb(input: ParseStream, minimum: number): T {
    const { before, after, operand } = this;
    if (isAtCaret(input)) before.offer([]);
    const prefix = before.next(input);
    let left: T;
    let next: Operator<T> | undefined;
    // An operand's own climb has tried the suffixes from this rank on, at the place where it stopped.
    let triedFrom = NO_RANK;
    if (prefix === undefined) {
      left = operand(input);
      next = after.next(input);
    } else {
      const matched = prefix.read(input);
      const value = descend(input, prefix.operand!);
      next = this.stoppedAt;
      triedFrom = prefix.operandRank;
      left = prefix.build(matched, value);
    }
    let unchained: Operator<T> | undefined;
    for (;;) {
      const operator = next !== undefined && next.rank >= minimum ? next : undefined;
      const from = operator ? operator.rank : minimum;
      const suffixed = next?.isPhrase
        ? readSuffixOver(next.syntax.width!, this.suffixes, input, left, from, triedFrom)
        : readSuffix(this.suffixes, input, left, from, triedFrom);
      if (suffixed === undefined && operator === undefined) break;
      if (suffixed === undefined) checkChain(input, unchained, operator!);
      if (suffixed === undefined && operator!.operand) {
        const matched = operator!.read(input);
        const right = descend(input, operator!.operand);
        next = this.stoppedAt;
        triedFrom = operator!.operandRank;
        unchained = operator!.chains ? undefined : operator;
        left = operator!.build(left, matched, right);
      } else {
        left = suffixed === undefined ? operator!.build(left, operator!.read(input)) : suffixed;
        next = after.next(input);
        triedFrom = NO_RANK;
        unchained = undefined;
      }
    }
    this.stoppedAt = next;
    this.barred = unchained?.rank;
    if (isAtCaret(input)) this.atCaret.push({ minimum, barred: this.barred });
    return left;
  }
}

function isAtCaret({ leads, index }: ParseStream): boolean {
  return leads[index] === Lead.Caret;
}

function checkChain<T>(input: ParseStream, unchained: Operator<T> | undefined, { rank, syntax }: Operator<T>): void {
  if (rank !== unchained?.rank) return;
  throw input.error(`${syntax.description} cannot be chained with ${unchained.syntax.description}`);
}

/**
 * A parser for operands that are joined by operators. `levels` run from the loosest to the tightest. A prefix
 * operator may stand wherever an operand may, as in `2 ^ -1`, and takes all that binds more tightly than it does.
 *
 * @example
 * ```ts
 * import { operators, parse, token } from "tokentree/parse";
 *
 * const sum = operators((input) => Number(input.parse(token.int).value), [
 *   { infix: ["+"], build: (left, _, right) => left + right },
 *   { infix: ["*"], build: (left, _, right) => left * right },
 * ]);
 * console.log(parse("1 + 2 * 3", sum)); // 7
 * ```
 */
export function operators<T>(operand: Parser<T>, levels: readonly OperatorLevel<T>[]): Parser<T> {
  if (typeof operand !== "function" || !Array.isArray(levels)) {
    throw new TypeError("`operators` takes a parser for one operand, and a list of levels");
  }
  const climber = new Climber(operand, levels as readonly OperatorLevel<T>[]);
  return (input) => climber.parse(input);
}
