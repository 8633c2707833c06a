import type { Dialect } from "../lexer/dialect";
import { isBytes } from "../lexer/scan";
import { Form } from "../lexer/tape";
import type { Span } from "../source/span";
import { identIn } from "../tokens/ident";
import { literalIn } from "../tokens/literal";
import { lexSpelled } from "../tokens/respell";
import { STREAMS, TokenStream } from "../tokens/stream";
import { Token } from "../tokens/token";
import type { TokenTree, ToTokens } from "../tokens/tree";
import { holeName } from "./template";

/** What a value is, for a message. */
export function describeValue(value: unknown): string {
  if (typeof value === "number" || value === null || value === undefined) return String(value);
  if (typeof value !== "object") return `a ${typeof value}`;
  const name = (Object.getPrototypeOf(value) as { constructor?: { name?: string } } | null)?.constructor?.name;
  return name === undefined || name === "Object" ? "a plain object" : `an instance of ${name}`;
}

/** The value itself if it is a token or a stream, what its `toTokens` gives if it has one, else `undefined`. */
export function ownTokens(value: unknown, hole: number): TokenTree | TokenStream | undefined {
  if (value instanceof TokenStream || value instanceof Token) return value as TokenTree | TokenStream;
  if (typeof (value as Partial<ToTokens> | null | undefined)?.toTokens !== "function") return undefined;
  const tokens: unknown = (value as ToTokens).toTokens();
  if (tokens instanceof TokenStream || tokens instanceof Token) return tokens as TokenTree | TokenStream;
  throw new TypeError(
    `\`toTokens()\` in ${holeName(hole)} must give a stream or a token, not ${describeValue(tokens)}`,
  );
}

function numberTokens(value: number | bigint, dialect: Dialect, span: Span, hole: number): TokenTree | TokenStream {
  const isNegative = value < 0 || Object.is(value, -0);
  const text = dialect.spellNumber(isNegative ? -value : value);
  if (text === undefined)
    throw new RangeError(`${holeName(hole)} is ${value}, which ${dialect.title} has no literal for`);
  if (!isNegative && /^\d/.test(text)) return literalIn(dialect, /[.e]/.test(text) ? Form.Float : Form.Int, text, span);
  const stream = lexSpelled(dialect, isNegative ? `-${text}` : text, span, STREAMS);
  if (isNegative) stream.layout.fragility = "negative";
  return stream;
}

/** The tokens of a value that is no list, or `undefined` if it is a list or cannot be quoted. */
export function scalarTokens(
  value: unknown,
  dialect: Dialect,
  span: Span,
  hole: number,
): TokenTree | TokenStream | undefined {
  switch (typeof value) {
    case "string": {
      const text = dialect.spellString(value);
      if (text !== undefined) return literalIn(dialect, Form.Str, text, span);
      throw new RangeError(`${holeName(hole)} has a lone surrogate, which a ${dialect.title} string cannot hold`);
    }
    case "number":
    case "bigint":
      return numberTokens(value, dialect, span, hole);
    case "boolean":
      return identIn(dialect, String(value), false, span);
    default:
      if (value === null) return identIn(dialect, dialect.nullText, false, span);
      if (isBytes(value)) return lexSpelled(dialect, dialect.spellBytes(value), span, STREAMS);
      return ownTokens(value, hole);
  }
}
