import { TokenError } from "../errors/token-error";
import type { Dialect } from "../lexer/dialect";
import { blankTape, Entry, type Tape, Word } from "../lexer/tape";
import { RUST } from "../rust/dialect";
import { checkSpan, Span } from "../source/span";
import { printable, shortened } from "../source/terminal-text";
import { BUILT, NO_PREVIOUS, Token } from "./token";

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
  readonly #tape: Tape;
  readonly #entry: number;
  readonly #previousEnd: number;
  #span: Span | undefined;

  /** The Rust identifier `text`, as written. To have a keyword made raw, use `ident`. */
  constructor(text: string, span?: Span);
  /** @internal */
  constructor(text: string, span: Span | undefined, tape: Tape, entry: number, previousEnd: number, isPlain?: boolean);
  constructor(
    text: string,
    span?: Span,
    tape?: Tape,
    entry: number = Entry.None,
    previousEnd = NO_PREVIOUS,
    isPlain = false,
  ) {
    super();
    this.#tape = tape ?? BUILT;
    this.#entry = entry;
    this.#previousEnd = previousEnd;
    this.#span = span;
    this.type = "Ident";
    if (tape === undefined) spell(RUST, text, false, span ?? Span.none);
    this.name = isPlain ? text : this.#tape.dialect.identName(text);
    this.raw = !isPlain && text.startsWith("r#");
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
    return new Ident(this.toString(), checkSpan(span), this.tape, this.entry, this.previousEnd);
  }

  toString(): string {
    const { tape, entry } = this;
    if (entry >= 0 && tape.detail(entry) !== Word.Plain) return tape.textOf(entry);
    return this.raw ? `r#${this.name}` : this.name;
  }
}

/** @internal A checked identifier of any dialect. */
export function identIn(dialect: Dialect, name: string, avoidKeyword: boolean, span: Span = Span.none): Ident {
  return new Ident(spell(dialect, name, avoidKeyword, span), span, blankTape(dialect), Entry.None, NO_PREVIOUS);
}

/** The Rust identifier for a name. A keyword is made raw (`r#match`) where Rust allows that. */
export function ident(name: string, span?: Span): Ident {
  return identIn(RUST, name, true, span);
}
