import { closest } from "../../parse";
import { type Diagnostic, inTextOrder, type Label, shortened, type Span } from "../../source";
import { TokenError } from "../../tokens";
import { skipValue } from "./extent";
import type { Reader, Site } from "./reader";

/** How far reading had got within a fault's site. The tokens inside a group count from 0. */
export const enum Reach {
  /** The site is the wrong kind of thing altogether. */
  Before = -2,
  /** It is the right kind of thing, with a wrong value. */
  At = -1,
  /** All of it was read, and something is lacking. */
  Past = 2 ** 32,
}

/** What a fault says. */
export interface Wording {
  readonly code: string;
  readonly message: string;
  readonly help?: string | undefined;
  readonly labels?: readonly Label[];
  /** Where it is not the site's. */
  readonly span?: Span;
}

/** A recorded fault. Its message is built only at the end, since a union discards most faults. */
export interface Complaint {
  readonly site: Site;
  readonly reach: Reach;
  /** For a mismatch, what would have fitted. */
  readonly expected: readonly string[] | undefined;
  readonly word: () => Wording;
}

/** Records a fault. It gives `undefined`, so that a reader can report and return in one statement. */
export function report(site: Site, word: () => Wording, reach = Reach.At): undefined {
  site.reader.run.faults.push({ site, reach, expected: undefined, word });
}

/** The fault for a place that holds none of what was expected. */
export function mismatchAt(site: Site, expected: readonly string[], help?: string): Complaint {
  const word = (): Wording => {
    const { level } = site.reader;
    const wanted = `expected ${alternatives(expected)}`;
    const isAtEnd = site.start >= level.tokens.length;
    if (isAtEnd) return { code: "unexpected-end", message: `unexpected ${level.ending}, ${wanted}` };
    const message = `${wanted}, found ${site.quoted}`;
    return { code: "unexpected-token", message, help: help ?? level.bracketHelpAt(site.start) };
  };
  return { site, reach: Reach.Before, expected, word };
}

/** Reports that the value that is next is not what was expected, and steps over it. */
export function mismatch(reader: Reader, ...expected: string[]): undefined {
  const start = reader.index;
  skipValue(reader);
  reader.run.faults.push(mismatchAt(reader.site(start, reader.index), expected));
}

/** Reports a form that the syntax has turned off, naming those that are on. */
export function reportForm(site: Site, expected: readonly string[]): undefined {
  report(site, () => ({
    code: "disabled-form",
    message:
      expected.length === 0
        ? `this syntax allows neither ${site.quoted} nor any other form here`
        : `expected ${alternatives(expected)}, found ${site.quoted}`,
  }));
}

/** Reports a name that is none of the known ones. */
export function reportUnknown(
  site: Site,
  what: "field" | "variant",
  name: string,
  known: readonly string[],
): undefined {
  report(site, () => {
    const suggestion = closest(name, known);
    const expected = known.length === 0 ? `there are no ${what}s` : `expected ${alternatives(known.map(quoted))}`;
    return {
      code: `unknown-${what}`,
      message: `unknown ${what} ${quoted(name)}, ${expected}`,
      help: suggestion === undefined ? undefined : `did you mean ${quoted(suggestion)}?`,
    };
  });
}

/** Reports a field or key that was given before. */
export function reportDuplicate(site: Site, first: Site, what: "field" | "key", name?: string): undefined {
  report(site, () => ({
    code: `duplicate-${what}`,
    message: `duplicate ${what} ${name === undefined ? site.quoted : quoted(name)}`,
    labels: [{ span: first.span, message: "first given here" }],
  }));
}

/** A name as a message quotes it. */
export function quoted(name: string): string {
  return `\`${shortened(name)}\``;
}

const MAX_ALTERNATIVES = 24;

/** Several choices as one phrase. */
export function alternatives(choices: readonly string[]): string {
  if (choices.length <= 2) return choices.join(" or ");
  const more = choices.length > MAX_ALTERNATIVES ? ` and ${choices.length - MAX_ALTERNATIVES} more` : "";
  return `one of ${choices.slice(0, MAX_ALTERNATIVES).join(", ")}${more}`;
}

/** Positive if `a` is further into the input than `b`. Built tokens have no spans, so this goes by indexes. */
export function compareProgress(a: Pick<Complaint, "site" | "reach">, b: Pick<Complaint, "site" | "reach">): number {
  const [left, right] = [trailOf(a), trailOf(b)];
  while (left.length > 0 && right.length > 0) {
    const difference = left.pop()! - right.pop()!;
    if (difference !== 0) return difference;
  }
  return 0;
}

/** Names the place where a site starts. The name is the same each time that the input is read. */
export function placeOf(site: Site): string {
  return trailOf({ site, reach: Reach.At }).join();
}

/** The index at each depth, innermost first. */
function trailOf({ site, reach }: Pick<Complaint, "site" | "reach">): number[] {
  const trail = [reach, reach === Reach.Past ? site.end - 1 : site.start];
  for (let { reader } = site; reader.parent; reader = reader.parent) trail.push(reader.place);
  return trail;
}

/**
 * One error for all faults: in the order of the text if they are in one text, and else as they were met. `hint` is the
 * help of those that have none.
 */
export function toError(faults: readonly Complaint[], hint: string | undefined): TokenError {
  const diagnostics = faults.map(({ site, word }): Diagnostic => {
    const { code, message, span = site.span, labels = [], help = hint } = word();
    return { code, message, span, labels, help };
  });
  return TokenError.from(inTextOrder(diagnostics));
}
