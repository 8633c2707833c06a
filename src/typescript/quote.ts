import { type Ident, type Quotable, type QuoteTag, Span, type TokenStream } from "../core";
import { Quoter } from "../core/quote/quoter";
import { identIn } from "../core/tokens/ident";
import { TYPESCRIPT } from "./dialect";

const quoter = new Quoter(TYPESCRIPT);

/** Turns a template of TypeScript into tokens. A string in a hole becomes a string literal, never code. */
export function quote(template: TemplateStringsArray, ...values: readonly Quotable[]): TokenStream {
  return quoter.quote(template, values, Span.none);
}

/** `quote`, with `span` for the template's own tokens. Spliced tokens keep theirs. */
export function quoteSpanned(span: Span): QuoteTag {
  return quoter.spanned(span);
}

/** The JavaScript identifier for a name. A reserved word is accepted, since it can still name a property. */
export function ident(name: string, span?: Span): Ident {
  return identIn(TYPESCRIPT, name, false, span);
}

/** A JSDoc comment that is safe for any text. It is layout: the stream has no tokens. */
export function docComment(text: string): TokenStream {
  return quoter.docComment(text);
}
