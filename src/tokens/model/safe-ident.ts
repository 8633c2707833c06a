import type { Lexicon } from "../../lexer";
import { type Ident, identIn } from "./ident";

/** How the words of a name are joined: `a_b`, `AB`, `aB` or `A_B`. */
export type NameStyle = "snake" | "pascal" | "camel" | "constant";

/** What parts words: all but the visible letters, marks and digits that both Rust and JavaScript allow in a name. */
const BETWEEN_WORDS = /[^\p{L}\p{M}\p{N}]|[\P{XID_Continue}\p{Default_Ignorable_Code_Point}]/u;
/** The same, for a name that keeps its underscores. */
const NOT_IN_NAME = new RegExp(`(?!_)(?:${BETWEEN_WORDS.source})`, "u");
/** Where a word starts in `utf8Text` or in `HTTPServer`. */
const CHANGE_OF_CASE = /(?=\p{Lu})(?<=\p{Ll}[\p{M}\p{N}]*)|(?=\p{Lu}\p{Ll})(?<=[\p{Lu}\p{N}])/u;
/**
 * A compiler may know an older Unicode than this program does. These are the characters of names that came after
 * version 15.1, and the planes in which most new ones are put, but for a large old block of Chinese characters.
 */
const MAYBE_UNKNOWN =
  /[\u0897\u1acf-\u1aeb\u088f\u0c5c\u0cdc\u1c89\u1c8a\ua7cb-\ua7cf\ua7d2\ua7d4\ua7da-\ua7dc\ua7f1\u{10000}-\u{1ffff}\u{2a6e0}-\u{10ffff}]/gu;

const codeOf = (character: string): string => `u${character.codePointAt(0)!.toString(16)}`;
const lower = (word: string): string => word.toLowerCase();
const capitalized = (word: string): string => lower(word).replace(/^./u, (first) => first.toUpperCase());

const STYLES: Record<NameStyle, (words: string[]) => string> = {
  snake: (words) => lower(words.join("_")),
  pascal: (words) => words.map(capitalized).join(""),
  camel: (words) => words.map((word, index) => (index === 0 ? lower(word) : capitalized(word))).join(""),
  constant: (words) => words.join("_").toUpperCase(),
};

/** The words of a text. One that has none is named by its code points, so that `+` and `-` stay apart. */
function wordsOf(text: string, separator: RegExp): string[] {
  const words = text.normalize("NFC").split(separator).filter(Boolean);
  return words.length > 0 ? words : text === "" ? ["empty"] : Array.from(text, codeOf);
}

function styled(lexicon: Lexicon, text: string, style: NameStyle | undefined): string {
  const isName = lexicon.spellWord(text, false) !== undefined && !/\p{Default_Ignorable_Code_Point}/u.test(text);
  // The `r#` of a printed name is no word of it.
  const plain = isName ? lexicon.readWord(text).name : text;
  if (style === undefined) return isName ? plain : wordsOf(text, NOT_IN_NAME).join("_");
  return STYLES[style](wordsOf(plain, BETWEEN_WORDS).flatMap((word) => word.split(CHANGE_OF_CASE)));
}

/** A name that can be declared, from any text. `special` has the names to avoid besides the keywords. */
export function safeIdentIn(lexicon: Lexicon, text: string, style?: NameStyle, special?: ReadonlySet<string>): Ident {
  if (typeof text !== "string") throw new TypeError("`safeIdent` takes a string");
  if (style !== undefined && !Object.hasOwn(STYLES, style)) {
    throw new RangeError('the style of a name must be "snake", "pascal", "camel" or "constant"');
  }
  const words = styled(lexicon, text, style).replace(MAYBE_UNKNOWN, codeOf);
  // A digit or a combining mark cannot come first.
  const name = lexicon.spellWord(words, false) === undefined ? `_${words}` : words;
  const ident = identIn(lexicon, name, true);
  const isReserved = !ident.raw && (name === "_" || lexicon.isKeyword(name) || special?.has(name));
  return isReserved ? identIn(lexicon, `${name}_`, false) : ident;
}
