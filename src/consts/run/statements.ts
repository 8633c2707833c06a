import { Span } from "../../source";
import { TokenError, type TokenStream } from "../../tokens";
import type { Module } from "../registry/namespace";
import type { ConstStatement, Expression, LetStatement, Statement } from "../syntax/nodes";
import type { Role } from "../values/conform";
import { code } from "../values/messages";
import type { ValueType } from "../values/types";
import type { Value } from "../values/value";
import { declaredType, requireLengths } from "./declared-type";
import { Evaluator } from "./evaluator";
import { type Binding, valueOf } from "./scope";

/** A computed constant. Its value fits its type, and every length in the type is settled. */
export interface Constant {
  readonly statement: ConstStatement;
  readonly type: ValueType;
  readonly value: Value;
  /** Where the value was written. */
  readonly span: Span;
}

interface Declared extends Omit<Constant, "value"> {
  readonly binding: Binding;
}

function checked(evaluator: Evaluator, expression: Expression, type: ValueType, role: Role): Value {
  const value = evaluator.typed(expression, type, role);
  requireLengths(type);
  return value;
}

function runLet(evaluator: Evaluator, { name, type, value: expression }: LetStatement): void {
  const { scope } = evaluator;
  const value = type
    ? checked(evaluator, expression, declaredType(type, scope), "variable")
    : evaluator.value(expression);
  if (name) scope.define({ name, value, isLength: false });
}

function placeholderOfOtherType(type: TokenStream): TokenError {
  const message = "a constant whose value is `_` is a length, so its type must be `usize`";
  return new TokenError(message, type, { code: "misplaced-placeholder" });
}

function runConst(evaluator: Evaluator, statement: ConstStatement): Declared {
  const { name, value: written } = statement;
  const type = declaredType(statement.type, evaluator.scope);
  const isLength = type.kind === "integer" && type.name === "usize";
  const isPlaceholder = written instanceof Span;
  if (isPlaceholder && !isLength) throw placeholderOfOtherType(statement.type);
  const span = isPlaceholder ? written : written.span;
  const value = isPlaceholder ? { value: undefined } : checked(evaluator, written, type, "constant");
  if ("kind" in value) evaluator.budget.emit(value, span);
  const binding = { name, value, isLength };
  evaluator.scope.define(binding);
  return { statement, type, span, binding };
}

function settled({ binding, ...constant }: Declared): Constant {
  const value = valueOf(binding);
  if (value) return { ...constant, value };
  const { name } = binding.name;
  const help = `declare a later constant as ${code(`[T; ${name}]`)}`;
  throw new TokenError(`no array gives ${code(name)} its value`, constant.span, { code: "unknown-length", help });
}

/** Runs a program up to its first fault, and gives its constants in order. */
export function run(statements: readonly Statement[], root: Module): Constant[] {
  const evaluator = new Evaluator(root);
  const declared: Declared[] = [];
  for (const statement of statements) {
    if (statement.name) evaluator.scope.requireFree(statement.name);
    if (statement.kind === "let") runLet(evaluator, statement);
    else declared.push(runConst(evaluator, statement));
  }
  return declared.map(settled);
}
