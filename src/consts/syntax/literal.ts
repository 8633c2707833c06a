import { underflows } from "../../parse";
import type { Span } from "../../source";
import { type Literal, TokenError, TokenStream } from "../../tokens";
import { conform } from "../values/conform";
import { code, unsupported } from "../values/messages";
import { PRIMITIVES } from "../values/types";
import { numberList, tokensValue, U128_END, type Value } from "../values/value";

function badSuffix(literal: Literal): TokenError {
  return new TokenError(`invalid suffix ${code(literal.suffix)} on this literal`, literal, { code: "invalid-suffix" });
}

function outOfRange(literal: Literal, widest: string): TokenError {
  return new TokenError(`${code(literal.text)} is out of range for ${widest}`, literal, { code: "out-of-range" });
}

function suffixOf(literal: Literal, kind: "integer" | "float"): string {
  const { suffix } = literal;
  if (suffix === literal.lexicon.data.bigintSuffix) return "";
  if (suffix === "" || PRIMITIVES.get(suffix)?.kind === kind) return suffix;
  throw badSuffix(literal);
}

/** What a literal means. A number's range is checked by `checkSuffix`, once its sign is known. */
export function literalValue(literal: Literal): Value {
  if (literal.kind === "Int") {
    const { value } = literal;
    if (value >= U128_END) throw outOfRange(literal, "u128");
    const isSmall = Number.isSafeInteger(Number(value)) && literal.suffix !== "n";
    return { kind: "integer", value: isSmall ? Number(value) : value, suffix: suffixOf(literal, "integer") };
  }
  if (literal.kind === "Float") {
    const { value, digits } = literal;
    if (value === Infinity || underflows(digits, value)) throw outOfRange(literal, "f64");
    return { kind: "float", value, suffix: suffixOf(literal, "float"), digits };
  }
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
      return { kind: "string", value: literal.value, mayBeChar: !literal.lexicon.data.hasCharacters };
  }
}

/** Refuses a number that does not fit its own suffix. */
export function checkSuffix(value: Value, span: Span): Value {
  if ("suffix" in value && value.suffix) conform(value, PRIMITIVES.get(value.suffix)!, "argument", span);
  return value;
}
