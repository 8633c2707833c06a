// The outermost changes of a level are fitted into it, and the result is read again. Only the statements around the
// changes are read.
import { UNKNOWN } from "../../grammar";
import type { Span } from "../../source";
import {
  type Damage,
  firstDamage,
  fitSplices,
  type FittedSplice,
  misplaced,
  quoted,
  type SplicedRange,
  wordsFor,
} from "../../splice";
import { isPunct, type Misfit, Punct, rowOf, type TokenError, touching } from "../../tokens";
import type { InputLevel } from "../input/input-level";
import type { Change } from "./changes";
import { withEnding } from "./endings";

/** A change with the code that is written for it. */
export interface FittedChange extends FittedSplice {
  readonly change: Change;
}

/**
 * How sure it is what a level is. It is `firm` if the code around it tells. A whole input that is one unfinished
 * statement is a `piece` of code that may become any other. Among a macro's arguments, the reading is a `guess`.
 */
type Certainty = "firm" | "piece" | "guess";

function certaintyOf(input: InputLevel): Certainty {
  const { reading, isReadAsExpected, outer, level } = input;
  if (outer) return isReadAsExpected ? "firm" : "guess";
  const isFinished = reading.notes.parts.length > 1 || level.row.texts.at(-1) === ";";
  return isReadAsExpected && isFinished ? "firm" : "piece";
}

/** Some changes, with the range of their statements or elements and of one more on each side. */
interface Window {
  readonly from: number;
  to: number;
  readonly changes: Change[];
}

function windowsOf(input: InputLevel, changes: Change[], certainty: Certainty): Window[] {
  if (certainty !== "firm" || input.reading.notes.parts.length === 0) return [{ from: 0, to: input.length, changes }];
  const windows: Window[] = [];
  for (const change of changes) {
    const [[start], [, end]] = [input.partAt(change.from), input.partAt(change.to - 1)];
    const from = start === 0 ? 0 : input.partAt(start - 1)[0];
    const to = end === input.length ? end : input.partAt(end)[1];
    if (windows.length === 0 || windows.at(-1)!.to <= from) windows.push({ from, to, changes: [] });
    windows.at(-1)!.to = to;
    windows.at(-1)!.changes.push(change);
  }
  return windows;
}

function spanOf({ match: { input, from, to } }: Change): Span {
  return input.level.spanOf(from, to);
}

const WIDEN = "make the pattern take in more of the code around it, or change this place by hand";

function misfitFault(misfit: Misfit, { change }: FittedChange): TokenError {
  const { tokens, code, place, isOwn, site = spanOf(change) } = misfit;
  const { what, why, help } = wordsFor(misfit);
  if (!isOwn)
    return misplaced(`the replacement for this has ${quoted(tokens)} where that cannot stand`, site, undefined);
  if (place.role !== undefined && code.as(place.role))
    return misplaced(`this cannot be replaced by ${quoted(tokens)}, as that cannot stand here`, site, WIDEN);
  return misplaced(`this cannot be replaced by ${what}, as ${why}`, site, help);
}

function damageFault(damage: Damage, { change, code }: FittedChange): TokenError {
  const result =
    damage === "unreadable" ? "the code would no longer parse" : "that would change the statement around it";
  return misplaced(`this cannot be replaced by ${quoted(code)}, as ${result}`, spanOf(change), WIDEN);
}

/** The faults in the changes of one range. */
function faultsOf(range: SplicedRange, fitted: readonly FittedChange[], certainty: Certainty): TokenError[] {
  const judged = fitted.filter(({ change }) => !change.isTranslation);
  const misfits = judged.flatMap((each) => (each.misfit ? [misfitFault(each.misfit, each)] : []));
  if (misfits.length > 0 || judged.length === 0 || !range.setting.rule || certainty === "guess") return misfits;
  const found = firstDamage(range, judged, new Set(judged.filter(({ change }) => !change.traits)));
  return found ? [damageFault(found.damage, judged[found.at]!)] : [];
}

/**
 * Two neighbouring statements that both change are fitted to each other. Where a line break may end a statement, this
 * adds the `;` that one of them needs if the other is left as it was.
 */
function keepApart(input: InputLevel, fitted: FittedChange[]): void {
  const { row, stream } = input.level;
  const { lexicon } = stream;
  const { continuesLine } = lexicon.grammar!;
  for (let at = 1; at < fitted.length; at++) {
    const [first, second] = [fitted[at - 1]!, fitted[at]!];
    const index = second.from;
    if (first.to !== index || input.statementStartFrom(index) !== index) continue;
    const start = rowOf(second.code.layout.slice(0, Math.min(second.code.length, 2))).texts[0] ?? "";
    const isOpen =
      first.code.length > 0 ? !isPunct(first.code.tokens.at(-1), ";") : input.impliesSemicolonAt(first.from);
    if (input.impliesSemicolonAt(index) && continuesLine(start))
      fitted[at] = { ...second, code: touching(lexicon, new Punct(";"), second.code) };
    else if (isOpen && continuesLine(row.texts[index]!))
      fitted[at - 1] = { ...first, code: touching(lexicon, first.code, new Punct(";")) };
  }
}

/** Fits the outermost changes of a level. Those that would break the code add their faults to `faults`. */
export function fitChanges(input: InputLevel, changes: Change[], faults: TokenError[]): FittedChange[] {
  const { stream } = input.level;
  const fitIn = (range: SplicedRange, some: Change[]): FittedChange[] =>
    fitSplices(
      range,
      some.map((change) => withEnding(input, change)),
      { trustsMacros: true },
    ).map((fitted, at) => ({ ...fitted, change: some[at]! }));
  if (!stream.lexicon.grammar) return fitIn({ stream, from: 0, to: input.length, setting: UNKNOWN }, changes);
  const certainty = certaintyOf(input);
  const setting = { rule: input.reading.rule, isCertain: certainty === "firm" };
  const all = windowsOf(input, changes, certainty).flatMap((window) => {
    const range = { stream, from: window.from, to: window.to, setting };
    const fitted = fitIn(range, window.changes);
    for (const fault of faultsOf(range, fitted, certainty)) faults.push(fault);
    return fitted;
  });
  keepApart(input, all);
  return all;
}
