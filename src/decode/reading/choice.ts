import { TokenError } from "../../tokens";
import { compareProgress, type Complaint, mismatchAt, Reach } from "./faults";
import type { Reader } from "./reader";
import { Room, type Schema } from "./schema";

/** One way to read the tokens at a reader. */
export type Alternative = Pick<Schema<unknown>, "read">;

interface Outcome {
  readonly value: unknown;
  readonly end: number;
  readonly faults: readonly Complaint[];
}

/**
 * A schema that is built anew at each level defeats the cache of outcomes, and would take exponential time without this
 * limit. No fixed schema comes near it.
 */
const MAX_CHOICES_AT_ONE_PLACE = 1000;

/** What each choice gave at each place. Nested choices would take exponential time without it. */
const outcomes = new WeakMap<Reader, Map<string, Map<readonly Alternative[], Outcome>>>();

/**
 * Reads the first alternative that fits. If none does, the faults are those of the one that got furthest.
 * A recursive schema has this on the stack at each level, so it keeps its frame small: no iterators, few variables.
 */
export function readFirstFit(reader: Reader, slot: Room, alternatives: readonly Alternative[]): unknown {
  // The outcome is cached only inside another choice, since nothing else can read these tokens again.
  const known = reader.run.trials > 0 ? outcomesAt(reader, slot) : undefined;
  let best = known?.get(alternatives);
  if (best !== undefined) return adopt(reader, best);
  const start = reader.index;
  const mark = reader.run.faults.length;
  reader.run.trials++;
  for (let index = 0; index < alternatives.length; index++) {
    reader.index = start;
    const value = alternatives[index]!.read(reader, slot);
    const outcome = { value, end: reader.index, faults: reader.run.faults.splice(mark) };
    if (fits(reader, slot, outcome)) {
      best = outcome;
      break;
    }
    best = best === undefined ? outcome : better(reader, best, outcome);
  }
  reader.run.trials--;
  known?.set(alternatives, best!);
  return adopt(reader, best!);
}

function fits(reader: Reader, slot: Room, { end, faults }: Outcome): boolean {
  return faults.length === 0 && (slot < Room.Payload ? reader.separatesAt(end) : reader.endsAt(end));
}

function adopt(reader: Reader, { value, end, faults }: Outcome): unknown {
  reader.index = end;
  for (const fault of faults) reader.run.faults.push(fault);
  return value;
}

function outcomesAt(reader: Reader, slot: Room): Map<readonly Alternative[], Outcome> {
  let places = outcomes.get(reader);
  if (!places) outcomes.set(reader, (places = new Map<string, Map<readonly Alternative[], Outcome>>()));
  const place = `${reader.index} ${reader.limit} ${slot}`;
  let known = places.get(place);
  if (!known) places.set(place, (known = new Map<readonly Alternative[], Outcome>()));
  if (known.size < MAX_CHOICES_AT_ONE_PLACE) return known;
  throw new TokenError("recursion limit reached: too many unions were tried here", reader, {
    code: "recursion-limit",
    help: "`d.lazy` should give an existing schema, and not build a new one at each level",
  });
}

function better(reader: Reader, earlier: Outcome, later: Outcome): Outcome {
  // An outcome without faults stopped before the value's end, so its progress is the place where it stopped.
  const stop = ({ faults, end }: Outcome): Pick<Complaint, "site" | "reach"> =>
    faults[0] ?? { site: reader.site(end, end), reach: Reach.Before };
  const lead = compareProgress(stop(later), stop(earlier)) || earlier.faults.length - later.faults.length;
  if (lead !== 0) return lead > 0 ? later : earlier;
  const [first, second] = [earlier.faults[0], later.faults[0]];
  if (!first?.expected || !second?.expected) return earlier;
  const merged = mismatchAt(first.site, [...new Set([...first.expected, ...second.expected])]);
  return { ...earlier, faults: earlier.faults.with(0, merged) };
}
