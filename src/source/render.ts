import type { Diagnostic } from "./diagnostic";
import { Span } from "./span";
import { displayWidth, printable } from "./terminal-text";

/** Lines longer than this many UTF-16 units are cut around the span. */
const WINDOW = 120;
const CONTEXT_BEFORE = 40;
/** If a span covers more lines than this, its middle lines are left out. */
const MAX_LINES = 4;

const Style = { Error: "1;31", Warning: "1;33", Note: "1;32", Frame: "1;34", Strong: "1" } as const;
type Paint = (style: string, text: string) => string;

/** A span to underline, with carets if it is primary. */
export interface Mark {
  readonly span: Span;
  readonly message: string;
  readonly primary: boolean;
}

/** What is drawn under one heading. */
export interface Drawing {
  /** What stands before the message, such as `error` or `warning`. */
  readonly title: string;
  readonly message: string;
  readonly marks: readonly Mark[];
  /** The lines below the source. */
  readonly notes: readonly { readonly title: string; readonly message: string }[];
}

/** One source line as it is shown, with the cells to underline. */
interface FrameRow {
  readonly line: number;
  readonly text: string;
  readonly offset: number;
  readonly width: number;
}

const expanded = (text: string): string => printable(text.replaceAll("\t", "    "));

/** Moves an offset out of the middle of a surrogate pair. */
const boundary = (text: string, offset: number): number =>
  (text.codePointAt(offset - 1) ?? 0) > 0xffff ? offset - 1 : offset;

function rowOf({ source, start, end }: Span, line: number): FrameRow {
  const { text, lines } = source;
  const [lineStart, lineEnd] = [lines.startOf(line), lines.endOf(line)];
  const from = start < lineStart ? lineStart + lines.indentationAt(lineStart).length : Math.min(start, lineEnd);
  const isLong = lineEnd - lineStart > WINDOW;
  const left = isLong ? boundary(text, Math.max(lineStart, from - CONTEXT_BEFORE)) : lineStart;
  const right = isLong ? boundary(text, Math.min(lineEnd, left + WINDOW)) : lineEnd;
  const before = (left > lineStart ? "..." : "") + expanded(text.slice(left, from));
  return {
    line,
    text: before + expanded(text.slice(from, right)) + (right < lineEnd ? "..." : ""),
    offset: displayWidth(before),
    width: Math.max(1, displayWidth(expanded(text.slice(from, Math.min(end, right))))),
  };
}

function rowsOf(span: Span): FrameRow[] {
  const first = span.line;
  const last = span.source.lines.lineAt(Math.max(span.start, span.end - 1));
  const count = last - first + 1;
  const lines = count > MAX_LINES ? [first, first + 1, last] : Array.from({ length: count }, (_, i) => first + i);
  return lines.map((line) => rowOf(span, line));
}

/** The source lines under one location heading, for marks that share a source. */
function drawSnippet(marks: readonly Mark[], gutter: number, paint: Paint, style: string): string[] {
  const margin = (number: string): string => paint(Style.Frame, `${number.padStart(gutter)} |`);
  const output = [margin("")];
  const rows = marks.flatMap((mark) =>
    rowsOf(mark.span).map((row, index, all) => ({ row, mark, note: index === all.length - 1 ? mark.message : "" })),
  );
  let previous: FrameRow | undefined;
  for (const { row, mark, note } of rows.sort((a, b) => a.row.line - b.row.line)) {
    if (previous && row.line > previous.line + 1) output.push(paint(Style.Frame, "..."));
    if (previous?.line !== row.line || previous.text !== row.text) {
      output.push(`${margin(String(row.line))} ${row.text}`.trimEnd());
    }
    previous = row;
    if (row.text.trim() === "" && mark.span.line !== row.line && note === "") continue;
    const underline = `${(mark.primary ? "^" : "-").repeat(row.width)} ${printable(note)}`.trimEnd();
    output.push(`${margin("")} ${" ".repeat(row.offset)}${paint(mark.primary ? style : Style.Frame, underline)}`);
  }
  return output;
}

/** Draws a message the way rustc does: the message, the place, and the source with carets. */
export function renderDrawing({ title, message, marks, notes }: Drawing, color: boolean): string {
  const paint: Paint = color ? (style, text) => `\x1b[${style}m${text}\x1b[0m` : (_, text) => text;
  const style = title.startsWith("error") ? Style.Error : title.startsWith("warning") ? Style.Warning : Style.Note;
  let located = marks.filter((mark) => mark.span !== Span.none);
  const gutter = located.reduce((widest, mark) => Math.max(widest, String(mark.span.endLine).length), 1);
  const indent = " ".repeat(gutter);

  let output = [paint(style, printable(title)) + paint(Style.Strong, `: ${printable(message)}`)];
  for (let arrow = "-->"; located[0]; arrow = ":::") {
    const heading = located[0].span;
    const isHere = (mark: Mark): boolean => mark.span.source.isSameAs(heading.source);
    output.push(`${indent}${paint(Style.Frame, arrow)} ${heading.toString()}`);
    output = output.concat(drawSnippet(located.filter(isHere), gutter, paint, style));
    located = located.filter((mark) => !isHere(mark));
  }
  for (const note of notes) {
    // A note with no title goes on from the one before it.
    const lead = note.title ? `${paint(Style.Frame, "=")} ${paint(Style.Strong, printable(note.title))}:` : "       ";
    output.push(`${indent} ${lead} ${printable(note.message)}`);
  }
  return output.join("\n");
}

/** Draws one fault. */
export function renderDiagnostic({ message, span, labels, help }: Diagnostic, color: boolean): string {
  const marks = [{ span, message: "", primary: true }, ...labels.map((label) => ({ ...label, primary: false }))];
  const notes = help === undefined ? [] : [{ title: "help", message: help }];
  return renderDrawing({ title: "error", message, marks, notes }, color);
}
