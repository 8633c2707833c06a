import { identifier, Level, type ParseStream, syntax, SyntaxNode, tokenParser } from "../../parse";
import { type Ident, join, quote, TokenStream, type ToTokens } from "../../tokens";
import { skipBounds, skipConstArgument, skipType } from "../rust";
import { type Attribute, attributesNamed, outerAttributes } from "./attribute";
import { BUILT_IN_ATTRIBUTES } from "./cfg-attr";
import { takeRust } from "./take";

/** A lifetime or label, such as `'a`. */
export interface Lifetime extends SyntaxNode {
  /** The name, without the apostrophe. */
  readonly name: string;
}

/** Reads a lifetime or a label. */
export const lifetime = tokenParser<Lifetime>(
  "lifetime",
  (level, index) => level.isLifetime(index),
  (input) => {
    const { name } = input.level.tokens[input.index + 1] as Ident;
    return syntax(input.take(2), { name });
  },
);

/** The kinds of generic parameter. */
export const GenericParamKind = Object.freeze({ Lifetime: "Lifetime", Type: "Type", Const: "Const" });
/** The name of a kind of generic parameter. */
export type GenericParamKind = keyof typeof GenericParamKind;

/** The generic parameters of one kind. */
export interface GenericParamOf<Kind extends GenericParamKind, Name> extends SyntaxNode {
  readonly kind: Kind;
  readonly attributes: readonly Attribute[];
  readonly name: Name;
  /** What follows the colon: the bounds, or a const parameter's type. Empty if there is nothing. */
  readonly bounds: TokenStream;
  /** What follows the `=`. */
  readonly default: TokenStream | undefined;
}

/** `'a: 'b`, `T: Clone = u8` or `const N: usize = 4`, told apart by `kind`. */
export type GenericParam =
  GenericParamOf<"Lifetime", Lifetime> | GenericParamOf<"Type", Ident> | GenericParamOf<"Const", Ident>;

/** An item's generic parameters and where-clause. In `quote` it prints the parameters as they were declared. */
export class Generics extends SyntaxNode {
  readonly params: readonly GenericParam[];
  /** The parts of the where-clause, such as `T: Clone`. */
  readonly predicates: readonly TokenStream[];

  /** @internal */
  constructor({ tokens, params }: ParamList, predicates: readonly TokenStream[]) {
    super(tokens);
    this.params = params;
    this.predicates = predicates;
  }

  /** What goes after `impl`: the parameters with their bounds, without their defaults and helper attributes. */
  get implGenerics(): TokenStream {
    return inAngles(this.params.map(forImpl));
  }

  /** What goes after the type's name: only the parameters' names. */
  get typeGenerics(): TokenStream {
    return inAngles(this.params.map(({ name }) => (name instanceof SyntaxNode ? name : new TokenStream([name]))));
  }

  /** `where` and the predicates, or nothing if there are none. */
  get whereClause(): TokenStream {
    return this.whereClauseWith([]);
  }

  /** The where-clause with further predicates, such as a bound on each type parameter. */
  whereClauseWith(predicates: Iterable<TokenStream>): TokenStream {
    const all = [...this.predicates, ...predicates];
    return all.length === 0 ? new TokenStream() : quote`where ${join(all, ", ")}`;
  }
}

function inAngles(parts: readonly (TokenStream | ToTokens)[]): TokenStream {
  return parts.length === 0 ? new TokenStream() : quote`<${join(parts, ", ")}>`;
}

/**
 * A parameter as an impl declares it, without its default. A derive's helper attributes are left out too, because the
 * compiler knows them only in the item that has the derive.
 */
function forImpl(param: GenericParam): TokenStream {
  if (param.default === undefined && param.attributes.length === 0) return param.toTokens();
  // Tokens are counted as the parser saw them, because one `None` group may hold both the name and the default.
  const level = new Level(param.toTokens());
  const defaultLength = param.default ? "=".length + new Level(param.default).tokens.length : 0;
  const bare = level.slice(2 * param.attributes.length, level.tokens.length - defaultLength);
  const attributes = attributesNamed(param.attributes, BUILT_IN_ATTRIBUTES);
  return attributes.length === 0 ? bare : quote`${attributes} ${bare}`;
}

/** Generic parameters, and the tokens that they were read from. */
interface ParamList {
  readonly tokens: TokenStream;
  readonly params: readonly GenericParam[];
}

/** The list of an item that has no parameters. */
export function noParams(input: ParseStream): ParamList {
  return { tokens: input.take(0), params: [] };
}

/** Reads `<…>`, if it is next. */
export function paramList(input: ParseStream): ParamList {
  const start = input.index;
  if (!input.level.startsWith(start, "<")) return noParams(input);
  input.next();
  const params = [];
  while (!input.optional(">")) {
    params.push(param(input));
    const next = input.lookahead();
    if (next.peek(",")) input.next();
    else if (!next.peek(">")) throw next.error();
  }
  return { tokens: input.since(start), params };
}

function param(input: ParseStream): GenericParam {
  const start = input.index;
  const attributes = outerAttributes(input);
  const next = input.lookahead();
  if (next.peek(lifetime)) {
    const fields = { attributes, name: lifetime(input), bounds: bounds(input), default: undefined };
    return syntax(input.since(start), { kind: "Lifetime", ...fields });
  }
  if (next.peek("const")) {
    input.next();
    const name = identifier(input);
    input.parse(":");
    const type = takeRust(input, skipType);
    const value = input.optional("=") && takeRust(input, skipConstArgument);
    return syntax(input.since(start), { kind: "Const", attributes, name, bounds: type, default: value });
  }
  if (!next.peek(identifier)) throw next.error();
  const fields = { attributes, name: identifier(input), bounds: bounds(input) };
  const type = input.optional("=") && takeRust(input, skipType);
  return syntax(input.since(start), { kind: "Type", ...fields, default: type });
}

function bounds(input: ParseStream): TokenStream {
  return input.optional(":") ? takeRust(input, skipBounds) : input.take(0);
}
