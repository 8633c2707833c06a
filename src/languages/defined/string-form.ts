import { characterAt, charTable, type Marks, type StringBody, stringBody } from "../../lexer";
import { STANDARD_ESCAPE, standardValue } from "./escapes";
import { Needle } from "./needle";
import { allBut, asViewed, literally, matchEnd, replaceEach, SECOND_CHARACTERS, sticky } from "./patterns";
import type { StringSpec } from "./spec";

/** The strings of a spec that names none. */
export const DEFAULT_STRINGS: readonly StringSpec[] = [{ open: '"' }];

const BRACKETS = "()[]{}<>";

/** A mark backwards, with these brackets turned around. */
export function mirrored(mark: string, turning = BRACKETS): string {
  const turned = Array.from(mark, (one) => (turning.includes(one) ? BRACKETS[BRACKETS.indexOf(one) ^ 1] : one));
  return turned.reverse().join("");
}

/** What closes a string: unless the spec says, its opener backwards, without the prefix, and with brackets turned. */
export function closerOf({ open, close, nested }: StringSpec): string {
  if (close !== undefined) return close;
  const quote = open.replace(/^[\p{L}\d]*(?:[@$&](?=["'`]))?/u, "");
  return mirrored(quote, nested ? BRACKETS : "([{");
}

/** What opens a further level in a nested string: its opener, without a prefix if the closer shows that it has one. */
export function innerOpenerOf(spec: StringSpec): string {
  const mark = mirrored(closerOf(spec));
  return spec.open.endsWith(mark) ? mark : spec.open;
}

/** The marks of each kind of interpolation that a string has. */
export function interpolationsOf({ interpolation = [] }: StringSpec): Marks[] {
  const pairs = (typeof interpolation[0] === "string" ? [interpolation] : interpolation) as readonly string[][];
  return pairs.map(([open, close]) => [open!, close!]);
}

function continuationsOf(spec: StringSpec): Uint8Array {
  const close = closerOf(spec);
  const doubled = spec.escapes === "doubled" ? asViewed(close[0]!) : "";
  if (!spec.protect) return charTable([doubled, 1]);
  const seconds = close.length === 1 ? SECOND_CHARACTERS.get(spec.protect) : undefined;
  return seconds === undefined ? allBut("") : charTable([doubled + seconds, 1]);
}

/** One way to write a string, ready for the scanner. */
export class StringForm {
  readonly open: string;
  readonly close: string;
  readonly closeNeedle: Needle;
  readonly marks: Marks;
  readonly kind: "Str" | "Ident" | "Regex";
  readonly isMultiline: boolean;
  readonly isDistinct: boolean;
  readonly doubles: boolean;
  readonly isNested: boolean;
  readonly interpolations: readonly Marks[];
  /** The interpolations, or the marks of a further level in a nested string. */
  readonly innerMarks: readonly Marks[];
  /** Whether a backslash starts an escape. */
  readonly hasBackslashes: boolean;
  /** What an escape must match, if not just anything. */
  readonly validEscape: RegExp | undefined;
  /** The first character of the closer and of each inner mark. With standard escapes, a backslash protects these. */
  readonly escapableMarks: string;
  readonly protect: RegExp | undefined;
  readonly spell: StringSpec["spell"];
  readonly escapes: NonNullable<StringSpec["escapes"]>;
  /** By byte: 1 if the scan of a body passes over it without a look. */
  readonly isOrdinary: Uint8Array;
  /** By the byte after a closer: 1 if the string may go on, because the closer is doubled or protected. */
  readonly mayGoOn: Uint8Array;
  /** Whether `quickStringEnd` looks at all that matters in a body. */
  readonly isQuick: boolean;
  /** Finds all that does not stand for itself, unless a function decodes the string. It is made when first needed. */
  private specials: RegExp | undefined;

  constructor(
    spec: StringSpec,
    /** The detail of this form's tokens on the tape. The texts in its templates have the next number. */
    readonly detail: number,
    lineBreaks: string,
    /** The characters, as `asciiView` shows them, that may be forbidden. */
    suspects: string,
  ) {
    const { open, escapes = "backslash", backslash, protect } = spec;
    this.open = open;
    this.close = closerOf(spec);
    this.closeNeedle = new Needle(this.close);
    this.marks = [open, this.close];
    this.kind = spec.kind ?? "Str";
    this.isMultiline = spec.multiline ?? false;
    this.isDistinct = spec.distinct ?? false;
    this.doubles = escapes === "doubled";
    this.interpolations = interpolationsOf(spec);
    this.isNested = spec.nested === true;
    this.innerMarks = this.isNested ? [[innerOpenerOf(spec), this.close]] : this.interpolations;
    this.hasBackslashes = escapes === "backslash" || (typeof escapes === "function" && backslash !== false);
    this.validEscape = escapes === "backslash" ? STANDARD_ESCAPE : backslash ? sticky(backslash) : undefined;
    this.protect = protect && sticky(protect);
    this.spell = spec.spell;
    this.escapes = escapes;
    const firsts = [this.close, ...this.innerMarks.map(([mark]) => mark)].map((mark) => [...mark][0]).join("");
    this.escapableMarks = firsts;
    const stops = `\0\\${firsts}${suspects}${this.isMultiline ? "" : lineBreaks}`;
    this.isOrdinary = allBut(stops);
    this.mayGoOn = continuationsOf(spec);
    this.isQuick = this.closeNeedle.isAllInHead && this.innerMarks.length === 0 && /^[\0\x80]*$/.test(suspects);
  }

  /** The escapes in a token's text. Each is decoded by itself, which a function of the spec need not agree with. */
  bodyOf(written: string, isQuoted: boolean): StringBody {
    const [start, end] = isQuoted ? [this.open.length, written.length - this.close.length] : [0, written.length];
    return stringBody(written, start, end, /[^]/g, (body, { index }) => {
      const escapeEnd = this.escapeEnd(body, index);
      return escapeEnd > index ? { end: escapeEnd, value: this.valueOf(body.slice(index, escapeEnd), "") } : undefined;
    });
  }

  /** The end of the escape that starts at a position of a body, or that position if none does. */
  private escapeEnd(body: string, at: number): number {
    const { protect, validEscape, close } = this;
    const protectedEnd = protect ? matchEnd(protect, body, at) : at;
    if (protectedEnd > at) return protectedEnd;
    if (this.hasBackslashes && body[at] === "\\") {
      return Math.max(validEscape ? matchEnd(validEscape, body, at) : at, at + 1 + characterAt(body, at + 1).length);
    }
    if (this.doubles && body.startsWith(close, at)) return at + 2 * close.length;
    return body.startsWith("\r\n", at) ? at + 2 : at;
  }

  /** The value of what stands between the quotes, or of one text in a template. */
  valueOf(body: string, following: string): string {
    const { escapes, close } = this;
    if (typeof escapes === "function") return String(escapes(body, following));
    this.specials ??= this.findSpecials();
    if (escapes === "backslash") return replaceEach(body, this.specials, standardValue);
    return replaceEach(body, this.specials, ([written]) => (written === "\r\n" ? "\n" : close));
  }

  /** A wrong escape is not found, and so stays as it is written when tolerant lexing keeps its string. */
  private findSpecials(): RegExp {
    const specials = this.doubles ? [literally(this.close + this.close)] : [];
    if (this.escapes === "backslash")
      specials.push(STANDARD_ESCAPE.source, ...Array.from(this.escapableMarks, (mark) => literally(`\\${mark}`)));
    // What `protect` matches is no fault, whatever follows its backslash.
    if (this.escapes === "backslash" && this.protect) specials.push("\\\\[^]");
    return new RegExp([...specials, "\r\n"].join("|"), "g");
  }
}
