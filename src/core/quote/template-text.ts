import { TokenError } from "../errors/token-error";
import { shifted } from "../layout/shift";
import type { Dialect } from "../lexer/dialect";
import { scan } from "../lexer/scan";
import { Entry, Tag, type Tape } from "../lexer/tape";

/** A template's text, lexed. A letter stands at each hole, so the lexer takes holes for words, or parts of words. */
export interface TemplateText {
  readonly tape: Tape;
  /** The number of each hole, by its position. */
  readonly holes: ReadonlyMap<number, number>;
  readonly isMultiline: boolean;
}

const PLACEHOLDER = "Ø";

/** Lexes text that the programmer wrote, where a fault is misuse rather than bad input. */
export function scanOwnText(dialect: Dialect, text: string, name: string): Tape {
  try {
    // Starting inside the text keeps a leading `#!` from being a shebang, and a byte-order mark takes no column.
    return scan(dialect, `\ufeff${text}`, { name, start: 1 });
  } catch (error) {
    if (!(error instanceof TokenError)) throw error;
    const note = text.includes(PLACEHOLDER) ? ` (${PLACEHOLDER} stands for a hole)` : "";
    throw new TypeError(`the ${name} is not valid ${dialect.title}${note}\n${error.render()}`, { cause: error });
  }
}

/** The text cut at the edges of its literals: layout and other tokens at even indexes, literals at odd ones. */
function cutAtLiterals(tape: Tape): string[] {
  const parts: string[] = [];
  let position = 0;
  for (let entry = tape.first; entry < tape.limit; entry = tape.after(entry)) {
    if (tape.tag(entry) !== Tag.Literal) continue;
    parts.push(tape.text.slice(position, tape.start(entry)), tape.textOf(entry));
    position = tape.end(entry);
  }
  return [...parts, tape.text.slice(position, tape.innerEnd(Entry.Root))];
}

/** Takes away the indentation that all lines share, and the space at both ends. Literals stay as they are. */
function dedent(tape: Tape): string {
  const parts = cutAtLiterals(tape);
  parts.push(parts.pop()!.trimEnd());
  const outside = parts.filter((_, index) => index % 2 === 0).join("_");
  const indents = Array.from(outside.matchAll(/\n([ \t]*)\S/g), (match) => match[1]!.length);
  const shift = { strip: indents.reduce((a, b) => Math.min(a, b), Infinity), indent: "" };
  return parts
    .map((part, index) => (index % 2 === 0 ? shifted(part, shift) : part))
    .join("")
    .trimStart();
}

/** Reads the raw strings of a template, in which only `` \` `` and `\${` are escapes. */
export function readTemplateText(dialect: Dialect, raw: readonly string[]): TemplateText {
  const parts = raw.map((part) => part.replace(/\\(`|\$\{)|\\[^]/g, (escape, meant?: string) => meant ?? escape));
  const written = parts.join(PLACEHOLDER);
  const tape = scanOwnText(dialect, dedent(scanOwnText(dialect, written, "quote template")), "quote template");

  // Dedenting moved the holes. The template may use the placeholder as a letter too, so count its occurrences.
  const holes = new Map<number, number>();
  let position = -1;
  parts.slice(0, -1).forEach((part, hole) => {
    for (let count = part.split(PLACEHOLDER).length; count > 0; count--) {
      position = tape.text.indexOf(PLACEHOLDER, position + 1);
    }
    holes.set(position, hole);
  });
  return { tape, holes, isMultiline: written.includes("\n") };
}
