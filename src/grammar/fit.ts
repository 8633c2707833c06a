import type { Code } from "./code";
import { FOREIGN, type Grammar } from "./grammar";
import { Role } from "./nodes";
import { placesIn } from "./places";
import { Reading, type Setting } from "./reading";
import { type Row, Sort } from "./row";
import {
  candidatesFor,
  PARENTHESIZED,
  type Place,
  type Spelling,
  spellingForUnknown,
  spellingForUnread,
} from "./spellings";
import { FilledRow, type Proposal, Trial } from "./trial";

/** Code for the hole at an index of a row. */
export interface Filling {
  readonly index: number;
  readonly code: Code;
  /** Whether the code must stay one thing, such as an expression or a member, rather than become several. */
  readonly staysOne: boolean;
}

/** How to choose among the spellings. */
export interface FitOptions {
  /** Whether to add brackets that only help a person to read the code. */
  readonly avoidsAwkward: boolean;
  /**
   * Replaces the usual choice of a spelling where the place is unknown. It is given the text of the token before the hole.
   */
  readonly ifUnknown?: ((previous: string | undefined) => Spelling) | undefined;
}

/** Code that cannot stand in its place in any spelling. */
export interface Misfit {
  readonly place: Place;
}

/**
 * To keep the time linear, the trials of single holes in one level may read only this many tokens, plus
 * `READS_PER_TOKEN` for each token of the level and of the code.
 */
const FREE_READS = 200_000;
const READS_PER_TOKEN = 32;

/** The tokens that continue an expression even from the start of the next line. */
const CONTINUES_LINE = new Set(["(", "[", "`", "+", "-"]);

/**
 * For each filling, the plainest spelling in which it means in its place what it means alone. The fillings are
 * in the order of the row. A misfit comes only from a setting that is certain.
 */
export function fit(
  grammar: Grammar,
  row: Row,
  setting: Setting,
  fillings: readonly Filling[],
  options: FitOptions,
): (Spelling | Misfit)[] {
  // A hole reads as a name, which a `(` on the next line would call. Code that is no expression cannot be continued so.
  for (const { index, code, staysOne } of grammar.impliesSemicolons ? fillings : []) {
    const endsLine = CONTINUES_LINE.has(row.texts[index + 1]!) && (row.sorts[index + 1]! & Sort.StartsLine) !== 0;
    if (endsLine && !staysOne && !code.as(Role.Expression)) row.sorts[index]! |= Sort.Whole;
  }
  // The first reading in which all the code fits is taken. If there is none, the first keeps the spellings that it did find.
  let likeliest: readonly (Spelling | Misfit | undefined)[] | undefined;
  for (const reading of Reading.all(grammar, row, setting)) {
    const fits = new LevelFitter(grammar, reading, options).fit(fillings);
    const isSettled = reading.isCertain || fits.every((found) => found !== undefined && !("place" in found));
    if (isSettled) likeliest = fits;
    else likeliest ??= fits.map((found) => (found && "place" in found ? undefined : found));
    if (isSettled) break;
  }
  return fillings.map(({ index, code, staysOne }, at) => {
    const found = likeliest?.[at];
    if (options.ifUnknown) return found ?? options.ifUnknown(row.texts[index - 1]);
    if (setting.rule === FOREIGN && code.row.length > 1 && code.isLoose(Role.Expression)) return PARENTHESIZED;
    return found ?? spellingForUnknown(code, staysOne, row.texts[index - 1]);
  });
}

/** Finds the spellings for the holes of one reading of a level. */
class LevelFitter {
  private readonly row: Row;
  private readonly places: Map<number, Place>;
  private readonly fits = new Map<number, Spelling | Misfit>();

  constructor(
    grammar: Grammar,
    private readonly reading: Reading,
    private readonly options: FitOptions,
  ) {
    this.row = reading.notes.row;
    this.places = placesIn(grammar, reading);
  }

  /** Gives the spelling or the misfit of each filling, or `undefined` for a hole whose place is unknown. */
  fit(fillings: readonly Filling[]): (Spelling | Misfit | undefined)[] {
    const plainest: Proposal[] = [];
    for (const { index, code, staysOne } of fillings) {
      const place = this.places.get(index);
      const candidates = place && candidatesFor(place, code, staysOne);
      if (candidates?.spellings[0]) plainest.push({ index, code, candidates, spelling: candidates.spellings[0] });
      else if (place)
        this.fits.set(index, candidates ? { place } : spellingForUnread(place, code, index === this.row.length - 1));
    }
    for (const { index, spelling } of this.settle(plainest)) this.fits.set(index, spelling);
    return fillings.map(({ index }) => this.fits.get(index));
  }

  /** Chooses a spelling for each hole. The plainest spellings nearly always fit, so one trial of them all comes first. */
  private settle(plainest: readonly Proposal[]): readonly Proposal[] {
    const whole = new Trial(this.row, this.reading.rule!, this.reading.notes);
    if (plainest.length === 0 || whole.accepts(plainest, this.options.avoidsAwkward)) return plainest;
    const [chosen, untried] = this.oneByOne(plainest);
    if (chosen.length + untried.length === 0) return [];
    // Each spelling was tried beside its neighbours alone, so all must still be tried together.
    for (const proposals of [
      [...chosen, ...untried],
      [...chosen, ...untried.map(safest)],
      [...chosen, ...untried].map(safest),
    ]) {
      if (whole.accepts(proposals, false)) return proposals;
    }
    for (const { index } of [...chosen, ...untried]) this.fits.set(index, { place: this.places.get(index)! });
    return [];
  }

  /**
   * Tries each hole's spellings in a window: its own statement or element, and one on either side. With very many holes in
   * one statement that would take quadratic time, so this also gives the proposals that it did not get to.
   */
  private oneByOne(plainest: readonly Proposal[]): [chosen: Proposal[], untried: readonly Proposal[]] {
    const { row } = this;
    const { parts } = this.reading.notes;
    const chosen: Proposal[] = [];
    const done = new FilledRow(row.slice(0, 0));
    let reads = FREE_READS + READS_PER_TOKEN * plainest.reduce((sum, { code }) => sum + code.row.length, row.length);
    let [index, nextPart, previousStart, partStart] = [0, 0, 0, 0];
    for (const [position, proposal] of plainest.entries()) {
      if (reads < 0) return [chosen, plainest.slice(position)];
      for (; ; done.copy(row, index++)) {
        for (; parts[nextPart]! <= index; nextPart++) {
          // A statement that has vanished cannot keep the one before it from running into the next.
          if (done.row.length > partStart) [previousStart, partStart] = [partStart, done.row.length];
        }
        if (index === proposal.index) break;
      }
      const window = done.row.slice(previousStart, done.row.length).append(row, index, parts[nextPart + 1]);
      reads -= window.length;
      const spelling = this.plainestSpelling(new Trial(window, this.reading.rule!), {
        ...proposal,
        index: done.row.length - previousStart,
      });
      if (spelling) chosen.push({ ...proposal, spelling });
      else this.fits.set(index, { place: this.places.get(index)! });
      if (spelling) index += done.fill(row, { ...proposal, spelling });
    }
    return [chosen, []];
  }

  private plainestSpelling(trial: Trial, proposal: Proposal): Spelling | undefined {
    const find = (avoidsAwkward: boolean): Spelling | undefined =>
      proposal.candidates.spellings.find((spelling) => trial.accepts([{ ...proposal, spelling }], avoidsAwkward));
    return (this.options.avoidsAwkward ? find(true) : undefined) ?? find(false);
  }
}

/** The proposal with the spelling that has the most brackets and semicolons. A name alone never needs parentheses. */
function safest(proposal: Proposal): Proposal {
  const { code, candidates } = proposal;
  const isName = code.row.length === 1 && (code.row.sorts[0]! & Sort.Mask) === Sort.Word;
  const takesBrackets = candidates.role !== undefined && !isName;
  return { ...proposal, spelling: candidates.spellings.findLast(({ brackets }) => takesBrackets || brackets !== "(")! };
}
