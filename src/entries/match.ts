export type { Captures } from "../match";
export { type Match, type Pattern, pattern, type PatternOptions, type SearchOptions } from "../match";
