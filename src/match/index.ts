export type { Pattern, PatternOptions, SearchOptions } from "./interfaces";
export { pattern, spansOfMatches } from "./pattern";
export type { Edit } from "./rewrite/replacer";
export { unreadableIn } from "./rewrite/unreadable";
export type { Match } from "./search/match";
export type { Captures } from "./text/captures";
