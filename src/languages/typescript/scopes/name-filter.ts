import { Tag, type Tape, Word } from "../../../lexer";
import type { Group } from "../../../tokens";

/** The entries of a tape at which one of some names stands, in order. No token is made for this. */
export function entriesNaming(tape: Tape, names: ReadonlySet<string>): number[] {
  const lengths = new Set(Array.from(names, ({ length }) => length));
  const entries: number[] = [];
  for (let entry = tape.first; entry < tape.limit; entry = tape.after(entry)) {
    if (tape.tag(entry) !== Tag.Ident) continue;
    const isWanted =
      tape.detail(entry) === Word.Plain
        ? lengths.has(tape.end(entry) - tape.start(entry)) && names.has(tape.textOf(entry))
        : names.has(tape.wordAt(entry).name);
    if (isWanted) entries.push(entry);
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
