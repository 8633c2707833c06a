/** The key under which Node's `console.log` looks for a custom view. */
export const INSPECT: unique symbol = Symbol.for("nodejs.util.inspect.custom");

// Controls, lone surrogates, line separators, and the marks that reorder or hide text.
const UNPRINTABLE = /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}\u200b\ufeff]/gu;
const ZERO_WIDTH = /[\p{Mn}\p{Me}\p{Cf}\u1160-\u11ff]/u;
const WIDE =
  /[\p{Emoji_Presentation}\u1100-\u115f\u2e80-\u303e\u3041-\ua4cf\ua960-\ua97f\uac00-\ud7a3\uf900-\ufaff\ufe10-\ufe19\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}]/u;
const PLAIN = /^[ -~]*$/;

let segmenter: Intl.Segmenter | undefined;

/** `\u{1b}` for the escape character, and so on. */
export function unicodeEscape(character: string): string {
  return `\\u{${character.codePointAt(0)!.toString(16)}}`;
}

/** `text` on one line, with every character that could steer a terminal spelled out. */
export function printable(text: string): string {
  // Compiling the pattern takes milliseconds, which a short run would notice.
  if (PLAIN.test(text)) return text;
  return text.replace(UNPRINTABLE, (character) =>
    character === "\n" ? "\\n" : character === "\r" ? "\\r" : character === "\t" ? "\\t" : unicodeEscape(character),
  );
}

/** `text` for a comment: the marks that reorder text or steer a terminal are spelled out, but lines and tabs stay. */
export function withVisibleControls(text: string): string {
  return text.replace(/[^\P{Cc}\t\n\r]|[\p{Cs}\p{Bidi_Control}]/gu, unicodeEscape);
}

/** `text` cut to a length that suits a message. */
export function shortened(text: string, limit = 60): string {
  return text.length <= limit ? text : `${text.slice(0, limit).replace(/[\ud800-\udbff]$/, "")}…`;
}

/** `text` as a message quotes it: in backticks, on one line, and cut short. */
export function shown(text: string): string {
  return `\`${printable(shortened(text))}\``;
}

/** How many terminal cells printable `text` fills. */
export function displayWidth(text: string): number {
  if (PLAIN.test(text)) return text.length;
  let width = 0;
  for (const { segment } of (segmenter ??= new Intl.Segmenter()).segment(text)) {
    if (WIDE.test(segment) || segment.includes("\ufe0f")) width += 2;
    else for (const character of segment) if (!ZERO_WIDTH.test(character)) width++;
  }
  return width;
}

/** A text as a part of a frame's message. That is one line, in which a line break would be spelled out. */
export function oneLine(text: string): string {
  const lines = text.split("\n").map((line) => line.trim());
  return lines.filter(Boolean).join(" ");
}
