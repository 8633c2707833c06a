export type { Captures } from "./captures";
export { type Match, type Pattern, pattern, type PatternOptions, type SearchOptions } from "./pattern";
export { unreadableIn } from "./unreadable";
