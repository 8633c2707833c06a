import type { Delimiter, Group, Ident, Literal, LitKind, TokenTree } from "../core";
import { type TokenParser, tokenParser } from "./token-parser";

/** The member of the `Literal` union that has this kind. */
export type LiteralOf<Kind extends LitKind> = Extract<Literal, { readonly kind: Kind }>;

function single<T extends TokenTree>(description: string, test: (token: TokenTree) => boolean): TokenParser<T> {
  return tokenParser(
    description,
    ({ tokens }, index) => index < tokens.length && test(tokens[index]!),
    (input) => input.next() as T,
  );
}

/** @internal */
export function literalOf<Kind extends LitKind>(kind: Kind, description: string): TokenParser<LiteralOf<Kind>> {
  return single(description, (token) => token.type === "Literal" && token.kind === kind);
}

function groupOf(delimiter: Delimiter, description: string): TokenParser<Group> {
  return single(description, (token) => token.type === "Group" && token.delimiter === delimiter);
}

/** @internal */
export const identifier = single<Ident>("identifier", (token) => token.type === "Ident");

/** @internal */
export const literal = single<Literal>("literal", (token) => token.type === "Literal");

/** @internal */
export const boolean = single<Ident & { readonly name: "true" | "false" }>(
  "boolean literal",
  (token) => token.type === "Ident" && !token.raw && (token.name === "true" || token.name === "false"),
);

/** @internal */
export const parentheses = groupOf("Parenthesis", "parentheses");

/** @internal */
export const brackets = groupOf("Bracket", "square brackets");

/** @internal */
export const braces = groupOf("Brace", "curly braces");
