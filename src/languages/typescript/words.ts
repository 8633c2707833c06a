import { Char, characterAt, charTable, DIGITS, LETTERS, type Recorder, Tag, Word } from "../../lexer";
import { readUnicodeEscape } from "./escapes";

const STARTS_WORD = /^[\p{ID_Start}$_]/u;
const ENDS_WORD = /[^\p{ID_Continue}$\u200c\u200d]/u;
const PLAIN_WORD = /^[A-Za-z_$][\w$]*$/;
const IN_WORD = charTable([`${LETTERS}${DIGITS}_$`, 1]);

/** The words that strict code reserves. */
const KEYWORDS = new Set(
  `await break case catch class const continue debugger default delete do else enum export extends false finally for
  function if implements import in instanceof interface let new null package private protected public return static
  super switch this throw true try typeof var void while with yield`.split(/\s+/),
);

/** Names that are no keywords, but that a function or a field either cannot have, or would change the meaning of. */
export const SPECIAL_NAMES: ReadonlySet<string> = new Set(
  "__esModule __proto__ arguments constructor eval exports globalThis Infinity NaN require undefined".split(" "),
);

/** Whether strict code reserves the word. */
export function isKeyword(word: string): boolean {
  return KEYWORDS.has(word);
}

/** Whether an identifier can start with the first character of `text`. */
export function startsWord(text: string): boolean {
  return STARTS_WORD.test(text);
}

/** Whether all of `text` is one identifier, without escapes. */
export function isWord(text: string): boolean {
  return PLAIN_WORD.test(text) || (startsWord(text) && !ENDS_WORD.test(text));
}

/** The end of the identifier characters from `position` on, without escapes. */
export function wordEnd(text: string, bytes: Uint8Array, position: number): number {
  for (;;) {
    while (IN_WORD[bytes[position]!] === 1) position++;
    const character = bytes[position] === Char.NonAscii ? characterAt(text, position) : " ";
    if (ENDS_WORD.test(character)) return position;
    position += character.length;
  }
}

/** An identifier's name, with its escapes decoded. JavaScript does not normalise names. */
export function identName(written: string): string {
  if (!written.includes("\\")) return written;
  return written.replace(/\\u(?:\{(\w+)\}|(\w{4}))/g, (_, long?: string, short?: string) =>
    String.fromCodePoint(parseInt(long ?? short!, 16)),
  );
}

/** Scans an identifier that may hold escapes or letters beyond ASCII, and gives its end. */
export function scanExtendedWord(recorder: Recorder, bytes: Uint8Array, start: number): number {
  const { text } = recorder;
  let isValid = true;
  let end = wordEnd(text, bytes, start);
  while (text.startsWith("\\u", end)) {
    const escape = readUnicodeEscape(text, end);
    const fits = "value" in escape && (end === start ? startsWord(escape.value) : !ENDS_WORD.test(escape.value));
    if (!fits) {
      const message = "this escape stands for a character that an identifier cannot have here";
      recorder.report("code" in escape ? escape : { code: "invalid-identifier", message, start: end, end: escape.end });
      isValid = false;
    }
    end = wordEnd(text, bytes, escape.end);
  }
  if (!isValid) return recorder.leaveUnread(start, end);
  recorder.tokens.add(Tag.Ident, Word.NeedsDecoding, start, end);
  return end;
}
