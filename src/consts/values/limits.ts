import type { Span } from "../../source";
import { TokenError } from "../../tokens";
import { sizeOf, type Value } from "./value";

// A few statements can describe a value of any size (`let b = [a, a]; let c = [b, b]; …`). Sizes are known without
// looking inside a value, so such a program is refused before anything is copied or spelled.

/** Elements and characters in one value, and in all constants together. */
const MAX_SIZE = 20_000_000;
/** Elements that one run may build and copy. */
const MAX_WORK = 100_000_000;
/** Leaves room, under the lexer's own limit, for the code that the output is put in. */
const MAX_DEPTH = 128;

function tooLarge(what: string, limit: number, unit: string, span: Span): TokenError {
  return new TokenError(`${what} more than ${limit.toLocaleString("en-US")} ${unit}`, span, { code: "too-large" });
}

/** Refuses a value of this size, if it is too large. */
export function checkSize(size: number, span: Span): void {
  if (size > MAX_SIZE) throw tooLarge("this value has", MAX_SIZE, "elements and characters", span);
}

/** Refuses arrays that are nested this deep, if that is too deep. */
export function checkDepth(depth: number, span: Span): void {
  if (depth <= MAX_DEPTH) return;
  throw new TokenError(`arrays are nested more than ${MAX_DEPTH} deep`, span, { code: "too-deep" });
}

/** What one run has used so far. */
export class Budget {
  #work = 0;
  #emitted = 0;

  /** Accounts for building or copying a value. Strings cost nothing, as they are passed by reference. */
  spend(value: Value, span: Span): void {
    if (!("size" in value) || (this.#work += value.size) <= MAX_WORK) return;
    throw tooLarge("the program builds and copies", MAX_WORK, "elements", span);
  }

  /** Accounts for a constant. */
  emit(value: Value, span: Span): void {
    if ((this.#emitted += sizeOf(value)) <= MAX_SIZE) return;
    throw tooLarge("the constants together have", MAX_SIZE, "elements and characters", span);
  }
}
