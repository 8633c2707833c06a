// Most tokens are a word, a number, a Punct, a bracket or a plain string, and their first two bytes say so. They have a loop of their
// own that calls nothing, so V8 keeps its state in registers and checks each table once, not once for each token.
import {
  Bond,
  Char,
  charTable,
  closesInnermost,
  DIGITS,
  entryAfter,
  Form,
  GROUP_TAGS,
  putPunct,
  putToken,
  sealGroup,
  SHARED_BYTES,
  SHARED_SLOTS,
  SHARED_VIEW,
  skipRun,
  skipWhile,
  Tag,
  Word,
} from "../../lexer";
import { firstByte } from "./patterns";
import { quickStringEnd } from "./quick-string";
import type { ScanContext } from "./scan-context";
import type { StringForm } from "./string-form";
import { AfterDigits, type Claims, type Opener, Opening, type Tables } from "./tables";

/** What two bytes surely start. */
const enum Pair {
  /** The pair has not been met yet. Working out all pairs beforehand would make defining a dialect slow. */
  Unknown,
  /** Only the full scanner can tell. */
  Other,
  Space,
  Word,
  /** A word, if a letter follows. */
  Leads,
  Digit,
  Punct,
  /** An operator of these two characters, unless the next one bonds with the second. */
  Operator,
  Open,
  Close,
  /** Nothing but strings has a claim, and each is of a form that `isQuick`. */
  Quote,
}

const isLetter = (tables: Tables, byte: number): boolean => tables.isLetter[byte] === 1;

function bondedPair({ operators, claims }: Tables, byte: number, next: number): Pair {
  return !claims[next] && operators.lengthAt(String.fromCharCode(byte, next), 0) === 2 ? Pair.Operator : Pair.Other;
}

function unclaimedPair(tables: Tables, byte: number, next: number): Pair {
  const { words, isPunct, operators } = tables;
  switch (tables.unclaimed[byte] as Opening) {
    case Opening.Space:
      return Pair.Space;
    case Opening.Word:
      return Pair.Word;
    case Opening.Digit:
      return Pair.Digit;
    case Opening.Punct:
      return Pair.Punct;
    case Opening.Open:
      return Pair.Open;
    case Opening.Close:
      return Pair.Close;
    case Opening.Operator:
      return operators.bonds(byte, next) ? bondedPair(tables, byte, next) : Pair.Punct;
    case Opening.Prefix:
      if (words.isLead[byte] === 0) return isPunct[byte] === 1 && isLetter(tables, next) ? Pair.Punct : Pair.Other;
      if (IS_DIGIT[next] === 1 && isPunct[byte] === 1 && byte !== Char.Dot) return Pair.Punct;
      if (words.inWord[next] === 0) return Pair.Other;
      // An operator would take precedence over a word. None can start here if a letter follows the lead, or if a second
      // lead does and the dialect has no operator that is made of leads.
      if (words.isLead[next] === 1) return tables.hasOperatorOfLeads ? Pair.Other : Pair.Leads;
      return isLetter(tables, next) ? Pair.Word : Pair.Other;
    default:
      return Pair.Other;
  }
}

function hasOnlyQuickStrings({ rules, openers, endsInterpolation, cue }: Claims): boolean {
  if (rules.length > 0 || endsInterpolation || cue) return false;
  return openers.every(({ open, string }) => open.isAllInHead && string?.isQuick);
}

function stringOpenedBy(openers: readonly Opener[], head: number): StringForm | undefined {
  for (let index = 0; index < openers.length; index++)
    if (openers[index]!.open.isHeadOf(head)) return openers[index]!.string;
  return undefined;
}

function pairOf(tables: Tables, byte: number, next: number): Pair {
  const pair = unclaimedPair(tables, byte, next);
  const claims = tables.claims[byte];
  if (claims?.mayHold[next] !== 1) return pair;
  if (hasOnlyQuickStrings(claims)) return Pair.Quote;
  if (pair !== Pair.Leads || claims.endsInterpolation) return Pair.Other;
  // A claim that needs a third character other than a letter cannot hold at a word, so CSS's `-->` leaves `--gap`
  // alone.
  const marks = [...claims.rules.flatMap(({ starts }) => starts), ...claims.openers.map(({ open }) => open)];
  const sparesWords = marks.every(({ text }) => text.length > 2 && !isLetter(tables, firstByte(text.slice(2))));
  return sparesWords ? pair : Pair.Other;
}

const IS_DIGIT = /* @__PURE__ */ charTable([DIGITS, 1]);

// Copies of the tables of the dialect that was scanned last. V8 knows the address and the length of a constant array,
// so a look-up in one is a single load.
const pairs = /* @__PURE__ */ new Uint8Array(1 << 16);
const letters = /* @__PURE__ */ charTable();
const isBlank = /* @__PURE__ */ charTable();
const inWord = /* @__PURE__ */ charTable();
const mayGoOn = /* @__PURE__ */ charTable();
const afterDigits = /* @__PURE__ */ charTable();
/** The `pairs` of the dialect whose tables were copied. This identifies the dialect without keeping it alive. */
let copiedWith: Uint8Array | undefined;

function copyTables(tables: Tables): void {
  pairs.set(tables.pairs);
  letters.set(tables.isLetter);
  isBlank.set(tables.isBlank);
  inWord.set(tables.words.inWord);
  mayGoOn.set(tables.words.mayGoOn);
  afterDigits.set(tables.afterDigits);
  copiedWith = tables.pairs;
}

/** Lets `scanPlain` know the two bytes at the position where it has just stopped. */
export function learnPair({ tables, bytes }: ScanContext, position: number): void {
  const byte = bytes[position]!;
  const next = bytes[position + 1]!;
  const index = (byte << 8) | next;
  if (pairs[index] === Pair.Unknown) pairs[index] = tables.pairs[index] = pairOf(tables, byte, next);
}

/** No blank and one blank are the usual cases, and the processor foresees them well. More are an indentation. */
function skipBlanks(bytes: Uint8Array, at: number): number {
  if (isBlank[bytes[at]!] !== 1) return at;
  return isBlank[bytes[(at + 1) | 0]!] !== 1 ? (at + 1) | 0 : skipRun(bytes, (at + 2) | 0, isBlank);
}

// eslint-disable-next-line complexity -- The hot loop keeps its state in registers only while it is one function.
function scanPlainIn(
  bytes: Uint8Array,
  view: DataView,
  slots: Int32Array,
  { tokens, recorder, tables }: ScanContext,
  start: number,
  limit: number,
): number {
  if (copiedWith !== tables.pairs) copyTables(tables);
  const { openGroups, maxDepth } = recorder;
  // Each `| 0` tells V8 that a value is an integer, which it would else box and check again at each step.
  const room = slots.length | 0;
  let entry = tokens.limit | 0;
  let at = start | 0;
  const stop = limit | 0;
  while (at < stop && entry < room) {
    const byte = bytes[at]!;
    const pair: Pair = pairs[(byte << 8) | bytes[(at + 1) | 0]!]!;
    if (pair === Pair.Word || (pair === Pair.Leads && letters[bytes[(at + 2) | 0]!] === 1)) {
      const end = skipRun(bytes, (at + 1) | 0, inWord);
      if (mayGoOn[bytes[end]!] === 1) break;
      entry = putToken(slots, entry, Tag.Ident, Word.Plain, at, end) | 0;
      at = end | 0;
    } else if (pair === Pair.Punct) {
      entry = putPunct(slots, entry, byte, Bond.Alone, at) | 0;
      at = (at + 1) | 0;
    } else if (pair === Pair.Open && openGroups.length < maxDepth) {
      openGroups.push(entry);
      entry = putToken(slots, entry, GROUP_TAGS[byte]!, 0, at, at) | 0;
      at = (at + 1) | 0;
    } else if (pair === Pair.Close && closesInnermost(slots, openGroups, byte)) {
      at = (at + 1) | 0;
      sealGroup(slots, openGroups.pop()!, entry, at);
    } else if (pair === Pair.Digit) {
      const wholeEnd = skipWhile(bytes, at + 1, IS_DIGIT);
      const hasFraction = bytes[wholeEnd] === Char.Dot && IS_DIGIT[bytes[wholeEnd + 1]!] === 1;
      let end = hasFraction ? skipWhile(bytes, wholeEnd + 2, IS_DIGIT) : wholeEnd;
      const next: AfterDigits = afterDigits[bytes[end]!]!;
      if (next === AfterDigits.Unit) end = skipWhile(bytes, end + 1, inWord);
      if (next === AfterDigits.Mark) end++;
      if (next === AfterDigits.Uncertain || (next !== AfterDigits.End && mayGoOn[bytes[end]!] === 1)) break;
      entry = putToken(slots, entry, Tag.Literal, hasFraction ? Form.Float : Form.Int, at, end) | 0;
      at = end | 0;
    } else if (pair === Pair.Quote) {
      const form = stringOpenedBy(tables.claims[byte]!.openers, view.getInt32(at, true));
      const end = form === undefined ? -1 : quickStringEnd(view, form, (at + form.open.length) | 0);
      if (end < 0) break;
      entry = putToken(slots, entry, form!.kind === "Ident" ? Tag.Ident : Tag.Literal, form!.detail, at, end) | 0;
      at = end | 0;
    } else if (pair === Pair.Operator && entryAfter(entry) < room) {
      const second = bytes[(at + 1) | 0]!;
      if (tables.operators.bonds(second, bytes[(at + 2) | 0]!)) break;
      entry = putPunct(slots, putPunct(slots, entry, byte, Bond.Joint, at), second, Bond.Alone, (at + 1) | 0) | 0;
      at = (at + 2) | 0;
    } else if (pair === Pair.Space) at = (at + 1) | 0;
    else break;
    at = skipBlanks(bytes, at);
  }
  tokens.limit = entry;
  return at;
}

/** The build makes this a copy of the loop in which these arrays are constants too. Most texts fit in them. */
// prettier-ignore
const scanShared = /* @__PURE__ */ /* @__SPECIALIZE__ */ scanPlainIn.bind(undefined, SHARED_BYTES, SHARED_VIEW, SHARED_SLOTS);

/** Records the tokens from `start` on that need no closer look, and gives the position of the first that does. */
export function scanPlain(context: ScanContext, start: number, limit: number): number {
  const { bytes } = context;
  const { slots } = context.tokens;
  if (bytes === SHARED_BYTES && slots === SHARED_SLOTS) return scanShared(context, start, limit);
  return scanPlainIn(bytes, context.view, slots, context, start, limit);
}
