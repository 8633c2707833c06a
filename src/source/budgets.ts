// Some work would take quadratic time or worse on unusual input, so it has a budget. When one runs out there is no
// error: the code goes on in a cheaper way, which can change the result. docs/limits.md says how, for each of them.

/**
 * How many tokens may be read in trying out readings of a group that has this many. Input that is read only a few times
 * never uses it up.
 */
export function readBudget(tokens: number): number {
  return 1_000_000 + 32 * tokens;
}

/** How often printed text is read back and corrected. One correction can make another token be misread. */
export const MAX_PRINT_ROUNDS = 24;

/** How often tokens are offered to a Standard Schema in other shapes. Only guesses within guesses need many rounds. */
export const MAX_GUESS_ROUNDS = 16;

/** Over how many changed words and marks an edited text is compared with the original at once. */
export const MAX_WORD_CHANGES = 1_000;

/** How often tolerant lexing may scan a text of this length again, to find a bracket that misled the scanner. */
export function rescanBudget(length: number): number {
  return Math.min(64, 4 + Math.floor(4_000_000 / length));
}
