import { countBelow, type Diagnostic, rescanBudget, Span } from "../source";
import { repairBrackets } from "./bracket-repair";
import type { Lexicon, Scanner, Suspect } from "./lexicon";
import { type LexOptions, scan, type ScanSettings } from "./scan";
import { Tape } from "./tape";

/** The tokens of a text that may have faults, and those faults. */
export interface TolerantScan {
  readonly tape: Tape;
  readonly diagnostics: Diagnostic[];
}

/** A scan of the source's text, in which some suspects were overwritten with spaces. */
interface BlankedScan extends TolerantScan {
  readonly text: string;
  readonly blanked: readonly Suspect[];
}

/** The faults that cannot be explained by the nesting of brackets alone. */
const countOthers = ({ diagnostics }: TolerantScan): number =>
  diagnostics.filter(({ code }) => !code.endsWith("-delimiter")).length;

/** A blanked suspect is one fault itself, so it must spare at least two. */
function isBetter(attempt: BlankedScan, best: BlankedScan): boolean {
  const countAll = ({ diagnostics, blanked }: BlankedScan): number => diagnostics.length + blanked.length;
  return countAll(attempt) < countAll(best) && countOthers(attempt) <= countOthers(best);
}

/**
 * A bracket can mislead the scanner itself, which then takes code for the text of a template, or JSX for code. So the
 * text is scanned again without each of the lexicon's suspects, and one is blamed if that clears up other faults.
 */
function withoutMisleading(first: BlankedScan, rescan: (text: string) => TolerantScan): BlankedScan {
  let rescansLeft = rescanBudget(first.text.length);
  let best = first;
  for (let previous; previous !== best && best.diagnostics.length > 1 && countOthers(best) > 0;) {
    previous = best;
    const { text, blanked, diagnostics, tape } = previous;
    for (const suspect of tape.lexicon.suspects?.(text, diagnostics) ?? []) {
      if (best.diagnostics.length === 0 || rescansLeft === 0) return best;
      rescansLeft--;
      const { start, end } = suspect;
      const { offset, preambleLength } = tape.lexed;
      if (start < offset + preambleLength || end > offset + tape.text.length) continue;
      const changed = text.slice(0, start) + text.slice(start, end).replace(/./g, " ") + text.slice(end);
      const attempt = { ...rescan(changed), text: changed, blanked: [...blanked, suspect] };
      if (isBetter(attempt, best) && countOthers(attempt) < countOthers(previous)) best = attempt;
    }
  }
  return best;
}

/** The scan of an attempt as one of the true text, in which its suspects are unread. */
function restored({ tape, diagnostics, blanked }: BlankedScan, text: string): TolerantScan {
  const { source, offset } = tape.lexed;
  const unread = new Map(tape.lexed.unread);
  for (const { start, end, bracket, opener } of blanked) {
    unread.set(start - offset, end - offset);
    const span = new Span(source, bracket, bracket + (opener?.length ?? 1));
    const opens = opener !== undefined || "([{".includes(span.text);
    const [code, what] = opens
      ? ["unclosed-delimiter", "unclosed delimiter"]
      : ["unexpected-closing-delimiter", "unexpected closing delimiter"];
    diagnostics.push({ code, message: `${what} \`${span.text}\``, span, labels: [], help: undefined });
  }
  return { tape: new Tape(tape, { ...tape.lexed, text, unread }), diagnostics };
}

/**
 * Sorts faults by position, in place. A string or comment without an end may swallow closing delimiters, so the groups
 * that it leaves open are listed after it.
 */
function sortFaults({ diagnostics, tape }: TolerantScan): void {
  const { unread, offset } = tape.lexed;
  diagnostics.sort((a, b) => a.span.start - b.span.start);
  const causes = diagnostics.filter(({ code }) => code.startsWith("unterminated")).map(({ span }) => span.start);
  const placeOf = ({ span, labels }: Diagnostic): number => {
    const groupEnd = labels[0]?.span.start ?? 0;
    const cause = causes[countBelow(causes, groupEnd) - 1] ?? 0;
    const causeEnd = offset + (unread?.get(cause - offset) ?? Infinity);
    return cause > span.start && causeEnd >= groupEnd ? cause + 0.5 : span.start;
  };
  if (causes.length > 0) diagnostics.sort((a, b) => placeOf(a) - placeOf(b));
}

/** The lexicon's own scanner, followed by the repair of what it could not pair. */
const scanner: Scanner = (recorder, start, options) => {
  recorder.defersBrackets = true;
  recorder.lexicon.scan(recorder, start, options);
  repairBrackets(recorder);
};

/** Lexes a text that may have faults, so that each slip costs as few messages as possible. Limits are still thrown. */
export function scanTolerantly(
  lexicon: Lexicon,
  input: string | Uint8Array,
  options?: LexOptions,
  standIns?: ScanSettings["standIns"],
): TolerantScan {
  const diagnostics: Diagnostic[] = [];
  const tape = scan(lexicon, input, options, { diagnostics, scanner, standIns });
  if (diagnostics.length < 2) return { tape, diagnostics };

  const host = tape.lexed.source;
  const best = withoutMisleading({ tape, diagnostics, text: host.text, blanked: [] }, (text) => {
    const faults: Diagnostic[] = [];
    return {
      tape: scan(lexicon, text, options, { diagnostics: faults, scanner, standIns, host }),
      diagnostics: faults,
    };
  });
  const result = best.blanked.length > 0 ? restored(best, tape.text) : { tape, diagnostics };
  sortFaults(result);
  return result;
}
