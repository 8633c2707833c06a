import { countBelow } from "../source";
import { Tag, Word } from "./slots";
import type { Tape } from "./tape";

const LENGTH_MASK = 63;

/** Finds the identifiers that have one of a few names, or one operator, without making a string or an object for any other. */
export class WordFinder {
  readonly #words: ReadonlySet<string>;
  /**
   * A filter that is indexed by the low bits of a word's length, and has a bit set for the first character of each
   * word.
   */
  readonly #initials = new Int32Array(LENGTH_MASK + 1);
  readonly #tag: Tag;
  /** The operator, whose first Punct is found. */
  readonly #operator: string | undefined;
  readonly #found = new WeakMap<Tape, readonly number[]>();

  constructor(
    words: Iterable<string>,
    private readonly ignoresCase = false,
    findsPunct = false,
  ) {
    this.#tag = findsPunct ? Tag.Punct : Tag.Ident;
    this.#words = new Set(ignoresCase ? Array.from(words, (word) => word.toLowerCase()) : words);
    this.#operator = findsPunct ? [...this.#words][0] : undefined;
    for (const word of this.#words)
      this.#initials[findsPunct ? 1 : word.length & LENGTH_MASK]! |= 1 << word.charCodeAt(0);
  }

  /** Whether one of the words stands at any depth inside a group, or with `Entry.Root` in the whole text. */
  isIn(tape: Tape, group: number): boolean {
    const entries = this.entriesOn(tape);
    return (entries[countBelow(entries, group)] ?? Infinity) < tape.limitOf(group);
  }

  /** The entries of the words, in order. */
  entriesOn(tape: Tape): readonly number[] {
    if (this.#words.size === 0) return [];
    let entries = this.#found.get(tape);
    if (!entries) this.#found.set(tape, (entries = this.#search(tape)));
    return entries;
  }

  #search(tape: Tape): number[] {
    const entries: number[] = [];
    const { text, limit } = tape;
    const initials = this.#initials;
    const wanted = this.#tag;
    const isWord = Number(wanted === Tag.Ident);
    for (let entry = tape.first; entry < limit; entry = tape.after(entry)) {
      const start = tape.start(entry);
      const isWanted = Number(tape.tag(entry) === wanted);
      const isEncoded = Number(tape.detail(entry) !== Word.Plain) & isWord;
      // A shift counts only the lowest five bits, which are the same for a letter in either case.
      const looksAlike = initials[(tape.end(entry) - start) & LENGTH_MASK]! >>> text.charCodeAt(start);
      // One branch that is seldom taken is far cheaper than a test of the tag, which cannot be predicted.
      if ((isWanted & (looksAlike | isEncoded)) === 0) continue;
      if (this.#operator !== undefined) {
        if (text.startsWith(this.#operator, start)) entries.push(entry);
        continue;
      }
      const word = isEncoded ? tape.wordAt(entry).name : tape.textOf(entry);
      if (this.#words.has(this.ignoresCase ? word.toLowerCase() : word)) entries.push(entry);
    }
    return entries;
  }
}
