import { Entry, Tag, type Tape, Word } from "../lexer";
import { shifted } from "../source";

/** A template's text, lexed with a placeholder letter for each hole, which so reads as a word or a part of one. */
export interface TemplateText {
  readonly tape: Tape;
  /** The number of each hole, by its position. */
  readonly holes: ReadonlyMap<number, number>;
  readonly isMultiline: boolean;
}

/** The letter that stands at each hole. */
export const PLACEHOLDER = "Ø";

/** Whether the token at an entry is text between JSX tags. */
export function isMarkupTextAt(tape: Tape, entry: number): boolean {
  return tape.tag(entry) === Tag.Literal && tape.lexicon.forms[tape.detail(entry)] === "JsxText";
}

/** The text cut at the edges of its literals: layout and other tokens at even indexes, literals at odd ones. */
function cutAtLiterals(tape: Tape): string[] {
  const parts: string[] = [];
  let position = 0;
  for (let entry = tape.first; entry < tape.limit; entry = tape.after(entry)) {
    const tag = tape.tag(entry);
    // A quoted name can hold a line break, and an escape in a name can end with a space.
    if (tag === Tag.Ident ? tape.detail(entry) === Word.Plain : tag < Tag.Literal) continue;
    // The indentation in text between tags is layout.
    if (isMarkupTextAt(tape, entry)) continue;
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
export function readTemplateText(raw: readonly string[], scanText: (text: string) => Tape): TemplateText {
  const parts = raw.map((part) => part.replace(/\\(`|\$\{)|\\[^]/g, (escape, meant?: string) => meant ?? escape));
  const written = parts.join(PLACEHOLDER);
  const tape = scanText(dedent(scanText(written)));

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
