/** A change of indentation: each line loses up to `strip` characters of its indentation, and gets `indent` in front. */
export interface Shift {
  readonly strip: number;
  readonly indent: string;
  /** The indentation that is taken away, where that is known. */
  readonly from?: string;
  /** Whether lines that end in LF are made to end in CRLF. */
  readonly addsReturns?: boolean;
}

// Empty lines are left empty.
const LINE_START = /\n(?![\r\n])([ \t]*)/g;
const LONE_LINE_FEED = /(?<!\r)\n/g;

/** The shift that moves lines indented by `from` to `to`; none if they are the same. */
export function shiftBetween(from: string, to: string): Shift | undefined {
  return from === to ? undefined : { strip: from.length, indent: to, from };
}

/** As `shiftBetween`, but lines that are indented less than `from`, such as the `>` that ends a tag, move as far too. */
export function evenShiftBetween(from: string, to: string): Shift | undefined {
  let common = 0;
  while (common < from.length && from[common] === to[common]) common++;
  return shiftBetween(from.slice(common), to.slice(common));
}

/** The shift for lines that go into a text whose lines end in `newline`. */
export function withNewline(shift: Shift | undefined, newline: string): Shift | undefined {
  return newline === "\r\n" ? { strip: 0, indent: "", ...shift, addsReturns: true } : shift;
}

/** The one shift that has the effect of applying `inner` and then `outer`. */
export function compose(inner: Shift | undefined, outer: Shift | undefined): Shift | undefined {
  if (!inner || !outer) return inner ?? outer;
  const newline = inner.addsReturns || outer.addsReturns ? "\r\n" : "\n";
  // Lines that go back to where they were must come out the same, even those that were indented less than the rest.
  if (inner.from === outer.indent && outer.from === inner.indent) return withNewline(undefined, newline);
  const unspent = Math.max(0, outer.strip - inner.indent.length);
  const shift = { strip: inner.strip + unspent, indent: outer.indent + inner.indent.slice(outer.strip) };
  const isKnown = inner.from !== undefined && (outer.from === inner.indent || outer.strip + outer.indent.length === 0);
  return withNewline(isKnown ? { ...shift, from: inner.from } : shift, newline);
}

/** Applies a shift to each line that starts in `layout`, which is the space and comments between tokens. */
export function shifted<Text extends string | undefined>(layout: Text, shift: Shift | undefined): Text {
  if (!shift || !layout?.includes("\n")) return layout;
  const moved = layout.replace(LINE_START, (_, own: string) => `\n${shift.indent}${own.slice(shift.strip)}`);
  return (shift.addsReturns ? moved.replace(LONE_LINE_FEED, "\r\n") : moved) as Text;
}

/** The indentation after the last line break in `layout`, or `undefined` if it has no line break. */
export function lastIndentation(layout: string | undefined): string | undefined {
  const lineStart = layout === undefined ? 0 : layout.lastIndexOf("\n") + 1;
  return lineStart === 0 ? undefined : /^[ \t]*/.exec(layout!.slice(lineStart))![0];
}
