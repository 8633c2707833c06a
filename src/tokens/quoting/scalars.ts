import { isBytes, type Lexicon } from "../../lexer";
import { holeName } from "../../quote";
import { shown, type Span } from "../../source";
import { lexSpelled } from "../lex";
import { identIn } from "../model/ident";
import { literalIn } from "../model/literal";
import { isFromSecondCopy, refuseSecondCopy } from "../model/second-copy";
import { TokenStream } from "../model/stream";
import { Token, type TokenTree, type ToTokens } from "../model/token";

/** Whether a value is an object that can be iterated. A string is none. */
export function isIterable(value: unknown): value is Iterable<unknown> {
  return typeof value === "object" && value !== null && Symbol.iterator in value;
}

/** Describes a value for an error message. */
export function describeValue(value: unknown): string {
  if (typeof value === "number" || value === null || value === undefined) return String(value);
  if (typeof value !== "object") return `a ${typeof value}`;
  if (isFromSecondCopy(value)) return "tokens from a second copy of tokentree";
  const name = (Object.getPrototypeOf(value) as { constructor?: { name?: string } } | null)?.constructor?.name;
  return name === undefined || name === "Object" ? "a plain object" : `an instance of ${name}`;
}

/** The key of a method that is preferred to `toTokens`, for a value that each dialect spells differently. */
export const TOKENS_IN = Symbol("tokens in a dialect");

interface SpelledByDialect {
  [TOKENS_IN](lexicon: Lexicon): TokenTree;
}

/** The value itself if it is a token or a stream, what its `toTokens` gives if it has one, else `undefined`. */
export function ownTokens(value: unknown, lexicon: Lexicon, hole: number): TokenTree | TokenStream | undefined {
  if (value instanceof TokenStream || value instanceof Token) return value as TokenTree | TokenStream;
  refuseSecondCopy(value);
  if (typeof (value as Partial<ToTokens> | null | undefined)?.toTokens !== "function") return undefined;
  const tokens: unknown = (value as Partial<SpelledByDialect>)[TOKENS_IN]?.(lexicon) ?? (value as ToTokens).toTokens();
  if (tokens instanceof TokenStream || tokens instanceof Token) return tokens as TokenTree | TokenStream;
  refuseSecondCopy(tokens);
  throw new TypeError(
    `\`toTokens()\` in ${holeName(hole)} must give a stream or a token, not ${describeValue(tokens)}`,
  );
}

function numberTokens(value: number | bigint, lexicon: Lexicon, span: Span, hole: number): TokenTree | TokenStream {
  const isNegative = value < 0 || Object.is(value, -0);
  const text = lexicon.spellNumber(isNegative ? -value : value);
  if (text === undefined || (isNegative && !lexicon.hasPunct("-")))
    throw new RangeError(`${holeName(hole)} is ${value}, which ${lexicon.title} has no literal for`);
  if (!isNegative && /^\d/.test(text)) return literalIn(lexicon, lexicon.formOf(text), text, span);
  const stream = lexSpelled(lexicon, isNegative ? `-${text}` : text, span);
  if (isNegative) stream.layout.fragility = "negative";
  return stream;
}

/** The tokens of a single value, or `undefined` if the value is a list or cannot be quoted. */
export function scalarTokens(
  value: unknown,
  lexicon: Lexicon,
  span: Span,
  hole: number,
): TokenTree | TokenStream | undefined {
  switch (typeof value) {
    case "string": {
      const text = lexicon.spellString(value);
      if (text !== undefined) return literalIn(lexicon, lexicon.formOf(text), text, span);
      const what = value.isWellFormed() ? `the text ${shown(value)}` : "a lone surrogate";
      throw new RangeError(`${holeName(hole)} has ${what}, which a ${lexicon.title} string cannot hold`);
    }
    case "number":
    case "bigint":
      return numberTokens(value, lexicon, span, hole);
    case "boolean":
      return identIn(lexicon, String(value), false, span);
  }
  if (value === null) return identIn(lexicon, lexicon.nullText, false, span);
  if (!isBytes(value)) return ownTokens(value, lexicon, hole);
  const text = lexicon.spellBytes(value);
  if (text !== undefined) return lexSpelled(lexicon, text, span);
  throw new RangeError(`${holeName(hole)} has bytes, which ${lexicon.title} has no literal for`);
}
