import { Span } from "../../source";
import { TokenError, type TokenStream } from "../../tokens";
import type { Module } from "../registry/namespace";
import type { ConstStatement, Expression, LetStatement, Statement } from "../syntax/nodes";
import type { ValueRole } from "../values/conform";
import type { FaultLog } from "../values/fault-log";
import { code } from "../values/messages";
import type { ValueType } from "../values/types";
import { isKnown, UNKNOWN, type Value } from "../values/value";
import { declaredType, requireLengths } from "./declared-type";
import { Evaluator } from "./evaluator";
import { type NamedValue, valueOf } from "./scope";

/** A computed constant. Its value fits its type, and every length in the type is settled. */
export interface Constant {
  readonly statement: ConstStatement;
  readonly type: ValueType;
  readonly value: Value;
  /** Where the value was written. */
  readonly span: Span;
}

type Declared = Omit<Constant, "value">;

/** The type as written, or `undefined` if it has a fault. */
function typeOf({ faults, scope }: Evaluator, written: TokenStream): ValueType | undefined {
  return faults.attempt(() => declaredType(written, scope));
}

function checked(evaluator: Evaluator, expression: Expression, type: ValueType | undefined, role: ValueRole): Value {
  const value = evaluator.fitted(evaluator.value(expression), type, role, expression.span);
  if (!type || !isKnown(value)) return value;
  return evaluator.faults.attempt(() => (requireLengths(type), value)) ?? UNKNOWN;
}

function letValue(evaluator: Evaluator, { type, value }: LetStatement): Value {
  return type ? checked(evaluator, value, typeOf(evaluator, type), "variable") : evaluator.value(value);
}

function constValue(evaluator: Evaluator, statement: ConstStatement, type: ValueType | undefined): NamedValue["value"] {
  const { value: written } = statement;
  if (written instanceof Span) {
    if (isLength(type)) return { value: undefined };
    const message = "a constant whose value is `_` is a length, so its type must be `usize`";
    if (type) evaluator.faults.note(new TokenError(message, statement.type, { code: "misplaced-placeholder" }));
    return UNKNOWN;
  }
  const value = checked(evaluator, written, type, "constant");
  evaluator.budget.emit(value, written.span);
  return value;
}

function isLength(type: ValueType | undefined): boolean {
  return type?.kind === "integer" && type.name === "usize";
}

function unsettled({ statement: { name }, span }: Declared): TokenError {
  const help = `declare a later constant as ${code(`[T; ${name.name}]`)}`;
  return new TokenError(`no array gives ${code(name.name)} its value`, span, { code: "unknown-length", help });
}

/** Runs a statement, and gives the constant that it declares, if it does. */
function runStatement(evaluator: Evaluator, statement: LetStatement | ConstStatement): Declared | undefined {
  const { scope, faults } = evaluator;
  const { name } = statement;
  const isNew = name && faults.attempt(() => (scope.requireFree(name), true));
  const type = statement.kind === "const" ? typeOf(evaluator, statement.type) : undefined;
  const value = statement.kind === "const" ? constValue(evaluator, statement, type) : letValue(evaluator, statement);
  // The value would have filled in any `_` lengths that the type names, so faults about those are left out.
  if ("kind" in value && !isKnown(value) && statement.type) scope.doubt(statement.type.walk(), false);
  if (!isNew) return undefined;
  scope.define({ name, value, isLength: isLength(type) });
  if (statement.kind !== "const" || !type) return undefined;
  return { statement, type, span: statement.value instanceof Span ? statement.value : statement.value.span };
}

/** Runs a program, notes its faults, and gives in order the constants that could be computed. */
export function run(statements: readonly Statement[], root: Module, faults: FaultLog): Constant[] {
  // A program with a syntax error calls nothing.
  const evaluator = new Evaluator(root, faults, faults.count === 0);
  const { scope } = evaluator;
  const declared: Declared[] = [];
  for (const statement of statements) {
    if (statement.kind === "faulty") {
      scope.doubt(statement.head.walk(), true);
      continue;
    }
    const constant = runStatement(evaluator, statement);
    if (constant) declared.push(constant);
  }
  return declared.flatMap((constant) => {
    const value = valueOf(scope.find(constant.statement.name)!) ?? faults.note(unsettled(constant));
    return value && isKnown(value) ? { ...constant, value } : [];
  });
}
