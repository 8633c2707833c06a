import { TokenError } from "tokentree";

/** The `TokenError` that `action` throws. Anything else fails the test. */
export function errorOf(action: () => unknown): TokenError {
  try {
    action();
  } catch (error) {
    if (error instanceof TokenError) return error;
    throw error;
  }
  throw new Error("expected a TokenError, but nothing was thrown");
}
