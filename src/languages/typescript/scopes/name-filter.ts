import { Char, Tag, type Tape, Word } from "../../../lexer";
import type { Group } from "../../../tokens";

/** Only in the name of a namespace can a word after a `.` be a variable. */
const NAMESPACE = /\b(?:namespace|module)\b/;

/** Whether a `.` that is no part of a `...` comes before an entry. */
function followsDot(tape: Tape, entry: number): boolean {
  const isDot = (at: number): boolean =>
    at >= tape.first && tape.tag(at) === Tag.Punct && tape.character(at) === Char.Dot;
  return isDot(tape.before(entry)) && !isDot(tape.before(tape.before(entry)));
}

/** The entries of a tape at which one of some names may be a variable, in order. No token is made for this. */
export function entriesNaming(tape: Tape, names: ReadonlySet<string>): number[] {
  // Few words are as long as one of the names, and only those are cut out of the text.
  const lengths = [...names].reduce((bits, { length }) => bits | (1 << length), 0);
  const entries: number[] = [];
  let hasNamespace: boolean | undefined;
  for (let entry = tape.first; entry < tape.limit; entry = tape.after(entry)) {
    if (tape.tag(entry) !== Tag.Ident) continue;
    const isWanted =
      tape.detail(entry) === Word.Plain
        ? (lengths & (1 << (tape.end(entry) - tape.start(entry)))) !== 0 && names.has(tape.textOf(entry))
        : names.has(tape.wordAt(entry).name);
    if (!isWanted) continue;
    hasNamespace ??= NAMESPACE.test(tape.text);
    if (hasNamespace || !followsDot(tape, entry)) entries.push(entry);
  }
  return entries;
}

/** Tells which groups of a lexed text hold one of some names. It must be asked in the order of the text. */
export function groupFilter(tape: Tape, names: ReadonlySet<string>): (group: Group) => boolean {
  const entries = entriesNaming(tape, names);
  let next = 0;
  return ({ entry }) => {
    while (next < entries.length && entries[next]! < entry) next++;
    return next < entries.length && entries[next]! < tape.skip(entry);
  };
}
