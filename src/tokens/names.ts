/** From this length on, V8 makes a slice refer to its whole text, which the table would then keep alive. */
const MIN_SLICED_LENGTH = 13;
const TABLE_BITS = 12;

const recentNames = new Array<string>(1 << TABLE_BITS).fill("");

/** `text.slice(start, end)`. Code repeats its names, so a short one is mostly a string that was made before. */
export function sharedName(text: string, start: number, end: number): string {
  const length = end - start;
  if (length >= MIN_SLICED_LENGTH) return text.slice(start, end);
  const sample =
    text.charCodeAt(start) | (text.charCodeAt(start + (length >> 1)) << 8) | (text.charCodeAt(end - 1) << 16);
  const slot = Math.imul(sample | (length << 24), 0x9e3779b1) >>> (32 - TABLE_BITS);
  const known = recentNames[slot]!;
  if (known.length === length) {
    let matched = 0;
    while (matched < length && known.charCodeAt(matched) === text.charCodeAt(start + matched)) matched++;
    if (matched === length) return known;
  }
  return (recentNames[slot] = text.slice(start, end));
}
