// CSS's `url(a.png)` is one literal, and means what the call `url("a.png")` does. Patterns see both as the call.
import { Span } from "../../source";
import { dialectOf, type Group, type Ident, type Literal, type TokenTree } from "../../tokens";

/** Whether a token is a call whose argument has no quotes. */
export function isBareCall(token: TokenTree | undefined): token is Literal {
  return token?.type === "Literal" && token.form === token.lexicon.likeness?.bareCall;
}

/** The name and the quoted argument of such a call. The argument has the span of what is between the parentheses. */
export function partsOfBareCall({ lexicon, form, value, text, span }: Literal): [name: Ident, argument: TokenTree] {
  const [name, group] = dialectOf(lexicon).lex(`${form}(${lexicon.spellString(value as string)!})`).tokens;
  const inside = span.text === text ? new Span(span.source, span.start + text.indexOf("(") + 1, span.end - 1) : span;
  return [name as Ident, (group as Group).stream.tokens[0]!.withSpan(inside)];
}
