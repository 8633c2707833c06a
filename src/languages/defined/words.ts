import { Char, characterAt, charTable, DIGITS, LETTERS, skipRun } from "../../lexer";
import { matchEnd, searching, sticky } from "./patterns";
import type { WordSpec } from "./spec";

const UNICODE_LETTER = /\p{L}|\p{XID_Start}/u;
/** Letters, the digits of other scripts, and the marks that many scripts cannot spell a word without. */
const UNICODE_CONTINUATION = /\p{L}|\p{XID_Continue}/u;

const asciiOf = (characters: string): string => characters.replace(/[^\0-\x7f]/g, "");

/** Where a dialect's unquoted words start and end, and what they stand for. */
export class WordSyntax {
  /** The ASCII characters that always start a word. */
  readonly starters: string;
  /** The characters that start a word only before a letter or another of them, as CSS's `-` does. */
  readonly leads: string;
  /** The bytes that may stand for a letter or start an escape. */
  readonly maybeStarters: string;
  /** By byte: 1 if a word goes on over it. */
  readonly inWord: Uint8Array;
  /** By byte: 1 if it does not tell whether a word goes on, so that `rareLetterEnd` must look at the text. */
  readonly mayGoOn: Uint8Array;
  readonly value: WordSpec["value"];
  readonly spell: WordSpec["spell"];
  /** By byte: 1 if it always starts a word. */
  readonly isStarter: Uint8Array;
  readonly isLead: Uint8Array;
  private readonly start: string;
  readonly rest: string;
  private readonly letter: RegExp | undefined;
  private readonly continuation: RegExp | undefined;
  private readonly escape: RegExp | undefined;

  constructor({ start = "_", rest = "_", lead = "", letters, escape, value, spell }: WordSpec) {
    this.start = start;
    this.rest = rest;
    this.value = value;
    this.spell = spell;
    this.letter = letters ? searching(letters) : letters === false ? undefined : UNICODE_LETTER;
    this.continuation = letters === undefined ? UNICODE_CONTINUATION : this.letter;
    this.escape = escape && sticky(escape);
    this.starters = LETTERS + asciiOf(start);
    this.leads = asciiOf(lead);
    this.maybeStarters = `\0\x80${escape ? "\\" : ""}`;
    this.isStarter = charTable([this.starters, 1]);
    this.isLead = charTable([asciiOf(lead), 1]);
    this.inWord = charTable([LETTERS + DIGITS + asciiOf(rest), 1], [escape ? "\\" : "", 0]);
    this.mayGoOn = charTable([this.maybeStarters, 1]);
  }

  /** The end of a word's first letter, with any lead before it; `start` if no word starts there. */
  headEnd(text: string, bytes: Uint8Array, start: number, extraLetter: string): number {
    const at = start + this.isLead[bytes[start]!]!;
    if (this.isStarter[bytes[at]!] === 1 || this.isLead[bytes[at]!] === 1) return at + 1;
    const end = this.rareLetterEnd(text, bytes, at, this.start + extraLetter, this.letter);
    return end > at ? end : start;
  }

  /** The end of a word that has reached `position`. */
  end(text: string, bytes: Uint8Array, position: number, extraLetter: string): number {
    for (;;) {
      const plainEnd = skipRun(bytes, position, this.inWord);
      position = this.rareLetterEnd(text, bytes, plainEnd, this.rest + extraLetter, this.continuation);
      if (position === plainEnd) return position;
    }
  }

  /** Steps over an escape, or a letter that `asciiView` does not show. */
  private rareLetterEnd(text: string, bytes: Uint8Array, at: number, listed: string, letter?: RegExp): number {
    if (this.mayGoOn[bytes[at]!] === 0 || at >= text.length) return at;
    if (bytes[at] === Char.Backslash) return matchEnd(this.escape!, text, at);
    const character = characterAt(text, at);
    return letter?.test(character) || listed.includes(character) ? at + character.length : at;
  }
}
