import type { Mention } from "../../languages/typescript";
import { countBelow } from "../../source";
import type { FileEdit } from "../placing/edits";

/** A word of the expanded text, and what is written in its place. */
export interface Respelling {
  readonly mention: Mention;
  readonly text: string;
}

/** A mention's new text, if its variable is now reached as `name`. A property, import or export keeps its own name. */
export function spelledAs(mention: Mention, name: string): Respelling {
  const { token, shorthand } = mention;
  const old = String(token);
  // Written plainly before a colon, this key would set the object's prototype.
  const key = token.name === "__proto__" ? '["__proto__"]' : old;
  const texts = { property: `${key}: ${name}`, import: `${old} as ${name}`, export: `${name} as ${old}`, none: name };
  return { mention, text: texts[shorthand ?? "none"] };
}

/** Where the edits of a file stand in the text that they make. */
export class EditedText {
  /** Where each edit starts in that text. */
  readonly starts: readonly number[];

  constructor(private readonly edits: readonly FileEdit[]) {
    let growth = 0;
    this.starts = edits.map(({ start, end, text }) => {
      const moved = start + growth;
      growth += text.length - (end - start);
      return moved;
    });
  }

  /** The index of the edit that has written the character at an offset, or else that character's offset in the file. */
  originOf(offset: number): { readonly edit: number } | { readonly inFile: number } {
    const edit = countBelow(this.starts, offset + 1) - 1;
    if (edit < 0) return { inFile: offset };
    const { end, text } = this.edits[edit]!;
    const past = offset - this.starts[edit]! - text.length;
    return past < 0 ? { edit } : { inFile: end + past };
  }

  /** The edits that make the same text with some words respelled. Those come in the order of the text. */
  respelled(respellings: readonly Respelling[]): FileEdit[] {
    const inEdits = this.edits.map((): Respelling[] => []);
    const added: FileEdit[] = [];
    for (const respelling of respellings) {
      const { mention, text } = respelling;
      const { start, end } = mention.token.span;
      const origin = this.originOf(start);
      if ("edit" in origin) inEdits[origin.edit]!.push(respelling);
      else
        added.push({
          start: origin.inFile,
          end: origin.inFile + end - start,
          text,
          locateTokens: (observer) => observer(mention.token, 0, false),
        });
    }
    const edits = this.edits.map((edit, index) => withWords(edit, this.starts[index]!, inEdits[index]!));
    return [...edits, ...added].sort((a, b) => a.start - b.start);
  }
}

/** An edit that stands at `base` in the expanded text, with some of its words respelled. */
function withWords(edit: FileEdit, base: number, respellings: readonly Respelling[]): FileEdit {
  if (respellings.length === 0) return edit;
  /** Where each of those words started, and how much the text has grown before each and after the last. */
  const [starts, growths]: [number[], number[]] = [[], [0]];
  let [text, position] = ["", 0];
  for (const { mention, text: word } of respellings) {
    const { start, end } = mention.token.span;
    text += edit.text.slice(position, start - base) + word;
    position = end - base;
    starts.push(start - base);
    growths.push(text.length - position);
  }
  return {
    start: edit.start,
    end: edit.end,
    text: text + edit.text.slice(position),
    locateTokens: (observer) =>
      edit.locateTokens((token, offset, isCloser) =>
        observer(token, offset + growths[countBelow(starts, offset)]!, isCloser),
      ),
  };
}
