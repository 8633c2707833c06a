import {
  type ForeignLiteral,
  type LiteralMeaning,
  type Marks,
  type Probe,
  type PunctKind,
  Tag,
  type TemplateForm,
} from "../../lexer";
import { unlessFaulty } from "../../tokens";
import { escapeStandard, unitEscapes } from "./escapes";
import { literalMeaning, wordMeaning } from "./meaning";
import type { StringForm } from "./string-form";
import type { Tables } from "./tables";

/** The ways in which a string form might write a value, likeliest first. */
function* bodiesFor(form: StringForm, value: string): Generator<string> {
  const { close, escapes, escapableMarks: marks, spell } = form;
  const doubled = (): string => value.split(close).join(close + close);
  const protect = (mark: string): string => `\\${mark}`;
  if (spell) yield String(spell(value));
  if (escapes === "doubled") yield doubled();
  if (form.hasBackslashes) {
    // Only a quote is escaped as itself in every language that has backslashes.
    yield escapeStandard(value, marks, (mark) => (mark === close[0] ? protect(mark) : mark));
    yield escapeStandard(value, marks, protect);
    yield escapeStandard(value, marks, unitEscapes);
    yield value.replace(/[^]/gu, (one) => (one === "\\" || marks.includes(one) ? protect(one) : one));
    yield value.replace(/[^]/gu, (one) => (/[\\\n\r]/.test(one) || marks.includes(one) ? protect(one) : one));
  }
  yield value;
  if (typeof escapes === "function") yield doubled();
}

/** Writes a float with digits on both sides of any dot, and with a dot or an exponent. */
function asPlainFloat(digits: string): string {
  return digits.replace(/^\./, "0.").replace(/\.(?!\d)|(?<=^\d+)$/, ".0");
}

/**
 * Writes values in a defined dialect. A spec can say nearly anything, so nothing is assumed of it: each spelling is
 * scanned, and is used only if it reads back as one token with the same value, and no function of the spec refuses it.
 */
export class Speller {
  constructor(
    private readonly tables: Tables,
    private readonly probe: (text: string) => Probe,
  ) {}

  /** The detail of the token that all of `text` is, if it is one with this tag. */
  detailOf(text: string, tag: Tag): number | undefined {
    const sighting = text === "" ? undefined : this.probe(text)(0);
    return sighting?.tag === tag && sighting.end === text.length ? sighting.detail : undefined;
  }

  /** Whether the scanner steps over all of `text` at once, as it does over a comment. */
  isLayout(text: string): boolean {
    const { tag, end, isFaulty } = this.probe(text)(0);
    return tag === undefined && !isFaulty && end === text.length;
  }

  hasPunct(kind: PunctKind): boolean {
    const alone = this.probe(kind)(0);
    if (!alone.isFaulty) return alone.tag === Tag.Punct;
    // A rule may refuse the character alone, and still let it stand in an operator or before a number.
    const samples = [`${kind}1`, ...this.tables.listedOperators.filter((operator) => operator.includes(kind))];
    return samples.some((text) => this.probe(text)(0).tag === Tag.Punct);
  }

  /** A name as a word without quotes. */
  bareWord(name: string): string | undefined {
    if (this.namesWord(name, name, false)) return name;
    const { spell } = this.tables.words;
    const escaped = spell && String(spell(name));
    return escaped !== undefined && this.namesWord(escaped, name, false) ? escaped : undefined;
  }

  /** A name in quotes. */
  quotedWord(name: string): string | undefined {
    return this.quoted(name, "Ident", (text) => this.namesWord(text, name, true));
  }

  string(value: string): string | undefined {
    return this.quoted(value, "Str", (text) => this.means(text, { kind: "Str", value, suffix: "" }));
  }

  /** A number that is not negative. */
  number(value: number | bigint): string | undefined {
    if (typeof value === "bigint" || (Number.isInteger(value) && value < 1e21)) {
      const [whole, text] = [BigInt(value), String(BigInt(value))];
      return this.means(text, { kind: "Int", value: whole, suffix: "" }) ? text : undefined;
    }
    const text = String(value).replace("e+", "e");
    return Number.isFinite(value) && this.means(text, { kind: "Float", value, suffix: "" }) ? text : undefined;
  }

  /** Another dialect's literal: as it was written if that means the same here, and else by its value. */
  literal(literal: ForeignLiteral): string | undefined {
    const { kind, value, suffix, numeral, digits, form } = literal;
    if (form && this.means(literal.text, literal, form.name)) return literal.text;
    if (kind === "Regex") return this.means(literal.text, literal) ? literal.text : undefined;
    if (kind === "Int" || kind === "Float") {
      const spellings = kind === "Int" ? [numeral, String(value)] : [digits!, String(value)].map(asPlainFloat);
      return spellings.map((text) => text + suffix).find((text) => this.means(text, literal));
    }
    if (suffix !== "" || typeof value === "object") return undefined;
    return typeof value === "string" ? this.string(value) : this.number(value);
  }

  /** The strings that have interpolations. */
  templateForms(): TemplateForm[] {
    return this.tables.strings
      .filter(({ interpolations }) => interpolations.length > 0)
      .map((form) => ({
        marks: form.marks,
        substitutions: form.interpolations,
        textForm: form.detail + 1,
        spellText: (value, next, written) =>
          [...(written === undefined ? [] : [written]), ...bodiesFor(form, value)].find(
            (body) =>
              this.isTemplateText(form, body, next) &&
              unlessFaulty(() => literalMeaning(this.tables, form.detail + 1, body))?.value === value,
          ),
      }));
  }

  /** Whether `body` stays one text both as the first of a template and after an interpolation. */
  private isTemplateText(form: StringForm, body: string, next: Marks | undefined): boolean {
    const head = form.open + (next ? body + next.join(" ") : "") + form.interpolations[0]!.join(" ");
    const text = head + body + (next?.join(" ") ?? "") + form.close;
    const { tag, detail, end } = this.probe(text)(0);
    // The detail of a group is the number of tokens in it.
    return tag === Tag.Template && end === text.length && detail === (next ? 5 : 2);
  }

  private quoted(value: string, kind: "Str" | "Ident", readsBack: (text: string) => boolean): string | undefined {
    for (const form of this.tables.strings) {
      if (form.kind !== kind || form.isDistinct) continue;
      for (const body of bodiesFor(form, value)) {
        const text = form.open + body + form.close;
        if (text.isWellFormed() && readsBack(text)) return text;
      }
    }
    return undefined;
  }

  private namesWord(text: string, name: string, raw: boolean): boolean {
    const word = this.detailOf(text, Tag.Ident);
    const meaning = word === undefined ? undefined : unlessFaulty(() => wordMeaning(this.tables, word, text));
    return meaning?.name === name && meaning.raw === raw;
  }

  /** Whether `text` is one literal with this meaning: of the named form, or else of any that is not distinct. */
  private means(text: string, wanted: LiteralMeaning & { readonly kind: string }, formName?: string): boolean {
    const { tables } = this;
    const form = this.detailOf(text, Tag.Literal);
    if (form === undefined || tables.kinds[form] !== wanted.kind) return false;
    const named = tables.namedForms[form];
    if (formName === undefined ? named?.isDistinct : named?.name !== formName) return false;
    const meaning = unlessFaulty(() => literalMeaning(tables, form, text));
    return Object.is(meaning?.value, wanted.value) && meaning?.suffix === wanted.suffix;
  }
}
