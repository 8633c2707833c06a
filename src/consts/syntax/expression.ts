import { token } from "../../languages/rust-syntax";
import type { ParseStream } from "../../parse";
import type { Span } from "../../source";
import { type Group, type Ident, TokenError } from "../../tokens";
import { code, unsupported } from "../values/messages";
import { literalValue } from "./literal";
import type { Call, Expression } from "./nodes";
import { isKeyword, notAnOperand, refuseContinuation } from "./unsupported";

/** One expression of the constants language. */
export function expression(input: ParseStream): Expression {
  const start = input.index;
  let [minuses, isBorrowed] = [0, false];
  for (; ; input.next()) {
    if (input.level.startsWith(input.index, "-")) minuses++;
    else if (input.level.startsWith(input.index, "&")) isBorrowed = true;
    else break;
  }
  const operand = chain(input);
  refuseContinuation(input);
  if (minuses === 0 && !isBorrowed) return operand;
  return { kind: "prefixed", minuses, isBorrowed, operand, span: spanSince(input, start) };
}

function spanSince(input: ParseStream, start: number): Span {
  return input.level.spanOf(start, input.index);
}

function chain(input: ParseStream): Expression {
  const start = input.index;
  const receiver = primary(input);
  if (!input.peek(".")) return receiver;
  const calls: Call[] = [];
  while (input.optional(".")) {
    const nameIndex = input.index;
    if (input.peek(token.literal)) throw unsupported("fields", input);
    const name = token.ident(input);
    if (input.peek("::")) throw unsupported("generic arguments", input);
    if (!input.peek(token.parentheses)) {
      throw unsupported("fields", name, `to call a method, write ${code(`${name.name}()`)}`);
    }
    calls.push(call(input, name, nameIndex));
  }
  return { kind: "chain", receiver, calls, span: spanSince(input, start) };
}

function call(input: ParseStream, name: Ident, start: number): Call {
  const parentheses = input.span;
  const args = input.parenthesized((list) => list.terminated(expression, ","));
  return { name, args, parentheses, span: spanSince(input, start) };
}

function primary(input: ParseStream): Expression {
  const next = input.level.tokens[input.index];
  if (next?.type === "Literal") return { kind: "literal", value: literalValue(next), span: input.next().span };
  if (next?.type === "Group") return group(input, next);
  const bool = input.optional(token.bool);
  if (bool) return { kind: "literal", value: { kind: "bool", value: bool.name === "true" }, span: bool.span };
  if (input.peek(token.path)) return pathOrCall(input);
  throw notAnOperand(input);
}

function group(input: ParseStream, { delimiter, stream, span }: Group): Expression {
  switch (delimiter) {
    case "Bracket":
      return input.bracketed((inside) => array(inside, span));
    case "Parenthesis":
      return input.parenthesized((inside) => {
        const inner = inside.isEmpty ? undefined : expression(inside);
        if (!inner || inside.peek(",")) throw unsupported("tuples", span, "write an array");
        return inner;
      });
    case "Template":
    case "Substitution": {
      const [first, second] = stream.tokens;
      if (delimiter === "Substitution" || second || first?.type === "Group") throw unsupported("substitutions", span);
      input.next();
      const value = first?.type === "Literal" ? literalValue(first) : ({ kind: "string", value: "" } as const);
      return { kind: "literal", value, span };
    }
    default:
      throw notAnOperand(input);
  }
}

function array(input: ParseStream, span: Span): Expression {
  const elements: Expression[] = [];
  while (!input.isEmpty) {
    const element = expression(input);
    if (elements.length === 0 && input.optional(";")) {
      return { kind: "repeat", element, count: expression(input), span };
    }
    elements.push(element);
    if (!input.isEmpty) input.parse(",");
  }
  return { kind: "array", elements, span };
}

function pathOrCall(input: ParseStream): Expression {
  const start = input.index;
  const isAbsolute = input.optional("::") !== undefined;
  const modules: Ident[] = [];
  let name = token.ident(input);
  while (input.level.startsWith(input.index, "::")) {
    input.index += 2;
    if (input.peek("<")) throw unsupported("generic arguments", input);
    modules.push(name);
    name = token.ident(input);
  }
  if (input.peek(token.parentheses)) {
    const called = call(input, name, start);
    return { kind: "call", modules, call: called, span: called.span };
  }
  if (modules.length === 0 && !isAbsolute) refuseReserved(name);
  return { kind: "name", modules, name, span: spanSince(input, start) };
}

function refuseReserved(word: Ident): void {
  if (isKeyword(word)) throw unsupported(`${code(word.name)} expressions`, word);
  if (word.name !== "_") return;
  throw new TokenError("`_` can be a value only in `const NAME: usize = _;`", word, { code: "misplaced-placeholder" });
}
