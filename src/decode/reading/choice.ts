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

/** @internal Reads the first alternative that fits. If none does, the faults are those of the one that got furthest. */
export function readFirstFit(cursor: Cursor, slot: Slot, alternatives: readonly Alternative[]): unknown {
  const { run } = cursor;
  // Only an enclosing choice can bring reading back here.
  const known = run.trials > 0 ? outcomesAt(cursor, slot) : undefined;
  let outcome = known?.get(alternatives);
  if (outcome === undefined) {
    run.trials++;
    outcome = tryEach(cursor, slot, alternatives);
    run.trials--;
    known?.set(alternatives, outcome);
  }
  cursor.index = outcome.end;
  for (const fault of outcome.faults) run.faults.push(fault);
  return outcome.value;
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

function tryEach(cursor: Cursor, slot: Slot, alternatives: readonly Alternative[]): Outcome {
  const { faults } = cursor.run;
  const [start, mark] = [cursor.index, faults.length];
  let best: Outcome | undefined;
  for (const alternative of alternatives) {
    cursor.index = start;
    const value = alternative.read(cursor, slot);
    const outcome = { value, end: cursor.index, faults: faults.splice(mark) };
    const isWhole = slot < Slot.Payload ? cursor.separatesAt(outcome.end) : cursor.endsAt(outcome.end);
    if (isWhole && outcome.faults.length === 0) return outcome;
    best = best === undefined ? outcome : better(cursor, best, outcome);
  }
  return best!;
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
