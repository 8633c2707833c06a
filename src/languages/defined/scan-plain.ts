// Most tokens are a word, a number, a Punct or a bracket, and their first two bytes say so. They have a loop of their
// own that calls nothing, so V8 keeps its state in registers and checks each table once, not once for each token.
import {
  Bond,
  Char,
  charTable,
  closesInnermost,
  DIGITS,
  Form,
  GROUP_TAGS,
  putPunct,
  putToken,
  sealGroup,
  SHARED_BYTES,
  SHARED_SLOTS,
  skipRun,
  skipWhile,
  Tag,
  Word,
} from "../../lexer";
import { firstByte } from "./patterns";
import type { ScanContext } from "./scan-context";
import { AfterDigits, Opening, type Tables } from "./tables";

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
  Open,
  Close,
}

const isLetter = ({ words, isPunct }: Tables, byte: number): boolean =>
  words.isStarter[byte] === 1 && isPunct[byte] === 0;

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
      return operators.bonds(byte, next) ? Pair.Other : Pair.Punct;
    case Opening.Prefix:
      if (words.isLead[byte] === 0) return isPunct[byte] === 1 && isLetter(tables, next) ? Pair.Punct : Pair.Other;
      if (words.inWord[next] === 0) return Pair.Other;
      // An operator would take precedence over a word. None can start here if a letter follows the lead, or if a second
      // lead does and the dialect has no operator that is made of leads.
      if (words.isLead[next] === 1) return tables.hasOperatorOfLeads ? Pair.Other : Pair.Leads;
      return isLetter(tables, next) ? Pair.Word : Pair.Other;
    default:
      return Pair.Other;
  }
}

function pairOf(tables: Tables, byte: number, next: number): Pair {
  const pair = unclaimedPair(tables, byte, next);
  const claims = tables.claims[byte];
  if (claims?.mayHold[next] !== 1) return pair;
  if (pair !== Pair.Leads || claims.endsInterpolation) return Pair.Other;
  // A claim that needs a third character other than a letter cannot hold at a word, so CSS's `-->` leaves `--gap`
  // alone.
  const marks = [...claims.rules.flatMap(({ starts }) => starts), ...claims.openers.map(({ open }) => open)];
  const sparesWords = marks.every(({ text }) => text.length > 2 && !isLetter(tables, firstByte(text.slice(2))));
  return sparesWords ? pair : Pair.Other;
}

/** Lets `scanPlain` know the two bytes at a position from now on. */
export function learnPair({ tables, bytes }: ScanContext, position: number): void {
  const byte = bytes[position]!;
  const next = bytes[position + 1]!;
  const index = (byte << 8) | next;
  if (tables.pairs[index] === Pair.Unknown) tables.pairs[index] = pairOf(tables, byte, next);
}

const IS_DIGIT = /* @__PURE__ */ charTable([DIGITS, 1]);

// Copies of the tables of the dialect that was scanned last. V8 knows the address and the length of a constant array,
// so a look-up in one is a single load.
const isBlank = /* @__PURE__ */ charTable();
const inWord = /* @__PURE__ */ charTable();
const mayGoOn = /* @__PURE__ */ charTable();
const afterDigits = /* @__PURE__ */ charTable();
/** The `pairs` of the dialect whose tables were copied. This identifies the dialect without keeping it alive. */
let copiedWith: Uint8Array | undefined;

function copyTables(tables: Tables): void {
  isBlank.set(tables.isBlank);
  inWord.set(tables.words.inWord);
  mayGoOn.set(tables.words.mayGoOn);
  afterDigits.set(tables.afterDigits);
  copiedWith = tables.pairs;
}

// eslint-disable-next-line complexity -- The hot loop keeps its state in registers only while it is one function.
function scanPlainIn(
  bytes: Uint8Array,
  slots: Int32Array,
  { tokens, recorder, tables }: ScanContext,
  start: number,
  limit: number,
): number {
  const { pairs } = tables;
  if (copiedWith !== pairs) copyTables(tables);
  const { openGroups, maxDepth } = recorder;
  let entry = tokens.limit;
  // The `| 0` tells V8 that the position is an integer, which it would else check again at each use.
  let at = start | 0;
  while (at < limit && entry < slots.length) {
    const byte = bytes[at]!;
    const pair: Pair = pairs[(byte << 8) | bytes[at + 1]!]!;
    if (pair === Pair.Word || (pair === Pair.Leads && isLetter(tables, bytes[at + 2]!))) {
      const end = skipRun(bytes, at + 1, inWord);
      if (mayGoOn[bytes[end]!] === 1) break;
      entry = putToken(slots, entry, Tag.Ident, Word.Plain, at, end);
      at = end;
    } else if (pair === Pair.Punct) {
      entry = putPunct(slots, entry, byte, Bond.Alone, at++);
    } else if (pair === Pair.Open && openGroups.length < maxDepth) {
      openGroups.push(entry);
      entry = putToken(slots, entry, GROUP_TAGS[byte]!, 0, at, at++);
    } else if (pair === Pair.Close && closesInnermost(slots, openGroups, byte)) {
      sealGroup(slots, openGroups.pop()!, entry, ++at);
    } else if (pair === Pair.Digit) {
      const wholeEnd = skipWhile(bytes, at + 1, IS_DIGIT);
      const hasFraction = bytes[wholeEnd] === Char.Dot && IS_DIGIT[bytes[wholeEnd + 1]!] === 1;
      let end = hasFraction ? skipWhile(bytes, wholeEnd + 2, IS_DIGIT) : wholeEnd;
      const next: AfterDigits = afterDigits[bytes[end]!]!;
      if (next === AfterDigits.Unit) end = skipWhile(bytes, end + 1, inWord);
      if (next === AfterDigits.Uncertain || (next === AfterDigits.Unit && mayGoOn[bytes[end]!] === 1)) break;
      entry = putToken(slots, entry, Tag.Literal, hasFraction ? Form.Float : Form.Int, at, end);
      at = end;
    } else if (pair === Pair.Space) at++;
    else break;
    at = skipWhile(bytes, at, isBlank);
  }
  tokens.limit = entry;
  return at;
}

/** The build makes this a copy of the loop in which these arrays are constants too. Most texts fit in them. */
const scanShared = /* @__PURE__ */ /* @__SPECIALIZE__ */ scanPlainIn.bind(undefined, SHARED_BYTES, SHARED_SLOTS);

/** Records the tokens from `start` on that need no closer look, and gives the position of the first that does. */
export function scanPlain(context: ScanContext, start: number, limit: number): number {
  const { bytes } = context;
  const { slots } = context.tokens;
  if (bytes === SHARED_BYTES && slots === SHARED_SLOTS) return scanShared(context, start, limit);
  return scanPlainIn(bytes, slots, context, start, limit);
}
