import type { Span } from "./span";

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
