import { Source } from "./source";
import { INSPECT, printable, shortened } from "./terminal-text";

/** A span as plain data. */
export interface SpanJSON {
  start: number;
  end: number;
  line: number;
  column: number;
}

/** A range of a source text. */
export class Span {
  /** The span of tokens that were built rather than lexed. */
  static readonly none: Span = new Span(new Source("", ""), 0, 0);

  /** The text that this span points into. */
  declare readonly source: Source;
  /** The UTF-16 offset of the first character. */
  declare readonly start: number;
  /** The UTF-16 offset just past the last character. */
  declare readonly end: number;

  /** @internal */
  constructor(source: Source, start: number, end: number) {
    this.source = source;
    this.start = start;
    this.end = end;
  }

  /** The text that the span covers. */
  get text(): string {
    return this.source.text.slice(this.start, this.end);
  }

  /** The line of `start`, from 1. */
  get line(): number {
    return this.source.lines.lineAt(this.start);
  }

  /** The column of `start`, from 1, in code points. */
  get column(): number {
    return this.source.lines.columnAt(this.start);
  }

  /** The line of `end`, from 1. */
  get endLine(): number {
    return this.source.lines.lineAt(this.end);
  }

  /** The column of `end`, from 1, in code points. */
  get endColumn(): number {
    return this.source.lines.columnAt(this.end);
  }

  /** The smallest span that covers both. `Span.none` adds nothing, and neither does a span of another source. */
  join(other: Span): Span {
    if (this === Span.none) return other;
    if (other === Span.none || !this.source.isSameAs(other.source)) return this;
    return new Span(this.source, Math.min(this.start, other.start), Math.max(this.end, other.end));
  }

  /** The part from `from` up to `to`, which are counted in `text` as for strings. `Span.none` stays itself. */
  slice(from = 0, to = Infinity): Span {
    if (this === Span.none) return this;
    const length = this.end - this.start;
    const offsetOf = (index: number): number => {
      const whole = Math.trunc(index) || 0;
      return this.start + (whole < 0 ? Math.max(length + whole, 0) : Math.min(whole, length));
    };
    return new Span(this.source, offsetOf(from), Math.max(offsetOf(from), offsetOf(to)));
  }

  /** `name:line:column`. */
  toString(): string {
    return this === Span.none ? "<no location>" : `${printable(this.source.name)}:${this.line}:${this.column}`;
  }

  /** The position without the source text, or `null` for `Span.none`. */
  toJSON(): SpanJSON | null {
    return this === Span.none ? null : { start: this.start, end: this.end, line: this.line, column: this.column };
  }

  /** @internal */
  [INSPECT](): string {
    return this === Span.none ? "Span.none" : `Span ${this.toString()} \`${printable(shortened(this.text))}\``;
  }
}

/**
 * The error for a value that another installed copy of this package made. `subject` starts the message, as
 * `"this span comes"` does.
 */
export function secondCopyError(subject: string): TypeError {
  return new TypeError(
    `${subject} from a second copy of tokentree, and two copies cannot share tokens; ` +
      "`npm ls tokentree` shows the installed ones, and a bundle may hold another",
  );
}

/** Refuses anything but a span, for callers without a type checker. */
export function checkSpan(span: Span): Span {
  if (span instanceof Span) return span;
  const other: unknown = span;
  if (typeof other === "object" && other !== null && INSPECT in other && "endColumn" in other) {
    throw secondCopyError("this span comes");
  }
  throw new TypeError("expected a Span, such as `token.span`");
}
