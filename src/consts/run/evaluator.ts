import { descend } from "../../parse";
import type { Span } from "../../source";
import { TokenError } from "../../tokens";
import type { Module } from "../registry/namespace";
import { checkSuffix } from "../syntax/literal";
import type { Call, Expression } from "../syntax/nodes";
import { conform, type Role } from "../values/conform";
import { finding } from "../values/describe";
import { Budget, checkDepth, checkSize } from "../values/limits";
import { code, didYouMean } from "../values/messages";
import type { Callable } from "../values/object-type";
import { fromPlain } from "../values/plain";
import { PRIMITIVES, type ValueType } from "../values/types";
import { type Element, type List, listOf, sizeOf, type Value } from "../values/value";
import { checkArity, invoke, toArgument } from "./call";
import { findFunction, findValue, pathText } from "./lookup";
import { Scope } from "./scope";

type NodeOf<Kind> = Extract<Expression, { kind: Kind }>;

/** Computes the expressions of one run. */
export class Evaluator {
  readonly scope = new Scope();
  readonly budget = new Budget();

  constructor(private readonly root: Module) {}

  /** The value of an expression, checked against a type. */
  typed(expression: Expression, type: ValueType, role: Role): Value {
    const value = this.value(expression);
    this.budget.spend(value, expression.span);
    return conform(value, type, role, expression.span);
  }

  /** The value of an expression. */
  value(expression: Expression): Value {
    return descend(expression, this.compute);
  }

  private readonly compute = (expression: Expression): Value => {
    const { span } = expression;
    switch (expression.kind) {
      case "literal":
        return checkSuffix(expression.value, span);
      case "array": {
        const items = expression.elements.map((element) => this.value(element));
        return withinLimits(listOf(items, expression.elements), span);
      }
      case "repeat":
        return this.repeat(expression);
      case "name":
        return findValue(this.root, this.scope, expression.modules, expression.name);
      case "call": {
        const { modules, call } = expression;
        return this.call(
          findFunction(this.root, this.scope, modules, call.name),
          pathText([...modules, call.name]),
          call,
        );
      }
      case "chain":
        return expression.calls.reduce(
          (receiver, call) => this.method(receiver, call),
          this.value(expression.receiver),
        );
      case "prefixed":
        return this.prefixed(expression);
    }
  };

  private repeat({ element, count, span }: NodeOf<"repeat">): Value {
    const item = this.value(element);
    const length = lengthOf(this.value(count), count.span);
    checkSize(length * sizeOf(item), span);
    const list = withinLimits(listOf(new Array<Element>(length).fill(item)), span);
    this.budget.spend(list, span);
    return list;
  }

  private prefixed({ minuses, isBorrowed, operand, span }: NodeOf<"prefixed">): Value {
    // `128i8` is in range only together with its sign.
    const value = operand.kind === "literal" ? operand.value : this.value(operand);
    if (minuses === 0) return value.kind === "array" ? { ...value, isBorrowed } : checkSuffix(value, span);
    if (value.kind !== "integer" && value.kind !== "float") {
      throw new TokenError(`only a number can be negated, found ${finding(value)}`, span, { code: "type-mismatch" });
    }
    return checkSuffix(minuses % 2 === 0 ? value : ({ ...value, value: -value.value } as Value), span);
  }

  private method(receiver: Value, call: Call): Value {
    const { name } = call;
    const type = receiver.kind === "object" ? receiver.instance.type : undefined;
    const method = type?.methods.get(name.name);
    if (type && method) return this.call(method, `${type.name}.${name.name}`, call, receiver);
    const help = type ? didYouMean(name, type.methods.keys()) : "only objects have methods";
    throw new TokenError(`unknown method ${code(name.name)} on ${finding(receiver)}`, name, {
      code: "unknown-method",
      help,
    });
  }

  private call(callable: Callable, name: string, call: Call, receiver?: Value): Value {
    checkArity(callable, name, call);
    const args = call.args.map((argument, index) => {
      const type = callable.fixed[index] ?? callable.rest!;
      return toArgument(this.typed(argument, type, "argument"), type);
    });
    const self = receiver?.kind === "object" ? receiver.instance.state : undefined;
    const result = invoke(callable, self ? [self, ...args] : args, name, call.span);
    if (receiver && result === self) return receiver;
    const value = fromPlain(result, name, call.span);
    this.budget.spend(value, call.span);
    return value;
  }
}

function withinLimits(list: List, span: Span): List {
  checkSize(list.size, span);
  checkDepth(list.depth, span);
  return list;
}

/** A value as a number of elements. */
export function lengthOf(value: Value, span: Span): number {
  return (conform(value, PRIMITIVES.get("usize")!, "argument", span) as { value: number }).value;
}
