import {
  Bond,
  Char,
  charTable,
  closesInnermost,
  DIGITS,
  Form,
  GROUP_TAGS,
  LETTERS,
  putPunct,
  putToken,
  type Recorder,
  sealGroup,
  SHARED_BYTES,
  SHARED_SLOTS,
  skipRun,
  strayCharacter,
  Tag,
  Word,
} from "../../lexer";
import { scanCharacter, scanLifetimeOrCharacter } from "./characters";
import { commentEnd, isSpace } from "./comments";
import { checkContents } from "./escapes";
import { scanNumber } from "./numbers";
import { ScanState } from "./scan-state";
import { scanRawString, scanString } from "./strings";
import { canBeRaw } from "./words";

/** What a character can start. */
const enum Start {
  Other,
  Word,
  Digit,
  Punct,
  Slash,
  Open,
  Close,
  String,
  Quote,
}

const SPACES = " \t\n\v\f\r";
const PUNCTUATION = "+-*/%^!&|=<>@.,;:#$?~";
const STARTS = charTable(
  [`${LETTERS}_`, Start.Word],
  [DIGITS, Start.Digit],
  [PUNCTUATION, Start.Punct],
  ["/", Start.Slash],
  ["([{", Start.Open],
  [")]}", Start.Close],
  ['"', Start.String],
  ["'", Start.Quote],
);
const BONDS = charTable([PUNCTUATION, Bond.Joint]);
const IS_SPACE = charTable([SPACES, 1]);
const IN_WORD = charTable([`${LETTERS}${DIGITS}_`, 1]);
/** What can make more of an ASCII word: a quote or `#` after a prefix such as `br`, or a letter beyond ASCII. */
const EXTENDS_WORD = charTable(["\"'#\x80", 1]);
const IN_PLAIN_COMMENT = charTable(["\n\r\0\x80", 1]).map((isStop) => 1 - isStop);

const PREFIXED_FORMS = new Map(
  Object.entries({ b: Form.ByteStr, c: Form.CStr, r: Form.Str, br: Form.ByteStr, cr: Form.CStr }),
);

/** Records every token of a Rust text. */
export function scanRust(recorder: Recorder, start: number): void {
  const state = new ScanState(recorder);
  const { bytes, tokens } = state;
  const { length } = state.text;
  let at = start;
  while ((at = scanPlain(state, at)) < length) {
    const byte = bytes[at]!;
    switch (STARTS[byte]) {
      case Start.Word: {
        const wordStart = at;
        at = skipRun(bytes, at + 1, IN_WORD);
        if (EXTENDS_WORD[bytes[at]!] === 1) at = scanExtendedWord(state, wordStart);
        else tokens.add(Tag.Ident, Word.Plain, wordStart, at);
        break;
      }
      case Start.Punct:
        tokens.addPunct(byte, bondAt(bytes, at + 1), at++);
        break;
      case Start.Open:
        recorder.open(GROUP_TAGS[byte]!, at++);
        break;
      case Start.Close:
        recorder.close(GROUP_TAGS[byte]!, at++);
        break;
      case Start.Slash:
        if (startsComment(bytes, at)) at = scanComment(state, at);
        else tokens.addPunct(byte, bondAt(bytes, at + 1), at++);
        break;
      case Start.Digit:
        at = scanNumber(state, at);
        break;
      case Start.String:
        at = scanString(state, at, at, Form.Str);
        break;
      case Start.Quote:
        at = scanLifetimeOrCharacter(state, at);
        break;
      default:
        at = scanOther(state, at);
    }
  }
}

/**
 * Records the words, Puncts, brackets and line comments from `start` on that need no closer look, and gives the position
 * of the first other token. Its loop calls nothing, so V8 keeps its state in registers.
 */
function scanPlainIn(bytes: Uint8Array, slots: Int32Array, { tokens, recorder }: ScanState, start: number): number {
  const { openGroups, maxDepth } = recorder;
  let entry = tokens.limit;
  let at = skipRun(bytes, start, IS_SPACE);
  // The zero after the text starts nothing, so it ends the loop.
  for (; entry < slots.length; at = skipRun(bytes, at, IS_SPACE)) {
    const byte = bytes[at]!;
    const kind = STARTS[byte];
    if (kind === Start.Word) {
      const end = skipRun(bytes, at + 1, IN_WORD);
      if (EXTENDS_WORD[bytes[end]!] === 1) break;
      entry = putToken(slots, entry, Tag.Ident, Word.Plain, at, end);
      at = end;
    } else if (kind === Start.Punct && bytes[at + 1] !== Char.Slash) {
      entry = putPunct(slots, entry, byte, BONDS[bytes[at + 1]!]!, at++);
    } else if (kind === Start.Open && openGroups.length < maxDepth) {
      openGroups.push(entry);
      entry = putToken(slots, entry, GROUP_TAGS[byte]!, 0, at, at++);
    } else if (kind === Start.Close && closesInnermost(slots, openGroups, byte)) {
      sealGroup(slots, openGroups.pop()!, entry, ++at);
    } else if (kind === Start.Slash && bytes[at + 1] === Char.Slash) {
      const end = skipRun(bytes, at + 2, IN_PLAIN_COMMENT);
      if (bytes[end] !== Char.LineFeed) break;
      const isDoc = bytes[at + 2] === Char.Bang || (bytes[at + 2] === Char.Slash && bytes[at + 3] !== Char.Slash);
      if (isDoc) entry = putToken(slots, entry, Tag.DocComment, 0, at, end);
      at = end;
    } else break;
  }
  tokens.limit = entry;
  return at;
}

/** The build makes this a copy of the loop in which the arrays are constants. That makes lexing a sixth faster. */
const scanShared = /* @__PURE__ */ /* @__SPECIALIZE__ */ scanPlainIn.bind(undefined, SHARED_BYTES, SHARED_SLOTS);

function scanPlain(state: ScanState, start: number): number {
  const { bytes } = state;
  const { slots } = state.tokens;
  return bytes === SHARED_BYTES && slots === SHARED_SLOTS
    ? scanShared(state, start)
    : scanPlainIn(bytes, slots, state, start);
}

function startsComment(bytes: Uint8Array, slash: number): boolean {
  return bytes[slash + 1] === Char.Slash || bytes[slash + 1] === Char.Star;
}

/** The spacing of the punctuation that ends at `next`. */
function bondAt(bytes: Uint8Array, next: number): Bond {
  const byte = bytes[next]!;
  return byte === Char.Slash && startsComment(bytes, next) ? Bond.Alone : BONDS[byte]!;
}

/** Scans a word beyond ASCII, a raw identifier, a literal with a prefix, or a word that touches a quote or `#`. */
function scanExtendedWord(state: ScanState, start: number): number {
  const { bytes, text } = state;
  let end = state.wordEnd(start);
  const word = text.slice(start, end);
  const form = PREFIXED_FORMS.get(word);
  const next = bytes[end];
  if (word === "b" && next === Char.Quote) return scanCharacter(state, start, end, Form.Byte);
  if (word === "r" && next === Char.Hash && state.startsWord(end + 1)) {
    end = state.wordEnd(end + 1);
    const name = text.slice(start + 2, end);
    if (!canBeRaw(name)) {
      const message = `\`${name}\` cannot be a raw identifier`;
      return state.recorder.reject({ code: "invalid-raw-identifier", message, start, end });
    }
  } else if (form !== undefined && word.endsWith("r")) {
    if (next === Char.DoubleQuote || next === Char.Hash) return scanRawString(state, start, end, form);
  } else if (form !== undefined && next === Char.DoubleQuote) {
    return scanString(state, start, end, form);
  }
  state.tokens.add(Tag.Ident, Word.NeedsDecoding, start, end);
  return end;
}

function scanComment(state: ScanState, start: number): number {
  const { bytes, text, recorder } = state;
  const [second, third, fourth] = [bytes[start + 1], bytes[start + 2], bytes[start + 3]];
  const isDoc = third === Char.Bang || (third === second && fourth !== second && fourth !== Char.Slash);
  const end = commentEnd(text, start);
  if (end < 0) {
    const help = text.includes("*/", start + 2) ? "block comments nest: each `/*` needs its own `*/`" : undefined;
    const message = "unterminated block comment";
    recorder.report({ code: "unterminated-comment", message, start, end: start + 2, help });
    return recorder.leaveUnread(start, text.length);
  }
  if (!isDoc) return end;
  if (!checkContents(recorder, start, end, undefined, true)) return recorder.leaveUnread(start, end);
  state.tokens.add(Tag.DocComment, 0, start, end);
  return end;
}

function scanOther(state: ScanState, start: number): number {
  if (state.startsWord(start)) return scanExtendedWord(state, start);
  return isSpace(state.text[start]!) ? start + 1 : state.recorder.reject(strayCharacter(state.text, start));
}
