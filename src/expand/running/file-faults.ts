import { type Diagnostic, Span } from "../../source";
import { TokenError } from "../../tokens";

/** The faults of all the invocations in a file. */
export class FileFaults {
  private readonly diagnostics: Diagnostic[] = [];
  /** The first exception from a macro that was no `TokenError`. */
  private cause: unknown;

  get count(): number {
    return this.diagnostics.length;
  }

  /**
   * Adds an error's faults. A fault without a span is placed at the invocation, and a fault in another text gets a
   * label that points to the invocation.
   */
  report(error: TokenError, invocation: Span, position = this.count): void {
    this.cause ??= error.cause;
    for (const diagnostic of error.diagnostics) {
      const span = diagnostic.span === Span.none ? invocation : diagnostic.span;
      const isElsewhere = invocation !== Span.none && !span.source.isSameAs(invocation.source);
      const labels = isElsewhere
        ? [...diagnostic.labels, { span: invocation, message: "while this was expanded" }]
        : diagnostic.labels;
      this.diagnostics.splice(position++, 0, { ...diagnostic, span, labels });
    }
  }

  /** Throws all the faults as one error, if there are any. */
  throwIfAny(): void {
    if (this.count > 0) throw TokenError.from(this.diagnostics, { cause: this.cause });
  }
}
