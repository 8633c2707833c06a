import { descend } from "../../parse";
import type { Span } from "../../source";
import { type Ident, TokenError } from "../../tokens";
import type { Module } from "../registry/namespace";
import { checkSuffix } from "../syntax/literal";
import type { Call, Expression } from "../syntax/nodes";
import { conform, type ValueRole } from "../values/conform";
import type { FaultLog } from "../values/fault-log";
import { Budget, checkDepth, checkSize } from "../values/limits";
import { code, didYouMean, finding } from "../values/messages";
import type { Callable } from "../values/object-type";
import { fromPlain } from "../values/plain";
import { PRIMITIVES, type ValueType } from "../values/types";
import { type Element, isKnown, type List, listOf, sizeOf, UNKNOWN, type Value } from "../values/value";
import { invoke, parameterTypes, toArgument } from "./call";
import { findFunction, findValue, pathText, Scope } from "./scope";

type NodeOf<Kind> = Extract<Expression, { kind: Kind }>;

/** Computes the expressions of one run. */
export class Evaluator {
  readonly scope = new Scope();
  readonly budget = new Budget();

  /** The states of objects that cannot be trusted, as a call that might have changed them failed or was skipped. */
  private readonly spoiled = new Set<object>();

  /** If `mayCall` is false, calls are checked but not made, and each gives an unknown value. */
  constructor(
    private readonly root: Module,
    readonly faults: FaultLog,
    private readonly mayCall: boolean,
  ) {}

  /** A value checked against a type. It is unknown if it does not fit. */
  fitted(value: Value, type: ValueType | undefined, role: ValueRole, span: Span): Value {
    this.budget.spend(value, span);
    return (type && this.faults.attempt(() => conform(value, type, role, span))) ?? UNKNOWN;
  }

  /** The value of an expression. Its faults are noted, and make it unknown. */
  value(expression: Expression): Value {
    try {
      return descend(expression, this.compute);
    } catch (error) {
      return this.faults.note(error) ?? UNKNOWN;
    }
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
        if (expression.modules.some((module) => this.scope.isDoubted(module))) return UNKNOWN;
        return findValue(this.root, this.scope, expression.modules, expression.name);
      case "call": {
        const { modules, call } = expression;
        const path = [...modules, call.name];
        return this.call(this.functionAt(path), pathText(path), call);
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
    const times = this.value(count);
    if (times.kind === "unknown") return times;
    const length = lengthOf(times, count.span);
    checkSize(length * sizeOf(item), span);
    const list = withinLimits(listOf(new Array<Element>(length).fill(item)), span);
    this.budget.spend(list, span);
    return list;
  }

  private prefixed({ minuses, isBorrowed, operand, span }: NodeOf<"prefixed">): Value {
    // `128i8` is in range only together with its sign.
    const value = operand.kind === "literal" ? operand.value : this.value(operand);
    if (value.kind === "unknown") return value;
    if (minuses === 0) return value.kind === "array" ? { ...value, isBorrowed } : checkSuffix(value, span);
    if (value.kind !== "integer" && value.kind !== "float") {
      throw new TokenError(`only a number can be negated, found ${finding(value)}`, span, { code: "type-mismatch" });
    }
    return checkSuffix(minuses % 2 === 0 ? value : ({ ...value, value: -value.value } as Value), span);
  }

  private functionAt(path: readonly Ident[]): Callable | undefined {
    try {
      return findFunction(this.root, this.scope, path.slice(0, -1), path.at(-1)!);
    } catch (error) {
      // The fault is left out if a refused statement, such as an `fn` or a `use`, may have been meant to define the
      // name.
      return this.scope.isDoubted(path[0]!) ? undefined : this.faults.note(error);
    }
  }

  private method(receiver: Value, call: Call): Value {
    const { name } = call;
    const type = receiver.kind === "object" ? receiver.instance.type : undefined;
    const method = type?.methods.get(name.name);
    if (!method && receiver.kind !== "unknown") {
      const help = type ? didYouMean(name, type.methods.keys()) : "only objects have methods";
      const message = `unknown method ${code(name.name)} on ${finding(receiver)}`;
      this.faults.note(new TokenError(message, name, { code: "unknown-method", help }));
    }
    return this.call(method, `${type?.name}.${name.name}`, call, receiver);
  }

  /** The arguments are computed even if there is no function to give them to, since they can have faults of their own. */
  private call(callable: Callable | undefined, name: string, call: Call, receiver?: Value): Value {
    const types = callable && this.faults.attempt(() => parameterTypes(callable, name, call));
    const given: Value[] = [];
    const args = call.args.map((argument, index) => {
      given.push(this.value(argument));
      return this.fitted(given[index]!, types?.[index], "argument", argument.span);
    });
    const self = receiver?.kind === "object" ? receiver.instance.state : undefined;
    if (types && this.mayCall && args.every(isKnown) && !this.isSpoiled(receiver ? [receiver, ...args] : args)) {
      const plain = args.map((value, index) => toArgument(value, types[index]!));
      const outcome = this.faults.attempt(() => ({
        result: invoke(callable, self ? [self, ...plain] : plain, name, call.span),
      }));
      if (outcome && receiver && outcome.result === self) return receiver;
      if (outcome) {
        const value = fromPlain(outcome.result, name, call.span);
        this.budget.spend(value, call.span);
        return value;
      }
    }
    if (self && !callable?.isReadOnly) this.spoiled.add(self);
    for (const state of statesIn(given)) this.spoiled.add(state);
    return UNKNOWN;
  }

  private isSpoiled(values: readonly Value[]): boolean {
    return this.spoiled.size > 0 && statesIn(values).some((state) => this.spoiled.has(state));
  }
}

/** The states of the objects among some values, at any depth. */
function statesIn(items: ArrayLike<Element>, states: object[] = []): object[] {
  for (let index = 0; index < items.length; index++) {
    const item = items[index]!;
    if (typeof item !== "object") continue;
    if (item.kind === "object") states.push(item.instance.state);
    else if (item.kind === "array" && !item.itemKind) statesIn(item.items, states);
  }
  return states;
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
