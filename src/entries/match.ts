/**
 * Patterns that match, search and rewrite tokens.
 *
 * @module tokentree/match
 */

export type { Captures } from "../match";
export { type Edit, type Match, type Pattern, pattern, type PatternOptions, type SearchOptions } from "../match";
