export type { Captures } from "./captures";
export { type Match, type Pattern, pattern, type PatternOptions, type SearchOptions, spansOfMatches } from "./pattern";
export { unreadableIn } from "./rewrite/unreadable";
