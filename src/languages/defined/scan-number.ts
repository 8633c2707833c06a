import { characterAt, type Fault, isDigit, Tag } from "../../lexer";
import { shown } from "../../source";
import type { ScanContext } from "./scan-context";

const LETTER_OR_UNDERSCORE = /^[^\0-@[-^`{-\x7f]/;

/** The end of the suffix that the dialect allows at `start`; `start` if there is none. */
function suffixEnd(context: ScanContext, start: number): number {
  const { numbers, words } = context.tables;
  if (numbers.takesAnyWord) {
    const end = context.wordEnd(start);
    if (end > start) return end;
  }
  for (const suffix of numbers.suffixes) {
    if (!context.has(suffix, start)) continue;
    const end = start + suffix.length;
    const endsInMark = words.inWord[context.bytes[end - 1]!] === 0 && context.bytes[end - 1]! < 128;
    if (endsInMark || !(isDigit(context.bytes[end]!) || startsWithLetter(context, end))) return end;
  }
  return start;
}

/** A word that starts with a mark, such as `-` or `$`, may touch a number. One that starts with a letter may not. */
function startsWithLetter(context: ScanContext, position: number): boolean {
  return context.wordEnd(position) > position && LETTER_OR_UNDERSCORE.test(characterAt(context.text, position));
}

function suffixFault({ text, bytes, tables }: ScanContext, number: number, start: number, end: number): Fault {
  const radix = tables.numbers.radixAt(bytes, number);
  const digit = start === number + 1 ? start + 1 : start;
  if (radix !== 10 && isDigit(bytes[digit]!)) {
    const message = `\`${text[digit]}\` is no digit in base ${radix}`;
    return { code: "invalid-digit", message, start: digit, end: digit + 1 };
  }
  if (radix !== 10 && start === number + 1) {
    return { code: "missing-digits", message: "this number has no digits", start: number, end };
  }
  const { suffixes } = tables.numbers;
  const help =
    suffixes.length > 0 ? `expected ${suffixes.map(shown).join(", ")} or a space` : "put a space between them";
  const message = `${shown(text.slice(start, end))} cannot follow a number`;
  return { code: "invalid-suffix", message, start, end, help };
}

/** Scans a number with its suffix, and gives its end. */
export function scanNumber(context: ScanContext, start: number): number {
  const { text, bytes, tables, recorder } = context;
  const { form, end: digitsEnd } = tables.numbers.read(bytes, start);
  let end = suffixEnd(context, digitsEnd);
  // A number that touches a hole takes it in, so that `quote` can say what is wrong.
  if (context.hole !== "" && context.has(context.hole, end)) {
    end = context.wordEnd(end);
  } else if (end === digitsEnd && (isDigit(bytes[end]!) || startsWithLetter(context, end))) {
    end = tables.words.end(text, bytes, Math.max(context.wordEnd(end), end), context.hole);
    recorder.report(suffixFault(context, start, digitsEnd, end));
    return recorder.leaveUnread(start, end);
  }
  context.tokens.add(Tag.Literal, form, start, end);
  return end;
}
