const LONGEST = 120;

/** The start of a text, on one line. */
export function excerpt(text: string): string {
  return text.slice(0, LONGEST).replace(/\s*\n\s*/g, " ") + (text.length > LONGEST ? "…" : "");
}
