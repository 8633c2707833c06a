import { characterAt } from "../../lexer";

const STARTS_WORD = /[\p{XID_Start}_]/uy;
const ENDS_WORD = /\P{XID_Continue}/gu;
const PLAIN_WORD = /^[A-Za-z_]\w*$/;

/** The strict and reserved keywords of every edition up to 2024. */
const KEYWORDS = new Set(
  `abstract as async await become box break const continue crate do dyn else enum extern false final fn for gen if
  impl in let loop macro match mod move mut override priv pub ref return self Self static struct super trait true try
  type typeof unsafe unsized use virtual where while yield`.split(/\s+/),
);
const NEVER_RAW = new Set(["_", "crate", "self", "Self", "super"]);

/** Whether an identifier starts at an offset. */
export function startsWord(text: string, offset: number): boolean {
  STARTS_WORD.lastIndex = offset;
  return STARTS_WORD.test(text);
}

/** The end of the identifier characters from an offset on. */
export function wordEnd(text: string, offset: number): number {
  ENDS_WORD.lastIndex = offset;
  return ENDS_WORD.exec(text)?.index ?? text.length;
}

/** Whether all of `text` is one identifier, without `r#`. */
export function isWord(text: string): boolean {
  return PLAIN_WORD.test(text) || (startsWord(text, 0) && wordEnd(text, characterAt(text, 0).length) === text.length);
}

/** Whether Rust reserves the word. */
export function isKeyword(word: string): boolean {
  return KEYWORDS.has(word);
}

/** Whether `r#` may stand before the word. */
export function canBeRaw(word: string): boolean {
  return !NEVER_RAW.has(word);
}

/** An identifier's name: without `r#`, and normalised as rustc does. */
export function identName(written: string): string {
  const name = written.startsWith("r#") ? written.slice(2) : written;
  return PLAIN_WORD.test(name) ? name : name.normalize("NFC");
}

/** `name` as one identifier, raw if it already is or if `avoidKeyword` asks for it and Rust allows it. */
export function spellWord(name: string, avoidKeyword: boolean): string | undefined {
  if (name.startsWith("r#")) return isWord(name.slice(2)) && canBeRaw(name.slice(2)) ? name : undefined;
  if (!isWord(name)) return undefined;
  return avoidKeyword && isKeyword(name) && canBeRaw(name) ? `r#${name}` : name;
}
