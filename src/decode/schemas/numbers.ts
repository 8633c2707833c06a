import {
  describeRange,
  type FloatName,
  INTEGER_RANGES,
  type IntegerRange,
  MAX_SAFE,
  nearestFloat,
} from "../../languages/rust-syntax";
import { underflows } from "../../parse";
import type { Literal } from "../../tokens";
import { mismatch, quoted, report } from "../reading/faults";
import type { Reader, Site } from "../reading/reader";
import { Room, Schema } from "../reading/schema";

/** The value of up to 15 decimal digits, which spares most integers a `bigint`. For any other text, -1. */
function smallValue(text: string): number {
  // A leading zero may make a TypeScript number octal.
  if (text.length > 15 || (text.length > 1 && text.startsWith("0"))) return -1;
  let value = 0;
  for (let at = 0; at < text.length; at++) {
    const digit = text.charCodeAt(at) - 48;
    if (digit < 0 || digit > 9) return -1;
    value = value * 10 + digit;
  }
  return value;
}

function reportSuffix(site: Site, name: string, suffix: string): undefined {
  report(site, () => ({
    code: "wrong-suffix",
    message: `expected ${name}, found ${site.quoted}`,
    help: `remove the suffix ${quoted(suffix)}`,
  }));
}

function reportRange(site: Site, name: string, help: string): undefined {
  report(site, () => ({ code: "out-of-range", message: `${site.quoted} is out of range for ${name}`, help }));
}

class IntegerSchema<T extends number | bigint> extends Schema<T> {
  readonly #range: IntegerRange;
  readonly #roughMax: number;

  constructor(range: IntegerRange) {
    super();
    this.#range = range;
    this.#roughMax = Number(range.max);
  }

  read(reader: Reader): unknown {
    const { name, min, max, isBig } = this.#range;
    const start = reader.index;
    const isNegative = reader.isSign(start);
    const token = reader.literalAt(isNegative ? start + 1 : start);
    const isByte = token?.kind === "Byte" && name === "u8";
    if (!token || (token.kind !== "Int" && !isByte)) return mismatch(reader, name);
    reader.index += isNegative ? 2 : 1;
    const small = isNegative ? -1 : smallValue(token.text);
    if (small >= 0 && small <= this.#roughMax) return isBig ? BigInt(small) : small;

    const site = reader.site(start, reader.index);
    const { suffix } = token;
    if (suffix !== "" && suffix !== name && suffix !== reader.notation.bigintSuffix) {
      return reportSuffix(site, name, suffix);
    }
    const value = isNegative ? -BigInt(token.value) : BigInt(token.value);
    if (value >= min && value <= max) return isBig ? value : Number(value);
    return reportRange(site, name, describeRange(this.#range));
  }
}

class FloatSchema extends Schema<number> {
  readonly #name: FloatName;

  constructor(name: FloatName) {
    super();
    this.#name = name;
  }

  read(reader: Reader): unknown {
    const start = reader.index;
    const index = reader.isSign(start) ? start + 1 : start;
    const token = reader.literalAt(index);
    const isNumber = token?.kind === "Int" || token?.kind === "Float";
    if (!isNumber && !isNonFiniteAt(reader, index)) return mismatch(reader, this.#name);
    reader.index = index + 1;
    const size = isNumber ? this.#sizeOf(token, reader.site(start, reader.index)) : Number(reader.wordAt(index));
    return index > start && size !== undefined ? -size : size;
  }

  /** A fraction is given as written, and not as the nearest `f32`, so that `0.1` is `0.1` in generated code too. */
  #sizeOf(token: Literal & { kind: "Int" | "Float" }, site: Site): number | undefined {
    const name = this.#name;
    if (token.suffix !== "" && token.suffix !== name) return reportSuffix(site, name, token.suffix);
    const size = Number(token.value);
    const rounded = nearestFloat(name, size, token.kind === "Float" ? token.digits : undefined);
    if (rounded === Infinity) return reportRange(site, name, "it would become infinite");
    if (token.kind === "Float") {
      return underflows(token.digits, rounded) ? reportRange(site, name, "it would become zero") : size;
    }
    if (BigInt(rounded) === token.value) return size;
    return report(site, () => ({
      code: "inexact-number",
      message: `${name} cannot hold ${site.quoted} exactly`,
      help: `the nearest it can hold is ${BigInt(rounded)}`,
    }));
  }
}

/** Whether TypeScript's `Infinity` or `NaN` stands at `index`. */
export function isNonFiniteAt(reader: Reader, index: number): boolean {
  const word = reader.wordAt(index);
  return (word === "Infinity" || word === "NaN") && reader.notation.hasNonFiniteWords;
}

/** The number types whose values a `number` holds. */
export type SmallNumber = "u8" | "u16" | "u32" | "usize" | "i8" | "i16" | "i32" | "isize" | "f32" | "f64";
/** The number types whose values need a `bigint`. */
export type BigNumber = "u64" | "u128" | "i64" | "i128";

/** A schema for each of Rust's integer types. */
export const INTEGERS = Object.fromEntries(
  Array.from(INTEGER_RANGES, ([name, range]): [string, Schema<unknown>] => [name, new IntegerSchema(range)]),
) as Record<Exclude<SmallNumber, FloatName>, Schema<number>> & Record<BigNumber, Schema<bigint>>;

/** A schema for each of Rust's float types. */
export const FLOATS: Record<FloatName, Schema<number>> = { f32: new FloatSchema("f32"), f64: new FloatSchema("f64") };

/** Without a schema the result may be a `bigint`, so `usize` and `isize` have all of their 64 bits. */
const BY_SUFFIX = new Map<string, Schema<unknown>>(
  Object.entries({
    ...INTEGERS,
    ...FLOATS,
    usize: new IntegerSchema({ ...INTEGER_RANGES.get("u64")!, name: "usize" }),
    isize: new IntegerSchema({ ...INTEGER_RANGES.get("i64")!, name: "isize" }),
  }),
);

/** Reads the number whose literal is `token`. Its suffix is its type, and only a large integer is a `bigint`. */
export function readAnyNumber(reader: Reader, token: Literal & { kind: "Int" | "Float" }): unknown {
  const start = reader.index;
  const isNegative = reader.isSign(start);
  const small = isNegative || token.kind === "Float" ? -1 : smallValue(token.text);
  if (small >= 0) {
    reader.index++;
    return small;
  }
  const { suffix } = token;
  const typed = BY_SUFFIX.get(suffix) ?? (token.kind === "Float" ? FLOATS.f64 : undefined);
  let value: unknown;
  if (typed) {
    value = typed.read(reader, Room.Closed);
  } else {
    reader.index += isNegative ? 2 : 1;
    value = isNegative ? -token.value : token.value;
    if (suffix === reader.notation.bigintSuffix) return value;
    if (suffix !== "") return reportSuffix(reader.site(start, reader.index), "a number", suffix);
  }
  return typeof value === "bigint" && value <= MAX_SAFE && value >= -MAX_SAFE ? Number(value) : value;
}
