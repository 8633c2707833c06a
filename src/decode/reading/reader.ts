import type { DataNotation, Delimiter } from "../../lexer";
import { Level, lineEndAt } from "../../parse";
import { shortened, type Span } from "../../source";
import { type Group, type Literal, TokenStream, type TokenTree } from "../../tokens";
import type { Complaint } from "./faults";
import type { Rules, Separators } from "./syntax";

/** What all readers of one decoding share. */
export interface DecodeRun {
  readonly rules: Rules;
  readonly separators: Separators;
  /** Whether the tokens after the value are left to another parser. */
  readonly isPartial: boolean;
  readonly emptySpan: Span | undefined;
  /** In the order in which they were met. */
  readonly faults: Complaint[];
  /** How many choices between alternatives are under way. While any is, tokens may be read again. */
  trials: number;
}

const CASELESS_VALUE = /^(?:true|false|null)$/i;

/** A position among the tokens of one group, or of the whole input. */
export class Reader {
  declare readonly run: DecodeRun;
  declare readonly level: Level;
  declare readonly tokens: readonly TokenTree[];
  declare readonly parent: Reader | undefined;
  /** The index of this group in `parent`. */
  declare readonly place: number;
  /** Where reading began. Only for a `decoder` is it past the first token. */
  declare readonly origin: number;
  declare index: number;
  /** Where reading must stop: the end of the tokens, or of the key that is being read. */
  declare limit: number;
  declare private entered: Map<number, Reader> | undefined;

  constructor(run: DecodeRun, level: Level, origin: number, parent: Reader | undefined, place: number) {
    this.run = run;
    this.level = level;
    this.tokens = level.tokens;
    this.parent = parent;
    this.place = place;
    this.origin = origin;
    this.index = origin;
    this.limit = level.tokens.length;
    this.entered = undefined;
  }

  get isEmpty(): boolean {
    return this.index >= this.limit;
  }

  /** How the input's dialect writes data. */
  get notation(): DataNotation {
    return this.level.stream.lexicon.data;
  }

  get span(): Span {
    return this.site(this.index, this.index).span;
  }

  /** The group with its delimiters, or all of the input. */
  get whole(): Site {
    return this.parent ? this.parent.site(this.place, this.place + 1) : this.site(this.origin, this.tokens.length);
  }

  site(start: number, end: number): Site {
    return new Site(this, start, end);
  }

  at(index: number): TokenTree | undefined {
    return index < this.limit ? this.tokens[index] : undefined;
  }

  /** The literal at `index`, unless it is of a distinct form: SQL's `$1` is not the number 1. */
  literalAt(index: number): Literal | undefined {
    const token = this.at(index);
    return token?.type === "Literal" && !token.namedForm?.isDistinct ? token : undefined;
  }

  /** The word at `index`, or `""`. A raw identifier has no special meaning, so it gives `""` too. */
  wordAt(index: number): string {
    const token = this.at(index);
    if (token?.type !== "Ident" || token.raw) return "";
    return this.ignoresCaseAt(index) && CASELESS_VALUE.test(token.name) ? token.name.toLowerCase() : token.name;
  }

  /** `written`, which is the name at `index`, or in a dialect that ignores case the known name that it matches. */
  matchName(index: number, written: string, known: ReadonlyMap<string, unknown>): string {
    if (!this.ignoresCaseAt(index) || known.has(written)) return written;
    const folded = written.toLowerCase();
    return [...known.keys()].find((name) => name.toLowerCase() === folded) ?? written;
  }

  private ignoresCaseAt(index: number): boolean {
    const token = this.tokens[index];
    return this.level.stream.lexicon.ignoresCase && token?.type === "Ident" && !token.raw;
  }

  isPunct(index: number, kind: string): boolean {
    const token = this.at(index);
    return token?.type === "Punct" && token.kind === kind;
  }

  /** Whether a minus sign is at `index`. Among lines it must touch its number, or the bullet in `- 80` would be one. */
  isSign(index: number): boolean {
    if (!this.isPunct(index, "-")) return false;
    if (!this.run.separators.hasLineBreaks) return true;
    const { stream } = this.level;
    return !this.breaksAt(index + 1) && !(this.tokens === stream.tokens && stream.layout.gaps[index + 1]);
  }

  isGroup(index: number, delimiter: Delimiter): boolean {
    const token = this.at(index);
    return token?.type === "Group" && token.delimiter === delimiter;
  }

  /** Whether a group at `index` belongs to what stands before it, as a variant's payload does. */
  continuesWith(index: number, delimiter: Delimiter): boolean {
    return this.isGroup(index, delimiter) && !this.breaksAt(index);
  }

  /** Whether the token at `index` is a comma, or another mark that parts entries. */
  isMark(index: number): boolean {
    const token = this.at(index);
    if (token?.type !== "Punct") return false;
    const { marks } = this.run.separators;
    return token.kind === "," || (marks.length > 1 && marks.includes(token.kind));
  }

  /** Whether line breaks part entries, and one stands before the token at `index`. */
  breaksAt(index: number): boolean {
    return this.run.separators.hasLineBreaks && index > this.origin && lineEndAt(this.level, index - 1) === index;
  }

  /** Whether a value that ends at `index` is followed by a separator or by nothing. */
  separatesAt(index: number): boolean {
    return index >= this.limit || this.isMark(index) || this.breaksAt(index);
  }

  /** Where the next item starts, if a separator is at `index`. A line break takes up no token. */
  pastSeparator(index: number): number {
    return Math.min(this.breaksAt(index) && !this.isMark(index) ? index : index + 1, this.limit);
  }

  /** Whether nothing but a trailing separator is left at `index`. */
  endsAt(index: number): boolean {
    return index >= this.limit || (index + 1 === this.limit && this.isMark(index));
  }

  /** Steps over the group that is next, and gives a reader at the start of its contents. */
  enter(): Reader {
    const place = this.index++;
    let inner = this.entered?.get(place);
    if (inner === undefined) {
      const group = this.tokens[place] as Group;
      inner = new Reader(this.run, new Level(group.stream, group), 0, this, place);
      // Each alternative must get the same reader for a group, since outcomes are cached by reader.
      if (this.run.trials > 0) (this.entered ??= new Map()).set(place, inner);
    }
    inner.index = 0;
    return inner;
  }
}

/** A run of tokens, whose span is worked out only if it is asked for. An empty run marks the position of a token. */
export class Site {
  declare readonly reader: Reader;
  declare readonly start: number;
  declare readonly end: number;

  constructor(reader: Reader, start: number, end: number) {
    this.reader = reader;
    this.start = start;
    this.end = end;
  }

  get span(): Span {
    const { level, parent, origin, tokens, run } = this.reader;
    if (this.end > this.start) return level.spanOf(this.start, this.end);
    const isEmptyInput = parent === undefined && origin >= tokens.length;
    return (isEmptyInput ? run.emptySpan : undefined) ?? level.spanAt(this.start);
  }

  /** The tokens as a message quotes them: in backticks, on one line, cut short, and with groups abridged. */
  get quoted(): string {
    const { level, tokens } = this.reader;
    const end = this.end > this.start ? this.end : this.start + level.widthAt(this.start);
    const isShort = (token: TokenTree): boolean => token.type !== "Group" || fitsInMessage(token);
    const shown = tokens.slice(this.start, Math.min(end, this.start + MAX_QUOTED_TOKENS));
    const cut = shown.findIndex((token) => !isShort(token));
    const count = cut < 0 ? shown.length : cut;
    const text = String(new TokenStream(shown.slice(0, count)));
    const tail = cut >= 0 ? ABRIDGED[(shown[cut] as Group).delimiter] : "";
    const more = this.start + count + (cut >= 0 ? 1 : 0) < end ? " …" : "";
    return `\`${shortened(text.trim()).replace(/\s*\n\s*/g, " ")}${tail}${more}\``;
  }
}

const MAX_QUOTED_TOKENS = 16;

const ABRIDGED: Readonly<Record<Delimiter, string>> = {
  Parenthesis: "(…)",
  Bracket: "[…]",
  Brace: "{…}",
  None: "…",
  Template: "`…`",
  Substitution: "${…}",
};

function fitsInMessage(group: Group): boolean {
  const walker = group.stream.walk();
  for (let count = 0; count <= MAX_QUOTED_TOKENS; count++) if (walker.next().done) return true;
  return false;
}
