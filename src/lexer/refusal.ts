import type { Diagnostic, Label, Span } from "../source";

/** Ends a scan. A `TokenError` can make tokens, so it belongs to a later layer, which turns this into one. */
export class Refusal extends Error {
  readonly diagnostic: Diagnostic;

  constructor(code: string, message: string, span: Span, help?: string, labels: readonly Label[] = []) {
    super(message);
    this.diagnostic = { code, message, span, labels, help };
  }
}
