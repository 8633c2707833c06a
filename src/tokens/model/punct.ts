import { blankTape, Entry, Origin, PunctKind, Spacing, type Tape } from "../../lexer";
import { checkSpan, printable, Span } from "../../source";
import { DEFAULT_LEXICON } from "./default-lexicon";
import { Token } from "./token";

const KINDS: ReadonlySet<string> = new Set(Object.values(PunctKind));

function build(kind: PunctKind, spacing: Spacing = "Alone", span: Span = Span.none): Punct {
  if (!KINDS.has(kind)) throw new RangeError(`\`${printable(String(kind))}\` is not one punctuation character`);
  if (spacing !== Spacing.Joint && spacing !== Spacing.Alone) throw new RangeError("spacing is `Joint` or `Alone`");
  return new Punct(kind, spacing, undefined, new Origin(blankTape(DEFAULT_LEXICON), checkSpan(span)), Entry.None);
}

/** One punctuation character. An operator such as `+=` is a run of them, all but the last `Joint`. */
export class Punct extends Token {
  declare readonly type: "Punct";
  /** The character. */
  declare readonly kind: PunctKind;
  /** Whether it is joined to the punctuation after it. */
  declare readonly spacing: Spacing;
  #origin!: Origin;
  readonly #entry!: number;

  /** `spacing` is `Alone` unless given. */
  constructor(kind: PunctKind, spacing?: Spacing, span?: Span);
  /** @internal */
  constructor(kind: PunctKind, spacing: Spacing, span: undefined, origin: Origin, entry: number);
  constructor(kind: PunctKind, spacing?: Spacing, span?: Span, origin?: Origin, entry?: number) {
    super();
    if (origin === undefined) return build(kind, spacing, span);
    this.#origin = origin;
    this.#entry = entry!;
    this.type = "Punct";
    this.kind = kind;
    this.spacing = spacing!;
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

  withSpan(span: Span): Punct {
    return new Punct(this.kind, this.spacing, undefined, new Origin(this.tape, checkSpan(span)), this.entry);
  }

  toString(): string {
    return this.kind;
  }

  /**
   * @internal Whether this is meant to touch `next`. The `>` of `Vec<u8>=` is Joint only by accident, and must not form
   * an operator with whatever is put after it later. So a lexed Punct is joined only to the token that followed it in
   * its source.
   */
  joins(next: Punct): boolean {
    if (this.spacing !== "Joint") return false;
    const { tape, entry } = this;
    if (entry === Entry.None || this.precedes(next)) return true;
    return next.entry === Entry.None && tape.text[tape.end(entry)] === next.kind;
  }

  /** @internal */
  alone(): Punct {
    return new Punct(this.kind, "Alone", undefined, this.#origin, this.entry);
  }
}
