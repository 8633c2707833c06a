import { readBudget } from "../source";
import type { Code } from "./code";
import type { Grammar } from "./grammar";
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
  /** Whether the code took the place of a chain with a `?.` that went on after it, as `a?.b` does in `a?.b.c`. */
  readonly continuesChain: boolean;
}

/** How to choose among the spellings. */
export interface FitOptions {
  /** Whether to add brackets that only help a person to read the code. */
  readonly avoidsAwkward?: boolean;
  /** Whether the arguments of someone else's macro are taken for what they look like, rather than left unknown. */
  readonly trustsMacros?: boolean;
  /** Replaces the usual spelling where the place is unknown. It is given the text of the token before the hole. */
  readonly ifUnknown?: ((previous: string | undefined) => Spelling) | undefined;
}

/** How code goes into its hole. */
export interface Fit {
  /** The plainest spelling that keeps the code's meaning. If there is none, this is a guess. */
  readonly spelling: Spelling;
  /** The place, if the code cannot stand there in any spelling. */
  readonly misfit: Place | undefined;
}

/** A spelling, the place in which there is none, or `undefined` if the place is unknown. */
type Finding = Spelling | Place | undefined;

const isSpelling = (finding: Finding): finding is Spelling => finding !== undefined && "brackets" in finding;

/** Finds how each filling goes into its hole. The fillings are in the order of the row. */
export function fit(
  grammar: Grammar,
  row: Row,
  setting: Setting,
  fillings: readonly Filling[],
  options: FitOptions,
): Fit[] {
  // A hole reads as a name, which a `(` on the next line would call. Code that is no expression cannot be continued so.
  for (const { index, code, staysOne } of fillings) {
    const endsLine = (row.sorts[index + 1]! & Sort.StartsLine) !== 0 && grammar.continuesLine(row.texts[index + 1]!);
    if (endsLine && !staysOne && !code.as(Role.Expression)) row.sorts[index]! |= Sort.Whole;
  }
  const isUnknown = setting.rule?.isForeign === true && !options.trustsMacros;
  const findings = findingsIn(grammar, row, setting, fillings, options);
  return fillings.map(({ index, code, staysOne }, at): Fit => {
    const [finding, previous] = [findings[at], row.texts[index - 1]];
    if (isUnknown && !options.ifUnknown && code.row.length > 1 && code.isLoose(Role.Expression))
      return { spelling: PARENTHESIZED, misfit: undefined };
    if (isSpelling(finding)) return { spelling: finding, misfit: undefined };
    return { spelling: options.ifUnknown?.(previous) ?? spellingForUnknown(code, staysOne, previous), misfit: finding };
  });
}

/** The findings of the first reading in which all the code fits. If there is none, those of the likeliest reading. */
function findingsIn(
  grammar: Grammar,
  row: Row,
  setting: Setting,
  fillings: readonly Filling[],
  options: FitOptions,
): readonly Finding[] {
  let likeliest: readonly Finding[] | undefined;
  for (const reading of Reading.all(grammar, row, setting)) {
    const findings = new LevelFitter(grammar, reading, options).fit(fillings);
    if (reading.isCertain || findings.every(isSpelling)) return findings;
    likeliest ??= findings;
  }
  // A macro may take anything between its commas, so a guessed reading proves a misfit only inside an operation.
  const holds = (finding: Finding): boolean => isSpelling(finding) || (options.trustsMacros === true && !finding?.run);
  return likeliest?.map((finding) => (holds(finding) ? finding : undefined)) ?? [];
}

/** Finds the spellings for the holes of one reading of a level. */
class LevelFitter {
  private readonly row: Row;
  private readonly places: Map<number, Place>;
  private readonly fits = new Map<number, Finding>();

  constructor(
    grammar: Grammar,
    private readonly reading: Reading,
    private readonly options: FitOptions,
  ) {
    this.row = reading.notes.row;
    this.places = placesIn(grammar, reading);
  }

  fit(fillings: readonly Filling[]): Finding[] {
    const plainest: Proposal[] = [];
    for (const { index, code, staysOne, continuesChain } of fillings) {
      const place = this.places.get(index);
      if (!place) continue;
      const candidates = candidatesFor(place, code, staysOne);
      const spelling = candidates?.spellings[0];
      if (spelling) plainest.push({ index, code, candidates, spelling, continuesChain });
      else this.fits.set(index, candidates ? place : spellingForUnread(place, code, index === this.row.length - 1));
    }
    for (const { index, spelling } of this.settle(plainest)) this.fits.set(index, spelling);
    return fillings.map(({ index }) => this.fits.get(index));
  }

  /** Chooses a spelling for each hole. The plainest nearly always fit, so one trial of them all comes first. */
  private settle(plainest: readonly Proposal[]): readonly Proposal[] {
    const whole = new Trial(this.row, this.reading.rule!, this.reading.notes);
    if (plainest.length === 0 || whole.accepts(plainest, this.options.avoidsAwkward ?? false)) return plainest;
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
    for (const { index } of [...chosen, ...untried]) this.fits.set(index, this.places.get(index));
    return [];
  }

  /**
   * Tries each hole's spellings in a window: its own statement or element, and one on either side. With very many
   * holes in one statement that would take quadratic time, so this also gives the proposals that it did not get to.
   */
  private oneByOne(plainest: readonly Proposal[]): [chosen: Proposal[], untried: readonly Proposal[]] {
    const { row } = this;
    const { parts } = this.reading.notes;
    const chosen: Proposal[] = [];
    const done = new FilledRow(row.slice(0, 0));
    let reads = readBudget(plainest.reduce((sum, { code }) => sum + code.row.length, row.length));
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
      else this.fits.set(index, this.places.get(index));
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
