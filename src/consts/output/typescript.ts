import { withoutStars } from "../../languages/rust";
import type { Attribute } from "../../languages/rust-syntax";
import {
  docComment,
  ident,
  quote,
  quoteSpanned,
  spellNumber,
  spellString,
  TYPESCRIPT,
} from "../../languages/typescript";
import type { Span } from "../../source";
import { type Ident, join, TokenError, type TokenStream, type TokenTree } from "../../tokens";
import type { Constant } from "../run/statements";
import type { ConstStatement } from "../syntax/nodes";
import { code } from "../values/messages";
import { referent, type ValueType } from "../values/types";
import type { Scalar } from "../values/value";
import type { Target } from "./listing";
import { type Notation, valueTokens } from "./value-writer";

/** Strict code cannot declare the first two, and the others would change what values mean. */
const RESERVED_GLOBALS = new Set(["arguments", "eval", "Infinity", "NaN", "undefined"]);
const TYPE_NAMES = { integer: "number", float: "number", bool: "boolean", char: "string", string: "string" };

function scalar({ kind, value }: Scalar): string {
  if (typeof value === "string") return spellString(value);
  if (typeof value === "boolean") return String(value);
  return kind === "float" && Object.is(value, -0) ? "-0" : spellNumber(value);
}

const NOTATION: Notation = { lexicon: TYPESCRIPT, indent: "  ", scalar, prefix: () => "" };

/** The annotation for a type. A Rust type of which nothing is known has none, and is left to inference. */
function typeTokens(declared: ValueType, span: Span): TokenStream | undefined {
  const quote = quoteSpanned(span);
  const type = referent(declared);
  if (type.kind === "array") {
    const element = typeTokens(type.element, span);
    return element && (element.length === 1 ? quote`readonly ${element}[]` : quote`readonly (${element})[]`);
  }
  if ("name" in type)
    return quote`${ident(type.kind === "integer" && type.isBig ? "bigint" : TYPE_NAMES[type.kind], span)}`;
  return type.kind === "any" && type.tokens?.lexicon === NOTATION.lexicon ? type.tokens : undefined;
}

function noCounterpart(message: string, at: { readonly span: Span }): TokenError {
  return new TokenError(message, at, { code: "no-counterpart" });
}

function declaredName(name: Ident): Ident {
  if (!TYPESCRIPT.isKeyword(name.name) && !RESERVED_GLOBALS.has(name.name)) return ident(name.name, name.span);
  throw noCounterpart(`${code(name.name)} cannot name a constant in TypeScript`, name);
}

function stringAt(tokens: readonly TokenTree[], index: number): string | undefined {
  const token = tokens[index];
  return token?.type === "Literal" && token.kind === "Str" ? token.value : undefined;
}

/** What an attribute adds to the JSDoc. Most say nothing that TypeScript could use. */
function docText(attribute: Attribute): string | undefined {
  const { path, tokens } = attribute;
  if (path.is("cfg")) throw noCounterpart("`cfg` has no counterpart in TypeScript", attribute);
  const text = stringAt(tokens.tokens, 1);
  if (path.is("doc")) return String(attribute).startsWith("/*") ? withoutStars(text!) : text?.replace(/^ /, "");
  if (!path.is("deprecated")) return undefined;
  const [list] = tokens.tokens;
  const options = list?.type === "Group" ? list.stream.split(",") : [];
  const note = text ?? stringAt(options.find((option) => String(option.tokens[0]) === "note")?.tokens ?? [], 2);
  return note === undefined ? "@deprecated" : `@deprecated ${note}`;
}

function documentation({ jsDoc, attributes }: ConstStatement): TokenStream | undefined {
  // A tag takes all the text after it, so it goes last.
  const isTag = ({ path }: Attribute): number => Number(path.is("deprecated"));
  const parts = [jsDoc, ...attributes.toSorted((a, b) => isTag(a) - isTag(b)).map(docText)];
  const lines = parts.filter((part) => part !== undefined);
  return lines.length === 0 ? undefined : docComment(lines.join("\n"));
}

function isExported({ tokens: [word, restriction] }: TokenStream): boolean {
  return word !== undefined && !(restriction?.type === "Group" && String(restriction.stream.tokens[0]) === "self");
}

function declare(constant: Constant): TokenStream {
  const { statement } = constant;
  const quote = quoteSpanned(statement.span);
  const name = declaredName(statement.name);
  const type = typeTokens(constant.type, statement.type.span);
  const typed = type ? quote`${name}: ${type}` : name;
  const head = isExported(statement.visibility) ? quote`export const ${typed}` : quote`const ${typed}`;
  const declaration = quote`${head} = ${valueTokens(constant, head, NOTATION)};`;
  return quote`${join([documentation(statement), declaration], "\n")}`;
}

/** Constants as TypeScript declarations. */
export const TYPESCRIPT_TARGET: Target = { quote, declare };
