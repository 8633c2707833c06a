import type { Ident, TokenStream } from "../tokens";
import { isCaret, missAtCaret } from "./caret";
import { ANY_LEAD } from "./lead";
import type { Parser, ParseStream } from "./parse-stream";
import { descend } from "./recursion";
import { type Keyword, type Punctuation, resolve } from "./terminals";
import type { TokenParser } from "./token-parser";

type Spellings = readonly (string | Keyword | Punctuation)[];

/** A keyword's token, or the tokens of punctuation. */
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
    };

interface Operator<T> {
  readonly syntax: TokenParser<Matched>;
  /** The index of its level. A higher one binds more tightly. */
  readonly rank: number;
  readonly chains: boolean;
  /** Reads the operator and any operand after it. A prefix operator has no `left`. */
  readonly apply: (input: ParseStream, left: T) => T;
}

/** A search for operators that ended at the caret. */
interface Climb {
  readonly minimum: number;
  /** The rank that cannot come next, as that of `<` cannot after `a < b`. */
  readonly barred: number | undefined;
}

const LEAD_MASK = 127;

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
    for (const rivals of lead === ANY_LEAD ? this.candidates : [this.candidates[lead & LEAD_MASK]!]) {
      rivals.push(operator);
      rivals.sort((a, b) => (b.syntax.width ?? 0) - (a.syntax.width ?? 0));
    }
  }

  /** The operator that is next, if any is. */
  next({ level, index }: ParseStream): Operator<T> | undefined {
    const rivals = this.candidates[level.leadAt(index) & LEAD_MASK]!;
    for (let at = 0; at < rivals.length; at++) {
      const { syntax } = rivals[at]!;
      if (level.mayLead(index, syntax.lead) && syntax.matches(level, index)) return rivals[at];
    }
    return undefined;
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

function spellingsOf<T>(level: OperatorLevel<T>, rank: number): Spellings {
  const lists = [level?.infix, level?.prefix, level?.postfix].filter((list) => list !== undefined);
  if (lists.length !== 1 || !Array.isArray(lists[0]) || typeof level.build !== "function") {
    throw new TypeError(`\`levels[${rank}]\` needs \`build\`, and one list: \`infix\`, \`prefix\` or \`postfix\``);
  }
  if (level.infix && ![undefined, "left", "right", "none"].includes(level.associativity)) {
    throw new RangeError(`\`levels[${rank}].associativity\` must be "left", "right" or "none"`);
  }
  return lists[0] as Spellings;
}

function applierOf<T>(
  level: OperatorLevel<T>,
  { read }: TokenParser<Matched>,
  operand: Parser<T>,
): Operator<T>["apply"] {
  if (level.infix) return (input, left) => level.build(left, read(input), descend(input, operand));
  if (level.prefix) return (input) => level.build(read(input), descend(input, operand));
  return (input, left) => level.build(left, read(input));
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
  const [before, after] = [new OperatorTable<T>(), new OperatorTable<T>()];
  /** Innermost first. */
  const atCaret: Climb[] = [];

  /** Takes operators for as long as their rank is at least `minimum`. */
  function climb(input: ParseStream, minimum: number): T {
    if (isCaret(input.level, input.index)) before.offer([]);
    const prefix = before.next(input);
    let left = prefix ? prefix.apply(input, undefined as T) : operand(input);
    let unchained: Operator<T> | undefined;
    for (let next; (next = after.next(input)) && next.rank >= minimum;) {
      if (next.rank === unchained?.rank) {
        throw input.error(`${next.syntax.description} cannot be chained with ${unchained.syntax.description}`);
      }
      left = next.apply(input, left);
      unchained = next.chains ? undefined : next;
    }
    if (isCaret(input.level, input.index)) atCaret.push({ minimum, barred: unchained?.rank });
    return left;
  }

  (levels as readonly OperatorLevel<T>[]).forEach((level, rank) => {
    for (const spelling of spellingsOf(level, rank)) {
      const syntax = resolve(spelling) as TokenParser<Matched>;
      const associativity = level.infix && level.associativity;
      const minimum = associativity === "right" ? rank : rank + 1;
      const apply = applierOf(level, syntax, (input) => climb(input, minimum));
      (level.prefix ? before : after).add({ syntax, rank, chains: associativity !== "none", apply });
    }
  });
  return (input) => {
    // If a `build` threw during an earlier parse, it may have left climbs in the list.
    if (atCaret.length > 0) atCaret.length = 0;
    const result = climb(input, 0);
    if (isCaret(input.level, input.index)) after.offer(atCaret.splice(0));
    return result;
  };
}
