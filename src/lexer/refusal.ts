import type { Diagnostic, Label, Span } from "../source";

/**
 * The error that ends a scan. The lexer cannot throw a `TokenError`, which can make tokens and so belongs to a later
 * layer. That layer turns this error into one.
 */
export class Refusal extends Error {
  readonly diagnostic: Diagnostic;

  constructor(code: string, message: string, span: Span, help?: string, labels: readonly Label[] = []) {
    super(message);
    this.diagnostic = { code, message, span, labels, help };
  }
}
