import type { Delimiter, LitKind } from "../lexer";
import type { Group, Ident, Literal, TokenTree } from "../tokens";
import { kindLead } from "./lead";
import { type Matcher, type TokenParser, tokenParser } from "./token-parser";

/** The member of the `Literal` union that has this kind. */
export type LiteralWithKind<Kind extends LitKind> = Extract<Literal, { readonly kind: Kind }>;

function single<T extends TokenTree>(description: string, matches: Matcher, lead?: number): TokenParser<T> {
  return tokenParser(description, matches, (input) => input.level.tokens[input.index++] as T, lead);
}

/** A parser for the literals of one kind. */
export function literalOf<Kind extends LitKind>(kind: Kind, description: string): TokenParser<LiteralWithKind<Kind>> {
  const matches: Matcher = ({ tokens }, index) => tokens[index]?.type === "Literal" && tokens[index].kind === kind;
  return single(description, matches, kindLead(kind));
}

function groupOf(delimiter: Delimiter, description: string): TokenParser<Group> {
  const matches: Matcher = ({ tokens }, index) =>
    tokens[index]?.type === "Group" && tokens[index].delimiter === delimiter;
  return single(description, matches, kindLead(delimiter));
}

/** Reads any word. */
export const identifier = single<Ident>("identifier", ({ tokens }, index) => tokens[index]?.type === "Ident");

/** Reads any literal. */
export const literal = single<Literal>("literal", ({ tokens }, index) => tokens[index]?.type === "Literal");

/** Reads `true` or `false`. */
export const boolean = single<Ident & { readonly name: "true" | "false" }>("boolean literal", ({ tokens }, index) => {
  const token = tokens[index];
  return token?.type === "Ident" && !token.raw && (token.name === "true" || token.name === "false");
});

/** Reads a group in parentheses. */
export const parentheses = groupOf("Parenthesis", "parentheses");

/** Reads a group in square brackets. */
export const brackets = groupOf("Bracket", "square brackets");

/** Reads a group in curly braces. */
export const braces = groupOf("Brace", "curly braces");
