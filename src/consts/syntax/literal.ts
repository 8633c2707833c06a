import { type Literal, type Span, TokenError, TokenStream } from "../../core";
import { code, unsupported } from "../messages";
import { conform } from "../values/conform";
import { PRIMITIVES } from "../values/types";
import { numberList, tokensValue, U128_END, type Value } from "../values/value";

function badSuffix(literal: Literal): TokenError {
  return new TokenError(`invalid suffix ${code(literal.suffix)} on this literal`, literal, { code: "invalid-suffix" });
}

function numberValue(literal: Literal & { kind: "Int" | "Float" }): Value {
  const { suffix } = literal;
  const [end, widest] = literal.kind === "Int" ? [U128_END, "u128"] : [Infinity, "f64"];
  if (literal.value >= end) {
    throw new TokenError(`${code(literal.text)} is out of range for ${widest}`, literal, { code: "out-of-range" });
  }
  if (literal.kind === "Int" && suffix === "n") return { kind: "integer", value: literal.value };
  const kind = literal.kind === "Int" ? "integer" : "float";
  if (suffix !== "" && PRIMITIVES.get(suffix)?.kind !== kind) throw badSuffix(literal);
  const number = Number(literal.value);
  return { kind, value: Number.isSafeInteger(number) ? number : literal.value, suffix } as Value;
}

/** What a literal means. A number's range is checked by `checkSuffix`, once its sign is known. */
export function literalValue(literal: Literal): Value {
  if (literal.kind === "Int" || literal.kind === "Float") return numberValue(literal);
  if (literal.suffix !== "" && literal.kind !== "Regex") throw badSuffix(literal);
  switch (literal.kind) {
    case "Char":
      return { kind: "char", value: literal.value };
    case "Byte":
      return { kind: "integer", value: literal.value };
    case "ByteStr":
      return { ...numberList(literal.value, "integer"), isBorrowed: true };
    case "CStr":
      return tokensValue(new TokenStream([literal]));
    case "Regex":
      throw unsupported("regular expressions", literal);
    default:
      return { kind: "string", value: literal.value, mayBeChar: literal.dialect.name === "typescript" };
  }
}

/** Refuses a number that does not fit its own suffix. */
export function checkSuffix(value: Value, span: Span): Value {
  if ("suffix" in value && value.suffix) conform(value, PRIMITIVES.get(value.suffix)!, "argument", span);
  return value;
}
