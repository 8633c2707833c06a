// Code repeats its names, and a string for each use would be a tenth of the memory of a file's tokens. So short names
// are looked up in a table of recent ones. Comparing character by character would cost more than making the string,
// so a name's bytes are read as three integers, and those are compared.

/** V8 makes a longer slice than this refer to its whole text, which the table would then keep alive. */
const MAX_LENGTH = 12;
const TABLE_BITS = 13;

const names = new Array<string>(1 << TABLE_BITS).fill("");
const keys = new Int32Array(3 << TABLE_BITS);
const copied = new DataView(new ArrayBuffer(MAX_LENGTH));

/**
 * The masks that keep only a name's own bytes out of four that were read. The index is 8 plus the number of bytes that
 * are left of the name, which is negative past its end.
 */
const MASKS = Int32Array.from({ length: MAX_LENGTH + 9 }, (_, index) =>
  index >= 12 ? -1 : 2 ** (8 * Math.max(index - 8, 0)) - 1,
);

function copyOf(text: string, start: number, end: number): DataView {
  for (let at = start; at < end; at++) copied.setUint8(at - start, text.charCodeAt(at));
  return copied;
}

/** `text.slice(start, end)` for a name in ASCII. `view` has the bytes of the text, if they are still at hand. */
export function sharedName(text: string, view: DataView | undefined, start: number, end: number): string {
  const length = end - start;
  if (length > MAX_LENGTH) return text.slice(start, end);
  const bytes = view ?? copyOf(text, start, end);
  const from = view ? start : 0;
  const first = bytes.getInt32(from, true) & MASKS[length + 8]!;
  const second = bytes.getInt32(from + 4, true) & MASKS[length + 4]!;
  const third = bytes.getInt32(from + 8, true) & MASKS[length]!;
  const slot =
    Math.imul(first ^ Math.imul(second ^ Math.imul(third, 31), 0x85ebca6b), 0x9e3779b1) >>> (32 - TABLE_BITS);
  const key = 3 * slot;
  if (((keys[key]! ^ first) | (keys[key + 1]! ^ second) | (keys[key + 2]! ^ third)) === 0) return names[slot]!;
  keys[key] = first;
  keys[key + 1] = second;
  keys[key + 2] = third;
  return (names[slot] = text.slice(start, end));
}
