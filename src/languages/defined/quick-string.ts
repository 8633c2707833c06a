// Most strings are short and have no escape. Their ends are found four bytes at a time, by code that calls nothing, so
// that V8 can inline it into the hot loop. The zeros after the text end the search.
import { Char } from "../../lexer";
import type { StringForm } from "./string-form";

/** Multiplying a byte by this repeats it four times. */
const EACH_BYTE = 0x01010101;
const HIGH_BITS = 0x80808080 | 0;

/** Beyond this length, `indexOf` finds the end of a string sooner than a loop does. */
const MAX_QUICK_STRING = 512;

/** The end of the string whose body starts at `start`, if it is short and has nothing to check. Otherwise -1. */
export function quickStringEnd(view: DataView, form: StringForm, start: number): number {
  const quotes = Math.imul(form.closeNeedle.head & 0xff, EACH_BYTE);
  const floors = Math.imul(form.isMultiline ? 1 : Char.Space, EACH_BYTE);
  const limit = (start + MAX_QUICK_STRING) | 0;
  for (let at = start; at < limit; at = (at + 4) | 0) {
    const four = view.getInt32(at, true);
    // Subtracting from a byte that is too small sets its high bit, which a byte beyond ASCII has already.
    const marks = ((four ^ quotes) - EACH_BYTE) | ((four ^ (Char.Backslash * EACH_BYTE)) - EACH_BYTE);
    const stops = (marks | (four - floors) | four) & HIGH_BITS;
    if (stops === 0) continue;
    const stop = (at + ((31 - Math.clz32(stops & -stops)) >> 3)) | 0;
    const end = (stop + form.close.length) | 0;
    return form.closeNeedle.isHeadOf(view.getInt32(stop, true)) && form.mayGoOn[view.getUint8(end)] === 0 ? end : -1;
  }
  return -1;
}
