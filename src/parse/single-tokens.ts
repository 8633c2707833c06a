import type { Delimiter, LitKind } from "../lexer";
import type { Group, Ident, Literal, TokenTree } from "../tokens";
import { Lead, type LeadTest, leadTest } from "./lead";
import type { Parser, ParseStream } from "./parse-stream";
import { type Matcher, takeToken, type TokenParser, tokenParser } from "./token-parser";

/** The member of the `Literal` union that has this kind. */
export type LiteralWithKind<Kind extends LitKind> = Extract<Literal, { readonly kind: Kind }>;

function single<T extends TokenTree>(description: string, matches: Matcher, lead?: LeadTest): TokenParser<T> {
  return tokenParser(description, matches, takeToken as Parser<T>, lead);
}

/** A parser for the literals of one kind. It refuses a literal of a distinct form, such as SQL's `$1`. */
export function literalOf<Kind extends LitKind>(kind: Kind, description: string): TokenParser<LiteralWithKind<Kind>> {
  const matches: Matcher = ({ tokens }, index) => {
    const token = tokens[index];
    return token?.type === "Literal" && token.kind === kind && !token.namedForm?.isDistinct;
  };
  return single(description, matches, leadTest(Lead.Literal));
}

function groupOf(delimiter: Delimiter, description: string): TokenParser<Group> {
  const matches: Matcher = ({ tokens }, index) =>
    tokens[index]?.type === "Group" && tokens[index].delimiter === delimiter;
  return single(description, matches, leadTest(Lead.Group, delimiter, Lead.Group));
}

/** Reads any word. */
export const identifier = single<Ident>(
  "identifier",
  ({ tokens }, index) => tokens[index]?.type === "Ident",
  leadTest(Lead.Ident, undefined, Lead.Ident),
);

const anyName = single<Ident>(
  "name",
  ({ tokens, stream }, index) => {
    const token = tokens[index];
    return token?.type === "Ident" && (token.raw || !stream.lexicon.isKeyword(token.name));
  },
  leadTest(Lead.Ident),
);

/** Reads a word that is no keyword of the input's dialect. */
export const name: TokenParser<Ident> = Object.assign((input: ParseStream): Ident => {
  const { level, index } = input;
  const token = level.tokens[index];
  if (token?.type !== "Ident" || anyName.matches(level, index)) return anyName(input);
  throw input.error(`expected a name, found the keyword \`${token.name}\``);
}, anyName);

/** A parser for one token that passes a test. */
export function where<T extends TokenTree>(description: string, test: (token: TokenTree) => token is T): TokenParser<T>;
export function where(description: string, test: (token: TokenTree) => unknown): TokenParser<TokenTree>;
export function where(description: string, test: (token: TokenTree) => unknown): TokenParser<TokenTree> {
  if (typeof description !== "string" || typeof test !== "function") {
    throw new TypeError("`token.where` takes a description and a function that tests a token");
  }
  return single(description, ({ tokens }, index) => index < tokens.length && Boolean(test(tokens[index]!)));
}

/** Reads any literal. */
export const literal = single<Literal>(
  "literal",
  ({ tokens }, index) => tokens[index]?.type === "Literal",
  leadTest(Lead.Literal, undefined, Lead.Literal),
);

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
