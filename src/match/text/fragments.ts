import { type Grammar, Role, type Rule } from "../../grammar";
import type { Lexicon } from "../../lexer";
import type { Parser } from "../../parse";
import { printable } from "../../source";
import { isGroup, isSymbol, type TokenTree } from "../../tokens";

/** The fragments that are one token, with what a message calls each. */
export const SINGLE_TOKENS = {
  ident: { description: "identifier", accepts: (token: TokenTree): boolean => token.type === "Ident" },
  literal: { description: "literal", accepts: (token: TokenTree): boolean => token.type === "Literal" },
  str: {
    description: "string literal",
    accepts: (token: TokenTree): boolean => token.type === "Literal" && token.kind === "Str" && !isSymbol(token),
  },
  tt: { description: "a token", accepts: (): boolean => true },
  block: { description: "curly braces", accepts: (token: TokenTree): boolean => isGroup(token, "Brace") },
} as const;

/** The fragments that a grammar reads, with what a message calls each. */
export const GRAMMATICAL = {
  expr: "expression",
  ty: "type",
  pat: "pattern",
  pat_param: "pattern",
  stmt: "statement",
  item: "item",
  path: "path",
  meta: "the contents of an attribute",
  vis: "visibility",
  lifetime: "lifetime",
} as const;

/** The name of a fragment that a grammar reads. */
export type GrammaticalName = keyof typeof GRAMMATICAL;

/** What follows the colon in `$name:fragment`. */
export type FragmentName = keyof typeof SINGLE_TOKENS | "any" | GrammaticalName | MarkupName | typeof OWN;

/** The fragments for JSX. They count only with no space around the colon, since `{ $el: element }` is plain code. */
export const MARKUP_NAMES = ["element", "attr", "attrs", "children"] as const;

/** The name of a fragment for JSX. */
export type MarkupName = (typeof MARKUP_NAMES)[number];

/** Whether a word is the name of a fragment for JSX. */
export function isMarkupName(name: string | undefined): name is MarkupName {
  return MARKUP_NAMES.includes(name as MarkupName);
}

/** Stands for the name of any fragment of the user's, which may be called `expr` and still be no grammar's `expr`. */
export const OWN = "(own)";

/** A fragment that a parser of the user's reads. */
export interface OwnFragment {
  readonly name: string;
  readonly parser: Parser<unknown>;
}

/** Checks the option `fragments`, and gives its fragments by name. */
export function ownFragmentsOf(option: unknown = {}): Map<string, OwnFragment> {
  if (Object.prototype.toString.call(option) !== "[object Object]")
    throw new TypeError("`fragments` takes an object, with a parser under each name");
  const fragments = new Map<string, OwnFragment>();
  for (const [name, parser] of Object.entries(option as object)) {
    if (!/^[\p{ID_Start}_]\p{ID_Continue}*$/u.test(name))
      throw new TypeError(`the name of a fragment must be a word, and \`${printable(name)}\` is none`);
    if (typeof parser !== "function") throw new TypeError(`the fragment \`${printable(name)}\` must be a parser`);
    fragments.set(name, { name, parser: parser as Parser<unknown> });
  }
  return fragments;
}

/** The names of all fragments. */
export const FRAGMENT_NAMES = [
  ...Object.keys(SINGLE_TOKENS),
  "any",
  ...Object.keys(GRAMMATICAL),
] as readonly FragmentName[];

/** Whether a fragment is one token. */
export function isSingleToken(name: FragmentName): name is keyof typeof SINGLE_TOKENS {
  return Object.hasOwn(SINGLE_TOKENS, name);
}

/** The role of the fragments that are spliced as operands. */
export function roleOf(name: FragmentName | undefined): Role | undefined {
  if (name === "expr" || name === "element") return Role.Expression;
  return name === "ty" ? Role.Type : name === "pat" || name === "pat_param" ? Role.Pattern : undefined;
}

/** The rule that reads a fragment, if the grammar has one. */
export function ruleOf(grammar: Grammar | undefined, name: GrammaticalName): Rule | undefined {
  if (name === "expr") return grammar?.operand;
  return name === "ty" ? grammar?.type.skip : name === "pat" ? grammar?.pattern.skip : grammar?.others[name];
}

/** The fragments that patterns in a dialect can use. */
export function fragmentsOf({ grammar }: Lexicon): FragmentName[] {
  const common = FRAGMENT_NAMES.filter(
    (name) => name === "any" || isSingleToken(name) || ruleOf(grammar, name as GrammaticalName),
  );
  return grammar?.markup ? [...common, ...MARKUP_NAMES] : common;
}
