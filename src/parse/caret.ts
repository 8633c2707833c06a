import type { TokenTree } from "../tokens";

// `expectedAt` inserts a special token, the caret, at the offset that it is asked about. No token parser matches the
// caret, so a parser tries everything that it would accept there, and each try is recorded.

let caret: TokenTree | undefined;
let expected = new Set<string>();

/** Whether a token is the caret of a call of `expectedAt` that is under way. */
export function isCaret(token: TokenTree | undefined): boolean {
  return caret !== undefined && token === caret;
}

/** Records that a parser looked for this at the caret. It gives `false`, since nothing matches the caret. */
export function missAtCaret(description: string): false {
  expected.add(description);
  return false;
}

/** The descriptions of all that `action` looks for at `token`, in the order of its first tries. */
export function triedAt(token: TokenTree, action: () => void): string[] {
  const outer = [caret, expected] as const;
  [caret, expected] = [token, new Set()];
  try {
    action();
    return [...expected];
  } finally {
    [caret, expected] = outer;
  }
}
