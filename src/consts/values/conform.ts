import { describeRange, nearestFloat } from "../../languages/rust-syntax";
import { underflows } from "../../parse";
import { type Diagnostic, type Label, Span } from "../../source";
import { TokenError } from "../../tokens";
import { counted, expectation, finding } from "./messages";
import { elementOf, type FloatType, type IntegerType, type Length, referent, type ValueType } from "./types";
import { type Element, itemAt, type List, type Scalar, UNKNOWN, type Value } from "./value";

/** What a value is used as. Tokens fit any declared type but no parameter's, and a constant holds no object. */
export type ValueRole = "argument" | "variable" | "constant";

const ONE_CODE_POINT = /^\P{Cs}$/u;

/**
 * The `sources` of the written arrays whose faults have all been reported. A few statements can use one array millions
 * of times, and its faults must not be repeated.
 */
const reportedLists = new WeakSet<object>();

/** Checks one value against one type, and tracks which element it has reached, for error messages. */
class Check {
  /** The arrays that are being checked, outermost first. */
  private readonly trail: { readonly list: List; index: number }[] = [];

  /** The faults that were found so far. The check continues after each. */
  readonly faults: Diagnostic[] = [];

  constructor(
    private readonly role: ValueRole,
    private readonly span: Span,
  ) {}

  /** The value as its type holds it, or else an unknown one, with the fault noted. */
  attempt(value: Value, type: ValueType): Value {
    try {
      return this.value(value, type);
    } catch (error) {
      this.note(error);
      return UNKNOWN;
    }
  }

  private value(value: Value, declared: ValueType): Value {
    if (value.kind === "unknown") return value;
    const type = referent(declared);
    if (this.role === "constant") this.requireData(value);
    if (value.kind === "tokens" && this.role !== "argument") return value;
    switch (type.kind) {
      case "integer":
        return this.integer(value, type);
      case "float":
        return this.float(value, type);
      case "char":
        if (value.kind !== "string" || !value.mayBeChar || !ONE_CODE_POINT.test(value.value)) break;
        return { kind: "char", value: value.value };
      case "array":
        if (value.kind !== "array") break;
        return this.list(value, type);
      case "object":
        if (value.kind === "object" && value.instance.type === type.type()) return value;
        throw this.mismatch(value, type);
      case "any":
        if (value.kind !== "nothing") return value.kind === "array" ? this.list(value, type) : value;
    }
    if (value.kind === type.kind) return value;
    throw this.mismatch(value, type);
  }

  private requireData(value: Value): void {
    if (value.kind === "object") {
      const help = "bind it with `let`, and call a method that gives a value";
      throw this.fault(`a constant cannot hold ${finding(value)}`, "object-constant", help);
    }
    if (value.kind === "nothing") throw this.fault("a constant needs a value, but this gives nothing", "no-value");
  }

  private integer(value: Value, type: IntegerType): Scalar {
    if (value.kind !== "integer" || (value.suffix && value.suffix !== type.name)) {
      const isInexact = value.kind === "float" && Number.isInteger(value.value) && !Number.isSafeInteger(value.value);
      throw this.mismatch(value, type, isInexact ? "a number this large is not exact; return a bigint" : undefined);
    }
    const fits =
      typeof value.value === "number"
        ? value.value >= type.roughMin && value.value <= type.roughMax
        : value.value >= type.min && value.value <= type.max;
    if (!fits) throw this.outOfRange(value, type, describeRange(type));
    // Adding zero turns -0 into 0.
    return { kind: "integer", value: type.isBig ? BigInt(value.value) : Number(value.value) + 0 };
  }

  private float(value: Value, type: FloatType): Scalar {
    const isNumber = value.kind === "float" || value.kind === "integer";
    if (!isNumber || (value.suffix && value.suffix !== type.name)) throw this.mismatch(value, type);
    const digits = value.kind === "float" ? value.digits : undefined;
    const rounded = nearestFloat(type.name, Number(value.value), digits);
    if (!Number.isFinite(rounded) && (value.kind === "integer" || Number.isFinite(value.value))) {
      throw this.outOfRange(value, type, "it would become infinite");
    }
    // A callback's result is rounded like any result of arithmetic, but a literal that the user wrote must not be
    // rounded to zero.
    if (digits !== undefined && underflows(digits, rounded)) throw this.outOfRange(value, type, "it would become zero");
    if (value.kind === "integer" && value.suffix !== undefined && BigInt(rounded) !== BigInt(value.value)) {
      const help = `the nearest it can hold is ${BigInt(rounded)}`;
      throw this.fault(`${type.name} cannot hold ${finding(value)} exactly`, "inexact-number", help);
    }
    return { kind: "float", value: rounded };
  }

  private length({ items }: List, { count, span }: Length): void {
    if (count === undefined || (count.value ??= items.length) === items.length) return;
    const message = `expected an array of ${counted(count.value, "element")}, found one of ${items.length}`;
    this.note(this.fault(message, "wrong-length", undefined, { span, message: "the length is declared here" }));
  }

  /**
   * Checks an array. Each wrong item of a written array is reported. In a computed array they share a cause, so only
   * the first is.
   */
  private list(list: List, type: ValueType): List {
    const mark = this.faults.length;
    const reportsEach = list.sources !== undefined && !reportedLists.has(list.sources);
    if (type.kind === "array" && type.length) this.length(list, type.length);
    const element = referent(elementOf(type));
    const itemKind = "name" in element ? element.kind : undefined;
    const items = new Array<Element>(list.items.length);
    const step = { list, index: 0 };
    this.trail.push(step);
    for (; step.index < items.length && (reportsEach || this.faults.length === mark); step.index++) {
      const item = this.attempt(itemAt(list, step.index), element);
      items[step.index] = item.kind === itemKind ? item.value : item;
    }
    this.trail.pop();
    if (list.sources && this.faults.length > mark) reportedLists.add(list.sources);
    return element.kind === "any" ? list : { ...list, items, itemKind };
  }

  private note(error: unknown): void {
    if (!(error instanceof TokenError)) throw error;
    this.faults.push(error.diagnostics[0]!);
  }

  private outOfRange(value: Value, { name }: IntegerType | FloatType, help: string): TokenError {
    return this.fault(`${finding(value)} is out of range for ${name}`, "out-of-range", help);
  }

  private mismatch(value: Value, type: ValueType, help?: string): TokenError {
    return this.fault(`expected ${expectation(type)}, found ${finding(value)}`, "type-mismatch", help);
  }

  /** Points at the element where the program wrote it out, and else at the expression that gave the array. */
  private fault(message: string, code: string, help?: string, label?: Label): TokenError {
    const { span: whole, trail } = this;
    const place = trail.length === 0 ? "" : ` at index ${trail.map(({ index }) => `[${index}]`).join("")}`;
    const written = trail.map(({ list, index }) => list.sources?.[index]?.span ?? Span.none);
    const span = written.findLast((source) => source !== Span.none) ?? whole;
    const labels = label ? [label] : [];
    if (span.source !== whole.source || span.start < whole.start || span.end > whole.end) {
      labels.push({ span: whole, message: "the array is used here" });
    }
    return new TokenError(message + place, span, { code, help, labels });
  }
}

/** The value as its type holds it: an integer as a number or a bigint, an `f32` rounded. Throws if it does not fit. */
export function conform(value: Value, type: ValueType, role: ValueRole, span: Span): Value {
  const check = new Check(role, span);
  const held = check.attempt(value, type);
  if (check.faults.length > 0) throw TokenError.from(check.faults);
  return held;
}
