import { TokenError } from "tokentree";
import { expand, type ExpandOptions } from "tokentree/expand";

/** The texts as lines. */
export const lines = (...texts: string[]) => texts.join("\n");

/** The `TokenError` that expanding ends in. Anything else fails the test. */
export async function failureOf(text: string, options: ExpandOptions): Promise<TokenError> {
  const outcome = await expand(text, options).catch((error: unknown) => error);
  if (outcome instanceof TokenError) return outcome;
  throw new Error("expected a TokenError", { cause: outcome });
}
