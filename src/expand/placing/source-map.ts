import { asciiView, Char, charTable, DIGITS, LETTERS, skipRun, skipWhile } from "../../lexer";
import { Lines, type Source } from "../../source";
import type { FileEdit } from "./edits";
import { MappingsWriter } from "./mappings";

/** A version 3 source map, as plain data. */
export interface SourceMap {
  version: 3;
  sources: string[];
  sourcesContent: string[];
  names: string[];
  mappings: string;
}

const IN_WORD = charTable([`${LETTERS}${DIGITS}_$`, 1]);
const IS_BLANK = charTable([" \t", 1]);
/** Neither space nor the second half of a character. */
const STARTS_MARK = /[^\s\udc00-\udfff]/;

/** Turns links between offsets into a source map's lines and columns: from 0, in UTF-16 units. */
class Linker {
  readonly writer = new MappingsWriter();
  /** The line of the output that is being mapped, from 1. */
  private line = 1;

  constructor(
    private readonly source: Source,
    private readonly outputLines: Lines,
  ) {}

  /** Maps one place. Offsets in the output come in ascending order. */
  link(generated: number, original: number): void {
    const column = this.moveTo(generated);
    const line = this.source.lines.lineAt(original);
    this.writer.add(column, line - 1, original - this.source.lines.offsetOf(line));
  }

  /** Maps each word and each other mark of untouched text, which keeps its columns exact. */
  linkUntouched(start: number, end: number, growth: number): void {
    const { lines, text } = this.source;
    const bytes = asciiView(text.slice(start, end));
    const { writer } = this;
    for (let at = 0, line = lines.lineAt(start); at < end - start; line++) {
      const lineEnd = Math.min(lines.offsetOf(line + 1), end) - start;
      const generated = this.moveTo(start + at + growth) - at;
      const original = start - lines.offsetOf(line);
      for (let latest = -1; (at = skipWhile(bytes, at, IS_BLANK)) < lineEnd;) {
        const byte = bytes[at]!;
        if (byte === Char.NonAscii ? STARTS_MARK.test(text[start + at]!) : byte > Char.Space) {
          if (latest < 0) writer.add(generated + at, line - 1, original + at);
          else writer.addAfter(at - latest);
          latest = at;
        }
        at = IN_WORD[byte] === 1 ? skipRun(bytes, at + 1, IN_WORD) : at + 1;
      }
      at = lineEnd;
    }
  }

  /** Goes to the line of the output that holds an offset, and gives its column there. */
  private moveTo(offset: number): number {
    for (; this.outputLines.offsetOf(this.line + 1) <= offset; this.line++) this.writer.newLine();
    return offset - this.outputLines.offsetOf(this.line);
  }
}

/** A map names its source by a URL, in which these marks of a file's name would mean something else. */
function asUrl(name: string): string {
  return /^[a-z][a-z\d+.-]+:\/\//i.test(name) ? name : name.replace(/[#?%]/g, encodeURIComponent);
}

/** Maps untouched text and spliced tokens to where they were written, and the rest to its invocation. */
export function sourceMapOf(source: Source, edits: readonly FileEdit[], code: string): SourceMap {
  const { name, text } = source;
  const linker = new Linker(source, edits.length === 0 ? source.lines : new Lines(code, source.lineBreak));
  let [position, growth] = [0, 0];
  for (const edit of edits) {
    linker.linkUntouched(position, edit.start, growth);
    // Comments at the start of an expansion are no tokens, but belong to the invocation too.
    if (edit.text.startsWith("/")) linker.link(edit.start + growth, edit.start);
    edit.locateTokens((token, offset, isCloser) => {
      const span = isCloser && token.type === "Group" ? token.spanClose : token.span;
      linker.link(edit.start + growth + offset, span.source.isSameAs(source) ? span.start : edit.start);
    });
    growth += edit.text.length - (edit.end - edit.start);
    position = edit.end;
  }
  linker.linkUntouched(position, text.length, growth);
  return { version: 3, sources: [asUrl(name)], sourcesContent: [text], names: [], mappings: linker.writer.finish() };
}
