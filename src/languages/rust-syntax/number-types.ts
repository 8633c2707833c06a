// What Rust's number types hold, for the layers that turn literals into JavaScript values.

/** The values of an integer type. */
export interface IntegerRange {
  readonly name: string;
  readonly min: bigint;
  readonly max: bigint;
  /** Whether JavaScript needs a `bigint` for it. */
  readonly isBig: boolean;
}

/** The float types that JavaScript can hold. */
export type FloatName = "f32" | "f64";

/** The largest integer that a `number` holds exactly. */
export const MAX_SAFE = BigInt(Number.MAX_SAFE_INTEGER);

function range(name: string, min: bigint, max: bigint): IntegerRange {
  return { name, min, max, isBig: max > MAX_SAFE };
}

/**
 * The range of each integer type, by its name. `usize` and `isize` are given as a `number`, so their ranges end where
 * that stops being exact.
 */
export const INTEGER_RANGES: ReadonlyMap<string, IntegerRange> = new Map(
  [8n, 16n, 32n, 64n, 128n]
    .flatMap((bits) => {
      const half = 1n << (bits - 1n);
      return [range(`u${bits}`, 0n, 2n * half - 1n), range(`i${bits}`, -half, half - 1n)];
    })
    .concat(range("usize", 0n, MAX_SAFE), range("isize", -MAX_SAFE, MAX_SAFE))
    .map((type) => [type.name, type]),
);

/** The help for an integer that is out of range. */
export function describeRange({ name, min, max }: IntegerRange): string {
  return `the range of ${name} is ${min} to ${max}${max === MAX_SAFE ? ", as far as a JavaScript number is exact" : ""}`;
}

/**
 * The nearest value of the type. `digits` are those of the literal that `value` was read from, if any: they decide
 * where reading them as an `f64` has landed midway between two `f32`s, as `7.038531e-26` does.
 */
export function nearestFloat(name: FloatName, value: number, digits?: string): number {
  if (name === "f64") return value;
  if (digits === undefined) return Math.fround(value);
  const size = Math.abs(value);
  const below = Math.fround(size * (1 - Number.EPSILON));
  const above = Math.fround(size * (1 + Number.EPSILON));
  const excess = below === above ? 0n : excessOver(digits, (below + Math.min(above, 2 ** 128)) / 2);
  return excess === 0n ? Math.fround(value) : Math.sign(value) * (excess > 0n ? above : below);
}

/** Multiplying by this makes every midpoint between two `f32`s an integer, which a `bigint` can compare exactly. */
const MIDPOINT_SCALE = 2 ** 150;

/** A number with the sign of `digits - midpoint`, worked out exactly. */
function excessOver(digits: string, midpoint: number): bigint {
  const [mantissa = "", exponent = "0"] = digits.split(/e/i);
  const [whole = "", fraction = ""] = mantissa.split(".");
  const power = BigInt(Number(exponent) - fraction.length);
  const written = BigInt(whole + fraction) * BigInt(MIDPOINT_SCALE);
  const middle = BigInt(midpoint * MIDPOINT_SCALE);
  return power < 0n ? written - middle * 10n ** -power : written * 10n ** power - middle;
}
