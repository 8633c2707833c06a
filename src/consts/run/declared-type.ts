import { token } from "../../languages/rust-syntax";
import { parse, type ParseStream } from "../../parse";
import { isPunct, TokenError, type TokenStream } from "../../tokens";
import { checkSuffix, literalValue } from "../syntax/literal";
import { checkDepth } from "../values/limits";
import { code, didYouMean } from "../values/messages";
import { type ArrayType, type Length, PRIMITIVES, type ValueType } from "../values/types";
import { lengthOf } from "./evaluator";
import type { Scope } from "./scope";

/** Reads a written type as far as it is made of primitives, arrays, slices and `&`. */
class TypeReader {
  constructor(private readonly scope: Scope) {}

  /** A type that can stand by itself, with no `&` before it. */
  sized(input: ParseStream, depth: number): ValueType {
    const start = input.index;
    if (isBracketTuple(input)) return { kind: "any", tokens: input.parse(token.type) };
    const type = this.type(input, depth);
    if (type.kind !== "string" && (type.kind !== "array" || type.length)) return type;
    const tokens = input.since(start);
    const options = { code: "unsized-type", help: `write ${code(`&${String(tokens)}`)}` };
    throw new TokenError(`${code(String(tokens))} has no fixed size`, tokens, options);
  }

  private type(input: ParseStream, depth: number): ValueType {
    const start = input.index;
    const type = this.known(input, depth);
    if (type && isAtEnd(input)) return type;
    input.index = start;
    return { kind: "any", tokens: input.parse(token.type) };
  }

  private known(input: ParseStream, depth: number): ValueType | undefined {
    if (input.level.startsWith(input.index, "&")) {
      checkDepth(depth >> 1, input.next().span);
      const lifetime = input.optional(token.lifetime);
      if (input.peek("mut") || isAtEnd(input)) return undefined;
      return { kind: "reference", lifetime, target: this.type(input, depth + 1) };
    }
    if (input.peek(token.brackets)) {
      checkDepth(depth >> 1, input.span);
      return input.bracketed((inside) => this.array(inside, depth + 1));
    }
    const word = input.optional(token.ident);
    return word && PRIMITIVES.get(word.name);
  }

  private array(input: ParseStream, depth: number): ArrayType {
    const element = this.sized(input, depth);
    return { kind: "array", element, length: input.optional(";") && this.length(input) };
  }

  private length(input: ParseStream): Length {
    if (input.isEmpty) throw input.error("expected a length");
    const first = input.fork().next();
    const isSingle = input.index + 1 === input.level.tokens.length;
    const tokens = input.rest();
    const { span } = tokens;
    if (isSingle && first.type === "Literal") {
      return { count: { value: lengthOf(checkSuffix(literalValue(first), span), span) }, tokens, span };
    }
    if (!isSingle || first.type !== "Ident") return { count: undefined, tokens, span };
    if (first.name === "_") return { count: { value: undefined }, tokens: undefined, span };

    const binding = this.scope.find(first);
    if (!binding) {
      const outside = `for a constant from outside this program, write a path such as ${code(`self::${first.name}`)}`;
      const help = didYouMean(first, this.scope.names) ?? outside;
      throw new TokenError(`unknown name ${code(first.name)}`, first, { code: "unknown-name", help });
    }
    const { value, isLength } = binding;
    if (!("kind" in value)) return { count: value, tokens, span };
    if (value.kind === "unknown") return { count: undefined, tokens, span };
    if (value.kind === "tokens") return { count: undefined, tokens: isLength ? tokens : value.tokens, span };
    return { count: { value: lengthOf(value, span) }, tokens: isLength ? tokens : undefined, span };
  }
}

function isBracketTuple(input: ParseStream): boolean {
  if (!input.level.stream.lexicon.data.hasBracketTuples || !input.peek(token.brackets)) return false;
  const { stream } = token.brackets(input.fork());
  return !stream.tokens.some((part) => isPunct(part, ";"));
}

function isAtEnd(input: ParseStream): boolean {
  return input.isEmpty || input.peek(";");
}

/** What a written type demands of a value. Names in its lengths are looked up in `scope`. */
export function declaredType(tokens: TokenStream, scope: Scope): ValueType {
  return parse(tokens, (input) => new TypeReader(scope).sized(input, 1));
}

/** Refuses a type with a length that its value has left unknown. */
export function requireLengths(declared: ValueType): void {
  for (let type = declared; type.kind === "array" || type.kind === "reference";) {
    const length = type.kind === "array" ? type.length : undefined;
    if (length?.count && length.count.value === undefined) {
      const help = "neither tokens nor an empty outer array show it; write the length out";
      throw new TokenError("cannot work out this length from the value", length.span, { code: "unknown-length", help });
    }
    type = type.kind === "array" ? type.element : type.target;
  }
}
