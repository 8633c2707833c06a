import { Span } from "./span";

/** A further place that explains a fault, such as where a group was opened. */
export interface Label {
  readonly span: Span;
  readonly message: string;
}

/** One fault in the input. */
export interface Diagnostic {
  /** A stable word for the kind of fault, such as `unclosed-delimiter`. */
  readonly code: string;
  readonly message: string;
  readonly span: Span;
  readonly labels: readonly Label[];
  /** How to mend it, where that is known. */
  readonly help: string | undefined;
}

/** Sorts diagnostics by position, in place. If they are not all in one text, their order is left as it is. */
export function inTextOrder(diagnostics: Diagnostic[]): Diagnostic[] {
  const { source } = diagnostics[0]!.span;
  const isOneText = diagnostics.every(({ span }) => span !== Span.none && span.source.isSameAs(source));
  return isOneText ? diagnostics.sort((a, b) => a.span.start - b.span.start) : diagnostics;
}

/** A diagnostic that was found in one text, with its spans moved to their places in another. */
export function withSpansMoved(fault: Diagnostic, moved: (span: Span) => Span): Diagnostic {
  const labels = fault.labels.map((label) => ({ ...label, span: moved(label.span) }));
  return { ...fault, span: moved(fault.span), labels };
}
