/** A change of indentation: on each line, take away up to `strip` characters of it, and put `indent` in front. */
export interface Shift {
  readonly strip: number;
  readonly indent: string;
}

// Empty lines are left empty.
const LINE_START = /\n(?![\r\n])([ \t]*)/g;

/** The shift that moves lines indented by `from` to `to`; none if they are the same. */
export function shiftBetween(from: string, to: string): Shift | undefined {
  return from === to ? undefined : { strip: from.length, indent: to };
}

/** `inner` and then `outer`, as one shift. */
export function compose(inner: Shift | undefined, outer: Shift | undefined): Shift | undefined {
  if (!inner || !outer) return inner ?? outer;
  const unspent = Math.max(0, outer.strip - inner.indent.length);
  return { strip: inner.strip + unspent, indent: outer.indent + inner.indent.slice(outer.strip) };
}

/** Layout with each of its new lines shifted. */
export function shifted<Text extends string | undefined>(layout: Text, shift: Shift | undefined): Text {
  if (!shift || !layout?.includes("\n")) return layout;
  return layout.replace(LINE_START, (_, own: string) => `\n${shift.indent}${own.slice(shift.strip)}`) as Text;
}

/** The indentation of the last line that `layout` begins, if it begins one. */
export function lastIndentation(layout: string | undefined): string | undefined {
  const lineStart = layout === undefined ? 0 : layout.lastIndexOf("\n") + 1;
  return lineStart === 0 ? undefined : /^[ \t]*/.exec(layout!.slice(lineStart))![0];
}
