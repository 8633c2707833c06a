import type { Row } from "../../../grammar";
import { Char, Tag, type Tape, WordFinder } from "../../../lexer";
import { type Group, lexedRowOf, statementsAround, type TokenStream } from "../../../tokens";

/** Only in the name of a namespace can a word after a `.` be a variable. */
const NAMESPACE = /\b(?:namespace|module)\b/;

/** Whether a `.` that is no part of a `...` comes before an entry. */
function followsDot(tape: Tape, entry: number): boolean {
  const isDot = (at: number): boolean =>
    at >= tape.first && tape.tag(at) === Tag.Punct && tape.character(at) === Char.Dot;
  return isDot(tape.before(entry)) && !isDot(tape.before(tape.before(entry)));
}

/** The entries of a tape at which one of some names may be a variable, in order. No token is made for this. */
export function entriesNaming(tape: Tape, names: ReadonlySet<string>): readonly number[] {
  const entries = new WordFinder(names).entriesOn(tape);
  const outsideMembers = entries.filter((entry) => !followsDot(tape, entry));
  return outsideMembers.length < entries.length && NAMESPACE.test(tape.text) ? entries : outsideMembers;
}

/** Tells which groups of a lexed text hold one of some entries. It must be asked in the order of the text. */
export function groupFilter(tape: Tape, entries: readonly number[]): (group: Group) => boolean {
  let next = 0;
  return ({ entry }) => {
    while (next < entries.length && entries[next]! < entry) next++;
    return next < entries.length && entries[next]! < tape.skip(entry);
  };
}

/** The rows of those statements of a lexed file that hold one of some entries, which are in order. Neighbours share a row. */
export function rowsHolding(file: TokenStream, entries: readonly number[]): Row[] {
  const { tokens, lexicon } = file;
  const ranges: [from: number, to: number][] = [];
  let index = 0;
  for (const entry of entries) {
    while (index + 1 < tokens.length && tokens[index + 1]!.entry <= entry) index++;
    const last = ranges.at(-1);
    if (last && index < last[1]) continue;
    const range = statementsAround(file, index);
    if (last?.[1] === range[0]) last[1] = range[1];
    else ranges.push(range);
  }
  return ranges.map(([from, to]) => lexedRowOf(file, lexicon, from, to));
}
