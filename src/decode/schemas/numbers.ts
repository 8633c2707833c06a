import type { Literal } from "../../core";
import type { Cursor, Site } from "../reading/cursor";
import { mismatch, quoted, report } from "../reading/faults";
import { Schema, Slot } from "../schema";

const MAX_SAFE = BigInt(Number.MAX_SAFE_INTEGER);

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

/** @internal */
export class IntegerSchema<T extends number | bigint> extends Schema<T> {
  readonly #name: string;
  readonly #min: bigint;
  readonly #max: bigint;
  readonly #isBig: boolean;
  readonly #roughMax: number;

  constructor(name: string, min: bigint, max: bigint) {
    super();
    this.#name = name;
    this.#min = min;
    this.#max = max;
    this.#isBig = max > MAX_SAFE;
    this.#roughMax = Number(max);
  }

  read(cursor: Cursor): unknown {
    const start = cursor.index;
    const isNegative = cursor.isPunct(start, "-");
    const token = cursor.at(isNegative ? start + 1 : start);
    const isByte = token?.type === "Literal" && token.kind === "Byte" && this.#name === "u8";
    if (token?.type !== "Literal" || (token.kind !== "Int" && !isByte)) return mismatch(cursor, this.#name);
    cursor.index += isNegative ? 2 : 1;
    const small = isNegative ? -1 : smallValue(token.text);
    if (small >= 0 && small <= this.#roughMax) return this.#isBig ? BigInt(small) : small;

    const site = cursor.site(start, cursor.index);
    const { suffix } = token;
    if (suffix !== "" && suffix !== this.#name && !(suffix === "n" && cursor.isTypeScript)) {
      return reportSuffix(site, this.#name, suffix);
    }
    const value = isNegative ? -BigInt(token.value) : BigInt(token.value);
    if (value >= this.#min && value <= this.#max) return this.#isBig ? value : Number(value);
    const reason = this.#max === MAX_SAFE ? ", as far as a JavaScript number is exact" : "";
    return reportRange(site, this.#name, `${this.#name} goes from ${this.#min} to ${this.#max}${reason}`);
  }
}

/** @internal */
export class FloatSchema extends Schema<number> {
  readonly #name: string;
  readonly #round: (value: number) => number;

  constructor(name: string, round: (value: number) => number) {
    super();
    this.#name = name;
    this.#round = round;
  }

  read(cursor: Cursor): unknown {
    const start = cursor.index;
    const index = cursor.isPunct(start, "-") ? start + 1 : start;
    const token = cursor.at(index);
    const isNumber = token?.type === "Literal" && (token.kind === "Int" || token.kind === "Float");
    if (!isNumber && !isNonFiniteAt(cursor, index)) return mismatch(cursor, this.#name);
    cursor.index = index + 1;
    const size = isNumber ? this.#sizeOf(token, cursor.site(start, cursor.index)) : Number(cursor.wordAt(index));
    return index > start && size !== undefined ? -size : size;
  }

  /** A fraction is given as written, and not as the nearest `f32`. */
  #sizeOf(token: Literal & { kind: "Int" | "Float" }, site: Site): number | undefined {
    const name = this.#name;
    if (token.suffix !== "" && token.suffix !== name) return reportSuffix(site, name, token.suffix);
    const size = Number(token.value);
    const rounded = this.#round(size);
    if (rounded === Infinity) return reportRange(site, name, "it would become infinite");
    if (token.kind === "Float") {
      return rounded === 0 && /^[0.]*[1-9]/.test(token.digits) ? reportRange(site, name, "it would become zero") : size;
    }
    if (BigInt(rounded) === token.value) return size;
    return report(site, () => ({
      code: "inexact-number",
      message: `${name} cannot hold ${site.quoted} exactly`,
      help: `the nearest it can hold is ${BigInt(rounded)}`,
    }));
  }
}

/** @internal Whether TypeScript's `Infinity` or `NaN` stands at `index`. */
export function isNonFiniteAt(cursor: Cursor, index: number): boolean {
  const word = cursor.wordAt(index);
  return (word === "Infinity" || word === "NaN") && cursor.isTypeScript;
}

function integer<T extends number | bigint>(name: string, bits: bigint): IntegerSchema<T> {
  if (name.startsWith("u")) return new IntegerSchema(name, 0n, (1n << bits) - 1n);
  return new IntegerSchema(name, -(1n << (bits - 1n)), (1n << (bits - 1n)) - 1n);
}

/** @internal */
export const INTEGERS = {
  u8: integer<number>("u8", 8n),
  u16: integer<number>("u16", 16n),
  u32: integer<number>("u32", 32n),
  u64: integer<bigint>("u64", 64n),
  u128: integer<bigint>("u128", 128n),
  usize: new IntegerSchema<number>("usize", 0n, MAX_SAFE),
  i8: integer<number>("i8", 8n),
  i16: integer<number>("i16", 16n),
  i32: integer<number>("i32", 32n),
  i64: integer<bigint>("i64", 64n),
  i128: integer<bigint>("i128", 128n),
  isize: new IntegerSchema<number>("isize", -MAX_SAFE, MAX_SAFE),
};

/** @internal */
export const FLOATS = { f32: new FloatSchema("f32", Math.fround), f64: new FloatSchema("f64", (value) => value) };

const BY_SUFFIX = new Map<string, Schema<unknown>>(
  Object.entries({ ...INTEGERS, ...FLOATS, usize: integer("usize", 64n), isize: integer("isize", 64n) }),
);

/** @internal Reads the number whose literal is `token`. Its suffix is its type, and only a large integer is a `bigint`. */
export function readAnyNumber(cursor: Cursor, token: Literal & { kind: "Int" | "Float" }): unknown {
  const start = cursor.index;
  const isNegative = cursor.isPunct(start, "-");
  const small = isNegative || token.kind === "Float" ? -1 : smallValue(token.text);
  if (small >= 0) {
    cursor.index++;
    return small;
  }
  const { suffix } = token;
  const typed = BY_SUFFIX.get(suffix) ?? (token.kind === "Float" ? FLOATS.f64 : undefined);
  let value: unknown;
  if (typed) {
    value = typed.read(cursor, Slot.Closed);
  } else {
    cursor.index += isNegative ? 2 : 1;
    value = isNegative ? -token.value : token.value;
    if (suffix === "n" && cursor.isTypeScript) return value;
    if (suffix !== "") return reportSuffix(cursor.site(start, cursor.index), "a number", suffix);
  }
  return typeof value === "bigint" && value <= MAX_SAFE && value >= -MAX_SAFE ? Number(value) : value;
}
