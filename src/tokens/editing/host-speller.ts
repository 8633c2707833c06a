import { Entry, Form, type Lexicon, type LexOptions, type Marks } from "../../lexer";
import { type Diagnostic, unicodeEscape } from "../../source";
import { tapeOf } from "../lex";
import type { Group } from "../model/group";
import { HostValue, readLiteral, type TextLiteral } from "../model/host-value";
import { lexedStream } from "../model/stream";
import { templateFormOf } from "../model/template-forms";
import { isGroup } from "../model/token";

/** A character of a string's value, or nothing for a continued line, and how it is written. */
export interface Spelled {
  readonly value: string;
  readonly written: string;
  readonly isNew?: true;
}

/** Some text is valid only in its place, and a template may hold any escape only after a tag. */
const PLACES: Partial<Record<Form, Marks>> = {
  [Form.TemplateText]: ["tag ", ""],
  [Form.JsxText]: ["<a>", "</a>"],
  [Form.JsxString]: ["<a b=", "/>"],
};

function marksOf(host: TextLiteral | Group): Marks {
  if (host.type === "Group") return templateFormOf(host, host.lexicon)!.marks;
  const { readings } = readLiteral(host, false);
  return [host.text.slice(0, readings[0]![1]), host.text.slice(readings.at(-1)![2])];
}

/**
 * Spells text for one string or template of a host. It holds no table of escapes: a spelling is right if the host's
 * lexer reads it back, between these marks, as the value that was meant.
 */
export class HostSpeller {
  readonly marks: Marks;
  private readonly lexicon: Lexicon;
  /** The form of the literal. A template has none. */
  private readonly form: Form | undefined;
  private readonly values = new Map<string, string | undefined>();
  /** The white space that is better written as it is than as an escape. */
  private readonly plainSpace: string;

  constructor(
    private readonly host: TextLiteral | Group,
    private readonly isRaw: boolean,
  ) {
    this.marks = marksOf(host);
    this.lexicon = host.lexicon;
    this.form = host.type === "Literal" ? host.formCode : undefined;
    this.plainSpace = host.type === "Group" || /\n/.test(host.text) ? "\t\n" : "";
  }

  /** What the host reads in a string or template with this body, unless that is a fault or more than one token. */
  read(body: string, [open, close]: Marks = this.marks): HostValue | undefined {
    const { form, lexicon } = this;
    const [before, after] = PLACES[form ?? Form.TemplateText] ?? ["", ""];
    const [opener, closer] = form === Form.TemplateText ? lexicon.templates[0]!.marks : [open, close];
    const [text, diagnostics] = [opener + body + closer, [] as Diagnostic[]];
    const tape = tapeOf(lexicon, before + text + after, { jsx: true } as LexOptions, { diagnostics });
    const token = lexedStream(tape, Entry.Root).tokens.find(({ span }) => span.start === before.length);
    if (diagnostics.length > 0 || token?.span.text !== text) return undefined;
    const isText = token.type === "Literal" ? typeof token.value === "string" : isGroup(token, "Template");
    return isText ? new HostValue(token as TextLiteral | Group, this.isRaw) : undefined;
  }

  /** The usual way to write a new character. If none reads back, it stands as it is, for the caller's check to find. */
  spell(value: string): Spelled {
    const written = this.spellingsOf(value).find((each) => this.valueOf(each) === value) ?? value;
    return { value, written, isNew: true };
  }

  /** Two characters that were not neighbours, with one of them escaped if they would fuse, as `$` and `{` do. */
  joined(left: Spelled, right: Spelled): readonly [Spelled, Spelled] {
    const fits = ([a, b]: readonly [Spelled, Spelled]): boolean =>
      this.valueOf(a.written + b.written) === a.value + b.value;
    if (fits([left, right])) return [left, right];
    const lefts = this.spellingsOf(left.value).map((written) => [{ ...left, written }, right] as const);
    const rights = this.spellingsOf(right.value).map((written) => [left, { ...right, written }] as const);
    return (left.isNew ? [...lefts, ...rights] : [...rights, ...lefts]).find(fits) ?? [left, right];
  }

  /** The ways in which a character might be written, the most readable first. */
  private spellingsOf(value: string): string[] {
    if (value === "") return [];
    const plain = value === "\n" ? this.host.tape.newline : value;
    const usual = this.lexicon.spellString(value)?.slice(1, -1) ?? plain;
    const isVisible = (value >= " " && value <= "~") || this.plainSpace.includes(value);
    const escapes = [`\\${value}`, unicodeEscape(value)];
    return isVisible ? [plain, usual, ...escapes] : [usual, plain, ...escapes];
  }

  private valueOf(body: string): string | undefined {
    if (!this.values.has(body)) this.values.set(body, this.read(body)?.text);
    return this.values.get(body);
  }
}
