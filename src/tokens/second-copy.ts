import { INSPECT, secondCopyError } from "../source";

/** A key that the classes of this copy have. `instanceof` would make `Token` import its own subclasses. */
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

/** For a value that is about to be refused as no tokens: throws the real cause, if that is a second copy. */
export function refuseSecondCopy(value: unknown): void {
  if (isFromSecondCopy(value)) throw secondCopyError("these tokens come");
}
