import { isAbsolute } from "node:path";
import { type Drawing, type Mark, printable, renderDrawing, shortened, Source, Span } from "../../source";
import type { MappedFile } from "./mapped-file";
import type { CompilerMessage, CompilerSpan } from "./messages";
import type { SourcePlace } from "./origins";

type Footnote = Drawing["notes"][number];

/** A span, and then the invocation of each of Rust's own macros that it comes from, the outermost last. */
function backtraceOf(span: CompilerSpan): CompilerSpan[] {
  const spans = [span];
  for (let next = span.expansion; next; next = next.span.expansion) spans.push(next.span);
  return spans;
}

function spanIn(source: Source, span: CompilerSpan): Span {
  const { text, lines } = source;
  const offsetOf = (line: number, column: number): number => {
    if (line < 1 || lines.offsetOf(line) > text.length) return text.length;
    const start = lines.startOf(line);
    const characters = [...text.slice(start, Math.min(lines.endOf(line), start + 2 * column))];
    return start + characters.slice(0, Math.max(0, column - 1)).join("").length;
  };
  const start = offsetOf(span.line_start, span.column_start);
  return new Span(source, start, Math.max(start, offsetOf(span.line_end, span.column_end)));
}

/** Whether a text has the lines that the compiler saw. */
function hasLinesOf({ text, lines }: Source, span: CompilerSpan): boolean {
  if (span.line_start < 1 || lines.offsetOf(span.line_end) > text.length) return false;
  const lineText = (line: number): string => text.slice(lines.startOf(line), lines.endOf(line));
  return (span.text ?? []).every((line, index) => line.text === lineText(span.line_start + index));
}

/** A file as far as some spans quote it. The file itself may have changed, or lie on another machine. */
function quotedSource(name: string, spans: readonly CompilerSpan[]): Source {
  const lines: string[] = [];
  for (const { line_start, text = [] } of spans.filter(({ file_name }) => file_name === name)) {
    text.forEach((line, index) => (lines[line_start - 1 + index] = line.text));
  }
  return new Source(name, lines.join("\n"));
}

function notesOf(title: string, message: string): Footnote[] {
  return message.split("\n").map((line, index) => ({ title: index === 0 ? title : "", message: line }));
}

function labelOf(
  { label, suggested_replacement: replacement }: CompilerSpan,
  { span, isByMacro }: SourcePlace,
): string {
  if (typeof replacement !== "string") return label ?? "";
  const code = `\`${replacement.trim()}\``;
  if (replacement === "") return isByMacro ? "remove it from the macro's code" : "remove this";
  return isByMacro ? `${code} in the macro's code` : `${span.start === span.end ? "add" : "write"} ${code}`;
}

/** Draws one message of the compiler, with its places in expanded files moved to their sources. */
export class Redrawing {
  private readonly spans: readonly CompilerSpan[];
  /** The origin of each of `spans` that lies in an expanded file. */
  private readonly origins = new Map<CompilerSpan, SourcePlace>();
  private readonly warnings = new Set<string>();

  constructor(
    private readonly message: CompilerMessage,
    private readonly fileNamed: (name: string) => MappedFile | undefined,
  ) {
    this.spans = [message, ...(message.children ?? [])].flatMap(({ spans }) => spans.flatMap(backtraceOf));
    for (const span of this.spans) {
      const { origins, warning } = fileNamed(span.file_name) ?? {};
      if (warning) this.warnings.add(warning);
      if (!origins) continue;
      if (hasLinesOf(origins.code, span)) this.origins.set(span, origins.of(spanIn(origins.code, span)));
      else this.warnings.add(`${span.file_name} has changed since it was compiled`);
    }
  }

  render(color: boolean): string {
    const warnings = Array.from(this.warnings, (warning) => `note: ${printable(warning)}\n`).join("");
    const { rendered } = this.message;
    const drawn = this.origins.size === 0 && rendered ? rendered : this.drawings(color);
    return warnings ? `${drawn.trimEnd()}\n${warnings}\n` : drawn;
  }

  private drawings(color: boolean): string {
    const drawings = [this.drawing(this.message)];
    for (const child of this.message.children ?? []) {
      if (child.spans.length > 0) drawings.push(this.drawing(child));
      else drawings[0]!.notes.push(...notesOf(child.level, child.message));
    }
    return `${drawings.map((drawing) => renderDrawing(drawing, color)).join("\n")}\n\n`;
  }

  private drawing({ level, code, message, spans }: CompilerMessage): Drawing & { notes: Footnote[] } {
    const [heading, ...rest] = message.split("\n");
    const notes = rest.map((line) => ({ title: "", message: line }));
    const marks = new Map<string, Mark>();
    const add = (mark: Mark): unknown => marks.set(`${mark.span.toString()} ${mark.span.end} ${mark.message}`, mark);
    for (const span of spans.toSorted((a, b) => Number(b.is_primary) - Number(a.is_primary))) {
      const backtrace = backtraceOf(span);
      const outermost = backtrace.at(-1)!;
      // The insides of another crate's macro are of no help. Cargo names that crate's files by their whole paths.
      const isOwn = (each: CompilerSpan): boolean =>
        this.origins.has(each) || each.file_name === outermost.file_name || !isAbsolute(each.file_name);
      const shown = backtrace.find(isOwn)!;
      const origin = this.originOf(shown);
      if (origin.span === Span.none) {
        notes.push({ title: "note", message: `at ${shown.file_name}:${shown.line_start}:${shown.column_start}` });
        continue;
      }
      const primary = span.is_primary === true;
      if (primary || span.label || spans.length === 1)
        add({ span: origin.span, message: labelOf(span, origin), primary });
      if (!primary) continue;
      if (origin.isByMacro && typeof span.suggested_replacement !== "string") notes.push(this.noteOnCode(shown));
      const call = this.originOf(outermost).span;
      const isInCall =
        call.source.isSameAs(origin.span.source) && call.start <= origin.span.start && origin.span.end <= call.end;
      if (!isInCall) add({ span: call, message: "in this macro invocation", primary: false });
    }
    // A lint has its name as its code, and a note says that name already.
    const title = /^E\d+$/.test(code?.code ?? "") ? `${level}[${code!.code}]` : level;
    return { title, message: heading!, marks: [...marks.values()], notes };
  }

  private originOf(span: CompilerSpan): SourcePlace {
    const quoted = (): Span => (span.text?.length ? spanIn(quotedSource(span.file_name, this.spans), span) : Span.none);
    return this.origins.get(span) ?? { span: quoted(), isByMacro: false };
  }

  /** The source does not show the code that the message speaks of, so this quotes it. */
  private noteOnCode(span: CompilerSpan): Footnote {
    const code = spanIn(this.fileNamed(span.file_name)!.origins!.code, span);
    return {
      title: "note",
      message: `a macro wrote \`${shortened(code.text.replace(/\s+/g, " "))}\` at ${code.toString()}`,
    };
  }
}
