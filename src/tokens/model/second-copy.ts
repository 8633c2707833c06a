import { INSPECT, secondCopyError } from "../../source";

/**
 * A key that only this copy's classes have. It is used in place of `instanceof`, for which `Token` would have to import
 * its subclasses.
 */
export const THIS_COPY: unique symbol = Symbol("this copy");

/**
 * Whether a value is tokens that another copy of this package made. It goes by shape, since a bundler may have renamed
 * the classes and the copy may be of another version.
 */
export function isFromSecondCopy(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return false;
  if (THIS_COPY in value) return false;
  const isJoined = "separator" in value && "trailing" in value && "items" in value && !Object.hasOwn(value, "items");
  return isJoined || (INSPECT in value && "equals" in value && "span" in value);
}

/**
 * Call this before refusing a value that is not tokens. If it comes from a second copy of the package, this throws an
 * error that says so.
 */
export function refuseSecondCopy(value: unknown): void {
  if (isFromSecondCopy(value)) throw secondCopyError("these tokens come");
}
