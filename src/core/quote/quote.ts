import { RUST } from "../rust/dialect";
import { Span } from "../source/span";
import type { TokenStream } from "../tokens/stream";
import { Quoter } from "./quoter";
import type { Quotable } from "./values";

/** A template tag that gives tokens. */
export type QuoteTag = (template: TemplateStringsArray, ...values: readonly Quotable[]) => TokenStream;

const quoter = new Quoter(RUST);

/** Turns a template of Rust into tokens. A string in a hole becomes a string literal, never code. */
export function quote(template: TemplateStringsArray, ...values: readonly Quotable[]): TokenStream {
  return quoter.quote(template, values, Span.none);
}

/** `quote`, with `span` for the template's own tokens. Spliced tokens keep theirs. */
export function quoteSpanned(span: Span): QuoteTag {
  return quoter.spanned(span);
}

/** A Rust doc comment that is safe for any text: `///` before each line. */
export function docComment(text: string): TokenStream {
  return quoter.docComment(text);
}
