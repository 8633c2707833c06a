import type { Delimiter } from "../../lexer";
import {
  expressionTokens,
  parse,
  parseGroup,
  type Parser,
  type ParseStream,
  syntax,
  type SyntaxNode,
  typeOrExpression,
} from "../../parse";
import { type Group, TokenError, type TokenStream } from "../../tokens";
import { type Path, path } from "./path";

/** The forms of an attribute or argument. Only an argument inside a `List` can be `Other`. */
export const MetaKind = Object.freeze({ Path: "Path", List: "List", NameValue: "NameValue", Other: "Other" });
/** The name of a form of attribute or argument. */
export type MetaKind = keyof typeof MetaKind;

/** An attribute or argument that is only a path, such as `test`. */
export interface MetaPath extends SyntaxNode {
  readonly kind: "Path";
  readonly path: Path;
}

/** A path with arguments in any delimiter, such as `derive(Clone, Debug)`. */
export interface MetaList extends SyntaxNode {
  readonly kind: "List";
  readonly path: Path;
  readonly delimiter: Delimiter;
  /** What is between the delimiters. */
  readonly tokens: TokenStream;
  /** What is between the delimiters, read as comma-separated arguments. */
  readonly nested: readonly (Meta | MetaOther)[];
}

/** A path with a value, such as `file = "menu.xml"`. */
export interface MetaNameValue extends SyntaxNode {
  readonly kind: "NameValue";
  readonly path: Path;
  /** One expression or type. */
  readonly value: TokenStream;
}

/** An argument of no other form, such as the `32` in `align(32)`. A list may hold any tokens at all. */
export interface MetaOther extends SyntaxNode {
  readonly kind: "Other";
  readonly path?: undefined;
  readonly tokens: TokenStream;
}

/** An attribute or one of its arguments as a tree, told apart by `kind`. */
export type Meta = MetaPath | MetaList | MetaNameValue;

/** Reads comma-separated arguments, such as `file = "a.xml", with(b)`, as trees. */
export function parseMeta(input: string | TokenStream): Meta[] {
  return parse(input, (list) => list.terminated(meta, ","));
}

/** Reads one argument as a tree. */
export function meta(input: ParseStream): Meta {
  const start = input.index;
  const key = argumentPath(input);
  // Where there is no good value, the expression's own error says what is wrong.
  if (input.optional("=")) return nameValue(input, start, key, typeOrExpression(input) ?? expressionTokens(input));
  return pathOrList(input, start, key);
}

function nameValue(input: ParseStream, start: number, key: Path, value: TokenStream): MetaNameValue {
  return syntax(input.since(start), { kind: "NameValue", path: key, value });
}

function pathOrList(input: ParseStream, start: number, key: Path): MetaPath | MetaList {
  const group = nextGroup(input);
  if (group === undefined) return syntax(input.since(start), { kind: "Path", path: key });
  input.next();
  const { delimiter, stream: tokens } = group;
  const nested = parseGroup(group, nestedList);
  return syntax(input.since(start), { kind: "List", path: key, delimiter, tokens, nested });
}

/** The group of arguments that is next, if there is one. */
export function nextGroup(input: ParseStream): Group | undefined {
  const token = input.level.tokens[input.index];
  return token?.type === "Group" && token.delimiter !== "Template" ? token : undefined;
}

/** Reads the comma-separated arguments of a list, whatever their forms. */
export function nestedList(input: ParseStream): (Meta | MetaOther)[] {
  const nested: (Meta | MetaOther)[] = [];
  while (!input.isEmpty) {
    const start = input.index;
    const node = wellFormed(input);
    if (node === undefined) {
      input.index = start;
      const tokens = typeOrExpression(input) ?? input.until(",");
      nested.push(syntax(tokens, { kind: "Other", tokens }));
    } else {
      nested.push(node);
    }
    input.optional(",");
  }
  return nested;
}

/** Reads an argument if it is all that stands before the next comma. */
function wellFormed(input: ParseStream): Meta | undefined {
  const start = input.index;
  const key = input.attempt(path);
  if (key === undefined) return undefined;
  if (input.optional("=")) {
    const value = typeOrExpression(input);
    return value && nameValue(input, start, key, value);
  }
  const width = nextGroup(input) === undefined ? 0 : 1;
  const ends = input.index + width === input.level.tokens.length || input.peek(",", width);
  return ends ? pathOrList(input, start, key) : undefined;
}

/** One argument of an attribute, read as far as its path. The callback reads the rest. */
export interface NestedMeta {
  readonly path: Path;
  /** The tokens after the path. */
  readonly input: ParseStream;
  /** Steps past the `=`, and gives the stream to parse the value from. */
  readonly value: () => ParseStream;
  /** Reads the parentheses after the path as further arguments. */
  readonly parseNestedMeta: (callback: (meta: NestedMeta) => void) => void;
  /** An error that spans the path and all that was parsed since. */
  readonly error: (message: string) => TokenError;
}

/** Calls `callback` for each of the comma-separated arguments in `input`, such as `file = "a.xml", with(b)`. */
export function parseNestedMeta(input: string | TokenStream, callback: (meta: NestedMeta) => void): void {
  parse(input, nestedMeta(callback));
}

/** A parser that calls back for each comma-separated argument. */
export function nestedMeta(callback: (meta: NestedMeta) => void): Parser<void> {
  if (typeof callback !== "function") throw new TypeError("parseNestedMeta needs a callback");
  return (list) => void list.terminated((input) => callback(argument(input)), ",");
}

function argument(input: ParseStream): NestedMeta {
  const start = input.index;
  return {
    path: argumentPath(input),
    input,
    value: () => {
      input.parse("=");
      return input;
    },
    parseNestedMeta: (callback) => input.parenthesized(nestedMeta(callback)),
    error: (message) => new TokenError(message, input.level.spanOf(start, input.index), { code: "invalid-argument" }),
  };
}

/** Reads the name of an argument. */
function argumentPath(input: ParseStream): Path {
  if (input.peek(path)) return path(input);
  const found = input.level.tokens[input.index]?.type === "Literal" ? "literal" : "token";
  throw input.error(`unexpected ${found}, expected the name of an argument`);
}
