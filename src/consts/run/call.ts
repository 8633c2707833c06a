import { Span } from "../../source";
import { TokenError } from "../../tokens";
import type { Call } from "../syntax/nodes";
import { code, counted } from "../values/messages";
import type { Callable } from "../values/object-type";
import { toPlain } from "../values/plain";
import { referent, type ValueType } from "../values/types";
import { itemAt, type Value } from "../values/value";

/** The type that each argument must have. A call with too few or too many is refused. */
export function parameterTypes({ fixed, rest }: Callable, name: string, call: Call): readonly ValueType[] {
  const { args, parentheses } = call;
  if (args.length === fixed.length) return fixed;
  if (rest && args.length > fixed.length) return args.map((_, index) => fixed[index] ?? rest);
  const takes = `${rest ? "at least " : ""}${counted(fixed.length, "argument")}`;
  const span = args[fixed.length]?.span.join(args.at(-1)!.span) ?? parentheses;
  throw new TokenError(`${code(name)} takes ${takes}, but was given ${args.length}`, span, { code: "wrong-arity" });
}

function holdsObjects(type: ValueType): boolean {
  const target = referent(type);
  return target.kind === "array" ? holdsObjects(target.element) : target.kind === "object";
}

/** A checked argument as the callback gets it. Under `param.object` an object is its state. */
export function toArgument(value: Value, type: ValueType): unknown {
  if (value.kind === "object" && type.kind === "object") return value.instance.state;
  if (value.kind !== "array" || type.kind !== "array" || !holdsObjects(type)) return toPlain(value);
  return Array.from(value.items, (_, index) => toArgument(itemAt(value, index), type.element));
}

/** Errors are told by their `message`, since they may be another realm's. */
function reasonOf(thrown: unknown): string {
  if (thrown instanceof TokenError) return thrown.diagnostics[0]!.message;
  if (typeof thrown !== "object" || thrown === null) return String(thrown);
  return "message" in thrown && typeof thrown.message === "string" ? thrown.message : "";
}

/** Runs a callback. What it throws becomes a diagnostic at the call; the faults in a `TokenError` become labels. */
export function invoke({ callback }: Callable, args: readonly unknown[], name: string, span: Span): unknown {
  try {
    return callback(...args);
  } catch (cause) {
    const faults = cause instanceof TokenError ? cause.diagnostics : [];
    const labels = faults.filter((fault) => fault.span !== Span.none).map(({ span, message }) => ({ span, message }));
    const reason = reasonOf(cause);
    const options = { code: "call-failed", cause, labels, help: faults[0]?.help };
    throw new TokenError(`${code(name)} failed${reason && `: ${reason}`}`, span, options);
  }
}
