import { TokenError } from "../errors/token-error";
import type { Dialect } from "../lexer/dialect";
import { blankTape, Entry, type Tape, Word } from "../lexer/tape";
import { RUST } from "../rust/dialect";
import { checkSpan, Span } from "../source/span";
import { printable, shortened } from "../source/terminal-text";
import { NO_PREVIOUS, Token } from "./token";

/** A name with a span came from someone's input; one without is the programmer's own. */
function spell(dialect: Dialect, name: string, avoidKeyword: boolean, span: Span): string {
  if (typeof name !== "string") throw new TypeError("an identifier must be given as a string");
  checkSpan(span);
  const text = dialect.spellWord(name, avoidKeyword);
  if (text !== undefined) return text;
  const message = `\`${printable(shortened(name))}\` is not a valid ${dialect.title} identifier`;
  throw span === Span.none ? new RangeError(message) : new TokenError(message, span, { code: "invalid-identifier" });
}

/** An identifier or keyword. */
export class Ident extends Token {
  declare readonly type: "Ident";
  /** The name, without `r#`. */
  declare readonly name: string;
  /** Whether it is written with `r#`. */
  declare readonly raw: boolean;
  readonly #tape!: Tape;
  readonly #entry!: number;
  readonly #previousEnd!: number;
  #span: Span | undefined;

  /** The Rust identifier `text`, as written. To have a keyword made raw, use `ident`. */
  constructor(text: string, span?: Span);
  /** @internal */
  constructor(name: string, span: Span | undefined, tape: Tape, entry: number, previousEnd: number, raw: boolean);
  constructor(name: string, span?: Span, tape?: Tape, entry?: number, previousEnd?: number, raw?: boolean) {
    super();
    if (tape === undefined) return identIn(RUST, name, false, span);
    this.#tape = tape;
    this.#entry = entry!;
    this.#previousEnd = previousEnd!;
    this.#span = span;
    this.type = "Ident";
    this.name = name;
    this.raw = raw!;
  }

  get span(): Span {
    return (this.#span ??= this.#tape.spanOf(this.#entry));
  }

  /** @internal */
  get tape(): Tape {
    return this.#tape;
  }

  /** @internal */
  get entry(): number {
    return this.#entry;
  }

  /** @internal */
  get previousEnd(): number {
    return this.#previousEnd;
  }

  withSpan(span: Span): Ident {
    return new Ident(this.name, checkSpan(span), this.tape, this.entry, this.previousEnd, this.raw);
  }

  toString(): string {
    const { tape, entry } = this;
    if (entry >= 0 && tape.detail(entry) !== Word.Plain) return tape.textOf(entry);
    return this.raw ? `r#${this.name}` : this.name;
  }
}

/** @internal A checked identifier of any dialect. */
export function identIn(dialect: Dialect, name: string, avoidKeyword: boolean, span: Span = Span.none): Ident {
  return decodedIdent(spell(dialect, name, avoidKeyword, span), span, blankTape(dialect), Entry.None, NO_PREVIOUS);
}

/** @internal The identifier that a valid text spells, with any `r#` or escapes. */
export function decodedIdent(
  text: string,
  span: Span | undefined,
  tape: Tape,
  entry: number,
  previousEnd: number,
): Ident {
  return new Ident(tape.dialect.identName(text), span, tape, entry, previousEnd, text.startsWith("r#"));
}

/** The Rust identifier for a name. A keyword is made raw (`r#match`) where Rust allows that. */
export function ident(name: string, span?: Span): Ident {
  return identIn(RUST, name, true, span);
}
