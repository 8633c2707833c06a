import { Bit, Char } from "../lexer";
import type { TokenTree } from "../tokens";

// A parser makes many peeks at each token, and most fail. To make them cheap, each token is summed up in a small
// integer, its lead. A token parser whose own lead differs is ruled out by one comparison. Equal leads do not prove a
// match.

/** The lead of a parser that can begin in several ways. */
export const ANY_LEAD = 0;

/** The lead of a word in any case, or of one punctuation character. */
export function textLead(text: string): number {
  const first = text.charCodeAt(0);
  const folded = first < Char.NonAscii ? first | Bit.Lower : text.toLowerCase().charCodeAt(0);
  return folded | ((text.length & 0xff) << 16);
}

/** The lead of a kind of literal, or of a delimiter. */
export function kindLead(kind: string): number {
  return -textLead(kind);
}

/** The lead of a token, or of the end of the input. */
export function leadOf(token: TokenTree | undefined): number {
  if (token === undefined) return -1;
  if (token.type === "Ident") return textLead(token.name);
  if (token.type === "Punct") return textLead(token.kind);
  return kindLead(token.type === "Literal" ? token.kind : token.delimiter);
}
