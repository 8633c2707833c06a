import type { Delimiter, Group, Ident, Literal, LitKind, TokenTree } from "../core";
import { kindLead } from "./lead";
import { type Matcher, type TokenParser, tokenParser } from "./token-parser";

/** The member of the `Literal` union that has this kind. */
export type LiteralWithKind<Kind extends LitKind> = Extract<Literal, { readonly kind: Kind }>;

function single<T extends TokenTree>(description: string, matches: Matcher, lead?: number): TokenParser<T> {
  return tokenParser(description, matches, (input) => input.level.tokens[input.index++] as T, lead);
}

/** @internal */
export function literalOf<Kind extends LitKind>(kind: Kind, description: string): TokenParser<LiteralWithKind<Kind>> {
  const matches: Matcher = ({ tokens }, index) => tokens[index]?.type === "Literal" && tokens[index].kind === kind;
  return single(description, matches, kindLead(kind));
}

function groupOf(delimiter: Delimiter, description: string): TokenParser<Group> {
  const matches: Matcher = ({ tokens }, index) =>
    tokens[index]?.type === "Group" && tokens[index].delimiter === delimiter;
  return single(description, matches, kindLead(delimiter));
}

/** @internal */
export const identifier = single<Ident>("identifier", ({ tokens }, index) => tokens[index]?.type === "Ident");

/** @internal */
export const literal = single<Literal>("literal", ({ tokens }, index) => tokens[index]?.type === "Literal");

/** @internal */
export const boolean = single<Ident & { readonly name: "true" | "false" }>("boolean literal", ({ tokens }, index) => {
  const token = tokens[index];
  return token?.type === "Ident" && !token.raw && (token.name === "true" || token.name === "false");
});

/** @internal */
export const parentheses = groupOf("Parenthesis", "parentheses");

/** @internal */
export const brackets = groupOf("Bracket", "square brackets");

/** @internal */
export const braces = groupOf("Brace", "curly braces");
