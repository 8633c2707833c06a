// rustdoc reads documentation as Markdown, and `cargo test` compiles and runs its blocks of code. To Markdown, text
// that happens to be indented is such a block. This follows Markdown's structure just far enough to find those.

/** The mark of a quotation, a list's item or a footnote, all of which hold further blocks. */
const CONTAINER = /^ {0,3}(?:> ?|(?:[-+*]|\d{1,9}[.)])(?: {1,4}(?=\S)| |$)|\[\^[^\]]+\]: *)/;
const FENCE = /^ {0,3}(`{3,}(?![^`]*`)|~{3,})(.*)$/;
const RULE = /^ {0,3}(?:(?:- *){3,}|(?:\* *){3,}|(?:_ *){3,})$/;
/** A line that the next may not continue: a heading or its underline, HTML, a link's definition or a row of a table. */
const ENDS_PARAGRAPH = /^ *(?:#+(?: |$)|<|[-=]+ *$|\[.*\]:|$)|\|/;
const INDENT = "    ";

function withSpacesForTabs(line: string): string {
  return line.split("\t").reduce((before, next) => before + " ".repeat(4 - (before.length % 4)) + next);
}

/** What a line must start with to go on in the container that a mark opens. */
function marginOf(mark: string): string {
  if (mark.includes("[")) return INDENT;
  return mark.includes(">") ? "> " : " ".repeat(mark.length + (mark.endsWith(" ") ? 0 : 1));
}

/** How many of the open containers a line stays in, and what is left of it without their margins. */
function withinMargins(line: string, margins: readonly string[]): [depth: number, rest: string] {
  let rest = line;
  for (const [depth, margin] of margins.entries()) {
    const found = margin === "> " ? /^ {0,3}> ?/.exec(rest)?.[0] : margin;
    if (found === undefined || (!rest.startsWith(found) && rest.trim() !== "")) return [depth, rest];
    rest = rest.slice(found.length);
  }
  return [margins.length, rest];
}

class BlockMarker {
  private readonly output: string[] = [];
  private margins: string[] = [];
  private isInParagraph = false;
  /** Whether the last line opened an item and put nothing in it. A blank line then closes the item. */
  private isItemEmpty = false;
  /** The fence of the block of code that is open, if the text has one there. */
  private fence: string | undefined;
  /** The indented block that is open: what its first line has before the indentation, and its lines without that. */
  private indented: { readonly lead: string; readonly lines: string[] } | undefined;

  marked(lines: readonly string[]): string[] {
    for (const line of lines) this.read(line);
    this.closeIndented();
    return this.output;
  }

  private read(written: string): void {
    const line = withSpacesForTabs(written);
    const [depth, rest] = withinMargins(line, this.margins);
    const isInside = depth === this.margins.length;
    if (this.indented && isInside && (rest.startsWith(INDENT) || rest.trim() === "")) {
      this.indented.lines.push(rest.slice(INDENT.length));
    } else if (this.fence && isInside) {
      const [, fence, info] = FENCE.exec(rest) ?? [];
      if (fence?.startsWith(this.fence) && info!.trim() === "") this.fence = undefined;
      this.output.push(written);
    } else {
      this.closeIndented();
      const { lead, block } = this.enter(line, depth, rest);
      const isIndented = !this.isInParagraph && /^ {4} *\S/.test(block);
      this.fence = FENCE.exec(block)?.[1];
      this.isInParagraph = !isIndented && !this.fence && !RULE.test(block) && !ENDS_PARAGRAPH.test(block);
      if (isIndented) this.indented = { lead, lines: [block.slice(INDENT.length)] };
      else this.output.push(written);
    }
  }

  /** Opens the containers that start on a line, and closes those that it has left. */
  private enter(line: string, depth: number, rest: string): { lead: string; block: string } {
    if (this.isItemEmpty && line.trim() === "") this.margins.pop();
    const opened: string[] = [];
    let block = rest;
    for (let mark; !RULE.test(block) && (mark = CONTAINER.exec(block)?.[0]); block = block.slice(mark.length)) {
      // In a paragraph, a list starts only with an item that has text, and with the number 1.
      const mayInterrupt = !/^ *(?:[-+*] *$|1[.)] *$|(?!1[.)])\d)/.test(block);
      if (this.isInParagraph && depth === this.margins.length && !mayInterrupt) break;
      opened.push(marginOf(mark));
      this.isInParagraph = false;
    }
    // A paragraph goes on in its containers even if a line lacks their margins.
    const continues =
      this.isInParagraph && !/^ {0,3}(?:#+(?: |$)|<)|^ *$/.test(block) && !FENCE.test(block) && !RULE.test(block);
    if (!continues) this.margins = [...this.margins.slice(0, depth), ...opened];
    this.isItemEmpty = opened.at(-1)?.trim() === "" && block.trim() === "";
    return { lead: line.slice(0, line.length - block.length), block };
  }

  private closeIndented(): void {
    if (!this.indented) return;
    const { lead, lines } = this.indented;
    const length = lines.findLastIndex((line) => line.trim() !== "") + 1;
    const longest = (lines.join("\n").match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
    const [fence, margin] = ["`".repeat(longest + 1), this.margins.join("")];
    this.output.push(`${lead}${fence}text`);
    for (const line of lines.toSpliced(length, 0, fence)) this.output.push((margin + line).trimEnd());
    this.indented = undefined;
  }
}

/** The lines of some documentation, with each indented block put in a fence that marks it as text. */
export function withoutDoctests(lines: readonly string[]): readonly string[] {
  const isPlain = (text: readonly string[]): boolean => new BlockMarker().marked(text).join("\n") === text.join("\n");
  // rustdoc drops the indentation that all lines share, unless another comment on the item has less.
  const depths = lines.map((line) => withSpacesForTabs(line).search(/\S/));
  const shared = depths.reduce((least, depth) => (depth < 0 ? least : Math.min(least, depth)), Infinity);
  const dedented = shared > 0 ? lines.map((line) => withSpacesForTabs(line).slice(shared)) : lines;
  return isPlain(lines) && isPlain(dedented) ? lines : new BlockMarker().marked(dedented);
}
