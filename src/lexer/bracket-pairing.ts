// Decides which brackets have no partner. It blames as few as it can, and among equally few those that leave the other
// pairs in the best agreement with the indentation. A fixed number of guesses is followed at once, so time is linear.
import type { OutlineBracket } from "./bracket-outline";

/** What speaks against a guess. No layout is odd enough to be worth a needless fault. */
const enum Cost {
  /** A closer stands on a later line than its opener, and after other tokens. */
  Trailing = 1,
  /** A closer starts its line, and is not indented as its opener's line is. */
  Misaligned = 2,
  /** A bracket is blamed of which the text has too many. Every guess must do that sooner or later. */
  Inevitable = 3,
  /** A group holds a line that is outside the block of its opener's line. */
  Overrun = 4,
  /** A bracket is blamed although the text does not have too many like it, so that another must be blamed too. */
  Needless = 20,
}

const MAX_GUESSES = 8;
/** How many open groups one closer may pass over, and how many openers are tried for it. */
const MAX_PASSED = 32;
const MAX_TRIED = 3;

/** A list that guesses can share, because it never changes. */
interface BracketList {
  readonly bracket: OutlineBracket;
  readonly rest: BracketList | undefined;
}

/** The open groups, from the inside out. */
interface OpenBrackets extends BracketList {
  readonly rest: OpenBrackets | undefined;
  /** What the groups in `rest` are likely to cost, because their blocks have ended. */
  readonly owed: number;
}

/** One way to pair the brackets so far. */
interface Pairing {
  readonly open: OpenBrackets | undefined;
  readonly blamed: BracketList | undefined;
  /** By tag: how many more openers than closers the whole text has, without those that are blamed. */
  readonly surplus: readonly number[];
  readonly cost: number;
}

const weightOf = ({ kind }: OutlineBracket): number => (kind === "opener" ? 1 : -1);
const rankOf = ({ cost, open }: Pairing): number => cost + (open?.owed ?? 0);
const hasEnded = (opener: OutlineBracket, position: number): boolean => opener.line.blockEnd <= position;

function blaming({ blamed, surplus, cost }: Pairing, bracket: OutlineBracket, open: OpenBrackets | undefined): Pairing {
  const [weight, count] = [weightOf(bracket), surplus[bracket.tag]!];
  return {
    open,
    blamed: { bracket, rest: blamed },
    surplus: surplus.with(bracket.tag, count - weight),
    cost: cost + (weight * count > 0 ? Cost.Inevitable : Cost.Needless),
  };
}

const withoutInnermost = (guess: Pairing): Pairing => blaming(guess, guess.open!.bracket, guess.open!.rest);

function costOfPair(opener: OutlineBracket, closer: OutlineBracket): number {
  if (opener.line === closer.line) return 0;
  const overrun = hasEnded(opener, closer.start) ? Cost.Overrun : 0;
  if (!closer.isLeading) return overrun + Cost.Trailing;
  const { indent, heading } = closer.line;
  if (opener.line.indent === indent) return overrun;
  // The opener may stand on a line that continues the heading, and so be indented further than the block itself.
  const continuesHeading = heading?.indent === indent && heading.start < opener.start;
  return Cost.Misaligned + (continuesHeading ? 0 : overrun);
}

/** The ways to go on at a closer: it closes one of the nearest groups of its kind, or it is blamed. */
function atCloser(guess: Pairing, closer: OutlineBracket): Pairing[] {
  const guesses: Pairing[] = [];
  let outer = guess;
  for (let passed = 0; outer.open && passed < MAX_PASSED && guesses.length < MAX_TRIED; passed++) {
    const { bracket, rest } = outer.open;
    if (bracket.tag === closer.tag) {
      const cost = costOfPair(bracket, closer);
      guesses.push({ open: rest, blamed: outer.blamed, surplus: outer.surplus, cost: outer.cost + cost });
      // Nearly all pairs end here, so most of a text is read with one guess.
      if (cost === 0 && passed === 0) return guesses;
    }
    outer = withoutInnermost(outer);
  }
  return [...guesses, blaming(guess, closer, guess.open), ...asWrongKind(guess, closer)];
}

/** The guess that a closer was typed in place of the innermost group's own, which blames two brackets for one slip. */
function asWrongKind(guess: Pairing, closer: OutlineBracket): Pairing[] {
  const { open, surplus } = guess;
  if (!open || surplus[open.bracket.tag]! <= 0 || surplus[closer.tag]! >= 0) return [];
  const both = blaming(withoutInnermost(guess), closer, open.rest);
  return [{ ...both, cost: both.cost - Cost.Inevitable + costOfPair(open.bracket, closer) }];
}

/** The ways to go on before an opener: the groups whose blocks have ended are blamed, or stay open. */
function beforeOpener(guess: Pairing, { start }: OutlineBracket): Pairing[] {
  let outer = guess;
  for (let passed = 0; outer.open && passed < MAX_PASSED && hasEnded(outer.open.bracket, start); passed++) {
    outer = withoutInnermost(outer);
  }
  return outer === guess ? [guess] : [outer, guess];
}

function opening({ open, blamed, surplus, cost }: Pairing, bracket: OutlineBracket): Pairing {
  const owed = open ? open.owed + (hasEnded(open.bracket, bracket.start) ? Cost.Overrun + Cost.Misaligned : 0) : 0;
  return { open: { bracket, rest: open, owed }, blamed, surplus, cost };
}

/** The best few guesses. Two that have the same groups open have the same future, so only the better one is kept. */
function bestOf(guesses: Pairing[]): Pairing[] {
  if (guesses.length === 1) return guesses;
  guesses.sort((a, b) => rankOf(a) - rankOf(b));
  const worst = rankOf(guesses[0]!) + Cost.Needless + Cost.Overrun;
  const best: Pairing[] = [];
  for (const guess of guesses) {
    if (best.length === MAX_GUESSES || rankOf(guess) > worst) break;
    if (!best.some(({ open }) => open === guess.open)) best.push(guess);
  }
  return best;
}

/** The brackets that have no partner. Without them, the others are balanced. */
export function unpairedAmong(brackets: readonly OutlineBracket[]): Set<OutlineBracket> {
  const surplus = [0, 0, 0];
  for (const bracket of brackets) surplus[bracket.tag]! += weightOf(bracket);
  let guesses: Pairing[] = [{ open: undefined, blamed: undefined, surplus, cost: 0 }];
  for (const bracket of brackets) {
    const next: Pairing[] = [];
    for (const guess of guesses) next.push(...(bracket.kind === "closer" ? atCloser : beforeOpener)(guess, bracket));
    guesses = bracket.kind === "closer" ? bestOf(next) : bestOf(next).map((guess) => opening(guess, bracket));
  }
  const finished = guesses.map((guess) => {
    while (guess.open) guess = withoutInnermost(guess);
    return guess;
  });
  const unpaired = new Set<OutlineBracket>();
  for (let list = bestOf(finished)[0]!.blamed; list; list = list.rest) unpaired.add(list.bracket);
  return unpaired;
}
