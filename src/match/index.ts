export type { Pattern, PatternOptions, SearchOptions } from "./interfaces";
export { pattern, spansOfMatches } from "./pattern";
export { unreadableIn } from "./rewrite/unreadable";
export type { Match } from "./search/match";
export type { Captures } from "./text/captures";
