import { Bond, type Range, Tag, type Tape, Word } from "../lexer";
import { hasLineBreak } from "../source";
import { isMarkupTextAt, type TemplateText } from "./template-text";

/** A hole whose value is spliced in as tokens. */
export interface Hole {
  readonly kind: "hole";
  readonly number: number;
  readonly range: Range;
  /** The indentation of its line. */
  readonly indent: string;
  readonly standsAlone: boolean;
  /** Whether what follows the hole binds more tightly than a minus sign, as the method call in `-4.abs()` does. */
  readonly precedesTightOperator: boolean;
}

/** A word with holes in it: its text and its holes, in order. */
export interface Paste {
  readonly kind: "paste";
  readonly range: Range;
  readonly parts: readonly (string | Hole)[];
  /** Whether it follows the `'` of a lifetime or the `#` of a private name. */
  readonly followsSigil: boolean;
}

/** A lexed template, with the places at which its values are spliced or pasted. */
export interface Template {
  readonly tape: Tape;
  /** For the tape entry of each word that has holes, the holes and pasted words that replace it. */
  readonly words: ReadonlyMap<number, readonly (Hole | Paste)[]>;
  /** For the tape entry of each text between tags that has holes, its pieces and its holes. */
  readonly texts: ReadonlyMap<number, readonly (string | Hole)[]>;
  /** The entries of the groups that have a hole somewhere inside. */
  readonly groups: ReadonlySet<number>;
}

const HOW_TO_FILL = {
  string: "is inside a string. Build the whole string in the hole instead: ${`./${name}`}",
  name: "is inside a quoted or escaped name. Build the whole name in the hole instead: ${ident(name)}",
  number: "touches a number. Put the whole number in the hole, such as ${Literal.int(n, suffix)}, or add a space",
  distinct:
    "is inside a literal that is no ordinary string or number. Check the value, and splice the whole literal: ${lex(text)}",
  comment: "is inside a comment. For documentation put ${docComment(text)} in a hole of its own",
};

/** A hole's name in messages. */
export function holeName(number: number): string {
  return `hole ${number + 1} of the quote template`;
}

/** Whether an operator binds more tightly than a minus sign before its left operand. */
export function isTightOperator(run: string): boolean {
  return /^(?:\.(?!\.)|\*\*|\?\.|::|[[(`])/.test(run);
}

class Compiler {
  private readonly tape: Tape;
  private readonly positions: number[];
  /** How many holes have been placed. They are met in order. */
  private placed = 0;

  constructor(private readonly text: TemplateText) {
    this.tape = text.tape;
    this.positions = [...text.holes.keys()];
  }

  compile(): Template {
    const { tape } = this;
    const words = new Map<number, (Hole | Paste)[]>();
    const texts = new Map<number, (string | Hole)[]>();
    const groups = new Set<number>();
    const limits = [tape.limit];
    for (let entry = tape.first; entry < tape.limit; entry = tape.after(entry)) {
      while (entry >= limits.at(-1)!) limits.pop();
      const [tag, end] = [tape.tag(entry), tape.end(entry)];
      this.refuseHoleBefore(tag === Tag.DocComment ? end : tape.start(entry), "comment");
      if (tag < Tag.Ident) limits.push(tape.skip(entry));
      if (!this.hasHoleBefore(end)) continue;
      if (tag < Tag.Ident) groups.add(entry);
      else if (tag === Tag.Ident && tape.detail(entry) > Word.NeedsDecoding) this.refuseHoleBefore(end, "name");
      else if (tag === Tag.Ident) words.set(entry, this.word(entry, limits.at(-1)!));
      else if (isMarkupTextAt(tape, entry)) texts.set(entry, this.withHoles(this.partsOf(entry)));
      else this.refuseHoleBefore(end, this.literalPlace(entry));
    }
    this.refuseHoleBefore(Infinity, "comment");
    return { tape, words, texts, groups };
  }

  private literalPlace(entry: number): keyof typeof HOW_TO_FILL {
    const { forms, namedForms } = this.tape.lexicon;
    const form = this.tape.detail(entry);
    if (namedForms[form]?.isDistinct) return "distinct";
    return forms[form] === "Int" || forms[form] === "Float" ? "number" : "string";
  }

  private hasHoleBefore(position: number): boolean {
    return (this.positions[this.placed] ?? Infinity) < position;
  }

  private refuseHoleBefore(position: number, place: keyof typeof HOW_TO_FILL): void {
    if (this.hasHoleBefore(position)) throw new TypeError(`${holeName(this.placed)} ${HOW_TO_FILL[place]}`);
  }

  /** The text of a token, cut at its holes, which are given by their numbers. */
  private partsOf(entry: number): (string | number)[] {
    const { tape } = this;
    const parts: (string | number)[] = [];
    let position = tape.start(entry);
    for (; this.hasHoleBefore(tape.end(entry)); position = this.positions[this.placed++]! + 1) {
      parts.push(tape.text.slice(position, this.positions[this.placed]), this.placed);
    }
    return [...parts, tape.text.slice(position, tape.end(entry))].filter((part) => part !== "");
  }

  private withHoles(parts: readonly (string | number)[]): (string | Hole)[] {
    return parts.map((part) => (typeof part === "string" ? part : this.hole(part, "")));
  }

  /** `limit` is the entry past the group that the word stands in. */
  private word(entry: number, limit: number): (Hole | Paste)[] {
    const { tape } = this;
    const [start, end] = [tape.start(entry), tape.end(entry)];
    const filled = this.partsOf(entry);
    const previous = tape.before(entry);
    const followsSigil =
      entry > tape.first && tape.textOf(previous) === tape.lexicon.sigil && tape.bond(previous) === Bond.Joint;
    if (followsSigil || filled.some((part) => typeof part === "string")) {
      return [{ kind: "paste", range: [start, end], parts: this.withHoles(filled), followsSigil }];
    }
    const group = tape.after(entry);
    // On the next line, a bracket may begin a new statement or the next element of a list.
    const takesGroup =
      group < limit && tape.tag(group) < Tag.Ident && !hasLineBreak(tape.text.slice(end, tape.start(group)));
    let run = takesGroup ? tape.text[tape.start(group)]! : "";
    for (let next = tape.after(entry); next < limit && tape.tag(next) === Tag.Punct; next = tape.after(next)) {
      run += tape.textOf(next);
      if (tape.bond(next) === Bond.Alone) break;
    }
    return filled.map((number) => this.hole(number as number, run));
  }

  /** `run` is the joined punctuation or the opening delimiter that follows the hole. */
  private hole(number: number, run: string): Hole {
    const { tape } = this;
    const position = this.positions[number]!;
    const [before, after] = [tape.text.slice(0, position), tape.text.slice(position + 1)];
    return {
      kind: "hole",
      number,
      range: [position, position + 1],
      indent: tape.indentationAt(position),
      standsAlone: this.text.isMultiline && /(?:^|\n)[ \t]*$/.test(before) && /^[ \t]*(?:\n|$)/.test(after),
      precedesTightOperator: isTightOperator(run),
    };
  }
}

/** Finds the holes of a template, and decides which are spliced and which pasted. It runs once for each template. */
export function compileTemplate(text: TemplateText): Template {
  return new Compiler(text).compile();
}
