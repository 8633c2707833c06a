import { blankTape, Entry, type Lexicon, Origin, type Tape, Word } from "../../lexer";
import { checkSpan, shown, Span } from "../../source";
import { DEFAULT_LEXICON } from "./default-lexicon";
import { Token } from "./token";
import { TokenError } from "./token-error";

/** A bad name with a span came from a user's input, and is a `TokenError`. One without is the programmer's slip. */
function spell(lexicon: Lexicon, name: string, avoidKeyword: boolean, span: Span): string {
  if (typeof name !== "string") throw new TypeError("an identifier must be given as a string");
  checkSpan(span);
  const text = lexicon.spellWord(name, avoidKeyword);
  if (text !== undefined) return text;
  const message = `${shown(name)} is not a valid ${lexicon.title} identifier`;
  throw span === Span.none ? new RangeError(message) : new TokenError(message, span, { code: "invalid-identifier" });
}

/** An identifier or keyword. */
export class Ident extends Token {
  declare readonly type: "Ident";
  /** The name, without `r#`, quotes or escapes. */
  declare readonly name: string;
  /** Whether it is written with `r#`, or in quotes. */
  declare readonly raw: boolean;
  #origin!: Origin;
  readonly #entry!: number;

  /** The Rust identifier `text`, as written. To have a keyword made raw, use `ident`. */
  constructor(text: string, span?: Span);
  /** @internal */
  constructor(name: string, span: undefined, origin: Origin, entry: number, raw: boolean);
  constructor(name: string, span?: Span, origin?: Origin, entry?: number, raw?: boolean) {
    super();
    if (origin === undefined) return identIn(DEFAULT_LEXICON, name, false, span);
    this.#origin = origin;
    this.#entry = entry!;
    this.type = "Ident";
    this.name = name;
    this.raw = raw!;
  }

  get span(): Span {
    const { tape, span } = this.#origin;
    return span ?? (this.#origin = new Origin(tape, tape.spanOf(this.#entry))).span!;
  }

  /** @internal */
  get tape(): Tape {
    return this.#origin.tape;
  }

  /** @internal */
  get entry(): number {
    return this.#entry;
  }

  withSpan(span: Span): Ident {
    const origin = new Origin(this.tape, checkSpan(span), this.signature);
    return new Ident(this.name, undefined, origin, this.entry, this.raw);
  }

  /** @internal What hygiene knows the Ident by. Its copies keep this. */
  get signature(): object | undefined {
    return this.#origin.signature;
  }

  /** @internal */
  signed(signature: object): Ident {
    return new Ident(this.name, undefined, new Origin(this.tape, this.span, signature), this.entry, this.raw);
  }

  toString(): string {
    const { tape, entry } = this;
    if (entry >= 0 && tape.detail(entry) !== Word.Plain) return tape.textOf(entry);
    return entry >= 0 ? this.name : tape.lexicon.spellIdent(this.name, this.raw)!;
  }
}

/** A checked identifier of any dialect. */
export function identIn(lexicon: Lexicon, name: string, avoidKeyword: boolean, span: Span = Span.none): Ident {
  return spelledIdent(lexicon, spell(lexicon, name, avoidKeyword, span), span);
}

/** The identifier that a valid text spells, with any quoting or escapes. */
export function spelledIdent(lexicon: Lexicon, text: string, span: Span, signature?: object): Ident {
  const { name, raw } = lexicon.readWord(text);
  return new Ident(name, undefined, new Origin(blankTape(lexicon), span, signature), Entry.None, raw);
}

/** Makes the Ident for a tape entry whose name must be decoded from its text. */
export function decodedIdent(tape: Tape, entry: number): Ident {
  const { name, raw } = tape.wordAt(entry);
  return new Ident(name, undefined, tape.origin, entry, raw);
}
