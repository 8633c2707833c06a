// A `#name` means the member of the nearest class that declares it. So a class that a macro writes around its input
// could take over the caller's. No code outside that class can see the macro's own, so it is free to be renamed.
import { type Ident, isPunct, rewrite, type TokenStream, type TokenTree } from "../../tokens";
import type { Author } from "../macros/authors";
import type { FreshNames } from "../macros/fresh-names";
import { wordOf } from "../syntax/shapes";

function isPrivateAt(tokens: readonly TokenTree[], index: number): boolean {
  return tokens[index]!.type === "Ident" && isPunct(tokens[index - 1], "#");
}

/** Gives false for most inputs that have no private name, without making their tokens. */
function mayHavePrivateName(input: TokenStream): boolean {
  return !input.isLexed || input.span.text.includes("#");
}

/** A macro's output, with a fresh name for each private member that it declares and that its input names too. */
export function withOwnPrivateNames(
  input: TokenStream,
  output: TokenStream,
  author: Author,
  freshNames: FreshNames,
): TokenStream {
  if (!mayHavePrivateName(input)) return output;
  const isOwn = (name: Ident): boolean => author.among.of(name) === author;
  const [declared, foreign] = [new Set<string>(), new Set<string>()];
  const tokens = [...output.walk()];
  for (let index = 1; index < tokens.length; index++) {
    if (!isPrivateAt(tokens, index)) continue;
    const token = tokens[index] as Ident;
    if (!isOwn(token)) foreign.add(token.name);
    else if (!isPunct(tokens[index - 2], ".") && wordOf(tokens[index + 1]) !== "in") declared.add(token.name);
  }
  const clashing = [...declared].filter((name) => foreign.has(name));
  if (clashing.length === 0) return output;
  const renamed = new Map(clashing.map((name) => [name, freshNames.next(name, author.span).signed(author)]));
  const replace = (token: TokenTree, index: number, siblings: readonly TokenTree[]): TokenTree | undefined =>
    isPrivateAt(siblings, index) && isOwn(token as Ident) ? renamed.get((token as Ident).name) : undefined;
  return rewrite(output, { lexicon: output.lexicon, isDeep: true, replace });
}
