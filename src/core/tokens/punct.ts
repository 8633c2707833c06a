import { PunctKind, Spacing } from "../lexer/kinds";
import { Entry, type Tape } from "../lexer/tape";
import { checkSpan, Span } from "../source/span";
import { printable } from "../source/terminal-text";
import { BUILT, NO_PREVIOUS, Token } from "./token";

const KINDS: ReadonlySet<string> = new Set(Object.values(PunctKind));

function build(kind: PunctKind, spacing: Spacing = "Alone", span: Span = Span.none): Punct {
  if (!KINDS.has(kind)) throw new RangeError(`\`${printable(String(kind))}\` is not one punctuation character`);
  if (spacing !== Spacing.Joint && spacing !== Spacing.Alone) throw new RangeError("spacing is `Joint` or `Alone`");
  return new Punct(kind, spacing, checkSpan(span), BUILT, Entry.None, NO_PREVIOUS);
}

/** One punctuation character. An operator such as `+=` is a run of them, all but the last `Joint`. */
export class Punct extends Token {
  declare readonly type: "Punct";
  /** The character. */
  declare readonly kind: PunctKind;
  /** Whether it is joined to the punctuation after it. */
  declare readonly spacing: Spacing;
  readonly #tape!: Tape;
  readonly #entry!: number;
  readonly #previousEnd!: number;
  #span: Span | undefined;

  /** `spacing` is `Alone` unless given. */
  constructor(kind: PunctKind, spacing?: Spacing, span?: Span);
  /** @internal */
  constructor(
    kind: PunctKind,
    spacing: Spacing,
    span: Span | undefined,
    tape: Tape,
    entry: number,
    previousEnd: number,
  );
  constructor(kind: PunctKind, spacing?: Spacing, span?: Span, tape?: Tape, entry?: number, previousEnd?: number) {
    super();
    if (tape === undefined) return build(kind, spacing, span);
    this.#tape = tape;
    this.#entry = entry!;
    this.#previousEnd = previousEnd!;
    this.#span = span;
    this.type = "Punct";
    this.kind = kind;
    this.spacing = spacing!;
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

  withSpan(span: Span): Punct {
    return new Punct(this.kind, this.spacing, checkSpan(span), this.tape, this.entry, this.previousEnd);
  }

  toString(): string {
    return this.kind;
  }

  /**
   * @internal
   * Whether this is meant to touch `next`. The `>` of `Vec<u8>=` is Joint by accident of its source, and must
   * not bond with whatever it is put before later. So a lexed Joint holds only for what it was lexed before.
   */
  joins(next: Punct): boolean {
    if (this.spacing !== "Joint") return false;
    const { tape, entry } = this;
    if (entry === Entry.None || this.precedes(next)) return true;
    return next.entry === Entry.None && tape.text[tape.end(entry)] === next.kind;
  }

  /** @internal */
  alone(): Punct {
    return new Punct(this.kind, "Alone", this.span, this.tape, this.entry, this.previousEnd);
  }
}
