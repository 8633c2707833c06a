import { Bit, Char } from "../lexer";
import type { TokenTree } from "../tokens";
import { isCaret } from "./caret";

// A parser makes many peeks at each token, and most fail. To make them cheap, each token is summed up in a small
// integer, its lead. One comparison with that rules out most token parsers, and proves the simplest ones.

/** The parts of a lead. */
export const enum Lead {
  /** The first character, which for a word is in lower case, and the length of a word, a Punct or a delimiter's name. */
  Text = 0xff_ffff,
  Ident = 1 << 24,
  Punct = 1 << 25,
  Literal = 1 << 26,
  Group = 1 << 27,
  /** A Punct that is joined to no other. */
  Alone = 1 << 28,
  /** The whole lead of the caret, which no test admits. */
  Caret = 1 << 29,
  /** The whole lead of the place after the last token. */
  End = 0,
}

/** The leads that a token parser can begin at: those that have `value` under `mask`. */
export interface LeadTest {
  readonly mask: number;
  readonly value: number;
  /** If such a lead also has one of these bits, the parser is sure to match. */
  readonly proof: number;
}

/** The test for tokens of one type, and with `text` only for those that may be written so. */
export function leadTest(type: number, text?: string, proof = 0): LeadTest {
  if (text === undefined) return { mask: type | Lead.Caret, value: type, proof };
  return { mask: type | Lead.Text, value: textLead(type, text), proof };
}

/** The test of a parser that can begin in several ways. */
export const ANY_LEAD = /* @__PURE__ */ leadTest(0);

function textLead(type: number, text: string): number {
  const first = text.charCodeAt(0);
  const folded = first < Char.NonAscii ? first | Bit.Lower : text.toLowerCase().charCodeAt(0);
  // A lead proves a Punct, so its character must stay as it is: the bit of lower case would make `~` of `^`.
  return type | (type === Lead.Punct ? first : folded) | ((text.length & 0xff) << 16);
}

/** The lead of each token, and then that of the end. */
export function leadsOf(tokens: readonly TokenTree[]): number[] {
  const leads = new Array<number>(tokens.length + 1);
  for (let index = 0; index < tokens.length; index++) leads[index] = leadOf(tokens[index]!);
  leads[tokens.length] = Lead.End;
  return leads;
}

function leadOf(token: TokenTree): number {
  if (token.type === "Ident") return isCaret(token) ? Lead.Caret : textLead(Lead.Ident, token.name);
  if (token.type === "Punct") return textLead(Lead.Punct, token.kind) | (token.spacing === "Alone" ? Lead.Alone : 0);
  return token.type === "Literal" ? Lead.Literal : textLead(Lead.Group, token.delimiter);
}
