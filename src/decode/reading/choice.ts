import { TokenError } from "../../core";
import { type Schema, Slot } from "../schema";
import type { Cursor } from "./cursor";
import { compareProgress, type Fault, mismatchAt, Reach } from "./faults";

/** @internal One way to read the tokens at a cursor. */
export type Alternative = Pick<Schema<unknown>, "read">;

interface Outcome {
  readonly value: unknown;
  readonly end: number;
  readonly faults: readonly Fault[];
}

/** No fixed schema comes near this. One that is built anew at each level would otherwise take exponential time. */
const MAX_CHOICES_AT_ONE_PLACE = 1000;

/** What each choice gave at each place. Nested choices would take exponential time without it. */
const outcomes = new WeakMap<Cursor, Map<string, Map<readonly Alternative[], Outcome>>>();

/**
 * Reads the first alternative that fits. If none does, the faults are those of the one that got furthest.
 * A recursive schema has this on the stack at each level, so it keeps its frame small: no iterators, few variables.
 * @internal
 */
export function readFirstFit(cursor: Cursor, slot: Slot, alternatives: readonly Alternative[]): unknown {
  // Only an enclosing choice can bring reading back here.
  const known = cursor.run.trials > 0 ? outcomesAt(cursor, slot) : undefined;
  let best = known?.get(alternatives);
  if (best !== undefined) return adopt(cursor, best);
  const start = cursor.index;
  const mark = cursor.run.faults.length;
  cursor.run.trials++;
  for (let index = 0; index < alternatives.length; index++) {
    cursor.index = start;
    const value = alternatives[index]!.read(cursor, slot);
    const outcome = { value, end: cursor.index, faults: cursor.run.faults.splice(mark) };
    if (fits(cursor, slot, outcome)) {
      best = outcome;
      break;
    }
    best = best === undefined ? outcome : better(cursor, best, outcome);
  }
  cursor.run.trials--;
  known?.set(alternatives, best!);
  return adopt(cursor, best!);
}

function fits(cursor: Cursor, slot: Slot, { end, faults }: Outcome): boolean {
  return faults.length === 0 && (slot < Slot.Payload ? cursor.separatesAt(end) : cursor.endsAt(end));
}

function adopt(cursor: Cursor, { value, end, faults }: Outcome): unknown {
  cursor.index = end;
  for (const fault of faults) cursor.run.faults.push(fault);
  return value;
}

function outcomesAt(cursor: Cursor, slot: Slot): Map<readonly Alternative[], Outcome> {
  let places = outcomes.get(cursor);
  if (!places) outcomes.set(cursor, (places = new Map<string, Map<readonly Alternative[], Outcome>>()));
  const place = `${cursor.index} ${cursor.limit} ${slot}`;
  let known = places.get(place);
  if (!known) places.set(place, (known = new Map<readonly Alternative[], Outcome>()));
  if (known.size < MAX_CHOICES_AT_ONE_PLACE) return known;
  throw new TokenError("recursion limit reached: too many unions were tried here", cursor, {
    code: "recursion-limit",
    help: "`d.lazy` should give an existing schema, and not build a new one at each level",
  });
}

function better(cursor: Cursor, earlier: Outcome, later: Outcome): Outcome {
  // One without faults stopped before the value's end, which the enclosing list will report.
  const stop = ({ faults, end }: Outcome): Pick<Fault, "site" | "reach"> =>
    faults[0] ?? { site: cursor.site(end, end), reach: Reach.Before };
  const lead = compareProgress(stop(later), stop(earlier)) || earlier.faults.length - later.faults.length;
  if (lead !== 0) return lead > 0 ? later : earlier;
  const [first, second] = [earlier.faults[0], later.faults[0]];
  if (!first?.expected || !second?.expected) return earlier;
  const merged = mismatchAt(first.site, [...new Set([...first.expected, ...second.expected])]);
  return { ...earlier, faults: earlier.faults.with(0, merged) };
}
