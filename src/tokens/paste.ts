import type { Lexicon } from "../lexer";
import { holeName, type Paste } from "../quote";
import { Span } from "../source";
import { type Ident, identIn } from "./ident";
import { describeValue, ownTokens } from "./scalars";
import { TokenStream } from "./stream";

function identOf(value: unknown, hole: number): Ident | undefined {
  const tokens = ownTokens(value, hole);
  const token = tokens instanceof TokenStream ? (tokens.length === 1 ? tokens.tokens[0] : undefined) : tokens;
  return token?.type === "Ident" ? token : undefined;
}

/** The one identifier that a word with holes makes. It takes the span of the first Ident in it that has one. */
export function paste({ parts, followsSigil }: Paste, values: readonly unknown[], lexicon: Lexicon, span: Span): Ident {
  let identSpan = Span.none;
  const textOf = (hole: number): string => {
    const value = values[hole];
    // A `#` from a value must not make a raw identifier. The full-width one makes none at all.
    if (typeof value === "string") return value.replaceAll("#", "＃");
    if ((typeof value === "bigint" || Number.isSafeInteger(value)) && (value as number) >= 0) return String(value);
    const ident = identOf(value, hole);
    if (!ident) {
      throw new TypeError(
        `${holeName(hole)} touches a word, so it takes an Ident, a string or a whole number, ` +
          `not ${describeValue(value)}; put a space between them to keep them apart`,
      );
    }
    if (identSpan === Span.none) identSpan = ident.span;
    return ident.name;
  };
  let name = "";
  for (const part of parts) name += typeof part === "string" ? part : textOf(part);
  if (/^\d/.test(name) && typeof values[parts[0] as number] !== "string" && identSpan === Span.none) {
    throw new RangeError(
      `an identifier cannot start with the number in ${holeName(parts[0] as number)}; for a number with a suffix, use Literal.int or Literal.float`,
    );
  }
  return identIn(lexicon, name, !followsSigil, identSpan === Span.none ? span : identSpan);
}
